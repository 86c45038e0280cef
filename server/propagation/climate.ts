import { power } from '../contract/units.js';
import { FAR_INLAND_KM, type Profile } from './profile.js';

/** P.452's radio-climatic zones A1, A2 and B, numbered as the ITU's data numbers them. */
export const ZONE = { coastal: 1, inland: 2, sea: 3 } as const;

/** Tallies land and sea along a path, one stretch at a time. */
export class ZoneTally {
  private lengthKm = 0;
  private seaKm = 0;
  private landKm = 0;
  private inlandKm = 0;
  private longestLandKm = 0;
  private longestInlandKm = 0;
  private startCoastKm = FAR_INLAND_KM;

  add(zone: number, stretchKm: number): void {
    if (zone === ZONE.sea) {
      if (this.seaKm === 0) this.startCoastKm = this.lengthKm;
      this.seaKm += stretchKm;
    }
    this.landKm = zone === ZONE.sea ? 0 : this.landKm + stretchKm;
    this.inlandKm = zone === ZONE.inland ? this.inlandKm + stretchKm : 0;
    this.longestLandKm = Math.max(this.longestLandKm, this.landKm);
    this.longestInlandKm = Math.max(this.longestInlandKm, this.inlandKm);
    this.lengthKm += stretchKm;
  }

  describe(profile: Profile, startedAt: 'tx' | 'rx'): void {
    const endCoastKm = this.seaKm > 0 ? this.landKm : FAR_INLAND_KM;
    profile.seaShare = this.seaKm / this.lengthKm;
    profile.longestLandKm = this.longestLandKm;
    profile.longestInlandKm = this.longestInlandKm;
    profile.txCoastKm = startedAt === 'tx' ? this.startCoastKm : endCoastKm;
    profile.rxCoastKm = startedAt === 'tx' ? endCoastKm : this.startCoastKm;
  }
}

/** Fills in the profile's land and sea. Each point stands for the stretch halfway to its neighbours. */
export function setZones(profile: Profile, zones: ArrayLike<number>): void {
  const { distancesKm, last } = profile;
  const tally = new ZoneTally();
  for (let i = 0; i <= last; i++) {
    tally.add(zones[i], (distancesKm[Math.min(i + 1, last)] - distancesKm[Math.max(i - 1, 0)]) / 2);
  }
  tally.describe(profile, 'tx');
}

/** P.452, 3.2.1, eq. 3a: τ, how far inland the path is, from 0 to 1. */
export function inlandFactor(longestInlandKm: number): number {
  return 1 - Math.exp(-4.12e-4 * power(longestInlandKm, 2.41));
}

/** P.452, 3.2.1, eq. 2 to 4: β0, the share of time in which the lowest 100 m of air bend rays by more than 100 N-units a kilometre. */
export function anomalyPercent(midLatDeg: number, longestLandKm: number, inland: number): number {
  const { exp, log, LN10 } = Math;
  const sum = exp((-LN10 * longestLandKm) / (16 - 6.6 * inland)) + exp(-5 * LN10 * (0.496 + 0.354 * inland));
  const lnMu1 = Math.min(0, 0.2 * log(sum));
  const latDeg = Math.abs(midLatDeg);
  return latDeg <= 70
    ? exp(LN10 * (1.67 - 0.015 * latDeg) + lnMu1 * (0.065 + 0.0176 * latDeg))
    : 4.17 * exp(1.3 * lnMu1);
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
