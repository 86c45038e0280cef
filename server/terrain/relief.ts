import type { LatLon } from '../geo/geodesic.js';
import { fromLocal, toLocal } from '../geo/local-grid.js';
import { addressesOfMore } from './memory.js';
import type { Raster, Terrain } from './raster.js';
import { columnOf, pixelOf, rowOf } from './surface.js';

/** The lowest and the highest ground in blocks of pixels, as addresses in the terrain's memory. */
export interface Level {
  columns: number;
  rows: number;
  lowsM: number;
  highsM: number;
}

export interface Pyramid {
  raster: Raster;
  /** Whether it has unknown ground that a later raster may know. */
  hasGaps: boolean;
  /** With sides of 2, 4, 8 and more pixels. */
  levels: Level[];
  /** The most columns and rows that a metre east, and a metre north, on the local plane can move a place by. */
  columnsPerM: [east: number, north: number];
  rowsPerM: [east: number, north: number];
}

/** Fills one grid of a level from that of the level before; see wasm/sweep/blocks.ts. */
export type Coarsen = (
  finer: number,
  columns: number,
  rows: number,
  span: number,
  coarser: number,
  across: number,
  down: number,
  isLow: boolean,
) => void;

const SCALE_SLACK = 1.01;

/** The terrain's memory frees nothing, so each raster's levels are made only once. */
const knownLevels = new WeakMap<Raster, Level[]>();

function levelsOf({ heightsM, memory, columns, rows }: Raster, coarsen: Coarsen): Level[] {
  const levels: Level[] = [];
  let finer = { columns, rows, lowsM: heightsM.byteOffset, highsM: heightsM.byteOffset };
  for (let span = 3; span === 3 || finer.columns * finer.rows > 1; span = 2) {
    const [across, down] = [finer.columns, finer.rows].map((count) => Math.max(1, Math.ceil((count + 2 - span) / 2)));
    const [lowsM, highsM] = addressesOfMore(memory, [across * down, across * down]);
    coarsen(finer.lowsM, finer.columns, finer.rows, span, lowsM, across, down, true);
    coarsen(finer.highsM, finer.columns, finer.rows, span, highsM, across, down, false);
    finer = { columns: across, rows: down, lowsM, highsM };
    levels.push(finer);
  }
  return levels;
}

function pixelAt(raster: Raster, { lat, lon }: LatLon): { column: number; row: number } {
  return raster.kind === 'projected'
    ? pixelOf(raster, lat, lon)
    : { column: columnOf(raster, lon), row: rowOf(raster, lat) };
}

function scalesOf(raster: Raster, centre: LatLon, reachM: number): Pick<Pyramid, 'columnsPerM' | 'rowsPerM'> {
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
  return { columnsPerM: [most(0), most(1)], rowsPerM: [most(2), most(3)] };
}

/** A terrain, ready to say how low and how high its ground is in any box on the plane about `centre`, within `reachM` of it. */
export function pyramidsOf(terrain: Terrain, centre: LatLon, reachM: number, coarsen: Coarsen): Pyramid[] {
  const rasters = terrain.kind === 'rasters' ? terrain.rasters : [];
  return rasters.map((raster, i) => {
    const levels = knownLevels.get(raster) ?? levelsOf(raster, coarsen);
    knownLevels.set(raster, levels);
    const [lowestM] = new Float32Array(raster.memory.buffer, levels[levels.length - 1].lowsM, 1);
    return {
      raster,
      hasGaps: i < rasters.length - 1 && Number.isNaN(lowestM),
      levels,
      ...scalesOf(raster, centre, reachM),
    };
  });
}
