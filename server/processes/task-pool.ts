import type { Supervision } from '../contract/progress.js';
import type { Tasks } from './protocol.js';
import { type ProcessOptions, TaskProcess } from './task-process.js';

export interface TaskOptions extends Supervision {
  /** Tasks with the same affinity profit from each other's caches, so they go to the same process where they can. */
  affinity?: string;
  /** Of those, the process that suits it best, if that is still there. */
  pid?: number;
}

export type Lazy<Value> = Value | (() => Value);

interface Slot {
  process?: TaskProcess;
  affinity?: string;
  busy: boolean;
  retirement?: NodeJS.Timeout;
}

interface Waiter {
  affinity?: string;
  pid?: number;
  /** While true, it would sooner wait for a warm process than start on a cold one. */
  patient: boolean;
  take: (slot: Slot) => void;
  fail: (reason: unknown) => void;
}

const PATIENCE_MS = 400;
const IDLE_LIFE_MS = 20 * 60_000;

/** Up to `size` processes, started on demand and kept warm between tasks. */
export class TaskPool<Offered extends Tasks> {
  private readonly slots: Slot[];
  private readonly waiters = new Set<Waiter>();
  private readonly closing = new AbortController();

  constructor(private readonly options: ProcessOptions & { size: number }) {
    this.slots = Array.from({ length: options.size }, () => ({ busy: false }));
  }

  get waiting(): number {
    return this.waiters.size;
  }

  /** An input that is a function is called when the task's turn has come. */
  async run<Name extends keyof Offered & string>(
    task: Name,
    input: Lazy<Parameters<Offered[Name]>[0]>,
    options: TaskOptions = {},
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    const slot = await this.acquire(options);
    try {
      this.closing.signal.throwIfAborted();
      options.signal?.throwIfAborted();
      const data = typeof input === 'function' ? (input as () => unknown)() : input;
      if (!slot.process?.usable) slot.process = new TaskProcess(this.options);
      return (await slot.process.run(task, data, options)) as Awaited<ReturnType<Offered[Name]>>;
    } finally {
      slot.busy = false;
      slot.retirement = setTimeout(() => slot.process?.kill(), IDLE_LIFE_MS).unref();
      this.dispatch();
    }
  }

  async close(): Promise<void> {
    this.closing.abort(new Error('The program is stopping'));
    for (const waiter of this.waiters) waiter.fail(this.closing.signal.reason);
    for (const { process } of this.slots) process?.kill();
    await Promise.all(this.slots.map(({ process }) => process?.ended));
  }

  private acquire({ affinity, pid, signal }: TaskOptions): Promise<Slot> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => {
        this.waiters.delete(waiter);
        clearTimeout(patience);
        signal?.removeEventListener('abort', abandon);
      };
      const waiter: Waiter = {
        affinity,
        pid,
        patient: affinity !== undefined,
        take: (slot) => {
          leave();
          resolve(slot);
        },
        fail: (reason) => {
          leave();
          reject(reason);
        },
      };
      const abandon = (): void => waiter.fail(signal?.reason);
      const patience = setTimeout(() => {
        waiter.patient = false;
        this.dispatch();
      }, PATIENCE_MS);
      signal?.addEventListener('abort', abandon);
      this.waiters.add(waiter);
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (const waiter of this.waiters) {
      const slot = this.slotFor(waiter);
      if (!slot) continue;
      clearTimeout(slot.retirement);
      slot.busy = true;
      slot.affinity = waiter.affinity ?? slot.affinity;
      waiter.take(slot);
    }
  }

  private slotFor({ affinity, pid, patient }: Waiter): Slot | undefined {
    const best = this.slots.find(({ process }) => process?.usable && process.pid === pid);
    const warm = best
      ? [best]
      : this.slots.filter((slot) => slot.affinity === affinity && (slot.busy || slot.process?.usable));
    const free = this.slots.filter(({ busy }) => !busy);
    const freeAndWarm = free.find((slot) => warm.includes(slot));
    if (freeAndWarm || (patient && warm.length > 0)) return freeAndWarm;
    return free.find(({ process }) => process?.usable) ?? free[0];
  }
}
