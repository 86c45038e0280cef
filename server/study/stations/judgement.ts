import { toDb } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { isAssessed } from '../../coupling/alone.js';
import type { VictimReceiver } from '../../coupling/budget.js';
import type { Transmitter } from '../../coupling/siting.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { Moment } from '../../coupling/sum.js';
import { louder, Sum } from '../../coupling/sum.js';

/** One radar's sum, everywhere. */
export interface Aggregate {
  sum: Sum;
  /** For each position, and for each section. Null where nothing is heard. */
  atPositions: (Moment | null)[];
  bySection: (Moment | null)[];
}

/** A sum at the moment where it is highest, or at one where it is over its limit. */
export interface SumAt {
  sum: Sum;
  moment: Moment;
}

/** A list of stations, alone and together, as far as they can be counted. */
export interface BriefJudgement {
  assessed: AssessedStation[];
  /** For each radar that can be overloaded and hears anything. */
  overloads: SumAt[];
  /** The highest I/N of the sum, and where it is; null if nothing is heard. */
  worst: (SumAt & { inDb: number }) | null;
  fails: boolean;
}

/** The same, with the sums everywhere. */
export interface Judgement extends BriefJudgement {
  /** For each radar. */
  aggregates: Aggregate[];
}

export function inDbOf({ victim }: Sum, { sumMw }: Moment): number {
  return toDb(sumMw) - victim.radar.noiseDbm;
}

export function isOverLimit({ sum, moment }: SumAt): boolean {
  return moment.sumMw > sum.victim.limitMw;
}

/** Whether any one tuning hears both. */
export function areHeardTogether({ selectivity }: VictimReceiver, one: Transmitter, other: Transmitter): boolean {
  const [own, its] = [selectivity.rejectionOf(one), selectivity.rejectionOf(other)];
  return own.bestShare > 0 && its.bestShare > 0 && its.lowMhz < own.highMhz && own.lowMhz < its.highMhz;
}

/** Of the stations that have levels, and that the victim receiver hears. */
export function sumOf(model: StudyModel, victim: VictimReceiver, assessed: readonly AssessedStation[]): Sum {
  const heard = assessed.filter(
    (member) => isAssessed(member) && victim.selectivity.rejectionOf(member.station).bestShare > 0,
  );
  return new Sum(model, victim, heard);
}

function aggregateOf({ flights }: StudyModel, sum: Sum): Aggregate {
  const atPositions = flights.points.map((point) => sum.at(point));
  const bySection = flights.sections.map(({ intervals, points }) =>
    sum.worstIn(
      intervals,
      points.map(({ corners }) => atPositions[corners[0].index]),
    ),
  );
  return { sum, atPositions, bySection };
}

/** `highest` is each radar's sum where it is highest. */
function judgementFrom(
  model: StudyModel,
  assessed: AssessedStation[],
  highest: readonly { sum: Sum; moment: Moment | null }[],
): BriefJudgement {
  let worst: Judgement['worst'] = null;
  for (const { sum, moment } of highest) {
    if (moment && (!worst || inDbOf(sum, moment) > worst.inDb)) worst = { inDb: inDbOf(sum, moment), sum, moment };
  }
  const overloads = model.overloadVictims.flatMap((victim) => {
    const sum = sumOf(model, victim, assessed);
    const moment = sum.worstIn(model.flights.intervals);
    return moment ? { sum, moment } : [];
  });
  // The sum is never under one of its parts, but it is kept in single precision and a part is not.
  const fails = (worst !== null && isOverLimit(worst)) || overloads.some(isOverLimit) || assessed.some(failsAlone);
  return { assessed, overloads, worst, fails };
}

export function judge(model: StudyModel, assessed: AssessedStation[]): Judgement {
  const aggregates = model.noiseVictims.map((victim) => aggregateOf(model, sumOf(model, victim, assessed)));
  const highest = aggregates.map(({ sum, bySection }) => ({ sum, moment: bySection.reduce(louder, null) }));
  return { ...judgementFrom(model, assessed, highest), aggregates };
}

/** Far quicker, since only the worst moment of all is sought, and not that of every sample and section. */
export function judgeBriefly(model: StudyModel, assessed: AssessedStation[]): BriefJudgement {
  const sums = model.noiseVictims.map((victim) => sumOf(model, victim, assessed));
  const highest = sums.map((sum) => ({ sum, moment: sum.worstIn(model.flights.intervals) }));
  return judgementFrom(model, assessed, highest);
}

/** Whether a station is enough to make a study fail. A pulse's peak never is: it leaves a doubt. */
export function failsAlone({ station, assessment }: AssessedStation): boolean {
  return !station.pulse && assessment.excessDb > 0;
}

/** The same answer as a judgement's `fails`, but sooner, with a moment that shows it. */
export function firstExcess(model: StudyModel, assessed: readonly AssessedStation[]): SumAt | null {
  for (const victim of [...model.noiseVictims, ...model.overloadVictims]) {
    const sum = sumOf(model, victim, assessed);
    const moment = sum.excessIn(model.flights.intervals);
    if (moment) return { sum, moment };
  }
  return null;
}

export function sumFails(model: StudyModel, assessed: readonly AssessedStation[]): boolean {
  return assessed.some(failsAlone) || firstExcess(model, assessed) !== null;
}

/** For each position, the I/N that a newcomer may have, as if it shared the others' pointing and tuning; -Infinity for none. */
export function remainingBudgetDb({ flights, spec }: StudyModel, { aggregates, fails }: Judgement): number[] {
  return flights.positions.map((_, index) => {
    const used = aggregates.map(({ sum, atPositions }) => (atPositions[index]?.sumMw ?? 0) / sum.victim.limitMw);
    return fails ? -Infinity : spec.criterionDb + toDb(Math.max(0, 1 - Math.max(...used)));
  });
}
