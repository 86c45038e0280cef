import { log10 } from './math.js';

/** An edge with ν at or under this costs nothing. */
export const CLEAR_NU = -0.78;

/** Metres that the Earth rises above a chord, for each km² of the product of the distances to its ends. */
export function bulgeMPerKm2(radiusKm: number): number {
  return 500 / radiusKm;
}

/** P.452, 4.2.1, eq. 20: the diffraction parameter νb of an edge, from its slopes above the direct ray as each end sees them. */
export function edgeNu(txSlope: number, rxSlope: number, lengthKm: number, wavelengthM: number): number {
  return Math.sign(txSlope) * Math.sqrt((0.002 * lengthKm * txSlope * rxSlope) / wavelengthM);
}

/** P.452, 4.2.1, eq. 13 and 22: Lbull, the loss of a knife edge, with Bullington's correction for the length of the path. */
export function bullingtonDb(nu: number, lengthKm: number): number {
  if (!(nu > CLEAR_NU)) return 0;
  const edgeDb = 6.9 + 20 * log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm);
}
