import { describe, expect, test } from 'vitest';
import { travel } from '../../../server/geo/geodesic.js';
import { remediesOf } from '../../../server/study/questions.js';
import { contextOf, hills, placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import { AHEAD_IN_DB, freeSpaceAdvice, resultOf, runAdvice, sumAdviceOf } from './support.js';

const FREE_SPACE = { propagation: { model: 'free-space' } };
/** A station dead ahead whose I/N alone is this. */
const at = (id: string, inDb: number, changes = {}) => stationWith({ id, powerDbm: inDb - AHEAD_IN_DB, ...changes });
const remediesFor = async (id: string, stations: unknown[], changes = {}) =>
  remediesOf(await contextOf(scenarioWith({ stations, ...FREE_SPACE, ...changes })), id);

describe('shares', () => {
  test('follow the powers, and leave out a station on another channel', async () => {
    const advice = await freeSpaceAdvice([
      at('half', -3.0103),
      at('apart', -2, { frequencyMhz: 33_000 }),
      at('whole', 0),
    ]);
    expect(advice?.shares.map(({ station }) => station)).toEqual(['whole', 'half']);
    expect(advice?.shares[0].sharePercent).toBeCloseTo(200 / 3, 2);
    expect(advice?.shares[1].inDb).toBeCloseTo(-3.01, 2);
  });

  test('count a station at the common pointing, not at its own worst', async () => {
    // 3° off the threshold's bearing is 3.07° off the nose at the path's end: the mask's step of -20 dB.
    const advice = await freeSpaceAdvice([at('ahead', 0), at('aside', -1, placeAt(3, 10_000))]);
    expect(advice?.shares[1].inDb).toBeCloseTo(-21, 1);
  });
});

describe('headroom', () => {
  test('allows for a position error, as power cuts and a licence’s conditions do', async () => {
    // 1 km nearer than 9.771 km is 0.938 dB louder, so the limit is met at 16.108 - 0.938 = 15.17 dBm.
    const unsure = stationWith({ id: 'new', powerDbm: 20, proposed: true, positionErrorM: 1000 });
    const advice = await freeSpaceAdvice([unsure]);
    expect(advice?.headroom[0].maxPowerDbm).toBe(15.1);
    expect(advice?.powerCuts).toMatchObject({ cuts: [{ powerDbm: 15.1 }], verdict: 'pass' });
    // With the builder's 30 m as well, it is 0.967 dB louder.
    const { applications } = await resultOf([unsure], { ...FREE_SPACE, advice: 'auto' });
    expect(applications?.[0].approved?.transmitters[0].station.powerDbm).toBe(15.1);
  });

  test('is what the licensed stations leave of the limit', async () => {
    // 10 log(10^-0.6 - 10^-0.9) = -9.021 dB, which 13.087 dBm makes.
    const antenna = { pattern: 'isotropic', gainDbi: 0 };
    const advice = await freeSpaceAdvice([
      at('old', -9),
      stationWith({ id: 'new', powerDbm: 5, proposed: true, antenna }),
    ]);
    expect(advice?.headroom).toEqual([{ station: 'new', maxPowerDbm: 13, maxEirpDbm: 13, headroomDb: 8 }]);
  });

  test('ignores other proposals, follows the safety margin, and adds the gain to the EIRP', async () => {
    // -6 - 3 + 22.108 - 10 dBi = 3.108 dBm.
    const proposal = stationWith({ powerDbm: 20, proposed: true, antenna: { pattern: 'isotropic', gainDbi: 10 } });
    const advice = await freeSpaceAdvice([proposal, at('rival', 0, { proposed: true })], {
      protection: { safetyMarginDb: 3 },
    });
    expect(advice?.headroom[0]).toEqual({ station: 'A', maxPowerDbm: 3.1, maxEirpDbm: 13.1, headroomDb: -16.9 });
  });

  test('is the negligible level where the licensed fail, and has no figures where nothing hears it', async () => {
    const unheard = stationWith({ id: 'unheard', frequencyMhz: 28_000, proposed: true });
    const advice = await freeSpaceAdvice([at('old', -8), at('older', -8), stationWith({ proposed: true })]);
    // The licensed are over only near the path's end, where 0 dBm makes -22.108 dB. The negligible level is -26 dB.
    expect(advice?.headroom).toMatchObject([
      { maxPowerDbm: -3.9, note: expect.stringContaining('licensed stations exceed') },
    ]);
    expect((await freeSpaceAdvice([unheard], { radar: { id: 'radar-1' } }))?.headroom).toMatchObject([
      { maxPowerDbm: null, note: expect.stringContaining('No tuning') },
    ]);
    // Radar 3 overloads at -40 dBm: 30 dBi less 141.142 dB of free space, at 28 GHz over 9.771 km.
    expect((await freeSpaceAdvice([unheard]))?.headroom).toMatchObject([{ maxPowerDbm: 71.1 }]);
  });
});

describe('power cuts', () => {
  test('fall on one station where one will do', async () => {
    // Two at -13 dB leave 10 log(10^-0.6 - 2 × 10^-1.3) = -8.212 dB, which 13.896 dBm makes.
    const advice = await freeSpaceAdvice([at('a', -13), at('loud', -6.5), at('b', -13)]);
    expect(advice?.powerCuts?.cuts).toMatchObject([{ station: 'loud', powerDbm: 13.8 }]);
  });

  test('fall on a proposed station, however much louder a licensed one is', async () => {
    // -6.5 dB leaves 10 log(10^-0.6 - 10^-0.65) = -15.636 dB, which 6.472 dBm makes.
    const advice = await freeSpaceAdvice([at('holder', -6.5), at('new', -13, { proposed: true })]);
    expect(advice?.powerCuts?.cuts).toMatchObject([{ station: 'new', powerDbm: 6.4 }]);
  });

  test('fall on no more of a crowd than must be cut', async () => {
    // The limit holds 3.98 stations at -12 dB, so three of eight may stay as they are.
    const advice = await freeSpaceAdvice(Array.from({ length: 8 }, (_, i) => at(`S${i}`, -12)));
    expect(advice?.powerCuts?.cuts).toHaveLength(5);
  });

  test('do not claim a pass for a study with a station off the terrain', async () => {
    const stations = [at('loud', 10), stationWith({ id: 'far', ...placeAt(90, 60_000) })];
    const advice = await sumAdviceOf(await contextOf(scenarioWith({ stations, ...FREE_SPACE }), hills(1, 0)));
    expect(advice?.powerCuts?.verdict).toBe('incomplete');
  });

  test('are null where even the least power fails', async () => {
    const antenna = { pattern: 'isotropic', gainDbi: 75 };
    const advice = await runAdvice([stationWith({ ...placeAt(0, 300), heightAglM: 3, antenna })], {
      advice: 'all',
      protection: { inDb: -40 },
    });
    expect(advice).toMatchObject({ powerCuts: null, remedies: [{ power: null }] });
    expect(advice?.remedies[0].notes).toContain('No power passes, down to -100 dBm.');
  });
});

describe('remedies', () => {
  test('of a station that only tips the sum leave room for the others', async () => {
    const remedies = await remediesFor('new', [at('old', -9), at('new', -7)]);
    expect(remedies).toMatchObject({ goal: 'study', power: { powerDbm: 13 }, mast: null, azimuth: null });
    // The sum decides: 10 log(10^-0.9 + 10^-0.9108) = -6.043 dB.
    expect(remedies.power?.marginDb).toBeCloseTo(0.043, 2);
    // It must leave the 1° beam that holds the other. 9771 m × tan 1° is 171 m, and the builder is left 30 m more.
    expect(remedies.place?.distanceM).toBe(250);
  });

  test('are for the station alone where the others fail anyway', async () => {
    const remedies = await remediesFor('A', [at('A', 0), at('B', 0)]);
    expect(remedies).toMatchObject({ goal: 'station', power: { powerDbm: 16.1 } });
    expect(remedies.notes[0]).toContain('fail even without it');
  });

  test('are not given to a station that is no cause of a failure', async () => {
    for (const otherDb of [-20, 0]) {
      const remedies = await remediesFor('A', [at('A', -20), at('B', otherDb)]);
      expect(remedies).toMatchObject({
        goal: 'none',
        power: null,
        place: null,
        notes: [expect.stringContaining('passes')],
      });
    }
  });

  test('move a station as far as spreading asks, or say how far they looked', async () => {
    // 1 dB is 12.2 % of 9771 m: 1192 m, and the builder is left 30 m more.
    expect((await remediesFor('A', [at('A', -5)])).place).toMatchObject({ distanceM: 1250, bearingDeg: 0 });
    expect((await remediesFor('A', [at('A', 50)])).notes).toContain(
      'No place within 5 km passes, with the same mast and aim.',
    );
  });

  test('never put a station on the runway', async () => {
    // 271 m beyond the path's end it is 1 dB over, which 50 m more along the runway would mend.
    const { place } = await remediesFor('A', [stationWith({ ...placeAt(0, 500), heightAglM: 3, powerDbm: -14 })]);
    expect(place?.distanceM).toBeLessThanOrEqual(200);
    expect(Math.abs(Number(place?.lon) - 10) * 78_847).toBeGreaterThan(149.9);
  });

  test('leave out a gap between two whole degrees that both pass', async () => {
    // From 100 km off, the whole approach spans 0.03°. The 0.17° beam of a 60 dBi dish finds it only near 180.5°.
    const place = travel(placeAt(180, 2500), 0.5, 100_000);
    const aimedAt = (azimuthDeg: number) =>
      stationWith({
        lat: place.lat,
        lon: place.lon,
        powerDbm: -10,
        antenna: { pattern: 'f699', gainDbi: 60, azimuthDeg, elevationDeg: -0.3 },
      });
    const verdicts = [];
    for (const deg of [180, 180.5, 181]) verdicts.push((await resultOf([aimedAt(deg)], FREE_SPACE)).verdict);
    expect(verdicts).toEqual(['pass', 'fail', 'pass']);
    expect((await remediesFor('A', [aimedAt(180.4)])).azimuth).toMatchObject({
      sectors: [{ fromDeg: 181, toDeg: 180 }],
      nearestDeg: 180,
    });
  });

  test('offer the middle of the widest sector to a dish with no azimuth', async () => {
    const { azimuth } = await remediesFor('A', [stationWith({ antenna: { pattern: 'f699', gainDbi: 38 } })]);
    // It needs 16.1 dBi or less, and 52 - 15.15 - 25 log φ falls to that at 6.8°.
    expect(azimuth).toMatchObject({ sectors: [{ fromDeg: 187, toDeg: 173 }], nearestDeg: 0 });
  });

  test('bring a pulsed source’s peak within the limit and its credit', async () => {
    const stations = [at('A', 20, { pulse: { widthUs: 1, ratePps: 1000 } }), at('B', -6.5)];
    const remedies = await remediesFor('A', stations, { radar: { id: 'radar-3', pulseSuppressionDb: 10 } });
    expect(remedies).toMatchObject({ goal: 'study', power: { powerDbm: 26.1 } });
  });
});

describe('the scenario’s choice of advice', () => {
  const failing = (count: number) =>
    Array.from({ length: count }, (_, i) => at(`S${i}`, -5.9, { frequencyMhz: 31_900 + 100 * i }));
  const louder = (count: number) => failing(count).map((station) => ({ ...station, powerDbm: 16.5 }));

  test('none gives none', async () => {
    expect(await runAdvice(louder(1), { advice: 'none' })).toBeUndefined();
  });

  test('auto gives everything up to ten failing stations, and then only shares', async () => {
    const few = await runAdvice(louder(10), { advice: 'auto', operation: { spacingM: 500 } });
    expect([few?.remedies.length, few?.powerCuts?.cuts.length, few?.omitted]).toEqual([10, 10, []]);
    const many = await runAdvice([...louder(11), stationWith({ proposed: true })], { advice: 'auto' });
    expect(many).toMatchObject({ remedies: [], powerCuts: null, omitted: ['remedies', 'powerCuts'] });
    expect(many?.shares.map(({ station }) => station)).toEqual(['S1', 'A']);
    expect(many?.headroom).toMatchObject([{ maxPowerDbm: -3.9 }]);
  });
});
