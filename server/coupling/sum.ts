import { fromDb } from '../contract/units.js';
import type { FlightPlace } from '../flight/flights.js';
import { pointAt } from '../flight/flights.js';
import type { Segment } from '../flight/segments.js';
import type { Arrival } from '../radio/radar-antenna.js';
import type { FrequencyRejection } from '../radio/receiver.js';
import { type Assessment, interfererOf } from './alone.js';
import type { VictimReceiver } from './budget.js';
import { type Applicant, CommonSum, type TunedSum, weakened } from './common-sum.js';
import type { Interferer } from './interferer.js';
import { LevelTable } from './level-table.js';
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

interface MemberBounds {
  portMw: Float32Array;
  /** Where there is none, the member may be in any direction. */
  arrivals: (Arrival | undefined)[] | null;
  stages: Uint8Array;
  /** A bound on their sum, as if the beam looked every way. */
  everyWayMw: number;
}

interface SumBranch extends Branch {
  parent?: SumBranch;
  /** Filled in when the branch is first tightened, which most never are. */
  members?: MemberBounds;
  /** The worst pointing and tuning for the bounds. Until it is known, the beam looks every way. */
  top?: TunedSum;
}

/** What one victim receiver takes from many stations, at a common pointing and tuning. */
export class Sum implements Level<SumBranch> {
  private readonly rejections: FrequencyRejection[];
  private readonly levels: (Levels | undefined)[];
  private readonly table: LevelTable;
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
    this.table = new LevelTable(this.levels);
  }

  /** The sum at a single position; null if nothing is heard. */
  at(point: Segment): Moment | null {
    const search = this.search();
    search.tryPoint(point);
    return momentOf(search);
  }

  /** The same at each of the flights' positions. */
  atPositions(): (Moment | null)[] {
    const { points, intervals } = this.model.flights;
    this.table.turn(points.length, intervals.length);
    return points.map((point) => this.at(point));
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
    if (segments.length > 1) for (const point of this.loudestPeaksIn(segments)) search.tryPoint(point);
    return search.run(segments);
  }

  /** The most that the sum can be in one interval, as closely as can be told without halving it. */
  boundIn(interval: Segment): number {
    const search = this.search();
    const branch = this.branchOf(interval);
    while (branch.boundMw > 0 && this.tighten(branch, search));
    return Math.max(branch.boundMw, branch.top?.boundMw ?? 0);
  }

  /** Each member's arrival at a moment, after the filter; none for one that adds no more than `negligibleMw`. */
  arrivalsAt({ point, tuningMhz }: Moment, negligibleMw = 0): (Arrival | undefined)[] {
    return Array.from(this.common.sharesAt(tuningMhz), (share, member) => {
      if (!(share > 0 && share * this.tabledMw(member, point) > negligibleMw)) return undefined;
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
    if (!branch.members) {
      const wider = branch.parent?.members;
      branch.members = this.inheritedBounds(branch);
      branch.parent = undefined;
      const isSame = wider && this.table.isEmpty && branch.segment.corners.length > 1;
      branch.boundMw = isSame ? wider.everyWayMw : this.everyWayMw(branch.members);
      return true;
    }
    if (branch.top) return this.tightenHeard(branch, branch.members, branch.top, search);
    return this.tightenLoud(branch, branch.members) || this.point(branch, branch.members, search);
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

  /** What a member's own assessment says is the most that it can put into the port. */
  private tabledMw(member: number, segment: Segment): number {
    const [levels, index] = [this.levels[member], tabledIndex(segment)];
    if (!levels || segment.halves) return Infinity;
    return index >= 0 && levels.portMw[index] >= 0 ? levels.portMw[index] : levels.boundMw[segment.interval];
  }

  /** As if each were heard at its own worst pointing and tuning. */
  private tabledSumMw(segment: Segment): number {
    if (segment.halves || segment.corners.length === 1) return Infinity;
    if (!this.intervalBoundsMw) {
      const sumsMw = new Float64Array(this.model.flights.intervals.length);
      for (const [member, levels] of this.levels.entries()) {
        const { bestShare } = this.rejections[member];
        if (bestShare === 0) continue;
        for (let i = 0; i < sumsMw.length; i++) sumsMw[i] += levels ? bestShare * levels.boundMw[i] : Infinity;
      }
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
    for (let member = 0; member < this.levels.length; member++) {
      for (const place of this.levels[member]?.peaks ?? []) {
        const heardMw = place.portMw * this.common.bestShares[member];
        if (heardMw <= leastMw || !intervals.has(place.interval)) continue;
        loudest.push({ heardMw, place });
        loudest.sort((a, b) => b.heardMw - a.heardMw).splice(FIRST_PEAKS);
        if (loudest.length === FIRST_PEAKS) leastMw = loudest[FIRST_PEAKS - 1].heardMw;
      }
    }
    return loudest.map(({ place }) => pointAt(this.model.flights, place));
  }

  private inheritedBounds({ segment, parent }: SumBranch): MemberBounds {
    const count = this.members.length;
    const wider = parent?.members;
    const portMw = wider?.portMw.slice() ?? new Float32Array(count).fill(Infinity);
    const bounds = {
      portMw,
      arrivals: wider?.arrivals?.slice() ?? null,
      stages: new Uint8Array(count),
      everyWayMw: wider?.everyWayMw ?? Infinity,
    };
    const { stages } = bounds;
    const { bestShares } = this.common;
    const isPoint = segment.corners.length === 1;
    const exactMw = this.table.portMwAt(tabledIndex(segment));
    const mostMw = this.table.boundMwIn(segment.halves ? -1 : segment.interval);
    for (let member = 0; member < count; member++) {
      if (bestShares[member] === 0) {
        portMw[member] = 0;
        stages[member] = TRACED;
      } else if (exactMw[member] >= 0) {
        portMw[member] = exactMw[member];
        stages[member] = TRACED;
      } else if (isPoint && wider?.stages[member] === TRACED) {
        this.advance(segment, bounds, member, TRACED);
      } else {
        if (mostMw[member] < portMw[member]) portMw[member] = mostMw[member];
        if (portMw[member] === Infinity) this.advance(segment, bounds, member, CLEAR);
        // Clear air can tell nothing that an assessment has not.
        else if (this.levels[member]) stages[member] = CLEAR;
      }
    }
    return bounds;
  }

  private everyWayMw(bounds: MemberBounds): number {
    bounds.everyWayMw = this.common.boundMw(bounds.portMw);
    return bounds.everyWayMw;
  }

  private advance(segment: Segment, bounds: MemberBounds, member: number, stage: number): void {
    const interferer = this.interfererOf(member);
    const { radar } = this.victim;
    const arrival = stage === CLEAR ? interferer.clearBound(radar, segment) : interferer.traced(radar, segment);
    const isExact = stage === TRACED && segment.corners.length === 1;
    bounds.stages[member] = stage;
    bounds.arrivals ??= new Array(this.members.length);
    const wider = isExact ? undefined : bounds.arrivals[member];
    if (wider && stage === CLEAR && !(arrival.portMw <= bounds.portMw[member])) return;
    // The directions must narrow with the segment even where the power does not, or two steps of a mask never come apart.
    bounds.arrivals[member] =
      wider && wider.powerMw < arrival.powerMw ? { ...arrival, powerMw: wider.powerMw } : arrival;
    bounds.portMw[member] = isExact ? arrival.portMw : Math.min(bounds.portMw[member], arrival.portMw);
  }

  /** Takes the applicant, and each member that is loud on any tuning, one stage on. False if there is none. */
  private tightenLoud(branch: SumBranch, bounds: MemberBounds): boolean {
    const { segment } = branch;
    const { portMw, stages } = bounds;
    const { bestShares } = this.common;
    const lastStage = segment.halves && segment.widthM > TOLERANCES.widestTracedM ? CLEAR : TRACED;
    const leastLoudMw = LOUD_SHARES[INHERITED] * branch.boundMw;
    let hasChanged = false;
    for (let member = 0; member < stages.length; member++) {
      if (portMw[member] * bestShares[member] <= leastLoudMw && !this.isOwn(member)) continue;
      const stage = stages[member];
      if (stage >= lastStage) continue;
      // An assessed member has no direction until it is traced, so no pointing could rule it out.
      const loudShare = LOUD_SHARES[this.levels[member] ? INHERITED : stage];
      if (!(portMw[member] * bestShares[member] > loudShare * branch.boundMw || this.isOwn(member))) continue;
      this.advance(segment, bounds, member, stage + 1);
      hasChanged = true;
    }
    if (hasChanged) branch.boundMw = this.everyWayMw(bounds);
    return hasChanged;
  }

  private arrivalIn(segment: Segment, { arrivals }: MemberBounds, member: number): Arrival | undefined {
    return this.tabledArrival(member, segment) ?? arrivals?.[member];
  }

  /** Lowers the bound to what one pointing can take. False for a segment of many intervals, where directions are wide. */
  private point(branch: SumBranch, bounds: MemberBounds, search: Search<SumBranch>): boolean {
    if (branch.segment.halves) return false;
    const isPoint = branch.segment.corners.length === 1;
    const isOpen = (boundMw: number, foundMw: number): boolean => {
      // Once a segment is known to need halving, its bound serves only to put it in order.
      const isKnownOpen = foundMw > 0 && search.isOpen(foundMw / UNTRACED_SLACK) && (!isPoint || search.goal.isYesOrNo);
      const tolerance = isKnownOpen ? ORDERING_TOLERANCE : POINTING_TOLERANCE;
      return search.isOpen(boundMw, Math.max(foundMw, search.foundMw), tolerance);
    };
    const top = this.common.strongest(
      bounds.portMw,
      (member) => this.arrivalIn(branch.segment, bounds, member),
      isOpen,
    );
    branch.top = top ?? undefined;
    branch.boundMw = top ? (isPoint ? top.sumMw : Math.max(top.sumMw, top.boundMw / POINTING_TOLERANCE)) : 0;
    return top !== null;
  }

  /** Traces the members that add most at the worst pointing and tuning. False if the untraced together hardly count. */
  private tightenHeard(branch: SumBranch, bounds: MemberBounds, top: TunedSum, search: Search<SumBranch>): boolean {
    const { segment, boundMw } = branch;
    const untraced: { member: number; heardMw: number }[] = [];
    const shares = this.common.sharesAt(top.tuningMhz);
    let untracedMw = 0;
    for (let member = 0; member < bounds.stages.length; member++) {
      const share = bounds.stages[member] < TRACED ? shares[member] : 0;
      if (share === 0) continue;
      const from = bounds.arrivals?.[member];
      const heardMw =
        share * (from ? from.powerMw * fromDb(this.victim.radar.antenna.gainDbi(top, from)) : bounds.portMw[member]);
      untraced.push({ member, heardMw });
      untracedMw += heardMw;
    }
    const isFigure = segment.corners.length === 1 && !search.goal.isCoarse;
    const tolerance = isFigure ? fromDb(TOLERANCES.untracedDb) : Math.sqrt(search.tolerance);
    if (!search.isOpen(boundMw, Math.max(0, boundMw - untracedMw), tolerance)) return false;
    const leftMw = Math.min(untracedMw / 2, Math.max(0.9 * (tolerance - 1) * boundMw, untracedMw / 16));
    for (const { member, heardMw } of untraced.sort((a, b) => b.heardMw - a.heardMw)) {
      if (untracedMw <= leftMw) break;
      // Its direction, which costs no tracing, may be enough to rule it out.
      this.advance(segment, bounds, member, bounds.arrivals?.[member] ? TRACED : CLEAR);
      untracedMw -= heardMw;
    }
    return this.point(branch, bounds, search);
  }
}

/** The number of a single position among the flights' own; else -1. */
function tabledIndex({ corners }: Segment): number {
  return corners.length === 1 ? corners[0].index : -1;
}

function momentOf({ worst }: Search<SumBranch>): Moment | null {
  return worst?.top ? { ...worst.top, sumMw: worst.boundMw, point: worst.segment } : null;
}

export function louder(one: Moment | null, other: Moment | null): Moment | null {
  return other && (!one || other.sumMw > one.sumMw) ? other : one;
}
