import type { Conditions } from './conditions.js';
import { log10 } from './math.js';

/** P.452, 4.1, eq. 8: Lbfsg, short of its gas. */
export function freeSpaceDb(distanceKm: number, conditions: Conditions): number {
  return 92.4 + 20 * conditions.logFrequency + 20 * log10(distanceKm);
}

/** P.452, 4.1, eq. 10a: Esp. Multipath and focusing change the loss by this, times log(p/50). `horizonsKm` is dlt + dlr. */
export function focusingDbPerDecade(horizonsKm: number): number {
  return 2.6 * (1 - Math.exp(-0.1 * horizonsKm));
}
