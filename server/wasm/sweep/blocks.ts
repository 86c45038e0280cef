import { fourOf } from '../lanes.js';

/**
 * The lowest and the highest ground in blocks of pixels. Block i of a level of side s holds the nodes from i s to
 * (i + 1) s, so neighbours share their edges. A low is NaN if any node is unknown; a high is -Infinity if all are.
 */
export class Blocks {
  constructor(
    readonly columns: i32,
    /** The addresses of two grids of heights. */
    readonly lowsM: usize,
    readonly highsM: usize,
  ) {}
}

// @inline
function combined(one: v128, other: v128, isLow: bool): v128 {
  return isLow ? f32x4.min(one, other) : f32x4.pmax(one, other);
}

/**
 * Fills a grid of lows or highs from a finer one. `span` is how many finer values a block takes in each way: three nodes,
 * or two blocks. Both grids need room for three more heights after their last.
 */
export function coarsen(
  finer: usize,
  columns: i32,
  rows: i32,
  span: i32,
  coarser: usize,
  across: i32,
  down: i32,
  isLow: bool,
): void {
  const none = fourOf(isLow ? Infinity : -Infinity);
  const line = heap.alloc(4 * (columns + 16));
  for (let row = 0; row < down; row++) {
    const first = finer + 4 * usize(2 * row * columns);
    const second = first + 4 * usize(min(1, rows - 1 - 2 * row) * columns);
    const third = first + 4 * usize(min(span - 1, rows - 1 - 2 * row) * columns);
    for (let at = 0; at < 4 * columns; at += 16) {
      const upper = combined(combined(none, v128.load(first + at), isLow), v128.load(second + at), isLow);
      v128.store(line + at, combined(upper, v128.load(third + at), isLow));
    }
    for (let spare = 0; spare < 16; spare += 4) v128.store(line + 4 * (columns + spare), none);
    for (let column = 0; column < across; column += 4) {
      const at = line + 8 * column;
      const evens = f32x4.shuffle(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
      const odds = f32x4.shuffle(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
      const nexts = span === 3 ? f32x4.shuffle(v128.load(at, 8), v128.load(at, 24), 0, 2, 4, 6) : odds;
      v128.store(coarser + 4 * usize(row * across + column), combined(combined(evens, odds, isLow), nexts, isLow));
    }
  }
}
