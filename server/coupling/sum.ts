import { clamp, fromDb } from '../contract/units.js';
import type { FlightPlace } from '../flight/flights.js';
import { pointAt } from '../flight/flights.js';
import type { Segment } from '../flight/segments.js';
import type { Arrival } from '../radio/radar-antenna.js';
import type { FrequencyRejection } from '../radio/receiver.js';
import { type Assessment, interfererOf } from './alone.js';
import type { VictimReceiver } from './budget.js';
import { type Applicant, CommonSum, type Terms, type TunedSum, weakened } from './common-sum.js';
import { type Group, grouped, tabledIndex, tabledMw } from './groups.js';
import type { Interferer } from './interferer.js';
import type { Levels } from './levels.js';
import { tabledArrival } from './levels.js';
import { type Branch, type Goal, type Level, Search } from './search.js';
import type { Transmitter } from './siting.js';
import type { StudyModel } from './study-model.js';
import { TOLERANCES } from './tolerances.js';

/** A part of a sum: a station that has been assessed, or else an interferer that is traced only as far as it matters. */
export type Member = { station: Transmitter } & ({ assessment: Assessment } | { interferer: Interferer });

/** The sum, with the aircraft and the radar where they make it highest. */
export interface Moment extends TunedSum {
  point: Segment;
}

/** What a member's bound rests on: a wider segment or its own assessment; clear air; or the paths to the corners. */
const INHERITED = 0;
const CLEAR = 1;
const TRACED = 2;
/** By that stage: the share of a segment's bound that earns a member the next one, before any pointing is sought. */
const LOUD_SHARES = [0.002, 0.2];
/** The worst places of this many of the loudest stations are tried before any other. */
const FIRST_PEAKS = 8;
const ORDERING_TOLERANCE = fromDb(1);
/** More than the untraced members can add, so that they alone never make a segment look as if it must be halved. */
const UNTRACED_SLACK = fromDb(0.1);
const POINTING_TOLERANCE = fromDb(TOLERANCES.pointingDb);

/** Tables are kept in single precision. */
const ROUNDING = 1 + 1e-6;
/** A member leaves its group if it has this share of what all the untraced may add. */
const SPLIT_SHARE = 1 / 32;

/** The groups come first, each with whichever of its members have not been split off to become terms of their own. */
interface TermBounds extends Terms {
  sources: number[];
  portMw: number[];
  stages: number[];
  /** Where there is none, the term may be in any direction. */
  arrivals: (Arrival | undefined)[];
  /** For each group that has been split, which of its members are left in it, counted from its first. */
  rests: (readonly number[] | undefined)[];
}

interface SumBranch extends Branch {
  parent?: SumBranch;
  /** Filled in when the branch is first tightened, which most never are. */
  terms?: TermBounds;
  /** The worst pointing and tuning for the bounds. Until it is known, the beam looks every way. */
  top?: TunedSum;
  /** The part of the bound that tracing the rest could not take away, as last seen. */
  firmMw?: number;
}

/** What one victim receiver takes from many stations, at a common pointing and tuning. */
export class Sum implements Level<SumBranch> {
  private readonly rejections: FrequencyRejection[];
  private readonly levels: (Levels | undefined)[];
  private readonly hasAssessed: boolean;
  private readonly groups: Group[];
  /** The members that some tuning hears, and that are in no group. */
  private readonly single: number[];
  private readonly common: CommonSum;
  private intervalBoundsMw?: Float64Array;

  /**
   * With an `applicant`, every level is the one that decides its application.
   * `alike` is a sum whose members have the same emissions, and whose tunings then need not be worked out again.
   */
  constructor(
    private readonly model: StudyModel,
    readonly victim: VictimReceiver,
    readonly members: readonly Member[],
    readonly applicant?: Applicant,
    alike?: Sum,
  ) {
    this.rejections = alike?.rejections ?? members.map(({ station }) => victim.selectivity.rejectionOf(station));
    this.common = alike?.common ?? new CommonSum(victim.radar.antenna, this.rejections, applicant);
    this.levels = members.map((member) =>
      'assessment' in member ? member.assessment.levels[victim.radarIndex] : undefined,
    );
    this.hasAssessed = this.levels.some(Boolean);
    const { groups, single } = grouped(model.flights, this.common.alike, this.levels.slice(0, applicant?.firstSource));
    // With the loudest first, the search for the loudest peaks passes over most groups.
    this.groups = groups.sort((a, b) => b.levels.peakMw - a.levels.peakMw);
    this.single = single;
  }

  /** The sum at a single position; null if nothing is heard. */
  at(point: Segment): Moment | null {
    const search = this.search();
    search.tryPoint(point);
    return momentOf(search);
  }

  /** The highest sum anywhere in these segments. `known` are the sums at any of their positions. */
  worstIn(
    segments: readonly Segment[],
    known: readonly (Moment | null)[] = [],
    goal: Partial<Goal> = {},
  ): Moment | null {
    return momentOf(this.searchIn(segments, known, goal));
  }

  /** A moment in these segments at which the sum is over the limit, if there is one. */
  excessIn(segments: readonly Segment[], goal: Partial<Goal> = {}): Moment | null {
    return this.worstIn(segments, [], { ...goal, isYesOrNo: true });
  }

  searchIn(segments: readonly Segment[], known: readonly (Moment | null)[], goal: Partial<Goal>): Search<SumBranch> {
    const search = this.search(goal);
    for (const top of known) if (top) search.offer({ segment: top.point, boundMw: top.sumMw, top });
    for (const point of segments.length > 1 ? this.loudestPeaksIn(segments) : []) {
      if (this.applicant && goal.isYesOrNo && search.isOverLimit) break;
      search.tryPoint(point);
    }
    return search.run(segments);
  }

  /** The most that the sum can be in one interval, as closely as can be told without halving it, or until it is over the limit. */
  boundIn(interval: Segment): number {
    const search = this.search();
    const branch = this.branchOf(interval);
    while (branch.boundMw > 0 && (branch.firmMw ?? 0) <= this.victim.limitMw && this.tighten(branch, search));
    return Math.max(branch.boundMw, branch.top?.boundMw ?? 0);
  }

  /** Each member's arrival at a moment, after the filter; none for one that adds no more than `negligibleMw`. */
  arrivalsAt({ point, tuningMhz }: Moment, negligibleMw = 0): (Arrival | undefined)[] {
    const shareOf = this.common.sharesAt(tuningMhz);
    return this.members.map((_, member) => {
      const share = shareOf(member);
      if (!(share > 0 && share * tabledMw(this.levels[member], point) > negligibleMw)) return undefined;
      const arrival = this.tabledArrival(member, point) ?? this.interfererOf(member).traced(this.victim.radar, point);
      return weakened(arrival, share);
    });
  }

  /** What each member adds to the sum at a moment. */
  partsMwAt(moment: Moment): number[] {
    const { antenna } = this.victim.radar;
    return this.arrivalsAt(moment).map((from) => (from ? from.powerMw * fromDb(antenna.gainDbi(moment, from)) : 0));
  }

  branchOf(segment: Segment, parent?: SumBranch): SumBranch {
    return { segment, parent, boundMw: parent?.boundMw ?? this.tabledSumMw(segment) };
  }

  tighten(branch: SumBranch, search: Search<SumBranch>): boolean {
    if (!branch.terms) {
      // With no assessment to read, a half starts as its parent ended, and no pointing has lowered that one's bound.
      const isSame = branch.parent?.segment.halves && !this.hasAssessed;
      branch.terms = this.inheritedBounds(branch);
      branch.parent = undefined;
      if (!isSame) branch.boundMw = this.common.boundMw(branch.terms);
      return true;
    }
    if (branch.top) return this.tightenHeard(branch, branch.terms, branch.top, search);
    return this.tightenLoud(branch, branch.terms) || this.point(branch, branch.terms, search);
  }

  private search(goal: Partial<Goal> = {}): Search<SumBranch> {
    return new Search(this, { limitMw: this.victim.limitMw, ...goal });
  }

  private interfererOf(index: number): Interferer {
    const member = this.members[index];
    return 'interferer' in member ? member.interferer : interfererOf(this.model, member);
  }

  private isOwn(member: number): boolean {
    return this.applicant !== undefined && member >= this.applicant.firstSource;
  }

  private tabledArrival(member: number, segment: Segment): Arrival | undefined {
    const levels = this.levels[member];
    return levels && tabledIndex(segment) >= 0 ? tabledArrival(levels, tabledIndex(segment)) : undefined;
  }

  /** As if each were heard at its own worst pointing and tuning. */
  private tabledSumMw(segment: Segment): number {
    if (segment.halves || segment.corners.length === 1) return Infinity;
    if (!this.intervalBoundsMw) {
      const sumsMw = new Float64Array(this.model.flights.intervals.length);
      const add = (member: number, boundsMw?: ArrayLike<number>): void => {
        const share = this.common.bestShares[member];
        for (let i = 0; i < sumsMw.length; i++) sumsMw[i] += boundsMw ? share * boundsMw[i] : Infinity;
      };
      for (const { members, levels } of this.groups) add(members[0], levels.boundMw);
      for (const member of this.single) add(member, this.levels[member]?.boundMw);
      this.intervalBoundsMw = this.applicant ? this.capped(sumsMw, this.applicant) : sumsMw;
    }
    return this.intervalBoundsMw[segment.interval];
  }

  private capped(sumsMw: Float64Array, { firstSource, weight }: Applicant): Float64Array {
    return sumsMw.map((sumMw, i) => {
      let ownMw = 0;
      for (let member = firstSource; member < this.members.length; member++) {
        const { bestShare } = this.rejections[member];
        if (bestShare > 0) ownMw += bestShare * (this.levels[member]?.boundMw[i] ?? Infinity);
      }
      return Math.min(sumMw, weight * ownMw);
    });
  }

  private loudestPeaksIn(segments: readonly Segment[]): Segment[] {
    const intervals = new Set(segments.map(({ interval }) => interval));
    const loudest: { heardMw: number; place: FlightPlace }[] = [];
    let leastMw = 0;
    const { bestShares } = this.common;
    const look = (member: number): void => {
      for (const place of this.levels[member]?.peaks ?? []) {
        const heardMw = place.portMw * bestShares[member];
        if (heardMw <= leastMw || !intervals.has(place.interval)) continue;
        loudest.push({ heardMw, place });
        loudest.sort((a, b) => b.heardMw - a.heardMw).splice(FIRST_PEAKS);
        if (loudest.length === FIRST_PEAKS) leastMw = loudest[FIRST_PEAKS - 1].heardMw;
      }
    };
    // However loud the others are, an application is decided where the applicant is heard.
    for (const member of this.single) if (!this.applicant || this.isOwn(member)) look(member);
    for (const { members, levels } of this.applicant ? [] : this.groups)
      if (levels.peakMw * bestShares[members[0]] > leastMw) members.forEach(look);
    return loudest.map(({ place }) => pointAt(this.model.flights, place));
  }

  private inheritedBounds({ segment, parent }: SumBranch): TermBounds {
    const { groups, single } = this;
    const wider = parent?.terms;
    const sources = wider?.sources.slice() ?? groups.map(({ members }) => members[0]).concat(single);
    const terms: TermBounds = {
      sources,
      portMw: wider?.portMw.slice() ?? sources.map(() => Infinity),
      stages: wider?.stages.slice() ?? sources.map(() => INHERITED),
      arrivals: wider?.arrivals.slice() ?? sources.map(() => undefined),
      rests: wider?.rests.slice() ?? groups.map(() => undefined),
      pointedMw: wider?.pointedMw?.slice(),
    };
    for (let term = groups.length; term < sources.length; term++) this.narrow(segment, terms, term);
    for (let term = 0; term < groups.length; term++) {
      // No assessment bounds a segment of many intervals, so there every member leaves its group.
      if (terms.rests[term] || segment.halves) this.split(segment, terms, term, Infinity);
      else setExact(terms, term, groups[term].levels.totalMwIn(segment));
    }
    return terms;
  }

  /** Takes a member's bound over from a wider segment, with what its own assessment knows of this one. */
  private narrow(segment: Segment, terms: TermBounds, term: number): void {
    const { portMw, stages } = terms;
    const levels = this.levels[terms.sources[term]];
    const index = tabledIndex(segment);
    if (levels && index >= 0 && levels.portMw[index] >= 0) {
      setExact(terms, term, levels.portMw[index]);
      stages[term] = TRACED;
      terms.arrivals[term] = undefined;
    } else if (segment.corners.length === 1 && stages[term] === TRACED) {
      this.advance(segment, terms, term, TRACED);
    } else {
      if (levels && !segment.halves) portMw[term] = Math.min(portMw[term], levels.boundMw[segment.interval]);
      if (portMw[term] === Infinity) this.advance(segment, terms, term, CLEAR);
      // Clear air can tell nothing that an assessment has not.
      else stages[term] = levels ? CLEAR : INHERITED;
    }
  }

  /** Makes terms of their own of a group's members that may be this loud, and adds up the rest. */
  private split(segment: Segment, terms: TermBounds, group: number, loudMw: number): void {
    const { members, levels } = this.groups[group];
    const eachMw = levels.eachMwIn(segment);
    const left = terms.rests[group];
    const rest: number[] = [];
    let restMw = 0;
    let allMw = 0;
    for (let i = 0; i < (left ?? members).length; i++) {
      const own = left ? left[i] : i;
      allMw += eachMw[own];
      if (eachMw[own] < loudMw) {
        rest.push(own);
        restMw += eachMw[own];
      } else {
        terms.portMw.push(eachMw[own]);
        terms.stages.push(INHERITED);
        terms.arrivals.push(undefined);
        this.narrow(segment, terms, terms.sources.push(members[own]) - 1);
      }
    }
    setExact(terms, group, allMw);
    terms.rests[group] = rest;
    terms.portMw[group] = restMw;
  }

  private advance(segment: Segment, terms: TermBounds, term: number, stage: number): void {
    const interferer = this.interfererOf(terms.sources[term]);
    const { radar } = this.victim;
    const arrival = stage === CLEAR ? interferer.clearBound(radar, segment) : interferer.traced(radar, segment);
    const isExact = stage === TRACED && segment.corners.length === 1;
    terms.stages[term] = stage;
    const wider = isExact ? undefined : terms.arrivals[term];
    if (wider && stage === CLEAR && !(arrival.portMw <= terms.portMw[term])) return;
    // The directions must narrow with the segment even where the power does not, or two steps of a mask never come apart.
    terms.arrivals[term] = wider && wider.powerMw < arrival.powerMw ? { ...arrival, powerMw: wider.powerMw } : arrival;
    if (isExact) setExact(terms, term, arrival.portMw);
    else terms.portMw[term] = Math.min(terms.portMw[term], arrival.portMw);
  }

  /** Takes the applicant, and each member that is loud on any tuning, one stage on. False if there is none. */
  private tightenLoud(branch: SumBranch, terms: TermBounds): boolean {
    const { segment, boundMw } = branch;
    const { sources, portMw, stages } = terms;
    const { bestShares } = this.common;
    const lastStage = segment.halves && segment.widthM > TOLERANCES.widestTracedM ? CLEAR : TRACED;
    let hasChanged = false;
    for (let term = this.groups.length; term < sources.length; term++) {
      const member = sources[term];
      const stage = stages[term];
      if (stage >= lastStage) continue;
      // An assessed member has no direction until it is traced, so no pointing could rule it out.
      const loudShare = LOUD_SHARES[this.levels[member] ? INHERITED : stage];
      if (!(portMw[term] * bestShares[member] > loudShare * boundMw || this.isOwn(member))) continue;
      this.advance(segment, terms, term, stage + 1);
      hasChanged = true;
    }
    if (hasChanged) branch.boundMw = this.common.boundMw(terms);
    return hasChanged;
  }

  private arrivalIn(segment: Segment, { sources, stages, arrivals }: TermBounds, term: number): Arrival | undefined {
    if (stages[term] === TRACED) arrivals[term] ??= this.tabledArrival(sources[term], segment);
    return arrivals[term];
  }

  /** Lowers the bound to what one pointing can take. False for a segment of many intervals, where directions are wide. */
  private point(branch: SumBranch, terms: TermBounds, search: Search<SumBranch>): boolean {
    if (branch.segment.halves) return false;
    const isPoint = branch.segment.corners.length === 1;
    const isOpen = (boundMw: number, foundMw: number): boolean => {
      // Once a segment is known to need halving, its bound serves only to put it in order.
      const isKnownOpen = foundMw > 0 && search.isOpen(foundMw / UNTRACED_SLACK) && (!isPoint || search.goal.isYesOrNo);
      const tolerance = isKnownOpen ? ORDERING_TOLERANCE : POINTING_TOLERANCE;
      return search.isOpen(boundMw, Math.max(foundMw, search.foundMw), tolerance);
    };
    const top = this.common.strongest(terms, (term) => this.arrivalIn(branch.segment, terms, term), isOpen);
    branch.top = top ?? undefined;
    branch.boundMw = top ? (isPoint ? top.sumMw : Math.max(top.sumMw, top.boundMw / POINTING_TOLERANCE)) : 0;
    return top !== null;
  }

  /** Traces the members that add most at the worst pointing and tuning. False if the untraced together hardly count. */
  private tightenHeard(branch: SumBranch, terms: TermBounds, top: TunedSum, search: Search<SumBranch>): boolean {
    const { segment, boundMw } = branch;
    const { sources, portMw, stages, arrivals, rests } = terms;
    const untraced: { term: number; heardMw: number }[] = [];
    const shareOf = this.common.sharesAt(top.tuningMhz);
    const { antenna } = this.victim.radar;
    let untracedMw = 0;
    let allMw = 0;
    for (let term = 0; term < sources.length; term++) {
      const share = stages[term] < TRACED || this.applicant ? shareOf(sources[term]) : 0;
      if (share === 0) continue;
      const from = this.arrivalIn(segment, terms, term);
      const heardMw = share * (from ? from.powerMw * fromDb(antenna.gainDbi(top, from)) : portMw[term]);
      allMw += heardMw;
      if (stages[term] === TRACED) continue;
      untraced.push({ term, heardMw });
      untracedMw += heardMw;
    }
    // Where the applicant's part is the lesser, the sum may lose all that it has over that, and nothing changes.
    const spareMw = this.applicant ? Math.max(0, allMw - boundMw) : 0;
    branch.firmMw = clamp(boundMw + spareMw - untracedMw, 0, boundMw);
    const isPoint = segment.corners.length === 1;
    // Such a segment must be halved however well it is known.
    if (!isPoint && search.goal.isYesOrNo && branch.firmMw > search.goal.limitMw) return false;
    const isFigure = isPoint && !search.goal.isCoarse;
    const tolerance = isFigure ? fromDb(TOLERANCES.untracedDb) : Math.sqrt(search.tolerance);
    if (!search.isOpen(boundMw, branch.firmMw, tolerance)) return false;
    const allowedMw = (tolerance - 1) * boundMw + spareMw / 2;
    const leftMw = Math.min(untracedMw / 2, Math.max(0.9 * allowedMw, untracedMw / 16));
    const loudMw = SPLIT_SHARE * allowedMw;
    for (const { term, heardMw } of untraced.sort((a, b) => b.heardMw - a.heardMw)) {
      if (term < rests.length && (untracedMw > leftMw || heardMw > loudMw)) {
        // If the rest are still too much, those over half their mean leave too, and there always are some.
        const halfMeanMw = rests[term] ? portMw[term] / (2 * rests[term].length) : Infinity;
        this.split(segment, terms, term, Math.min(loudMw / shareOf(sources[term]), halfMeanMw));
      } else if (untracedMw > leftMw) {
        // Its direction, which costs no tracing, may rule it out. In a crowd, some pointing hears every direction.
        this.advance(segment, terms, term, arrivals[term] || rests.length > 0 ? TRACED : CLEAR);
      }
      untracedMw -= heardMw;
    }
    return this.point(branch, terms, search);
  }
}

/** In a shadow a bound is an estimate. If the level proves higher, whatever rested on that bound is sought again. */
function setExact(terms: TermBounds, term: number, portMw: number): void {
  if (portMw > terms.portMw[term] * ROUNDING) terms.pointedMw = undefined;
  terms.portMw[term] = portMw;
}

function momentOf({ worst }: Search<SumBranch>): Moment | null {
  return worst?.top ? { ...worst.top, sumMw: worst.boundMw, point: worst.segment } : null;
}

export function louder(one: Moment | null, other: Moment | null): Moment | null {
  return other && (!one || other.sumMw > one.sumMw) ? other : one;
}
