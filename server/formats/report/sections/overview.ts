import type { FullStudy } from '../../../study/context.js';
import { zoneColour } from '../../exports/presentation.js';
import { exact, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { type Atlas, MAP_FOOT, type MapContent } from '../map/map.js';
import { MOST_MARKERS } from '../map/stations.js';
import { tint } from '../map/symbols.js';
import { spanM } from '../map/view.js';
import { rankedStations } from '../wording.js';

const HEIGHTS = { alone: 470, overview: 328, closeUp: 190 };
/** The overview takes in this many of the strongest stations, however far away they are. */
const FRAMED_STATIONS = 200;

export function unassessedGround({ zones }: FullStudy): MapContent['zones'] {
  const symbol = { label: 'Ground not assessed', shape: 'area', colour: '#aab1ba' } as const;
  return (zones?.features ?? [])
    .filter(({ properties }) => properties.kind === 'not-assessed')
    .map((feature) => ({ feature, symbol }));
}

export function overviewSection(pages: Pages, study: FullStudy, atlas: Atlas): void {
  const { result } = study;
  const stations = rankedStations(result);
  const exclusions = (study.zones?.features ?? [])
    .filter(({ properties }) => properties.kind === 'exclusion')
    .sort((a, b) => b.properties.areaKm2 - a.properties.areaKm2);
  const zones: MapContent['zones'] = exclusions.map((feature) => {
    const label = `Zone: ${shortened(String(feature.properties.transmitter), 30)}`;
    return { feature, symbol: { label, shape: 'area', colour: tint(zoneColour(result, feature.properties)) } };
  });
  zones.unshift(...unassessedGround(study));
  const extent = atlas.extentWith(exclusions, stations.slice(0, FRAMED_STATIONS));
  const airportSpanM = spanM(atlas.extentWith([], []));
  const near = stations.slice(0, 10).filter((station) => spanM(atlas.extentWith([], [station])) < 1.5 * airportSpanM);
  const closeUp = atlas.extentWith([], near);
  const hasCloseUp = spanM(extent) > 1.8 * spanM(closeUp);

  const { terrain } = study;
  const ground = terrain.kind === 'flat' ? `level ground at ${exact(terrain.heightM, 'm')}` : 'shaded relief';
  const height = hasCloseUp ? HEIGHTS.overview : HEIGHTS.alone;
  pages.section('Map', height + MAP_FOOT);
  const layered = exclusions.length > 1 ? ' Smaller zones lie on top.' : '';
  const drawn = stations.length > MOST_MARKERS ? ` The ${exact(MOST_MARKERS)} strongest stations are drawn.` : '';
  const caption = `The study area, on ${ground}. Azimuthal equidistant projection about the airport, WGS 84.${layered}${drawn}`;
  atlas.draw(pages, { extent, height, zones, stations, caption });
  if (hasCloseUp) {
    const caption = 'The flight paths and the stations near them.';
    atlas.draw(pages, { extent: closeUp, height: HEIGHTS.closeUp, zones: [], stations, caption });
  }
}
