/**
 * The marked cells of a grid, as the west and east ends of each run of them. A zone has thousands of runs, where its grid
 * has millions of cells. Plain data, for the threads.
 */
export interface CellRuns {
  width: number;
  /** Row by row from the west. An even entry is a run's first column, and the next is one past its last. Runs never touch. */
  columns: Int32Array;
  /** Where each row's entries begin, and last, their count. */
  rowStarts: Int32Array;
}

/** Takes a run from its first column up to but not including `to`. */
type RunVisitor = (from: number, to: number) => void;

export function heightOf({ rowStarts }: CellRuns): number {
  return rowStarts.length - 1;
}

/** A row beyond the grid has no runs. */
export function forEachRun({ columns, rowStarts }: CellRuns, row: number, visit: RunVisitor): void {
  if (row < 0 || row >= rowStarts.length - 1) return;
  for (let i = rowStarts[row]; i < rowStarts[row + 1]; i += 2) visit(columns[i], columns[i + 1]);
}

function runsByRow(width: number, height: number, addRow: (row: number, columns: number[]) => void): CellRuns {
  const columns: number[] = [];
  const rowStarts = new Int32Array(height + 1);
  for (let row = 0; row < height; row++) {
    addRow(row, columns);
    rowStarts[row + 1] = columns.length;
  }
  return { width, columns: new Int32Array(columns), rowStarts };
}

/** The cells that are not zero. */
export function runsOf(mask: Uint8Array, width: number): CellRuns {
  return runsByRow(width, mask.length / width, (row, columns) => {
    const start = row * width;
    const end = start + width;
    for (let i = start; i < end; i++) {
      if (mask[i] === 0) continue;
      columns.push(i - start);
      while (i < end && mask[i] !== 0) i++;
      columns.push(i - start);
    }
  });
}

function firstOther(words: Int32Array, from: number, to: number, word: number): number {
  let i = from;
  while (i < to && words[i] === word) i++;
  return i;
}

/** For each of the lowest `count` bits, the cells that have it. The cells are read in pairs, so `width` must be even. */
export function runsOfBits(marks: Uint16Array, width: number, count: number): CellRuns[] {
  const height = marks.length / width;
  const pairs = new Int32Array(marks.buffer, marks.byteOffset, marks.length / 2);
  const found = Array.from({ length: count }, () => ({ ends: [] as number[], rowStarts: new Int32Array(height + 1) }));
  let last = 0;
  const take = (column: number, mark: number): void => {
    for (let bit = 0; bit < count; bit++) if (((mark ^ last) >> bit) & 1) found[bit].ends.push(column);
    last = mark;
  };
  for (let row = 0; row < height; row++) {
    const start = (row * width) / 2;
    const end = start + width / 2;
    for (let i = firstOther(pairs, start, end, 0); i < end; i = firstOther(pairs, i + 1, end, last | (last << 16))) {
      take(2 * (i - start), marks[2 * i]);
      take(2 * (i - start) + 1, marks[2 * i + 1]);
    }
    take(width, 0);
    for (const { ends, rowStarts } of found) rowStarts[row + 1] = ends.length;
  }
  return found.map(({ ends, rowStarts }) => ({ width, columns: new Int32Array(ends), rowStarts }));
}

/** Sets these cells of a mask to 1. */
export function markRuns(runs: CellRuns, mask: Uint8Array): void {
  for (let row = 0; row < heightOf(runs); row++)
    forEachRun(runs, row, (from, to) => mask.fill(1, row * runs.width + from, row * runs.width + to));
}

export function cellCountOf({ columns }: CellRuns): number {
  return columns.reduce((sum, column, i) => sum + (i & 1 ? column : -column), 0);
}

/** Puts a run among those from `first` on, joined with any that it touches. */
function insertRun(columns: number[], first: number, from: number, to: number): void {
  let end = columns.length;
  while (end > first && columns[end - 2] > to) end -= 2;
  let at = end;
  while (at > first && columns[at - 1] >= from) at -= 2;
  if (at === end) {
    columns.splice(at, 0, from, to);
    return;
  }
  columns[at] = Math.min(from, columns[at]);
  columns[at + 1] = Math.max(to, columns[end - 1]);
  if (end - at > 2) columns.splice(at + 2, end - at - 2);
}

/** The cells of all the runs that are added to each row. Those may overlap, and come in any order. */
export function joinedRuns(width: number, height: number, addRow: (row: number, add: RunVisitor) => void): CellRuns {
  return runsByRow(width, height, (row, columns) => {
    const first = columns.length;
    addRow(row, (from, to) => {
      if (from < to) insertRun(columns, first, from, to);
    });
  });
}

export function unionOf(all: readonly CellRuns[]): CellRuns {
  return joinedRuns(all[0].width, heightOf(all[0]), (row, add) => {
    for (const runs of all) forEachRun(runs, row, add);
  });
}

/** The unmarked cells. */
export function gapsOf(runs: CellRuns): CellRuns {
  return joinedRuns(runs.width, heightOf(runs), (row, add) => {
    let west = 0;
    forEachRun(runs, row, (from, to) => {
      add(west, from);
      west = to;
    });
    add(west, runs.width);
  });
}
