import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomLcg } from 'd3-random';
import { describe, expect, it } from 'vitest';
import type { StudyResult } from '../../server/contract/result/result.js';
import { WARNINGS, type WarningCode } from '../../server/contract/warnings.js';
import { courseBetween, travel } from '../../server/geo/geodesic.js';
import { computeStudy } from '../../server/study/study.js';
import { scratchDir } from '../support/cli.js';
import { contextOf, placeAt, scenarioWith, stationWith, studyOf, THRESHOLD, terrainFrom } from '../support/studies.js';

const log = Math.log10;
/** The approach ends 229 m past the threshold, which is this far from a station 10 km ahead. */
const AHEAD_KM = 9.771;
/** The EIRP that gives an I/N in radar 3's main beam, in free space at 32 GHz. */
const eirpFor = (inDb: number, km = AHEAD_KM) => inDb - 90.194 - 30 + 92.4 + 20 * log(32 * km);
/** What a clear path of P.452 gains on free space for 1 % of the time: focusing, less gas. */
const clearGainDb = (km: number) => 2.6 * (1 - Math.exp(-0.1 * km)) * log(50) - 0.09362 * km;
const dish = (azimuthDeg: number, elevationDeg?: number) => ({
  pattern: 'f699',
  gainDbi: 38,
  azimuthDeg,
  elevationDeg,
});

const resultOf = async (changes: object) =>
  (await studyOf(scenarioWith({ propagation: { model: 'free-space' }, ...changes }))).result;
const airportWith = (near: object, far: object, rest = {}) => {
  const ends = [
    { id: '36', ...THRESHOLD, elevationM: 0, ...near },
    { id: '18', ...placeAt(0, 2000), elevationM: 0, ...far },
  ];
  return { id: 'TEST', runways: [{ ends }], ...rest };
};
const outcome = ({ verdict, doubts = [] }: StudyResult) => [
  verdict,
  ...new Set(doubts.filter(({ preventsPass }) => preventsPass).map(({ code }) => code)),
];

function listOf(heading: string, rows: unknown[][]) {
  const file = join(scratchDir(), 'list.csv');
  writeFileSync(file, [heading, ...rows].join('\n'));
  return file;
}

/** It faces away from the airport, 43 dB down. Its far end, 2 km on, faces the runway and gives this I/N. */
const linkAt = (inDb: number, changes = {}) =>
  stationWith({
    powerDbm: eirpFor(inDb, AHEAD_KM + 2) - 38,
    antenna: dish(0, 0),
    farEnd: placeAt(0, 12_000),
    ...changes,
  });
const returnAt = (inDb: number, changes = {}) =>
  linkAt(inDb, { id: 'B', ...placeAt(0, 12_000), antenna: dish(180), farEnd: undefined, ...changes });

/** A ridge halfway to a station 10 km ahead. It hides a mast of 30 m from the whole approach, and not one of 630 m. */
const RIDGE = terrainFrom((_, northKm) => (Math.abs(northKm - 5) < 0.1 ? 250 : 0));
const SWAPPED = { airport: airportWith({ id: '18' }, { id: '36' }), approaches: [{ runway: '18' }] };
const LEFT_OUT = { airport: airportWith({}, {}, { leftOut: ['09/27: it has no coordinates'] }) };
/** Abeam, 50 km from the middle of the runway. Another runway's approach could come 3 km + 300 m / tan 3° nearer. */
const abeamAt = (inDb: number) => {
  const { lat, lon } = travel(placeAt(0, 1000), 90, 50_000);
  return stationWith({ lat, lon, powerDbm: eirpFor(inDb, 50 - 3 - 5.724) });
};

async function behindRidge(code: WarningCode, inDb: number) {
  // Clear air gains most at the top of the approach, 15.44 km away, and in the climate where β0 is least: 0.327 %.
  // There Fi is I(0.01) / I(0.00327) = 0.856.
  const mostGainDb = 2.6 * (1 - Math.exp(-1.544)) * 0.856 * log(50 / 0.327) - 0.09362 * 15.44;
  const stations = [stationWith({ powerDbm: eirpFor(inDb) - mostGainDb })];
  const context = await contextOf(scenarioWith({ stations }), RIDGE);
  context.inputs.warnings.push({ code, message: 'The terrain is in doubt.' });
  return (await computeStudy(context)).result;
}

/** For each doubt, a study that is well under the limit as counted, and has this I/N with the doubt at its worst. */
const TRIALS: Partial<Record<WarningCode, (inDb: number) => Promise<StudyResult>>> = {
  'far-end-unlisted': (inDb) => resultOf({ stations: [linkAt(inDb)] }),
  'emission-skirts': (inDb) => {
    // The lowest IF begins 20 MHz above the centre. There the mask is 19.571 dB down, and falls 1.4286 dB in each MHz to
    // its floor of 41.528 dB, which runs from 35.37 to 70 MHz.
    const heardMhz = (10 ** -1.9571 - 10 ** -4.1528) / (0.14286 * Math.LN10) + 34.63 * 10 ** -4.1528;
    const powerDbm = eirpFor(inDb) + 20 * log(31.75 / 32) - 10 * log(heardMhz / 28);
    return resultOf({ stations: [stationWith({ frequencyMhz: 31_750, powerDbm })] });
  },
  'ground-level-differs': async (inDb) => {
    const powerDbm = eirpFor(inDb, Math.hypot(AHEAD_KM, 0.627)) - clearGainDb(AHEAD_KM);
    return (await studyOf(scenarioWith({ stations: [stationWith({ groundAmslM: 600, powerDbm })] }), RIDGE)).result;
  },
  'stations-suspected': (inDb) =>
    resultOf({
      stations: [stationWith({ powerDbm: -50 })],
      suspectedStations: [stationWith({ id: 'B', powerDbm: eirpFor(inDb) })],
    }),
  // It is behind the aircraft as the ends are given, and 12 km ahead of the threshold as they were meant.
  'runway-ends-swapped': (inDb) =>
    resultOf({
      ...SWAPPED,
      stations: [stationWith({ ...placeAt(180, 10_000), powerDbm: eirpFor(inDb, AHEAD_KM + 2) })],
    }),
  'runway-unprotected': (inDb) => resultOf({ ...LEFT_OUT, stations: [abeamAt(inDb)] }),
  'final-unprotected': (inDb) =>
    resultOf({
      airport: airportWith({}, {}, { finalsLeftOut: ['R36: it has no altitude'] }),
      stations: [abeamAt(inDb)],
    }),
  'threshold-uncertain': (inDb) =>
    resultOf({
      airport: airportWith({ otherThresholdM: 1500 }, {}),
      stations: [stationWith({ powerDbm: eirpFor(inDb, AHEAD_KM - 1.5) })],
    }),
  'criterion-sign': (inDb) =>
    resultOf({ protection: { inDb: 6 }, stations: [stationWith({ powerDbm: eirpFor(inDb) })] }),
  // The beam runs down to the end of an approach that is on the terrain, and 6° under one that is 1000 m above it.
  'runway-above-terrain': (inDb) =>
    resultOf({
      airport: airportWith({ elevationM: 1000 }, { elevationM: 1000 }),
      stations: [stationWith({ antenna: dish(180, -0.19), powerDbm: eirpFor(inDb) - 38 })],
    }),
  // A beam that passes 2° over the approach may meet it, once the heights are put right.
  'terrain-above-runway': (inDb) =>
    resultOf({
      terrain: { flatM: 50 },
      stations: [stationWith({ heightAglM: 530, antenna: dish(180, 1), powerDbm: eirpFor(inDb) - 38 })],
    }),
  // Of the places 2 km from where it is listed, the one toward the runway is the loudest.
  'position-uncertain': (inDb) =>
    resultOf({ stations: [stationWith({ positionErrorM: 2000, powerDbm: eirpFor(inDb, AHEAD_KM - 2) })] }),
  'terrain-datum': async (inDb) => {
    const stations = [stationWith({ powerDbm: eirpFor(inDb, AHEAD_KM - 2) })];
    const context = await contextOf(scenarioWith({ propagation: { model: 'free-space' }, stations }));
    context.inputs.terrainErrorM = 2000;
    context.inputs.warnings.push({ code: 'terrain-datum', message: 'The terrain is in doubt.' });
    return (await computeStudy(context)).result;
  },
  'terrain-ellipsoidal': (inDb) => behindRidge('terrain-ellipsoidal', inDb),
  'terrain-mismatch': (inDb) => behindRidge('terrain-mismatch', inDb),
  'terrain-sea-unconfirmed': (inDb) => behindRidge('terrain-sea-unconfirmed', inDb),
  'terrain-void-shields': (inDb) => behindRidge('terrain-void-shields', inDb),
  'terrain-zeros': (inDb) => behindRidge('terrain-zeros', inDb),
};

describe('a doubt', () => {
  const tried = (Object.keys(WARNINGS) as WarningCode[]).filter((code) => WARNINGS[code].effect === 'tried');

  it.each(tried)('%s spoils a pass at 1 dB over the limit, and not at 1 dB under', async (code) => {
    for (const [inDb, expected] of [
      [-5, ['incomplete', code]],
      [-7, ['pass']],
    ] as const) {
      const result = await TRIALS[code](inDb);
      expect(outcome(result)).toEqual(expected);
      const doubt = result.doubts.find((each) => each.code === code);
      expect(Math.abs(doubt.triedInDb - inDb)).toBeLessThan(0.1);
      expect(doubt.settledBy).not.toBe('');
    }
  });

  it('adds to another: two at -8 dB make -5 dB, and two at -10 dB make -7 dB', async () => {
    const both = (inDb: number) =>
      resultOf({ stations: [linkAt(inDb)], suspectedStations: [stationWith({ id: 'B', powerDbm: eirpFor(inDb) })] });
    const result = await both(-8);
    expect(outcome(result)).toEqual(['incomplete', 'far-end-unlisted', 'stations-suspected']);
    expect(result.doubts[0].triedInDb).toBeCloseTo(-8 + 10 * log(2), 1);
    expect(outcome(await both(-10))).toEqual(['pass']);
  });

  it('is not hidden by another, whose trial moves the flights away from it', async () => {
    const raised = { airport: airportWith({ elevationM: 1000 }, { elevationM: 1000 }) };
    const upward = stationWith({ id: 'B', antenna: dish(180, 5.6), powerDbm: eirpFor(-4) - 38 });
    const nearer = { airport: airportWith({ displacedThresholdM: 1500, otherThresholdM: 0 }, {}) };
    // As given, the approach ends 1.5 km nearer to the far end, which adds 1.18 dB.
    expect(outcome(await resultOf({ ...nearer, stations: [linkAt(-6.5)] }))).toEqual([
      'incomplete',
      'far-end-unlisted',
    ]);
    expect(outcome(await resultOf({ ...SWAPPED, stations: [linkAt(-5)] }))).toEqual(['incomplete', 'far-end-unlisted']);
    expect(outcome(await resultOf({ ...raised, suspectedStations: [upward] }))).toEqual([
      'incomplete',
      'stations-suspected',
    ]);
  });

  it('about a missing runway covers the peak of a pulse, whose mean is 30 dB lower', async () => {
    const pulsed = (inDb: number) =>
      resultOf({
        ...LEFT_OUT,
        stations: [{ ...abeamAt(inDb), bandwidthMhz: 1, pulse: { widthUs: 1, ratePps: 1000 } }],
      });
    expect(outcome(await pulsed(-5))).toEqual(['incomplete', 'runway-unprotected']);
    expect(outcome(await pulsed(-7))).toEqual(['pass']);
  });
});

describe('a far end', () => {
  const UNSETTLED = ['incomplete', 'far-end-unlisted'];
  const sending = (frequencyMhz: number) => ({ farEnd: { ...placeAt(0, 12_000), frequencyMhz } });
  const short = { ...placeAt(0, 11_920), powerDbm: eirpFor(-8, AHEAD_KM + 2) - 38 };

  it.each([
    ['that is listed is counted', [linkAt(-5), returnAt(-5)], ['fail']],
    ['that is listed is counted once', [linkAt(-7), returnAt(-7)], ['pass']],
    ['that is listed on the return channel is settled', [linkAt(0), returnAt(-7, { frequencyMhz: 32_812 })], ['pass']],
    ['of a one-way link is not tried', [linkAt(0, { oneWay: true })], ['pass']],
    ['that sends outside the band is harmless', [linkAt(0, sending(38_000))], ['pass']],
    ['that alone sends in the band is tried', [linkAt(0, { frequencyMhz: 38_000, ...sending(32_000) })], UNSETTLED],
    ['is not a row on another channel than it sends', [linkAt(0, sending(32_812)), returnAt(-20)], UNSETTLED],
    ['is not another band’s link on the same hop', [linkAt(0), returnAt(0, { frequencyMhz: 23_000 })], UNSETTLED],
    ['is not another dish at a hub site', [linkAt(0), returnAt(0, { antenna: dish(90, 0) })], UNSETTLED],
    [
      'is not a dish that names this end and faces elsewhere',
      [linkAt(0), returnAt(0, { antenna: dish(90, 0), farEnd: placeAt(0, 10_000) })],
      UNSETTLED,
    ],
    [
      'of an 80 m link is not a second row at the near end',
      [linkAt(0, short), linkAt(0, { ...short, id: 'B' })],
      UNSETTLED,
    ],
  ])('%s', async (_, stations, expected) => {
    expect(outcome(await resultOf({ stations }))).toEqual(expected);
  });

  it('of a suspected row is tried with it', async () => {
    expect(outcome(await resultOf({ suspectedStations: [linkAt(-5)] }))).toEqual(['incomplete', 'stations-suspected']);
    expect(outcome(await resultOf({ suspectedStations: [linkAt(-7)] }))).toEqual(['pass']);
  });

  it('is tried once where a suspected row already stands for it', async () => {
    expect(outcome(await resultOf({ stations: [linkAt(-7)], suspectedStations: [returnAt(-7)] }))).toEqual(['pass']);
  });
});

const HEADING = 'id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,pattern,gainDbi,azimuthDeg,elevationDeg';
const FAINT_ROW = ['faint', 45.1, 10.1, 30, 32_000, 28, -50, 'f699', 38, 0, 0];

describe('a list', () => {
  it('gives no pass if none of its rows is kept', async () => {
    const otherBand = FAINT_ROW.with(0, 'other').with(4, 23_000);
    expect(outcome(await resultOf({ stations: listOf(HEADING, [otherBand]) }))).toEqual([
      'incomplete',
      'stations-none',
    ]);
    expect(outcome(await resultOf({ stations: listOf(HEADING, [otherBand, FAINT_ROW]) }))).toEqual(['pass']);
  });

  it('has a row at 7 GHz tried for overload, which begins at an I/N of 50.2 dB', async () => {
    const { lat, lon } = placeAt(0, 10_000);
    const at = (inDb: number) => {
      const row = ['low', lat, lon, 30, 7000, 28, eirpFor(inDb) + 20 * log(7 / 32) - 38, 'f699', 38, 180, -0.19];
      return resultOf({ stations: listOf(HEADING, [row, FAINT_ROW]) });
    };
    expect(outcome(await at(51))).toEqual(['incomplete', 'stations-suspected']);
    expect(outcome(await at(49))).toEqual(['pass']);
  });

  it('has a row of another band tried for overload, though it lacks a bandwidth', async () => {
    const { lat, lon } = placeAt(0, 10_000);
    const at = (inDb: number) => {
      const row = ['high', lat, lon, 30, 38_000, '', eirpFor(inDb) + 20 * log(38 / 32) - 38, 'f699', 38, 180, 0];
      return resultOf({ stations: listOf(HEADING, [row, FAINT_ROW]) });
    };
    expect(outcome(await at(51))).toEqual(['incomplete', 'stations-suspected']);
    expect(outcome(await at(49))).toEqual(['pass']);
  });
});

it('tries a station that is 470 km away where it would stand with its longitude’s sign put right', async () => {
  // For half of the time, a clear path is free space and gas.
  const at = async (inDb: number) => {
    const stations = [stationWith({ lon: 3, powerDbm: eirpFor(inDb) + 0.09362 * AHEAD_KM })];
    const airport = airportWith({ lon: -3 }, { lon: -3 });
    const changes = { airport, stations, operation: { spacingM: 2000 }, propagation: { timePercent: 50 } };
    return outcome((await studyOf(scenarioWith(changes))).result);
  };
  expect(await at(-5)).toEqual(['incomplete', 'stations-suspected']);
  expect(await at(-7)).toEqual(['pass']);
});

it.each([
  [0.8, 'fail'],
  [0.4, 'pass'],
])('adds the means of two pulsed sources with peaks of -7 dB and a duty cycle of %f: %s', async (duty, verdict) => {
  const pulse = { widthUs: 1, ratePps: 1e6 * duty };
  const stations = ['A', 'B'].map((id) => stationWith({ id, bandwidthMhz: 1, powerDbm: eirpFor(-7), pulse }));
  const result = await resultOf({ stations });
  expect(result.worst.inDb).toBeCloseTo(-7 + 10 * log(2 * duty), 1);
  expect(result.verdict).toBe(verdict);
});

it('takes P.452’s loss in Mode 1 at 990 m over the ground, and the slant path’s at 1010 m', async () => {
  // Radar 1 has 14 dB more gain than radar 3, and 3.239 dB more noise.
  const powerDbm = eirpFor(-5, Math.hypot(10, 0.97)) - 14 + 3.239 - clearGainDb(10);
  const flownAt = async (altitudeM: number) => {
    const coordinates = [placeAt(180, 1000), THRESHOLD].map(({ lat, lon }) => [lon, lat, altitudeM]);
    const routes = [{ id: 'R', line: { type: 'LineString', coordinates } }];
    const flight = { operation: { mode: 1 }, radar: { id: 'radar-1' }, approaches: undefined, routes };
    return (await studyOf(scenarioWith({ ...flight, stations: [stationWith({ powerDbm })] }))).result;
  };
  const [low, high] = [await flownAt(990), await flownAt(1010)];
  expect([low.verdict, high.verdict]).toEqual(['fail', 'pass']);
  expect(low.worst.inDb).toBeCloseTo(-5, 1);
  // It loses 2.79 dB of focusing, and regains less than a third of 0.94 dB of gas.
  expect(Math.abs(high.worst.inDb - (-5 - 2.79 + 0.15))).toBeLessThan(0.16);
});

it.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])('never passes a failing study that is rewritten (seed %i)', async (seed) => {
  const random = randomLcg(seed / 11);
  const bandMhz = [32_400, 31_770, 7000, 23_000, 38_000][seed % 5];
  const drawn = Array.from({ length: 1 + (seed % 3) }, (_, i) => {
    const place = placeAt(50 * random() - 25, 1000 + 6000 * random());
    const antenna = dish(courseBetween(place, THRESHOLD).startAzimuthDeg + 4 * random() - 2, random());
    const emission = { frequencyMhz: bandMhz + 14 * i, bandwidthMhz: 28, powerDbm: 10 * random() };
    return { id: `S${i}`, ...place, heightAglM: 10 + 30 * random(), ...emission, antenna };
  });
  const { worst, effects } = await resultOf({ stations: drawn });
  const shiftDb = 0.2 + random() - Math.max((worst?.inDb ?? -Infinity) + 6, effects.overload[0].inputDbm + 40);
  const merged = drawn.map((station) => ({ ...station, powerDbm: station.powerDbm + shiftDb }));
  const halved = (change: (station: (typeof drawn)[0], side: number) => object) =>
    merged.flatMap((station) =>
      [-1, 1].map((side) => ({
        ...station,
        id: `${station.id}/${side}`,
        powerDbm: station.powerDbm - 10 * log(2),
        ...change(station, side),
      })),
    );
  const inPower = halved(() => ({}));
  const inFrequency = halved(({ frequencyMhz }, side) => ({ frequencyMhz: frequencyMhz + 7 * side, bandwidthMhz: 14 }));
  const otherUnits =
    'id,lat,lon,Height (ft),Frequency (GHz),Bandwidth (kHz),Power (W),pattern,Gain (dBd),azimuthDeg,elevationDeg';
  const inOtherUnits = ([id, lat, lon, heightM, mhz, widthMhz, dbm, pattern, dbi, ...aim]) => [
    ...[id, lat, lon, heightM / 0.3048, mhz / 1000, widthMhz * 1000, 10 ** (dbm / 10 - 3), pattern, dbi - 2.15],
    ...aim,
  ];

  for (const stations of [merged, inPower, inFrequency]) {
    expect((await resultOf({ stations })).verdict).toBe('fail');
    const rows = stations.map(({ antenna, ...rest }) => [...Object.values(rest), ...Object.values(antenna)]);
    // A harmless row in the band, or a list of other bands would be incomplete for keeping nothing.
    rows.push(FAINT_ROW);
    for (const list of [listOf(HEADING, rows), listOf(otherUnits, rows.map(inOtherUnits))])
      expect((await resultOf({ stations: list })).verdict).not.toBe('pass');
  }
});

it('has every warning in the manual, with its effect on the verdict', () => {
  const manual = readFileSync(new URL('../../docs/warnings.md', import.meta.url), 'utf8');
  const listed = [...manual.matchAll(/^\| `([a-z-]+)` \| (\w+) \| \S/gm)].map(([, code, effect]) => [
    code,
    effect.toLowerCase(),
  ]);
  expect(listed.toSorted()).toEqual(
    Object.entries(WARNINGS)
      .map(([code, { effect }]) => [code, effect])
      .toSorted(),
  );
});
