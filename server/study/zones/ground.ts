import type { LocalGrid } from '../../contract/result/study.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { LatLon } from '../../geo/geodesic.js';
import { meshOf } from '../../geo/grid-mesh.js';
import { gridAround, toLocal } from '../../geo/local-grid.js';
import { EXACT_PIXELS, type Relief, ReliefReader, reliefOf } from '../../terrain/relief.js';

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
export interface ZoneGround {
  grid: LocalGrid;
  /** The same square in smaller cells, of which 1, 2 or 4 make the side of one. */
  edgeGrid: LocalGrid;
  radiusM: number;
  /** Of the zones and the flights together. */
  reachM: number;
  relief: Relief;
  /** For each cell: 1 if its centre is within the radius and its ground is known there, 2 if that is unknown, or else 0. */
  coverage: Uint8Array;
}

export const ASSESSED = 1;
export const UNKNOWN = 2;

/** The bits that some assessed cell of a square does not have in `settled`. */
export function wantedIn(
  { coverage, grid }: ZoneGround,
  column: number,
  row: number,
  cells: number,
  settled?: Uint16Array | null,
): number {
  let wanted = 0;
  for (let y = row | 0; y < Math.min(grid.size, row + cells); y++) {
    for (let x = column | 0; x < Math.min(grid.size, column + cells); x++) {
      if (coverage[y * grid.size + x] !== ASSESSED) continue;
      if (!settled) return 0xffff;
      wanted |= ~settled[y * grid.size + x];
    }
  }
  return wanted;
}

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

/** A row is looked at in runs of this many cells, and cell by cell only where a run may hold unknown ground. */
const RUN_CELLS = 64;

function coverageOf(grid: LocalGrid, radiusM: number, relief: Relief): Uint8Array {
  const { size, cellM } = grid;
  const coverage = new Uint8Array(new SharedArrayBuffer(size * size));
  const [mesh, reader] = [meshOf(grid), new ReliefReader(relief)];
  for (let row = 0; row < size; row++) {
    const { from, to } = columnsWithin(grid, row, radiusM);
    coverage.fill(ASSESSED, row * size + from, row * size + to + 1);
    for (let first = from; first <= to; first += RUN_CELLS) {
      const end = Math.min(to + 1, first + RUN_CELLS);
      reader.read(
        ...mesh.position((first + end) / 2, row + 0.5),
        ((end - first) * cellM) / 2,
        cellM,
        EXACT_PIXELS.rough,
      );
      for (let column = first; column < end && Number.isNaN(reader.lowM); column++) {
        if (Number.isNaN(reader.heightM(...mesh.position(column + 0.5, row + 0.5))))
          coverage[row * size + column] = UNKNOWN;
      }
    }
  }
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
  const relief = reliefOf(spec.terrain, centre, reachM);
  return { grid, edgeGrid, radiusM, reachM, relief, coverage: coverageOf(grid, radiusM, relief) };
}
