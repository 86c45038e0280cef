import { fourOf, greater } from './numbers.js';
import { Parabola } from './parabola.js';
import { CLOSE_PIXELS, type Layer, type Relief, USUAL_PIXELS } from './relief.js';

/** The ground along a parabola in longitude and latitude, at shares from 0 to 1 of it. */
export class ReliefLine {
  private readonly lon: Parabola = new Parabola();
  private readonly lat: Parabola = new Parabola();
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
