import { wrapDeg } from '../contract/units.js';
import type { Cubic, CurvePiece } from '../geo/geodesic-curve.js';
import type { Lattice, ProjectedRaster, Raster, Terrain } from './raster.js';

export function columnOf({ westDeg, lonStepDeg, columns }: Lattice, lon: number): number {
  const halfWidthDeg = ((columns - 1) * lonStepDeg) / 2;
  return (wrapDeg(lon - westDeg - halfWidthDeg) + halfWidthDeg) / lonStepDeg;
}

export function rowOf({ northDeg, latStepDeg }: Lattice, lat: number): number {
  return (northDeg - lat) / latStepDeg;
}

/** A piece of curve in a lattice's columns and rows. */
export function cubicsOn(lattice: Lattice, { lat, lon }: CurvePiece): { column: Cubic; row: Cubic } {
  const [across, down] = [1 / lattice.lonStepDeg, -1 / lattice.latStepDeg];
  return {
    column: [columnOf(lattice, lon[0]), lon[1] * across, lon[2] * across, lon[3] * across],
    row: [rowOf(lattice, lat[0]), lat[1] * down, lat[2] * down, lat[3] * down],
  };
}

/** A place within this many pixels of a line of pixel centres is on it, and does not depend on the next line. */
const ON_LINE_PIXELS = 1e-6;

function mix(a: number, b: number, share: number): number {
  return share < ON_LINE_PIXELS ? a : share > 1 - ON_LINE_PIXELS ? b : a + (b - a) * share;
}

/** Bilinear between nodes, each of which holds `stride` values; NaN outside them. */
function interpolate(
  values: Float32Array | Float64Array,
  { columns, rows }: { columns: number; rows: number },
  column: number,
  row: number,
  stride = 1,
  offset = 0,
): number {
  const inside = Math.min(column, row, columns - 1 - column, rows - 1 - row) >= -ON_LINE_PIXELS;
  if (!inside) return Number.NaN;
  const left = Math.trunc(column);
  const top = Math.trunc(row);
  const upper = (top * columns + left) * stride + offset;
  const lower = upper + columns * stride;
  const upperValue = mix(values[upper], values[upper + stride], column - left);
  return mix(upperValue, mix(values[lower], values[lower + stride], column - left), row - top);
}

/** Where a place falls in a projected raster; NaN outside its mesh. */
export function pixelOf(
  { mesh, meshPixels }: ProjectedRaster,
  lat: number,
  lon: number,
): { column: number; row: number } {
  const meshColumn = columnOf(mesh, lon);
  const meshRow = rowOf(mesh, lat);
  return {
    column: interpolate(meshPixels, mesh, meshColumn, meshRow, 2, 0),
    row: interpolate(meshPixels, mesh, meshColumn, meshRow, 2, 1),
  };
}

export function rasterHeightM(raster: Raster, lat: number, lon: number): number {
  if (raster.kind === 'geographic')
    return interpolate(raster.heightsM, raster, columnOf(raster, lon), rowOf(raster, lat));
  const { column, row } = pixelOf(raster, lat, lon);
  return interpolate(raster.heightsM, raster, column, row);
}

/** The ground's height above mean sea level, bilinear between pixel centres; NaN where it is unknown. */
export function groundHeightM(terrain: Terrain, lat: number, lon: number): number {
  if (terrain.kind === 'flat') return terrain.heightM;
  for (const raster of terrain.rasters) {
    const heightM = rasterHeightM(raster, lat, lon);
    if (!Number.isNaN(heightM)) return heightM;
  }
  return Number.NaN;
}
