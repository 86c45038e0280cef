import { randomLcg } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { CommonSum, heardShare } from '../../../server/coupling/common-sum.js';
import { oneDirection } from '../../../server/radio/angles.js';
import { buildRadar } from '../../../server/radio/radar.js';
import type { Pointing } from '../../../server/radio/radar-antenna.js';
import { decisionsUpTo } from '../../../server/study/questions.js';
import { contextOf, hills, linkWith, placeAt, scenarioWith, stationWith, studyOf } from '../../support/studies.js';
import { AHEAD_IN_DB } from '../advice/support.js';

const at = (id: string, inDb: number, changes = {}) => stationWith({ id, powerDbm: inDb - AHEAD_IN_DB, ...changes });
const applying = (id: string, inDb: number, changes = {}) => at(id, inDb, { proposed: true, ...changes });
const scenarioOf = (stations: unknown[], changes = {}) =>
  scenarioWith({ stations, propagation: { model: 'free-space' }, operation: { spacingM: 500 }, ...changes });
const decided = async (stations: unknown[], changes = {}, id = 'new') =>
  (await decisionsUpTo(await contextOf(scenarioOf(stations, changes)), id)).slice(-1)[0];
/** In a plain check, which seeks no conditions. */
const checked = async (stations: unknown[], changes = {}) =>
  (await studyOf(scenarioOf(stations, changes))).result.applications?.map(({ decision }) => decision);

describe('beside a register that fails, an application', () => {
  test('is acceptable up to the negligible level, and is cut to it above that', async () => {
    expect(await checked([at('old', 5), applying('new', -26.05)])).toEqual(['acceptable']);
    const { decision, applied, approved } = await decided([at('old', 5), applying('new', -25)]);
    expect([decision, applied.transmitters[0].station.powerDbm]).toEqual([
      'acceptable-with-conditions',
      -25 - AHEAD_IN_DB,
    ]);
    expect(applied.marginDb).toBeCloseTo(-1, 2);
    // -3.892 dBm, less 0.027 dB for a mast that stands 30 m nearer.
    expect(approved).toMatchObject({ transmitters: [{ eirpDbm: -4 }], tolerances: { positionM: 30, heightM: 3 } });
    expect(await checked([at('old', 5), applying('new', -25)], { protection: { negligibleDb: 18 } })).toEqual([
      'acceptable',
    ]);
  });

  test('is acceptable where no one pointing has both', async () => {
    // 20° apart, each is 27.5 dB down with the beam on the other; at 3°, only 20 dB, which leaves the register over.
    expect(await checked([at('old', 17), applying('new', -10, placeAt(20, 10_000))])).toEqual(['acceptable']);
    expect(await checked([at('old', 17), applying('new', -10, placeAt(3, 10_000))])).toEqual(['undecided']);
  });

  test('is judged at the tunings between it and a neighbour', async () => {
    // The IF is 60 MHz wide, so with channels d apart, the shares of both that it hears add up to (88 - d) / 28.
    // The applicant counts from a share of 0.1, and 0 dB is then over from a share of 0.2487: so up to d = 78.24 MHz.
    const apart = (mhz: number) => checked([at('old', 0), applying('new', -16, { frequencyMhz: 32_000 + mhz })]);
    expect([await apart(78.15), await apart(78.35)]).toEqual([['undecided'], ['acceptable']]);
  });

  test('is held to the same rule for overload', async () => {
    // At 28 GHz, 71.142 dBm overloads the radar.
    const unheard = (id: string, powerDbm: number) =>
      stationWith({ id, powerDbm, frequencyMhz: 28_000, proposed: id === 'new' });
    expect(await checked([unheard('old', 75), unheard('new', 51)])).toEqual(['acceptable']);
    expect(await checked([unheard('old', 75), unheard('new', 51.3)])).toEqual(['undecided']);
  });
});

test.each(['radar-3', 'radar-1'] as const)(
  'the deciding level of %s is the highest of any pointing and tuning',
  (id) => {
    const { antenna, receiver } = buildRadar({ id });
    const random = randomLcg(0.3);
    for (let round = 0; round < 10; round++) {
      const sources = [0, 1, 2, 3].map((i) => ({
        ...oneDirection(3 * random(), 0),
        powerMw: 10 ** (2 * random() - (i < 2 ? 0 : 2)),
        rejection: receiver.rejectionOf({ frequencyMhz: 32_000 + (i < 2 ? 0 : 25) + 35 * random(), bandwidthMhz: 28 }),
      }));
      const found = new CommonSum(
        antenna,
        sources.map(({ rejection }) => rejection),
        { firstSource: 2, weight: 100, tunesFreely: true },
      ).strongest(
        {
          sources: [...sources.keys()],
          portMw: sources.map((from) => from.powerMw * 10 ** (antenna.worstGainDbi(from) / 10)),
        },
        (source) => sources[source],
        (boundMw, foundMw) => boundMw > 1.002 * foundMw,
      );
      const levelsAt = (pointing: Pointing) => {
        const portsMw = sources.map((from) => from.powerMw * 10 ** (antenna.gainDbi(pointing, from) / 10));
        return (tuningMhz: number) => {
          const [a, b, c, d] = sources.map(({ rejection }, i) => portsMw[i] * heardShare(rejection, tuningMhz));
          return Math.min(a + b + c + d, 100 * (c + d));
        };
      };
      let highestMw = 0;
      for (let scanDeg = -1; scanDeg < 4; scanDeg += 0.05) {
        const levelAt = levelsAt({ scanDeg, tiltDeg: 0 });
        for (let mhz = 31_980; mhz < 32_090; mhz += 0.25) highestMw = Math.max(highestMw, levelAt(mhz));
      }
      if (!found) throw new Error('The sources are heard');
      expect(found.sumMw / highestMw).toBeGreaterThan(0.997);
      expect(found.sumMw / levelsAt(found)(found.tuningMhz)).toBeCloseTo(1, 5);
    }
  },
);

describe('a list of applications', () => {
  const list = [applying('first', -8), applying('second', -8), applying('third', -8), applying('faint', -30)];

  test('is decided in its order, each with the conditions of those before it', async () => {
    // The first leaves -10.33 dB, or 11.78 dBm. The second takes it, so the third has only the negligible level.
    const { applications } = (await studyOf(scenarioOf(list, { advice: 'auto' }))).result;
    const outcomes = applications?.map(({ decision, approved }) => [
      decision,
      approved?.transmitters[0].station.powerDbm,
    ]);
    expect(outcomes).toEqual([
      ['acceptable', undefined],
      ['acceptable-with-conditions', 11.7],
      ['acceptable-with-conditions', -4],
      ['acceptable', undefined],
    ]);
    expect(await decided(list, {}, 'third')).toEqual(applications?.[2]);
  });

  test('with no advice, leaves undecided all that hangs on conditions', async () => {
    const apart = applying('apart', -10, { frequencyMhz: 33_000 });
    expect(await checked([...list, apart])).toEqual([
      'acceptable',
      'undecided',
      'undecided',
      'acceptable',
      'undecided',
    ]);
  });

  test('leaves the room that a refused link asked for', async () => {
    // Its beam lies along the approach, and it has 3 dB of fade margin.
    const ends = [10_000, 9700].map((metres) => ({ ...placeAt(0, metres), thresholdDbm: -29, frequencyMhz: 32_000 }));
    const small = { powerDbm: -10, frequencyMhz: 32_000 };
    const links = [
      linkWith(ends[0], ends[1], { id: 'refused', proposed: true }),
      linkWith(
        { ...placeAt(0, 10_000), ...small, powerDbm: 19 },
        { ...placeAt(5, 10_000), ...small },
        { proposed: true },
      ),
    ];
    const refused = await decided([], { links }, 'refused');
    expect(refused).toMatchObject({
      decision: 'not-acceptable',
      conditions: [],
      applied: { link: { status: 'fail' } },
    });
    expect((await decided([], { links }, 'L')).decision).toBe('acceptable');
  });
});

describe('an application is undecided', () => {
  test('while licensed stations are missing, unless it is negligible', async () => {
    const missing = { unassessed: ['The army’s links'] };
    const { decision, why, settledBy } = await decided([applying('new', -15)], missing);
    expect([decision, why.includes('army'), settledBy.join().includes('army')]).toEqual(['undecided', false, true]);
    expect(await checked([applying('new', -27)], missing)).toEqual(['acceptable']);
  });

  test('while a licensed far end or a suspected row could fill the room', async () => {
    const near = at('old', -7, { ...placeAt(90, 10_000), farEnd: { ...placeAt(0, 10_000), heightAglM: 30 } });
    expect(await checked([near, applying('new', -8)])).toEqual(['undecided']);
    expect(await checked([near, applying('new', -15)])).toEqual(['acceptable']);
    expect(await checked([applying('new', -8)], { suspectedStations: [at('slip', -7)] })).toEqual(['undecided']);
  });

  test('while its own far end could fail', async () => {
    const row = applying('new', 0, { ...placeAt(90, 10_000), farEnd: { ...placeAt(0, 10_000), heightAglM: 30 } });
    expect(await checked([row])).toEqual(['undecided']);
    expect(await checked([{ ...row, oneWay: true }])).toEqual(['acceptable']);
  });

  test('off the terrain, which does not hold up those before it', async () => {
    const stations = [applying('near', -10), applying('off', -10, placeAt(90, 60_000))];
    const { applications } = (await studyOf(scenarioOf(stations), hills(1, 0))).result;
    expect(applications?.map(({ decision }) => decision)).toEqual(['acceptable', 'undecided']);
  });
});
