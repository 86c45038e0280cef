import { isInsideRing, type Point, turn } from '../../contract/plane.js';
import { cellRings } from '../cell-rings.js';
import { type CellRuns, forEachRun, gapsOf, heightOf, joinedRuns, runsOf } from '../cell-runs.js';

/** Pixels are 1 where marked, row by row. */
export interface Bitmap {
  pixels: Uint8Array;
  width: number;
}

/** Steps along and across the pixels, in thirds of one. Distances made of them are within 6 % of the true ones. */
const STRAIGHT = 3;
const DIAGONAL = 4;
/** Keeps pixels that touch at a corner well joined. */
const RING_MARGIN_PIXELS = 0.05;

/** The pixels within the radius of a marked one. The outermost pixels are near only if they are marked. */
export function near(marked: CellRuns, radiusPixels: number): CellRuns {
  const [{ width, columns, rowStarts }, height] = [marked, heightOf(marked)];
  const thirds = (a: number, b: number): number => STRAIGHT * Math.abs(a - b) + DIAGONAL * Math.min(a, b);
  const reaches = Array.from({ length: radiusPixels + 1 }, (_, rows) => {
    let reach = 0;
    while (thirds(rows, reach + 1) <= STRAIGHT * radiusPixels) reach++;
    return reach;
  });
  return joinedRuns(width, height, (row, add) => {
    forEachRun(marked, row, add);
    if (row === 0 || row === height - 1) return;
    for (let other = Math.max(0, row - radiusPixels); other <= Math.min(height - 1, row + radiusPixels); other++) {
      const reach = reaches[Math.abs(other - row)];
      for (let i = rowStarts[other]; i < rowStarts[other + 1]; i += 2)
        add(Math.max(1, columns[i] - reach), Math.min(width - 1, columns[i + 1] + reach));
    }
  });
}

/** The unmarked pixels that can be reached from the first over unmarked ones. */
export function outsideOf(marked: CellRuns): CellRuns {
  const { width, columns, rowStarts } = gapsOf(marked);
  const isReached = new Uint8Array(columns.length).fill(1, 0, 1);
  const pending = [{ gap: 0, row: 0 }];
  const spread = (gap: number, row: number): void => {
    for (let i = rowStarts[row]; i < rowStarts[row + 1]; i += 2) {
      if (isReached[i] || columns[i] >= columns[gap + 1] || columns[i + 1] <= columns[gap]) continue;
      isReached[i] = 1;
      pending.push({ gap: i, row });
    }
  };
  for (const { gap, row } of pending) {
    if (row > 0) spread(gap, row - 1);
    if (row < heightOf(marked) - 1) spread(gap, row + 1);
  }
  return joinedRuns(width, heightOf(marked), (row, add) => {
    for (let i = rowStarts[row]; i < rowStarts[row + 1]; i += 2) if (isReached[i]) add(columns[i], columns[i + 1]);
  });
}

/** Anticlockwise with y upward. Holes are left out, and with them whatever lies in them. */
export function outerShells({ pixels, width }: Bitmap): Point[][] {
  const shells = cellRings(runsOf(pixels, width), RING_MARGIN_PIXELS).map(([shell]) =>
    Array.from({ length: shell.length / 2 }, (_, i) => ({ x: shell[2 * i], y: shell[2 * i + 1] })).reverse(),
  );
  return shells.filter((shell) => !shells.some((other) => other !== shell && isInsideRing(shell[0], other)));
}

/** Marks the convex hull of these pixels, but none of the outermost two rows and columns. Returns how many were new. */
export function markHull({ pixels, width }: Bitmap, points: readonly Point[]): number {
  const height = pixels.length / width;
  let added = 0;
  // Each side of the hull is a chain over the rows' extreme points.
  const [wests, easts] = [-1, 1].map((side) => {
    const extremes = new Map<number, number>();
    for (const { x, y } of points) if (side * x > side * (extremes.get(y) ?? -side * Infinity)) extremes.set(y, x);
    const chain: Point[] = [];
    for (const [y, x] of [...extremes].sort(([a], [b]) => a - b)) {
      while (chain.length > 1 && side * turn(chain[chain.length - 2], chain[chain.length - 1], { x, y }) <= 0)
        chain.pop();
      chain.push({ x, y });
    }
    return chain;
  });
  const columnAt = (chain: Point[], y: number): number => {
    const next = chain.findIndex((point) => point.y >= y);
    const [a, b] = [chain[Math.max(0, next - 1)], chain[next]];
    return Math.round(next === 0 ? b.x : a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y));
  };
  for (let y = Math.max(2, wests[0].y); y <= Math.min(height - 3, wests[wests.length - 1].y); y++) {
    const east = Math.min(width - 3, columnAt(easts, y));
    for (let x = Math.max(2, columnAt(wests, y)); x <= east; x++) {
      added += 1 - pixels[y * width + x];
      pixels[y * width + x] = 1;
    }
  }
  return added;
}
