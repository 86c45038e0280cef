import { type ChildProcess, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { InputError } from '../contract/errors.js';
import type { Supervision } from '../contract/progress.js';
import type { Order, Reply } from './protocol.js';

export interface ProcessOptions {
  /** A built module that calls `offerTasks`. */
  entry: string;
  /** Yields the cores to other work. */
  background?: boolean;
  /** How long a cancelled task has to stop by itself, which keeps its caches, before the process is killed. */
  graceMs?: number;
  onSpawn?: (pid: number | undefined) => void;
}

const KEPT_STDERR_CHARACTERS = 4000;

/** A child process that does one task at a time. A process, unlike a thread, can run out of memory alone. */
export class TaskProcess {
  /** Settles once the process has gone. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private onReply: ((reply: Reply) => void) | undefined;
  private stderr = '';
  private killed = false;

  constructor(private readonly options: ProcessOptions) {
    this.child = fork(options.entry, {
      serialization: 'advanced',
      stdio: ['pipe', 'ignore', 'pipe', 'ipc'],
      execArgv: [],
    });
    this.child.on('message', (reply: Reply) => this.onReply?.(reply));
    this.child.stderr?.on('data', (text) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR_CHARACTERS);
    });
    this.ended = new Promise<string>((resolve) => {
      this.child.on('close', (status, signal) => resolve(signal ?? `status ${status}`));
      this.child.on('error', (error) => resolve(error.message));
    }).then((how) => {
      this.kill();
      const message = `The process that was computing ended unexpectedly (${how}), perhaps for want of memory. Try again, or make the study smaller`;
      this.onReply?.({ kind: 'fault', message, code: 'PROCESS_ENDED', stack: this.stderr || message });
    });
    if (options.background && this.child.pid) lowerPriority(this.child.pid);
    options.onSpawn?.(this.child.pid);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  get usable(): boolean {
    return !this.killed;
  }

  /** Settles when the process is free again, or has gone. */
  run(task: string, input: unknown, { signal, onProgress }: Supervision): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let deadline: NodeJS.Timeout | undefined;
      const cancel = (): void => {
        this.send({ kind: 'cancel' });
        if (this.options.graceMs) deadline = setTimeout(() => this.kill(), this.options.graceMs);
        else this.kill();
      };
      this.onReply = (reply) => {
        if (reply.kind === 'progress') return onProgress?.(reply.progress);
        this.onReply = undefined;
        clearTimeout(deadline);
        signal?.removeEventListener('abort', cancel);
        if (signal?.aborted) return reject(signal.reason);
        if (reply.kind === 'value') return resolve(reply.value);
        if (reply.kind === 'refusal') return reject(new InputError(reply.problems));
        this.kill(); // after a fault, nothing that it has cached is trusted
        reject(Object.assign(new Error(reply.message), { code: reply.code, stack: reply.stack }));
      };
      signal?.addEventListener('abort', cancel, { once: true });
      this.send({ kind: 'start', task, input });
    });
  }

  kill(): void {
    this.killed = true;
    this.child.kill('SIGKILL');
  }

  private send(order: Order): void {
    this.child.send(order, (error) => error && this.kill());
  }
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // Refused where this process is lower still, and then so is the child.
  }
}
