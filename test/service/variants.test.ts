import { expect, test } from 'vitest';
import { presetClasses } from '../../server/airports/presets.js';
import { ILLUSTRATIVE_NOTE } from '../../server/contract/scenario/illustrative.js';
import { scratchDir } from '../support/cli.js';
import { classWith } from '../support/studies.js';
import { SMALL_ZONES, scenarioWith, serve } from './support.js';

test('variants and the library outlive a restart, and two variants are compared', async () => {
  const dataDir = scratchDir();
  const before = await serve(dataDir);
  const [preset] = presetClasses();
  const zones = { radiusKm: 20, cellM: 1000, transmitters: [SMALL_ZONES.transmitters[0], preset] };
  const scenario = scenarioWith({ stations: [], zones, note: ILLUSTRATIVE_NOTE, propagation: { model: 'free-space' } });
  const first = await before.api.run(scenario);
  const start = (name: string) =>
    before.api.post(`/studies/${first.studyId}/runs`, {
      name,
      scenario: { ...scenario, zones: { ...zones, apportionmentDb: 6 } },
    });
  await before.api.call('PUT', `/runs/${first.id}/name`, { name: ' =Plain ' });
  expect((await start('=Plain')).status).toBe(409);
  const second = await before.api.watch((await start('Shared')).body.id);

  const keep = (values: object) => before.api.post('/transmitter-classes', { values });
  for (const values of [classWith({ id: 'a/b' }), classWith({ id: 'a/b', powerDbm: 3 })]) await keep(values);
  expect((await keep(classWith({ powerDbm: 'loud' }))).body.problems[0].place).toBe('powerDbm');
  expect((await keep(classWith({ antenna: { pattern: 'measured', file: 'absent.msi' } }))).status).toBe(400);

  const path = `/runs/${first.id}/comparisons/${second.id}`;
  const results = await Promise.all(
    [first, second].map(async ({ id }) => (await before.api.get(`/runs/${id}/result`)).body),
  );
  expect(results[0].scenario.note).toBe(`The class ${preset.id} is illustrative.`);
  const [kept, added, freed] = (await before.api.get(path)).body.features.map(({ properties }) => properties.areaKm2);
  // A stricter limit frees nothing. An outline runs 10 m outside its cells, which adds under 2 % to these zones.
  expect(freed).toBe(0);
  for (const [i, cellsKm2] of [kept, kept + added].entries()) {
    expect(results[i].zones[0].areaKm2 / cellsKm2).toBeGreaterThan(1);
    expect(results[i].zones[0].areaKm2 / cellsKm2).toBeLessThan(1.02);
  }
  const csv = (await before.api.get(`${path}/exports/csv`)).body.replaceAll('\u00a0', ' ');
  for (const row of [
    `"'=Plain",Shared`,
    'No stations,No stations',
    'zones,−6.0 dB,−12.0 dB',
    'Apportionment,0 dB,6 dB',
    'may show as freed or newly excluded though nothing has changed',
  ])
    expect(csv).toContain(row);
  expect(JSON.stringify((await before.api.get(`${path}/exports/geojson`)).body)).toMatch(/caution.*may show as freed/);
  await before.server.stop();

  const { api } = await serve(dataDir);
  expect((await api.get(`/studies/${first.studyId}/runs`)).body.runs.map(({ name }) => name)).toEqual([
    'Shared',
    '=Plain',
  ]);
  const { classes } = (await api.get('/transmitter-classes')).body;
  expect(classes.map(({ values }) => values)).toEqual([classWith({ id: 'a/b', powerDbm: 3 })]);
  expect((await api.call('DELETE', `/transmitter-classes/${classes[0].id}`)).status).toBe(204);
  expect((await api.get('/transmitter-classes')).body.classes).toEqual([]);
});
