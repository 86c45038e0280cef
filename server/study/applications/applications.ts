import { setImmediate } from 'node:timers/promises';
import type { ApplicationDecision, ApplicationResult } from '../../contract/result/links.js';
import type { Scenario } from '../../contract/scenario/schema.js';
import { type AssessedStation, isAssessed } from '../../coupling/alone.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { runwaysOf } from '../advice/place.js';
import { endsWithRoom, roomOf, withRoom } from '../advice/room.js';
import { Trial } from '../advice/trial.js';
import type { RunContext } from '../context.js';
import { sendersOf } from '../links/results.js';
import { Memory } from '../memory.js';
import { assessAll } from '../stations/assess.js';
import { atPlausibleWorst } from '../verdict/doubts.js';
import type { Decision } from '../verdict/verdict.js';
import { type Condition, DEEPEST_CUT_DB, linkSearch, stationSearch } from './conditions.js';
import { type Application, conditionsOf, figuresOf } from './figures.js';
import { cureOf, Register } from './register.js';

/**
 * By the scenario's `advice`: for how many applications each costly thing is sought. One that needs a search that is
 * not made is undecided, so these never change a decision into another.
 */
const EFFORTS: Record<Scenario['advice'], Record<'equipment' | 'site' | 'margin', number>> = {
  none: { equipment: 0, site: 0, margin: 0 },
  auto: { equipment: 200, site: 10, margin: 50 },
  all: { equipment: Infinity, site: Infinity, margin: Infinity },
};
/** For the stations that every application tries again under a doubt, in a run that otherwise keeps nothing. */
const MEMORY_BYTES = 200e6;

const IN_DOUBT = 'The study holds something in doubt that could change the decision';

/** The proposed links and stations, in the order of their first stations. */
async function applicationsIn(context: RunContext, assessed: readonly AssessedStation[]): Promise<Application[]> {
  const links = context.inputs.links.filter(({ link }) => link.proposed);
  const senders = await sendersOf(context, links, assessed);
  const linkOf = new Map(links.flatMap(({ rows }, i) => rows.map((id) => [id, i])));
  return assessed.flatMap((member): Application[] => {
    const { id, proposed } = member.station;
    const index = linkOf.get(id);
    if (index === undefined) return proposed ? [{ id, own: [member], senders: [member] }] : [];
    const listed = links[index];
    const own = senders[index].slice(0, listed.rows.length);
    return listed.rows[0] === id ? [{ id: listed.link.id, listed, own, senders: senders[index] }] : [];
  });
}

/** Decides applications in their order. Each is judged with the licensed stations, and with those accepted before it. */
export class Docket {
  private readonly register: Register;
  private readonly left: (typeof EFFORTS)['all'];
  private readonly results: ApplicationResult[] = [];
  /** For each that is decided, how many stations it was judged with. */
  private readonly registerSizes: number[] = [];

  private constructor(
    private readonly context: RunContext,
    readonly applications: readonly Application[],
    assessed: readonly AssessedStation[],
    private readonly decision: Decision,
    effort: Scenario['advice'],
  ) {
    this.register = new Register(context, applications.length > 0 ? assessed : [], decision);
    this.left = { ...EFFORTS[effort] };
  }

  static async open(
    context: RunContext,
    assessed: readonly AssessedStation[],
    decision: Decision,
    effort = context.inputs.scenario.advice,
  ): Promise<Docket> {
    const memory = context.memory.isOn ? context.memory : new Memory(MEMORY_BYTES);
    return new Docket({ ...context, memory }, await applicationsIn(context, assessed), assessed, decision, effort);
  }

  /** The decisions on the first so many. */
  async decided(count = this.applications.length): Promise<ApplicationResult[]> {
    const { onProgress, signal } = this.context.supervision;
    for (const application of this.applications.slice(this.results.length, count)) {
      onProgress?.({ stage: 'Deciding applications', done: this.results.length, total: count });
      await setImmediate(); // lets a cancel in
      signal?.throwIfAborted();
      this.registerSizes.push(this.register.counted.length);
      this.results.push(await this.decide(application));
    }
    return this.results.slice(0, count);
  }

  /** The stations that a proposed station's application is judged with, each at its plausible worst. */
  async registerFor(stationId: string): Promise<AssessedStation[]> {
    const index = this.applications.findIndex(({ own }) => own.some(({ station }) => station.id === stationId));
    await this.decided(index);
    return atPlausibleWorst(this.context, this.register.counted.slice(0, this.registerSizes[index]));
  }

  private async decide(application: Application): Promise<ApplicationResult> {
    const { context, register } = this;
    const { model, inputs } = context;
    const { id, listed, own } = application;
    const { negligibleDb } = inputs.scenario.protection;
    const isPlaced = own.every(isAssessed);
    const wantsMargin = isPlaced && this.left.margin-- > 0;
    const trial = new Trial(model, { own, others: register.counted, negligibleDb });
    const applied = figuresOf(model, application, wantsMargin ? trial.marginDb(own) : null, model.spec.uncertainty);
    const known: Pick<ApplicationResult, 'failsAsApplied'> = {};
    const resultOf = (decision: ApplicationDecision, why: string, settledBy: string[] = []): ApplicationResult => ({
      id,
      kind: listed ? 'link' : 'station',
      decision,
      why,
      settledBy,
      ...known,
      applied,
      conditions: decision === 'acceptable' ? conditionsOf(applied) : [],
    });
    const undecided = (why: string, settledBy: string[]): ApplicationResult => {
      // What it will be accepted with is not known, so neither is the room that it leaves.
      if (register.unknowns.length === 0)
        register.unknowns.push(`The earlier application "${id}" is undecided. Settle it first.`);
      return resultOf('undecided', why, settledBy);
    };
    if (!isPlaced)
      return undecided('The ground under it is not known, so it could not be assessed.', [
        'Add terrain that covers it, or check its position.',
      ]);
    const misread = this.decision.untriable.filter(({ code }) => code === 'stations-uncertain');
    if (misread.length > 0) return undecided(`${IN_DOUBT}.`, misread.map(cureOf));

    const doesStudyPass = this.decision.verdict === 'pass';
    if (doesStudyPass || register.meetsRule(own, register.counted)) {
      const unsettled = doesStudyPass ? [] : await register.unsettledFor(own, true);
      if (unsettled.length === 0 && wantsMargin) Object.assign(applied, await this.roomFor(application, trial));
      register.add(application, unsettled.length > 0 ? 'pending' : 'as-applied');
      const rule = `Wherever the aircraft is, and however its radar is pointed and tuned, either all stations together meet the limit, or its own level is at least ${negligibleDb} dB under it.`;
      return unsettled.length > 0 ? resultOf('undecided', `${IN_DOUBT}.`, unsettled) : resultOf('acceptable', rule);
    }

    known.failsAsApplied = true;
    const fault = own.some(({ assessment }) => assessment.excessDb > 0)
      ? 'As applied for, it exceeds the radar’s limit by itself.'
      : `As applied for, it is less than ${negligibleDb} dB under the radar’s limit at a moment when all stations together exceed it.`;
    if (register.unknowns.length > 0)
      return undecided(`${fault} How much room is left for it is not yet known.`, [...register.unknowns]);
    const condition = await this.conditionFor(application);
    if (condition === 'not-sought')
      return undecided(`${fault} Conditions were not sought.`, ['Decide it by itself, or ask for all advice.']);
    if (condition === 'in-doubt') return undecided(`${fault} ${IN_DOUBT}.`, this.decision.doubts.map(cureOf));
    if (condition === null) {
      const tried = listed
        ? 'No change of power, antenna, channel, height or place was found that protects the radar and leaves a working link.'
        : `No cut of up to ${DEEPEST_CUT_DB} dB, lower mast or other place was found that protects the radar.`;
      return resultOf('not-acceptable', `${fault} ${tried}`);
    }
    const unsettled = await register.unsettledFor(condition.tried, false);
    if (unsettled.length > 0) return undecided(`${fault} ${IN_DOUBT}.`, unsettled);

    const { remedy, change, link, stations, marginDb } = condition;
    const licensed = await assessAll(context, stations);
    const changed = {
      id,
      listed: link && { link, rows: stations.map((end) => end.id) },
      own: licensed,
      senders: licensed,
    };
    register.add(changed, 'changed');
    const approved = { remedy, change, ...figuresOf(model, changed, marginDb, roomOf(model)) };
    const why = `${fault} It is acceptable once it is changed. ${change}`;
    return { ...resultOf('acceptable-with-conditions', why), approved, conditions: conditionsOf(approved) };
  }

  /** The builder's room, and the margin with it, if an application that is acceptable stays so within that room. */
  private async roomFor(
    { listed, own, senders }: Application,
    trial: Trial,
  ): Promise<Partial<ApplicationResult['applied']>> {
    const { model } = this.context;
    if (senders.length > own.length) return {};
    const stations = own.map(({ station }) => station);
    const tried = trial.attempt(listed ? endsWithRoom(model, listed.link, stations) : [withRoom(model, stations[0])]);
    if (!tried || (await this.register.unsettledFor(tried, true)).length > 0) return {};
    const marginDb = trial.marginDb(tried);
    return { tolerances: roomOf(model), marginDb: Number.isFinite(marginDb) ? marginDb : null };
  }

  /** Null if there is none even among the stations as they were counted. */
  private async conditionFor({ listed, senders }: Application): Promise<Condition | null | 'not-sought' | 'in-doubt'> {
    const { context, register, left } = this;
    if (left.equipment-- <= 0) return 'not-sought';
    const runways = runwaysOf(context.inputs);
    const searchAmong = (model: StudyModel, others: readonly AssessedStation[]): ReturnType<typeof linkSearch> => {
      const among = { own: senders, others, negligibleDb: context.inputs.scenario.protection.negligibleDb };
      return listed ? linkSearch(model, listed.link, among, runways) : stationSearch(model, among, runways);
    };
    const { model, others } = await register.atWorst();
    const search = searchAmong(model, others);
    const ofEquipment = search.ofEquipment();
    if (ofEquipment) return ofEquipment;
    if (left.site-- <= 0) return 'not-sought';
    const ofSite = search.ofSite();
    const isAsCounted =
      others.length === register.counted.length && others.every((other, i) => other === register.counted[i]);
    if (ofSite || isAsCounted) return ofSite;
    const plain = searchAmong(context.model, register.counted);
    return (plain.ofEquipment() ?? plain.ofSite()) ? 'in-doubt' : null;
  }
}
