import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../../server/base/sqlite.js';
import { runStudy } from '../../server/run/run-study.js';
import { openDatabase } from '../../server/service/store/database.js';
import { hop } from '../support/applications.js';
import { scratchDir } from '../support/cli.js';
import { startServer } from '../support/server.js';
import { put } from '../terrain/support/make-files.js';
import { clientOf } from './support.js';

// The files in format-1/ are as users of the first release have them. Never edit them or make them again: when these
// tests fail, it is the product that needs a migration.
const fixture = (name: string) => readFileSync(new URL(`format-1/${name}`, import.meta.url));

test('a scenario of format 1 still runs, and none of its keys is lost', async () => {
  const scenario = JSON.parse(String(fixture('scenario.json')));
  const { result } = await runStudy(scenario, { threads: 1 });
  expect(result.scenario).toMatchObject(scenario);
  // Station 007 aims 48 dBm along the runway from 6 km: some 40 dB over the limit.
  expect(result).toMatchObject({
    verdict: 'fail',
    criterionDb: -7,
    zones: [{ transmitter: 'link', criterionDb: -10 }],
  });
});

test('a data folder of format 1, as a killed server left it, still opens, exports and repeats', async () => {
  const server = await startServer({ dataDir: put(scratchDir(), unzipSync(fixture('data-folder.zip'))) });
  onTestFinished(() => server.stop());
  const api = clientOf(server);
  const [draft, decision, ...others] = (await api.get('/studies')).body.studies;
  expect([draft.name, decision.name, decision.revision, others]).toEqual(['Unfinished', 'Łąka decision', 2, []]);
  expect((await api.get(`/studies/${draft.id}`)).body.scenario.operation).toEqual({ ceilingM: 'to be asked' });

  // The migration adds the record of applications, and leaves the study as it was.
  const applications = `/studies/${decision.id}/applications`;
  expect((await api.get(applications)).body).toEqual({ applications: [] });
  expect((await api.post(applications, { applications: [{ reference: 'R1', link: hop('New', 0) }] })).status).toBe(201);
  expect((await api.get(`/studies/${decision.id}`)).body.revision).toBe(2);

  const [interrupted, done] = (await api.get(`/studies/${decision.id}/runs`)).body.runs;
  expect(done).toMatchObject({ status: 'done', outcome: { verdict: 'fail', surfaces: [{ kind: 'eirp' }] } });
  expect((await api.get(`/runs/${done.id}/surfaces/0`)).bytes).toHaveLength(4 * 24 * 24);
  expect((await api.call('PUT', `/runs/${done.id}/name`, { name: 'Old' })).body.name).toBe('Old');
  const [kept, ...changed] = (await api.get(`/runs/${done.id}/comparisons/${done.id}`)).body.features.slice(0, 3);
  expect([kept.properties.areaKm2 > 0, ...changed.map(({ properties }) => properties.areaKm2)]).toEqual([true, 0, 0]);
  for (const format of ['json', 'geojson', 'kmz', 'gpkg', 'tif', 'csv', 'pdf', 'scenario']) {
    expect((await api.get(`/runs/${done.id}/exports/${format}`)).status, format).toBe(200);
  }
  // The interrupted run has the same scenario. The method finds a worst place to within 0.2 dB.
  const { outcome } = await api.watch(interrupted.id);
  expect(Math.abs(outcome.worstInDb - done.outcome.worstInDb)).toBeLessThan(0.2);
});

test('a database from a later version, or a damaged one, is refused and left alone', () => {
  const later = scratchDir();
  new Database(join(later, 'glideguard.sqlite')).exec('PRAGMA user_version = 999').close();
  expect(() => openDatabase(later)).toThrow('format 999, from a later glideguard');
  const text = 'not a database '.repeat(100);
  const damaged = put(scratchDir(), { 'glideguard.sqlite': text });
  expect(() => openDatabase(damaged)).toThrow('is damaged');
  expect(readFileSync(join(damaged, 'glideguard.sqlite'), 'utf8')).toBe(text);
});
