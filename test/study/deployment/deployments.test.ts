import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import { describe, expect, it } from 'vitest';
import { effectLines } from '../../../server/cli/lines/effects.js';
import { Engine } from '../../../server/run/engine.js';
import { Area } from '../../../server/study/deployment/area.js';
import { drawTransmitters } from '../../../server/study/deployment/equipment.js';
import { assessAll } from '../../../server/study/stations/assess.js';
import { judge } from '../../../server/study/stations/judgement.js';
import { computeStudy } from '../../../server/study/study.js';
import { contextOf, hills, placeAt, scenarioWith, stationWith, studyOf, terrainFrom } from '../../support/studies.js';
import { boxOf, ringOf } from './support.js';

const NOISE_DBM = -90.194;
const FREE_SPACE_AT_1_KM_DB = 92.4 + 20 * Math.log10(32);
/** The path ends 229 m past the threshold. */
const END_KM = 0.229;
/** The power at which radar 3's main beam gets the criterion from this far. */
const powerFor = (km: number) => NOISE_DBM - 6 + FREE_SPACE_AT_1_KM_DB + 20 * Math.log10(km) - 30;

/** A strip 200 m wide, from 10 to 20 km ahead of the path's end. */
const STRIP = boxOf(-0.1, 0.1, 10 + END_KM, 20 + END_KM);

/** Isotropic transmitters, each of which fails alone within this distance. */
function failingWithin(km: number, changes: object = {}) {
  const powerDbm = [powerFor(km), powerFor(km)];
  const radio = { bandwidthsMhz: [28], frequenciesMhz: [32_000], duplexMhz: 0, bothEnds: false };
  return { pattern: 'isotropic', gainsDbi: [0], powerDbm, ...radio, ...changes };
}

function freeSpace(deployment: object, changes: object = {}) {
  return scenarioWith({
    propagation: { model: 'free-space' },
    operation: { spacingM: 1000 },
    deployments: [{ id: 'D', area: STRIP, cellM: 50, ...deployment }],
    ...changes,
  });
}

describe('with a closed-form answer', () => {
  it('converges for one site: it fails in the nearest 3 km of the 10', async () => {
    for (const draws of [100, 4000]) {
      const { result } = await studyOf(freeSpace({ densityPerKm2: 0.5, links: failingWithin(13), draws }));
      const [{ exceedance, percentilesInDb, sitesPerDraw, areaKm2 }] = result.deployments ?? [];
      expect([sitesPerDraw, areaKm2]).toEqual([1, 2]);
      expect(exceedance.low < 0.3 && exceedance.high > 0.3).toBe(true);
      expect((exceedance.high - exceedance.low) * Math.sqrt(draws)).toBeLessThan(2);
      // The median site is 15 km away.
      const errorDb = (percentilesInDb[50] as number) - (-6 + 20 * Math.log10(13 / 15));
      expect(Math.abs(errorDb)).toBeLessThan(0.1 + 9 / Math.sqrt(draws));
    }
  });

  it('finds the apportionment for two sites that fail only together', async () => {
    // Two sites at a and b fail where 1/a² + 1/b² > 1/9², so with all ground nearer than r forbidden the chance is
    // the area under that curve, from a = r to the b at which a is r, over the 10 × 10 km of all pairs.
    const chanceBeyond = (km: number) => {
      const partnerKm = (a: number) => Math.min(20, (1 / 81 - 1 / a ** 2) ** -0.5);
      const stepsKm = Array.from({ length: 2000 }, (_, i) => km + ((20 - km) * (i + 0.5)) / 2000);
      return (stepsKm.reduce((sum, a) => sum + Math.max(0, partnerKm(a) - km), 0) * (20 - km)) / 2000 / 100;
    };
    // A fan with no pattern in azimuth hears both, wherever in the strip they are.
    const radar = { azimuthMask: [{ fromDeg: 0, gainDb: 0 }] };
    const { result, zones } = await studyOf(
      freeSpace({ densityPerKm2: 1, links: failingWithin(9), draws: 3000 }, { radar }),
    );
    const [{ exceedance, apportionment }] = result.deployments ?? [];
    expect(exceedance.low < chanceBeyond(10) && exceedance.high > chanceBeyond(10)).toBe(true);

    // The zone for A dB ends 9 km × 10^(A/20) from the path's end, and up to a cell further.
    const apportionmentDb = apportionment?.apportionmentDb as number;
    const edgeKm = (db: number) => 9 * 10 ** (db / 20);
    expect(chanceBeyond(edgeKm(apportionmentDb) + 0.05)).toBeLessThan(0.05);
    expect(chanceBeyond(edgeKm(apportionmentDb - 0.25))).toBeGreaterThan(0.04);
    expect(apportionment?.exceedance.high).toBeLessThanOrEqual(0.05);
    expect(Math.abs((apportionment?.forbiddenPercent as number) - 10 * (edgeKm(apportionmentDb) - 10))).toBeLessThan(1);
    expect(zones?.features.map(({ properties }) => properties)).toMatchObject([
      { kind: 'deployment', transmitter: 'D', apportionmentDb, criterionDb: -6 - apportionmentDb, illustrative: true },
    ]);
    expect(effectLines(result).join('\n')).toMatch(/3000 draws of 2 sites.*illustrative.*apportionment of/s);
  });

  it('adds the stations if asked, on a common tuning', async () => {
    // A station that takes half the criterion makes a site fail from √2 times as far: 13 km.
    const deployment = { densityPerKm2: 0.5, links: failingWithin(13 / Math.SQRT2), draws: 500 };
    const chance = async (withStations: boolean, frequencyMhz: number) => {
      const stations = [stationWith({ frequencyMhz, powerDbm: powerFor(10 - END_KM) - 3.0103 })];
      const { result } = await studyOf(freeSpace({ ...deployment, withStations }, { stations }));
      return result.deployments?.[0].exceedance.estimate as number;
    };
    expect(Math.abs((await chance(true, 32_000)) - 0.3)).toBeLessThan(0.06);
    expect([await chance(true, 32_100), await chance(false, 32_000)]).toEqual([0, 0]);
  });
});

describe('the zone', () => {
  it('is the one that was simulated: the sites outside it fail as stations no more often than is said', async () => {
    const terrain = hills(5, 400);
    const area = {
      type: 'Polygon',
      coordinates: [
        ...boxOf(-6, 6, 3, 15).coordinates,
        ringOf([
          [0, 6],
          [2, 6],
          [0, 9],
        ]),
      ],
    };
    const deployment = {
      id: 'D',
      area,
      densityPerKm2: 0.1,
      draws: 40,
      targetProbability: 0.3,
      minApportionmentDb: -60,
    };
    const context = await contextOf(scenarioWith({ deployments: [deployment], operation: { spacingM: 200 } }), terrain);
    const { result, zones } = await computeStudy(context);
    const [{ exceedance, apportionment }] = result.deployments ?? [];
    const [zone] = zones?.features ?? [];
    let failures = 0;
    for (let draw = 0; draw < 40; draw++) {
      const drawn = drawTransmitters(result.scenario.deployments[0], new Area(area.coordinates), terrain, draw);
      const allowed = drawn
        .map(({ station }) => station)
        .filter(({ lat, lon }) => !booleanPointInPolygon([lon, lat], zone));
      if (judge(context.model, await assessAll(context, allowed)).fails) failures++;
    }
    expect(exceedance.low).toBeGreaterThan(0.3);
    expect(failures).toBeGreaterThan(0);
    expect(failures / 40).toBe(apportionment?.exceedance.estimate);
    const { lat, lon } = placeAt(5, 7000);
    expect(booleanPointInPolygon([lon, lat], zone)).toBe(false);
  });

  it('holds unknown ground, whose sites are kept and not shielded', async () => {
    const terrain = terrainFrom((_, northKm) => (northKm > 9 ? Number.NaN : northKm > 6 ? 900 : 0));
    const deployments = [{ id: 'D', area: STRIP, densityPerKm2: 0.5, links: failingWithin(25), draws: 100 }];
    const { result } = await studyOf(scenarioWith({ deployments }), terrain);
    expect(result.deployments).toMatchObject([
      { exceedance: { estimate: 1 }, apportionment: { apportionmentDb: 0, forbiddenPercent: 100 } },
    ]);
    expect(result.warnings).toMatchObject([
      { code: 'terrain-missing', message: expect.stringContaining('100 % of the sites') },
    ]);
  });

  it.each([
    [{ draws: 50 }, [], /Raise draws to 72/],
    [{ draws: 100, withStations: true }, [stationWith({ powerDbm: 40 })], /the stations exceed the criterion/],
  ])('is not drawn where none could meet the target: %#', async (changes, stations, message) => {
    const { result, zones } = await studyOf(
      freeSpace({ densityPerKm2: 0.5, links: failingWithin(1), ...changes }, { stations }),
    );
    expect([result.deployments?.[0].apportionment, zones]).toEqual([null, null]);
    expect(result.warnings.find(({ code }) => code === 'no-apportionment')?.message).toMatch(message);
  });
});

describe('a run', () => {
  const scenarioOf = (seed: number) =>
    scenarioWith({
      operation: { spacingM: 500 },
      deployments: [
        { id: 'D', area: boxOf(3, 9, -3, 3), densityPerKm2: 1.5, draws: 120, minApportionmentDb: -50, seed },
      ],
    });
  const bytesOf = async (threads: number, seed: number) => {
    const engine = new Engine({ threads });
    const { result, zones } = await engine.run(scenarioOf(seed)).finally(() => engine.close());
    return JSON.stringify([result.deployments, zones]);
  };

  it('gives the same bytes on any number of threads, and others for another seed', async () => {
    const alone = await bytesOf(1, 1);
    expect(await bytesOf(2, 1)).toBe(alone);
    expect((await bytesOf(1, 2)).slice(0, 800)).not.toBe(alone.slice(0, 800));
  });

  it('reports progress, and stops when told', async () => {
    const controller = new AbortController();
    const stages: string[] = [];
    const onProgress = ({ stage }: { stage: string }) =>
      stage === 'Drawing D' && stages.push(stage) && controller.abort();
    await expect(
      new Engine({ threads: 1 }).run(scenarioOf(1), { onProgress, signal: controller.signal }),
    ).rejects.toThrow(/abort/);
    expect(stages).toHaveLength(1);
  });
});
