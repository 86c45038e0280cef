import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../dist/server/index.js';
import { offerTasks } from '../../dist/server/processes/offer-tasks.js';

offerTasks({
  pid: async () => process.pid,
  refuse: async () => {
    throw new InputError([{ place: 'key', message: 'is wrong' }]);
  },
  wait: async (_input, { signal, onProgress }) => {
    onProgress({ stage: 'Waiting', done: 0, total: 1 });
    await once(signal, 'abort');
  },
  spin: async (_input, { onProgress }) => {
    onProgress({ stage: 'Spinning', done: 0, total: 1 });
    for (const end = Date.now() + 200_000; Date.now() < end; );
  },
  crashThread: () => new Promise(() => new Worker('throw new Error("broken")', { eval: true })),
});
