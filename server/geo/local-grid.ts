import type { LocalGrid } from '../contract/result/study.js';
import { DEG_PER_RAD, RAD_PER_DEG } from '../contract/units.js';
import { headingAt, quickCourse } from './bearings.js';
import { courseBetween, type LatLon, travel } from './geodesic.js';

export type { LocalGrid };

/** Metres from the centre of the projection. */
export interface EastNorth {
  eastM: number;
  northM: number;
}

export function gridAround(centre: LatLon, radiusM: number, cellM: number): LocalGrid {
  return { centre, cellM, size: 2 * Math.ceil(radiusM / cellM - 1e-9) };
}

function eastNorthOf(distanceM: number, azimuthDeg: number): EastNorth {
  const azimuthRad = azimuthDeg * RAD_PER_DEG;
  return { eastM: distanceM * Math.sin(azimuthRad), northM: distanceM * Math.cos(azimuthRad) };
}

export function toLocal(centre: LatLon, place: LatLon): EastNorth {
  const { distanceM, startAzimuthDeg } = courseBetween(centre, place);
  return eastNorthOf(distanceM, startAzimuthDeg);
}

/** The same for many places, to within 2 cm. */
export function quickToLocal(centre: LatLon): (place: LatLon) => EastNorth {
  const from = headingAt(centre, 0);
  return (place) => {
    const { distanceM, startAzimuthDeg } = quickCourse(from, headingAt(place, 0));
    return eastNorthOf(distanceM, startAzimuthDeg);
  };
}

export function fromLocal(centre: LatLon, { eastM, northM }: EastNorth): LatLon {
  const { lat, lon } = travel(centre, Math.atan2(eastM, northM) * DEG_PER_RAD, Math.hypot(eastM, northM));
  return { lat, lon };
}

/** Whole columns and rows are cell corners: the centre of the first cell is (0.5, 0.5). */
export function gridPoint({ cellM, size }: LocalGrid, column: number, row: number): EastNorth {
  return { eastM: (column - size / 2) * cellM, northM: (size / 2 - row) * cellM };
}

/** The inverse of `gridPoint`. */
export function gridIndex({ cellM, size }: LocalGrid, { eastM, northM }: EastNorth): { column: number; row: number } {
  return { column: eastM / cellM + size / 2, row: size / 2 - northM / cellM };
}
