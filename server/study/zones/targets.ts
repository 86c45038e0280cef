import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { toDb } from '../../contract/units.js';
import type { ModelSpec } from '../../coupling/study-model.js';
import { patternOf, worstAimedGainDbi } from '../../radio/ground-antenna.js';
import type { Radar } from '../../radio/radar.js';

/** One pass marks this many zones at most: one to a bit. */
export const MAX_TARGETS = 16;

/** A zone to be drawn: a class, and the I/N that it must not exceed, at every position or at each. */
export interface Target {
  transmitter: TransmitterClass;
  limitDb: number | readonly number[];
}

/** A class is always co-channel, so it loses only what is wider than the IF. */
export function classRejectionDb({ bandwidthMhz }: TransmitterClass, radar: Radar): number {
  return Math.max(0, toDb(bandwidthMhz / radar.figures.ifBandwidthMhz));
}

/** The gain of a class, aimed as badly as it may be, along paths that leave it between two elevations. */
export function classGainOf(
  { antenna, pointing }: TransmitterClass,
  spec: Pick<ModelSpec, 'patterns' | 'uncertainty'>,
): (lowDeg: number, highDeg: number) => number {
  const pattern = patternOf(antenna, spec.patterns);
  const rule = { ...pointing, aimErrorDeg: spec.uncertainty.aimDeg };
  return (lowDeg, highDeg) => worstAimedGainDbi(pattern, rule, lowDeg, highDeg);
}
