import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Check } from '../../server/contract/api/checks.js';
import { nextCheck } from '../../server/contract/api/next-check.js';
import type { Run } from '../../server/contract/api/runs.js';
import type { StoredStudy } from '../../server/contract/api/studies.js';
import type { Upload } from '../../server/contract/api/uploads.js';
import { namedFiles, renameFiles } from '../../server/contract/scenario/named-files.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import type { Station } from '../../server/contract/scenario/station.js';
import { startServer } from '../support/server.js';

export interface ServiceFigures {
  stations: number;
  /** One client, a warm server, and one station moved to a new place each time. */
  siteCheckMedianMs: number;
  /** The same by 20 clients, each of which asks again as soon as it has its answer, while zones are computed. */
  loadedP95Ms: number;
  loadedMedianMs: number;
  loadedChecks: number;
  errors: number;
}

const QUIET_CHECKS = 30;
const CROWD_CHECKS = 15;
const CLIENTS = 20;
const CHECKS_PER_CLIENT = 10;
const TIME_LIMIT_MS = 240_000;

function percentile(values: number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1] ?? Number.NaN;
}

async function medianMs(timeMs: () => Promise<number>, count: number): Promise<number> {
  const timesMs = [];
  for (let i = 0; i < count; i++) timesMs.push(await timeMs());
  return percentile(timesMs, 50);
}

class Client {
  private readonly deadline = AbortSignal.timeout(TIME_LIMIT_MS);

  constructor(private readonly url: string) {}

  async call<Answer>(path: string, body?: object): Promise<Answer> {
    const isFile = body instanceof Uint8Array;
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': isFile ? 'application/octet-stream' : 'application/json' },
      body: isFile ? body : JSON.stringify(body),
      signal: AbortSignal.any([this.deadline]),
    });
    const { ok, status } = response;
    if (!ok) throw Object.assign(new Error(`${path} answered ${status}: ${await response.text()}`), { status });
    return (await response.json()) as Answer;
  }

  async uploadScenario(file: string): Promise<ScenarioInput> {
    const scenario: ScenarioInput = JSON.parse(readFileSync(file, 'utf8'));
    const uploads = new Map<string, string>();
    for (const { name } of namedFiles(scenario)) {
      const path = `/uploads?name=${encodeURIComponent(basename(name))}`;
      uploads.set(name, (await this.call<Upload>(path, readFileSync(resolve(dirname(file), name)))).file);
    }
    return renameFiles(scenario, ({ name }) => uploads.get(name) ?? name);
  }
}

/** Each call moves the station with the least margin, which is the dearest to assess, 11 m further north, and asks as the workbench does. */
async function siteChecker(
  client: Client,
  scenario: ScenarioInput,
): Promise<{ stations: Station[]; timeMs: () => Promise<number> }> {
  let last: (Check & { scenario: ScenarioInput }) | null = null;
  async function check(next: ScenarioInput): Promise<Check> {
    last = { ...(await nextCheck(next, last, (request) => client.call('/checks', request))), scenario: next };
    return last;
  }
  const { result, stations } = await check(scenario);
  const [{ id }] = result.stations.toSorted((a, b) => (a.marginDb ?? 1e3) - (b.marginDb ?? 1e3));
  let moves = 0;
  async function timeMs(): Promise<number> {
    const northDeg = 1e-4 * ++moves;
    const moved = stations.map((station) =>
      station.id === id ? { ...station, lat: station.lat + northDeg } : station,
    );
    const startMs = performance.now();
    await check({ ...scenario, stations: moved });
    return performance.now() - startMs;
  }
  return { stations, timeMs };
}

/** Keeps one zone job running, each unlike the last so that no cache answers it. Returns a way to stop. */
async function keepZonesRunning(client: Client, scenario: ScenarioInput): Promise<() => Promise<void>> {
  const study = await client.call<StoredStudy>('/studies', { scenario });
  let count = 0;
  async function start(): Promise<Run> {
    const propagation = { ...scenario.propagation, n0: 325 + 0.01 * ++count };
    return client.call(`/studies/${study.id}/runs`, { scenario: { ...scenario, propagation, stations: [] } });
  }
  let run = await start();
  async function poll(): Promise<void> {
    await sleep(100);
    run = await client.call<Run>(`/runs/${run.id}`);
    if (run.status === 'failed') throw new Error(`The zone job failed: ${JSON.stringify(run.problems)}`);
    if (run.status === 'done') run = await start();
  }
  while (!run.progress) await poll();
  let stopped = false;
  const polling = (async () => {
    while (!stopped) await poll();
  })();
  polling.catch(() => {}); // thrown by the function below
  return () => {
    stopped = true;
    return polling;
  };
}

/** The median time of a site check in milliseconds, with nothing else going on, for a scenario with many stations. */
export async function measureSiteCheck(scenarioFile: string): Promise<number> {
  const server = await startServer({ demonstration: false });
  try {
    const client = new Client(server.url);
    return await medianMs((await siteChecker(client, await client.uploadScenario(scenarioFile))).timeMs, CROWD_CHECKS);
  } finally {
    await server.stop();
  }
}

/** Times site checks through the API, on loopback. The scenario needs stations, zones, and terrain in files or flat. */
export async function measureService(scenarioFile: string): Promise<ServiceFigures> {
  const server = await startServer({ demonstration: false });
  try {
    const client = new Client(server.url);
    const scenario = await client.uploadScenario(scenarioFile);
    if (!scenario.zones) throw new Error(`${scenarioFile} has no zones`);
    const { stations, timeMs } = await siteChecker(client, scenario);
    const siteCheckMedianMs = await medianMs(timeMs, QUIET_CHECKS);

    const stopZones = await keepZonesRunning(client, scenario);
    const loadedMs: number[] = [];
    let errors = 0;
    async function oneClient(): Promise<void> {
      for (let i = 0; i < CHECKS_PER_CLIENT; i++) {
        await timeMs().then(
          (ms) => loadedMs.push(ms),
          () => errors++,
        );
      }
    }
    await Promise.all(Array.from({ length: CLIENTS }, oneClient));
    await stopZones();
    return {
      stations: stations.length,
      siteCheckMedianMs,
      loadedP95Ms: percentile(loadedMs, 95),
      loadedMedianMs: percentile(loadedMs, 50),
      loadedChecks: loadedMs.length,
      errors,
    };
  } finally {
    await server.stop();
  }
}
