import { describe, expect, test } from 'vitest';
import { farEndStation } from '../../../client/model/far-end.js';
import { withLeftOut, withoutLeftOut, withRefusals } from '../../../client/model/left-out.js';
import { stationAnswer, studyAnswer } from '../../../client/model/verdict.js';
import { statementOf, warningsOf } from '../../../server/contract/result/verdict.js';

const station = (status, marginDb) => ({ id: 'A', status, marginDb });
const study = (verdict, worstInDb, stations, more = {}) => ({
  verdict,
  criterionDb: -6,
  worst: worstInDb === null ? null : { inDb: worstInDb },
  stations,
  warnings: [],
  radars: [{ radar: 'radar-3' }],
  approaches: [{ id: '11' }, { id: '29' }],
  scenario: { operation: { mode: 2, ceilingM: 300 } },
  ...more,
});
const answerFor = (result) => stationAnswer(result, result.stations[0]);

describe('a station’s answer', () => {
  test('is a pass only when the study passes, whatever its own margin', () => {
    const statuses = { pass: 20, fail: -3, 'not-heard': null, 'not-assessed': null, pulsed: -3 };
    const passing = [];
    for (const verdict of ['pass', 'fail', 'incomplete']) {
      for (const [status, marginDb] of Object.entries(statuses)) {
        const { tone, headline } = answerFor(study(verdict, verdict === 'fail' ? -3 : -9, [station(status, marginDb)]));
        expect(/pass/i.test(headline)).toBe(tone === 'pass');
        if (tone === 'pass') passing.push(`${verdict}/${status}`);
      }
    }
    expect(passing).toEqual(['pass/pass', 'pass/not-heard']);
  });

  test('says that the sum fails, and by how much', () => {
    const { headline, detail } = answerFor(study('fail', -4.5, [station('pass', 3)]));
    expect(headline).toContain('the sum fails');
    expect(detail).toMatch(/margin \+3\.0 dB.* 1\.5 dB over/);
  });

  test('spares no more than the sum does', () => {
    expect(answerFor(study('pass', -8, [station('pass', 12)])).headline).toBe('Passes: margin +2.0 dB');
  });

  test('does not round a failure to nothing', () => {
    expect(answerFor(study('fail', -5.99, [station('fail', -0.01)])).headline).toBe('Fails: margin −0.01 dB');
    expect(answerFor(study('fail', -5.999, [station('fail', -0.001)])).headline).toBe('Fails: margin just under 0 dB');
  });
});

describe('the study’s answer', () => {
  test('is no pass with no stations', () => {
    expect(studyAnswer(study('pass', null, [])).tone).toBe('neutral');
    expect(studyAnswer(study('pass', null, [], { warnings: [{ code: 'stations-none', message: 'None.' }] })).tone).toBe(
      'caution',
    );
  });

  test('lists refused rows as unassessed, until the list is replaced', () => {
    const mine = { version: 1, airport: 'EDI', note: 'Mine.' };
    const skipped = withLeftOut(mine, [{ code: 'stations-far', message: '1 far' }], [{ id: 'typo' }]);
    const scenario = withRefusals(skipped, 'list.csv', 2);
    expect(scenario).toMatchObject({
      unassessed: ['2 refused rows of list.csv'],
      suspectedStations: [{ id: 'typo' }],
      note: expect.stringContaining('1 far'),
    });
    expect(withoutLeftOut(scenario)).toEqual({ version: 1, airport: 'EDI', note: 'Mine.' });
  });

  test.each(['stations-none', 'stations-uncertain'])('cannot pass once a list with %s is written out', (code) => {
    const scenario = withLeftOut({ version: 1, airport: 'EDI' }, [{ code, message: 'Why.' }]);
    expect(scenario.unassessed).toEqual([expect.stringContaining('Why')]);
  });

  test('names its scope, and what was not assessed', () => {
    const stations = [station('pass', 14), { ...station('not-assessed', null), id: 'B' }];
    expect(studyAnswer(study('incomplete', -20, stations))).toMatchObject({
      tone: 'caution',
      detail: expect.stringContaining('missing from the sum: B'),
      scope: 'for radar 3, on approaches 11 and 29, up to 300 m',
    });
  });

  // -8 dB twice over is -5 dB.
  test.each([
    ['fail', { effects: { overload: [{ radar: 'radar-3', inputDbm: -35, limitDbm: -40, overloaded: true }] } }],
    ['caution', { effects: { pulsed: [{ peakInDb: -7, meanInDb: -8 }] } }],
    ['caution', { warnings: [{ code: 'far-end-unlisted', message: 'A far end.' }] }],
  ])('is %s for a stored pass with %j', (tone, more) => {
    const result = study('pass', -8, [station('pass', 2)], more);
    expect([studyAnswer(result).tone, answerFor(result).tone]).toEqual([tone, 'caution']);
  });
});

describe('a doubt', () => {
  const warning = { code: 'far-end-unlisted', message: 'A far end.' };
  const doubted = (verdict, triedInDb, preventsPass) =>
    study(verdict, verdict === 'fail' ? 0 : -30, [station('pass', 24)], {
      warnings: [warning],
      doubts: [{ ...warning, triedInDb, preventsPass, settledBy: 'Add it.' }],
    });

  test('that matters is a reason, with its level and its cure', () => {
    const result = doubted('incomplete', 13, true);
    expect(statementOf(result).reasons).toEqual([
      { why: expect.stringMatching(/^A far end\..* 13\.0 dB/), settledBy: 'Add it.' },
    ]);
    expect(warningsOf(result)).toEqual([warning]);
  });

  test('that was tried and does not matter leaves the pass, and says so', () => {
    const result = doubted('pass', -20, false);
    expect(studyAnswer(result).tone).toBe('pass');
    expect(warningsOf(result)[0].message).toMatch(/does not change the verdict.*−20\.0 dB/);
  });

  test('that was never tried is not called harmless', () => {
    expect(warningsOf(doubted('fail', null, false))).toEqual([warning]);
  });
});

test('a far end becomes a station that faces back, on its own ground and frequency', () => {
  const farEnd = { lat: 0, lon: 0.02, frequencyMhz: 32_641 };
  const antenna = { gainDbi: 38, azimuthDeg: 90, elevationDeg: 2 };
  const near = { lat: 0, lon: 0, heightAglM: 20, frequencyMhz: 31_829, groundAmslM: 50 };
  expect(farEndStation({ id: 'A', ...near, powerDbm: 20, antenna, farEnd }, farEnd, 'B')).toEqual({
    id: 'B',
    ...farEnd,
    heightAglM: 20,
    powerDbm: 20,
    antenna: { gainDbi: 38, azimuthDeg: 270 },
    farEnd: near,
  });
});
