import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import { MEAN_RADIUS_M } from '../geo/earth.js';
import type { LatLon } from '../geo/geodesic.js';
import { fromLocal, toLocal } from '../geo/local-grid.js';
import { type Raster, sharedFloats, type Terrain } from './raster.js';
import { columnOf, pixelOf, rowOf } from './surface.js';

/**
 * The lowest and the highest ground in blocks of pixels. Block i of a level of side s holds the nodes from i s to
 * (i + 1) s, so neighbours share their edges. A low is NaN if any node is unknown; a high is -Infinity if all are.
 */
interface Blocks {
  columns: number;
  lowsM: Float32Array;
  highsM: Float32Array;
}

export interface Pyramid {
  raster: Raster;
  /** Whether it has unknown ground that a later raster may know. */
  hasGaps: boolean;
  /** With sides of 2, 4, 8 and more pixels. */
  levels: Blocks[];
  /** The most columns and rows that a metre east, and a metre north, on the local plane can move a place by. */
  columnsPerM: [east: number, north: number];
  rowsPerM: [east: number, north: number];
}

/** A terrain, ready to say how low and how high its ground is in any box. Plain data, for the threads. */
export interface Relief {
  terrain: Terrain;
  centre: LatLon;
  pyramids: Pyramid[];
}

/** By how closely a box is to be read: up to this many pixels across, it is read exactly. */
export const EXACT_PIXELS = { rough: 0, usual: 3, close: 6 };
const SCALE_SLACK = 1.01;

/** `span` is how many of the finer values a block takes in each way: three nodes, or two blocks. */
function coarser({ columns, lowsM, highsM }: Blocks, span: number): Blocks {
  const rows = lowsM.length / columns;
  const [across, down] = [columns, rows].map((count) => Math.max(1, Math.ceil((count + 2 - span) / 2)));
  const blocks = { columns: across, lowsM: sharedFloats(across * down), highsM: sharedFloats(across * down) };
  for (let row = 0; row < down; row++) {
    const lastRow = Math.min(2 * row + span, rows);
    for (let column = 0; column < across; column++) {
      const width = Math.min(span, columns - 2 * column);
      let lowM = Infinity;
      let highM = -Infinity;
      let sumM = 0;
      for (let at = 2 * row * columns + 2 * column; at < lastRow * columns; at += columns) {
        for (let i = at; i < at + width; i++) {
          sumM += lowsM[i];
          if (lowsM[i] < lowM) lowM = lowsM[i];
          if (highsM[i] > highM) highM = highsM[i];
        }
      }
      blocks.lowsM[row * across + column] = Number.isNaN(sumM) ? sumM : lowM;
      blocks.highsM[row * across + column] = highM;
    }
  }
  return blocks;
}

function pixelAt(raster: Raster, { lat, lon }: LatLon): { column: number; row: number } {
  return raster.kind === 'projected'
    ? pixelOf(raster, lat, lon)
    : { column: columnOf(raster, lon), row: rowOf(raster, lat) };
}

function pyramidOf(raster: Raster, isLast: boolean, centre: LatLon, reachM: number): Pyramid {
  const levels = [coarser({ columns: raster.columns, lowsM: raster.heightsM, highsM: raster.heightsM }, 3)];
  while (levels[levels.length - 1].lowsM.length > 1) levels.push(coarser(levels[levels.length - 1], 2));
  const { westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows } =
    raster.kind === 'projected' ? raster.mesh : raster;
  const own = [0.25, 0.5, 0.75].map((share) =>
    toLocal(centre, {
      lat: northDeg - share * (rows - 1) * latStepDeg,
      lon: westDeg + share * (columns - 1) * lonStepDeg,
    }),
  );
  const rim = [-1, 0, 1].flatMap((east) =>
    [-1, 0, 1].map((north) => ({ eastM: east * reachM, northM: north * reachM })),
  );
  const scales = [
    ...own.filter(({ eastM, northM }) => raster.kind === 'projected' || Math.hypot(eastM, northM) < reachM),
    ...rim,
  ].map(({ eastM, northM }) => {
    const [here, ...moved] = [
      [0, 0],
      [1, 0],
      [0, 1],
    ].map(([east, north]) => pixelAt(raster, fromLocal(centre, { eastM: eastM + east, northM: northM + north })));
    return (['column', 'row'] as const).flatMap((axis) =>
      moved.map((pixel) => Math.abs(pixel[axis] - here[axis]) || 0),
    );
  });
  const most = (i: number): number => SCALE_SLACK * Math.max(...scales.map((scale) => scale[i]));
  const hasGaps = !isLast && Number.isNaN(levels[levels.length - 1].lowsM[0]);
  return { raster, hasGaps, levels, columnsPerM: [most(0), most(1)], rowsPerM: [most(2), most(3)] };
}

/** For boxes on the plane about `centre`, and within `reachM` of it. */
export function reliefOf(terrain: Terrain, centre: LatLon, reachM: number): Relief {
  const rasters = terrain.kind === 'rasters' ? terrain.rasters : [];
  return {
    terrain,
    centre,
    pyramids: rasters.map((raster, i) => pyramidOf(raster, i === rasters.length - 1, centre, reachM)),
  };
}

/** Reads a relief. It leaves its answers in fields, since the zones ask millions of times. */
export class ReliefReader {
  /** A proof: no ground in the last box is lower; NaN if any of it may be unknown. */
  lowM = Number.NaN;
  /** A proof: none of it is higher; -Infinity if all is unknown. */
  highM = Number.NaN;
  private column = Number.NaN;
  private row = Number.NaN;
  private readonly flatM: number;
  private readonly pyramids: Pyramid[];
  /** For each geographic raster: its west edge in the turn of longitude that the centre is in. */
  private readonly westsDeg: number[];

  constructor({ terrain, centre, pyramids }: Relief) {
    this.flatM = terrain.kind === 'flat' ? terrain.heightM : Number.NaN;
    this.pyramids = pyramids;
    this.westsDeg = pyramids.map(({ raster }) =>
      raster.kind === 'geographic' ? centre.lon - columnOf(raster, centre.lon) * raster.lonStepDeg : 0,
    );
  }

  /** The ground at a place; NaN where it is unknown, or on a raster's very edge. */
  heightM(lon: number, lat: number): number {
    for (let i = 0; i < this.pyramids.length; i++) {
      const { heightsM, columns, rows } = this.locate(i, lon, lat);
      const { column, row } = this;
      if (!(column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1)) continue;
      const at = (row | 0) * columns + (column | 0);
      const across = column - (column | 0);
      const upperM = heightsM[at] + (heightsM[at + 1] - heightsM[at]) * across;
      const lowerM = heightsM[at + columns] + (heightsM[at + columns + 1] - heightsM[at + columns]) * across;
      const heightM = upperM + (lowerM - upperM) * (row - (row | 0));
      if (!Number.isNaN(heightM)) return heightM;
    }
    return this.flatM;
  }

  /** Sets `lowM` and `highM` for the box that reaches this far east and west, and north and south, of a place. */
  read(lon: number, lat: number, eastM: number, northM: number, exactPixels = EXACT_PIXELS.usual): void {
    let highM = -Infinity;
    this.lowM = this.highM = this.flatM;
    if (!Number.isNaN(this.flatM)) return;
    // The first raster that knows a place wins, so a later one counts only where those before it have gaps.
    for (let i = 0; i < this.pyramids.length; i++) {
      const pyramid = this.pyramids[i];
      this.locate(i, lon, lat);
      const across = pyramid.columnsPerM[0] * eastM + pyramid.columnsPerM[1] * northM;
      const down = pyramid.rowsPerM[0] * eastM + pyramid.rowsPerM[1] * northM;
      if (Number.isNaN(this.column)) this.readOffMesh(pyramid, lon, lat, Math.hypot(eastM, northM));
      else if (2 * Math.max(across, down) > exactPixels || !this.readExactly(pyramid.raster, across, down))
        this.readBlocks(pyramid, across, down, exactPixels || 1);
      const isWhole = !Number.isNaN(this.lowM);
      if (highM > -Infinity) this.lowM = Number.NaN;
      highM = Math.max(highM, this.highM);
      if (isWhole) break;
    }
    this.highM = highM;
  }

  private locate(index: number, lon: number, lat: number): Raster {
    const { raster } = this.pyramids[index];
    if (raster.kind === 'geographic') {
      this.column = (lon - this.westsDeg[index]) / raster.lonStepDeg;
      this.row = (raster.northDeg - lat) / raster.latStepDeg;
    } else {
      ({ column: this.column, row: this.row } = pixelOf(raster, lat, lon));
    }
    return raster;
  }

  /** A box whose middle is outside a projected raster's mesh holds at most the raster's highest, if it reaches the mesh. */
  private readOffMesh({ raster, levels }: Pyramid, lon: number, lat: number, radiusM: number): void {
    const mesh = raster.kind === 'projected' ? raster.mesh : raster;
    const [column, row] = [columnOf(mesh, wrapDeg(lon)), rowOf(mesh, lat)];
    const gapDeg = Math.max(
      Math.max(-column, column - mesh.columns) * mesh.lonStepDeg * Math.cos(lat * RAD_PER_DEG),
      Math.max(-row, row - mesh.rows) * mesh.latStepDeg,
    );
    this.lowM = Number.NaN;
    this.highM = gapDeg * RAD_PER_DEG * MEAN_RADIUS_M > 1.1 * radiusM ? -Infinity : levels[levels.length - 1].highsM[0];
  }

  /** Bilinear ground has its extremes where the box's edges and the lines of nodes meet. False if it cannot be read so. */
  private readExactly({ heightsM, columns, rows }: Raster, across: number, down: number): boolean {
    const west = this.column - across;
    const east = this.column + across;
    const north = this.row - down;
    const south = this.row + down;
    if (!(west >= 0 && north >= 0 && east < columns - 1 && south < rows - 1)) return false;
    let lowM = Infinity;
    let highM = -Infinity;
    for (let y = north; ; y = Math.min(south, (y | 0) + 1)) {
      const rowAt = (y | 0) * columns;
      const below = y - (y | 0);
      for (let x = west; ; x = Math.min(east, (x | 0) + 1)) {
        const at = rowAt + (x | 0);
        const westM = heightsM[at] + (heightsM[at + columns] - heightsM[at]) * below;
        const eastM = heightsM[at + 1] + (heightsM[at + columns + 1] - heightsM[at + 1]) * below;
        const heightM = westM + (eastM - westM) * (x - (x | 0));
        if (Number.isNaN(heightM)) return false;
        if (heightM < lowM) lowM = heightM;
        if (heightM > highM) highM = heightM;
        if (x === east) break;
      }
      if (y === south) break;
    }
    this.lowM = lowM;
    this.highM = highM;
    return true;
  }

  /** From the level at which the box is at most `blocksAcross` blocks wide. */
  private readBlocks({ raster, levels }: Pyramid, across: number, down: number, blocksAcross: number): void {
    const { column, row } = this;
    const [lastColumn, lastRow] = [raster.columns - 1, raster.rows - 1];
    const isInside = column >= across && row >= down && column + across <= lastColumn && row + down <= lastRow;
    const shift = Math.min(levels.length, Math.max(1, 32 - Math.clz32((2 * Math.max(across, down)) / blocksAcross)));
    const { columns, lowsM, highsM } = levels[shift - 1];
    const west = Math.max(0, column - across) >> shift;
    const east = Math.floor(Math.min(lastColumn - 1, column + across)) >> shift;
    const south = Math.floor(Math.min(lastRow - 1, row + down)) >> shift;
    const isApart = column - across > lastColumn || row - down > lastRow;
    let lowM = isInside ? Infinity : Number.NaN;
    let highM = -Infinity;
    for (let y = Math.max(0, row - down) >> shift; y <= south && !isApart; y++) {
      for (let at = y * columns + west; at <= y * columns + east; at++) {
        lowM = Math.min(lowM, lowsM[at]);
        if (highsM[at] > highM) highM = highsM[at];
      }
    }
    this.lowM = lowM;
    this.highM = highM;
  }
}
