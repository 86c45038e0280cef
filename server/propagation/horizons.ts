import type { Profile } from './profile.js';
import { bulgeMPerKm2 } from './terms/knife-edge.js';

/** The highest obstacle as each end sees it. Slopes are in m/km above the direct ray, so negative on a clear path. */
export interface Horizons {
  txIndex: number;
  rxIndex: number;
  txSlope: number;
  rxSlope: number;
}

/**
 * A search first looks at every sixteenth point. That sets a mark which few of the rest can beat, and each point that
 * beats the mark costs a division and a branch that the processor guessed wrong.
 */
function firstStride(points: number): number {
  return points > 64 ? 16 : 1;
}

/** Looks at the inner points `from` to `to`. */
export function findHorizons(
  profile: Profile,
  heightsM: Float64Array,
  radiusKm: number,
  from: number,
  to: number,
): Horizons {
  const { distancesKm, lengthKm, txAmslM } = profile;
  const bulge = bulgeMPerKm2(radiusKm);
  const raySlope = (profile.rxAmslM - txAmslM) / lengthKm;
  let txSlope = -Infinity;
  let rxSlope = -Infinity;
  let txIndex = from;
  let rxIndex = to;
  for (let stride = firstStride(to - from); stride > 0; stride >>= 4) {
    for (let i = from; i <= to; i += stride) {
      const fromTxKm = distancesKm[i];
      const fromRxKm = lengthKm - fromTxKm;
      const aboveRayM = heightsM[i] - txAmslM + fromTxKm * (bulge * fromRxKm - raySlope);
      if (aboveRayM > txSlope * fromTxKm) {
        txSlope = aboveRayM / fromTxKm;
        txIndex = i;
      }
      if (aboveRayM >= rxSlope * fromRxKm) {
        rxSlope = aboveRayM / fromRxKm;
        rxIndex = i;
      }
    }
  }
  return { txIndex, rxIndex, txSlope, rxSlope };
}

/** P.452, 4.2.1, eq. 16: the inner point with νmax, the last if tied: the one that comes deepest into the Fresnel zone. */
export function findDeepestPoint(
  profile: Profile,
  heightsM: Float64Array,
  radiusKm: number,
  wavelengthM: number,
): { index: number; nu: number } {
  const { distancesKm, lengthKm, txAmslM, last } = profile;
  const bulge = bulgeMPerKm2(radiusKm);
  const raySlope = (profile.rxAmslM - txAmslM) / lengthKm;
  // The product of the two slopes, with their sign, ranks the points as ν does and needs no root.
  let deepest = -Infinity;
  let index = last >> 1;
  for (let stride = firstStride(last); stride > 0; stride >>= 4) {
    for (let i = 1; i < last; i += stride) {
      const fromTxKm = distancesKm[i];
      const fromRxKm = lengthKm - fromTxKm;
      const aboveRayM = heightsM[i] - txAmslM + fromTxKm * (bulge * fromRxKm - raySlope);
      const signedSquare = aboveRayM * Math.abs(aboveRayM);
      if (signedSquare >= deepest * (fromTxKm * fromRxKm)) {
        deepest = signedSquare / (fromTxKm * fromRxKm);
        index = i;
      }
    }
  }
  return { index, nu: Math.sign(deepest) * Math.sqrt((0.002 * lengthKm * Math.abs(deepest)) / wavelengthM) };
}
