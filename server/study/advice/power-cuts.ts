import { setImmediate } from 'node:timers/promises';
import type { PowerCuts } from '../../contract/result/advice.js';
import { fromDb, round } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { assessAlone, interfererOf } from '../../coupling/alone.js';
import { Interferer } from '../../coupling/interferer.js';
import type { RunContext } from '../context.js';
import { levelDb } from '../levels.js';
import { assessAll } from '../stations/assess.js';
import type { SumAt } from '../stations/judgement.js';
import { isOverLimit, type Judgement, judge } from '../stations/judgement.js';
import { atPlausibleWorst } from '../verdict/doubts.js';
import { decide } from '../verdict/verdict.js';
import { type Loads, planPowersDbm } from './cut-plan.js';
import { LEAST_POWER_DBM, onPowerStep } from './power.js';

const MOMENTS_PER_ROUND = 200;
/** Only this thread can find the cuts. If it gave way more often to tasks that any can do, the cuts would be left to the end. */
const STATIONS_PER_TURN = 64;
/** A level that is over the limit counts as over by at least this, so that rounding cannot bring the same plan back. */
const LEAST_EXCESS_DB = 1e-4;

/** The worst moments that are over a limit, as they would be with the stations at their given powers. */
function failingLoads({ aggregates, overloads, assessed }: Judgement, givenDbm: readonly number[]): Loads[] {
  const indexes = new Map(assessed.map(({ station }, index) => [station, index]));
  const excessOf = ({ sum, moment }: SumAt): number => moment.sumMw / sum.victim.limitMw;
  return aggregates
    .flatMap(({ sum, bySection, atPositions }) =>
      [...bySection, ...atPositions].flatMap((moment) => (moment ? [{ sum, moment }] : [])),
    )
    .concat(overloads)
    .filter(isOverLimit)
    .sort((a, b) => excessOf(b) - excessOf(a))
    .slice(0, MOMENTS_PER_ROUND)
    .map((failing) => {
      const partsMw = failing.sum.partsMwAt(failing.moment);
      const loadPerMw = Math.max(fromDb(LEAST_EXCESS_DB), excessOf(failing)) / partsMw.reduce((sum, mw) => sum + mw, 0);
      const loads = new Float32Array(assessed.length);
      for (const [member, { station }] of failing.sum.members.entries()) {
        const index = indexes.get(station) as number;
        loads[index] = partsMw[member] * loadPerMw * fromDb(givenDbm[index] - station.powerDbm);
      }
      return loads;
    });
}

/** The judgement that a run would make of the counted stations, at the powers of `members`. */
async function judgeAsRun(
  context: RunContext,
  counted: AssessedStation[],
  members: AssessedStation[],
): Promise<Judgement> {
  const cut = [...counted.keys()].filter(
    (index) => members[index].station.powerDbm !== counted[index].station.powerDbm,
  );
  const stations = cut.map((index) => ({
    ...context.inputs.stations[index],
    powerDbm: members[index].station.powerDbm,
  }));
  const assessed = [...counted];
  for (const [i, member] of (await assessAll(context, stations)).entries()) assessed[cut[i]] = member;
  return judge(context.model, assessed);
}

async function cutsOf(
  context: RunContext,
  judgement: Judgement,
  givenDbm: readonly number[],
): Promise<PowerCuts | null> {
  const { assessed, worst } = judgement;
  const { verdict } = await decide(context, judgement);
  if (verdict === 'fail' || !worst) return null;
  const cuts = assessed.flatMap(({ station: { id, powerDbm } }, index) =>
    powerDbm < givenDbm[index] ? [{ station: id, cutDb: round(givenDbm[index] - powerDbm, 3), powerDbm }] : [],
  );
  return { cuts: cuts.sort((a, b) => b.cutDb - a.cutDb), worstInDb: levelDb(worst.inDb), verdict };
}

/**
 * Cuts after which the sum passes; null if the least powers still fail. At any one moment the sum is linear in the powers.
 * So a plan is made for the failing moments known so far, the study is judged with it, and any new ones join them.
 */
export async function findPowerCuts(context: RunContext, counted: AssessedStation[]): Promise<PowerCuts | null> {
  const { model, supervision } = context;
  const given = await atPlausibleWorst(context, counted);
  const givenDbm = given.map(({ station }) => station.powerDbm);
  const mostDbm = [...givenDbm];
  const isProposed = given.map(({ station }) => station.proposed === true);
  // A run assesses no station at its plausible worst, and starts each from its given place alone.
  const isAsRun = given.every((member, index) => member === counted[index] && member.assessment.masts.length <= 1);
  const moments: Loads[] = [];
  const members = [...given];
  const withPower = (index: number, powerDbm: number): AssessedStation => {
    if (powerDbm === givenDbm[index]) return given[index];
    const station = { ...members[index].station, powerDbm };
    const { masts } = interfererOf(model, given[index]);
    return { station, assessment: assessAlone(model, new Interferer(model, station, masts)) };
  };

  for (;;) {
    const overAlone = [...members.keys()].filter((index) => members[index].assessment.excessDb > 0);
    for (const index of overAlone) {
      const overDb = Math.max(LEAST_EXCESS_DB, members[index].assessment.excessDb);
      mostDbm[index] = onPowerStep(members[index].station.powerDbm - overDb);
      if (mostDbm[index] < LEAST_POWER_DBM) return null;
    }
    if (overAlone.length === 0) {
      // The cuts end within a hair of the limit, where only the very judgement that a run makes can say that they pass.
      const judgement = judge(model, members);
      if (!judgement.fails)
        return cutsOf(context, isAsRun ? judgement : await judgeAsRun(context, counted, members), givenDbm);
      moments.push(...failingLoads(judgement, givenDbm));
    }
    const powersDbm = planPowersDbm(moments, givenDbm, mostDbm, isProposed);
    if (!powersDbm) return null;
    const changed = [...members.keys()].filter((index) => powersDbm[index] !== members[index].station.powerDbm);
    if (changed.length === 0) return null;
    for (const [done, index] of changed.entries()) {
      if (done % STATIONS_PER_TURN === 0) {
        supervision.onProgress?.({ stage: 'Trying power cuts', done, total: changed.length });
        await setImmediate(); // lets a cancel in
        supervision.signal?.throwIfAborted();
      }
      members[index] = withPower(index, powersDbm[index]);
    }
  }
}
