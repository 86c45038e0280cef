import { BY_DEPTH, BY_RX_SLOPE, BY_TX_SLOPE } from '../../propagation/terms/measures.js';
import { highestOf } from '../lanes.js';

/**
 * Of a profile's points `from` to `to`, the number of one that ranks highest in single precision; -1 if none is known.
 * The point i stands `heights[i] - startM + i (riseM - i bendM)` above the line that it is measured from.
 */
export function highestPoint(
  heights: usize,
  last: i32,
  measure: i32,
  from: i32,
  to: i32,
  startM: f32,
  riseM: f32,
  bendM: f32,
): i32 {
  const start = f32x4.splat(startM);
  const rise = f32x4.splat(riseM);
  const bend = f32x4.splat(bendM);
  const lasts = f32x4.splat(f32(last));
  const tos = f32x4.splat(f32(to));
  const four = f32x4.splat(4);
  let steps = f32x4.add(f32x4.splat(f32(from)), f32x4(0, 1, 2, 3));
  let highest = f32x4.splat(-Infinity);
  let highestSteps = f32x4.splat(0);
  let at = heights + 4 * from;
  do {
    // Past `to`, every bit is set, which is a NaN.
    const groundM = v128.or(v128.load(at), f32x4.gt(steps, tos));
    let rank = f32x4.add(f32x4.sub(groundM, start), f32x4.mul(steps, f32x4.sub(rise, f32x4.mul(steps, bend))));
    if (measure === BY_TX_SLOPE) rank = f32x4.div(rank, steps);
    else if (measure === BY_RX_SLOPE) rank = f32x4.div(rank, f32x4.sub(lasts, steps));
    else if (measure === BY_DEPTH)
      rank = f32x4.div(f32x4.mul(rank, f32x4.abs(rank)), f32x4.mul(steps, f32x4.sub(lasts, steps)));
    highestSteps = i32x4.max_s(highestSteps, v128.and(steps, f32x4.gt(rank, highest)));
    highest = f32x4.pmax(highest, rank);
    steps = f32x4.add(steps, four);
    at += 16;
  } while (at <= heights + 4 * to);
  const winners = v128.and(highestSteps, f32x4.eq(highest, f32x4.splat(highestOf(highest))));
  const step = i32(highestOf(winners));
  return step > 0 ? step : -1;
}
