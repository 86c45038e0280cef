export const DEG_PER_RAD: f64 = 180 / Math.PI;

// WebAssembly's own minimum and maximum branch, and the processor often guesses wrong. These do not.
// A NaN comes through only if it is the first of the two.

// @inline
export function lesser(one: f64, other: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(one), f64x2.splat(other)), 0);
}

// @inline
export function greater(one: f64, other: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(one), f64x2.splat(other)), 0);
}

// @inline
export function clamped(value: f64, low: f64, high: f64): f64 {
  return lesser(greater(value, low), high);
}

/** Added to a whole number, this leaves it in the lowest bits. That is quicker than a conversion, which checks its range. */
const WHOLE_BIAS: f64 = 6755399441055744;

/** Rounded down, for a number that is known to fit. */
// @inline
export function whole(value: f64): i32 {
  return i32(reinterpret<i64>(Math.floor(value) + WHOLE_BIAS));
}

/** Two pairs of numbers that are known to fit, rounded down, as four. */
// @inline
export function wholesOfPairs(first: v128, second: v128): v128 {
  const lowBits = f64x2.splat(WHOLE_BIAS);
  return i32x4.shuffle(f64x2.add(f64x2.floor(first), lowBits), f64x2.add(f64x2.floor(second), lowBits), 0, 2, 4, 6);
}

// @inline
export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}
