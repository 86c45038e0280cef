import TinyQueue from 'tinyqueue';
import { firstWhere } from '../base/bisect.js';
import { fromDb } from '../contract/units.js';
import type { FlightPlace, Flights, Section } from '../flight/flights.js';
import { flightPlaceOf } from '../flight/flights.js';
import type { Segment } from '../flight/segments.js';
import type { Radar } from '../radio/radar.js';
import type { Arrival } from '../radio/radar-antenna.js';
import type { Interferer } from './interferer.js';
import type { Branch, Level } from './search.js';
import { SEARCHED_SHARE, Search } from './search.js';
import { TOLERANCES } from './tolerances.js';

/** A station's worst place in one section of the flights. */
export interface Peak extends FlightPlace {
  portMw: number;
}

/** One station into one radar. Powers are before the IF filter. Plain data, for the threads. */
export interface Levels {
  /** For each of the flights' positions: the power at the port; NaN where the station is too faint to have been traced. */
  portMw: Float32Array;
  /** A row for each position that was traced, in their order: its number, and the rest of its arrival. */
  arrivals: Float32Array;
  /** For each interval: the most that the power at the port can be in it. */
  boundMw: Float32Array;
  /** For each section in which anything was traced. */
  peaks: Peak[];
}

const ARRIVAL_FIELDS = 6;
/** A faint segment is halved if its ends come this near the station's highest level. */
const NEAR_HIGHEST = fromDb(-TOLERANCES.coarseDb);
/** A bound on the place that has the highest level is itself a little over it. */
const SAME_LEVEL = fromDb(TOLERANCES.closeCallDb);

export function highestPeak({ peaks }: Levels): Peak {
  return peaks.reduce((highest, peak) => (peak.portMw > highest.portMw ? peak : highest));
}

/** The arrival at one of the flights' own positions, if it was traced. */
export function tabledArrival({ portMw, arrivals }: Levels, index: number): Arrival | undefined {
  if (!(portMw[index] >= 0)) return undefined;
  const at =
    ARRIVAL_FIELDS * firstWhere(arrivals.length / ARRIVAL_FIELDS, (row) => arrivals[row * ARRIVAL_FIELDS] >= index);
  return {
    powerMw: arrivals[at + 1],
    azimuthDeg: arrivals[at + 2],
    spreadDeg: arrivals[at + 3],
    lowDeg: arrivals[at + 4],
    highDeg: arrivals[at + 5],
  };
}

function louderFirst(one: Branch, other: Branch): number {
  return other.boundMw - one.boundMw;
}

/** The number of the first (0) or the last (1) interval of a segment. */
function endInterval({ halves, interval }: Segment, end: number): number {
  return halves ? endInterval(halves[end], end) : interval;
}

/** One station's level at a radar's port. It fills in the tables as it goes. */
class Alone implements Level<Branch> {
  private readonly portMw: Float32Array;
  private readonly boundMw: Float32Array;
  private readonly traced: { index: number; arrival: Arrival }[] = [];
  /** The intervals in which it may come near its limit, and the segments in which it cannot. */
  private readonly strong = new Set<Segment>();
  private readonly faint: Branch[] = [];
  private readonly faintMw: number;
  private highestMw = 0;

  constructor(
    private readonly flights: Flights,
    private readonly interferer: Interferer,
    private readonly radar: Radar,
    private readonly limitMw: number,
  ) {
    this.faintMw = SEARCHED_SHARE * limitMw;
    this.portMw = new Float32Array(flights.positions.length).fill(Number.NaN);
    this.boundMw = new Float32Array(flights.intervals.length);
  }

  levels(): Levels {
    this.surveyAll();
    for (const { segment, boundMw } of this.faint.sort(louderFirst)) this.refine(segment, boundMw);
    const peaks = this.flights.sections.flatMap((section) => this.peakIn(section) ?? []);
    const arrivals = new Float32Array(this.traced.length * ARRIVAL_FIELDS);
    let at = 0;
    for (const { index, arrival } of this.traced.sort((a, b) => a.index - b.index)) {
      arrivals[at++] = index;
      arrivals[at++] = arrival.powerMw;
      arrivals[at++] = arrival.azimuthDeg;
      arrivals[at++] = arrival.spreadDeg;
      arrivals[at++] = arrival.lowDeg;
      arrivals[at++] = arrival.highDeg;
    }
    return { portMw: this.portMw, arrivals, boundMw: this.boundMw, peaks };
  }

  branchOf(segment: Segment): Branch {
    const index = segment.corners.length === 1 ? segment.corners[0].index : -1;
    return { segment, boundMw: index >= 0 ? this.table(index) : this.interferer.traced(this.radar, segment).portMw };
  }

  tighten(): boolean {
    return false;
  }

  private table(index: number): number {
    if (this.portMw[index] >= 0) return this.portMw[index];
    const arrival = this.interferer.traced(this.radar, this.flights.points[index]);
    this.traced.push({ index, arrival });
    this.portMw[index] = arrival.portMw;
    this.highestMw = Math.max(this.highestMw, arrival.portMw);
    return this.portMw[index];
  }

  private clearMw(segment: Segment): number {
    return this.interferer.clearBound(this.radar, segment).portMw;
  }

  /** Whether a bound shows that a segment can neither come near the limit, nor hold a higher level than is known. */
  private isSettledBy(boundMw: number): boolean {
    return boundMw < this.faintMw && boundMw < SAME_LEVEL * this.highestMw;
  }

  /** The segments that could be loudest in clear air come first, so that their levels rule out as many as can be. */
  private surveyAll(): void {
    const open = new TinyQueue<Branch>([], louderFirst);
    const add = (segment: Segment): void => open.push({ segment, boundMw: this.clearMw(segment) });
    for (const { wholes } of this.flights.sections) wholes.forEach(add);
    for (let branch = open.pop(); branch; branch = open.pop()) {
      const { segment, boundMw } = branch;
      if (this.isSettledBy(boundMw)) this.fillBounds(segment, boundMw);
      else if (segment.halves && segment.widthM > TOLERANCES.faintSegmentM) segment.halves.forEach(add);
      else this.survey(segment, boundMw);
    }
  }

  /** Traces a segment's corners, and sorts it, or else its parts, into the strong and the faint. */
  private survey(segment: Segment, clearMw?: number): void {
    let loudestMw = 0;
    for (const { index } of segment.corners) loudestMw = Math.max(loudestMw, this.table(index));
    const boundMw = loudestMw >= this.faintMw ? Infinity : this.boundOf(segment, clearMw);
    if (boundMw < this.faintMw) this.faint.push({ segment, boundMw });
    else if (segment.halves) for (const half of segment.halves) this.survey(half);
    else this.strong.add(segment);
  }

  private boundOf(segment: Segment, clearMw?: number): number {
    const { interferer, radar } = this;
    if (!segment.halves) return interferer.traced(radar, segment).portMw;
    const tracedMw = interferer.seesCornerOf(segment) ? Infinity : interferer.traced(radar, segment).portMw;
    return Math.min(tracedMw, clearMw ?? this.clearMw(segment));
  }

  /** Traces the samples of a faint segment only where they may hold the station's highest level. */
  private refine(segment: Segment, boundMw: number): void {
    if (!segment.halves || this.isSettledBy(boundMw) || !this.isPromising(segment)) {
      this.fillBounds(segment, boundMw);
      return;
    }
    for (const half of segment.halves) for (const { index } of half.corners) this.table(index);
    for (const half of segment.halves) this.refine(half, Math.min(boundMw, this.boundOf(half)));
  }

  private isPromising(segment: Segment): boolean {
    return this.interferer.traced(this.radar, segment, true).portMw > NEAR_HIGHEST * this.highestMw;
  }

  private fillBounds(segment: Segment, boundMw: number): void {
    for (let i = endInterval(segment, 0), last = endInterval(segment, 1); i <= last; i++) this.boundMw[i] = boundMw;
  }

  private peakIn({ intervals, points }: Section): Peak | null {
    const { portMw, boundMw, limitMw } = this;
    const strong = this.strong.size > 0 ? intervals.filter((interval) => this.strong.has(interval)) : [];
    // A corridor's nominal path is no corner, and the sum will ask for it.
    for (const { corners } of strong) if (corners.length > 2) this.table(corners[0].index - 1);
    let loudest: Segment | undefined;
    let loudestMw = -1;
    for (const point of points) {
      const levelMw = portMw[point.corners[0].index];
      if (!(levelMw > loudestMw)) continue;
      loudest = point;
      loudestMw = levelMw;
    }
    if (!loudest) return null;
    if (strong.length === 0) return peakAt(loudest, intervals[0], loudestMw);
    const search = new Search(this, { limitMw });
    search.tryPoint(loudest);
    search.run(strong, (leaf) => {
      boundMw[leaf.segment.interval] = Math.max(boundMw[leaf.segment.interval], leaf.boundMw);
    });
    return peakAt(search.worst?.segment ?? loudest, intervals[0], search.foundMw);
  }
}

/** A section's first position may belong to the interval before it. */
function peakAt(point: Segment, firstInterval: Segment, portMw: number): Peak {
  const { interval, index, distanceM, rightM, heightShare } = flightPlaceOf(point);
  return { interval: Math.max(interval, firstInterval.interval), index, distanceM, rightM, heightShare, portMw };
}

/** `limitMw` is the level at the port that would be too much. */
export function levelsOf(flights: Flights, interferer: Interferer, radar: Radar, limitMw: number): Levels {
  return new Alone(flights, interferer, radar, limitMw).levels();
}
