import type { PathPoint, StationResult, StudyResult } from '../../server/contract/result/result.js';
import { CONCLUSIONS, type Conclusion, statementOf } from '../../server/contract/result/verdict.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { distance, iOverN, margin, measure } from './format.js';

/** `pass` is given only where the whole study passes. */
export type Tone = 'pass' | 'fail' | 'caution' | 'neutral';

export interface Answer {
  tone: Tone;
  headline: string;
  detail: string;
  /** What the answer covers. */
  scope?: string;
}

export function placeInWords(approach: string, { distanceM, heightAboveRunwayM }: PathPoint): string {
  const along = `${distance(Math.abs(distanceM))} ${distanceM < 0 ? 'past the threshold' : 'out'}`;
  const height = `${measure(heightAboveRunwayM, 'm', 0)} up`.replaceAll(' ', '\u00a0');
  return `approach ${approach}, ${along}, ${height}`;
}

const HEADINGS: Record<Conclusion, Pick<Answer, 'tone' | 'headline'>> = {
  pass: { tone: 'pass', headline: 'The study passes' },
  fail: { tone: 'fail', headline: 'The study fails' },
  incomplete: { tone: 'caution', headline: 'Incomplete: not a pass' },
  'no-stations': { tone: 'neutral', headline: 'No stations yet' },
};

export function studyAnswer(result: StudyResult): Answer {
  const { conclusion, meaning, scope, reasons } = statementOf(result);
  return { ...HEADINGS[conclusion], detail: plainText(reasons[0]?.why ?? meaning), scope };
}

/** Zones neither pass nor fail, so beside them the verdict says what it is about. */
export function answerBesideZones(result: StudyResult): Answer {
  const { conclusion } = statementOf(result);
  const answer = studyAnswer(result);
  return conclusion === 'no-stations'
    ? answer
    : { ...answer, headline: `Verdict on the stations: ${CONCLUSIONS[conclusion]}` };
}

/** One station's answer. The criterion is for the sum, so its own margin is never enough for a pass. */
export function stationAnswer(
  result: StudyResult,
  { status, marginDb }: Pick<StationResult, 'status' | 'marginDb'>,
): Answer {
  const limit = `the limit of ${iOverN(result.criterionDb)}`;
  if (status === 'not-assessed') {
    return {
      tone: 'caution',
      headline: 'Not assessed',
      detail: 'The ground here is unknown. Add terrain that covers it.',
    };
  }
  if (status === 'pulsed' && marginDb !== null && marginDb < 0) {
    return {
      tone: 'caution',
      headline: 'Pulsed, and not cleared',
      detail: `Its peak exceeds ${limit}, which is for noise.`,
    };
  }
  if (status === 'fail') {
    return {
      tone: 'fail',
      headline: `Fails: ${margin(marginDb ?? 0)}`,
      detail: `On its own it gives ${iOverN(result.criterionDb - (marginDb ?? 0))}, over ${limit}.`,
    };
  }
  const alone = marginDb === null ? 'The radar cannot tune to its frequency.' : `On its own: ${margin(marginDb)}.`;
  const { conclusion, meaning, reasons } = statementOf(result);
  const detail = `${alone} ${conclusion === 'fail' ? reasons[0].why : meaning}`;
  if (conclusion !== 'pass') {
    const isSumOver = result.worst !== null && result.worst.inDb > result.criterionDb;
    const headline = `Within the limit alone, but ${isSumOver ? 'the sum fails' : 'not cleared'}`;
    return { tone: 'caution', headline, detail };
  }
  const spareDb = result.worst && marginDb !== null ? Math.min(marginDb, result.criterionDb - result.worst.inDb) : null;
  return { tone: 'pass', headline: spareDb === null ? 'Passes' : `Passes: ${margin(spareDb)}`, detail };
}
