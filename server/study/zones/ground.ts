import { inputError } from '../../errors.js';
import type { LatLon } from '../../geo/geodesic.js';
import { type Cubic, type CurvePiece, cubicAt } from '../../geo/geodesic-curve.js';
import { fromLocal, gridAround, gridPoint, type LocalGrid, toLocal } from '../../geo/local-grid.js';
import { zoneAt } from '../../terrain/coast.js';
import { readHeights } from '../../terrain/profile-heights.js';
import { sharedFloats } from '../../terrain/raster.js';
import { wrapDeg } from '../../units.js';
import { STUDY_LIMITS } from '../scenario/limits.js';
import type { Scene } from '../scene.js';

/** Real terrain is swept in cells no larger than this, however coarse the zones, so that no hilltop is stepped over. */
const COARSEST_SWEEP_M = 100;
/** Cells around everything, so that a ray never reads past the edge. */
const BORDER_CELLS = 3;
/** A row of cells is a cubic in latitude and longitude to well under a metre for this far. */
const PIECE_M = 80_000;

/** The terrain, resampled once on the grid that rays are cast over. Plain data, for the threads. */
export interface SweepGround {
  /** Each cell of `zoneGrid` is `split` × `split` cells of `grid`, which has the same centre and also holds every aircraft. */
  grid: LocalGrid;
  zoneGrid: LocalGrid;
  split: number;
  radiusM: number;
  /** At the cells' centres; NaN where unknown. */
  heightsM: Float32Array;
  highestM: number;
  /** P.452's zone of each cell; null where all is inland. */
  zones: Uint8Array | null;
}

/** The cubic that takes these values at t = 0, 1/3, 2/3 and 1. */
function cubicThrough([a, b, c, d]: number[]): Cubic {
  return [
    a,
    (-11 * a + 18 * b - 9 * c + 2 * d) / 2,
    9 * a - 22.5 * b + 18 * c - 4.5 * d,
    4.5 * (d - a) + 13.5 * (b - c),
  ];
}

function rowPiece(grid: LocalGrid, row: number, from: number, to: number): CurvePiece {
  const places = [0, 1, 2, 3].map((third) =>
    fromLocal(grid.centre, gridPoint(grid, from + 0.5 + ((to - from) * third) / 3, row + 0.5)),
  );
  const lons = places.map(({ lon }) => places[0].lon + wrapDeg(lon - places[0].lon));
  return { from, to, lat: cubicThrough(places.map(({ lat }) => lat)), lon: cubicThrough(lons) };
}

/** The columns of a row whose centres are within a radius; `from` is past `to` if there are none. */
export function columnsWithin({ size, cellM }: LocalGrid, row: number, radiusM: number): { from: number; to: number } {
  const halfChord = Math.sqrt(Math.max(0, (radiusM / cellM) ** 2 - (row + 0.5 - size / 2) ** 2));
  return {
    from: Math.max(0, Math.ceil(size / 2 - 0.5 - halfChord)),
    to: Math.min(size - 1, Math.floor(size / 2 - 0.5 + halfChord)),
  };
}

/** How far out the sweep reads the ground: over the zones and under every aircraft, with a border. */
export function sweepReachM(centre: LatLon, radiusM: number, cellM: number, aircraft: readonly LatLon[]): number {
  const distancesM = aircraft
    .map((place) => toLocal(centre, place))
    .map(({ eastM, northM }) => Math.hypot(eastM, northM));
  return distancesM.reduce((most, distanceM) => Math.max(most, distanceM), radiusM + cellM) + BORDER_CELLS * cellM;
}

function planGround(
  scene: Scene,
  centre: LatLon,
  radiusM: number,
  cellM: number,
): Omit<SweepGround, 'heightsM' | 'highestM' | 'zones'> {
  const reachM = sweepReachM(centre, radiusM, cellM, scene.flights.positions);
  // The border is allowed on top of the limit, so that zones of exactly that many cells still run.
  const finestM = (2 * (reachM - (BORDER_CELLS + 2) * cellM)) / Math.sqrt(STUDY_LIMITS.cells);
  if (cellM < finestM) {
    const cure = `Raise it to ${Math.ceil(finestM)} or more`;
    throw inputError(
      'zones.cellM',
      `makes over ${STUDY_LIMITS.cells} cells, the limit, on a grid that holds the flights too. ${cure}`,
    );
  }
  const wanted = scene.setting.terrain.kind === 'flat' ? 1 : Math.ceil(cellM / COARSEST_SWEEP_M);
  const split = Math.max(1, Math.min(wanted, Math.floor(cellM / Math.max(1, finestM))));
  return {
    grid: gridAround(centre, reachM, cellM / split),
    zoneGrid: gridAround(centre, radiusM, cellM),
    split,
    radiusM,
  };
}

export function resampleGround(scene: Scene, centre: LatLon, radiusM: number, cellM: number): SweepGround {
  const { terrain, coast } = scene.setting;
  const plan = planGround(scene, centre, radiusM, cellM);
  const { grid } = plan;
  const { size } = grid;
  const heightsM = sharedFloats(size * size).fill(Number.NaN);
  const zones = coast && new Uint8Array(new SharedArrayBuffer(size * size));
  const rowM = new Float64Array(size);
  const pieceCells = Math.max(3, Math.floor(PIECE_M / grid.cellM));
  let highestM = -Infinity;
  for (let row = 0; row < size; row++) {
    const { from, to } = columnsWithin(grid, row, (size / 2) * grid.cellM);
    for (let start = from; start < to; start += pieceCells) {
      const piece = rowPiece(grid, row, start, Math.min(to, start + pieceCells));
      readHeights(terrain, piece, rowM);
      for (let column = start; column <= piece.to; column++) {
        heightsM[row * size + column] = rowM[column];
        if (rowM[column] > highestM) highestM = rowM[column];
        if (!coast || !zones) continue;
        const t = (column - start) / (piece.to - start);
        zones[row * size + column] = zoneAt(coast, cubicAt(piece.lat, t), cubicAt(piece.lon, t), rowM[column]);
      }
    }
  }
  return { ...plan, heightsM, highestM, zones };
}
