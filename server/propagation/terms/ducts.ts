import type { Conditions } from './conditions.js';
import { log10, power } from './math.js';

/** P.452, 4.4, eq. 48: Ast or Asr, what a horizon that stands above the duct costs at one end. */
export function siteShieldingDb(horizonMrad: number, horizonKm: number, conditions: Conditions): number {
  const aboveMrad = horizonMrad - 0.1 * horizonKm;
  if (!(aboveMrad > 0)) return 0;
  const edgeDb = 20 * log10(1 + 0.361 * aboveMrad * Math.sqrt(conditions.frequencyGhz * horizonKm));
  return edgeDb + 0.264 * aboveMrad * conditions.cubeRootFrequency;
}

/** P.452, 4.4, eq. 49: Act or Acr, the gain, as a negative loss, of an antenna that looks straight into a duct over the sea. */
export function seaCouplingDb(seaShare: number, coastKm: number, horizonKm: number, antennaAmslM: number): number {
  if (seaShare < 0.75 || coastKm > horizonKm || coastKm > 5) return 0;
  return -3 * Math.exp(-0.25 * coastKm * coastKm) * (1 + Math.tanh(0.07 * (50 - antennaAmslM)));
}

/** P.452, 4.4, eq. 47: the part of Af that depends only on the frequency and on the sum of the two horizon distances. */
export function ductEntryDb(horizonsKm: number, conditions: Conditions): number {
  const frequencyGhz = conditions.frequencyGhz;
  const longWaveDb = frequencyGhz < 0.5 ? 45.375 - 137 * frequencyGhz + 92.5 * frequencyGhz * frequencyGhz : 0;
  return 102.45 + 20 * conditions.logFrequency + 20 * log10(horizonsKm) + longWaveDb;
}

/** P.452, 4.4, eq. 51: γd, the loss inside a duct, for each milliradian that it bends. */
export function ductDbPerMrad(conditions: Conditions): number {
  return 5e-5 * conditions.radiusKm * conditions.cubeRootFrequency;
}

/** P.452, 4.4, eq. 53: A(p), on a path that has ducts for 10^logBeta per cent of the time. */
export function ductTimeDb(lengthKm: number, logBeta: number, conditions: Conditions): number {
  const decay = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * power(lengthKm, 1.13);
  const gamma = 1.076 * Math.exp(-1.012 * Math.log(2.0058 - logBeta) - decay);
  const logRatio = conditions.logTimePercent - logBeta;
  return -12 + (1.2 + 3.7e-3 * lengthKm) * logRatio + 12 * Math.exp(Math.LN10 * logRatio * gamma);
}

/** Eq. 55: log μ2, for antennas at these heights over the smooth surface. `inland` is τ. */
export function logLowAntennas(lengthKm: number, txM: number, rxM: number, radiusKm: number, inland: number): number {
  const rootHeights = Math.sqrt(txM) + Math.sqrt(rxM);
  const beyondHorizon = (500 * lengthKm * lengthKm) / (radiusKm * rootHeights * rootHeights);
  if (beyondHorizon <= 1) return 0;
  return Math.max(-3.4, -0.6 - 3.5e-9 * power(lengthKm, 3.1) * inland) * log10(beyondHorizon);
}

/** Eq. 56: log μ3, for the roughness hm over the length dI between the horizons. */
export function logRoughGround(roughnessM: number, betweenKm: number): number {
  return roughnessM > 10 ? -4.6e-5 * (roughnessM - 10) * (43 + 6 * betweenKm) * Math.LOG10E : 0;
}
