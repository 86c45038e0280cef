import { clamp } from '../../units.js';
import { columnsWithin, type SweepGround } from './ground.js';

/*
 * Each cell has a bar: the coupling loss (path loss less the radar's gain) that a path must get under to matter there.
 * Threads share the bars and only ever lower them, to values that depend on the path alone, so the outcome is the same
 * in any order. A bar is one integer: the loss in eighths of a dB, above the rank of the position that set it, which
 * breaks ties, above one bit that is free for the sweep's purpose. A bar of 0 is closed.
 */
const STEPS_PER_DB = 8;
const LOSS_SHIFT = 16;
const MOST_STEPS = 2 ** 15 - 2;

/** A bar that any loss under this one gets under. */
export function barAbove(lossDb: number): number {
  return clamp(Math.ceil(lossDb * STEPS_PER_DB), 0, MOST_STEPS) << LOSS_SHIFT;
}

/** The bar that a path sets. Its loss is rounded down. */
export function barOf(lossDb: number, rank: number, flag: boolean): number {
  return (clamp(Math.floor(lossDb * STEPS_PER_DB), 1, MOST_STEPS) << LOSS_SHIFT) | (rank << 1) | (flag ? 1 : 0);
}

/** What a path from the position of this rank must be under, to lower the bar. */
export function lossToBeatDb(bar: number, rank: number): number {
  return ((bar - (rank << 1) + 0xffff) >> LOSS_SHIFT) / STEPS_PER_DB;
}

export function readBar(bar: number): { lossDb: number; rank: number; flag: boolean } {
  return { lossDb: (bar >> LOSS_SHIFT) / STEPS_PER_DB, rank: (bar & 0xffff) >> 1, flag: (bar & 1) === 1 };
}

export function lowerBar(bars: Int32Array, cell: number, bar: number): void {
  for (let seen = bars[cell]; bar < seen; ) {
    const found = Atomics.compareExchange(bars, cell, seen, bar);
    if (found === seen) return;
    seen = found;
  }
}

/** Bars for the known ground within the radius. All other cells are closed. */
export function openBars({ grid, radiusM, heightsM }: SweepGround, barAt: (cell: number) => number): Int32Array {
  const bars = new Int32Array(new SharedArrayBuffer(4 * grid.size * grid.size));
  for (let row = 0; row < grid.size; row++) {
    const { from, to } = columnsWithin(grid, row, radiusM);
    for (let cell = row * grid.size + from; cell <= row * grid.size + to; cell++) {
      if (!Number.isNaN(heightsM[cell])) bars[cell] = barAt(cell);
    }
  }
  return bars;
}
