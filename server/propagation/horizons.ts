import type { Heights, Line, Profile } from './profile.js';
import { bulgeMPerKm2 } from './terms/knife-edge.js';
import { BY_DEPTH, BY_RX_SLOPE, BY_TX_SLOPE } from './terms/measures.js';

/** The highest obstacle as each end sees it. Slopes are in m/km above the direct ray. */
export interface Horizons {
  txIndex: number;
  rxIndex: number;
  /** Negative on a clear path. Then the receiver's horizon is not sought, and its slope is 0. */
  txSlope: number;
  rxSlope: number;
}

function directRay({ txAmslM, rxAmslM }: Profile, radiusKm: number): Line {
  return { txM: txAmslM, rxM: rxAmslM, bulge: bulgeMPerKm2(radiusKm) };
}

/** Looks at the inner points `from` to `to`. */
export function findHorizons(
  profile: Profile,
  heightsM: Heights,
  radiusKm: number,
  from: number,
  to: number,
): Horizons {
  const ray = directRay(profile, radiusKm);
  const { index: txIndex, value: txSlope } = profile.highest(BY_TX_SLOPE, heightsM, ray, from, to);
  if (!(txSlope > 0)) return { txIndex, rxIndex: txIndex, txSlope, rxSlope: 0 };
  // Whatever is nearer to the transmitter than its horizon is hidden from the receiver by that horizon.
  const { index: rxIndex, value } = profile.highest(BY_RX_SLOPE, heightsM, ray, txIndex, to);
  return { txIndex, rxIndex, txSlope, rxSlope: Math.max(0, value) };
}

/** P.452, 4.2.1, eq. 16: the inner point with νmax, the last if tied: the one that comes deepest into the Fresnel zone. */
export function findDeepestPoint(
  profile: Profile,
  heightsM: Heights,
  radiusKm: number,
  wavelengthM: number,
): { index: number; nu: number } {
  const { index, value } = profile.highest(BY_DEPTH, heightsM, directRay(profile, radiusKm), 1, profile.last - 1);
  return { index, nu: Math.sign(value) * Math.sqrt((0.002 * profile.lengthKm * Math.abs(value)) / wavelengthM) };
}
