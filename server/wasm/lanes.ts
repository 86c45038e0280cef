// Four numbers at a time, in single precision, for both modules.
// V8 makes a loop's constant vectors anew on every turn if its test is at the top, so the busiest loops test at the bottom.

/** Added to a whole number under four million, this leaves it in the lowest bits. That is quicker than a conversion. */
const WHOLE_BIAS: f32 = 12582912;
const WHOLE_BIAS_BITS = 0x4b400000;

// @inline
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
  return -highestOf(f32x4.neg(four));
}

// @inline
export function mixed(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** All bits are set in the lanes from 0 to `last`. */
// @inline
export function lanesUpTo(last: i32): v128 {
  return i32x4.ge_s(i32x4.splat(last), i32x4(0, 1, 2, 3));
}

/**
 * The bilinear heights of a raster at four places, in columns (x) and rows (y) from the node at the address `origin`.
 * The caller must have proved that all four lie within the raster.
 */
// @inline
export function fourHeightsM(origin: usize, rowBytes: i32, x: v128, y: v128): v128 {
  const bias = f32x4.splat(WHOLE_BIAS);
  const left = f32x4.floor(x);
  const top = f32x4.floor(y);
  const offsets = i32x4.add(
    i32x4.mul(f32x4.add(top, bias), i32x4.splat(rowBytes)),
    i32x4.shl(f32x4.add(left, bias), 2),
  );
  const nodes = i32x4.add(i32x4.splat(i32(origin) - WHOLE_BIAS_BITS * (rowBytes + 4)), offsets);
  const a = i32x4.extract_lane(nodes, 0);
  const b = i32x4.extract_lane(nodes, 1);
  const c = i32x4.extract_lane(nodes, 2);
  const d = i32x4.extract_lane(nodes, 3);
  // Each load takes a node and its neighbour to the right.
  const upperAB = v128.load64_lane(b, v128.load64_zero(a), 1);
  const upperCD = v128.load64_lane(d, v128.load64_zero(c), 1);
  const lowerAB = v128.load64_lane(b + rowBytes, v128.load64_zero(a + rowBytes), 1);
  const lowerCD = v128.load64_lane(d + rowBytes, v128.load64_zero(c + rowBytes), 1);
  const southward = f32x4.sub(y, top);
  const ab = mixed(upperAB, lowerAB, f32x4.shuffle(southward, southward, 0, 0, 1, 1));
  const cd = mixed(upperCD, lowerCD, f32x4.shuffle(southward, southward, 2, 2, 3, 3));
  return mixed(f32x4.shuffle(ab, cd, 0, 2, 4, 6), f32x4.shuffle(ab, cd, 1, 3, 5, 7), f32x4.sub(x, left));
}
