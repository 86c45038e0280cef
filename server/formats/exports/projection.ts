import type { Position } from 'geojson';
import { inputError } from '../../contract/errors.js';
import { RAD_PER_DEG, wrapDeg } from '../../contract/units.js';
import { type Crs, crsOf } from '../../geo/crs.js';
import type { LayerGeometry } from './layers.js';

/** An edge that is straight in longitude and latitude is a curve on a projection; over this length, by centimetres. */
const LONGEST_EDGE_DEG = 0.01;
/** A projection has no antimeridian, and parts of a MultiPolygon may not share an edge: 0.2 mm keeps them apart. */
const LAST_LONGITUDE_DEG = 180 - 2e-9;
/** About 10 m. */
const ROUND_TRIP_DEG = 1e-4;

/** Throws an InputError for a system that a file cannot name, which is worth knowing before a long run. */
export async function exportCrs(epsg: number): Promise<Crs> {
  const crs = await crsOf(epsg, 'epsg');
  if (crs.wkt === '')
    throw inputError('epsg', `${crs.name} has no definition that a file can hold. Use another system`);
  return crs;
}

function densified(line: Position[]): Position[] {
  const positions = line.slice(0, 1);
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [line[i - 1], line[i]];
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / LONGEST_EDGE_DEG);
    for (let step = 1; step < steps; step++) positions.push(from.map((v, axis) => v + ((to[axis] - v) * step) / steps));
    positions.push(to);
  }
  return positions;
}

export function reprojected(geometry: LayerGeometry, crs: Crs): LayerGeometry {
  const refuse = ([lon, lat]: Position): never => {
    throw inputError('epsg', `${crs.name} does not reach ${lat}, ${lon}. Choose a system for this area, or 4326`);
  };
  const convert = (position: Position): Position => {
    const [lon, lat, ...height] = position;
    const point = crs.fromLonLat([Math.abs(lon) === 180 ? Math.sign(lon) * LAST_LONGITUDE_DEG : lon, lat]);
    return Number.isNaN(point[0]) ? refuse(position) : [...point, ...height];
  };
  // Far from its own area a projection gives figures that look sound, and do not lead back.
  const checked = (position: Position): Position => {
    const [lon, lat] = crs.toLonLat(convert(position));
    const errorDeg = Math.hypot(wrapDeg(lon - position[0]) * Math.cos(lat * RAD_PER_DEG), lat - position[1]);
    return errorDeg < ROUND_TRIP_DEG ? convert(position) : refuse(position);
  };
  const convertLine = (line: Position[]): Position[] => densified(line).map((p, i) => (i ? convert(p) : checked(p)));
  if (geometry.type === 'Point') return { type: 'Point', coordinates: checked(geometry.coordinates) };
  if (geometry.type === 'MultiLineString') return { ...geometry, coordinates: geometry.coordinates.map(convertLine) };
  return { ...geometry, coordinates: geometry.coordinates.map((rings) => rings.map(convertLine)) };
}

/** Least x, greatest x, least y, greatest y. */
export type Envelope = [number, number, number, number];

export function envelopeOf(geometries: readonly LayerGeometry[]): Envelope | null {
  const box: Envelope = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { type, coordinates } of geometries) {
    const lines = type === 'Point' ? [[coordinates]] : type === 'MultiPolygon' ? coordinates.flat() : coordinates;
    for (const line of lines) {
      for (const [x, y] of line) {
        box[0] = Math.min(box[0], x);
        box[1] = Math.max(box[1], x);
        box[2] = Math.min(box[2], y);
        box[3] = Math.max(box[3], y);
      }
    }
  }
  return box[0] === Infinity ? null : box;
}
