import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../../../server/contract/errors.js';
import type { Bounds } from '../../../server/geo/bounds.js';
import { scratchDir } from '../../support/cli.js';
import { ground, put } from './make-files.js';

/** Overwrites bytes of a good file, or cuts it short. Each outcome must be possible ground, or a refusal that names it. */
export async function survivesDamage(name: string, good: Uint8Array, bounds: Bounds, numRuns: number, settings = {}) {
  const dir = scratchDir();
  // Headers and directories lie at the two ends.
  const nearEnd = fc.nat(Math.min(500, good.length - 1));
  const place = fc.oneof(
    nearEnd,
    nearEnd.map((at) => good.length - 1 - at),
    fc.nat(good.length - 1),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(0, 1, 127, 128, 255), fc.nat(255))), {
    maxLength: 6,
  });
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(edits, fc.option(place, { freq: 2 }), async (changes, length) => {
    const bytes = new Uint8Array(good.subarray(0, length ?? good.length));
    for (const [at, value] of changes) bytes[at] = value;
    const outcome = await ground(put(dir, { [name]: bytes }), { files: [name], ...settings }, bounds).catch(
      (error: Error) => error,
    );
    outcomes.add(outcome instanceof Error ? 'refused' : 'read');
    if (outcome instanceof InputError) expect(outcome.problems[0].place).toBe(name);
    else if (outcome instanceof Error) throw outcome;
    else expect(outcome.rasters.some(({ heightsM }) => heightsM.some((m) => Math.abs(m) > 20_000))).toBe(false);
  });
  await fc.assert(property, { seed: 1466, numRuns });
  expect(outcomes).toEqual(new Set(['read', 'refused']));
}
