import { type Clearance, Effort } from './clearance.js';
import { HorizonRanges } from './horizon-ranges.js';
import { take } from './host.js';
import { clamped, greater, lesser } from './numbers.js';
import type { Part } from './part.js';
import { Square } from './plane.js';
import { MOST_DEPTH, type Tile } from './tile.js';

// These set how closely a zone fits, and what it costs. None of them can take a failing place out of one.
/** A cell is split until its ground rises by no more than this, or than this share of the mast, or it is this small. */
const EVEN_WITHIN_M: f64 = 10;
const EVEN_MAST_SHARE = 0.4;
const SMALLEST_SQUARE_M: f64 = 12;
/** A mast that is lower than that is hidden by every fold of the ground, which must be the more even, down to this. */
const LEAST_EVEN_M = 0.5;
/**
 * A square of up to the first side is taken whole if its middle fails at the height of its lowest ground. So is one of
 * up to the second, if it still sees the aircraft with the mast lowered by this share for each further such side.
 * Even ground would be judged in whole cells, so there the middle is a cell, and is tried less strictly.
 */
const WHOLE_SQUARE_M: f64 = 200;
const WIDEST_SQUARE_M: f64 = 800;
const LOWERED_MAST_SHARE = 0.15;
/** Far from the airport, a square of up to this share of its distance is not split. */
const FAR_SQUARE_SHARE: f64 = 1.0 / 400;
/** For a mast that is lower than this, cells are split further out than that. */
const TALL_MAST_M: f64 = 30;
/** Before the last split, a part of a flight is halved until it is no longer than this many squares. */
const SQUARES_PER_PART: f64 = 2;
/** On ground that is steeper than this, a neighbour's obstacles say little, so each bundle seeks all its own. */
const ROUGH_GRADIENT = 0.05;

/** A part of a flight, and the targets that are not yet known to be harmless to it. */
class Open {
  part: Part = changetype<Part>(0);
  targets: i32 = 0;
  readonly horizons: HorizonRanges = new HorizonRanges();
  next: Open | null = null;
}

/** A square that is being judged. There is one for each size, which serves again and again. */
class Visit {
  readonly square: Square = new Square();
  isLast: bool = false;
  /** No part is halved below this. */
  smallestPartM: f64 = 0;
  /** The targets that it is in the zones of. */
  inside: i32 = 0;
  /** The targets for which it must be split in any case, so that no more should be spent on it. */
  split: i32 = 0;
  /** What its quarters must look at: from `first` up to but not including `end`. */
  readonly first: Open = new Open();
  end: Open = this.first;

  leaveOpen(part: Part, targets: i32): Open {
    const open = this.end;
    const next = open.next;
    open.part = part;
    open.targets = targets;
    this.end = next ? next : new Open();
    open.next = this.end;
    this.split |= targets;
    return open;
  }
}

/**
 * Marks the ground on which a target cannot be shown to be harmless, by branch and bound over squares of ground and parts
 * of the flights together. A square is left out of a zone only when a bound has cleared all of it for every part.
 */
export class Marking {
  private readonly evenM: f64;
  /** 1 for a tall mast, and less for a lower one. */
  private readonly tallness: f64;
  /** For each target, the part at which it last failed. */
  private readonly failing: StaticArray<Part | null>;
  /** The first stands for all the ground, and holds the flights' whole parts. */
  private readonly visits: StaticArray<Visit> = new StaticArray<Visit>(MOST_DEPTH);
  private readonly point: Square = new Square();

  constructor(
    private readonly clearance: Clearance,
    private readonly tile: Tile,
    roots: Part | null,
    heightAglM: f64,
    /** How many of the marks' cells make the side of one of the ground's. */
    private readonly parts: f64,
  ) {
    const leastM = parts > 1 ? LEAST_EVEN_M : EVEN_WITHIN_M;
    const foldM = clamped((heightAglM * heightAglM) / EVEN_WITHIN_M, leastM, EVEN_WITHIN_M);
    this.evenM = greater(EVEN_MAST_SHARE * heightAglM, foldM);
    this.tallness = lesser(1, (heightAglM * heightAglM) / (TALL_MAST_M * TALL_MAST_M));
    this.failing = new StaticArray<Part | null>(clearance.targets);
    for (let depth = 0; depth < MOST_DEPTH; depth++) this.visits[depth] = new Visit();
    for (let root = roots; root; root = (root as Part).next)
      this.visits[0].leaveOpen(root, (1 << clearance.targets) - 1);
  }

  sweepTile(): void {
    for (let i = 0; i < this.failing.length; i++) this.failing[i] = null;
    this.clearance.startTile();
    this.visit(this.tile.column, this.tile.row, this.tile.cells, 1, 0);
  }

  /** Gives the targets that it has marked in the whole square, or in any of it if it is within one of the marks' cells. */
  private visit(column: f64, row: f64, cells: f64, depth: i32, unwanted: i32): i32 {
    const holder = this.visits[depth - 1];
    const own = this.visits[depth];
    const wanted = holder.split & ~unwanted & this.tile.wantedIn(column, row, cells);
    if (wanted === 0 || !this.clearance.bounds.lay(own.square, column, row, cells, 0)) return 0;
    this.plan(own, cells);
    own.inside = this.failingAgain(own.square, cells, wanted, own.isLast);
    for (let open = holder.first; open !== holder.end && own.inside !== wanted; open = open.next as Open)
      this.examine(own, open.part, open.targets & wanted, open.horizons);
    if (own.inside !== 0) take(column, row, cells, own.inside);
    const half = cells / 2;
    for (let quarter = 0; quarter < 4 && (own.split & ~own.inside) !== 0; quarter++) {
      const marked = this.visit(
        column + (quarter & 1) * half,
        row + (quarter >> 1) * half,
        half,
        depth + 1,
        own.inside,
      );
      if (cells * this.parts <= 1) own.inside |= marked;
    }
    return own.inside;
  }

  /** Decides whether a square may be split, and how finely the flights are cut for it. */
  private plan(own: Visit, cells: f64): void {
    const bundle = this.clearance.bounds.bundle;
    const square = own.square;
    const sideM = square.sideM;
    const smallestM = this.parts === 1 ? greater(SMALLEST_SQUARE_M, bundle.plane.cellM / 2) : SMALLEST_SQUARE_M;
    const farM = FAR_SQUARE_SHARE * square.fromCentreM;
    const isFar = sideM <= farM * (cells > 1 ? 1 : this.tallness);
    own.isLast = isFar || (cells <= 1 && (square.highM - square.lowM <= this.evenM || sideM < 2 * smallestM));
    own.smallestPartM = own.isLast
      ? greater(greater(sideM, SQUARES_PER_PART * this.tallness * farM), 1010 * bundle.stepKm)
      : SQUARES_PER_PART * sideM;
    own.split = 0;
    own.end = own.first;
  }

  private examine(own: Visit, part: Part, given: i32, known: HorizonRanges): void {
    const asked = given & ~own.inside;
    if (asked === 0) return;
    const isSplit = (asked & ~own.split) === 0;
    const isWide = part.sizeM > own.smallestPartM;
    const isRough = own.square.highM - own.square.lowM > ROUGH_GRADIENT * own.square.sideM;
    const effort = isSplit || (isWide && !isRough) ? Effort.Recall : own.isLast || isRough ? Effort.Full : Effort.Near;
    const targets = this.clearance.uncleared(own.square, part, asked, effort, known);
    if (targets === 0) return;
    if (isWide && !isSplit) {
      part.horizons.keep(this.clearance.bounds.bundle);
      this.examine(own, part.higherHalf, targets, part.horizons);
      if ((targets & ~own.inside) !== 0) this.examine(own, part.lowerHalf, targets, part.horizons);
    } else if (own.isLast) {
      own.inside |= targets;
      for (let rest = targets; rest !== 0; rest &= rest - 1) this.failing[ctz(rest)] = part;
    } else {
      own.leaveOpen(part, targets).horizons.keep(this.clearance.bounds.bundle);
    }
  }

  /** The targets that fail on a square at the very parts where they last did. Being inside a zone needs no proof. */
  private failingAgain(square: Square, cells: f64, wanted: i32, isLast: bool): i32 {
    const clearance = this.clearance;
    const markCells = cells * this.parts;
    let inside = 0;
    for (let i = 0, untried = wanted; i < clearance.targets; i++) {
      const part = this.failing[i];
      if (!part || !(untried & (1 << i))) continue;
      const asked = wanted & ~inside;
      if (isLast) inside |= clearance.uncleared(square, part, asked, Effort.Full);
      else if (markCells === 1) inside |= clearance.uncleared(this.middleOf(square), part, asked, Effort.Full);
      else if (markCells > 1) inside |= this.failingAllOver(square, part.top, asked);
      untried &= ~inside;
      for (let j = i; j < clearance.targets; j++) if (this.failing[j] === part) untried &= ~(1 << j);
    }
    return inside;
  }

  private middleOf(square: Square): Square {
    const heightM = this.clearance.bounds.bundle.plane.relief.heightM(square.lon, square.lat);
    return this.point.middleOf(square, Number.isNaN(heightM) ? square.highM : heightM);
  }

  /** The targets that seem to fail from the whole of a square at one position. */
  private failingAllOver(square: Square, position: Part, asked: i32): i32 {
    const clearance = this.clearance;
    const bundle = clearance.bounds.bundle;
    const plainly = square.sideM > WHOLE_SQUARE_M ? clearance.plainlyFailing(square, position, asked) : 0;
    if (plainly === asked || square.sideM > WIDEST_SQUARE_M) return plainly;
    const isSmall = square.sideM <= WHOLE_SQUARE_M;
    const isEven = square.highM - square.lowM <= (this.evenM * square.sideM) / bundle.plane.cellM;
    const loweredM = square.lowM - LOWERED_MAST_SHARE * greater(0, square.sideM / WHOLE_SQUARE_M - 1) * bundle.highAglM;
    const trial = isEven && isSmall ? this.middleOf(square) : this.point.middleOf(square, loweredM);
    if (isEven) trial.halfKm = bundle.plane.cellM / 2000;
    const failing = clearance.uncleared(trial, position, asked & ~plainly, Effort.Full);
    const mustSee = square.sideM > (isEven ? 2 : 1) * WHOLE_SQUARE_M;
    return mustSee && bundle.txObstacle.aboveRayM > 0 ? plainly : plainly | failing;
  }
}
