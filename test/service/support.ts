import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { onTestFinished, vi } from 'vitest';
import type { Run } from '../../server/contract/api/runs.js';
import { type ServerOptions, startServer, type TestServer } from '../support/server.js';
import { placeAt, scenarioWith as plainScenario, stationWith } from '../support/studies.js';

type Json = ReturnType<typeof JSON.parse>;

/** Beside the approach, 2 km before the threshold. */
export function station(id: string, powerDbm: number, more = {}) {
  return stationWith({ id, ...placeAt(185, 2000), powerDbm, ...more });
}

const TRANSMITTER = {
  id: 'small',
  heightAglM: 20,
  bandwidthMhz: 28,
  powerDbm: 0,
  antenna: { pattern: 'isotropic', gainDbi: 0 },
};
export const SMALL_ZONES = { radiusKm: 12, cellM: 500, transmitters: [TRANSMITTER] };

export function scenarioWith(more = {}) {
  return plainScenario({
    name: 'Test field',
    operation: { spacingM: 500 },
    stations: [station('quiet', -40)],
    ...more,
  });
}

const SQUARE = [45, 135, 225, 315, 45]
  .map((bearingDeg) => placeAt(bearingDeg, 10_000))
  .map(({ lon, lat }) => [lon, lat]);

/** Starts at once and takes many minutes, so it is still running whenever a test stops it. */
export const ENDLESS = scenarioWith({
  stations: [],
  deployments: [{ id: 'D', area: { type: 'Polygon', coordinates: [SQUARE] }, densityPerKm2: 5, draws: 20_000 }],
});

/** By node:http, since fetch will not send a Host of our choosing. An object is sent as JSON, and JSON is parsed. */
export function send(url: string, method = 'GET', body?: unknown, headers: Record<string, string> = {}) {
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  return new Promise<{ status: number; headers: Json; bytes: Buffer; body: Json }>((resolve, reject) => {
    const options = {
      method,
      agent: false,
      headers: { ...(isRaw ? {} : { 'content-type': 'application/json' }), connection: 'keep-alive', ...headers },
    };
    const outgoing = request(url, options, async (response) => {
      const bytes = Buffer.concat(await response.toArray().catch(() => []));
      outgoing.destroy();
      const isJson = /json/.test(response.headers['content-type'] ?? '') && bytes.length > 0;
      resolve({
        status: response.statusCode ?? 0,
        headers: response.headers,
        bytes,
        body: isJson ? JSON.parse(String(bytes)) : String(bytes),
      });
    });
    outgoing.on('error', reject).end(isRaw ? body : JSON.stringify(body));
  });
}

export function eventually<Value>(check: () => Value | Promise<Value>) {
  return vi.waitFor(check, { timeout: 120_000, interval: 40 });
}

export function clientOf(server: TestServer) {
  const call = (method: string, path: string, body?: unknown, headers?: Record<string, string>) =>
    send(`${server.url}/api/v1${path}`, method, body, headers);
  const get = (path: string) => call('GET', path);
  const post = (path: string, body?: unknown) => call('POST', path, body);

  async function start(scenario: object) {
    const study = (await post('/studies', { scenario })).body;
    const { status, body } = await post(`/studies/${study.id}/runs`);
    if (status !== 202) throw new Error(JSON.stringify(body));
    return body;
  }

  /** The run, once it has ended or `isReached`. */
  function watch(id: string, isReached = (_run: Run) => false) {
    return eventually(async () => {
      const run = (await get(`/runs/${id}`)).body;
      if (run.finishedAt || isReached(run)) return run;
      throw new Error(`The run is still ${run.status}`);
    });
  }

  return {
    call,
    get,
    post,
    start,
    watch,
    run: async (scenario: object) => watch((await start(scenario)).id),
    computing: (id: string) => watch(id, ({ progress }) => progress !== null),
    upload: async (name: string, content: string | Uint8Array, ...beside: string[]): Promise<string> => {
      const query = new URLSearchParams([['name', name], ...beside.map((file) => ['beside', file])]);
      return (await post(`/uploads?${query}`, content)).body.file;
    },
  };
}

/** A server with no demonstration, which stops with the test. */
export async function serve(dataDir: string, options: ServerOptions = {}) {
  const server = await startServer({ dataDir, demonstration: false, ...options });
  onTestFinished(() => server.stop());
  return { server, api: clientOf(server) };
}

/** The child processes that the server has logged, oldest first. */
export function childPids(server: TestServer, lane?: string): number[] {
  const entries = server.log.map((line) => JSON.parse(line));
  return entries.filter((entry) => entry.childPid && (!lane || entry.lane === lane)).map(({ childPid }) => childPid);
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, nothing may collect an orphan that has ended.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
