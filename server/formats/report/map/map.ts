import { constants, deflateSync } from 'node:zlib';
import type { StationResult, StudyResult } from '../../../contract/result/result.js';
import { flownStretches } from '../../../contract/result/result.js';
import type { ZoneFeature } from '../../../contract/result/study.js';
import { airportCentre } from '../../../geo/airport-centre.js';
import type { LatLon } from '../../../geo/geodesic.js';
import type { EastNorth } from '../../../geo/local-grid.js';
import type { FullStudy } from '../../../study/context.js';
import { shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { type Box, INK, PAGE, TEXT_WIDTH } from '../layout/theme.js';
import { pathName } from '../wording.js';
import { drawGraticule, drawNorth, drawScale, trace } from './furniture.js';
import { drawLabel } from './labels.js';
import { LEVEL_GROUND_COLOUR, type Relief, reliefOf } from './relief.js';
import { drawStations } from './stations.js';
import { DASHED, drawLegend, type MapSymbol, paint, traceRings } from './symbols.js';
import { type Extent, extentOf, Projector, View } from './view.js';
import { WorldLayers } from './world.js';

export interface MapContent {
  extent: Extent;
  height: number;
  /** From the bottom up. */
  zones: { feature: ZoneFeature; symbol: MapSymbol }[];
  /** The strongest first; none for a map of zones alone. */
  stations: StationResult[];
  /** Draws more on top, and gives the symbols that it used. */
  overlay?: (view: View, taken: Box[]) => MapSymbol[];
  caption: string;
}

/** Room under a map for its legend and caption. */
export const MAP_FOOT = 72;

const RUNWAY: MapSymbol = { label: 'Runway', shape: 'line', colour: '#000000', width: 2.6 };
const PATH: MapSymbol = { label: 'Flight path', shape: 'line', colour: INK.accent, width: 1.1 };
const CORRIDOR: MapSymbol = { label: 'Corridor', shape: 'area', colour: '#8fa9c9', rim: '#8fa9c9' };
const NO_TERRAIN: MapSymbol = {
  label: 'No terrain loaded',
  shape: 'area',
  colour: INK.paper,
  rim: INK.muted,
};
const RADIUS: MapSymbol = {
  label: 'Radius of the study',
  shape: 'line',
  colour: INK.caution,
  width: 0.7,
  dash: DASHED,
};

/** The maps of one study. */
export class Atlas {
  readonly projector: Projector;
  private readonly study: FullStudy;
  private readonly airportPoints: EastNorth[];

  constructor(study: FullStudy) {
    const ends = study.result.scenario.airport.runways.flatMap((runway) => runway.ends);
    this.study = study;
    this.projector = new Projector(airportCentre(study.result.scenario.airport));
    const samples = study.result.approaches.flatMap((approach) => approach.samples);
    this.airportPoints = [...ends, ...samples].map((place) => this.projector.place(place));
  }

  /** The runways and paths, with these zones and stations. */
  extentWith(zones: readonly ZoneFeature[], stations: readonly LatLon[]): Extent {
    const { projector } = this;
    const corners = zones.flatMap(({ geometry }) => projector.rings(geometry).flat());
    return extentOf(projector.origin, [...this.airportPoints, ...corners, ...stations.map((s) => projector.place(s))]);
  }

  draw(pages: Pages, { extent, height, zones, stations, overlay, caption }: MapContent): void {
    const { doc } = pages;
    pages.need(height + MAP_FOOT);
    const box = { x: PAGE.left, y: pages.y, width: TEXT_WIDTH, height };
    const view = new View(extent, box);
    const relief = reliefOf(this.study.terrain, view);
    doc.save().rect(box.x, box.y, box.width, box.height).clip();
    const landColour = relief ? INK.paper : LEVEL_GROUND_COLOUR;
    doc.rect(box.x, box.y, box.width, box.height).fill(landColour);
    const world = new WorldLayers(pages, view);
    const worldSymbols = world.drawSea(landColour);
    const drawn = zones.filter(({ feature }) => feature.geometry.coordinates.length > 0);
    for (const { feature, symbol } of drawn) {
      paint(doc, symbol, () => traceRings(doc, view, this.projector.rings(feature.geometry)));
    }
    if (relief) multiplyRelief(doc, box, relief);
    const { zones: settings } = this.study.result.scenario;
    const isCutOff = settings !== undefined && drawn.some(({ feature }) => feature.properties.truncated);
    if (isCutOff) {
      const [x, y] = view.at(view.origin);
      paint(doc, RADIUS, () => doc.circle(x, y, (1000 * settings.radiusKm) / view.mPerPoint));
    }
    worldSymbols.push(...world.drawLines());
    const taken = drawGraticule(pages, view);
    const airportSymbols = drawAirport(doc, view, this.study.result, taken);
    taken.push(drawNorth(pages, view));
    const stationSymbols = drawStations(pages, view, this.study.result, stations, taken);
    stationSymbols.push(...(overlay?.(view, taken) ?? []));
    labelPaths(pages, view, this.study.result, taken);
    worldSymbols.push(...world.drawNames(taken));
    doc.restore().rect(box.x, box.y, box.width, box.height).lineWidth(0.6).stroke(INK.text);
    pages.y += height;
    const limits = [...(isCutOff ? [RADIUS] : []), ...(relief?.hasGaps ? [NO_TERRAIN] : [])];
    drawLegend(
      pages,
      [...airportSymbols, ...stationSymbols, ...drawn.map(({ symbol }) => symbol), ...limits, ...worldSymbols],
      drawScale(pages, view),
    );
    pages.caption(caption);
  }
}

/** Darkens what is drawn already, so that zones keep the colours of the legend and the hills show through them all. */
function multiplyRelief(doc: PDFKit.PDFDocument, box: Box, { greys, width, height }: Relief): void {
  // pdfkit has no call for a blend mode, and none for an image that is not a file.
  const { ext_gstates, xobjects } = doc.page as unknown as Record<string, Record<string, object>>;
  const image = doc.ref({
    Type: 'XObject',
    Subtype: 'Image',
    ColorSpace: 'DeviceGray',
    BitsPerComponent: 8,
    Filter: 'FlateDecode',
    Width: width,
    Height: height,
  });
  // Hills do not repeat, so a search for repeats would be time lost.
  image.end(deflateSync(greys, { strategy: constants.Z_RLE }));
  xobjects[`Relief${image.id}`] = image;
  ext_gstates.Multiply = { BM: 'Multiply' };
  doc.save().transform(box.width, 0, 0, -box.height, box.x, box.y + box.height);
  doc.addContent(`/Multiply gs /Relief${image.id} Do`).restore();
}

function drawAirport(
  doc: PDFKit.PDFDocument,
  view: View,
  { approaches, scenario }: StudyResult,
  taken: Box[],
): MapSymbol[] {
  const drawLine = (symbol: MapSymbol, places: LatLon[]): void => {
    const points = places.map((place) => view.at(place));
    paint(doc, symbol, () => trace(doc, points));
    if (symbol === RUNWAY) taken.push(...points.map(([x, y]) => ({ x: x - 2, y: y - 2, width: 4, height: 4 })));
  };
  const pieces = approaches.flatMap(({ corridor = [] }) => corridor);
  for (const [start, end] of pieces) {
    const corners = [start[0], start[3], end[3], end[0]].map(([lon, lat]) => view.at({ lat, lon }));
    paint(doc, CORRIDOR, () => trace(doc, corners).closePath());
  }
  for (const stretch of approaches.flatMap(({ samples }) => flownStretches(samples))) drawLine(PATH, stretch);
  for (const { ends } of scenario.airport.runways) drawLine(RUNWAY, ends);
  return [RUNWAY, PATH, ...(pieces.length > 0 ? [CORRIDOR] : [])];
}

/** At their outer ends, where they are long enough on the page to tell apart. */
function labelPaths(pages: Pages, view: View, result: StudyResult, taken: Box[]): void {
  for (const { id, samples } of result.approaches.filter(({ samples }) => samples.length > 0)) {
    const byDistance = samples.toSorted((a, b) => b.distanceM - a.distanceM);
    const [outer, inner] = [byDistance[0], byDistance[samples.length - 1]];
    if ((outer.distanceM - inner.distanceM) / view.mPerPoint < 40) continue;
    drawLabel(
      pages,
      view,
      { at: view.at(outer), text: shortened(pathName(result, id), 28), colour: INK.accent },
      taken,
    );
  }
}
