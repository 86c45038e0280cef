import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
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

/** One task for many inputs. Every thread is given them all, and takes the next that none has taken. */
export interface Job {
  name: string;
  spec: ModelSpec;
  inputs: readonly unknown[];
  /** Shared: the index of the next input. */
  next: Int32Array;
  replies: MessagePort;
}

export type Reply<Outcome = unknown> = { index: number; outcome: Outcome } | { failure: string };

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

/** Paths make many short-lived objects, which a larger nursery clears less often. */
const YOUNG_HEAP_MB = 64;

/**
 * Runs tasks on the calling thread and on workers, `count` in all. The caller takes its share, since each worker has to
 * load and compile the code anew, and so no work ever waits for a worker to start. Of several jobs, the workers take the
 * oldest and the caller the newest, so that few of them are compiled twice.
 */
export class Threads {
  private readonly workers = new Set<Worker>();
  /** The counters of the jobs that may have inputs left, the newest last. */
  private readonly open = new Set<Int32Array>();

  constructor(readonly count: number) {}

  /** Starts the workers, so that they can load while the caller does something else. */
  warmUp(): void {
    while (this.workers.size < this.count - 1) {
      const worker = new Worker(packagePath('dist', 'server', 'study', 'tasks.js'), {
        // The program's own flags, such as --input-type, are not meant for the workers.
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
      });
      // A worker's death also fails its jobs, and is reported there.
      const forget = (): void => void this.workers.delete(worker);
      worker.setMaxListeners(0).on('error', forget).on('exit', forget).unref();
      this.workers.add(worker);
    }
  }

  /** Gives a job to the workers. Returns what stops listening to them. */
  private share<Outcome>(job: Omit<Job, 'replies'>, onReply: (reply: Reply<Outcome>) => void): () => void {
    this.warmUp();
    const onError = (error: unknown): void => onReply({ failure: messageOf(error) });
    const onExit = (): void => onReply({ failure: 'it was stopped' });
    const listening: [Worker, MessagePort][] = [];
    for (const worker of [...this.workers].slice(0, job.inputs.length - 1)) {
      if (Atomics.load(job.next, 0) >= job.inputs.length) break;
      const { port1, port2 } = new MessageChannel();
      worker.postMessage({ ...job, replies: port2 } satisfies Job, [port2]);
      listening.push([worker.on('error', onError).on('exit', onExit), port1.on('message', onReply)]);
    }
    return () => {
      for (const [worker, port] of listening) {
        worker.off('error', onError).off('exit', onExit);
        port.close();
      }
    };
  }

  /** The outcomes, in the order of the inputs. After a failure or a cancel, no further task starts. */
  async runAll<Input, Outcome>(
    task: Task<Input, Outcome>,
    inputs: readonly Input[],
    stage: string,
    { model, supervision: { onProgress, signal } }: { model: StudyModel; supervision: Supervision },
  ): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    const replies: Reply<Outcome>[] = [];
    const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const arrivals = new EventEmitter();
    const onReply = (reply: Reply<Outcome>): void => {
      replies.push(reply);
      arrivals.emit('reply');
    };
    const stop = inputs.length > 1 ? this.share({ name: task.name, spec: model.spec, inputs, next }, onReply) : null;
    this.open.add(next);
    try {
      for (let done = 0; done < inputs.length; ) {
        await setImmediate(); // lets replies, a cancel and the caller's other work in
        signal?.throwIfAborted();
        if (replies.every((reply) => 'outcome' in reply) && [...this.open].at(-1) === next) {
          const index = Atomics.add(next, 0, 1);
          if (index < inputs.length) replies.push({ index, outcome: await task.run(model, inputs[index]) });
          else this.open.delete(next);
        }
        if (replies.length === 0 && !this.open.has(next)) await once(arrivals, 'reply');
        for (const reply of replies.splice(0)) {
          if ('failure' in reply) throw new Error(`A worker thread failed, and nothing was written: ${reply.failure}`);
          outcomes[reply.index] = reply.outcome;
          done++;
          onProgress?.({ stage, done, total: inputs.length });
        }
      }
      return outcomes;
    } finally {
      Atomics.store(next, 0, inputs.length);
      this.open.delete(next);
      stop?.();
    }
  }

  async close(): Promise<void> {
    const workers = [...this.workers];
    this.workers.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
