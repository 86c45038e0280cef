import { log10, power } from './math.js';

export const EARTH_RADIUS_KM: number = 6371;
/** P.452, 3.2.1, eq. 6b: aβ, the effective radius that is exceeded for β0 of the time. */
export const ANOMALOUS_RADIUS_KM: number = 3 * EARTH_RADIUS_KM;

/** P.452, 3.2.1, eq. 6a: ae, the median effective radius of the Earth. */
function effectiveRadiusKm(deltaN: number): number {
  return (EARTH_RADIUS_KM * 157) / (157 - deltaN);
}

/** P.452, 4.2.2, eq. 30: the ground's ε - 1 and conductivity terms of the surface admittance K, which do not depend on the path. */
function admittanceFactor(frequencyGhz: number, permittivity: number, siemensPerM: number, vertical: boolean): number {
  const conduction = (18 * siemensPerM) / frequencyGhz;
  return (
    (0.036 / Math.sqrt(Math.hypot(permittivity - 1, conduction))) *
    (vertical ? Math.hypot(permittivity, conduction) : 1)
  );
}

/** All of P.452 that depends on the frequency and the weather but not on the path, worked out once. */
export class Conditions {
  readonly radiusKm: number;
  readonly wavelengthM: number;
  readonly logFrequency: number;
  readonly cubeRootFrequency: number;
  readonly logTimePercent: number;
  /** log(p/50), which is never positive. */
  readonly logTimeRatio: number;
  /** The terms of the troposcatter loss that no path changes. */
  readonly scatterBaseDb: number;
  readonly landAdmittance: number;
  readonly seaAdmittance: number;

  /** The gases are those of troposcatter, and of paths that are none, half and all over sea. */
  constructor(
    readonly frequencyGhz: number,
    readonly timePercent: number,
    readonly deltaN: number,
    readonly n0: number,
    readonly isVertical: boolean,
    readonly scatterGasDbPerKm: number,
    readonly landGasDbPerKm: number,
    readonly halfSeaGasDbPerKm: number,
    readonly seaGasDbPerKm: number,
  ) {
    const logTimeRatio = log10(timePercent / 50);
    const logHalfFrequency = log10(frequencyGhz / 2);
    const frequencyDb = 25 * log10(frequencyGhz) - 2.5 * logHalfFrequency * logHalfFrequency;
    this.radiusKm = effectiveRadiusKm(deltaN);
    this.wavelengthM = 0.2998 / frequencyGhz;
    this.logFrequency = log10(frequencyGhz);
    this.cubeRootFrequency = Math.cbrt(frequencyGhz);
    this.logTimePercent = log10(timePercent);
    this.logTimeRatio = logTimeRatio;
    this.scatterBaseDb = 190 + frequencyDb - 0.15 * n0 - 10.1 * power(Math.abs(logTimeRatio), 0.7);
    this.landAdmittance = admittanceFactor(frequencyGhz, 22, 0.003, isVertical);
    this.seaAdmittance = admittanceFactor(frequencyGhz, 80, 5, isVertical);
  }

  /** At 7.5 + 2.5ω g/m³. Absorption is so nearly a parabola in vapour that three sums of the lines serve every path. */
  gasDbPerKm(seaShare: number): number {
    const land = this.landGasDbPerKm;
    const half = this.halfSeaGasDbPerKm;
    const sea = this.seaGasDbPerKm;
    return land + seaShare * (4 * half - 3 * land - sea + 2 * seaShare * (land - 2 * half + sea));
  }
}
