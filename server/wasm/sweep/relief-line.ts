import { fourOf, greater } from './numbers.js';
import { CLOSE_PIXELS, type Layer, type Relief, USUAL_PIXELS } from './relief.js';

/** A number that changes along a line: start + t (rate + t bend). */
class Parabola {
  start: f64 = Number.NaN;
  rate: f64 = Number.NaN;
  bend: f64 = Number.NaN;

  /** Through its values at 0, at a half, and at 1. */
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
}

/** The ground along a parabola in longitude and latitude, at shares from 0 to 1 of it. */
export class ReliefLine {
  private readonly lon: Parabola = new Parabola();
  private readonly lat: Parabola = new Parabola();
  private readonly column: Parabola = new Parabola();
  private readonly row: Parabola = new Parabola();

  constructor(readonly relief: Relief) {}

  /** Lays it through three places: at 0, at a half, and at 1. */
  lay(fromLon: f64, fromLat: f64, middleLon: f64, middleLat: f64, toLon: f64, toLat: f64): void {
    this.lon.lay(fromLon, middleLon, toLon);
    this.lat.lay(fromLat, middleLat, toLat);
  }

  /**
   * Writes the ground at `count` shares of the line, a multiple of four; NaN where it is unknown. It is close, and no
   * proof: it is in single precision, and takes the line as a parabola in the first raster's pixels too.
   */
  sample(shares: usize, heightsM: usize, count: i32): void {
    const layer = this.relief.first;
    const end: usize = 4 * count;
    let sumsM = fourOf(Number.NaN);
    if (layer) {
      this.layInPixels(layer);
      const pyramid = layer.pyramid;
      const column = this.column;
      const row = this.row;
      sumsM = fourOf(0);
      for (let at: usize = 0; at < end; at += 16) {
        const t = v128.load(shares + at);
        const ownM = pyramid.fourHeightsM(column.atFour(t), row.atFour(t));
        v128.store(heightsM + at, ownM);
        sumsM = f32x4.add(sumsM, ownM);
      }
      if (!layer.next && layer.meshPixels === 0) return;
    }
    if (!v128.any_true(f32x4.ne(sumsM, sumsM))) return;
    for (let at: usize = 0; at < end; at += 4) {
      if (layer && !Number.isNaN(load<f32>(heightsM + at))) continue;
      const t = load<f32>(shares + at);
      store<f32>(heightsM + at, f32(this.relief.heightM(this.lon.at(t), this.lat.at(t))));
    }
  }

  private layInPixels(layer: Layer): void {
    layer.locate(this.lon.start, this.lat.start);
    const fromColumn = layer.column;
    const fromRow = layer.row;
    layer.locate(this.lon.at(0.5), this.lat.at(0.5));
    const middleColumn = layer.column;
    const middleRow = layer.row;
    layer.locate(this.lon.at(1), this.lat.at(1));
    this.column.lay(fromColumn, middleColumn, layer.column);
    this.row.lay(fromRow, middleRow, layer.row);
  }

  /** Reads the box that reaches this far each way from the line, and leaves its lowest and highest ground in the relief. */
  read(t: f64, eastM: f64, northM: f64): void {
    this.relief.read(this.lon.at(t), this.lat.at(t), eastM, northM, USUAL_PIXELS);
  }

  /** A proof, though a rough one: no ground in that box is higher. */
  // @inline
  roughHighM(t: f64, eastM: f64, northM: f64): f64 {
    const layer = this.relief.first;
    if (layer) {
      layer.locate(this.lon.at(t), this.lat.at(t));
      const across = layer.across(eastM, northM);
      const down = layer.down(eastM, northM);
      const pyramid = layer.pyramid;
      if (pyramid.holds(layer.column, layer.row, across, down)) {
        const highM = pyramid.roughHighM(layer.column, layer.row, across, down);
        if (!Number.isNaN(highM)) return highM;
      }
    }
    this.read(t, eastM, northM);
    return this.relief.highM;
  }

  /** The same, but closer and dearer. It may be Infinity for a box that is too large to be read exactly. */
  closeHighM(t: f64, eastM: f64, northM: f64): f64 {
    const layer = this.relief.first;
    if (layer && 2 * greater(layer.columnsPerEastM * eastM, layer.rowsPerNorthM * northM) > CLOSE_PIXELS)
      return Infinity;
    this.relief.read(this.lon.at(t), this.lat.at(t), eastM, northM, CLOSE_PIXELS);
    return this.relief.highM;
  }
}
