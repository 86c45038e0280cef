import { expect, it, vi } from 'vitest';
import { studyFiles } from '../../server/formats/study-files.js';
import { readPackedWorld } from '../../server/world/packed.js';
import { classWith, scenarioWith, studyOf } from '../support/studies.js';

vi.mock('../../server/world/packed.js', { spy: true });

it('reads the map of the world only for a study with zones, and then says where they lie', async () => {
  const operation = { spacingM: 500 };
  await studyFiles(await studyOf(scenarioWith({ operation })), []);
  expect(readPackedWorld).not.toHaveBeenCalled();

  const zones = { radiusKm: 2, cellM: 500, transmitters: [classWith()] };
  const study = await studyOf(scenarioWith({ operation, zones }));
  expect(readPackedWorld).toHaveBeenCalledOnce();
  const [{ areaKm2, territory }] = study.result.zones;
  expect(territory.countries).toEqual([{ name: 'Italy', areaKm2: expect.closeTo(areaKm2, 1) }]);
  expect(study.zones.features[0].properties).toMatchObject({
    countries: expect.stringMatching(/^Italy [\d.]+ km²$/),
    credits: expect.stringMatching(/Natural Earth.*GeoNames/),
  });
});
