import { inputError } from '../contract/errors.js';
import type { Remedies } from '../contract/result/advice.js';
import type { ApplicationResult, LinkRemedies } from '../contract/result/links.js';
import type { PathExplanation } from '../contract/result/path-explanation.js';
import { choiceAmong } from '../contract/wording.js';
import { type AssessedStation, isAssessed } from '../coupling/alone.js';
import { linkBriefs, stationBriefs } from './advice/advice.js';
import type { Registers } from './advice/brief.js';
import { explainPath } from './advice/explain.js';
import { findLinkRemedies } from './advice/link-remedies.js';
import { runwaysOf } from './advice/place.js';
import { findRemedies } from './advice/remedies.js';
import { Docket } from './applications/applications.js';
import type { RunContext, StudyInputs } from './context.js';
import { linkNamed } from './links/results.js';
import { assessAll } from './stations/assess.js';
import { judgeBriefly } from './stations/judgement.js';
import { decide } from './verdict/verdict.js';

// Questions about one station, link or application. They are answered in full, whatever the scenario's `advice`.

function indexOf({ stations }: StudyInputs, stationId: string): number {
  const ids = stations.map(({ id }) => id);
  const index = ids.indexOf(stationId);
  if (index >= 0) return index;
  throw inputError('station', `"${stationId}" is not one of the study’s stations. ${choiceAmong(ids, stationId)}`);
}

function requireAssessed(member: AssessedStation): void {
  if (isAssessed(member)) return;
  const cure = 'Check its position, or add terrain that reaches it';
  throw inputError('station', `the terrain does not cover "${member.station.id}", so it cannot be assessed. ${cure}`);
}

async function docketOf(context: RunContext, assessed: AssessedStation[]): Promise<Docket> {
  return Docket.open(context, assessed, await decide(context, judgeBriefly(context.model, assessed)), 'all');
}

function registersOf(context: RunContext, assessed: AssessedStation[]): Registers {
  return async (stationId) => (await docketOf(context, assessed)).registerFor(stationId);
}

export async function remediesOf(context: RunContext, stationId: string): Promise<Remedies> {
  const { inputs, model } = context;
  const index = indexOf(inputs, stationId);
  const assessed = await assessAll(context, inputs.stations);
  requireAssessed(assessed[index]);
  const [{ brief, linkId }] = await stationBriefs(context, assessed, [index], registersOf(context, assessed));
  return findRemedies(model, brief, runwaysOf(inputs), linkId);
}

export async function linkRemediesOf(context: RunContext, linkId: string): Promise<LinkRemedies> {
  const { inputs, model } = context;
  const listed = linkNamed(inputs, linkId);
  const assessed = await assessAll(context, inputs.stations);
  const [{ brief }] = await linkBriefs(context, assessed, [listed], registersOf(context, assessed));
  brief.own.forEach(requireAssessed);
  return findLinkRemedies(model, listed.link, brief, runwaysOf(inputs));
}

/** The decisions on an application and on those before it. Its own is the last. */
export async function decisionsUpTo(context: RunContext, applicationId: string): Promise<ApplicationResult[]> {
  const docket = await docketOf(context, await assessAll(context, context.inputs.stations));
  const ids = docket.applications.map(({ id }) => id);
  const index = ids.indexOf(applicationId);
  if (index >= 0) return docket.decided(index + 1);
  const cure = choiceAmong(ids, applicationId);
  throw inputError('application', `"${applicationId}" is not one of the study’s proposed links or stations. ${cure}`);
}

export async function explanationOf(context: RunContext, stationId: string): Promise<PathExplanation> {
  const { inputs, model } = context;
  const [member] = await assessAll(context, [inputs.stations[indexOf(inputs, stationId)]]);
  requireAssessed(member);
  return explainPath(model, member);
}
