import { createCipheriv, createHash } from 'node:crypto';
import { firstWhere } from '../../base/bisect.js';
import type { Distribution, Probability } from '../../contract/result/deployment.js';
import { levelDb } from '../levels.js';

/** What each side of a 95 % interval leaves out. */
const TAIL = 0.025;
const STEPS_PER_UNIT = 1e6;

/** The chance of at most `hits` in `draws`. */
function binomialAtMost(hits: number, draws: number, chance: number): number {
  const logOdds = Math.log(chance) - Math.log1p(-chance);
  let logTerm = draws * Math.log1p(-chance);
  let sum = Math.exp(logTerm);
  for (let k = 1; k <= hits; k++) {
    logTerm += Math.log((draws - k + 1) / k) + logOdds;
    sum += Math.exp(logTerm);
  }
  return sum;
}

/** The highest chance that could well give so few hits, in millionths, rounded up. */
function highestSteps(hits: number, draws: number): number {
  return firstWhere(
    STEPS_PER_UNIT,
    (steps) => steps > 0 && hits < draws && binomialAtMost(hits, draws, steps / STEPS_PER_UNIT) <= TAIL,
  );
}

/** With Clopper and Pearson's interval, which never covers less than its 95 %, even with no hit at all. */
export function probabilityOf(hits: number, draws: number): Probability {
  return {
    estimate: Math.round((STEPS_PER_UNIT * hits) / draws) / STEPS_PER_UNIT,
    low: (STEPS_PER_UNIT - highestSteps(draws - hits, draws)) / STEPS_PER_UNIT,
    high: highestSteps(hits, draws) / STEPS_PER_UNIT,
  };
}

/** The fewest draws that can show a chance to be under a target: then none of them may be a hit. */
export function drawsToShow(target: number): number {
  return Math.ceil(Math.log(TAIL) / Math.log1p(1 / STEPS_PER_UNIT - target));
}

/** Each percentile is the level of a draw: the higher one, where it falls between two. */
export function distributionOf(levelsDb: readonly number[], criterionDb: number): Distribution {
  const sorted = Float64Array.from(levelsDb).sort();
  const percentilesInDb = Array.from({ length: 101 }, (_, percent) => {
    const inDb = sorted[Math.ceil((percent * (sorted.length - 1)) / 100)];
    return inDb === -Infinity ? null : levelDb(inDb);
  });
  return {
    percentilesInDb,
    exceedance: probabilityOf(levelsDb.filter((inDb) => inDb > criterionDb).length, sorted.length),
  };
}

/** Evenly spread, above 0 and below 1. */
export type Random = () => number;

const ZEROS = Buffer.alloc(4096);

/** Each draw has a stream of its own, so that no thread depends on another, and no two draws overlap. */
export function randomFor(seed: number, draw: number): Random {
  const cipher = createCipheriv(
    'aes-256-ctr',
    createHash('sha256').update(`${seed} ${draw}`).digest(),
    ZEROS.subarray(0, 16),
  );
  let bytes = ZEROS;
  let at = ZEROS.length;
  return () => {
    if (at === bytes.length) [bytes, at] = [cipher.update(ZEROS), 0];
    at += 4;
    return (bytes.readUInt32LE(at - 4) + 0.5) / 2 ** 32;
  };
}

export function drawBetween(random: Random, [low, high]: readonly number[]): number {
  return low + (high - low) * random();
}

export function drawAmong<Choice>(random: Random, choices: readonly Choice[]): Choice {
  return choices[Math.floor(choices.length * random())];
}
