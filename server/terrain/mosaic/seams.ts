import { wrapDeg } from '../../units.js';
import type { Raster } from '../raster.js';
import { type Placement, pixelAt, pointAt } from '../sheet.js';
import { rasterHeightM } from '../surface.js';
import type { Layer } from './layers.js';

// A raster is known only between its pixels' centres, so two that meet edge to edge leave a strip of nothing between
// them, and a fine model on a coarse one ends in a step. Each raster is therefore given a rim, one node wide, of its
// neighbours' heights. Where it has no neighbour it gets no rim: no ground is made up.

/** A raster, and the place of its nodes in its layer's system. */
export interface Placed {
  layer: Layer;
  raster: Raster;
  placement: Placement;
}

/** The nearest known node of the four around a place, for places just beyond a raster's last centres. */
function nearestHeightM({ layer, raster, placement }: Placed, lon: number, lat: number): number {
  const [middleDeg] = pointAt(placement, raster.columns / 2, raster.rows / 2);
  const [x, y] = pixelAt(placement, layer.crs?.fromLonLat([lon, lat]) ?? [middleDeg + wrapDeg(lon - middleDeg), lat]);
  let [heightM, nearest] = [Number.NaN, Infinity];
  for (let row = Math.max(0, Math.floor(y)); row <= Math.ceil(y) && row < raster.rows; row++) {
    for (let column = Math.max(0, Math.floor(x)); column <= Math.ceil(x) && column < raster.columns; column++) {
      const [nodeM, away] = [raster.heightsM[row * raster.columns + column], Math.hypot(column - x, row - y)];
      if (!Number.isNaN(nodeM) && away < nearest) [heightM, nearest] = [nodeM, away];
    }
  }
  return heightM;
}

function borrowedHeightM(others: Placed[], lon: number, lat: number): number {
  for (const { raster } of others) {
    const heightM = rasterHeightM(raster, lat, lon);
    if (!Number.isNaN(heightM)) return heightM;
  }
  for (const other of others) {
    const heightM = nearestHeightM(other, lon, lat);
    if (!Number.isNaN(heightM)) return heightM;
  }
  return Number.NaN;
}

function knownNeighbourM({ heightsM, columns, rows }: Raster, column: number, row: number): number {
  for (let y = Math.max(0, row - 1); y <= row + 1 && y < rows; y++) {
    for (let x = Math.max(0, column - 1); x <= column + 1 && x < columns; x++) {
      if (!Number.isNaN(heightsM[y * columns + x])) return heightsM[y * columns + x];
    }
  }
  return Number.NaN;
}

interface RimNode {
  at: number;
  heightM: number;
  /** How far the raster's own ground beside it stands above it. */
  stepM: number;
}

function rimOf({ layer, raster, placement }: Placed, others: Placed[]): RimNode[] {
  const rim: RimNode[] = [];
  for (let row = 0, at = 0; row < raster.rows; row++) {
    for (let column = 0; column < raster.columns; column++, at++) {
      if (!Number.isNaN(raster.heightsM[at])) continue;
      const ownM = knownNeighbourM(raster, column, row);
      if (Number.isNaN(ownM)) continue;
      const point = pointAt(placement, column, row);
      const [lon, lat] = layer.crs?.toLonLat(point) ?? point;
      const heightM = borrowedHeightM(others, lon, lat);
      if (!Number.isNaN(heightM)) rim.push({ at, heightM, stepM: ownM - heightM });
    }
  }
  return rim;
}

/** Gives each raster its rim, and returns the median step from each down to its neighbours, in metres. */
export function closeSeams(all: Placed[]): number[] {
  if (all.length < 2) return all.map(() => 0);
  const rims = all.map((placed) =>
    rimOf(
      placed,
      all.filter((other) => other !== placed),
    ),
  );
  return rims.map((rim, i) => {
    for (const { at, heightM } of rim) all[i].raster.heightsM[at] = heightM;
    return Float64Array.from(rim, ({ stepM }) => stepM).sort()[rim.length >> 1] ?? 0;
  });
}
