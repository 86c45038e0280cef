import type { OfficeDecision } from '../../../contract/result/office-decision.js';
import type { StudyResult } from '../../../contract/result/result.js';
import { scopeOf } from '../../../contract/result/verdict.js';
import { END_NAMES } from '../../../contract/scenario/link.js';
import { uncertaintyInWords } from '../../../contract/scenario/tolerances.js';
import { withPlainCredit } from '../../../contract/wording.js';
import { WORLD_CREDITS } from '../../../contract/world.js';
import type { LatLon } from '../../../geo/geodesic.js';
import type { FullStudy } from '../../../study/context.js';
import { exact, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { type Box, INK, PAGE } from '../layout/theme.js';
import { trace } from '../map/furniture.js';
import { AT_A_DISTANCE, BESIDE, drawLabel } from '../map/labels.js';
import { Atlas, MAP_FOOT } from '../map/map.js';
import { drawMarker, type MapSymbol, paint } from '../map/symbols.js';
import type { View } from '../map/view.js';

/** The map takes what is left of the last page, within these heights. */
const MAP_HEIGHT = { least: 130, most: 290 };
const OWN = '#b5177c';
const LINK: MapSymbol = { label: 'Your link', shape: 'line', colour: OWN, width: 1.6 };
const MAST: MapSymbol = { label: 'Your antenna', shape: 'dot', colour: OWN, radius: 3 };
const FORMER_MAST: MapSymbol = { label: 'Place applied for', shape: 'diamond', colour: INK.muted, radius: 3.4 };
const AIRCRAFT: MapSymbol = { label: 'Aircraft’s worst place', shape: 'ring', colour: INK.accent, radius: 3.6 };

export function mapSection(pages: Pages, { applied, approved }: OfficeDecision, study: FullStudy): void {
  const figures = approved ?? applied;
  const [formerMasts, masts] = [applied, figures].map(
    ({ link, transmitters }): LatLon[] => link?.link.ends ?? [transmitters[0].station],
  );
  const left = formerMasts.filter(({ lat, lon }, i) => lat !== masts[i].lat || lon !== masts[i].lon);
  const aircraft = figures.transmitters.flatMap(({ alone }) => alone.aircraft ?? []);
  const overlay = (view: View, taken: Box[]): MapSymbol[] => {
    const points = masts.map((mast) => view.at(mast));
    if (figures.link) paint(pages.doc, LINK, () => trace(pages.doc, points));
    const marked: [MapSymbol, LatLon[]][] = [
      [FORMER_MAST, left],
      [AIRCRAFT, aircraft],
      [MAST, masts],
    ];
    for (const [symbol, places] of marked) {
      for (const [x, y] of places.map((place) => view.at(place))) {
        drawMarker(pages.doc, symbol, [x, y]);
        taken.push({ x: x - 4, y: y - 4, width: 8, height: 8 });
      }
    }
    for (const [end, at] of figures.link ? points.entries() : []) {
      drawLabel(pages, view, { at, text: `End ${END_NAMES[end]}`, gaps: [BESIDE, ...AT_A_DISTANCE] }, taken);
    }
    return [
      ...(figures.link ? [LINK] : []),
      ...marked.filter(([, { length }]) => length > 0).map(([symbol]) => symbol),
    ];
  };
  const atlas = new Atlas({
    ...study,
    stations: [],
    result: { ...study.result, stations: [], links: [], worst: null },
  });
  pages.subheading('Map', MAP_HEIGHT.least + MAP_FOOT);
  atlas.draw(pages, {
    extent: atlas.extentWith([], [...masts, ...left]),
    height: Math.min(MAP_HEIGHT.most, Math.floor(PAGE.bottom - pages.y - MAP_FOOT)),
    zones: [],
    stations: [],
    overlay,
    caption: 'Your site and the flight paths that are protected. Other licence holders’ stations are not shown.',
  });
}

export function basisSection(pages: Pages, { applied, approved }: OfficeDecision, result: StudyResult): void {
  const { propagation, protection, terrain } = result.scenario;
  const ground = terrain.flatM === undefined ? 'the terrain' : `ground taken as level, at ${exact(terrain.flatM, 'm')}`;
  const safety =
    protection.safetyMarginDb > 0 ? `, after a safety margin of ${exact(protection.safetyMarginDb, 'dB')}` : '';
  const allowed = uncertaintyInWords((approved ?? applied).tolerances);
  pages.subheading('Basis');
  for (const text of [
    `The radars are those of Recommendation ITU-R M.1466-1. The assessment is ${shortened(scopeOf(result), 600)}. Heights of aircraft are above the runway. ` +
      `The I/N of all transmitters together may not exceed ${exact(result.criterionDb, 'dB')}${safety}.`,
    'Your application is judged together with the stations that are licensed, and with earlier applications that are ' +
      'acceptable. At every place of the aircraft, and every pointing and tuning of its radar, either the sum must ' +
      `meet the limit, or your own level must be at least ${exact(protection.negligibleDb, 'dB')} under it.`,
    propagation.model === 'p452'
      ? `Loss on the path follows Recommendation ITU-R P.452-18, for ${exact(propagation.timePercent, '%')} of the time, over ${ground}.`
      : `Loss on the path is that of free space, over ${ground}, with no credit for shielding or gases.`,
    allowed
      ? `The margin allows for a mast that is off by ${allowed}.`
      : 'The figures are taken exactly as given, with no allowance for a mast that is built elsewhere or higher.',
    'This is a prediction from models, and not a measurement. The antenna patterns come from independent ' +
      'transcriptions of the standards. This letter concerns the protection of these radars only.',
  ]) {
    pages.bullet(text);
  }
  pages.y += 4;
  pages.footnote(withPlainCredit([...new Set([...result.credits, ...WORLD_CREDITS])].join('  ·  ')));
}
