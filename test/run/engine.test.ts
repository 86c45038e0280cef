import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Engine } from '../../server/run/engine.js';
import { scratchDir } from '../support/cli.js';
import { classWith, placeAt, scenarioWith, stationWith } from '../support/studies.js';

const stations = [0, 1, 2].map((i) => stationWith({ id: `S${i}`, ...placeAt(10 * i, 8000), powerDbm: 15 }));
const zones = {
  radiusKm: 10,
  cellM: 200,
  eirpSurface: true,
  transmitters: [classWith(), classWith({ id: 'weak', powerDbm: 0 })],
};
const BASE = scenarioWith({ stations, zones, operation: { spacingM: 250 } });
const bytesOf = ({ result, zones, surfaces }) =>
  JSON.stringify([result, zones, surfaces.map(({ values }) => [...values])]);

function engineWith(options) {
  const engine = new Engine(options);
  onTestFinished(() => engine.close());
  return engine;
}

it.each([
  ['nothing', {}, []],
  ['a power', { stations: [{ ...stations[0], powerDbm: 3 }, ...stations.slice(1)] }, ['Assessing the stations']],
  [
    'a place',
    { stations: [{ ...stations[0], ...placeAt(5, 7000) }, ...stations.slice(1)] },
    ['Assessing the stations'],
  ],
  [
    'a class’s power',
    { zones: { ...zones, transmitters: [classWith(), classWith({ id: 'weak', powerDbm: 5 })] } },
    ['Sweeping the zones', 'Drawing the contours'],
  ],
  [
    'the margin',
    { protection: { safetyMarginDb: 3 } },
    ['Assessing the stations', 'Sweeping the zones', 'Drawing the contours'],
  ],
])('after a change of %s, redoes only that, and gives the bytes of a fresh run', async (_, changes, stages) => {
  const warm = engineWith({ threads: 1 });
  await warm.run(BASE);
  const seen = new Set<string>();
  const again = await warm.run({ ...BASE, ...changes }, { onProgress: ({ stage }) => seen.add(stage) });
  expect([...seen]).toEqual(stages);
  expect(
    bytesOf(again) === bytesOf(await engineWith({ threads: 1, memoryBytes: 0 }).run({ ...BASE, ...changes })),
  ).toBe(true);
});

it.each([
  { propagation: { ...BASE.propagation, timePercent: 20 } },
  { radar: { id: 'radar-1' } },
  { terrain: { flatM: -20 } },
  { operation: { spacingM: 250, crabDeg: 20 } },
  { approaches: [{ runway: '18' }] },
])('reuses nothing that %j outdates', async (changes) => {
  const warm = engineWith({ threads: 1 });
  await warm.run(BASE);
  expect(
    bytesOf(await warm.run({ ...BASE, ...changes })) ===
      bytesOf(await engineWith({ threads: 1 }).run({ ...BASE, ...changes })),
  ).toBe(true);
});

it('reads a pattern file again when it has changed', async () => {
  const baseDir = scratchDir();
  const antenna = { pattern: 'measured', file: 'dish.csv', azimuthDeg: 90, elevationDeg: 0 };
  const engine = engineWith({ threads: 1 });
  const gainWith = async (sideDbi: number) => {
    writeFileSync(join(baseDir, 'dish.csv'), `Angle (deg),Gain (dBi)\n0,40\n5,${sideDbi}\n180,${sideDbi}\n`);
    return (await engine.run(scenarioWith({ stations: [stationWith({ antenna })] }), { baseDir })).result.stations[0]
      .budget?.stationGainDbi;
  };
  expect([await gainWith(-10), await gainWith(4)]).toEqual([-10, 4]);
});

it('stops when it is cancelled, and still works afterwards', async () => {
  const engine = engineWith({ threads: 2 });
  const controller = new AbortController();
  let tasks = 0;
  const onProgress = () => {
    tasks++;
    controller.abort();
  };
  await expect(
    engine.run({ ...BASE, stations: [], operation: {} }, { signal: controller.signal, onProgress }),
  ).rejects.toThrow(/abort/i);
  expect(tasks).toBeLessThanOrEqual(4);
  expect((await engine.run(BASE)).result.zones).toHaveLength(2);
});

it('gives a scenario with its defaults filled in, which gives the same result', async () => {
  const engine = engineWith({ threads: 1, memoryBytes: 0 });
  const { result } = await engine.run({ ...BASE, approaches: undefined, propagation: { surface: 'inland' } });
  expect(result.scenario.propagation).toMatchObject({
    pressureHpa: 1013.25,
    temperatureC: 15,
    timePercent: 1,
    profileStepM: 50,
  });
  expect((await engine.run(JSON.parse(JSON.stringify(result.scenario)))).result).toEqual(result);
});

it('keeps a listed station past the horizon when the model is free space, which has none', async () => {
  const baseDir = scratchDir();
  const { lat, lon } = placeAt(0, 320_000);
  const rows = [
    'id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,pattern,gainDbi',
    `far,${lat},${lon},30,32000,28,60,isotropic,0`,
  ];
  writeFileSync(join(baseDir, 'far.csv'), rows.join('\n'));
  const scenario = scenarioWith({
    stations: 'far.csv',
    operation: { spacingM: 2000 },
    propagation: { model: 'free-space' },
  });
  // 60 + 30 - 172.6 + 90.2 dB.
  expect((await engineWith({ threads: 1 }).run(scenario, { baseDir })).result.worst?.inDb).toBeCloseTo(7.6, 1);
});
