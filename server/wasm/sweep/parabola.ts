import { fourOf } from '../lanes.js';
import { greater, lesser } from './numbers.js';

/** More than single precision can lose in stepping along one, for each unit of its size. */
const ROUNDING_SHARE = 1e-5;

/** A number that changes along a line: start + t (rate + t bend). */
export class Parabola {
  start: f64 = Number.NaN;
  rate: f64 = Number.NaN;
  bend: f64 = Number.NaN;

  /** Through its values at 0, at a half, and at 1. */
  // @inline
  lay(from: f64, middle: f64, to: f64): void {
    const bend = 2 * (from + to) - 4 * middle;
    this.start = from;
    this.rate = to - from - bend;
    this.bend = bend;
  }

  // @inline
  at(t: f64): f64 {
    return this.start + t * (this.rate + t * this.bend);
  }

  // @inline
  atFour(t: v128): v128 {
    return f32x4.add(fourOf(this.start), f32x4.mul(t, f32x4.add(fourOf(this.rate), f32x4.mul(t, fourOf(this.bend)))));
  }

  /** How much it gains over a step from each of four places. */
  // @inline
  gainsAtFour(t: v128, step: f64): v128 {
    return f32x4.add(fourOf(step * (this.rate + step * this.bend)), f32x4.mul(t, fourOf(2 * step * this.bend)));
  }

  /** Whether it stays from 0 to below `limit`, between two places. */
  // @inline
  staysWithin(from: f64, to: f64, limit: f64): bool {
    const first = this.at(from);
    const last = this.at(to);
    const slack = 0.25 * Math.abs(this.bend) * (to - from) * (to - from) + ROUNDING_SHARE * limit;
    return lesser(first, last) > slack && greater(first, last) < limit - slack;
  }
}
