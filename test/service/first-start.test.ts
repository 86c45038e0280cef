import { expect, onTestFinished, test } from 'vitest';
import { scratchDir } from '../support/cli.js';
import { startServer } from '../support/server.js';
import { clientOf } from './support.js';

test('a first start has the demonstration finished, and once it is deleted it stays so', async () => {
  const dataDir = scratchDir();
  const first = await startServer({ dataDir });
  onTestFinished(() => first.stop());
  const api = clientOf(first);
  const { studies } = (await api.get('/studies')).body;
  expect(studies).toMatchObject([{ demonstration: true, latestRun: { status: 'done', outcome: { hasZones: true } } }]);
  const { scenario } = (await api.get(`/studies/${studies[0].id}`)).body;
  expect(scenario.note).toContain('invented');
  await api.call('DELETE', `/studies/${studies[0].id}`);
  await first.stop();

  const second = await startServer({ dataDir });
  onTestFinished(() => second.stop());
  expect((await clientOf(second).get('/studies')).body.studies).toEqual([]);
  expect((await clientOf(second).get('/demonstration/scenario')).body.scenario).toEqual(scenario);
});
