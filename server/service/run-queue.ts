import type { Logger } from 'pino';
import type { Draft } from '../contract/api/index.js';
import type { Run } from '../contract/api/runs.js';
import type { Progress } from '../contract/progress.js';
import type { ProcessPools } from './compute/process-pools.js';
import { SERVICE_LIMITS } from './limits.js';
import { describeError, Refusal } from './refusal.js';
import { discardScratch, publish, runFolder, scratchPath } from './store/data-folder.js';
import { matchRunFolders } from './store/run-folders.js';
import type { Ending, RunStore } from './store/runs.js';

interface Job {
  cancellation: AbortController;
  progress: Progress | null;
  ended: Promise<void>;
}

/** A run that the server has died under this often may be what kills it. */
const MAX_ATTEMPTS = 2;

function ending(status: Run['status'], details: Partial<Ending> = {}): Ending {
  return { status, finishedAt: new Date().toISOString(), problems: [], outcome: null, ...details };
}

/** Takes each run from "queued" to its end, through restarts of the server. */
export class RunQueue {
  private readonly jobs = new Map<string, Job>();
  /** Endings that a full disk kept out of the database. They still show, so that no run seems to go on for ever. */
  private readonly unrecorded = new Map<string, Ending>();
  private closed = false;

  constructor(
    private readonly store: RunStore,
    private readonly processPools: ProcessPools,
    private readonly dataDir: string,
    private readonly log: Logger,
  ) {}

  /** Takes up what an earlier server left unfinished. */
  async resume(): Promise<void> {
    for (const path of await matchRunFolders(this.dataDir, this.store.finishedIds()))
      this.log.warn({ path }, 'set aside a run that the database does not know');
    for (const { id, attempts } of this.store.unfinished()) {
      if (attempts < MAX_ATTEMPTS) {
        this.takeUp(id);
      } else {
        const message = 'The server stopped twice during this run, so it was not taken up again. Start it anew';
        this.record(id, ending('failed', { problems: [{ place: 'server', message }] }));
      }
    }
  }

  start(studyId: string, scenario: Draft, name: string | null = null): Run {
    if (this.jobs.size >= SERVICE_LIMITS.queuedRuns) {
      throw new Refusal(429, `The limit for queued runs is ${SERVICE_LIMITS.queuedRuns}. Wait for one, or cancel one`);
    }
    const id = this.store.create(studyId, scenario, name);
    this.enqueue(id);
    return this.read(id);
  }

  read(id: string): Run {
    return this.present(this.store.read(id));
  }

  ofStudy(studyId: string, limit?: number): Run[] {
    return this.store.ofStudy(studyId, limit).map((run) => this.present(run));
  }

  async wait(id: string): Promise<void> {
    await this.jobs.get(id)?.ended;
  }

  /** Returns once the run's process has gone. */
  async cancel(id: string): Promise<void> {
    const job = this.jobs.get(id);
    job?.cancellation.abort();
    await job?.ended;
  }

  /** Stops all work, and leaves it for the next server. */
  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.jobs.keys()].map((id) => this.cancel(id)));
    this.store.requeueRunning();
  }

  private present(run: Run): Run {
    return { ...run, progress: this.jobs.get(run.id)?.progress ?? null, ...this.unrecorded.get(run.id) };
  }

  /** A full disk fails the run, but not the server, which is needed to delete studies. */
  private takeUp(id: string): void {
    try {
      this.store.markQueued(id);
      this.enqueue(id);
    } catch (error) {
      this.record(id, ending('failed', { problems: describeError(error, this.dataDir).problems }));
    }
  }

  private enqueue(id: string): void {
    const job: Job = { cancellation: new AbortController(), progress: null, ended: Promise.resolve() };
    this.jobs.set(id, job);
    job.ended = this.execute(id, job).finally(() => this.jobs.delete(id));
  }

  private async execute(id: string, job: Job): Promise<void> {
    const { signal } = job.cancellation;
    const folder = scratchPath(this.dataDir);
    try {
      // The scenario stays on disk while the run waits.
      const begin = (): { scenario: Draft; folder: string } => {
        this.store.markRunning(id);
        return { scenario: this.store.scenario(id), folder };
      };
      const onProgress = (progress: Progress): void => {
        job.progress = progress;
      };
      const affinity = this.store.read(id).studyId;
      const outcome = await this.processPools.run('run', begin, { signal, onProgress, affinity });
      await publish(folder, runFolder(this.dataDir, id));
      this.record(id, ending('done', { outcome }));
    } catch (error) {
      await discardScratch(folder).catch((err) => this.log.warn({ err }, 'scratch files left'));
      if (this.closed) return;
      if (signal.aborted) return this.record(id, ending('cancelled'));
      const { status, problems } = describeError(error, this.dataDir);
      if (status >= 500) this.log.error({ err: error, run: id }, 'run failed');
      this.record(id, ending('failed', { problems }));
    }
  }

  private record(id: string, end: Ending): void {
    try {
      this.store.end(id, end);
    } catch (error) {
      this.log.error({ err: error, run: id }, 'run not recorded');
      this.unrecorded.set(id, ending('failed', { problems: describeError(error, this.dataDir).problems }));
    }
    this.log.info({ run: id, status: end.status }, 'run ended');
  }
}
