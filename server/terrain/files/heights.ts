import type { FileSettings } from '../../contract/scenario/terrain.js';
import { M_PER_FOOT } from '../../contract/units.js';
import { DEEPEST_SEA_M, HIGHEST_GROUND_M, LOWEST_GROUND_M, type Tally } from '../elevation-source.js';

export const M_PER_UNIT: Record<NonNullable<FileSettings['heightUnit']>, number> = {
  m: 1,
  ft: M_PER_FOOT,
  'us-ft': 1200 / 3937,
  dm: 0.1,
  cm: 0.01,
  mm: 0.001,
};

const UNIT_SPELLINGS: [RegExp, keyof typeof M_PER_UNIT][] = [
  [/^(m|met(er|re)s?|masl|mamsl|m\W*a\W*s\W*l\W*)$/, 'm'],
  [/^(us\W?(survey\W?)?(ft|foot|feet)|(ft|foot|feet)\W?us|survey\W?(foot|feet))$/, 'us-ft'],
  [/^(ft|foot|feet|international\W(foot|feet))$/, 'ft'],
  [/^(dm|decimet(er|re)s?)$/, 'dm'],
  [/^(cm|centimet(er|re)s?)$/, 'cm'],
  [/^(mm|millimet(er|re)s?)$/, 'mm'],
];

export function metresPerUnitNamed(text: string): number | undefined {
  const unit = UNIT_SPELLINGS.find(([pattern]) => pattern.test(text.trim().toLowerCase().replaceAll('_', ' ')))?.[1];
  return unit && M_PER_UNIT[unit];
}

/** How a stored value becomes a height. */
export interface HeightRule {
  noData: number[];
  scaleM: number;
  offsetM: number;
}

/** For a format that holds metres, and has nothing more to say. */
export function ruleOfSettings({ noData, heightUnit = 'm', offsetM = 0 }: FileSettings): HeightRule {
  return { noData: noData === undefined ? [] : [noData], scaleM: M_PER_UNIT[heightUnit], offsetM };
}

/** Values that mean "unknown" in many files that do not say so. Scaled, they could pass for ground. */
function isCustomaryVoid(value: number): boolean {
  return value === -32768 || value === -32767 || value === -9999 || value === 32767 || value === 65535;
}

function areAllLand(heightsM: Float32Array): boolean {
  for (let i = 0; i < heightsM.length; i++) if (!(heightsM[i] >= 0 && heightsM[i] < HIGHEST_GROUND_M)) return false;
  return true;
}

/** Takes every `stride`-th value from `first`. A bad height becomes NaN here, once. */
export function toHeights(
  values: ArrayLike<number>,
  { noData, scaleM, offsetM }: HeightRule,
  tally: Tally,
  heightsM: Float32Array,
  first = 0,
  stride = 1,
): void {
  const isInMetres = scaleM === 1 && offsetM === 0 && !noData.some((value) => value >= 0 && value <= HIGHEST_GROUND_M);
  // Most stretches of most files need only be copied, which a typed array does many times faster.
  if (isInMetres && stride === 1 && ArrayBuffer.isView(values)) {
    heightsM.set((values as Float32Array).subarray(first, first + heightsM.length));
    if (areAllLand(heightsM)) return;
  }
  const [voidA, voidB] = [noData[0] ?? Number.NaN, noData[1] ?? Number.NaN];
  for (let i = 0, at = first; i < heightsM.length; i++, at += stride) {
    const value = values[at];
    const heightM = value * scaleM + offsetM;
    if (value === voidA || value === voidB || ((value < -9998 || value > 32766) && isCustomaryVoid(value))) {
      heightsM[i] = Number.NaN;
    } else if (heightM >= LOWEST_GROUND_M && heightM <= HIGHEST_GROUND_M) {
      heightsM[i] = heightM;
      if (heightM < 0) tally.belowSea++;
    } else {
      heightsM[i] = Number.NaN;
      if (heightM < 0 && heightM >= DEEPEST_SEA_M) tally.deep++;
      else if (Math.abs(value) < 1e30) tally.impossible++;
    }
  }
}
