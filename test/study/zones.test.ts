import { randomLcg } from 'd3-random';
import { describe, expect, it } from 'vitest';
import { airportCentre } from '../../server/geo/airport-centre.js';
import { fromLocal, gridPoint } from '../../server/geo/local-grid.js';
import { Memory } from '../../server/study/memory.js';
import { computeStudy } from '../../server/study/study.js';
import { Threads } from '../../server/study/threads.js';
import { zoneGroundOf } from '../../server/study/zones/ground.js';
import { Pass } from '../../server/study/zones/pass.js';
import { ZonePlane } from '../../server/study/zones/plane.js';
import { newMarks } from '../../server/study/zones/sweeper.js';
import {
  classWith,
  contextOf,
  hills,
  layered,
  placeAt,
  scenarioWith,
  stationWith,
  studyOf,
  terrainFrom,
  turned,
} from '../support/studies.js';
import { distanceFrom, levelsAtDb } from '../support/yardstick.js';

const CENTRE = placeAt(0, 1000);
const LINK = classWith({ id: 'link', antenna: { pattern: 'f699', gainDbi: 38 } });
const TURNED = classWith({ ...LINK, id: 'turned', pointing: { avoidAzimuthDeg: 30 } });
const IN_CELL = [0.5, 0.01, 0.99].flatMap((across, i) => (i ? [0.01, 0.99] : [0.5]).map((down) => [across, down]));
const SPARSE = { operation: { spacingM: 250 } };
const zoneOf = (study, transmitter: string, kind = 'exclusion') =>
  study.zones.features.find(({ properties }) => properties.kind === kind && properties.transmitter === transmitter);
const randomPlaces = (seed: number, count: number, radiusM: number) => {
  const random = randomLcg(seed);
  return Array.from({ length: count }, () => {
    const [outM, angle] = [radiusM * Math.sqrt(random()), 2 * Math.PI * random()];
    return fromLocal(CENTRE, { eastM: outM * Math.sin(angle), northM: outM * Math.cos(angle) });
  });
};
const isWithin = (inner, outer, slackM = 0) => {
  const distanceM = distanceFrom(outer.geometry, CENTRE);
  return inner.geometry.coordinates.flat(2).every(([lon, lat], i) => i % 7 > 0 || distanceM({ lat, lon }) < 1 + slackM);
};

/** Counts the places that fail, and those of them outside their zone; and the places inside it that are 1 dB under the limit. */
async function misplacedIn(scenario, terrain, places) {
  const context = await contextOf(scenario, terrain);
  const study = await computeStudy(context);
  const { transmitters } = context.inputs.scenario.zones;
  const distances = transmitters.map(({ id }) => distanceFrom(zoneOf(study, id).geometry, CENTRE));
  const counts = { harmful: 0, missed: 0, harmless: 0, enclosed: 0 };
  for (const place of places) {
    for (const [i, inDb] of levelsAtDb(context.model, transmitters, place).entries()) {
      const isInside = distances[i](place) <= 0;
      counts.harmful += Number(inDb > -6);
      counts.missed += Number(inDb > -6 && !isInside);
      counts.harmless += Number(inDb <= -7);
      counts.enclosed += Number(inDb <= -7 && isInside);
    }
  }
  return counts;
}

describe('a zone', () => {
  const LOW = [LINK, TURNED].map((each) => ({ ...each, heightAglM: 3, powerDbm: 0 }));
  it.each([
    [1, 100, { propagation: { timePercent: 1 } }],
    [2, 100, { propagation: { timePercent: 50 }, radar: { id: 'radar-1', noiseFigureDb: 25 } }],
    [3, 300, { propagation: { timePercent: 0.01 }, operation: { spacingM: 250, crabDeg: 10, pitchDeg: -3 } }],
    [4, 100, { operation: { mode: 1, ceilingM: 400, spacingM: 500 }, radar: [{ id: 'radar-2', noiseFigureDb: 25 }] }],
    [5, 100, { radar: ['radar-1', 'radar-2', 'radar-3'].map((id) => ({ id })) }, LOW],
  ])('holds every failing place on random hills (seed %i, %i m cells)', async (seed, cellM, changes, classes?) => {
    const scenario = scenarioWith({
      ...SPARSE,
      ...changes,
      zones: { radiusKm: 10, cellM, transmitters: classes ?? [LINK, TURNED] },
    });
    const counts = await misplacedIn(scenario, hills(seed, 500), randomPlaces(seed, 700, 9900));
    expect(Math.min(counts.harmful, counts.harmless)).toBeGreaterThan(100);
    expect(counts.missed).toBe(0);
    expect(counts.enclosed).toBeLessThan(counts.harmful / 5);
  });

  it('holds them over a projected raster with a hole, which another raster fills', async () => {
    const upper = hills(14, 500);
    for (let row = 170; row < 230; row++) upper.rasters[0].heightsM.fill(Number.NaN, row * 481 + 260, row * 481 + 320);
    const scenario = scenarioWith({ ...SPARSE, zones: { radiusKm: 10, transmitters: [LINK] } });
    const counts = await misplacedIn(scenario, layered(turned(upper, 5), hills(15, 300)), randomPlaces(14, 700, 9900));
    expect(Math.min(counts.harmful, counts.harmless)).toBeGreaterThan(100);
    expect(counts.missed).toBe(0);
    expect(counts.enclosed).toBeLessThan(counts.harmful / 5);
  });

  it('holds every place that fails as a station, with a corridor, a go-around and uncertain masts', async () => {
    const changes = {
      operation: { spacingM: 250, verticalToleranceDeg: 0.36, lateralToleranceM: 60, rollOut: true, goAround: {} },
      uncertainty: { positionM: 30, heightM: 3, aimDeg: 1 },
    };
    const figures = { heightAglM: 6, powerDbm: 25, frequencyMhz: 32_000, bandwidthMhz: 28 };
    const stations = randomPlaces(11, 150, 9900).map((place, i) => stationWith({ id: `S${i}`, ...place, ...figures }));
    const zones = { radiusKm: 10, transmitters: [classWith(figures)] };
    const study = await studyOf(scenarioWith({ ...changes, stations, zones }), hills(11, 500));
    const distanceM = distanceFrom(zoneOf(study, 'class').geometry, CENTRE);
    const failing = stations.filter((_, i) => Number(study.result.stations[i].worstInDb) > -6);
    expect(failing.length).toBeGreaterThan(20);
    expect(failing.filter((station) => distanceM(station) > 0)).toEqual([]);
  });

  it('takes in every cell from which a mast could reach a cell that fails in any part', async () => {
    const { model } = await contextOf(scenarioWith({ uncertainty: { positionM: 30 } }));
    const ground = zoneGroundOf(model, CENTRE, 1000, 100);
    const job = {
      targets: [{ transmitter: LINK, limitDb: -6 }],
      settled: null,
      marks: newMarks(ground.grid),
      grid: ground.grid,
    };
    const mast = { heightAglM: 10, frequencyMhz: 32_000 };
    new Pass(model, ground, new ZonePlane(ground), [], mast, job).take(10, 10, 0.5, 1);
    // The north-west quarter of the cell in column and row 10, of 20. The other three were never looked at.
    const around = [9, 10, 11].flatMap((row) => [9, 10, 11].map((column) => 20 * row + column));
    expect([...job.marks.keys()].filter((cell) => job.marks[cell] > 0)).toEqual(around);
  });

  it('holds them across a sea, where ducts carry far', async () => {
    // The airport is 65 km from the Gulf of Genoa.
    const propagation = { timePercent: 0.1, surface: 'auto' };
    const scenario = scenarioWith({
      operation: { spacingM: 1000 },
      approaches: [{ runway: '18' }],
      propagation,
      zones: { radiusKm: 260, cellM: 2000, transmitters: [LINK] },
    });
    const counts = await misplacedIn(scenario, undefined, randomPlaces(5, 600, 258_000));
    expect(Math.min(counts.harmful, counts.harmless)).toBeGreaterThan(20);
    expect(counts.missed).toBe(0);
    expect(counts.enclosed).toBeLessThan(counts.harmful / 5);
  });

  it('sees through a notch that lies between two cells’ centres', async () => {
    // A wall 3 km north, with a notch 100 m deep on the centre line. The centres, 50 m either side, are 56 m up its flanks.
    const terrain = terrainFrom((eastKm, northKm) =>
      Math.abs(northKm - 3) > 0.3 ? 0 : Math.abs(eastKm) < 0.01 ? 100 : 200,
    );
    const scenario = scenarioWith({
      ...SPARSE,
      operation: { ceilingM: 150 },
      zones: { radiusKm: 12, transmitters: [classWith({ heightAglM: 110, powerDbm: 25 })] },
    });
    const places = [6000, 8000, 10_000].map((northM) => placeAt(0, northM));
    expect(await misplacedIn(scenario, terrain, places)).toMatchObject({ harmful: 3, missed: 0 });
  });

  it('refines coarse cells over real terrain, and warns where the radius is too large for that', async () => {
    const resultAt = async (radiusKm: number) => {
      const zones = { radiusKm, cellM: 1000, transmitters: [classWith({ powerDbm: -10 })] };
      return (await studyOf(scenarioWith({ operation: { spacingM: 5000 }, zones }), hills(1))).result;
    };
    const [near, far] = [await resultAt(10), await resultAt(126)];
    expect([near.zones[0].cellM, far.zones[0].cellM]).toEqual([100, 252_000 / 2100]);
    expect([near, far].map(({ warnings }) => warnings.some(({ code }) => code === 'cells-coarse'))).toEqual([
      false,
      true,
    ]);
  });

  it('finds a zone that is narrower than a cell', async () => {
    const zones = { radiusKm: 8, cellM: 500, transmitters: [classWith({ powerDbm: -28, heightAglM: 2 })] };
    // 2 m up and 40 m ahead of the path's end: -28 + 30 - 94.5 + 90.2 = -2.3 dB.
    const { geometry } = zoneOf(await studyOf(scenarioWith({ zones })), 'class');
    expect(distanceFrom(geometry, CENTRE)(placeAt(0, 269))).toBeLessThan(0);
  });

  it.each([6, 7])('never shrinks a zone for more power (seed %i)', async (seed) => {
    const zoneAt = async (powerDbm: number) =>
      zoneOf(
        await studyOf(
          scenarioWith({ ...SPARSE, zones: { radiusKm: 12, transmitters: [classWith({ powerDbm })] } }),
          hills(seed, 400),
        ),
        'class',
      );
    const zones = [await zoneAt(10), await zoneAt(10.3), await zoneAt(35), await zoneAt(70)];
    for (let i = 1; i < zones.length; i++) {
      expect(zones[i].properties.areaKm2).toBeGreaterThan(zones[i - 1].properties.areaKm2);
      // Zones that are nearly alike may round their edges differently, by a cell of harmless ground.
      expect(isWithin(zones[i - 1], zones[i], i === 1 ? 100 : 0)).toBe(true);
    }
  });

  it.each([12, 13])('never shrinks when a tolerance is widened (seed %i)', async (seed) => {
    const transmitters = [{ ...LINK, heightAglM: 10, powerDbm: -5 }];
    const changes = { operation: { spacingM: 250 }, uncertainty: {}, zones: { radiusKm: 7, transmitters } };
    const terrain = hills(seed, 500);
    const drawn = async () => zoneOf(await studyOf(scenarioWith(changes), terrain), 'link');
    let before = await drawn();
    for (const [part, step] of [
      ['operation', { lateralToleranceM: 60 }],
      ['operation', { verticalToleranceDeg: 0.36 }],
      ['uncertainty', { heightM: 3 }],
      ['uncertainty', { aimDeg: 1 }],
      ['uncertainty', { positionM: 30 }],
      ['operation', { rollOut: true, goAround: {} }],
    ] as const) {
      Object.assign(changes[part], step);
      const after = await drawn();
      expect(after.properties.areaKm2, JSON.stringify(step)).toBeGreaterThanOrEqual(before.properties.areaKm2);
      expect(isWithin(before, after, 100), JSON.stringify(step)).toBe(true);
      before = after;
    }
  });

  it('gives the bytes of a fresh run when one of its classes has been drawn before', async () => {
    const terrain = hills(1, 500);
    const kept = { memory: new Memory(1e8), groundKey: 'hills' };
    const zonesOf = async (transmitters, memory?) => {
      const scenario = scenarioWith({ ...SPARSE, zones: { radiusKm: 5, transmitters } });
      return JSON.stringify((await computeStudy(await contextOf(scenario, terrain, undefined, memory))).zones);
    };
    await zonesOf([TURNED], kept);
    expect((await zonesOf([LINK, TURNED], kept)) === (await zonesOf([LINK, TURNED]))).toBe(true);
  });

  it('gives the same bytes on one thread and on two', async () => {
    const stations = randomPlaces(8, 100, 15_000).map((place, i) =>
      stationWith({ id: `S${i}`, ...place, powerDbm: 10 }),
    );
    const zones = {
      radiusKm: 6,
      transmitters: [LINK, TURNED],
      eirpSurface: true,
      mastSurface: true,
      mastHeightsAglM: [5, 50],
    };
    const threads = new Threads(2);
    const [one, two] = [new Threads(1), threads].map(async (on) => {
      const {
        result,
        zones: features,
        surfaces,
      } = await computeStudy(await contextOf(scenarioWith({ ...SPARSE, stations, zones }), hills(8, 400), on));
      return JSON.stringify([
        result,
        features,
        surfaces.map(({ values }) => Buffer.from(values.buffer).toString('base64')),
      ]);
    });
    expect((await two.finally(() => threads.close())) === (await one)).toBe(true);
  });
});

describe('a zone in free space', () => {
  const FREE = { ...SPARSE, propagation: { model: 'free-space' }, radar: { id: 'radar-1' } };
  /** Radar 1 looks all round, so a zone reaches this far ahead of the path's end. */
  const rangeM = (powerDbm: number, limitDb: number) =>
    1000 * 10 ** ((powerDbm + 44 + 86.955 - limitDb - 92.4 - 20 * Math.log10(31.8)) / 20);
  const edgeErrorM = (zone, expectedM: number) =>
    Math.abs(distanceFrom(zone.geometry, CENTRE)(placeAt(0, 229 + expectedM)));

  it('ends where the budget says, after the margin, the apportionment and the rejection', async () => {
    const zones = { radiusKm: 20, apportionmentDb: 3, transmitters: [classWith({ powerDbm: 3, bandwidthMhz: 80 })] };
    const study = await studyOf(scenarioWith({ ...FREE, protection: { safetyMarginDb: 1 }, zones }));
    expect(edgeErrorM(zoneOf(study, 'class'), rangeM(3 - 3.0103, -10))).toBeLessThan(150);
    expect(zoneOf(study, 'class').properties).toMatchObject({
      criterionDb: -10,
      truncated: false,
      powerDbm: 3,
      radar: 'radar-1',
    });
    expect(study.result.warnings).toEqual([]);
  });

  it('grows by what the licensed stations have used, and not by a proposed one', async () => {
    // From 200 km to the side, a station has nearly one level along the whole path: here half of the criterion.
    const licensed = stationWith({
      ...placeAt(90, 200_000),
      frequencyMhz: 31_800,
      powerDbm: 20 * Math.log10(200_000 / rangeM(0, -9.0103)),
    });
    const stations = [licensed, stationWith({ id: 'new', proposed: true, powerDbm: 40 })];
    const zones = { radiusKm: 20, remainingBudget: true, transmitters: [classWith({ powerDbm: 0 })] };
    const study = await studyOf(scenarioWith({ ...FREE, stations, zones }));
    expect(edgeErrorM(zoneOf(study, 'class', 'remaining-budget'), rangeM(0, -9.0103))).toBeLessThan(150);
  });

  it('is everywhere once the licensed stations have used it all', async () => {
    const zones = { radiusKm: 10, remainingBudget: true, transmitters: [classWith({ powerDbm: -40 })] };
    const study = await studyOf(scenarioWith({ ...FREE, stations: [stationWith({ powerDbm: 40 })], zones }));
    expect(zoneOf(study, 'class', 'remaining-budget').properties.areaKm2 / (100 * Math.PI)).toBeCloseTo(1, 2);
    expect(study.result.warnings.map(({ code }) => code)).toContain('no-budget-left');
  });

  it('nests at further levels of EIRP and of I/N', async () => {
    const zones = { radiusKm: 20, eirpLevelsDbm: [-5, 5], inLevelsDb: [0], transmitters: [classWith({ powerDbm: 6 })] };
    const { features } = (await studyOf(scenarioWith({ ...FREE, zones }))).zones ?? { features: [] };
    const [low, high, middle] = features.filter(({ properties }) => properties.kind.endsWith('-level'));
    expect(
      [edgeErrorM(low, rangeM(-5, -6)), edgeErrorM(middle, rangeM(6, 0)), edgeErrorM(high, rangeM(5, -6))].every(
        (errorM) => errorM < 300,
      ),
    ).toBe(true);
    expect([isWithin(low, middle), isWithin(middle, high)]).toEqual([true, true]);
  });

  it('says so when it reaches the radius, even with the aircraft outside it', async () => {
    const study = await studyOf(scenarioWith({ ...FREE, zones: { radiusKm: 2, transmitters: [classWith()] } }));
    expect(zoneOf(study, 'class').properties.truncated).toBe(true);
    expect(study.result.warnings.map(({ code }) => code)).toEqual(['zone-truncated']);
  });
});

it('marks unknown ground as not assessed, and lets it shield nothing', async () => {
  const terrain = terrainFrom((_, northKm) => (Math.abs(northKm - 6) < 0.5 ? Number.NaN : 0));
  const study = await studyOf(
    scenarioWith({ ...SPARSE, zones: { radiusKm: 20, transmitters: [classWith()] } }),
    terrain,
  );
  const unknown = study.zones?.features.find(({ properties }) => properties.kind === 'not-assessed');
  expect(distanceFrom(unknown?.geometry, CENTRE)(placeAt(0, 6000))).toBeLessThan(-400);
  expect(distanceFrom(zoneOf(study, 'class').geometry, CENTRE)(placeAt(0, 9000))).toBeLessThan(-1000);
  expect(zoneOf(study, 'class').properties.truncated).toBe(true);
  expect(study.result.warnings.map(({ code }) => code).sort()).toEqual(['terrain-missing', 'zone-truncated']);
});

describe('limit surfaces', () => {
  /** Random cells, each with its middle and its corners. */
  const cellsOf = ({ grid, values }, seed: number, count: number) => {
    const random = randomLcg(seed);
    const cells = Array.from({ length: count }, () => Math.floor(random() * values.length));
    return cells
      .filter((cell) => !Number.isNaN(values[cell]))
      .map((cell) => ({
        value: values[cell],
        places: IN_CELL.map(([across, down]) =>
          fromLocal(grid.centre, gridPoint(grid, (cell % grid.size) + across, Math.floor(cell / grid.size) + down)),
        ),
      }));
  };

  it.each([9, 10])('are never too generous anywhere in a cell, and seldom much too strict (seed %i)', async (seed) => {
    const zones = {
      radiusKm: 8,
      eirpSurface: true,
      mastSurface: true,
      mastHeightsAglM: [5, 60],
      transmitters: [classWith()],
    };
    const context = await contextOf(scenarioWith({ ...SPARSE, zones }), hills(seed, 500));
    const [eirp, mast] = (await computeStudy(context)).surfaces;
    const [transmitter] = context.inputs.scenario.zones.transmitters;
    const excessDb = (places, changes) =>
      Math.max(...places.map((place) => levelsAtDb(context.model, [{ ...transmitter, ...changes }], place)[0])) + 6;
    const excessesDb = cellsOf(eirp, seed, 400).map(({ value, places }) => excessDb(places, { powerDbm: value }));
    excessesDb.sort((a, b) => b - a);
    expect(eirp.grid.centre).toEqual(airportCentre(context.inputs.scenario.airport));
    expect(excessesDb.length).toBeGreaterThan(250);
    expect(excessesDb[0]).toBeLessThanOrEqual(0);
    expect(excessesDb[excessesDb.length >> 1]).toBeGreaterThan(-3);

    const allowed = cellsOf(mast, seed, 400).filter(({ value }) => value > 0);
    expect(allowed.length).toBeGreaterThan(30);
    expect(allowed.filter(({ value, places }) => excessDb(places, { heightAglM: value }) > 0)).toEqual([]);
  });

  it('allow no mast that would fail just outside its cell, where it may stand', async () => {
    const zones = { radiusKm: 4.5, mastSurface: true, mastHeightsAglM: [5, 10, 20], transmitters: [classWith()] };
    const changes = { operation: { spacingM: 500 }, uncertainty: { positionM: 30 }, zones };
    const context = await contextOf(scenarioWith(changes), hills(3, 500));
    const [{ grid, values }] = (await computeStudy(context)).surfaces;
    const tallest = [{ ...context.inputs.scenario.zones.transmitters[0], heightAglM: 20 }];
    // 29 m into each neighbour, to the west or the east, that allows less.
    const places = [...values.keys()].flatMap((cell) =>
      [-1, 1]
        .filter((side) => values[cell] === 20 && values[cell + side] < 20)
        .map((side) => gridPoint(grid, (cell % grid.size) + 0.5 + 0.79 * side, Math.floor(cell / grid.size) + 0.5)),
    );
    expect(places.length).toBeGreaterThan(50);
    expect(places.filter((at) => levelsAtDb(context.model, tallest, fromLocal(grid.centre, at))[0] > -6)).toEqual([]);
  });

  it('give the highest mast that a wall still hides', async () => {
    // The wall's near edge is 4.3 km north and its far edge 5.7 km, at 300 m: level with the highest aircraft.
    const terrain = terrainFrom((_, northKm) => (Math.abs(northKm - 5) < 0.7 ? 300 : 0));
    const zones = {
      radiusKm: 10,
      mastSurface: true,
      mastHeightsAglM: [10, 200, 400],
      transmitters: [classWith({ powerDbm: 30 })],
    };
    const [surface] = (await studyOf(scenarioWith({ ...SPARSE, zones }), terrain)).surfaces;
    const at = (northKm: number) => surface.values[(100 - 10 * (northKm - 1)) * 200 + 100];
    expect([at(3), at(8), surface.values[0]]).toEqual([0, 200, Number.NaN]);
  });
});
