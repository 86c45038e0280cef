import { bulgeMPerKm2, edgeNu, findDeepestPoint, findHorizons } from './horizons.js';
import type { Profile } from './profile.js';

/** An edge with ν at or under this costs nothing. */
export const CLEAR_NU = -0.78;

/** P.452, 4.2.1: the loss of a knife edge, with Bullington's correction for the length of the path. */
export function bullingtonDb(nu: number, lengthKm: number): number {
  if (!(nu > CLEAR_NU)) return 0;
  const edgeDb = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm);
}

/** ν of the edge that stands for all the heights. If they block the path, the horizons must lie within `from`..`to`. */
export function terrainNu(
  profile: Profile,
  heightsM: Float64Array,
  radiusKm: number,
  wavelengthM: number,
  from = 1,
  to = profile.last - 1,
): number {
  const { txSlope, rxSlope } = findHorizons(profile, heightsM, radiusKm, from, to);
  if (txSlope > 0) return edgeNu(txSlope, rxSlope, profile.lengthKm, wavelengthM);
  return findDeepestPoint(profile, heightsM, radiusKm, wavelengthM).nu;
}

/** The greatest value at the inner steps, of a function that rises to one peak and falls. */
function peakAtSteps({ stepsKm, lastStep }: Profile, valueAt: (distanceKm: number) => number): number {
  let low = 1;
  let high = lastStep - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (valueAt(stepsKm[middle]) < valueAt(stepsKm[middle + 1])) low = middle + 1;
    else high = middle;
  }
  return valueAt(stepsKm[low]);
}

/** The same as `terrainNu`, for antennas at these heights over a smooth Earth. */
export function smoothNu(profile: Profile, txM: number, rxM: number, radiusKm: number, wavelengthM: number): number {
  const { lengthKm } = profile;
  const bulge = bulgeMPerKm2(radiusKm);
  const raySlope = (rxM - txM) / lengthKm;
  const aboveRayM = (km: number): number => km * (bulge * (lengthKm - km) - raySlope) - txM;
  const txSlope = peakAtSteps(profile, (km) => aboveRayM(km) / km);
  if (txSlope > 0) {
    const rxSlope = peakAtSteps(profile, (km) => aboveRayM(km) / (lengthKm - km));
    return edgeNu(txSlope, rxSlope, lengthKm, wavelengthM);
  }
  const slopes = -peakAtSteps(profile, (km) => -(aboveRayM(km) ** 2) / (km * (lengthKm - km)));
  return -Math.sqrt((0.002 * lengthKm * slopes) / wavelengthM);
}
