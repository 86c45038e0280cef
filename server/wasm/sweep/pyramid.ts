import { fourHeightsM, fourOf, highestOf, lanesUpTo, lowestOf, mixed } from '../lanes.js';
import type { Blocks } from './blocks.js';
import { greater, lesser, pairOf, whole, wholesOfPairs } from './numbers.js';
import type { Parabola } from './parabola.js';

/** More than single precision can lose in reading between four heights. */
const ROUNDING_M: f64 = 0.002;

/**
 * One raster, with its levels of blocks. Places are in its own columns and rows, and a box reaches `across` and `down`
 * each way from its middle. It leaves its answers in fields.
 */
export class Pyramid {
  /** A proof: no ground in the last box is lower; NaN if any of it may be unknown. */
  lowM: f64 = Number.NaN;
  /** A proof: none of it is higher; -Infinity if all is unknown. */
  highM: f64 = Number.NaN;
  /** With sides of 2, 4, 8 and more pixels. */
  readonly levels: StaticArray<Blocks> = new StaticArray<Blocks>(32);
  levelCount: i32 = 0;
  readonly lastColumn: f64;
  readonly lastRow: f64;
  private readonly lastPixel: v128;

  constructor(
    readonly heightsM: usize,
    readonly columns: i32,
    rows: i32,
    /** Whether it has unknown ground that a later raster may know. */
    readonly hasGaps: bool,
  ) {
    this.lastColumn = columns - 1;
    this.lastRow = rows - 1;
    this.lastPixel = pairOf(columns - 1, rows - 1);
  }

  get highestM(): f64 {
    return load<f32>(this.levels[this.levelCount - 1].highsM);
  }

  // @inline
  holds(column: f64, row: f64, across: f64, down: f64): bool {
    return column >= across && row >= down && column + across < this.lastColumn && row + down < this.lastRow;
  }

  /** NaN where the ground is unknown, or on the raster's very edge. */
  heightM(column: f64, row: f64): f64 {
    if (!this.holds(column, row, 0, 0)) return Number.NaN;
    const upper = this.heightsM + 4 * usize(whole(row) * this.columns + whole(column));
    const lower = upper + 4 * this.columns;
    const across = column - Math.floor(column);
    const upperM = load<f32>(upper) + (f64(load<f32>(upper, 4)) - load<f32>(upper)) * across;
    const lowerM = load<f32>(lower) + (f64(load<f32>(lower, 4)) - load<f32>(lower)) * across;
    return upperM + (lowerM - upperM) * (row - Math.floor(row));
  }

  /**
   * The same in single precision, at `count` equal steps along parabolas in columns and rows; a multiple of four. It writes
   * only where the heights at `outM` are NaN, unless `isFirst`. True if any still is.
   */
  sample(column: Parabola, row: Parabola, from: f64, step: f64, count: i32, outM: usize, isFirst: bool): bool {
    const to = from + step * (count - 1);
    const isInside = column.staysWithin(from, to, this.lastColumn) && row.staysWithin(from, to, this.lastRow);
    return isInside && isFirst
      ? this.sampleAlong(column, row, from, step, count, outM, true, true)
      : this.sampleAlong(column, row, from, step, count, outM, isFirst, false);
  }

  // @inline
  private sampleAlong(
    column: Parabola,
    row: Parabola,
    from: f64,
    step: f64,
    count: i32,
    outM: usize,
    isFirst: bool,
    isInside: bool,
  ): bool {
    const heightsM = this.heightsM;
    const rowBytes = 4 * this.columns;
    const t = f32x4.add(fourOf(from), f32x4.mul(fourOf(step), f32x4(0, 1, 2, 3)));
    // By forward differences, four steps at a time.
    let x = column.atFour(t);
    let y = row.atFour(t);
    let xStride = column.gainsAtFour(t, 4 * step);
    let yStride = row.gainsAtFour(t, 4 * step);
    const xBend = fourOf(32 * column.bend * step * step);
    const yBend = fourOf(32 * row.bend * step * step);
    let sumsM = fourOf(0);
    let at = outM;
    do {
      const isKnown = isInside ? i32x4.splat(-1) : v128.and(isWithin(x, this.lastColumn), isWithin(y, this.lastRow));
      let ownM = fourHeightsM(
        heightsM,
        rowBytes,
        isInside ? x : v128.and(x, isKnown),
        isInside ? y : v128.and(y, isKnown),
      );
      // All bits set is a NaN.
      if (!isInside) ownM = v128.or(ownM, v128.not(isKnown));
      if (!isFirst) ownM = v128.bitselect(v128.load(at), ownM, f32x4.eq(v128.load(at), v128.load(at)));
      v128.store(at, ownM);
      sumsM = f32x4.add(sumsM, ownM);
      x = f32x4.add(x, xStride);
      y = f32x4.add(y, yStride);
      xStride = f32x4.add(xStride, xBend);
      yStride = f32x4.add(yStride, yBend);
      at += 16;
    } while (at < outM + 4 * count);
    return v128.any_true(f32x4.ne(sumsM, sumsM));
  }

  /** Sets `lowM` and `highM`. A box of up to `exactPixels` is read exactly. */
  read(column: f64, row: f64, across: f64, down: f64, exactPixels: f64): void {
    const pixels = 2 * greater(across, down);
    if (pixels <= exactPixels && this.holds(column, row, across, down) && this.readExactly(column, row, across, down))
      return;
    this.readBlocks(column, row, across, down, whole(lesser(pixels / exactPixels, 1e9)));
  }

  /** Bilinear ground has its extremes where the box's edges and the lines of nodes meet. False if any is unknown. */
  private readExactly(column: f64, row: f64, across: f64, down: f64): bool {
    const top = whole(row - down);
    const bottom = whole(row + down);
    const right = whole(column + across);
    const rowBytes = 4 * this.columns;
    const topShare = fourOf(row - down - top);
    const bottomShare = fourOf(row + down - bottom);
    let lowsM = fourOf(Infinity);
    let highsM = fourOf(-Infinity);
    // Four pixels side by side, each at the west and the east edge of the part that the box has of it.
    for (let left = whole(column - across); left <= right; left += 4) {
      const lanes = f32x4(0, 1, 2, 3);
      const wests = f32x4.pmax(f32x4.sub(fourOf(column - across - left), lanes), fourOf(0));
      const easts = f32x4.pmin(f32x4.sub(fourOf(column + across - left), lanes), fourOf(1));
      let at = this.heightsM + 4 * usize(top * this.columns + left);
      let westM = mixed(v128.load(at), v128.load(at, 4), wests);
      let eastM = mixed(v128.load(at), v128.load(at, 4), easts);
      let ownLowsM = fourOf(Infinity);
      let ownHighsM = fourOf(-Infinity);
      let sumsM = fourOf(0);
      let y = top;
      do {
        at += rowBytes;
        const nextWestM = mixed(v128.load(at), v128.load(at, 4), wests);
        const nextEastM = mixed(v128.load(at), v128.load(at, 4), easts);
        if (y === top) {
          const firstWestM = mixed(westM, nextWestM, topShare);
          const firstEastM = mixed(eastM, nextEastM, topShare);
          ownLowsM = f32x4.pmin(firstWestM, firstEastM);
          ownHighsM = f32x4.pmax(firstWestM, firstEastM);
        }
        const share = v128.bitselect(bottomShare, fourOf(1), i32x4.splat(-i32(y === bottom)));
        const lastWestM = mixed(westM, nextWestM, share);
        const lastEastM = mixed(eastM, nextEastM, share);
        ownLowsM = f32x4.pmin(ownLowsM, f32x4.pmin(lastWestM, lastEastM));
        ownHighsM = f32x4.pmax(ownHighsM, f32x4.pmax(lastWestM, lastEastM));
        sumsM = f32x4.add(sumsM, lastWestM);
        westM = nextWestM;
        eastM = nextEastM;
      } while (++y <= bottom);
      const isInBox = lanesUpTo(right - left);
      if (v128.any_true(v128.and(f32x4.ne(sumsM, sumsM), isInBox))) return false;
      lowsM = f32x4.pmin(lowsM, v128.or(ownLowsM, v128.not(isInBox)));
      highsM = f32x4.pmax(highsM, v128.or(ownHighsM, v128.not(isInBox)));
    }
    this.lowM = f64(lowestOf(lowsM)) - ROUNDING_M;
    this.highM = f64(highestOf(highsM)) + ROUNDING_M;
    return true;
  }

  /** From the first level whose blocks are wider than `pixels`. */
  private readBlocks(column: f64, row: f64, across: f64, down: f64, pixels: i32): void {
    const lastColumn = this.lastColumn;
    const lastRow = this.lastRow;
    this.lowM = Number.NaN;
    this.highM = -Infinity;
    if (!(column + across >= 0 && row + down >= 0 && column - across <= lastColumn && row - down <= lastRow)) return;
    const shift = min(this.levelCount, 32 - clz(pixels | 1));
    const level = this.levels[shift - 1];
    const west = whole(greater(0, lesser(lastColumn - 1, column - across))) >> shift;
    const east = whole(greater(0, lesser(lastColumn - 1, column + across))) >> shift;
    const north = whole(greater(0, lesser(lastRow - 1, row - down))) >> shift;
    const south = whole(greater(0, lesser(lastRow - 1, row + down))) >> shift;
    let lowsM = fourOf(Infinity);
    let highsM = fourOf(-Infinity);
    let unknown = i32x4.splat(0);
    for (let left = west; left <= east; left += 4) {
      const beyond = v128.not(lanesUpTo(east - left));
      for (let y = north; y <= south; y++) {
        const offset = usize(y * level.columns + left) << 2;
        const ownLowsM = v128.load(level.lowsM + offset);
        unknown = v128.or(unknown, v128.andnot(f32x4.ne(ownLowsM, ownLowsM), beyond));
        lowsM = f32x4.pmin(lowsM, v128.or(ownLowsM, beyond));
        highsM = f32x4.pmax(highsM, v128.or(v128.load(level.highsM + offset), beyond));
      }
    }
    const isInside = column >= across && row >= down && column + across <= lastColumn && row + down <= lastRow;
    if (isInside && !v128.any_true(unknown)) this.lowM = lowestOf(lowsM);
    this.highM = highestOf(highsM);
  }

  /**
   * A proof, though a rough one: none of the ground in a box is higher than this. `middle` and `half` are pairs, of columns
   * and rows. NaN if the box leaves the raster, or a later raster may have ground in it too.
   */
  // @inline
  roughHighM(middle: v128, half: v128): f64 {
    const from = f64x2.sub(middle, half);
    const to = f64x2.add(middle, half);
    if (!i64x2.all_true(v128.and(f64x2.ge(from, f64x2.splat(0)), f64x2.lt(to, this.lastPixel)))) return Number.NaN;
    const edges = wholesOfPairs(from, to);
    // At this level the box lies in four blocks each way at most.
    const sides = i32x4.sub(i32x4.shuffle(edges, edges, 2, 3, 2, 3), edges);
    const pixels = max(i32x4.extract_lane(sides, 0), i32x4.extract_lane(sides, 1));
    const shift = min(this.levelCount, 32 - clz(((pixels * 11) >> 5) | 1));
    const level = this.levels[shift - 1];
    const blocks = i32x4.shr_s(edges, shift);
    const west = i32x4.extract_lane(blocks, 0);
    const first = usize(i32x4.extract_lane(blocks, 1) * level.columns + west) << 2;
    const last = usize(i32x4.extract_lane(blocks, 3) * level.columns + west) << 2;
    const rowBytes: usize = 4 * level.columns;
    const second = min(first + rowBytes, last);
    const third = min(second + rowBytes, last);
    const isInBox = lanesUpTo(i32x4.extract_lane(blocks, 2) - west);
    if (this.hasGaps) {
      const lowsM = level.lowsM;
      const upperM = f32x4.add(v128.load(lowsM + first), v128.load(lowsM + second));
      const sumsM = f32x4.add(upperM, f32x4.add(v128.load(lowsM + third), v128.load(lowsM + last)));
      if (v128.any_true(v128.and(f32x4.ne(sumsM, sumsM), isInBox))) return Number.NaN;
    }
    const highsM = level.highsM;
    const upperM = f32x4.pmax(v128.load(highsM + first), v128.load(highsM + second));
    const allM = f32x4.pmax(upperM, f32x4.pmax(v128.load(highsM + third), v128.load(highsM + last)));
    return highestOf(v128.bitselect(allM, fourOf(-Infinity), isInBox));
  }
}

// @inline
function isWithin(four: v128, limit: f64): v128 {
  return v128.and(f32x4.ge(four, fourOf(0)), f32x4.lt(four, fourOf(limit)));
}
