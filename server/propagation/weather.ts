import { ZERO_CELSIUS_K } from './atmosphere.js';
import { gasDbPerKm } from './gas.js';
import { Conditions } from './terms/conditions.js';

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

export function pathConditions(
  frequencyGhz: number,
  { timePercent, deltaN, n0, pressureHpa, temperatureC }: Weather,
  polarisation: 'horizontal' | 'vertical' = 'vertical',
): Conditions {
  checkRange('frequency in GHz', frequencyGhz, 0.1, 50);
  checkRange('time percentage', timePercent, 0.001, 50);
  checkRange('ΔN', deltaN, 0, 156);
  const air = { dryPressureHpa: pressureHpa, temperatureK: temperatureC + ZERO_CELSIUS_K };
  const [scatter, land, halfSea, sea] = [3, 7.5, 8.75, 10].map((vapourGPerM3) =>
    gasDbPerKm(frequencyGhz, { ...air, vapourGPerM3 }),
  );
  return new Conditions(
    frequencyGhz,
    timePercent,
    deltaN,
    n0,
    polarisation === 'vertical',
    scatter,
    land,
    halfSea,
    sea,
  );
}
