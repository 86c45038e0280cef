import { runsOf } from '../cell-runs.js';
import { gridAround, gridIndex, type LocalGrid } from '../local-grid.js';
import type { Outline } from '../outline.js';
import { alongRing } from '../published-outline.js';
import { generalContour } from './index.js';

/** Points along a rim are at most twice this apart, in cells. */
const HALF_STEP_CELLS = 0.25;
/** More than a rim's edge curves away from the straight lines between the points that follow it. */
const CURVE_M = 10;

/** The same cells in the middle of a grid that may be larger. */
function centredOn(larger: LocalGrid, mask: Uint8Array, size: number): Uint8Array {
  const cells = new Uint8Array(larger.size ** 2);
  const margin = (larger.size - size) / 2;
  for (let row = 0; row < size; row++)
    cells.set(mask.subarray(row * size, (row + 1) * size), (row + margin) * larger.size + margin);
  return cells;
}

/**
 * A general contour of the marked cells that also contains an inner one. It has no holes, so it is enough to mark the
 * cells under the inner one's rim. That rim may overshoot the grid, which then grows.
 */
export async function contourAround(
  inner: Outline,
  mask: Uint8Array,
  grid: LocalGrid,
  maxVertices: number,
): Promise<Outline> {
  const { centre, cellM, size } = grid;
  const rims = inner.geometry.coordinates.map(([shell]) => alongRing(centre, shell.slice(0, -1)));
  const padCells = HALF_STEP_CELLS + CURVE_M / cellM;
  const reachM = rims.flat().reduce((most, { eastM, northM }) => Math.max(most, Math.abs(eastM), Math.abs(northM)), 0);
  const wanted = gridAround(centre, reachM + (padCells + 1) * cellM, cellM);
  const larger = wanted.size > size ? wanted : grid;
  const cells = centredOn(larger, mask, size);
  for (const rim of rims.map((points) => points.map((point) => gridIndex(larger, point)))) {
    for (const [i, from] of rim.entries()) {
      const to = rim[(i + 1) % rim.length];
      const steps = Math.ceil(Math.hypot(to.column - from.column, to.row - from.row) / (2 * HALF_STEP_CELLS)) || 1;
      for (let step = 0; step <= steps; step++) {
        const column = from.column + ((to.column - from.column) * step) / steps;
        const row = from.row + ((to.row - from.row) * step) / steps;
        for (let y = Math.floor(row - padCells); y <= row + padCells; y++)
          cells.fill(
            1,
            y * larger.size + Math.floor(column - padCells),
            y * larger.size + Math.floor(column + padCells) + 1,
          );
      }
    }
  }
  return generalContour(runsOf(cells, larger.size), larger, maxVertices);
}
