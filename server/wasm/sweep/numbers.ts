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

/** Added to a whole number, these leave it in the lowest bits. That is quicker than a conversion, which checks its range. */
const LOW_BITS_64: f64 = 6755399441055744;
const LOW_BITS_32: f64 = 12582912;

/** Rounded down, for a number that is known to fit. */
// @inline
export function whole(value: f64): i32 {
  return i32(reinterpret<i64>(Math.floor(value) + LOW_BITS_64));
}

/** For four whole numbers under four million. */
// @inline
export function wholesOf(four: v128): v128 {
  return i32x4.sub(f32x4.add(four, fourOf(LOW_BITS_32)), fourOf(LOW_BITS_32));
}

/** Two pairs of numbers that are known to fit, rounded down, as four. */
// @inline
export function wholesOfPairs(first: v128, second: v128): v128 {
  const lowBits = f64x2.splat(LOW_BITS_64);
  return i32x4.shuffle(f64x2.add(f64x2.floor(first), lowBits), f64x2.add(f64x2.floor(second), lowBits), 0, 2, 4, 6);
}

// @inline
export function pairOf(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

export function fourOf(value: f64): v128 {
  return f32x4.splat(f32(value));
}

/** Of four numbers, none of which is NaN. */
// @inline
export function highestOf(four: v128): f32 {
  const two = f32x4.pmax(four, f32x4.shuffle(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(two, f32x4.shuffle(two, two, 1, 0, 3, 2)), 0);
}

// @inline
export function lowestOf(four: v128): f32 {
  const two = f32x4.pmin(four, f32x4.shuffle(four, four, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(two, f32x4.shuffle(two, two, 1, 0, 3, 2)), 0);
}

// @inline
export function mixed(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** All bits are set in the lanes from 0 to `last`. */
export function lanesUpTo(last: i32): v128 {
  return i32x4.ge_s(i32x4.splat(last), i32x4(0, 1, 2, 3));
}
