import { Worker } from 'node:worker_threads';
import { InputError, messageOf } from '../contract/errors.js';
import type { Progress } from '../contract/progress.js';
import { packagePath } from '../package-info.js';
import type { Order, Reply, Tasks } from './protocol.js';

const PROGRESS_INTERVAL_MS = 50;

function send(reply: Reply): void {
  process.send?.(reply);
}

function progressSender(): (progress: Progress) => void {
  let last = { stage: '', atMs: 0 };
  return (progress) => {
    if (progress.stage === last.stage && performance.now() - last.atMs < PROGRESS_INTERVAL_MS) return;
    last = { stage: progress.stage, atMs: performance.now() };
    send({ kind: 'progress', progress });
  };
}

function failureOf(error: unknown): Reply {
  if (error instanceof InputError) return { kind: 'refusal', problems: error.problems };
  const { code, stack, cause } = Object(error);
  return { kind: 'fault', message: messageOf(error), code: code ?? cause?.code, stack };
}

/** The child's side of a TaskProcess. */
export function offerTasks(tasks: Tasks): void {
  new Worker(packagePath('dist', 'server', 'processes', 'watchdog.js'));
  // Ctrl-C reaches the whole process group. The parent decides what it means, and this must not look like a crash.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});

  let cancellation = new AbortController();
  process.on('message', async (order: Order) => {
    if (order.kind === 'cancel') return cancellation.abort();
    cancellation = new AbortController();
    try {
      const supervision = { signal: cancellation.signal, onProgress: progressSender() };
      send({ kind: 'value', value: await tasks[order.task](order.input as never, supervision) });
    } catch (error) {
      send(failureOf(error));
    }
  });
}
