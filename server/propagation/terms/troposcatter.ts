import type { Conditions } from './conditions.js';
import { log10 } from './math.js';

export const SCATTER_DB_PER_MRAD = 0.573;

/** P.452, 4.3, eq. 45: Lbs, short of the antennas' coupling loss. `angleMrad` is the angle θ between the two horizon rays. */
export function troposcatterDb(lengthKm: number, angleMrad: number, conditions: Conditions): number {
  const spreadingDb = 20 * log10(lengthKm) + conditions.scatterGasDbPerKm * lengthKm;
  return conditions.scatterBaseDb + spreadingDb + SCATTER_DB_PER_MRAD * angleMrad;
}

/** P.452, 4.3, eq. 45b: Lc. Narrow beams share less of the scattering air. */
export function scatterCouplingDb(bothGainsDbi: number): number {
  return 0.051 * Math.exp(0.055 * bothGainsDbi);
}
