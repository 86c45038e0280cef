import type { CellRuns } from './cell-runs.js';

/** x0, y0, x1, y1, … The first point is not repeated at the end. */
export type FlatRing = number[];

/**
 * Which run end follows which, going south down west ends and north up east ones. Along the line between two rows, the
 * ends of both, taken from the west, pair off, and a level edge joins each pair:
 *
 *     above   a#######b          a goes on to c, and d to b
 *     below       c#######d
 *
 * In a tie a beginning comes first, which joins cells that touch at a corner.
 */
function linkRunEnds({ columns, rowStarts }: CellRuns): Int32Array {
  const next = new Int32Array(columns.length);
  const height = rowStarts.length - 1;
  const order = (end: number): number => 2 * columns[end] + (end & 1);
  for (let line = 0; line <= height; line++) {
    const split = rowStarts[line];
    const stop = rowStarts[Math.min(line + 1, height)];
    let above = rowStarts[Math.max(line - 1, 0)];
    let below = split;
    let waiting = -1;
    while (above < split || below < stop) {
      const isAbove = below === stop || (above < split && order(above) <= order(below));
      const end = isAbove ? above++ : below++;
      if (waiting < 0) {
        waiting = end;
        continue;
      }
      const arrives = isAbove === ((end & 1) === 0);
      if (arrives) next[end] = waiting;
      else next[waiting] = end;
      waiting = -1;
    }
  }
  return next;
}

function rowsOfEnds({ columns, rowStarts }: CellRuns): Int32Array {
  const rows = new Int32Array(columns.length);
  for (let row = 0; row < rowStarts.length - 1; row++) rows.fill(row, rowStarts[row], rowStarts[row + 1]);
  return rows;
}

/**
 * The outline of the marked cells as polygons, each a shell and its holes, in columns and rows. Every edge is moved
 * out by `marginCells` (under a half), so that no ring touches itself or another. Seen with row 0 at the top, shells
 * run anticlockwise.
 */
export function cellRings(runs: CellRuns, marginCells: number): FlatRing[][] {
  const { columns } = runs;
  const rows = rowsOfEnds(runs);
  const next = linkRunEnds(runs);
  const owners = new Int32Array(next.length).fill(-1);
  const polygons: FlatRing[][] = [];
  const xOf = (end: number): number => columns[end] + (end & 1 ? marginCells : -marginCells);
  const ringFrom = (first: number, owner: number): FlatRing => {
    const ring: FlatRing = [];
    for (let end = first; owners[end] < 0; end = next[end]) {
      owners[end] = owner;
      const eastward = columns[next[end]] - columns[end];
      if (eastward === 0) continue;
      const y = rows[end] + 1 - (end & 1) + (eastward > 0 ? marginCells : -marginCells);
      ring.push(xOf(end), y, xOf(next[end]), y);
    }
    return ring;
  };
  for (let first = owners.indexOf(-1); first >= 0; first = owners.indexOf(-1, first)) {
    // A ring first met at the east end of a run is a hole in the polygon that holds the run.
    const owner = first & 1 ? owners[first - 1] : polygons.push([]) - 1;
    polygons[owner].push(ringFrom(first, owner));
  }
  return polygons;
}

/** Positive for a shell of `cellRings`, and negative for a hole. */
export function ringAreaCells(ring: FlatRing): number {
  let twice = 0;
  for (let i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
    twice += (ring[i] - ring[before]) * (ring[i + 1] + ring[before + 1]);
  }
  return twice / 2;
}
