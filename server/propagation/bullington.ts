import { clamp } from '../contract/units.js';
import { findDeepestPoint, findHorizons } from './horizons.js';
import type { Heights, Profile } from './profile.js';
import { bulgeMPerKm2, edgeNu } from './terms/knife-edge.js';

/** P.452, 4.2.1, eq. 14 to 20: ν of the edge that stands for all the heights. If they block the path, the horizons must lie within `from`..`to`. */
export function terrainNu(
  profile: Profile,
  heightsM: Heights,
  radiusKm: number,
  wavelengthM: number,
  from = 1,
  to = profile.last - 1,
): number {
  const { txSlope, rxSlope } = findHorizons(profile, heightsM, radiusKm, from, to);
  if (txSlope > 0) return edgeNu(txSlope, rxSlope, profile.lengthKm, wavelengthM);
  return findDeepestPoint(profile, heightsM, radiusKm, wavelengthM).nu;
}

/** The first inner step at or past a distance, or else the last inner step. */
function stepFrom(profile: Profile, distanceKm: number): number {
  const { last, lengthKm } = profile;
  let step = clamp(Math.ceil((distanceKm * last) / lengthKm) || 1, 1, last - 1);
  while (step > 1 && profile.distanceKm(step - 1) >= distanceKm) step--;
  while (step < last - 1 && profile.distanceKm(step) < distanceKm) step++;
  return step;
}

/**
 * The same as `terrainNu`, for antennas at these heights over a smooth Earth. Each slope, and ν, rises to one peak along
 * the path. A slope's is at the antenna's horizon, and that of ν is found by halving.
 */
export function smoothNu(profile: Profile, txM: number, rxM: number, radiusKm: number, wavelengthM: number): number {
  const { lengthKm } = profile;
  const bulge = bulgeMPerKm2(radiusKm);
  const raySlope = (rxM - txM) / lengthKm;
  const aboveRayM = (km: number): number => km * (bulge * (lengthKm - km) - raySlope) - txM;
  const peakAround = (km: number, valueAt: (km: number) => number): number => {
    const step = stepFrom(profile, km);
    return Math.max(valueAt(profile.distanceKm(step)), valueAt(profile.distanceKm(Math.max(1, step - 1))));
  };
  const txSlope = peakAround(Math.sqrt(txM / bulge), (km) => aboveRayM(km) / km);
  if (txSlope > 0) {
    const rxSlope = peakAround(lengthKm - Math.sqrt(rxM / bulge), (km) => aboveRayM(km) / (lengthKm - km));
    return edgeNu(txSlope, rxSlope, lengthKm, wavelengthM);
  }
  const slopesAt = (km: number): number => aboveRayM(km) ** 2 / (km * (lengthKm - km));
  let low = 1;
  for (let high = profile.last - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (slopesAt(profile.distanceKm(middle)) > slopesAt(profile.distanceKm(middle + 1))) low = middle + 1;
    else high = middle;
  }
  return -edgeNu(slopesAt(profile.distanceKm(low)), 1, lengthKm, wavelengthM);
}
