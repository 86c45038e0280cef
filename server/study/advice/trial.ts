import { LRUCache } from 'lru-cache';
import { fromDb, round, toDb } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { assessAlone, interfererOf, isAssessed } from '../../coupling/alone.js';
import type { VictimReceiver } from '../../coupling/budget.js';
import { portLimitMw } from '../../coupling/budget.js';
import { Interferer } from '../../coupling/interferer.js';
import { highestPeak } from '../../coupling/levels.js';
import type { MastPaths } from '../../coupling/mast-paths.js';
import { placeOver } from '../../coupling/place-over.js';
import type { Transmitter } from '../../coupling/siting.js';
import { mastsOf } from '../../coupling/siting.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { Member, Moment } from '../../coupling/sum.js';
import { Sum } from '../../coupling/sum.js';
import { TOLERANCES } from '../../coupling/tolerances.js';
import { pointAt } from '../../flight/flights.js';
import type { Segment } from '../../flight/segments.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Radar } from '../../radio/radar.js';
import { levelDb } from '../levels.js';
import { areHeardTogether, sumOf } from '../stations/judgement.js';

/** A station, or the ends of a link, among others. With no others it is judged alone. Plain data, for the threads. */
export interface Case {
  own: readonly AssessedStation[];
  others: readonly AssessedStation[];
  /** If given, the sum may be over its limit wherever `own` is this far under it. */
  negligibleDb?: number;
}

/** One victim receiver's sum: the others that it can hear together with the copies, and then the copies. */
interface Company {
  sum: Sum;
  /** The same without the copies, and the most that it can be in each interval. */
  without?: Sum;
  boundsMw: number[];
}

interface Copy {
  station: Transmitter;
  interferer: Interferer;
}

/** Whether copies fail at a place where earlier ones did. It takes one path for each. `isLikely` if the last ones failed there. */
type Failure = (copies: readonly Member[], isLikely: boolean) => boolean;

/** What has been learnt of copies that have the emissions of `stations`. The failures are the latest first. */
interface Known {
  stations: readonly Transmitter[];
  companies: Company[];
  failures: Failure[];
}

/** The failures that are kept, to be tried first on later copies. */
const MOST_FAILURES = 16;
/** The masts and the assessments that are kept, since most copies of a link leave one end as it was. */
const MOST_KEPT = 6;

function sharePaths(one: Transmitter, other: Transmitter): boolean {
  return (
    one.lat === other.lat &&
    one.lon === other.lon &&
    one.heightAglM === other.heightAglM &&
    one.groundAmslM === other.groundAmslM &&
    one.frequencyMhz === other.frequencyMhz &&
    one.uncertainty?.heightM === other.uncertainty?.heightM
  );
}

function shareEmission(one: Transmitter, other: Transmitter): boolean {
  return one.frequencyMhz === other.frequencyMhz && one.isAtPlausibleWorst === other.isAtPlausibleWorst;
}

/** The first that is wanted, which is moved to the front, since it is likely to be wanted next. */
function findAndPromote<Item>(items: Item[], isWanted: (item: Item, rank: number) => boolean): Item | undefined {
  const rank = items.findIndex(isWanted);
  if (rank > 0) items.unshift(...items.splice(rank, 1));
  return rank >= 0 ? items[0] : undefined;
}

/** One of the copies, alone, is over its limit at this point. */
function failureAt(model: StudyModel, radar: Radar, point: Segment, index: number, limitMw: number): Failure {
  return (copies, isLikely) => {
    const copy = copies[index];
    const interferer = 'interferer' in copy ? copy.interferer : interfererOf(model, copy);
    const mayFail = isLikely || interferer.clearBound(radar, point).portMw > limitMw;
    return mayFail && interferer.traced(radar, point).portMw > limitMw;
  };
}

/** Puts changed copies of a case's own stations to the same test as a run does, with each at its plausible worst. */
export class Trial {
  readonly own: readonly AssessedStation[];
  /** How many copies have failed only among the others. These are what a search spends its time on. */
  failedInSum = 0;
  private readonly others: AssessedStation[];
  private readonly negligibleDb?: number;
  /** The latest first. */
  private readonly recent: { station: Transmitter; masts: MastPaths[] }[] = [];
  private readonly assessed = new LRUCache<string, AssessedStation>({ max: MOST_KEPT });
  private readonly byEmissions: Known[] = [];

  constructor(
    readonly model: StudyModel,
    { own, others, negligibleDb }: Case,
  ) {
    this.own = own;
    this.others = others.filter(isAssessed);
    this.negligibleDb = negligibleDb;
  }

  /** False if the copies fail where earlier ones did, which is the quickest way to rule them out. */
  mayPass(changed: readonly Transmitter[]): boolean {
    return this.screened(changed) !== null;
  }

  /** The same for a lone station that is at its plausible worst, at one of thousands of other places. */
  mayPassAt(station: Transmitter, place: LatLon): boolean {
    const masts = mastsOf(this.model, station, place);
    return (
      masts.length > 0 &&
      !this.failsWhereOthersDid([{ station, interferer: new Interferer(this.model, station, masts) }])
    );
  }

  /**
   * The copies, assessed, unless one fails alone or they fail where others did. This is the first half of `attempt`.
   * Copies that are plainly above `mostExcessDb` may be left out too.
   */
  shortlist(changed: readonly Transmitter[], mostExcessDb = 0): AssessedStation[] | null {
    const copies = this.screened(changed);
    if (!copies) return null;
    const keys = copies.map(({ station }) => JSON.stringify(station));
    const share = fromDb(Math.min(0, mostExcessDb + TOLERANCES.placeDb));
    if (copies.some((_, i) => !this.assessed.has(keys[i]) && this.exceedsAlone(copies, i, share))) return null;
    const candidates: AssessedStation[] = [];
    for (const [i, { station, interferer }] of copies.entries()) {
      const candidate = this.assessed.get(keys[i]) ?? { station, assessment: assessAlone(this.model, interferer) };
      this.assessed.set(keys[i], candidate);
      if (candidate.assessment.excessDb > 0) return null;
      candidates.push(candidate);
    }
    return candidates;
  }

  /** Whether every sum passes with stations that each pass alone. */
  suitsOthers(candidates: readonly AssessedStation[]): boolean {
    if (this.failsWhereOthersDid(candidates)) return false;
    for (const company of this.knownOf(candidates).companies.filter(({ sum }) => sum.members.length > 1)) {
      const sum = this.sumWith(company.sum, candidates);
      const moment = this.excessAtPeaks(sum, candidates) ?? sum.excessIn(this.crowdedIntervals(company, candidates));
      if (!moment) continue;
      this.learn(candidates, (copies) => this.sumWith(company.sum, copies).excessIn([moment.point]) !== null);
      this.failedInSum++;
      return false;
    }
    return true;
  }

  /** The copies, assessed, if they pass. */
  attempt(changed: readonly Transmitter[]): AssessedStation[] | null {
    const candidates = this.shortlist(changed);
    return candidates && this.suitsOthers(candidates) ? candidates : null;
  }

  /** The margin that decides: how far the case is under the nearest of its limits, rounded as a result is. */
  marginDb(candidates: readonly AssessedStation[]): number {
    let excessDb = Math.max(...candidates.map(({ assessment }) => assessment.excessDb));
    for (const company of this.knownOf(candidates).companies) {
      const { victim, applicant } = company.sum;
      const sum = applicant
        ? this.sumWith(company.sum, candidates)
        : sumOf(this.model, victim, [...this.others, ...candidates]);
      if (sum.members.length < 2) continue;
      const knownMw = victim.limitMw * fromDb(excessDb);
      const moment = sum.worstIn(this.model.flights.intervals.filter((part) => sum.branchOf(part).boundMw > knownMw));
      if (moment) excessDb = Math.max(excessDb, toDb(moment.sumMw / victim.limitMw));
    }
    return round(-levelDb(excessDb), 3);
  }

  private screened(changed: readonly Transmitter[]): Copy[] | null {
    const copies: Copy[] = [];
    for (const given of changed) {
      const station = given.isAtPlausibleWorst ? given : { ...given, isAtPlausibleWorst: true };
      const masts = this.mastsOf(station);
      if (masts.length === 0) return null;
      copies.push({ station, interferer: new Interferer(this.model, station, masts) });
    }
    return this.failsWhereOthersDid(copies) ? null : copies;
  }

  private mastsOf(station: Transmitter): MastPaths[] {
    const known = findAndPromote(this.recent, (other) => sharePaths(station, other.station));
    if (known) return known.masts;
    const masts = mastsOf(this.model, station);
    if (this.recent.unshift({ station, masts }) > MOST_KEPT) this.recent.pop();
    return masts;
  }

  private knownOf(copies: readonly Member[]): Known {
    const known = findAndPromote(
      this.byEmissions,
      ({ stations }) =>
        copies.length === stations.length && copies.every(({ station }, i) => shareEmission(station, stations[i])),
    );
    if (known) return known;
    const victims = [...this.model.noiseVictims, ...this.model.overloadVictims];
    const companies = victims.map((victim) => this.companyOf(victim, copies));
    this.byEmissions.unshift({ stations: copies.map(({ station }) => station), companies, failures: [] });
    return this.byEmissions[0];
  }

  private companyOf(victim: VictimReceiver, copies: readonly Member[]): Company {
    const neighbours = this.others.filter((other) =>
      copies.some(({ station }) => areHeardTogether(victim, station, other.station)),
    );
    const applicant =
      this.negligibleDb === undefined
        ? undefined
        : {
            firstSource: neighbours.length,
            weight: fromDb(this.negligibleDb),
            tunesFreely: victim.radar.receiver.channelsMhz === null,
          };
    return { sum: new Sum(this.model, victim, [...neighbours, ...copies], applicant), boundsMw: [] };
  }

  /** An application that fails mostly does so where it is loudest, and then the room elsewhere need not be known. */
  private excessAtPeaks(sum: Sum, candidates: readonly AssessedStation[]): Moment | null {
    if (!sum.applicant) return null;
    const peaks = candidates.map(({ assessment }) => highestPeak(assessment.levels[sum.victim.radarIndex]));
    return sum.excessIn(peaks.map((peak) => pointAt(this.model.flights, peak)));
  }

  /** The intervals in which the copies could take more than the others leave. */
  private crowdedIntervals(company: Company, candidates: readonly AssessedStation[]): Segment[] {
    const { victim, members, applicant } = company.sum;
    const shares = candidates.map(({ station }) => victim.selectivity.rejectionOf(station).bestShare);
    company.without ??= new Sum(this.model, victim, members.slice(0, -candidates.length));
    const { without, boundsMw } = company;
    return this.model.flights.intervals.filter((interval, i) => {
      const ownMw = candidates.reduce(
        (sum, { assessment }, own) => sum + shares[own] * assessment.levels[victim.radarIndex].boundMw[i],
        0,
      );
      if (applicant && applicant.weight * ownMw <= victim.limitMw) return false;
      const roomMw = victim.limitMw - ownMw;
      if (without.branchOf(interval).boundMw <= roomMw) return false;
      boundsMw[i] ??= without.boundIn(interval);
      return boundsMw[i] > roomMw;
    });
  }

  private sumWith(sum: Sum, copies: readonly Member[]): Sum {
    const members = sum.members.toSpliced(-copies.length, copies.length, ...copies);
    return new Sum(this.model, sum.victim, members, sum.applicant, sum);
  }

  private learn(copies: readonly Member[], failure: Failure): void {
    const { failures } = this.knownOf(copies);
    if (failures.unshift(failure) > MOST_FAILURES) failures.pop();
  }

  private failsWhereOthersDid(copies: readonly Member[]): boolean {
    return findAndPromote(this.knownOf(copies).failures, (fails, rank) => fails(copies, rank === 0)) !== undefined;
  }

  /** Whether a copy is anywhere over this share of its limit, sooner than an assessment could tell. */
  private exceedsAlone(copies: readonly Copy[], index: number, share: number): boolean {
    const { model } = this;
    const { station, interferer } = copies[index];
    return model.noiseVictims.some((victim) => {
      const limitMw = portLimitMw(victim, station);
      const over = placeOver(model.flights, interferer, victim.radar, share * limitMw);
      if (over && over.boundMw > limitMw)
        this.learn(copies, failureAt(model, victim.radar, over.segment, index, limitMw));
      return over !== null;
    });
  }
}
