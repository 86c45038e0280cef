import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import type { Directions } from './angles.js';
import { azimuthGapDeg, leastAngleDeg, oneDirection } from './angles.js';
import { type DishKind, dishPattern } from './dish-patterns.js';
import { measuredPattern } from './measured-antenna.js';
import type { MeasuredPattern } from './pattern.js';
import { isotropicPattern, type Pattern } from './pattern.js';
import { type ArrayLayout, steeredArrayPattern } from './steered-array.js';

export interface AntennaKind {
  pattern: 'isotropic' | DishKind | 'm2101' | 'measured';
  gainDbi?: number;
  file?: string;
  array?: ArrayLayout;
}

/** The patterns that were read from files, by the name that antennas give. */
export type PatternFiles = ReadonlyMap<string, MeasuredPattern>;

const builtFromFiles = new WeakMap<MeasuredPattern, Map<number, Pattern>>();

/** A register or a deployment has thousands of dishes, of a few kinds. */
const dishes = new Map<number, Partial<Record<DishKind, Pattern>>>();
const MOST_KEPT_GAINS = 1000;

function dishOf(kind: DishKind, peakGainDbi: number): Pattern {
  if (dishes.size > MOST_KEPT_GAINS) dishes.clear();
  const ofGain = dishes.get(peakGainDbi) ?? {};
  if (!ofGain[kind]) dishes.set(peakGainDbi, ofGain);
  ofGain[kind] ??= dishPattern(kind, peakGainDbi);
  return ofGain[kind];
}

/** The antenna must have been checked: its file read, and its gain known. */
export function patternOf({ pattern, gainDbi, file, array }: AntennaKind, files: PatternFiles): Pattern {
  if (pattern === 'm2101') return steeredArrayPattern(array, gainDbi);
  const measured = files.get(file ?? '');
  const peakGainDbi = gainDbi ?? measured?.peakGainDbi ?? null;
  if (peakGainDbi === null) throw new Error(`An antenna with the pattern ${pattern} has no gain`);
  if (pattern === 'isotropic') return isotropicPattern(peakGainDbi);
  if (pattern !== 'measured') return dishOf(pattern, peakGainDbi);
  if (!measured) throw new Error(`The pattern ${file} was not read`);
  const byGain = builtFromFiles.get(measured) ?? new Map<number, Pattern>();
  const built = byGain.get(peakGainDbi) ?? measuredPattern(measured, peakGainDbi);
  builtFromFiles.set(measured, byGain.set(peakGainDbi, built));
  return built;
}

/** Where an antenna's axis may point. An angle that is not known may be any. */
export function aimOf({ azimuthDeg, elevationDeg }: { azimuthDeg?: number; elevationDeg?: number }): Directions {
  return {
    azimuthDeg: azimuthDeg ?? 0,
    spreadDeg: azimuthDeg === undefined ? 180 : 0,
    lowDeg: elevationDeg ?? -90,
    highDeg: elevationDeg ?? 90,
  };
}

/** A pattern's bound, where its axis may also be up to `errorDeg` from any of the aims given. */
function misaimedBoundDbi(
  pattern: Pattern,
  paths: Directions,
  lowDeg: number,
  highDeg: number,
  errorDeg: number,
): number {
  if (errorDeg === 0) return pattern.gainBoundDbi(paths, lowDeg, highDeg);
  if (pattern.offAxisBoundDbi)
    return pattern.offAxisBoundDbi(Math.max(0, leastAngleDeg(azimuthGapDeg(paths), paths, lowDeg, highDeg) - errorDeg));
  const cosine = Math.cos(Math.min(89.9, Math.max(-lowDeg, highDeg) + errorDeg) * RAD_PER_DEG);
  const spreadDeg = Math.min(180, paths.spreadDeg + errorDeg / cosine);
  return pattern.gainBoundDbi(
    { ...paths, spreadDeg },
    Math.max(-90, lowDeg - errorDeg),
    Math.min(90, highDeg + errorDeg),
  );
}

/** A pattern on a mast. Where its aim is a range, each path meets the worst aim in it. */
export class GroundAntenna {
  constructor(
    readonly pattern: Pattern,
    private readonly aim: Directions,
    private readonly aimErrorDeg = 0,
  ) {}

  gainDbi(azimuthDeg: number, elevationDeg: number): number {
    const { aim } = this;
    if (this.aimErrorDeg > 0 || aim.spreadDeg > 0 || aim.lowDeg < aim.highDeg)
      return this.gainBoundDbi(oneDirection(azimuthDeg, elevationDeg));
    return this.pattern.gainDbi(wrapDeg(azimuthDeg - aim.azimuthDeg), aim.lowDeg, elevationDeg);
  }

  gainBoundDbi({ azimuthDeg, spreadDeg, lowDeg, highDeg }: Directions): number {
    const { aim } = this;
    const offAxis = { azimuthDeg: azimuthDeg - aim.azimuthDeg, spreadDeg: spreadDeg + aim.spreadDeg, lowDeg, highDeg };
    return misaimedBoundDbi(this.pattern, offAxis, aim.lowDeg, aim.highDeg, this.aimErrorDeg);
  }
}

/** The freedom that a class of transmitters has in aiming. */
export interface PointingRule {
  minElevationDeg: number;
  maxElevationDeg: number;
  avoidAzimuthDeg: number;
  aimErrorDeg?: number;
}

/** The gain of an antenna aimed as badly as its rule allows, along a path that leaves it between two elevations. */
export function worstAimedGainDbi(pattern: Pattern, rule: PointingRule, lowDeg: number, highDeg = lowDeg): number {
  const paths = { azimuthDeg: 180, spreadDeg: 180 - rule.avoidAzimuthDeg, lowDeg, highDeg };
  return misaimedBoundDbi(pattern, paths, rule.minElevationDeg, rule.maxElevationDeg, rule.aimErrorDeg ?? 0);
}
