import type { LocalGrid } from '../../contract/result/study.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { LatLon } from '../../geo/geodesic.js';
import { gridAround, toLocal } from '../../geo/local-grid.js';
import { memoryOf } from '../../terrain/memory.js';
import { pyramidsOf } from '../../terrain/relief.js';
import { type Relief, ZonePlane } from './plane.js';
import { sweepModuleOn } from './sweep-module.js';

/** Over real terrain, larger cells than this make zones needlessly wide. They are made smaller, up to this many across. */
export const COARSEST_CELL_M = 100;
const MOST_REFINED_SIZE = 2100;
/** Over real terrain a zone's edge is drawn on halves or quarters of a cell, while those are no more than this across. */
const MOST_EDGE_SIZE = 4200;

export function edgeParts(size: number): number {
  return [4, 2].find((each) => each * size <= MOST_EDGE_SIZE) ?? 1;
}
/** Cells of terrain around everything. */
const BORDER_CELLS = 3;

/** The terrain, and the grids that zones are drawn on. Plain data, for the threads. */
export interface ZoneGround extends Relief {
  /** The grid's square in smaller cells, of which 1, 2 or 4 make the side of one. */
  edgeGrid: LocalGrid;
  radiusM: number;
  /** For each cell: 1 if its centre is within the radius and its ground is known there, 2 if that is unknown, or else 0. */
  coverage: Uint8Array;
}

export const ASSESSED = 1;
export const UNKNOWN = 2;

/** The columns of a row whose centres are within a radius; `from` is past `to` if there are none. */
function columnsWithin({ size, cellM }: LocalGrid, row: number, radiusM: number): { from: number; to: number } {
  const halfChord = Math.sqrt(Math.max(0, (radiusM / cellM) ** 2 - (row + 0.5 - size / 2) ** 2));
  return {
    from: Math.max(0, Math.ceil(size / 2 - 0.5 - halfChord)),
    to: Math.min(size - 1, Math.floor(size / 2 - 0.5 + halfChord)),
  };
}

/** How far out the zones read the ground: over the zones and under every aircraft, with a border. */
export function zoneReachM(centre: LatLon, radiusM: number, cellM: number, aircraft: readonly LatLon[]): number {
  const distancesM = aircraft
    .map((place) => toLocal(centre, place))
    .map(({ eastM, northM }) => Math.hypot(eastM, northM));
  return distancesM.reduce((most, distanceM) => Math.max(most, distanceM), radiusM + cellM) + BORDER_CELLS * cellM;
}

const SMALLEST_CELLS = 8;

function coverageOf(relief: Relief, radiusM: number): Uint8Array {
  const { size, cellM } = relief.grid;
  const coverage = new Uint8Array(new SharedArrayBuffer(size * size));
  for (let row = 0; row < size; row++) {
    const { from, to } = columnsWithin(relief.grid, row, radiusM);
    coverage.fill(ASSESSED, row * size + from, row * size + to + 1);
  }
  const plane = new ZonePlane(relief).lay();
  const kmAt = (cells: number): number => ((cells - size / 2) * cellM) / 1000;
  // A square is looked at in quarters, and in the end cell by cell, only where it may hold unknown ground.
  const findUnknown = (column: number, row: number, cells: number): void => {
    const [eastKm, northKm, halfM] = [kmAt(column + cells / 2), -kmAt(row + cells / 2), (cells * cellM) / 2];
    if (column >= size || row >= size || 1000 * Math.hypot(eastKm, northKm) - Math.SQRT2 * halfM > radiusM) return;
    if (halfM < radiusM / 8 && !Number.isNaN(plane.groundIn(eastKm, northKm, halfM, halfM).lowM)) return;
    if (cells > SMALLEST_CELLS) {
      for (const x of [0, cells / 2]) for (const y of [0, cells / 2]) findUnknown(column + x, row + y, cells / 2);
      return;
    }
    for (let y = row; y < Math.min(size, row + cells); y++) {
      for (let x = column; x < Math.min(size, column + cells); x++) {
        if (coverage[y * size + x] === ASSESSED && Number.isNaN(plane.sweep.heightM(kmAt(x + 0.5), -kmAt(y + 0.5))))
          coverage[y * size + x] = UNKNOWN;
      }
    }
  };
  findUnknown(0, 0, 2 ** Math.ceil(Math.log2(size)));
  return coverage;
}

/** `askedM` is the most that a cell may be. */
export function zoneGroundOf(
  { flights, spec }: StudyModel,
  centre: LatLon,
  radiusM: number,
  askedM: number,
): ZoneGround {
  const isFlat = spec.terrain.kind === 'flat';
  const refinedM = Math.max(COARSEST_CELL_M, Math.ceil((2 * radiusM) / MOST_REFINED_SIZE));
  const grid = gridAround(centre, radiusM, isFlat ? askedM : Math.min(askedM, refinedM));
  const parts = isFlat ? 1 : edgeParts(grid.size);
  const edgeGrid = { centre, cellM: grid.cellM / parts, size: grid.size * parts };
  const reachM = zoneReachM(centre, radiusM, grid.cellM, flights.positions);
  const { terrain } = spec;
  const pyramids = pyramidsOf(terrain, centre, reachM, sweepModuleOn(memoryOf(terrain)).coarsen);
  const relief = { grid, reachM, terrain, pyramids };
  return { ...relief, edgeGrid, radiusM, coverage: coverageOf(relief, radiusM) };
}
