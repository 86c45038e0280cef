import { setTimeout } from 'node:timers/promises';
import { expect, it } from 'vitest';
import type { StudyModel } from '../../server/coupling/study-model.js';
import { Threads, task } from '../../server/study/threads.js';

const context = { model: { spec: {} } as StudyModel, supervision: {} };

it('takes the newest job first, and keeps each job’s outcomes in order', async () => {
  const threads = new Threads(1);
  const taken: string[] = [];
  const note = task('note', (_, input: string) => {
    taken.push(input);
    return input.toUpperCase();
  });
  const outcomes = await Promise.all([
    threads.runAll(note, ['a', 'b'], 'First', context),
    threads.runAll(note, ['x', 'y'], 'Second', context),
  ]);
  expect(taken.join('')).toBe('xyab');
  expect(outcomes.flat().join('')).toBe('ABXY');
});

it('fails a job that fails on a worker, though its own share goes well', async () => {
  const threads = new Threads(2);
  const unlisted = task('unlisted', () => setTimeout(20));
  await expect(threads.runAll(unlisted, Array(10_000).fill(0), 'Waiting', context)).rejects.toThrow(
    'A worker thread failed, and nothing was written: there is no task "unlisted"',
  );
  await threads.close();
});
