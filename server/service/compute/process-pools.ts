import type { Logger } from 'pino';
import { packagePath } from '../../package-info.js';
import { type Lazy, type TaskOptions, TaskPool } from '../../processes/task-pool.js';
import { SERVICE_LIMITS } from '../limits.js';
import { Refusal } from '../refusal.js';
import type { Confinement } from './confinement.js';
import type { tasks } from './tasks.js';

type Tasks = typeof tasks;
type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];

/** Each lane has its own processes, so that quick work never waits behind slow work. */
const LANES = {
  checks: { size: 2 },
  advice: { size: 2 },
  firmness: { size: 1, background: true },
  files: { size: 2 },
  airports: { size: 1 },
  runs: { size: 2, graceMs: 0, background: true },
};

/** Browsers abandon requests all the time, and a process that is killed for one has to warm up again. */
const GRACE_MS = 10_000;

const LANE_OF: Record<keyof Tasks, keyof typeof LANES> = {
  check: 'checks',
  explain: 'checks',
  linkProfile: 'checks',
  admit: 'checks',
  advice: 'advice',
  remedies: 'advice',
  linkRemedies: 'advice',
  finding: 'advice',
  firmness: 'firmness',
  closeApplication: 'advice',
  exportRun: 'advice',
  compareRuns: 'advice',
  exportComparison: 'advice',
  previewStations: 'files',
  packScenario: 'files',
  terrainLayer: 'files',
  terrainTile: 'files',
  layerFeatures: 'files',
  searchTowns: 'airports',
  worldMap: 'files',
  searchAirports: 'airports',
  starterScenario: 'airports',
  runwayData: 'airports',
  forgetRunwayData: 'airports',
  publishedAirports: 'files',
  publishedScenario: 'files',
  keepRunwayData: 'files',
  run: 'runs',
};

/** A process that has worked on this ground has it in memory. */
function groundOf(input: object): string {
  const { scenario, definition } = Object(input);
  return JSON.stringify((scenario ?? definition)?.terrain) ?? '';
}

/** The server's child processes. */
export class ProcessPools {
  private readonly pools: Record<string, TaskPool<Tasks>> = {};

  constructor(
    private readonly confinement: Confinement,
    log: Logger,
  ) {
    const entry = packagePath('dist', 'server', 'service', 'compute', 'child.js');
    for (const [lane, options] of Object.entries(LANES)) {
      const onSpawn = (childPid: number | undefined): void => log.info({ lane, childPid }, 'process started');
      this.pools[lane] = new TaskPool({ graceMs: GRACE_MS, ...options, entry, onSpawn });
    }
  }

  async run<Name extends keyof Tasks>(
    task: Name,
    input: Lazy<Omit<Input<Name>, 'confinement'>>,
    options: TaskOptions,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const pool = this.pools[LANE_OF[task]];
    if (pool.waiting >= SERVICE_LIMITS.waitingRequests) {
      throw new Refusal(429, `The limit for waiting requests is ${SERVICE_LIMITS.waitingRequests}. Try again shortly`);
    }
    const confined = (): Input<Name> =>
      ({ ...(typeof input === 'function' ? input() : input), confinement: this.confinement }) as unknown as Input<Name>;
    return pool.run(task, confined, { affinity: groundOf(input), ...options });
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
  }
}
