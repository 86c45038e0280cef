import { modelOf } from '../coupling/study-model.js';
import { ADVICE_TASKS } from './advice/advice.js';
import { DEPLOYMENT_TASKS } from './deployment/simulation.js';
import { ASSESS_TASK } from './stations/assess.js';
import type { Task, TaskMessage } from './threads.js';
import { CONTOUR_TASK } from './zones/features.js';
import { SWEEP_TASK } from './zones/sweeper.js';

/** All the work that a thread can be given. */
const TASKS: Task<never, unknown>[] = [
  ASSESS_TASK,
  SWEEP_TASK,
  CONTOUR_TASK,
  ...[ADVICE_TASKS, DEPLOYMENT_TASKS].flatMap(Object.values),
];

/** The entry point of a worker thread. */
export default function runTask({ name, spec, input }: TaskMessage): unknown {
  return TASKS.find((task) => task.name === name)?.run(modelOf(spec), input as never);
}
