import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { messageOf } from '../contract/errors.js';
import type { Supervision } from '../contract/progress.js';
import type { ModelSpec, StudyModel } from '../coupling/study-model.js';
import { packagePath } from '../package-info.js';

/** Work for a thread, which `tasks.ts` must list. Its input and its outcome are plain data. */
export interface Task<Input, Outcome> {
  name: string;
  run(model: StudyModel, input: Input): Outcome | Promise<Outcome>;
}

export function task<Input, Outcome>(name: string, run: Task<Input, Outcome>['run']): Task<Input, Outcome> {
  return { name, run };
}

export interface TaskMessage {
  name: string;
  spec: ModelSpec;
  input: unknown;
}

/** From `from` up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

export function rangesOf(count: number, size: number): Range[] {
  return Array.from({ length: Math.ceil(count / size) }, (_, i) => ({
    from: i * size,
    to: Math.min(count, (i + 1) * size),
  }));
}

/** Lets work that has just been started reach the threads, and then computes on this one while they do. */
export async function meanwhile<Value>(compute: () => Value | Promise<Value>): Promise<Value> {
  await setImmediate();
  return compute();
}

/** Tasks in flight for each thread: one running, and one waiting so that the thread never idles. */
const TASKS_PER_THREAD = 2;

/** Paths make many short-lived objects, which a larger nursery clears less often. */
const YOUNG_HEAP_MB = 64;

/** Runs tasks on worker threads, or on the calling thread if there is to be only one. */
export class Threads {
  private pool: Piscina | undefined;

  constructor(readonly count: number) {}

  /** Starts the workers, so that they can load while the caller does something else. */
  warmUp(): void {
    if (this.count === 1 || this.pool) return;
    // The workers load this file too, and have no use for a pool.
    const Pool: typeof Piscina = createRequire(import.meta.url)('piscina');
    this.pool = new Pool({
      filename: pathToFileURL(packagePath('dist', 'server', 'study', 'tasks.js')).href,
      minThreads: this.count,
      maxThreads: this.count,
      concurrentTasksPerWorker: TASKS_PER_THREAD,
      // The program's own flags, such as --input-type, are not meant for the workers.
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
    });
    // A worker's death also fails its tasks, and is reported there.
    this.pool.on('error', () => undefined);
  }

  private async runOne<Input, Outcome>(
    task: Task<Input, Outcome>,
    model: StudyModel,
    input: Input,
    isAlone: boolean,
  ): Promise<Outcome> {
    if (!isAlone) this.warmUp();
    if (isAlone || !this.pool) {
      await setImmediate(); // lets a cancel in
      return task.run(model, input);
    }
    const message: TaskMessage = { name: task.name, spec: model.spec, input };
    return this.pool.run(message).catch((cause: unknown) => {
      throw new Error(`A worker thread failed, and nothing was written: ${messageOf(cause)}`, { cause });
    });
  }

  /** The outcomes, in the order of the inputs. After a failure or a cancel, no further task starts. */
  async runAll<Input, Outcome>(
    task: Task<Input, Outcome>,
    inputs: readonly Input[],
    stage: string,
    { model, supervision: { onProgress, signal } }: { model: StudyModel; supervision: Supervision },
  ): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let next = 0;
    let done = 0;
    const work = async (): Promise<void> => {
      try {
        while (next < inputs.length) {
          signal?.throwIfAborted();
          const index = next++;
          outcomes[index] = await this.runOne(task, model, inputs[index], inputs.length === 1);
          onProgress?.({ stage, done: ++done, total: inputs.length });
        }
      } finally {
        next = inputs.length;
      }
    };
    const lanes = await Promise.allSettled(
      Array.from({ length: this.count === 1 ? 1 : this.count * TASKS_PER_THREAD }, work),
    );
    const failed = lanes.find((lane) => lane.status === 'rejected');
    if (failed) throw failed.reason;
    return outcomes;
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }
}
