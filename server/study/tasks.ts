import { modelOf } from '../coupling/study-model.js';
import { DEPLOYMENT_TASKS } from './deployment/simulation.js';
import { ASSESS_TASK } from './stations/assess.js';
import type { Task, TaskMessage } from './threads.js';
import { CONTOUR_TASK } from './zones/features.js';
import { SWEEP_TASK } from './zones/sweeper.js';

/** All the work that a thread can be given, but for advice. That takes longer to load than all of this, and few runs need it. */
const TASKS: Task<never, unknown>[] = [ASSESS_TASK, SWEEP_TASK, CONTOUR_TASK, ...Object.values(DEPLOYMENT_TASKS)];

/** The entry point of a worker thread. */
export default async function runTask({ name, spec, input }: TaskMessage): Promise<unknown> {
  const isNamed = (task: { name: string }): boolean => task.name === name;
  const task = TASKS.find(isNamed) ?? Object.values((await import('./advice/advice.js')).ADVICE_TASKS).find(isNamed);
  return task?.run(modelOf(spec), input as never);
}
