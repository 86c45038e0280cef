import { fourHeightsM } from '../lanes.js';

/** Places are in single precision, but from an origin that is at most this many steps away. */
const RUN_STEPS = 128;
/** Rounding moves a place by less than this share of its way from the origin, and of one pixel. */
const ROUNDING = 1e-5;

/** Whether c0 + c1 t + c2 t² + c3 t³ stays well inside 0 to `limit`, for t from 0 to `end`. */
function staysWithin(c0: f64, c1: f64, c2: f64, c3: f64, end: f64, limit: f64): bool {
  const slack = (abs(c2) + abs(c3) * end) * end * end + ROUNDING * (abs(c1) * end + 1);
  return c0 + min(0, c1 * end) > slack && c0 + max(0, c1 * end) < limit - slack;
}

/**
 * Writes the points `from` to `to` of a profile: bilinear heights of a raster, along cubics in its columns (x) and rows
 * (y) whose parameter runs from 0 to 1. NaN where the raster has no height, or where its edge is near.
 */
export function readCurve(
  heights: usize,
  from: i32,
  to: i32,
  raster: usize,
  columns: i32,
  rows: i32,
  x0: f64,
  x1: f64,
  x2: f64,
  x3: f64,
  y0: f64,
  y1: f64,
  y2: f64,
  y3: f64,
): void {
  const step = 1 / f64(to - from);
  for (let first = from; first <= to; first += RUN_STEPS) {
    // The same cubics, in steps from the run's first point.
    const t = f64(first - from) * step;
    const u0 = x0 + t * (x1 + t * (x2 + t * x3));
    const u1 = (x1 + t * (2 * x2 + 3 * t * x3)) * step;
    const u2 = (x2 + 3 * t * x3) * step * step;
    const u3 = x3 * step * step * step;
    const v0 = y0 + t * (y1 + t * (y2 + t * y3));
    const v1 = (y1 + t * (2 * y2 + 3 * t * y3)) * step;
    const v2 = (y2 + 3 * t * y3) * step * step;
    const v3 = y3 * step * step * step;
    const count = min(RUN_STEPS, to - first + 1);
    const out = heights + 4 * first;
    const end = f64((count - 1) | 3);
    if (staysWithin(u0, u1, u2, u3, end, columns - 1) && staysWithin(v0, v1, v2, v3, end, rows - 1)) {
      const origin = raster + 4 * (i32(v0) * columns + i32(u0));
      const across = f32x4(f32(u0 - floor(u0)), f32(u1), f32(u2), f32(u3));
      const down = f32x4(f32(v0 - floor(v0)), f32(v1), f32(v2), f32(v3));
      readRun(out, count, origin, 4 * columns, across, down);
    } else {
      for (let i = 0; i < count; i++) store<f32>(out + 4 * i, f32.NaN);
    }
  }
}

/** For each of the first four steps, the sum of a cubic's coefficients, each times its weight for that step. */
function weighted(cubic: v128, weights1: v128, weights2: v128, weights3: v128): v128 {
  const first = f32x4.mul(f32x4.shuffle(cubic, cubic, 1, 1, 1, 1), weights1);
  const second = f32x4.mul(f32x4.shuffle(cubic, cubic, 2, 2, 2, 2), weights2);
  return f32x4.add(first, f32x4.add(second, f32x4.mul(f32x4.shuffle(cubic, cubic, 3, 3, 3, 3), weights3)));
}

/** A cubic at the steps 0 to 3, and then its three forward differences there, over four steps. */
function valuesOf(cubic: v128): v128 {
  const rest = weighted(cubic, f32x4(0, 1, 2, 3), f32x4(0, 1, 4, 9), f32x4(0, 1, 8, 27));
  return f32x4.add(f32x4.shuffle(cubic, cubic, 0, 0, 0, 0), rest);
}

function firstDifferences(cubic: v128): v128 {
  return weighted(cubic, f32x4.splat(4), f32x4(16, 24, 32, 40), f32x4(64, 124, 208, 316));
}

function secondDifferences(cubic: v128): v128 {
  return weighted(cubic, f32x4.splat(0), f32x4.splat(32), f32x4(384, 480, 576, 672));
}

function thirdDifferences(cubic: v128): v128 {
  return f32x4.splat(384 * f32x4.extract_lane(cubic, 3));
}

/** `across` and `down` each hold a cubic's four coefficients, in pixels from the one at the address `origin`. */
function readRun(out: usize, count: i32, origin: usize, rowBytes: i32, across: v128, down: v128): void {
  let x = valuesOf(across);
  let x1 = firstDifferences(across);
  let x2 = secondDifferences(across);
  const x3 = thirdDifferences(across);
  let y = valuesOf(down);
  let y1 = firstDifferences(down);
  let y2 = secondDifferences(down);
  const y3 = thirdDifferences(down);
  let at = out;
  do {
    v128.store(at, fourHeightsM(origin, rowBytes, x, y));
    x = f32x4.add(x, x1);
    x1 = f32x4.add(x1, x2);
    x2 = f32x4.add(x2, x3);
    y = f32x4.add(y, y1);
    y1 = f32x4.add(y1, y2);
    y2 = f32x4.add(y2, y3);
    at += 16;
  } while (at < out + 4 * count);
}
