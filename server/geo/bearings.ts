import { DEG_PER_RAD, ECCENTRICITY_SQUARED, EQUATOR_RADIUS_M, RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import { MEAN_RADIUS_M } from './earth.js';
import { type Course, courseBetween, type LatLon } from './geodesic.js';

// Bearings and distances through the Earth's centre-fixed axes. They cost a twentieth of a geodesic's.

/** Out to 1000 km, a bearing is within this of the geodesic's. */
export const BEARING_ERROR_DEG = 0.002;

/** Out to this, a line along those bearings and distances stays within 2 cm of the geodesic. */
const CLOSE_TO_GEODESIC_M = 120_000;
/** Nearer than this, rounding spoils a bearing. */
const NEAREST_M = 10;

type Vector = readonly [number, number, number];

/** A place on the ellipsoid, with the level directions ahead of it and to its right. */
export interface Heading extends Readonly<LatLon> {
  readonly azimuthDeg: number;
  placeM: Vector;
  ahead: Vector;
  right: Vector;
}

export function headingAt({ lat, lon }: LatLon, azimuthDeg: number): Heading {
  const sinLat = Math.sin(lat * RAD_PER_DEG);
  const cosLat = Math.cos(lat * RAD_PER_DEG);
  const sinLon = Math.sin(lon * RAD_PER_DEG);
  const cosLon = Math.cos(lon * RAD_PER_DEG);
  const sin = Math.sin(azimuthDeg * RAD_PER_DEG);
  const cos = Math.cos(azimuthDeg * RAD_PER_DEG);
  const radiusM = EQUATOR_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  const level = (north: number, east: number): Vector => [
    -north * sinLat * cosLon - east * sinLon,
    -north * sinLat * sinLon + east * cosLon,
    north * cosLat,
  ];
  return {
    lat,
    lon,
    azimuthDeg,
    placeM: [radiusM * cosLat * cosLon, radiusM * cosLat * sinLon, radiusM * (1 - ECCENTRICITY_SQUARED) * sinLat],
    ahead: level(cos, sin),
    right: level(-sin, cos),
  };
}

/** Clockwise from straight ahead. */
export function bearingDeg({ placeM, ahead, right }: Heading, to: Heading): number {
  const x = to.placeM[0] - placeM[0];
  const y = to.placeM[1] - placeM[1];
  const z = to.placeM[2] - placeM[2];
  return (
    Math.atan2(x * right[0] + y * right[1] + z * right[2], x * ahead[0] + y * ahead[1] + z * ahead[2]) * DEG_PER_RAD
  );
}

export function groundDistanceM({ placeM: one }: Heading, { placeM: other }: Heading): number {
  const squareM2 = (one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2 + (one[2] - other[2]) ** 2;
  return Math.sqrt(squareM2) * (1 + squareM2 / (24 * MEAN_RADIUS_M ** 2));
}

/** The geodesic from one place to another, to within 2 cm, by whichever way is quickest. */
export function quickCourse(from: Heading, to: Heading): Course {
  const distanceM = groundDistanceM(from, to);
  if (distanceM < NEAREST_M || distanceM > CLOSE_TO_GEODESIC_M) return courseBetween(from, to);
  return {
    distanceM,
    startAzimuthDeg: wrapDeg(bearingDeg(from, to) + from.azimuthDeg),
    endAzimuthDeg: wrapDeg(bearingDeg(to, from) + to.azimuthDeg + 180),
  };
}

/** The place at a distance and a bearing from straight ahead. Out to 5 km it is within 1 cm of the geodesic's end. */
export function placeToward({ placeM, ahead, right }: Heading, bearingDeg: number, distanceM: number): LatLon {
  const aheadM = distanceM * Math.cos(bearingDeg * RAD_PER_DEG);
  const rightM = distanceM * Math.sin(bearingDeg * RAD_PER_DEG);
  const lowered = 1 - (distanceM * distanceM) / (2 * MEAN_RADIUS_M * MEAN_RADIUS_M);
  const x = placeM[0] * lowered + aheadM * ahead[0] + rightM * right[0];
  const y = placeM[1] * lowered + aheadM * ahead[1] + rightM * right[1];
  const z = placeM[2] * lowered + aheadM * ahead[2] + rightM * right[2];
  return {
    lat: Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.sqrt(x * x + y * y)) * DEG_PER_RAD,
    lon: Math.atan2(y, x) * DEG_PER_RAD,
  };
}
