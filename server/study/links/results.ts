import { inputError } from '../../contract/errors.js';
import type { LinkResult } from '../../contract/result/links.js';
import { round } from '../../contract/units.js';
import { choiceAmong } from '../../contract/wording.js';
import { type AssessedStation, isAssessed } from '../../coupling/alone.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { RunContext, StudyInputs, StudyLink } from '../context.js';
import { levelDb } from '../levels.js';
import { assessAll } from '../stations/assess.js';
import { areHeardTogether, inDbOf, sumFails, sumOf } from '../stations/judgement.js';
import { farEndOf } from '../verdict/far-ends.js';
import { budgetOf } from './budget.js';
import { isFarEndAssumed } from './listed.js';

/** Two ends that are each this far under every limit are under it together. */
const HALF_DB = -3.02;

function worstInDbOf(model: StudyModel, ends: readonly AssessedStation[]): number {
  const together = model.noiseVictims
    .filter((victim) => ends.length > 1 && areHeardTogether(victim, ends[0].station, ends[1].station))
    .map((victim) => {
      const sum = sumOf(model, victim, ends);
      const moment = sum.worstIn(model.flights.intervals);
      return moment ? inDbOf(sum, moment) : -Infinity;
    });
  return Math.max(...together, ...ends.map(({ assessment }) => assessment.worst?.inDb ?? -Infinity));
}

/** `ends` are those that send. */
export function linkResultOf(model: StudyModel, listed: StudyLink, ends: readonly AssessedStation[]): LinkResult {
  const { link, rows } = listed;
  const exactDb = worstInDbOf(model, ends);
  const worstInDb = exactDb > -Infinity ? levelDb(exactDb) : null;
  const fails = ends.some(({ assessment }) => assessment.excessDb > HALF_DB) && sumFails(model, ends);
  const heard = worstInDb === null ? 'not-heard' : 'pass';
  return {
    id: link.id,
    status: fails ? 'fail' : ends.every(isAssessed) ? heard : 'not-assessed',
    worstInDb,
    marginDb: worstInDb === null ? null : round(model.spec.criterionDb - worstInDb, 3),
    ...budgetOf(model, link, rows),
    ...(isFarEndAssumed(listed) && { isFarEndAssumed: true }),
    link,
  };
}

/** For each link, the ends that send. A far end that has no row is among them as the verdict tries it. */
export async function sendersOf(
  context: RunContext,
  links: readonly StudyLink[],
  assessed: readonly AssessedStation[],
): Promise<AssessedStation[][]> {
  const byId = new Map(links.length > 0 ? assessed.map((member) => [member.station.id, member]) : []);
  const listed = links.map(({ rows }) => rows.map((id) => byId.get(id) as AssessedStation));
  const lacking = listed.filter((_, i) => isFarEndAssumed(links[i]));
  const farEnds = lacking.map(([{ station }]) => ({
    ...farEndOf(station, context.inputs.terrain),
    isAtPlausibleWorst: true,
  }));
  for (const [i, member] of (await assessAll(context, farEnds)).entries()) lacking[i].push(member);
  return listed;
}

export async function linkResultsOf(context: RunContext, assessed: readonly AssessedStation[]): Promise<LinkResult[]> {
  const { inputs, model, memory } = context;
  const senders = await sendersOf(context, inputs.links, assessed);
  return inputs.links.map((listed, i) => {
    const assessments = senders[i].map(({ assessment }) => assessment);
    return memory.about(listed.link, 'result', assessments, () => linkResultOf(model, listed, senders[i]));
  });
}

export function linkNamed({ links }: StudyInputs, linkId: string): StudyLink {
  const found = links.find(({ link }) => link.id === linkId);
  if (found) return found;
  const ids = links.map(({ link }) => link.id);
  throw inputError('link', `"${linkId}" is not one of the study’s links. ${choiceAmong(ids, linkId)}`);
}
