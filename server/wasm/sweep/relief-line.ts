import { fourOf } from '../lanes.js';
import { pairOf } from './numbers.js';
import { Parabola } from './parabola.js';
import { CLOSE_PIXELS, type Layer, type Relief, USUAL_PIXELS } from './relief.js';

/** The ground along a parabola in longitude and latitude, at shares from 0 to 1 of it. */
export class ReliefLine {
  private readonly lon: Parabola = new Parabola();
  private readonly lat: Parabola = new Parabola();
  // The same on the first raster's lattice, as pairs of columns and rows.
  private nodeStart: v128 = f64x2.splat(0);
  private nodeRate: v128 = f64x2.splat(0);
  private nodeBend: v128 = f64x2.splat(0);
  /** The same line as a parabola in the pixels of one raster, which is close but no proof. */
  private layer: Layer | null = null;
  private readonly column: Parabola = new Parabola();
  private readonly row: Parabola = new Parabola();

  constructor(readonly relief: Relief) {}

  /** Lays it through three places: at 0, at a half, and at 1. */
  lay(fromLon: f64, fromLat: f64, middleLon: f64, middleLat: f64, toLon: f64, toLat: f64): void {
    this.lon.lay(fromLon, middleLon, toLon);
    this.lat.lay(fromLat, middleLat, toLat);
    this.layer = null;
    const first = this.relief.first;
    if (!first) return;
    const perDeg = pairOf(first.nodesPerLonDeg, -first.nodesPerLatDeg);
    this.nodeStart = f64x2.mul(pairOf(fromLon - first.westDeg, fromLat - first.northDeg), perDeg);
    this.nodeRate = f64x2.mul(pairOf(this.lon.rate, this.lat.rate), perDeg);
    this.nodeBend = f64x2.mul(pairOf(this.lon.bend, this.lat.bend), perDeg);
  }

  /** Writes the ground at `count` equal steps, a multiple of four; NaN where it is unknown. It is close, and no proof. */
  sample(from: f64, step: f64, count: i32, outM: usize): void {
    const first = this.relief.first;
    if (!first) for (let i = 0; i < count; i += 4) v128.store(outM + 4 * i, fourOf(this.relief.flatM));
    for (let layer = first; layer; layer = (layer as Layer).next) {
      if (layer !== this.layer) this.layInPixels(layer);
      if (Number.isNaN(this.column.bend)) this.sampleSingly(from, step, count, outM);
      else if (layer.pyramid.sample(this.column, this.row, from, step, count, outM, layer === first)) continue;
      return;
    }
  }

  /** For a line that leaves a projected raster's mesh. */
  private sampleSingly(from: f64, step: f64, count: i32, outM: usize): void {
    for (let i = 0; i < count; i++) {
      const t = from + i * step;
      store<f32>(outM + 4 * i, f32(this.relief.heightM(this.lon.at(t), this.lat.at(t))));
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
    this.layer = layer;
  }

  /** Reads the box that reaches this far each way from the line, and leaves its lowest and highest ground in the relief. */
  read(t: f64, eastM: f64, northM: f64): void {
    this.relief.read(this.lon.at(t), this.lat.at(t), eastM, northM, USUAL_PIXELS);
  }

  /** A proof, though a rough one: no ground in that box is higher. `halfM` is the pair of its reaches, east and north. */
  // @inline
  roughHighM(t: f64, halfM: v128): f64 {
    const layer = this.relief.first;
    if (layer) {
      const middle = layer.meshPixels === 0 ? this.nodeAt(t) : this.projectedAt(layer, t);
      const highM = layer.pyramid.roughHighM(middle, layer.pixelsIn(halfM));
      if (highM < Infinity) return highM;
    }
    this.read(t, f64x2.extract_lane(halfM, 0), f64x2.extract_lane(halfM, 1));
    return this.relief.highM;
  }

  // @inline
  private nodeAt(t: f64): v128 {
    const both = f64x2.splat(t);
    return f64x2.add(this.nodeStart, f64x2.mul(both, f64x2.add(this.nodeRate, f64x2.mul(both, this.nodeBend))));
  }

  private projectedAt(layer: Layer, t: f64): v128 {
    layer.locate(this.lon.at(t), this.lat.at(t));
    return pairOf(layer.column, layer.row);
  }

  /** The same, but closer and dearer. It may be Infinity for a box that is too large to be read exactly. */
  closeHighM(t: f64, halfM: v128): f64 {
    const layer = this.relief.first;
    if (layer && v128.any_true(f64x2.gt(layer.pixelsIn(halfM), f64x2.splat(CLOSE_PIXELS / 2)))) return Infinity;
    this.relief.read(
      this.lon.at(t),
      this.lat.at(t),
      f64x2.extract_lane(halfM, 0),
      f64x2.extract_lane(halfM, 1),
      CLOSE_PIXELS,
    );
    return this.relief.highM;
  }
}
