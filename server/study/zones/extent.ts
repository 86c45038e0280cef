import { type CellRuns, forEachRun, joinedRuns, runsOf } from '../../geo/cell-runs.js';
import type { ZoneGround } from './ground.js';
import { UNKNOWN } from './ground.js';

/** Whether a cell of one set lies beside, above or below a cell of the other. */
function sharesSide(cells: CellRuns, others: CellRuns): boolean {
  let found = false;
  for (let row = 0; row < cells.width && !found; row++) {
    forEachRun(cells, row, (from, to) => {
      for (const down of [-1, 0, 1]) {
        const reach = down === 0 ? 1 : 0;
        forEachRun(others, row + down, (otherFrom, otherTo) => {
          found ||= otherFrom < to + reach && otherTo > from - reach;
        });
      }
    });
  }
  return found;
}

/** Where the zones could be judged, and where not. */
export class Coverage {
  /** The cells within the radius whose ground is unknown; null if there are none. */
  readonly unknown: CellRuns | null;

  constructor(private readonly ground: ZoneGround) {
    const { coverage, grid } = ground;
    // A Buffer searches natively.
    const hasUnknown = Buffer.from(coverage.buffer, coverage.byteOffset, coverage.length).includes(UNKNOWN);
    this.unknown = hasUnknown
      ? runsOf(
          coverage.map((kind) => Number(kind === UNKNOWN)),
          grid.size,
        )
      : null;
  }

  /** The cells that have any part in these cells of the edge grid. */
  wholeCells(edgeCells: CellRuns): CellRuns {
    const { grid, edgeGrid } = this.ground;
    const parts = edgeGrid.size / grid.size;
    if (parts === 1) return edgeCells;
    return joinedRuns(grid.size, grid.size, (row, add) => {
      for (let part = 0; part < parts; part++)
        forEachRun(edgeCells, row * parts + part, (from, to) => add(Math.floor(from / parts), Math.ceil(to / parts)));
    });
  }

  /** How far a zone goes from the airport, and what cuts it short, if anything. */
  extentOf(cells: CellRuns): { reachKm: number; cutBy: 'radius' | 'terrain' | null } {
    const { size, cellM } = this.ground.grid;
    const { columns, rowStarts } = cells;
    let reachM = 0;
    for (let row = 0; row < size; row++) {
      if (rowStarts[row] === rowStarts[row + 1]) continue;
      const across = Math.max(size / 2 - columns[rowStarts[row]], columns[rowStarts[row + 1] - 1] - size / 2) - 0.5;
      reachM = Math.max(reachM, Math.hypot(across, row + 0.5 - size / 2) * cellM);
    }
    const reachKm = reachM > 0 ? (reachM + cellM * Math.SQRT1_2) / 1000 : 0;
    if (reachM > this.ground.radiusM - cellM) return { reachKm, cutBy: 'radius' };
    return { reachKm, cutBy: this.unknown && sharesSide(cells, this.unknown) ? 'terrain' : null };
  }
}
