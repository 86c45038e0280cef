export const RAD_PER_DEG = Math.PI / 180;
export const DEG_PER_RAD = 180 / Math.PI;
export const DEG_PER_MRAD = DEG_PER_RAD / 1000;
export const M_PER_FOOT = 0.3048;

export function toDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function fromDb(levelDb: number): number {
  return Math.exp(levelDb * (Math.LN10 / 10));
}

/** The same direction, from -180 up to but not including 180. */
export function wrapDeg(angleDeg: number): number {
  return angleDeg >= -180 && angleDeg < 180 ? angleDeg : angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => 10 ** exponent);

export function round(value: number, decimals: number): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  return Math.round(value * scale) / scale + 0; // adding 0 turns -0 into 0
}

/** The WGS 84 ellipsoid. */
export const EQUATOR_RADIUS_M = 6_378_137;
export const ECCENTRICITY_SQUARED = 0.00669437999014;

/** The gain of a half-wave dipole: from dBd to dBi, and from ERP to EIRP. */
export const DIPOLE_GAIN_DBI = 2.15;
