import { placeNode } from './host.js';
import { clamped, whole } from './numbers.js';
import { betweenPairs, type Relief, USUAL_PIXELS } from './relief.js';

/** A square of ground on the zones' plane, with a mast anywhere on it. */
export class Square {
  eastKm: f64 = 0;
  northKm: f64 = 0;
  lon: f64 = 0;
  lat: f64 = 0;
  halfKm: f64 = 0;
  /** Of its ground. */
  lowM: f64 = 0;
  highM: f64 = 0;

  get sideM(): f64 {
    return 2000 * this.halfKm;
  }

  get fromCentreM(): f64 {
    return 1000 * Math.sqrt(this.eastKm * this.eastKm + this.northKm * this.northKm);
  }

  /** Becomes the very middle of another, at this height. */
  middleOf(other: Square, groundM: f64): Square {
    this.eastKm = other.eastKm;
    this.northKm = other.northKm;
    this.lon = other.lon;
    this.lat = other.lat;
    this.halfKm = 0;
    this.lowM = this.highM = groundM;
    return this;
  }
}

/** The plane about the airport that the zones are worked out on, and its grid of `size` cells across. */
export class Plane {
  /** Of the last place. */
  lon: f64 = Number.NaN;
  lat: f64 = Number.NaN;
  /** Each node's longitude and latitude; NaN until they have been asked for. */
  private readonly nodesDeg: usize;

  constructor(
    readonly relief: Relief,
    readonly size: i32,
    readonly cellM: f64,
    /** The mesh of longitudes and latitudes: how far its north-west node is each way from the centre, and its error. */
    private readonly meshHalfKm: f64,
    private readonly nodesPerKm: f64,
    private readonly nodesAcross: i32,
    readonly meshErrorM: f64,
    /** How far a parabola in longitude and latitude can stray from a straight line on it, in its length cubed over the Earth's radius squared. */
    readonly twist: f64,
  ) {
    const bytes = 16 * nodesAcross * nodesAcross;
    const nodesDeg = heap.alloc(bytes);
    memory.fill(nodesDeg, 0xff, bytes);
    this.nodesDeg = nodesDeg;
  }

  /** Sets `lon` and `lat`. */
  locate(eastKm: f64, northKm: f64): void {
    const across = this.nodesAcross;
    const x = (this.meshHalfKm + eastKm) * this.nodesPerKm;
    const y = (this.meshHalfKm - northKm) * this.nodesPerKm;
    const left = whole(clamped(x, 0, across - 2));
    const top = whole(clamped(y, 0, across - 2));
    const upper = this.nodesDeg + 16 * usize(top * across + left);
    let place = betweenPairs(upper, across, x - left, y - top);
    if (Number.isNaN(f64x2.extract_lane(place, 0))) {
      for (let i = 0; i < 4; i++) placeNode(upper + 16 * ((i >> 1) * across + (i & 1)), left + (i & 1), top + (i >> 1));
      place = betweenPairs(upper, across, x - left, y - top);
    }
    this.lon = f64x2.extract_lane(place, 0);
    this.lat = f64x2.extract_lane(place, 1);
  }

  /** Makes a square that of `cells` across whose north-west corner is at a column and a row, grown by `marginM`. */
  lay(square: Square, column: f64, row: f64, cells: f64, marginM: f64): void {
    const halfM = (cells * this.cellM) / 2 + marginM;
    square.eastKm = ((column + (cells - this.size) / 2) * this.cellM) / 1000;
    square.northKm = (((this.size - cells) / 2 - row) * this.cellM) / 1000;
    square.halfKm = halfM / 1000;
    this.locate(square.eastKm, square.northKm);
    square.lon = this.lon;
    square.lat = this.lat;
    this.relief.read(this.lon, this.lat, halfM + this.meshErrorM, halfM + this.meshErrorM, USUAL_PIXELS);
    square.lowM = this.relief.lowM;
    square.highM = this.relief.highM;
  }
}
