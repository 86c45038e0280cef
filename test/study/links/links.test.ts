import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { returnChannelMhz } from '../../../server/contract/scenario/link.js';
import { dishPattern } from '../../../server/radio/dish-patterns.js';
import { runStudy } from '../../../server/run/run-study.js';
import { profileOf } from '../../../server/study/links/budget.js';
import { csv, preview, read } from '../../formats/stations/samples.js';
import { glideguard, scratchDir } from '../../support/cli.js';
import { contextOf, linkWith, placeAt, scenarioWith, studyOf, terrainFrom } from '../../support/studies.js';

const COARSE = { operation: { spacingM: 500 } };
const northward = (changes = {}, b = {}) => linkWith(placeAt(0, 8000), { ...placeAt(0, 12_000), ...b }, changes);
const resultOf = async (link: object) => (await studyOf(scenarioWith({ links: [link], ...COARSE }))).result;

describe('a link', () => {
  test('is licensed for its power density, and for the mask of the end that has one', async () => {
    const emissionMask = [
      { offsetMhz: 0, levelDb: 0 },
      { offsetMhz: 28, levelDb: -40 },
    ];
    const ends = [placeAt(90, 20_000), placeAt(90, 22_000)].map((place) => ({ ...place, powerDbm: -40 }));
    const { applications } = await resultOf(linkWith(ends[0], { ...ends[1], emissionMask }, { proposed: true }));
    const terms = (words: RegExp) => applications?.[0].conditions.filter((term) => words.test(term));
    expect(terms(/-40 dBm at the antenna port. In a narrower bandwidth, both shall be lower/)).toHaveLength(2);
    expect(terms(/mask/)).toEqual([expect.stringMatching(/^End B .*: 0 dB at 0 MHz, −40 dB at 28 MHz\.$/)]);
  });

  test('has both ends among the stations, aimed at each other, and a budget for each', async () => {
    const { stations, links } = await resultOf(northward({}, { heightAglM: 70, thresholdDbm: -60 }));
    const [{ ends, lengthM, status, worstInDb, fadeMarginDb }] = links ?? [];
    expect([stations.map(({ id }) => id), lengthM, status]).toEqual([['L/A', 'L/B'], 4000, 'fail']);
    expect(worstInDb).toBe(stations[1].worstInDb);
    // atan(40 / 4000) is 0.573°, and the Earth takes 0.0135° from each.
    expect(ends).toMatchObject([
      { azimuthDeg: 0, elevationDeg: 0.559, eirpDbm: 48 },
      { azimuthDeg: 180, elevationDeg: -0.586 },
    ]);
    // 10 + 76 dB, less 134.55 dB of free space and about 0.1 dB/km of gas.
    expect(ends[1].receivedDbm).toBeCloseTo(-48.95, 0);
    expect(fadeMarginDb).toBeCloseTo(Number(ends[1].receivedDbm) + 60, 3);
  });

  test('that is one-way sends only from end A', async () => {
    const { stations, links, verdict } = await resultOf(northward({ oneWay: true }));
    expect([verdict, stations.length]).toEqual(['pass', 1]);
    expect(links?.[0].ends).toMatchObject([{ receivedDbm: null }, { station: null, eirpDbm: null }]);
  });

  test('fails where its ends do so only together', async () => {
    // In free space they are at -7.1 and -7.2 dB, on one channel and in one beam.
    const end = { frequencyMhz: 32_000, powerDbm: 15, antenna: { pattern: 'isotropic', gainDbi: 0 } };
    const links = [linkWith({ ...placeAt(0, 10_000), ...end }, { ...placeAt(0, 10_100), ...end })];
    const { result } = await studyOf(scenarioWith({ links, propagation: { model: 'free-space' }, ...COARSE }));
    expect([...result.stations, ...(result.links ?? [])].map(({ status }) => status)).toEqual(['pass', 'pass', 'fail']);
    expect(result.links?.[0].worstInDb).toBeCloseTo(-4.14, 1);
  });

  test.each([
    [27, 'clear'],
    [29, 'grazed'],
    [31, 'blocked'],
  ])('over a ridge of %i m is %s', async (ridgeM, path) => {
    // In the middle, the Earth bulges by 0.235 m, and the Fresnel radius is √(0.00936 m × 1000 m) = 3.06 m.
    const terrain = terrainFrom((_, northKm) => (Math.abs(northKm - 10) < 0.2 ? ridgeM : 0));
    const { model, inputs } = await contextOf(scenarioWith({ links: [northward()], ...COARSE }), terrain);
    const link = profileOf(model, inputs.links[0]);
    expect(link.path).toBe(path);
    expect(link.clearance?.clearanceM).toBeCloseTo(29.765 - ridgeM, 1);
    expect(Math.max(...link.profile.map(({ fresnelRadiusM }) => fresnelRadiusM))).toBe(3.06);
  });

  test('is refused with both ends on one spot, or with an id that is taken', async () => {
    await expect(resultOf(northward({}, placeAt(0, 8000)))).rejects.toThrow(/links\[0\]\.ends: are on one spot/);
    await expect(studyOf(scenarioWith({ links: [northward(), northward()] }))).rejects.toThrow(/links\[1\]\.id/);
  });
});

test('an antenna class follows its envelope, and F.699 inside 5°', () => {
  const gainsDbi = (kind: 'class2' | 'class3' | 'class4') =>
    [1, 7.5, 30, 80, 170].map((deg) => Number(dishPattern(kind, 38).gainDbi(deg, 0, 0).toFixed(2)));
  expect(gainsDbi('class2')).toEqual([35.32, 21, 4, -10.5, -17]);
  expect(gainsDbi('class3')).toEqual([35.32, 15.5, -0.33, -10.5, -17]);
  expect(gainsDbi('class4')).toEqual([35.32, 8.5, -8.5, -21.8, -24]);
  // Class 2 steps up at 5°, and a bound over that step must see it.
  expect(dishPattern('class2', 38).gainBoundDbi({ azimuthDeg: 5, spreadDeg: 0.5, lowDeg: 0, highDeg: 0 }, 0, 0)).toBe(
    25,
  );
});

test('the raster gives the return channel, both ways', () => {
  expect([31_829, 33_369, 32_000].map(returnChannelMhz)).toEqual([32_641, 32_557, undefined]);
});

describe('in a list', () => {
  const near = { azimuthDeg: 0, elevationDeg: 0 };
  const far = { id: 'Mill', lat: 55.99, azimuthDeg: 180, elevationDeg: 0, frequencyMhz: 33_061 };
  const naming = { azimuthDeg: undefined, elevationDeg: undefined, 'Far lat': 55.99, 'Far lon': -3.25 };
  const rowsOf = async (...rows: object[]) => (await preview(csv(...rows))).links?.map((link) => link.rows);

  test('two rows that face each other are one link', async () => {
    expect(await rowsOf(near, far)).toEqual([['Quarry', 'Mill']]);
    expect(await rowsOf(naming, far)).toEqual([['Quarry', 'Mill']]);
    for (const other of [{ azimuthDeg: 185 }, { frequencyMhz: 33_089 }, { lon: -3.2 }, { elevationDeg: 9 }])
      expect(await rowsOf(near, { ...far, ...other })).toEqual([]);
  });

  test('a far end is counted only if its row describes what it sends', async () => {
    const described = csv({ ...naming, 'Far EIRP (dBm)': 51 });
    expect(await read(described)).toMatchObject({
      stations: [{ id: 'Quarry' }, { id: 'Quarry/B', powerDbm: 10 }],
      suspectedStations: [],
    });
    expect(await preview(described)).toMatchObject({
      stations: [{ id: 'Quarry' }],
      links: [{ rows: ['Quarry'], link: { ends: [{ powerDbm: 20 }, { powerDbm: 10 }] } }],
    });
    for (const level of [-45, 0])
      expect((await read(csv({ ...naming, 'Rx power (dBm)': level }))).stations).toHaveLength(1);
  });

  test('a link whose assumed far end fails is no pass, though that end is only a doubt', async () => {
    const [a, { lat, lon }] = northward().ends;
    const stations = [{ ...a, id: 'Row', bandwidthMhz: 28, farEnd: { lat, lon, heightAglM: 30 } }];
    const { verdict, links } = (await studyOf(scenarioWith({ stations, ...COARSE }))).result;
    expect([verdict, links]).toMatchObject(['incomplete', [{ id: 'Row', status: 'fail', isFarEndAssumed: true }]]);
  });
});

test('a link is in every export, and the command line gives its remedies', async () => {
  const dir = scratchDir();
  const link = linkWith({ ...placeAt(0, 10_000), powerDbm: 25 }, placeAt(2, 10_000), { id: '=L<1>', proposed: true });
  const path = join(dir, 'scenario.json');
  writeFileSync(path, JSON.stringify(scenarioWith({ links: [link], ...COARSE, advice: 'auto' })));
  const { result } = await runStudy(path, { outDir: dir, formats: ['csv', 'kmz', 'gpkg', 'links'], threads: 1 });
  const bytesOf = (name: string) => readFileSync(join(dir, name));
  expect(String(bytesOf('result-links.csv'))).toMatch(
    /aAzimuthDeg.*bFadeMarginDb.*\r\n"'=L<1>",fail,.*acceptable-with-conditions/,
  );
  expect(String(bytesOf('result-applications.csv'))).toContain('End B shall stand at');
  expect(String(bytesOf('result-link-remedies.csv'))).toMatch(/,power,"At end A, cut the power/);
  expect(strFromU8(unzipSync(bytesOf('zones.kmz'))['doc.kml'])).toMatch(
    /<name>Links<\/name>\s*<Placemark><name>=L&#60;1&#62;/,
  );
  expect(bytesOf('zones.gpkg').includes('bFadeMarginDb')).toBe(true);
  expect(JSON.parse(String(bytesOf('result-links.geojson'))).features).toMatchObject([
    { properties: { id: '=L<1>' }, geometry: { coordinates: [link.ends.map(({ lon, lat }) => [lon, lat, 30])] } },
  ]);
  const { stdout } = await glideguard(['remedies', path, '--link', '=L<1>', '--json']);
  expect(JSON.parse(stdout)).toEqual(result.advice?.linkRemedies?.[0]);
});
