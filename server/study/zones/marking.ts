import type { LocalGrid } from '../../contract/result/study.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { clamp, toDb } from '../../contract/units.js';
import { portDbm } from '../../coupling/budget.js';
import type { ModelSpec, StudyModel } from '../../coupling/study-model.js';
import { leastTotalDb } from '../../propagation/path-loss.js';
import { patternOf, worstAimedGainDbi } from '../../radio/ground-antenna.js';
import type { Radar } from '../../radio/radar.js';
import type { Square } from './bundle.js';
import { BLOCK_CELLS, type CellBounds } from './cell-bounds.js';
import type { FlightPart } from './flight-parts.js';
import type { ZoneGround } from './ground.js';
import { ASSESSED, wantedIn } from './ground.js';

/** One pass marks this many zones at most: one to a bit. */
export const MAX_TARGETS = 16;
/** The ground is shared out among the threads in tiles of this many cells across. */
export const TILE_CELLS = 2 * BLOCK_CELLS;

/** A zone to be drawn: a class, and the I/N that it must not exceed, at every position or at each. */
export interface Target {
  transmitter: TransmitterClass;
  limitDb: number | readonly number[];
}

/** Plain data, for the threads, which share its arrays. Bit i stands for target i. */
export interface MarkingJob {
  /** All have one mast height and one frequency. */
  targets: Target[];
  /** For each cell of the ground's grid, the targets that need not be looked at there. */
  settled: Uint16Array | null;
  /** For each cell of `grid`, the zones that it is in. */
  marks: Uint16Array;
  grid: LocalGrid;
}

// These set how closely a zone fits, and what it costs. None of them can take a failing place out of one.
/** A cell is split until its ground rises by no more than this, or than this share of the mast, or it is this small. */
const EVEN_WITHIN_M = 10;
const EVEN_MAST_SHARE = 0.4;
const SMALLEST_SQUARE_M = 12;
/** A mast that is lower than that is hidden by every fold of the ground, which must be the more even, down to this. */
const LEAST_EVEN_M = 0.5;
/**
 * A square of up to the first side is taken whole if its middle fails at the height of its lowest ground. So is one of
 * up to the second, if it still sees the aircraft with the mast lowered by this share for each further such side.
 */
const WHOLE_SQUARE_M = 200;
const WIDEST_SQUARE_M = 800;
const LOWERED_MAST_SHARE = 0.15;
/** Far from the airport, a square of up to this share of its distance is not split. */
const FAR_SQUARE_SHARE = 1 / 400;
/** For a mast that is lower than this, cells are split further out than that. */
const TALL_MAST_M = 30;
/** Before the last split, a part of a flight is halved until it is no longer than this many squares. */
const SQUARES_PER_PART = 2;

/** Up to this elevation, a path is first tried with the class's peak gain. */
const PEAK_GAIN_TO_DEG = 5;

/** A class is always co-channel, so it loses only what is wider than the IF. */
export function classRejectionDb({ bandwidthMhz }: TransmitterClass, radar: Radar): number {
  return Math.max(0, toDb(bandwidthMhz / radar.figures.ifBandwidthMhz));
}

/** The gain of a class, aimed as badly as it may be, along paths that leave it between two elevations. */
export function classGainOf(
  { antenna, pointing }: TransmitterClass,
  spec: Pick<ModelSpec, 'patterns' | 'uncertainty'>,
): (lowDeg: number, highDeg: number) => number {
  const pattern = patternOf(antenna, spec.patterns);
  const rule = { ...pointing, aimErrorDeg: spec.uncertainty.aimDeg };
  return (lowDeg, highDeg) => worstAimedGainDbi(pattern, rule, lowDeg, highDeg);
}

function pointOf({ eastKm, northKm, lon, lat }: Square, groundM: number): Square {
  return { eastKm, northKm, lon, lat, halfKm: 0, lowM: groundM, highM: groundM };
}

interface TargetBudget {
  gainDbi: (lowDeg: number, highDeg: number) => number;
  peakDbi: number;
  /** For each radar: the power less the rejection and the noise. */
  overNoiseDb: number[];
  limitDb: (part: FlightPart) => number;
}

/** A part of a flight, and the targets that are not yet known to be harmless to it. */
interface Open {
  part: FlightPart;
  targets: number;
}

/**
 * Marks the ground on which a target cannot be shown to be harmless, by branch and bound over squares of ground and parts
 * of the flights together. A square is left out of a zone only when a bound has cleared all of it for every part.
 */
export class Marking {
  private readonly budgets: TargetBudget[];
  /** How many of the marks' cells make the side of one of the ground's. */
  private readonly parts: number;
  private readonly evenM: number;
  /** 1 for a tall mast, and less for a lower one. */
  private readonly tallness: number;
  /** For each target, the part at which it last failed. */
  private failing: (FlightPart | undefined)[] = [];
  private failedLast: FlightPart | null = null;
  /** For each target: the loss that would clear it of the part that the bounds are aimed at. */
  private readonly neededDb = new Float64Array(MAX_TARGETS);

  constructor(
    private readonly model: StudyModel,
    private readonly ground: ZoneGround,
    private readonly bounds: CellBounds,
    private readonly job: MarkingJob,
  ) {
    this.budgets = job.targets.map(({ transmitter, limitDb }) => {
      const gainDbi = classGainOf(transmitter, model.spec);
      const limitsDb = new Map<FlightPart, number>();
      const leastAt = (part: FlightPart, each: readonly number[]): number =>
        limitsDb.get(part) ??
        (limitsDb.set(part, Math.min(...part.positions.map((index) => each[index]))).get(part) as number);
      return {
        gainDbi,
        peakDbi: gainDbi(-90, 90),
        overNoiseDb: model.radars.map(
          (radar) => transmitter.powerDbm - classRejectionDb(transmitter, radar) - radar.noiseDbm,
        ),
        limitDb: typeof limitDb === 'number' ? () => limitDb : (part) => leastAt(part, limitDb),
      };
    });
    this.parts = job.grid.size / ground.grid.size;
    const { heightAglM } = job.targets[0].transmitter;
    this.tallness = Math.min(1, heightAglM / TALL_MAST_M) ** 2;
    const leastM = this.parts > 1 ? LEAST_EVEN_M : EVEN_WITHIN_M;
    this.evenM = Math.max(EVEN_MAST_SHARE * heightAglM, clamp(heightAglM ** 2 / EVEN_WITHIN_M, leastM, EVEN_WITHIN_M));
  }

  markTile(column: number, row: number): void {
    const targets = 2 ** this.budgets.length - 1;
    this.failing = [];
    this.failedLast = null;
    this.visit(
      column,
      row,
      TILE_CELLS,
      this.bounds.plane.roots.map((part) => ({ part, targets })),
    );
  }

  /** Gives the targets that it has marked in the whole square, or in any of it if it is within one of the marks' cells. */
  private visit(column: number, row: number, cells: number, given: readonly Open[], unwanted = 0): number {
    const { bounds } = this;
    const wanted =
      given.reduce((all, { targets }) => all | targets, 0) &
      ~unwanted &
      wantedIn(this.ground, column, row, cells, this.job.settled);
    if (wanted === 0) return 0;
    const square = bounds.squareAt(column, row, cells);
    if (square.highM === -Infinity) return 0;
    const sideM = 2000 * square.halfKm;
    const smallestM = this.parts === 1 ? Math.max(SMALLEST_SQUARE_M, this.ground.grid.cellM / 2) : SMALLEST_SQUARE_M;
    const riseM = square.highM - square.lowM;
    const farM = FAR_SQUARE_SHARE * 1000 * Math.sqrt(square.eastKm * square.eastKm + square.northKm * square.northKm);
    const isFar = sideM <= farM * (cells > 1 ? 1 : this.tallness);
    const isLast = isFar || (cells <= 1 && (riseM <= this.evenM || sideM < 2 * smallestM));
    let inside = this.failingAgain(square, cells, wanted, isLast);
    /** The targets for which this square must be split in any case, so that no more should be spent on it. */
    let split = 0;
    const open: Open[] = [];
    const examine = (part: FlightPart, asked: number): void => {
      const isCheap = (asked & ~split) === 0;
      const targets = this.uncleared(square, part, asked, isCheap);
      if (targets === 0) return;
      const smallestPartM = isLast
        ? Math.max(sideM, SQUARES_PER_PART * this.tallness * farM, 1.01 * this.model.spec.propagation.profileStepM)
        : SQUARES_PER_PART * sideM;
      if (!isCheap && part.sizeM > smallestPartM) {
        for (const half of part.halves) if (targets & ~inside) examine(half, targets & ~inside);
      } else if (isLast) {
        inside |= targets;
        for (let i = 0; i < this.budgets.length; i++) if (targets & (1 << i)) this.failing[i] = part;
      } else {
        split |= targets;
        open.push({ part, targets });
      }
    };
    for (const { part, targets } of given) if (targets & wanted & ~inside) examine(part, targets & wanted & ~inside);
    if (inside !== 0) this.mark(column, row, cells, inside);
    const isWithinCell = cells * this.parts <= 1;
    for (let quarter = 0; quarter < 4 && open.length > 0; quarter++) {
      const half = cells / 2;
      const marked = this.visit(
        column + (quarter & 1) * half,
        row + (quarter >> 1) * half,
        half,
        open,
        inside | ~wanted,
      );
      if (isWithinCell) inside |= marked;
    }
    return inside;
  }

  /** The targets that fail on a square at the very parts where they last did. Being inside a zone needs no proof. */
  private failingAgain(square: Square, cells: number, wanted: number, isLast: boolean): number {
    let inside = 0;
    for (let i = 0, untried = wanted; i < this.budgets.length; i++) {
      const part = this.failing[i];
      if (!part || !(untried & (1 << i))) continue;
      const asked = wanted & ~inside;
      const markCells = cells * this.parts;
      if (isLast) inside |= this.uncleared(square, part, asked, false);
      else if (markCells === 1) inside |= this.uncleared(this.middleOf(square), part, asked, false);
      else if (markCells > 1) inside |= this.failingAllOver(square, part.top, asked);
      untried &= ~inside;
      for (let j = i; j < this.budgets.length; j++) if (this.failing[j] === part) untried &= ~(1 << j);
    }
    return inside;
  }

  private middleOf(square: Square): Square {
    const heightM = this.bounds.plane.reader.heightM(square.lon, square.lat) || square.highM;
    return pointOf(square, heightM);
  }

  /** The targets that seem to fail from the whole of a square at one position. */
  private failingAllOver(square: Square, position: FlightPart, asked: number): number {
    const sideM = 2000 * square.halfKm;
    const plainly = sideM > WHOLE_SQUARE_M ? this.plainlyFailing(square, position, asked) : 0;
    if (plainly === asked || sideM > WIDEST_SQUARE_M) return plainly;
    const share = LOWERED_MAST_SHARE * Math.max(0, sideM / WHOLE_SQUARE_M - 1);
    const lowM = square.lowM - share * this.bounds.bundle.highAglM;
    const failing = this.uncleared(pointOf(square, lowM), position, asked & ~plainly, false);
    return share > 0 && this.bounds.bundle.txObstacle.aboveRayM > 0 ? plainly : plainly | failing;
  }

  /** The targets that fail from the whole of a square that is in plain sight of a position. */
  private plainlyFailing(square: Square, position: FlightPart, asked: number): number {
    const { bounds, budgets } = this;
    bounds.aim(square, position);
    const lossDb = bounds.loss.directDb + bounds.spreadingSpanDb;
    const highDeg = bounds.highestRayDeg(true);
    const radarsDbi = this.model.radars.map(({ antenna }) => bounds.cornerGainDbi(antenna));
    let failing = 0;
    for (const [i, { gainDbi, overNoiseDb, limitDb }] of budgets.entries()) {
      if (!(asked & (1 << i))) continue;
      const stationDbi = Math.min(gainDbi(bounds.lowDeg, bounds.lowDeg), gainDbi(highDeg, highDeg));
      if (radarsDbi.some((radarDbi, r) => portDbm(overNoiseDb[r], stationDbi, radarDbi, lossDb) > limitDb(position)))
        failing |= 1 << i;
    }
    return failing !== 0 && bounds.arrivals.spreadDeg < 10 && bounds.isPlainlyClear() ? failing : 0;
  }

  /** The targets that no bound shows to be harmless from a square to a part. `isCheap` leaves out the dear bounds. */
  private uncleared(square: Square, part: FlightPart, asked: number, isCheap: boolean): number {
    const { bounds } = this;
    bounds.aim(square, part);
    let targets = this.overLimit(part, asked, 'aimed');
    if (targets !== 0 && bounds.hasObstacles) {
      bounds.recall();
      targets = this.overLimit(part, targets, 'shadowed');
      if (targets === 0 && part === this.failedLast) this.failedLast = null;
      if (targets === 0 || isCheap) return targets;
      bounds.search(part === this.failedLast);
      targets = this.overLimit(part, targets, 'shadowed');
      if (targets !== 0) bounds.finish();
    }
    targets &&= this.overLimit(part, targets, 'close');
    if (targets !== 0 || part === this.failedLast) this.failedLast = targets !== 0 ? part : null;
    return targets;
  }

  /** Sets `neededDb`. Unless `isClose`, a path that leaves nearly level has the peak gain, and troposcatter no coupling loss. */
  private weigh(part: FlightPart, asked: number, isClose: boolean): void {
    const { bounds, budgets, neededDb } = this;
    const { radars } = this.model;
    const leastDb = isClose ? leastTotalDb(bounds.loss) : 0;
    const isPeak = !isClose && bounds.lowDeg <= PEAK_GAIN_TO_DEG;
    for (let r = 0; r < radars.length; r++) {
      const radarDbi = radars[r].antenna.worstGainDbi(bounds.arrivals);
      for (let i = 0; i < budgets.length; i++) {
        if (!(asked & (1 << i))) continue;
        const { gainDbi, peakDbi, overNoiseDb, limitDb } = budgets[i];
        const stationDbi = isPeak ? peakDbi : gainDbi(bounds.lowDeg, bounds.highDeg);
        const ownDb =
          portDbm(overNoiseDb[r], stationDbi, radarDbi, isClose ? bounds.loss : 0) + leastDb - limitDb(part);
        neededDb[i] = r === 0 ? ownDb : Math.max(neededDb[i], ownDb);
      }
    }
  }

  /** The targets that are over their limits by the bound as it stands. It tells the bounds what loss would clear them. */
  private overLimit(part: FlightPart, asked: number, stage: 'aimed' | 'shadowed' | 'close'): number {
    const { bounds, neededDb } = this;
    const { loss } = bounds;
    if (stage !== 'shadowed' || Math.max(bounds.lowDeg, bounds.arrivals.lowDeg) > PEAK_GAIN_TO_DEG)
      this.weigh(part, asked, stage === 'close');
    let leastDb = Number.NaN;
    let over = 0;
    bounds.usefulDb = Infinity;
    bounds.enoughDb = 0;
    for (let i = 0; i < this.budgets.length; i++) {
      if (!(asked & (1 << i))) continue;
      if (loss.directDb >= neededDb[i] && Number.isNaN(leastDb)) leastDb = leastTotalDb(loss);
      if (leastDb >= neededDb[i]) continue;
      over |= 1 << i;
      bounds.usefulDb = Math.min(bounds.usefulDb, neededDb[i]);
      bounds.enoughDb = Math.max(bounds.enoughDb, neededDb[i]);
    }
    return over;
  }

  /** Marks all the ground from which a mast could end up on the square. */
  private mark(column: number, row: number, cells: number, targets: number): void {
    const { parts } = this;
    const { marks, grid } = this.job;
    const { coverage } = this.ground;
    const grown = this.model.spec.uncertainty.positionM / grid.cellM;
    const first = (at: number): number => Math.max(0, Math.floor(at * parts - grown));
    const end = (at: number): number => Math.min(grid.size, Math.ceil((at + cells) * parts + grown));
    const shift = 31 - Math.clz32(parts);
    const firstX = first(column);
    const lastX = end(column);
    for (let y = first(row), lastY = end(row); y < lastY; y++) {
      const rowAt = (y >> shift) * this.ground.grid.size;
      for (let x = firstX; x < lastX; x++) {
        if (coverage[rowAt + (x >> shift)] !== ASSESSED) continue;
        // Only a grown square reaches into another thread's tile.
        if (grown > 0) Atomics.or(marks, y * grid.size + x, targets);
        else marks[y * grid.size + x] |= targets;
      }
    }
  }
}
