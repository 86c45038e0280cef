import { type Cubic, type CurvePiece, cubicAt } from '../geo/geodesic-curve.js';
import type { Raster, Terrain } from './raster.js';
import { columnOf, groundHeightM, pixelOf, rowOf } from './surface.js';

/** Whether a cubic stays from 0 to below `limit`: it lies within the hull of its four Bézier points. */
function staysWithin(cubic: Cubic, limit: number): boolean {
  const second = cubic[0] + cubic[1] / 3;
  const third = second + (cubic[1] + cubic[2]) / 3;
  const end = cubicAt(cubic, 1);
  return Math.min(cubic[0], second, third, end) > 1e-6 && Math.max(cubic[0], second, third, end) < limit - 1e-6;
}

/**
 * The inner loop of every station's path: bilinear heights along cubics in pixels, stepped by forward differences.
 * False if the curve leaves the raster or meets unknown ground.
 */
function readCurve(raster: Raster, column: Cubic, row: Cubic, from: number, to: number, out: Float64Array): boolean {
  const { heightsM, columns } = raster;
  if (!staysWithin(column, columns - 1) || !staysWithin(row, raster.rows - 1)) return false;
  const t = 1 / (to - from);
  const x3 = 6 * column[3] * t * t * t;
  const y3 = 6 * row[3] * t * t * t;
  let x2 = 2 * column[2] * t * t + x3;
  let y2 = 2 * row[2] * t * t + y3;
  let x1 = t * (column[1] + t * (column[2] + t * column[3]));
  let y1 = t * (row[1] + t * (row[2] + t * row[3]));
  let x = column[0];
  let y = row[0];
  let sumM = 0;
  for (let i = from; i <= to; i++) {
    const left = x | 0;
    const top = y | 0;
    const upper = (Math.imul(top, columns) + left) | 0;
    const lower = (upper + columns) | 0;
    const across = x - left;
    const upperLeftM = heightsM[upper];
    const lowerLeftM = heightsM[lower];
    const upperM = upperLeftM + (heightsM[(upper + 1) | 0] - upperLeftM) * across;
    const lowerM = lowerLeftM + (heightsM[(lower + 1) | 0] - lowerLeftM) * across;
    const heightM = upperM + (lowerM - upperM) * (y - top);
    out[i] = heightM;
    sumM += heightM;
    x += x1;
    x1 += x2;
    x2 += x3;
    y += y1;
    y1 += y2;
    y2 += y3;
  }
  return !Number.isNaN(sumM);
}

/** In a projection a geodesic is so nearly straight that a chord this long is as good as the mesh. */
const CHORD_DEG = 0.01;

function readProjected(raster: Extract<Raster, { kind: 'projected' }>, piece: CurvePiece, out: Float64Array): boolean {
  const steps = piece.to - piece.from;
  const stride = Math.max(1, Math.floor((steps * CHORD_DEG) / (Math.hypot(piece.lat[1], piece.lon[1]) + CHORD_DEG)));
  let start = pixelOf(raster, piece.lat[0], piece.lon[0]);
  for (let from = 0; from < steps; from += stride) {
    const to = Math.min(steps, from + stride);
    const end = pixelOf(raster, cubicAt(piece.lat, to / steps), cubicAt(piece.lon, to / steps));
    const column: Cubic = [start.column, end.column - start.column, 0, 0];
    if (!readCurve(raster, column, [start.row, end.row - start.row, 0, 0], piece.from + from, piece.from + to, out))
      return false;
    start = end;
  }
  return true;
}

function readFromOne(raster: Raster, piece: CurvePiece, out: Float64Array): boolean {
  if (raster.kind === 'projected') return readProjected(raster, piece, out);
  const { lat, lon } = piece;
  const { lonStepDeg, latStepDeg } = raster;
  const column: Cubic = [columnOf(raster, lon[0]), lon[1] / lonStepDeg, lon[2] / lonStepDeg, lon[3] / lonStepDeg];
  const row: Cubic = [rowOf(raster, lat[0]), -lat[1] / latStepDeg, -lat[2] / latStepDeg, -lat[3] / latStepDeg];
  return readCurve(raster, column, row, piece.from, piece.to, out);
}

/** Writes the ground's height at each step of a piece of curve, with NaN where it is unknown. */
export function readHeights(terrain: Terrain, piece: CurvePiece, out: Float64Array): void {
  const { from, to, lat, lon } = piece;
  if (terrain.kind === 'flat') {
    out.fill(terrain.heightM, from, to + 1);
  } else if (terrain.rasters.length === 0 || !readFromOne(terrain.rasters[0], piece, out)) {
    for (let i = from; i <= to; i++) {
      const t = (i - from) / (to - from);
      out[i] = groundHeightM(terrain, cubicAt(lat, t), cubicAt(lon, t));
    }
  }
}
