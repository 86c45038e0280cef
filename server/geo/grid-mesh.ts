import { type InputError, inputError } from '../contract/errors.js';
import { DEG_PER_RAD, RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import { MEAN_RADIUS_M } from './earth.js';
import { fromLocal, gridPoint, type LocalGrid } from './local-grid.js';

const HIGHEST_LATITUDE_DEG = 89.5;

export function tooNearPole(): InputError {
  const cure = 'Use a smaller radius, or leave zones out and assess the stations alone';
  return inputError('zones.radiusKm', `takes the grid too near the pole to draw in longitude and latitude. ${cure}`);
}

/** How sharply a straight line on the grid can bend when it is drawn in longitude and latitude. */
function greatestCurvaturePerM({ centre, cellM, size }: LocalGrid): number {
  const latitudeDeg = Math.abs(centre.lat) + ((size * cellM * Math.SQRT1_2) / MEAN_RADIUS_M) * DEG_PER_RAD;
  if (latitudeDeg > HIGHEST_LATITUDE_DEG) throw tooNearPole();
  return (Math.tan(latitudeDeg * RAD_PER_DEG) + 0.2) / MEAN_RADIUS_M;
}

/** Longitude and latitude anywhere on a local grid, bilinear between exact nodes that are computed as they are needed. */
export class GridMesh {
  /** Nodes lie on every multiple of this, in columns and in rows. */
  readonly stepCells: number;
  private readonly grid: LocalGrid;
  /** Nodes across. */
  readonly side: number;
  private readonly nodesDeg: Float64Array;

  /** No place comes out more than `toleranceM` from where it is. */
  constructor(grid: LocalGrid, toleranceM: number) {
    this.grid = grid;
    this.stepCells = Math.sqrt((4 * toleranceM) / greatestCurvaturePerM(grid)) / grid.cellM;
    this.side = Math.floor(grid.size / this.stepCells) + 2;
    this.nodesDeg = new Float64Array(2 * this.side ** 2).fill(Number.NaN);
  }

  /** [lon, lat]. The longitude stays within 180° of the centre's, so it can pass ±180. */
  position(column: number, row: number): [number, number] {
    const x = column / this.stepCells;
    const y = row / this.stepCells;
    const left = Math.min(Math.max(Math.floor(x), 0), this.side - 2);
    const top = Math.min(Math.max(Math.floor(y), 0), this.side - 2);
    const a = this.node(left, top);
    const b = this.node(left + 1, top);
    const c = this.node(left, top + 1);
    const d = this.node(left + 1, top + 1);
    const east = x - left;
    const south = y - top;
    const at = this.nodesDeg;
    const upperLon = at[a] + (at[b] - at[a]) * east;
    const upperLat = at[a + 1] + (at[b + 1] - at[a + 1]) * east;
    return [
      upperLon + (at[c] + (at[d] - at[c]) * east - upperLon) * south,
      upperLat + (at[c + 1] + (at[d + 1] - at[c + 1]) * east - upperLat) * south,
    ];
  }

  /** [lon, lat] of one node. */
  nodePosition(x: number, y: number): [number, number] {
    const index = this.node(x, y);
    return [this.nodesDeg[index], this.nodesDeg[index + 1]];
  }

  private node(x: number, y: number): number {
    const index = 2 * (y * this.side + x);
    if (Number.isNaN(this.nodesDeg[index])) {
      const { centre } = this.grid;
      const { lat, lon } = fromLocal(centre, gridPoint(this.grid, x * this.stepCells, y * this.stepCells));
      this.nodesDeg[index] = centre.lon + wrapDeg(lon - centre.lon);
      this.nodesDeg[index + 1] = lat;
    }
    return index;
  }
}

/** How far outside its cells an outline runs: enough to outweigh the mesh's error and the rounding of coordinates. */
export function outlineMarginM({ cellM }: LocalGrid): number {
  return Math.max(0.25, cellM / 100);
}

const meshes = new WeakMap<LocalGrid, GridMesh>();

/** The mesh that all outlines on this grid share. It is true to a quarter of their margin. */
export function meshOf(grid: LocalGrid): GridMesh {
  const mesh = meshes.get(grid) ?? new GridMesh(grid, outlineMarginM(grid) / 4);
  meshes.set(grid, mesh);
  return mesh;
}
