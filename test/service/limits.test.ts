import { mkdirSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkJsonShape } from '../../server/service/http/json-body.js';
import { keepUpload } from '../../server/service/store/uploads.js';
import { scratchDir } from '../support/cli.js';
import { startServer, type TestServer } from '../support/server.js';
import { clientOf, ENDLESS, eventually, SMALL_ZONES, scenarioWith, station } from './support.js';

let server: TestServer;
let api: ReturnType<typeof clientOf>;
beforeAll(async () => {
  server = await startServer({ demonstration: false });
  api = clientOf(server);
});
afterAll(() => server.stop());

/** Enough for a scenario to be checked in a child process. */
const MANY_STATIONS = Array.from({ length: 500 }, (_, i) => station(`S${i}`, 0));
const JSON_TYPE = { 'content-type': 'application/json' };

/** Sends only the headers, so an answer shows that the body was not waited for. */
function announce(path: string, bytes: number) {
  return new Promise((resolve, reject) => {
    const headers = { ...JSON_TYPE, 'content-length': bytes };
    const outgoing = request(`${server.url}/api/v1${path}`, { method: 'POST', headers }, async (response) => {
      resolve([response.statusCode, String(Buffer.concat(await response.toArray()))]);
      outgoing.destroy();
    });
    outgoing.on('error', reject).flushHeaders();
  });
}

test('a body that is too large is refused before any of it is sent', async () => {
  expect(await announce('/uploads?name=a.tif', 2 ** 31 + 1)).toEqual([413, expect.stringContaining('2048 MiB')]);
  expect(await announce('/checks', 2 ** 25 + 1)).toEqual([413, expect.stringContaining('32 MiB')]);
});

test('large requests are refused while others hold the memory, and small ones are still answered', async () => {
  const headers = { ...JSON_TYPE, 'content-length': 2 ** 25 };
  const holders = Array.from({ length: 4 }, () => request(`${server.url}/api/v1/checks`, { method: 'POST', headers }));
  for (const holder of holders) holder.on('error', () => {}).flushHeaders();
  const large = () => api.post('/studies', { scenario: { note: 'x'.repeat(300_000) } });
  await eventually(async () => expect((await large()).body.problems[0].message).toContain('128 MiB'));
  expect((await api.post('/studies', { scenario: {} })).status).toBe(201);
  for (const holder of holders) holder.destroy();
  await eventually(async () => expect((await large()).status).toBe(201));
});

test('an upload of unstated length is cut off at the limit', async () => {
  const dataDir = scratchDir();
  mkdirSync(join(dataDir, 'scratch'));
  const pieces = (count: number) => Readable.from(Array(count).fill(Buffer.alloc(2 ** 18)));
  await expect(keepUpload(dataDir, { name: 'a.tif' }, pieces(5), 2 ** 20)).rejects.toThrow(
    'limit for an upload is 1 MiB',
  );
  expect(readdirSync(dataDir, { recursive: true })).toEqual(['scratch']);
  expect((await keepUpload(dataDir, { name: 'a.tif' }, pieces(4), 2 ** 20)).sizeBytes).toBe(2 ** 20);
});

test('nesting and the count of values are limited, and text counts for neither', async () => {
  const nested = (depth: number) => `{"scenario":{"a":${'['.repeat(depth - 2)}${']'.repeat(depth - 2)}}}`;
  expect((await api.call('POST', '/studies', nested(32), JSON_TYPE)).status).toBe(201);
  for (const depth of [33, 1e6]) {
    const { status, body } = await api.call('POST', '/studies', nested(depth), JSON_TYPE);
    expect([status, body.problems[0].message]).toEqual([413, expect.stringContaining('nesting is 32')]);
  }
  const list = (count: number, entry = '0') => `[${Array(count).fill(entry)}]`;
  const check = (text: string) => () => checkJsonShape(Buffer.from(text));
  expect(check(list(100_000))).not.toThrow();
  expect(check(list(100_001))).toThrow('stations, or any other list, is 100000');
  expect(check(list(20, list(99_999)))).not.toThrow();
  expect(check(list(20, list(100_000)))).toThrow('2000000 values');
  expect(() => checkJsonShape(Buffer.from(JSON.stringify(['\\', `"${'['.repeat(99)}`])))).not.toThrow();
});

test.for([
  ['zones.radiusKm', '600', { zones: { ...SMALL_ZONES, radiusKm: 601 } }],
  ['zones.cellM', '25000000', { zones: { ...SMALL_ZONES, radiusKm: 600, cellM: 10 } }],
  ['propagation.profileStepM', '5', { propagation: { profileStepM: 1 } }],
  ['zones.radiusKm', '600', { zones: { ...SMALL_ZONES, radiusKm: 601 }, stations: MANY_STATIONS }],
] as const)('a run past the limit on %s is not queued', async ([place, limit, changes]) => {
  const study = (await api.post('/studies', { scenario: scenarioWith(changes) })).body;
  const { status, body } = await api.post(`/studies/${study.id}/runs`);
  expect(status).toBe(400);
  expect(body.problems).toContainEqual({ place, message: expect.stringContaining(limit) });
  expect((await api.get(`/studies/${study.id}/runs`)).body.runs).toEqual([]);
});

test('a study with too many samples is refused before any is computed', async () => {
  const approaches = [{ runway: '36', glideSlopeDeg: 1 }, { runway: '18' }];
  const { status, body } = await api.post('/checks', {
    scenario: scenarioWith({ operation: { spacingM: 1 }, approaches }),
  });
  expect([status, body.problems]).toEqual([
    400,
    [{ place: 'operation.spacingM', message: expect.stringContaining('20000') }],
  ]);
});

test('the queue holds 50 runs, and a cancelled one makes room', async () => {
  const study = (await api.post('/studies', { scenario: ENDLESS })).body;
  const start = () => api.post(`/studies/${study.id}/runs`);
  for (let i = 0; i < 50; i++) expect((await start()).status).toBe(202);
  expect(await start()).toMatchObject({
    status: 429,
    body: { problems: [{ message: expect.stringContaining('is 50') }] },
  });
  const [newest] = (await api.get(`/studies/${study.id}/runs`)).body.runs;
  expect(newest.status).toBe('queued');
  expect((await api.post(`/runs/${newest.id}/cancel`)).body.status).toBe('cancelled');
  expect((await start()).status).toBe(202);
});
