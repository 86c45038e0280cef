/** The loops read and write whole vectors, and so pass a profile's last point. */
const SPARE_POINTS = 4;

let room: usize = 0;
let roomPoints: i32 = 0;

/** The address of this thread's room for so many heights. Rooms that it has outgrown stay as they are. */
export function roomFor(points: i32): usize {
  if (points > roomPoints) {
    roomPoints = points;
    room = heap.alloc(4 * (points + SPARE_POINTS) + 16) + 16;
  }
  return room;
}

/** Sums the heights 0 to `last`, and each height times its number. The two doubles are left just before the heights. */
export function sumHeights(heights: usize, last: i32): void {
  v128.store(heights + 4 * (last + 1), f32x4.splat(0));
  const count = (last >> 2) + 1;
  let low = f64x2.splat(0);
  let high = f64x2.splat(0);
  // Adding up the running sums, from the far end, counts each vector once for every vector before it.
  let lowWeighted = f64x2.splat(0);
  let highWeighted = f64x2.splat(0);
  for (let at = heights + 16 * (count - 1); at >= heights; at -= 16) {
    lowWeighted = f64x2.add(lowWeighted, low);
    highWeighted = f64x2.add(highWeighted, high);
    low = f64x2.add(low, f64x2.promote_low_f32x4(v128.load64_zero(at)));
    high = f64x2.add(high, f64x2.promote_low_f32x4(v128.load64_zero(at, 8)));
  }
  const byLane = f64x2.add(f64x2.mul(low, f64x2(0, 1)), f64x2.mul(high, f64x2(2, 3)));
  store<f64>(heights - 16, totalOf(f64x2.add(low, high)));
  store<f64>(heights - 8, 4 * totalOf(f64x2.add(lowWeighted, highWeighted)) + totalOf(byLane));
}

function totalOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
