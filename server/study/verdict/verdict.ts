import type { Verdict } from '../../contract/result/result.js';
import type { ResolvedScenario } from '../../contract/scenario/schema.js';
import { fromDb, RAD_PER_DEG, toDb } from '../../contract/units.js';
import type { Doubt, Warning } from '../../contract/warnings.js';
import { WARNINGS } from '../../contract/warnings.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { isAssessed } from '../../coupling/alone.js';
import type { VictimReceiver } from '../../coupling/budget.js';
import { portLimitMw } from '../../coupling/budget.js';
import { CommonSum } from '../../coupling/common-sum.js';
import { Interferer } from '../../coupling/interferer.js';
import { StudyModel } from '../../coupling/study-model.js';
import type { Segment } from '../../flight/segments.js';
import { meanElevationM } from '../../flight/tracks.js';
import { airportCentre } from '../../geo/airport-centre.js';
import { headingAt } from '../../geo/bearings.js';
import { travel } from '../../geo/geodesic.js';
import type { RunContext } from '../context.js';
import { specOf } from '../context.js';
import { levelDb } from '../levels.js';
import { assessAll } from '../stations/assess.js';
import type { BriefJudgement } from '../stations/judgement.js';
import { judgeBriefly } from '../stations/judgement.js';
import type { Supposition, TriableDoubt } from './doubts.js';
import { asTriable, doubtsFoundIn } from './doubts.js';
import { countedWarnings, unclearedPulses } from './warnings.js';

export interface Decision {
  verdict: Verdict;
  doubts: Doubt[];
  /** Those among them that cannot be tried. */
  untriable: Warning[];
  /** Of the inputs, the flights and the stations, the doubts among them. */
  warnings: Warning[];
}

interface Outcome {
  inDb: number | null;
  passes: boolean;
}

/** A missing runway's threshold is taken to be within this of the middle of the others. */
const AIRPORT_RADIUS_M = 3000;
const USUAL_SLOPE_DEG = 3;

/** All the air that an approach to any runway of the airport could be in, and a position in it that is known. */
function airAbout({ flights, spec }: StudyModel, { airport }: ResolvedScenario): Segment {
  const reachM = AIRPORT_RADIUS_M + spec.ceilingM / Math.tan(USUAL_SLOPE_DEG * RAD_PER_DEG);
  const corners = [45, 135, 225, 315].flatMap((azimuthDeg) => {
    const heading = headingAt(travel(airportCentre(airport), azimuthDeg, Math.SQRT2 * reachM), 0);
    const altitudesM = [0, spec.ceilingM].map((heightM) => meanElevationM(airport) + heightM);
    return altitudesM.map((altitudeAmslM) => ({ ...flights.positions[0], heading, altitudeAmslM, liftM: 0 }));
  });
  return { corners, widthM: 2 * reachM, liftM: 0, interval: -1 };
}

/** With no flights to trace paths to, every station is taken in clear air, and in the radar's main beam. */
export function outcomeAnywhere(model: StudyModel, { scenario, stations }: Supposition): Outcome {
  const air = airAbout(model, scenario);
  const arrivalsMw = stations.map((station) => new Interferer(model, station).clearBound(model.radars[0], air).powerMw);
  const excessOf = ({ radar, selectivity, limitMw }: VictimReceiver): number => {
    const common = new CommonSum(
      radar.antenna,
      stations.map((station) => selectivity.rejectionOf(station)),
    );
    return (
      toDb(common.boundMw({ sources: [...stations.keys()], portMw: arrivalsMw }) / limitMw) + radar.antenna.peakGainDbi
    );
  };
  const excessDb = Math.max(...model.noiseVictims.map(excessOf));
  const clearsPulses = (victim: VictimReceiver): boolean =>
    stations.every(
      (station, i) =>
        !station.pulse || arrivalsMw[i] * fromDb(victim.radar.antenna.peakGainDbi) <= portLimitMw(victim, station),
    );
  const passes =
    excessDb <= 0 &&
    model.noiseVictims.every(clearsPulses) &&
    model.overloadVictims.every((victim) => excessOf(victim) <= 0);
  return { inDb: excessDb > -Infinity ? model.spec.criterionDb + excessDb : null, passes };
}

/** Stations that have levels, and the model that they stand in, as they would be with some doubts at their worst. */
export async function supposing(
  context: RunContext,
  members: readonly AssessedStation[],
  doubts: readonly TriableDoubt[],
): Promise<{ model: StudyModel; supposed: Supposition; assessed: AssessedStation[]; isChanged: boolean }> {
  const given: Supposition = { scenario: context.inputs.scenario, stations: members.map(({ station }) => station) };
  const supposed = doubts.reduce((sofar, { suppose }) => suppose(sofar), given);
  const isSameModel = supposed.scenario === given.scenario;
  const model = isSameModel
    ? context.model
    : new StudyModel(specOf({ ...context.inputs, scenario: supposed.scenario }));
  const known = new Map(isSameModel ? members.map((member) => [member.station, member]) : []);
  const changed = supposed.stations.filter((station) => !known.has(station));
  for (const member of await assessAll({ ...context, model }, changed)) known.set(member.station, member);
  const assessed = supposed.stations.map((station) => known.get(station) as AssessedStation);
  return { model, supposed, assessed, isChanged: !isSameModel || changed.length > 0 };
}

async function trial(context: RunContext, counted: BriefJudgement, doubts: readonly TriableDoubt[]): Promise<Outcome> {
  const members = counted.assessed.filter(isAssessed);
  const { model, supposed, assessed, isChanged } = await supposing(context, members, doubts);
  if (!assessed.every(isAssessed)) return { inDb: null, passes: false };
  const { worst, fails } = isChanged ? judgeBriefly(model, assessed) : counted;
  const passes = !fails && unclearedPulses(model, assessed).length <= unclearedPulses(context.model, members).length;
  return passes && supposed.isAnywhere ? outcomeAnywhere(model, supposed) : { inDb: worst?.inDb ?? null, passes };
}

/** The ways to try some doubts: all that can only add, and those with every choice of the replacements. */
export function choicesOf(doubts: readonly TriableDoubt[]): TriableDoubt[][] {
  const choices = [doubts.filter(({ replaces }) => !replaces)];
  for (const kind of new Set(doubts.flatMap(({ replaces }) => replaces ?? []))) {
    const ofKind = doubts.filter(({ replaces }) => replaces === kind);
    const ways = ofKind[0].alternatives?.map((_, i) =>
      ofKind.map((doubt) => ({ ...doubt, suppose: doubt.alternatives?.[i] ?? doubt.suppose })),
    ) ?? [ofKind];
    choices.push(...choices.flatMap((chosen) => ways.map((way) => [...chosen, ...way])));
  }
  return choices;
}

/** The worst of their trials. */
async function outcomeOf(
  context: RunContext,
  counted: BriefJudgement,
  doubts: readonly TriableDoubt[],
): Promise<Outcome> {
  let worst: Outcome = { inDb: null, passes: true };
  for (const chosen of choicesOf(doubts)) {
    const outcome = await trial(context, counted, chosen);
    // The first alternative that fails need not be the worst.
    if (!outcome.passes && !chosen.some(({ alternatives }) => alternatives)) return outcome;
    const isLouder = (outcome.inDb ?? -Infinity) > (worst.inDb ?? -Infinity);
    worst = { inDb: isLouder ? outcome.inDb : worst.inDb, passes: worst.passes && outcome.passes };
  }
  return worst;
}

/** Doubts may add up, so all are tried together. If that fails, each is tried alone to see which must be settled. */
async function tryDoubts(
  context: RunContext,
  counted: BriefJudgement,
  doubts: readonly TriableDoubt[],
): Promise<Outcome[]> {
  if (doubts.length === 0) return [];
  const together = await outcomeOf(context, counted, doubts);
  const alone: Outcome[] = [];
  if (!together.passes && doubts.length > 1)
    for (const doubt of doubts) alone.push(await outcomeOf(context, counted, [doubt]));
  return alone.some(({ passes }) => !passes) ? alone : doubts.map(() => together);
}

/**
 * The one place that gives a verdict. A study fails if what could be counted harms the radar. Otherwise it passes only
 * if it would still pass with every doubt at its plausible worst.
 */
export async function decide(context: RunContext, counted: BriefJudgement): Promise<Decision> {
  const found = doubtsFoundIn(context, counted.assessed);
  const raised = countedWarnings(context, counted);
  const listed = raised.filter(({ code }) => WARNINGS[code].effect !== 'none');
  const triable = [...found];
  const untriable: Warning[] = [];
  for (const warning of listed) {
    const doubt = asTriable(warning, context);
    if (doubt) triable.push(doubt);
    else untriable.push(warning);
  }
  const outcomes = counted.fails ? [] : await tryDoubts(context, counted, triable);
  const doubtOf = ({ code, message }: Warning, outcome?: Outcome): Doubt => ({
    code,
    message,
    triedInDb: outcome?.inDb == null ? null : levelDb(outcome.inDb),
    preventsPass: !counted.fails && !outcome?.passes,
    settledBy: WARNINGS[code].settledBy ?? '',
  });
  const doubts = [
    ...untriable.map((doubt) => doubtOf(doubt)),
    ...triable.map((doubt, i) => doubtOf(doubt, outcomes[i])),
  ];
  const verdict = counted.fails ? 'fail' : doubts.some(({ preventsPass }) => preventsPass) ? 'incomplete' : 'pass';
  return {
    verdict,
    doubts,
    untriable,
    warnings: [...raised, ...found.map(({ code, message }) => ({ code, message }))],
  };
}
