import { EARTH_RADIUS_KM } from '../../propagation/terms/conditions.js';
import { DEG_PER_RAD, pairOf, whole } from './numbers.js';
import type { Pyramid } from './pyramid.js';

/** By how closely a box is to be read: up to this many pixels across, it is read exactly. */
export const USUAL_PIXELS: f64 = 3;
export const CLOSE_PIXELS: f64 = 6;

/** A raster on the Earth. Its lattice is that of its own pixels, or else of the mesh that stands in for its projection. */
export class Layer {
  /** Where the last place was; NaN outside the mesh. */
  column: f64 = Number.NaN;
  row: f64 = Number.NaN;
  next: Layer | null = null;

  constructor(
    readonly pyramid: Pyramid,
    /** In the turn of longitude that the zones' centre is in. */
    readonly westDeg: f64,
    readonly northDeg: f64,
    readonly nodesPerLonDeg: f64,
    readonly nodesPerLatDeg: f64,
    readonly meshColumns: i32,
    readonly meshRows: i32,
    /** The address of each node's column and row; 0 if there is no mesh. */
    readonly meshPixels: usize,
    /** The most columns and rows, as a pair, that a metre east and a metre north on the zones' plane can move a place by. */
    private readonly pixelsPerEastM: v128,
    private readonly pixelsPerNorthM: v128,
  ) {}

  // @inline
  locate(lon: f64, lat: f64): void {
    this.column = (lon - this.westDeg) * this.nodesPerLonDeg;
    this.row = (this.northDeg - lat) * this.nodesPerLatDeg;
    if (this.meshPixels !== 0) this.project(this.column, this.row);
  }

  private project(x: f64, y: f64): void {
    this.column = this.row = Number.NaN;
    if (!(x >= 0 && y >= 0 && x < this.meshColumns - 1 && y < this.meshRows - 1)) return;
    const pixel = betweenPairs(
      this.meshPixels + 16 * usize(whole(y) * this.meshColumns + whole(x)),
      this.meshColumns,
      x - Math.floor(x),
      y - Math.floor(y),
    );
    this.column = f64x2.extract_lane(pixel, 0);
    this.row = f64x2.extract_lane(pixel, 1);
  }

  /** The columns and rows that hold a pair of reaches, east and north. */
  // @inline
  pixelsIn(halfM: v128): v128 {
    const byEast = f64x2.mul(this.pixelsPerEastM, f64x2.shuffle(halfM, halfM, 0, 0));
    return f64x2.add(byEast, f64x2.mul(this.pixelsPerNorthM, f64x2.shuffle(halfM, halfM, 1, 1)));
  }

  /** Whether a circle whose middle is outside the mesh may reach it. */
  isWithin(lon: f64, lat: f64, radiusM: f64): bool {
    const x = (lon - this.westDeg) * this.nodesPerLonDeg;
    const y = (this.northDeg - lat) * this.nodesPerLatDeg;
    const gapDeg = Math.max(
      (Math.max(-x, x - this.meshColumns) / this.nodesPerLonDeg) * Math.cos(lat / DEG_PER_RAD),
      Math.max(-y, y - this.meshRows) / this.nodesPerLatDeg,
    );
    return !((gapDeg / DEG_PER_RAD) * 1000 * EARTH_RADIUS_KM > 1.1 * radiusM);
  }
}

/** Bilinear in a grid of pairs of numbers, at these shares of the way east and south from the pair at an address. */
// @inline
export function betweenPairs(upper: usize, columns: i32, east: f64, south: f64): v128 {
  const lower = upper + 16 * columns;
  const upperPair = mixedPair(v128.load(upper), v128.load(upper, 16), east);
  return mixedPair(upperPair, mixedPair(v128.load(lower), v128.load(lower, 16), east), south);
}

function mixedPair(from: v128, to: v128, share: f64): v128 {
  return f64x2.add(from, f64x2.mul(f64x2.sub(to, from), f64x2.splat(share)));
}

/** A terrain, ready to say how low and how high its ground is in any box. It leaves its answers in fields. */
export class Relief {
  /** A proof: no ground in the last box is lower; NaN if any of it may be unknown. */
  lowM: f64 = Number.NaN;
  /** A proof: none of it is higher; -Infinity if all is unknown. */
  highM: f64 = Number.NaN;
  first: Layer | null = null;

  /** `flatM` is NaN, unless the ground is level everywhere. */
  constructor(readonly flatM: f64) {}

  get isLevel(): bool {
    return !Number.isNaN(this.flatM);
  }

  /** The ground at a place; NaN where it is unknown, or on a raster's very edge. */
  heightM(lon: f64, lat: f64): f64 {
    for (let layer = this.first; layer; layer = (layer as Layer).next) {
      layer.locate(lon, lat);
      const heightM = layer.pyramid.heightM(layer.column, layer.row);
      if (!Number.isNaN(heightM)) return heightM;
    }
    return this.flatM;
  }

  /** Sets `lowM` and `highM` for the box that reaches this far east and west, and north and south, of a place. */
  read(lon: f64, lat: f64, eastM: f64, northM: f64, exactPixels: f64): void {
    let lowM = this.flatM;
    let highM = this.isLevel ? lowM : -Infinity;
    // The first raster that knows a place wins, so a later one counts only where those before it have gaps.
    for (let layer = this.first; layer; layer = (layer as Layer).next) {
      const pyramid = layer.pyramid;
      layer.locate(lon, lat);
      if (Number.isNaN(layer.column)) {
        if (layer.isWithin(lon, lat, Math.hypot(eastM, northM))) highM = Math.max(highM, pyramid.highestM);
        continue;
      }
      const half = layer.pixelsIn(pairOf(eastM, northM));
      pyramid.read(layer.column, layer.row, f64x2.extract_lane(half, 0), f64x2.extract_lane(half, 1), exactPixels);
      if (highM === -Infinity) lowM = pyramid.lowM;
      if (pyramid.highM > highM) highM = pyramid.highM;
      if (!Number.isNaN(pyramid.lowM)) break;
    }
    this.lowM = lowM;
    this.highM = highM;
  }
}
