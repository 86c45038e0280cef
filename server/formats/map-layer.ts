import { inputError } from '../contract/errors.js';
import type { LayerFeature, LayerFeatures } from '../contract/layer-features.js';
import type { MapLayer } from '../contract/scenario/layer.js';
import { round } from '../contract/units.js';
import type { LonLat } from '../contract/world.js';
import { type Crs, crsOf } from '../geo/crs.js';
import { WGS_84_EPSG } from '../geo/earth.js';
import { crsOfWkt } from '../geo/wkt.js';
import type { Feature, Layer, Properties } from './tables/features.js';
import { type Opened, openTables, type Source } from './tables/open.js';
import type { Position } from './tables/shapes.js';

/** A browser draws this many without stalling. */
const MAX_POINTS = 1_000_000;
const LONGEST_NAME = 100;
/** The likeliest first. */
const NAME_KEYS = [
  /^(name|nom|nombre|nome|nazwa|naam|namn|navn|nimi|nazev|gen|title|label)$/i,
  /name|nazwa|^nom/i,
  /^(feature )?id$/i,
];

function nameOf(properties: Properties): string {
  const filled = properties.filter(([, value]) => String(value).trim() !== '');
  const named = NAME_KEYS.flatMap((pattern) => filled.filter(([key]) => pattern.test(key)));
  return String(named[0]?.[1] ?? '')
    .trim()
    .slice(0, LONGEST_NAME);
}

/** The user's code serves where the file gives no system, or one that cannot be used. Undefined stands for WGS 84. */
async function systemOf(layer: Layer, name: string, givenEpsg?: number): Promise<Crs | undefined> {
  const given = givenEpsg && !layer.isAlwaysWgs84 ? await crsOf(givenEpsg, name) : undefined;
  if (layer.epsg) return layer.epsg === WGS_84_EPSG ? undefined : crsOf(layer.epsg, name);
  if (layer.wkt) return crsOfWkt(layer.wkt, name).catch((error: unknown) => given ?? Promise.reject(error));
  if (given || !layer.isUnreferenced) return given;
  throw inputError(name, 'does not say what coordinate system it is in. Add its .prj file, or give its EPSG code');
}

function featureOf(feature: Feature, placeOf: (position: Position) => LonLat): LayerFeature {
  const { points, lines, polygons } = feature.shapes();
  const closed = (ring: Position[]): LonLat[] => {
    const places = ring.map(placeOf);
    return places[0].join() === places[places.length - 1].join() ? places : [...places, places[0]];
  };
  return {
    name: nameOf(feature.properties()),
    points: points.map(placeOf),
    lines: lines.filter((line) => line.length > 1).map((line) => line.map(placeOf)),
    polygons: polygons
      .filter(([outline]) => outline?.length > 2)
      .map((rings) => rings.filter((ring) => ring.length > 2).map(closed)),
  };
}

async function featuresOf(
  layers: Opened['layers'],
  { file, epsg }: MapLayer,
): Promise<{ all: LayerFeature[]; errorM: number }> {
  const all: LayerFeature[] = [];
  let [count, errorM] = [0, 0];
  for (const layer of layers) {
    const crs = await systemOf(layer, layer.name, epsg);
    for (const [i, feature] of layer.features.entries()) {
      const placeOf = (position: Position): LonLat => {
        if (++count > MAX_POINTS) {
          throw inputError(file, `has more points than the ${MAX_POINTS} that can be drawn. Clip or simplify it`);
        }
        const given = [0, 1].map((axis) => (position[axis] === '' ? Number.NaN : Number(position[axis])));
        const [lon, lat] = crs ? crs.toLonLat(given) : given;
        if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90) return [round(lon, 7), round(lat, 7)];
        const fault = `has a point that is no place in ${crs?.name ?? 'WGS 84'}`;
        throw inputError(`${layer.name}, feature ${i + 1}`, `${fault}. Check the coordinate system`);
      };
      const placed = featureOf(feature, placeOf);
      const first = placed.points[0] ?? placed.lines[0]?.[0] ?? placed.polygons[0]?.[0][0];
      if (crs && first) errorM = Math.max(errorM, crs.errorM({ lon: first[0], lat: first[1] }));
      all.push(placed);
    }
  }
  return { all, errorM };
}

/** The shapes of a user's file, for the map. */
export async function readMapLayer(bytes: Uint8Array, options: MapLayer & Source): Promise<LayerFeatures> {
  const { file } = options;
  const { layers, warnings } = await openTables(bytes, options, () => 0);
  const { all, errorM } = await featuresOf(layers, options);
  const features = all.filter(({ points, lines, polygons }) => points.length + lines.length + polygons.length > 0);
  if (features.length === 0) {
    throw inputError(file, 'has no points, lines or areas. Give GeoJSON, KML, a shapefile or a GeoPackage');
  }
  if (all.length > features.length) {
    const message = `${file}: ${all.length - features.length} of its ${all.length} features have no shape that can be drawn.`;
    warnings.push({ code: 'layer-undrawn', message });
  }
  if (errorM > 0) {
    const message = `${file} may be drawn up to ${errorM} m out, since the shift from its datum to WGS 84 is not known more closely here.`;
    warnings.push({ code: 'layer-datum', message });
  }
  return { features, warnings };
}
