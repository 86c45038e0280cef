import { log10 } from './math.js';
import { scatterCouplingDb } from './troposcatter.js';

/** P.452, 4.5, eq. 58: Fj, which is 1 on a clear path and 0 on a blocked one, by how far the horizon is above the direct ray in m/km. */
export function clearWeight(blockingSlope: number): number {
  return 1 / (1 + Math.exp(16 * blockingSlope));
}

/** P.452, 4.5, eq. 59: Fk, which is 1 on a path too short for ducting, and 0 on a long one. */
export function shortWeight(lengthKm: number): number {
  return 1 / (1 + Math.exp((3 * (lengthKm - 20)) / 20));
}

/** Past this gap, the weaker mechanism adds less than 1e-9 dB. */
const NEGLIGIBLE_GAP_DB = 50;

/** P.452, 4.5, eq. 64: Lb, of two mechanisms at once. */
export function combinedDb(oneDb: number, otherDb: number): number {
  const gapDb = Math.abs(oneDb - otherDb);
  const leastDb = Math.min(oneDb, otherDb);
  return gapDb < NEGLIGIBLE_GAP_DB ? leastDb - 5 * log10(1 + Math.exp(-0.2 * Math.LN10 * gapDb)) : leastDb;
}

/** The same, between antennas whose gains along the path add up to `bothGainsDbi`. */
export function withCouplingDb(directDb: number, scatterDb: number, bothGainsDbi: number): number {
  if (scatterDb - directDb >= NEGLIGIBLE_GAP_DB) return directDb;
  return combinedDb(directDb, scatterDb + scatterCouplingDb(bothGainsDbi));
}
