import { createCipheriv, createHash } from 'node:crypto';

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

export function drawAmong(random: Random, choices: readonly number[]): number {
  return choices[Math.floor(choices.length * random())];
}
