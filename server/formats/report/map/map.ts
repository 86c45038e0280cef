import { boundsOf } from '../../../geo/bounds.js';
import type { EastNorth } from '../../../geo/local-grid.js';
import type { StationResult, StudyResult } from '../../../study/result/result.js';
import type { FullStudy, ZoneFeature } from '../../../study/result/study.js';
import { wrapDeg } from '../../../units.js';
import { STATUS_STYLES } from '../../exports/presentation.js';
import { shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { type Box, INK, PAGE, TEXT_WIDTH } from '../layout/theme.js';
import { drawGraticule, drawNorth, drawScale, trace } from './furniture.js';
import { LEVEL_GROUND_COLOUR, type Relief, reliefOf } from './relief.js';
import { drawLabel, drawLegend, drawMarker, type MapSymbol, paint, traceRings } from './symbols.js';
import { type Extent, extentOf, Projector, View } from './view.js';

export interface MapContent {
  extent: Extent;
  height: number;
  /** From the bottom up. */
  zones: { feature: ZoneFeature; symbol: MapSymbol }[];
  /** The strongest first; none for a map of zones alone. */
  stations: StationResult[];
  caption: string;
}

/** Room under a map for its legend and caption. */
export const MAP_FOOT = 72;
const MOST_LABELS = 14;
const MOST_MARKERS = 5000;

const RUNWAY: MapSymbol = { label: 'Runway', shape: 'line', colour: '#000000', width: 2.6 };
const PATH: MapSymbol = { label: 'Flight path', shape: 'line', colour: INK.accent, width: 1.1 };
const WORST: MapSymbol = { label: 'Aircraft at the worst moment', shape: 'ring', colour: INK.accent, radius: 3.6 };
const NO_TERRAIN: MapSymbol = {
  label: 'No terrain loaded',
  shape: 'area',
  colour: INK.paper,
  opacity: 1,
  rim: INK.muted,
};
const MUST_CUT: MapSymbol = { label: 'Must cut power for the sum', shape: 'triangle', colour: '#e08a00', radius: 3.8 };
const STATION_SYMBOLS: Record<StationResult['status'], MapSymbol> = {
  fail: { ...STATUS_STYLES.fail, label: 'Station fails', shape: 'diamond', radius: 4.2 },
  'not-assessed': { ...STATUS_STYLES['not-assessed'], label: 'Station not assessed', shape: 'diamond', radius: 3.4 },
  pulsed: { ...STATUS_STYLES.pulsed, shape: 'triangle', radius: 3 },
  pass: { ...STATUS_STYLES.pass, shape: 'dot', radius: 2 },
  'not-heard': { ...STATUS_STYLES['not-heard'], shape: 'dot', radius: 1.6 },
};

/** The maps of one study. */
export class Atlas {
  readonly projector: Projector;
  private readonly study: FullStudy;
  private readonly airportPoints: EastNorth[];

  constructor(study: FullStudy) {
    const ends = study.result.scenario.airport.runways.flatMap((runway) => runway.ends);
    const { westDeg, eastDeg, southDeg, northDeg } = boundsOf(ends);
    this.study = study;
    this.projector = new Projector({ lat: (southDeg + northDeg) / 2, lon: wrapDeg((westDeg + eastDeg) / 2) });
    const samples = study.result.approaches.flatMap((approach) => approach.samples);
    this.airportPoints = [...ends, ...samples].map((place) => this.projector.place(place));
  }

  /** The runways and paths, with these zones and stations. */
  extentWith(zones: readonly ZoneFeature[], stations: readonly StationResult[]): Extent {
    const { projector } = this;
    const corners = zones.flatMap(({ geometry }) => projector.rings(geometry).flat());
    return extentOf(projector.origin, [...this.airportPoints, ...corners, ...stations.map((s) => projector.place(s))]);
  }

  draw(pages: Pages, { extent, height, zones, stations, caption }: MapContent): void {
    const { doc } = pages;
    pages.need(height + MAP_FOOT);
    const box = { x: PAGE.left, y: pages.y, width: TEXT_WIDTH, height };
    const view = new View(extent, box);
    const relief = reliefOf(this.study.terrain, view);
    doc.save().rect(box.x, box.y, box.width, box.height).clip();
    drawGround(doc, box, relief);
    const drawn = zones.filter(({ feature }) => feature.geometry.coordinates.length > 0);
    for (const { feature, symbol } of drawn) {
      paint(doc, symbol, () => traceRings(doc, view, this.projector.rings(feature.geometry)));
    }
    const taken = drawGraticule(pages, view);
    drawAirport(doc, view, this.study.result);
    taken.push(drawScale(pages, view), drawNorth(pages, view));
    const stationSymbols = drawStations(pages, view, this.study.result, stations, taken);
    labelPaths(pages, view, this.study.result, taken);
    doc.restore().rect(box.x, box.y, box.width, box.height).lineWidth(0.6).stroke(INK.text);
    pages.y += height;
    const zoneSymbols = drawn.map(({ symbol }) => symbol);
    drawLegend(pages, [RUNWAY, PATH, ...stationSymbols, ...zoneSymbols, ...(relief?.hasGaps ? [NO_TERRAIN] : [])]);
    pages.caption(caption);
  }
}

function drawGround(doc: PDFKit.PDFDocument, { x, y, width, height }: Box, relief: Relief | null): void {
  if (relief) doc.image(relief.png, x, y, { width, height });
  else doc.rect(x, y, width, height).fill(LEVEL_GROUND_COLOUR);
}

function drawAirport(doc: PDFKit.PDFDocument, view: View, { approaches, scenario }: StudyResult): void {
  for (const { samples } of approaches)
    paint(doc, PATH, () =>
      trace(
        doc,
        samples.map((sample) => view.at(sample)),
      ),
    );
  for (const { ends } of scenario.airport.runways)
    paint(doc, RUNWAY, () =>
      trace(
        doc,
        ends.map((end) => view.at(end)),
      ),
    );
}

/** At their outer ends, where they are long enough on the page to tell apart. */
function labelPaths(pages: Pages, view: View, { approaches }: StudyResult, taken: Box[]): void {
  for (const { id, samples } of approaches.filter(({ samples }) => samples.length > 0)) {
    const byDistance = samples.toSorted((a, b) => b.distanceM - a.distanceM);
    const [outer, inner] = [byDistance[0], byDistance[samples.length - 1]];
    if ((outer.distanceM - inner.distanceM) / view.mPerPoint < 40) continue;
    drawLabel(pages, view, view.at(outer), shortened(id, 20), INK.accent, taken);
  }
}

/** Gives the symbols that it used. */
function drawStations(
  pages: Pages,
  view: View,
  result: StudyResult,
  stations: StationResult[],
  taken: Box[],
): MapSymbol[] {
  const mustCut = new Set(result.advice?.powerCuts?.cuts.map(({ station }) => station));
  const shown = stations
    .slice(0, MOST_MARKERS)
    .map((station) => ({
      station,
      at: view.at(station),
      symbol: station.status === 'pass' && mustCut.has(station.id) ? MUST_CUT : STATION_SYMBOLS[station.status],
    }))
    .filter(({ at }) => view.shows(at));
  for (const { symbol, at } of shown.toReversed()) drawMarker(pages.doc, symbol, at);
  const symbols = [...new Set(shown.map(({ symbol }) => symbol))];
  if (result.worst && stations.length > 0) {
    drawMarker(pages.doc, WORST, view.at(result.worst));
    symbols.unshift(WORST);
  }
  const notable = shown.filter(({ symbol }, rank) => rank < 5 || symbol.shape !== 'dot');
  const named = (shown.length <= MOST_LABELS ? shown : notable).slice(0, MOST_LABELS);
  taken.push(...named.map(({ at: [x, y] }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 })));
  for (const { station, at } of named) drawLabel(pages, view, at, shortened(station.id, 24), INK.text, taken);
  return symbols;
}
