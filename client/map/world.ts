import { signal } from '@preact/signals';
import type { Feature, Geometry } from 'geojson';
import type { ExpressionSpecification, LayerSpecification, MapLibreMap } from 'maplibre-gl';
import { clamp } from '../../server/contract/units.js';
import { WORLD_CREDITS, type WorldMap } from '../../server/contract/world.js';
import type { Bounds } from '../../server/geo/bounds.js';
import { innerPlaces } from '../../server/geo/spans.js';
import { api } from '../api/calls.js';
import { collection, pointFeature, setFeatures } from './geometry.js';
import { FIRST_LAYER, FONT, PAPER } from './style.js';

export const BORDER = '#5b3a75';
const TOWN = '#2b333f';
const HALO = { 'text-halo-color': '#ffffff', 'text-halo-width': 1.6 };
/** No less is asked for, so that a planner who moves about one airport asks once. */
const LEAST_SPAN_DEG = 2;
/** A view this many times narrower than what was asked for could show more. */
const FINER = 5;

/** Whether more than one country is in view. */
export const hasBorders = signal(false);

const ofKind = (kind: string): { source: string; filter: ExpressionSpecification } => ({
  source: 'world',
  filter: ['==', ['get', 'kind'], kind],
});

/** Under the relief and any base map. */
const GROUND_LAYERS: LayerSpecification[] = [
  { id: 'sea', type: 'fill', ...ofKind('sea'), paint: { 'fill-color': '#dbe9f2', 'fill-antialias': false } },
  { id: 'land', type: 'fill', ...ofKind('land'), paint: { 'fill-color': PAPER, 'fill-antialias': false } },
  { id: 'coasts', type: 'line', ...ofKind('coast'), paint: { 'line-color': '#7fa6c2', 'line-width': 0.9 } },
];

/** Over the zones' fill, and under the study's own lines and names, which win any room that both want. */
const NAMED_LAYERS: LayerSpecification[] = [
  {
    id: 'borders',
    type: 'line',
    ...ofKind('border'),
    paint: {
      'line-color': BORDER,
      'line-width': ['interpolate', ['linear'], ['zoom'], 3, 0.8, 8, 2],
      'line-dasharray': [5, 1.5, 1, 1.5],
    },
  },
  {
    id: 'towns',
    type: 'symbol',
    ...ofKind('town'),
    layout: {
      'icon-image': 'town',
      'text-field': ['get', 'name'],
      'text-font': FONT,
      'text-size': ['step', ['get', 'population'], 11, 10_000, 12, 100_000, 13],
      'text-variable-anchor': ['top', 'bottom', 'left', 'right'],
      'text-radial-offset': 0.5,
      'icon-padding': 10,
      'symbol-sort-key': ['-', ['get', 'population']],
    },
    paint: { ...HALO, 'text-color': TOWN },
  },
  {
    id: 'country-names',
    type: 'symbol',
    source: 'country-names',
    layout: {
      'text-field': ['get', 'name'],
      'text-font': FONT,
      'text-size': 12,
      'text-transform': 'uppercase',
      'text-letter-spacing': 0.15,
      'text-allow-overlap': ['step', ['zoom'], false, 7, true],
    },
    paint: { ...HALO, 'text-color': BORDER },
  },
];

function featuresOf({ countries, borders, coasts, towns }: WorldMap, bounds: Bounds): Feature[] {
  const feature = (kind: string, geometry: Geometry): Feature => ({ type: 'Feature', properties: { kind }, geometry });
  const area = (kind: string, rings: number[][][]): Feature =>
    feature(kind, { type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) });
  const { westDeg, eastDeg, southDeg, northDeg } = bounds;
  const box = [
    [westDeg, southDeg],
    [eastDeg, southDeg],
    [eastDeg, northDeg],
    [westDeg, northDeg],
  ];
  // With no coast to go by, an airport is on land that the map lacks.
  const ground = [area('sea', [box]), ...countries.flatMap(({ polygons }) => polygons.map((p) => area('land', p)))];
  return [
    ...(coasts.length > 0 ? ground : []),
    feature('coast', { type: 'MultiLineString', coordinates: coasts }),
    feature('border', { type: 'MultiLineString', coordinates: borders }),
    ...towns.map((town) => pointFeature(town, { kind: 'town', name: town.name, population: town.population })),
  ];
}

/** Countries are named where more than one is in view. */
function namesIn({ countries }: WorldMap, view: Bounds): Feature[] {
  if (countries.length < 2) return [];
  const names = countries.flatMap(({ name, polygons }) =>
    innerPlaces(polygons.flat(), view)
      .slice(0, 1)
      .map((place) => pointFeature(place, { name })),
  );
  return names.length > 1 ? names : [];
}

function viewOf(map: MapLibreMap): Bounds {
  const [[westDeg, southDeg], [eastDeg, northDeg]] = map.getBounds().toArray();
  return { westDeg, eastDeg, southDeg, northDeg };
}

/** Twice the view each way, and once round the world at most. */
function boundsFor({ westDeg, eastDeg, southDeg, northDeg }: Bounds): Bounds {
  const [lon, lat] = [(westDeg + eastDeg) / 2, (southDeg + northDeg) / 2];
  const [acrossDeg, upDeg] = [eastDeg - westDeg, northDeg - southDeg].map((deg) => clamp(deg, LEAST_SPAN_DEG / 2, 180));
  const middleDeg = acrossDeg === 180 ? 0 : lon - 360 * Math.round(lon / 360);
  return {
    westDeg: middleDeg - acrossDeg,
    eastDeg: middleDeg + acrossDeg,
    southDeg: Math.max(-90, lat - upDeg),
    northDeg: Math.min(90, lat + upDeg),
  };
}

/** The view in the longitudes of the bounds, since the map repeats every turn. */
function beside(bounds: Bounds, view: Bounds): Bounds {
  const shiftDeg = 360 * Math.round((bounds.westDeg + bounds.eastDeg - view.westDeg - view.eastDeg) / 720);
  return { ...view, westDeg: view.westDeg + shiftDeg, eastDeg: view.eastDeg + shiftDeg };
}

function serves(bounds: Bounds, view: Bounds): boolean {
  const { westDeg, eastDeg, southDeg, northDeg } = beside(bounds, view);
  const spanDeg = bounds.eastDeg - bounds.westDeg;
  const isAcross = spanDeg >= 360 || (westDeg >= bounds.westDeg && eastDeg <= bounds.eastDeg);
  const isFine = spanDeg <= Math.max(1.01 * LEAST_SPAN_DEG, FINER * (eastDeg - westDeg));
  return isAcross && isFine && southDeg >= bounds.southDeg && northDeg <= bounds.northDeg;
}

/** Borders, coasts and names from the server's own copy, asked for again as the view leaves them. */
export function drawWorld(map: MapLibreMap): void {
  map.addSource('world', { type: 'geojson', data: collection(), attribution: WORLD_CREDITS.join(' · ') });
  map.addSource('country-names', { type: 'geojson', data: collection() });
  const lowest = map.getLayersOrder()[1] ?? FIRST_LAYER;
  for (const layer of GROUND_LAYERS) map.addLayer(layer, lowest);
  for (const layer of NAMED_LAYERS) map.addLayer(layer, 'runways');

  let asked: { bounds: Bounds; control: AbortController; world?: WorldMap } | undefined;
  const follow = async (): Promise<void> => {
    if (!asked || !serves(asked.bounds, viewOf(map))) {
      asked?.control.abort();
      const request: typeof asked = { bounds: boundsFor(viewOf(map)), control: new AbortController() };
      asked = request;
      // The study's own requests report a server that is away. The next move asks again.
      request.world = await api.worldMap(request.bounds, request.control.signal).catch(() => undefined);
      if (asked !== request) return;
      if (request.world) setFeatures(map, 'world', featuresOf(request.world, request.bounds));
      else asked = undefined;
    }
    const names = asked?.world ? namesIn(asked.world, beside(asked.bounds, viewOf(map))) : [];
    if (names.length > 0 || hasBorders.value) setFeatures(map, 'country-names', names);
    hasBorders.value = names.length > 0;
  };
  map.on('moveend', follow);
  void follow();
}
