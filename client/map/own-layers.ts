import { effect } from '@preact/signals';
import type { Feature, Geometry } from 'geojson';
import type { ExpressionSpecification, LayerSpecification, MapLibreMap } from 'maplibre-gl';
import type { LayerFeature } from '../../server/contract/layer-features.js';
import { wrapDeg } from '../../server/contract/units.js';
import type { LonLat } from '../../server/contract/world.js';
import { hiddenLayers, ownLayers } from '../state/layers.js';
import { collection, setFeatures } from './geometry.js';
import { FONT } from './style.js';

const source = 'own-layers';
const colour: ExpressionSpecification = ['get', 'colour'];
const isPoint: ExpressionSpecification = ['==', ['geometry-type'], 'Point'];

const LAYERS: LayerSpecification[] = [
  {
    id: 'own-areas',
    type: 'fill',
    source,
    filter: ['==', ['geometry-type'], 'Polygon'],
    paint: { 'fill-color': colour, 'fill-opacity': 0.06, 'fill-antialias': false },
  },
  { id: 'own-lines', type: 'line', source, paint: { 'line-color': colour, 'line-width': 1.3 } },
  {
    id: 'own-points',
    type: 'circle',
    source,
    filter: isPoint,
    paint: { 'circle-radius': 3, 'circle-color': '#ffffff', 'circle-stroke-color': colour, 'circle-stroke-width': 1.6 },
  },
  {
    id: 'own-names',
    type: 'symbol',
    source,
    layout: {
      'text-field': ['get', 'name'],
      'text-font': FONT,
      'text-size': 11,
      'text-variable-anchor': ['top', 'bottom'],
      'text-radial-offset': 0.6,
      'text-padding': 8,
    },
    paint: { 'text-color': colour, 'text-halo-color': '#ffffff', 'text-halo-width': 1.3 },
  },
];

/** A step across the antimeridian goes on past it, unless it runs along the edge of the world. */
function continuous(line: LonLat[]): LonLat[] {
  let lastDeg = line[0][0];
  return line.map(([lon, lat]) => {
    lastDeg = Math.abs(lon - lastDeg) === 360 ? lon : lastDeg + wrapDeg(lon - lastDeg);
    return [lastDeg, lat];
  });
}

function geometriesOf({ points, lines, polygons }: LayerFeature): Geometry[] {
  return [
    ...points.map((coordinates): Geometry => ({ type: 'Point', coordinates })),
    ...lines.map((line): Geometry => ({ type: 'LineString', coordinates: continuous(line) })),
    ...polygons.map((rings): Geometry => ({ type: 'Polygon', coordinates: rings.map(continuous) })),
  ];
}

/** The user's layers lie over the zones' fill, and under the study's own lines and names. */
export function drawOwnLayers(map: MapLibreMap): void {
  map.addSource(source, { type: 'geojson', data: collection() });
  for (const layer of LAYERS) map.addLayer(layer, 'runways');
  effect(() => {
    const shown = ownLayers.value.filter(({ layer }) => !hiddenLayers.value.includes(layer.id));
    const features = shown.flatMap((own) =>
      (own.features ?? []).flatMap((feature) =>
        geometriesOf(feature).map(
          (geometry): Feature => ({
            type: 'Feature',
            geometry,
            properties: { name: feature.name, colour: own.colour },
          }),
        ),
      ),
    );
    setFeatures(map, source, features);
  });
}
