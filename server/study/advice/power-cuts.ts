import { setImmediate } from 'node:timers/promises';
import type { Supervision } from '../../notices.js';
import type { Radar } from '../../radio/radar.js';
import { fromDb, round, toDb } from '../../units.js';
import type { PowerCuts } from '../result/advice.js';
import { levelDb } from '../result/levels.js';
import type { Scene } from '../scene.js';
import type { AssessedStation, Moment } from '../stations/aggregate.js';
import { assessStation } from '../stations/assess.js';
import { inDbOf, type Judgement, judge } from '../stations/judgement.js';
import { excessDb } from './alone.js';
import { atHighestPower, LEAST_POWER_DBM, onPowerStep, POWER_STEP_DB } from './power.js';
import { type Part, partsAt, totalMw } from './shares.js';
import { Trial } from './trial.js';

/** The stations that are not cut may fill this much of the limit. Any more, and the others' cuts grow without bound. */
const UNCUT_SHARE = 0.98;
/** Enough to take a sum that is over the limit by a rounding error under it. */
const LEAST_CUT_DB = 1e-3;

/** For each radar and tuning, the worst moment that the judgement found over the limit; the worst of all first. */
function failingMoments(scene: Scene, { aggregates }: Judgement): { radar: Radar; moment: Moment }[] {
  const failing = aggregates
    .flatMap((sums) =>
      [...sums.bySection, ...sums.atPositions].flatMap((moment) =>
        moment ? [{ radar: sums.radar, moment, inDb: inDbOf(sums, moment) }] : [],
      ),
    )
    .filter(({ inDb }) => inDb > scene.setting.criterionDb)
    .sort((a, b) => b.inDb - a.inDb);
  const seen = new Set<string>();
  return failing.filter(({ radar, moment }) => {
    const key = `${radar.name} ${moment.tuningMhz}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The level to which the loudest of these parts must come down, for all of them to add up to `roomMw`. */
function commonLevelMw(loudestFirst: readonly Part[], roomMw: number): number {
  let leftMw = roomMw;
  for (let count = loudestFirst.length; count > 0; count--) {
    if (loudestFirst[count - 1].heardMw * count > leftMw) return leftMw / count;
    leftMw -= loudestFirst[count - 1].heardMw;
  }
  return Infinity;
}

/** A list of stations, some of them with less power than they were given. */
class Plan {
  readonly members: AssessedStation[];

  constructor(
    private readonly scene: Scene,
    private readonly given: readonly AssessedStation[],
  ) {
    this.members = [...given];
  }

  get cutIndexes(): number[] {
    return [...this.given.keys()].filter((index) => this.isCut(index));
  }

  cutDb(index: number): number {
    return this.given[index].station.powerDbm - this.members[index].station.powerDbm;
  }

  /** Takes off at least this much, as far as the least power allows, and tells whether it took off any. */
  lower(index: number, byDb: number): boolean {
    const { station } = this.members[index];
    const powerDbm = Math.max(LEAST_POWER_DBM, onPowerStep(station.powerDbm - Math.max(LEAST_CUT_DB, byDb)));
    if (powerDbm === station.powerDbm) return false;
    const lowered = { ...station, powerDbm };
    this.members[index] = { station: lowered, assessment: assessStation(this.scene, lowered) };
    return true;
  }

  /** Brings one moment within the limit, by the stations that are cut already and as few more as will do. */
  mend(radar: Radar, moment: Moment, mustCut: boolean): boolean {
    const limitMw = fromDb(radar.noiseDbm + this.scene.setting.criterionDb);
    const parts = partsAt(this.scene, radar, moment, this.members);
    // A judgement counts the faintest stations at their ceilings, so its sum can be a hair above that of the parts.
    const roomMw = mustCut ? (limitMw * totalMw(parts)) / moment.sumMw : limitMw;
    let uncutMw = totalMw(parts.filter(({ index }) => !this.isCut(index)));
    if (totalMw(parts) <= roomMw) return false;
    const chosen = parts.filter(({ index, heardMw }) => {
      if (this.isCut(index)) return true;
      if (uncutMw <= UNCUT_SHARE * roomMw) return false;
      uncutMw -= heardMw;
      return true;
    });
    const levelMw = commonLevelMw(chosen, roomMw - uncutMw);
    const loud = chosen.filter(({ heardMw }) => heardMw > levelMw);
    return loud.map(({ index, heardMw }) => this.lower(index, toDb(heardMw / levelMw))).includes(true);
  }

  /** Gives a station back all the power that the sum allows. The plan must pass, and still does. */
  ease(index: number): void {
    const trial = new Trial(this.scene, { members: this.members, index });
    const { station } = this.given[index];
    const guessDbm = trial.member.station.powerDbm + POWER_STEP_DB;
    if (trial.attempt(station)) this.members[index] = this.given[index];
    else if (trial.attempt({ ...station, powerDbm: onPowerStep(guessDbm) }))
      this.members[index] = atHighestPower(trial, station.powerDbm, guessDbm) ?? trial.member;
  }

  private isCut(index: number): boolean {
    return this.members[index] !== this.given[index];
  }
}

/** Cuts after which the sum passes, none of which can be eased by a step. Null if the least powers still fail. */
export async function findPowerCuts(
  scene: Scene,
  given: readonly AssessedStation[],
  { onProgress, signal }: Supervision,
): Promise<PowerCuts | null> {
  const pause = async (stage: string, done: number, total: number): Promise<void> => {
    onProgress?.({ stage, done, total });
    await setImmediate();
    signal?.throwIfAborted();
  };
  const plan = new Plan(scene, given);
  const { members } = plan;
  for (;;) {
    const overAlone = [...members.keys()].filter((index) => excessDb(scene, members[index]) > 0);
    for (const [done, index] of overAlone.entries()) {
      await pause('Finding power cuts', done, overAlone.length);
      if (!plan.lower(index, excessDb(scene, members[index]))) return null;
    }
    if (overAlone.length > 0) continue;
    const moments = failingMoments(scene, judge(scene, members));
    if (moments.length === 0) break;
    for (const [done, { radar, moment }] of moments.entries()) {
      await pause('Finding power cuts', done, moments.length);
      if (!plan.mend(radar, moment, done === 0) && done === 0) return null;
    }
  }
  // The shallowest first, since those are the likeliest to be spared altogether.
  const shallowestFirst = plan.cutIndexes.sort((a, b) => plan.cutDb(a) - plan.cutDb(b));
  for (const [done, index] of shallowestFirst.entries()) {
    await pause('Easing the power cuts', done, shallowestFirst.length);
    plan.ease(index);
  }

  const { verdict, worst } = judge(scene, members);
  if (verdict === 'fail' || !worst) return null;
  const cuts = plan.cutIndexes.map((index) => {
    const { id, powerDbm } = members[index].station;
    return { station: id, cutDb: round(plan.cutDb(index), 3), powerDbm };
  });
  return { cuts: cuts.sort((a, b) => b.cutDb - a.cutDb), worstInDb: levelDb(worst.inDb), verdict };
}
