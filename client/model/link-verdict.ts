import type { ApplicationResult, LinkBudget, LinkResult } from '../../server/contract/result/links.js';
import { approvedSubject, isGrantable, type OfficeDecision } from '../../server/contract/result/office-decision.js';
import { changesInWords } from '../../server/contract/scenario/changes.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import type { Subject } from '../../server/contract/scenario/subjects.js';
import { margin, measure } from './format.js';
import type { Answer } from './verdict.js';

const NOT_AS_IT_STANDS = 'Not acceptable as it stands';

/**
 * The answer for a proposed link's figures on screen. The quick check neither shifts a moved mast nor seeks conditions
 * for earlier applications. Where that may matter, it is not firm, and only the full finding gives a pass.
 */
export function proposalAnswer(
  { marginDb: aloneDb }: Pick<LinkResult, 'marginDb'>,
  quick: ApplicationResult,
  tried: Subject,
  isFirm: boolean,
  full?: OfficeDecision,
): Answer {
  const alone =
    aloneDb === null
      ? 'The radar cannot tune to its frequencies.'
      : `On its own it is ${aloneDb < 0 ? 'over' : 'under'} the limit: ${margin(aloneDb)}.`;
  if (quick.decision === 'acceptable') {
    const holds = full && isGrantable(full) && changesInWords(tried, approvedSubject(full, tried)).length === 0;
    const detail = 'The limit is kept with its figures exactly as they are.';
    if (full && !holds) {
      const cause = 'It is not with the earlier applications counted, or with a moved mast built a little off.';
      return { tone: 'fail', headline: NOT_AS_IT_STANDS, detail: `${detail} ${cause}` };
    }
    if (!isFirm && !full) return { tone: 'caution', headline: 'Within the limit so far', detail };
    const spareDb = full ? (full.approved ?? full.applied).marginDb : null;
    const spare = spareDb === null ? alone : `Among the other stations: ${margin(spareDb)}.`;
    return { tone: 'pass', headline: 'Acceptable as it stands', detail: spare };
  }
  if (quick.failsAsApplied) {
    const detail = (aloneDb ?? 0) < 0 ? alone : `${alone} The other stations leave it too little room.`;
    return { tone: 'fail', headline: NOT_AS_IT_STANDS, detail };
  }
  return { tone: 'caution', headline: 'Not cleared', detail: plainText(quick.why) };
}

export function clearanceInWords({ path, clearance }: LinkBudget): string {
  if (path === 'unknown') return 'Unknown';
  if (path === 'blocked') return 'Blocked';
  return !clearance || clearance.fresnelPercent >= 100 ? 'Clear' : measure(clearance.fresnelPercent, '%', 0);
}
