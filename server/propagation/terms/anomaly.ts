import { power } from './math.js';

/** P.452, 3.2.1, eq. 3a: τ, how far inland the path is, from 0 to 1. */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-4.12e-4 * power(longestInlandKm, 2.41));
}

/** P.452, 3.2.1, eq. 2 to 4: β0, the share of time in which the lowest 100 m of air bend rays by more than 100 N-units a kilometre. */
export function anomalyPercent(midLatDeg: number, longestLandKm: number, inland: number): number {
  const sum =
    Math.exp((-Math.LN10 * longestLandKm) / (16 - 6.6 * inland)) + Math.exp(-5 * Math.LN10 * (0.496 + 0.354 * inland));
  const lnMu1 = Math.min(0, 0.2 * Math.log(sum));
  const latDeg = Math.abs(midLatDeg);
  return latDeg <= 70
    ? Math.exp(Math.LN10 * (1.67 - 0.015 * latDeg) + lnMu1 * (0.065 + 0.0176 * latDeg))
    : 4.17 * Math.exp(1.3 * lnMu1);
}

/** I(x): P.452's approximation to the inverse of the normal distribution, for shares up to a half. */
export function inverseNormal(share: number): number {
  const t = Math.sqrt(-2 * Math.log(share));
  return ((0.010328 * t + 0.802853) * t + 2.515516698) / (((0.001308 * t + 0.189269) * t + 1.432788) * t + 1) - t;
}

/** P.452, 4.2.4, eq. 41: Fi, how far to go from the median loss toward the loss for β0 of the time. */
export function anomalyWeight(timePercent: number, beta0Percent: number): number {
  return timePercent > beta0Percent ? inverseNormal(timePercent / 100) / inverseNormal(beta0Percent / 100) : 1;
}
