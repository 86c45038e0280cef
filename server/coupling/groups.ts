import type { Flights } from '../flight/flights.js';
import type { Segment } from '../flight/segments.js';
import type { Levels } from './levels.js';

/** Fewer are as quickly counted one by one. More would be slow to add up again when one of them changes. */
const GROUP_SIZE = { least: 8, most: 128 };

/** The number of a single position among the flights' own; else -1. */
export function tabledIndex({ corners }: Segment): number {
  return corners.length === 1 ? corners[0].index : -1;
}

/** What a station's own assessment says is the most that it can put into the port in a segment. */
export function tabledMw(levels: Levels | undefined, segment: Segment): number {
  if (!levels || segment.halves) return Infinity;
  const index = tabledIndex(segment);
  return index >= 0 && levels.portMw[index] >= 0 ? levels.portMw[index] : levels.boundMw[segment.interval];
}

/** The levels of several stations, side by side and added up as if the beam looked every way. */
class GroupLevels {
  /** For each position, where those that were not traced count at their bounds; and for each interval. */
  readonly portMw: Float64Array;
  readonly boundMw: Float64Array;
  /** The highest peak of any one of them. */
  readonly peakMw: number;
  private readonly atPositions = new Map<number, number[]>();
  private readonly inIntervals = new Map<number, number[]>();

  constructor(
    private readonly flights: Flights,
    readonly each: readonly Levels[],
  ) {
    const intervalOf = flights.points.map(({ interval }) => interval);
    const portMw = new Float64Array(intervalOf.length);
    const boundMw = new Float64Array(flights.intervals.length);
    let peakMw = 0;
    for (const { portMw: ownPortMw, boundMw: ownBoundMw, peaks } of each) {
      for (let i = 0; i < portMw.length; i++) portMw[i] += ownPortMw[i] >= 0 ? ownPortMw[i] : ownBoundMw[intervalOf[i]];
      for (let i = 0; i < boundMw.length; i++) boundMw[i] += ownBoundMw[i];
      for (const peak of peaks) peakMw = Math.max(peakMw, peak.portMw);
    }
    [this.portMw, this.boundMw, this.peakMw] = [portMw, boundMw, peakMw];
  }

  totalMwIn(segment: Segment): number {
    const index = tabledIndex(segment);
    return index >= 0 ? this.portMw[index] : this.boundMw[segment.interval];
  }

  /** The parts of that total. They are kept, since each is read from another part of the memory. */
  eachMwIn(segment: Segment): readonly number[] {
    if (segment.halves) return this.each.map(() => Infinity);
    const index = tabledIndex(segment);
    const [kept, key] = index >= 0 ? [this.atPositions, index] : [this.inIntervals, segment.interval];
    const place = index >= 0 ? this.flights.points[index] : segment;
    const eachMw = kept.get(key) ?? this.each.map((levels) => tabledMw(levels, place));
    kept.set(key, eachMw);
    return eachMw;
  }
}

/** Members of a sum that have one emission. Most of a crowd are too faint to be looked at one by one. */
export interface Group {
  members: readonly number[];
  levels: GroupLevels;
}

/**
 * The latest group that each station's levels were in, so that a change to one station leaves the other groups be. A group
 * outweighs a station many times, and the memory does not count it, so none is kept once a member has joined another.
 */
const known = new WeakMap<Levels, GroupLevels>();

function groupLevelsOf(flights: Flights, each: readonly Levels[]): GroupLevels {
  const earlier = known.get(each[0]);
  if (earlier?.each.length === each.length && earlier.each.every((own, i) => own === each[i])) return earlier;
  const levels = new GroupLevels(flights, each);
  for (const own of each) for (const other of known.get(own)?.each ?? []) known.delete(other);
  for (const own of each) known.set(own, levels);
  return levels;
}

/**
 * Sorts a sum's members into groups, and the rest. `alike` lists the members of each emission, and `levels` has those of
 * the members that may be grouped.
 */
export function grouped(
  flights: Flights,
  alike: readonly (readonly number[])[],
  levels: readonly (Levels | undefined)[],
): { groups: Group[]; single: number[] } {
  const groups: Group[] = [];
  const single: number[] = [];
  for (const all of alike) {
    const tabled: number[] = [];
    for (const member of all) (levels[member] ? tabled : single).push(member);
    for (let first = 0; first < tabled.length; first += GROUP_SIZE.most) {
      const members = tabled.slice(first, first + GROUP_SIZE.most);
      const own = members.map((member) => levels[member] as Levels);
      if (members.length < GROUP_SIZE.least) single.push(...members);
      else groups.push({ members, levels: groupLevelsOf(flights, own) });
    }
  }
  return { groups, single };
}
