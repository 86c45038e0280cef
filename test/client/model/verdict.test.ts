import { describe, expect, test } from 'vitest';
import { withoutLeftOut, withRefusals, withSkippedRows } from '../../../client/model/left-out.js';
import { stationAnswer, studyAnswer } from '../../../client/model/verdict.js';

const station = (status, marginDb) => ({ id: 'A', status, marginDb });
const study = (verdict, worstInDb, stations, more = {}) => ({
  verdict,
  criterionDb: -6,
  worst: worstInDb === null ? null : { inDb: worstInDb },
  stations,
  warnings: [],
  ...more,
});
const answerFor = (result) => stationAnswer(result, result.stations[0]);

describe('a station’s answer', () => {
  test('is a pass only when the study passes, whatever its own margin', () => {
    const statuses = { pass: 20, fail: -3, 'not-heard': null, 'not-assessed': null, pulsed: null };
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
    expect(detail).toMatch(/3\.0 dB under .* 1\.5 dB over/);
  });

  test('spares no more than the sum does', () => {
    expect(answerFor(study('pass', -8, [station('pass', 12)])).headline).toBe('Passes with 2.0 dB to spare');
  });

  test('does not round a failure to nothing', () => {
    expect(answerFor(study('fail', -5.99, [station('fail', -0.01)])).headline).toBe('Fails by less than 0.1 dB');
  });
});

describe('the study’s answer', () => {
  test('is no pass with no stations', () => {
    expect(studyAnswer(study('pass', null, [])).tone).toBe('neutral');
    expect(studyAnswer(study('pass', null, [], { warnings: [{ code: 'stations-none' }] })).tone).toBe('caution');
  });

  test('lists refused rows as unassessed, until the list is replaced', () => {
    const note = withSkippedRows('Mine.', [{ code: 'stations-far', message: '1 far' }]);
    const scenario = withRefusals({ version: 1, airport: 'EDI', note }, 'list.csv', 2);
    expect(scenario).toMatchObject({
      unassessed: ['2 refused rows of list.csv'],
      note: expect.stringContaining('1 far'),
    });
    expect(withoutLeftOut(scenario)).toEqual({ version: 1, airport: 'EDI', note: 'Mine.' });
  });

  test('counts what was not assessed', () => {
    const answer = studyAnswer(study('incomplete', -20, [station('pass', 14), station('not-assessed', null)]));
    expect(answer).toMatchObject({ tone: 'caution', detail: expect.stringContaining('1 station could not') });
  });

  test.each([
    { overload: [{ overloaded: true }], pulsed: [] },
    { overload: [], pulsed: [{ peakInDb: 10 }] },
  ])('is no plain pass with %j', (effects) => {
    const result = study('pass', -20, [station('pass', 14)], { effects });
    expect([studyAnswer(result).tone, answerFor(result).tone]).toEqual(['caution', 'caution']);
  });
});
