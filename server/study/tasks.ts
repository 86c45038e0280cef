import { parentPort } from 'node:worker_threads';
import { messageOf } from '../contract/errors.js';
import { modelOf } from '../coupling/study-model.js';
import { DEPLOYMENT_TASKS } from './deployment/simulation.js';
import { ASSESS_TASK } from './stations/assess.js';
import type { Job, Reply, Task } from './threads.js';
import { CONTOUR_TASK } from './zones/features.js';
import { SWEEP_TASK } from './zones/sweeper.js';

/** All the work that a thread can be given, but for advice. That takes longer to load than all of this, and few runs need it. */
const TASKS: Task<never, unknown>[] = [ASSESS_TASK, SWEEP_TASK, CONTOUR_TASK, ...Object.values(DEPLOYMENT_TASKS)];

async function work({ name, spec, inputs, next, replies }: Job): Promise<void> {
  const reply = (message: Reply): void => replies.postMessage(message);
  const isNamed = (task: { name: string }): boolean => task.name === name;
  try {
    const task = TASKS.find(isNamed) ?? Object.values((await import('./advice/advice.js')).ADVICE_TASKS).find(isNamed);
    if (!task) throw new Error(`there is no task "${name}"`);
    for (let index = Atomics.add(next, 0, 1); index < inputs.length; index = Atomics.add(next, 0, 1))
      reply({ index, outcome: await task.run(modelOf(spec), inputs[index] as never) });
  } catch (error) {
    reply({ failure: messageOf(error) });
  }
}

// A worker thread starts here.
parentPort?.on('message', work);
