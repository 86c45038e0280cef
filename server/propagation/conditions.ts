import { ZERO_CELSIUS_K } from './atmosphere.js';
import { gasDbPerKm } from './gas.js';

export const EARTH_RADIUS_KM = 6371;
/** P.452, 3.2.1, eq. 6b: aβ, the effective radius that is exceeded for β0 of the time. */
export const ANOMALOUS_RADIUS_KM = 3 * EARTH_RADIUS_KM;

export interface Weather {
  timePercent: number;
  deltaN: number;
  n0: number;
  /** Of dry air. */
  pressureHpa: number;
  temperatureC: number;
}

/** P.452 gives a number for any input, but means nothing by it outside these limits. */
export function checkRange(name: string, value: number, low: number, high: number): void {
  if (value >= low && value <= high) return;
  throw new RangeError(`P.452 holds for a ${name} from ${low} to ${high}, and not for ${value}`);
}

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
  readonly timePercent: number;
  readonly n0: number;
  readonly radiusKm: number;
  readonly wavelengthM: number;
  readonly logFrequency: number;
  readonly cubeRootFrequency: number;
  /** log(p/50), which is never positive. */
  readonly logTimeRatio: number;
  /** The terms of the troposcatter loss that no path changes. */
  readonly scatterBaseDb: number;
  readonly scatterGasDbPerKm: number;
  readonly landAdmittance: number;
  readonly seaAdmittance: number;
  /** For paths that are none, half and all over sea. */
  private readonly gasBySeaDbPerKm: number[];

  constructor(
    readonly frequencyGhz: number,
    weather: Weather,
    polarisation: 'horizontal' | 'vertical' = 'vertical',
  ) {
    checkRange('frequency in GHz', frequencyGhz, 0.1, 50);
    checkRange('time percentage', weather.timePercent, 0.001, 50);
    checkRange('ΔN', weather.deltaN, 0, 156);
    const air = { dryPressureHpa: weather.pressureHpa, temperatureK: weather.temperatureC + ZERO_CELSIUS_K };
    const gasAt = (vapourGPerM3: number): number => gasDbPerKm(frequencyGhz, { ...air, vapourGPerM3 });
    this.timePercent = weather.timePercent;
    this.n0 = weather.n0;
    this.radiusKm = effectiveRadiusKm(weather.deltaN);
    this.wavelengthM = 0.2998 / frequencyGhz;
    this.logFrequency = Math.log10(frequencyGhz);
    this.cubeRootFrequency = Math.cbrt(frequencyGhz);
    this.logTimeRatio = Math.log10(weather.timePercent / 50);
    const frequencyDb = 25 * this.logFrequency - 2.5 * Math.log10(frequencyGhz / 2) ** 2;
    this.scatterBaseDb = 190 + frequencyDb - 0.15 * weather.n0 - 10.1 * Math.abs(this.logTimeRatio) ** 0.7;
    this.scatterGasDbPerKm = gasAt(3);
    this.gasBySeaDbPerKm = [7.5, 8.75, 10].map(gasAt);
    this.landAdmittance = admittanceFactor(frequencyGhz, 22, 0.003, polarisation === 'vertical');
    this.seaAdmittance = admittanceFactor(frequencyGhz, 80, 5, polarisation === 'vertical');
  }

  /** At 7.5 + 2.5ω g/m³. Absorption is so nearly a parabola in vapour that three sums of the lines serve every path. */
  gasDbPerKm(seaShare: number): number {
    const gas = this.gasBySeaDbPerKm;
    return gas[0] + seaShare * (4 * gas[1] - 3 * gas[0] - gas[2] + 2 * seaShare * (gas[0] - 2 * gas[1] + gas[2]));
  }
}
