import { HorizonRanges } from './horizon-ranges.js';
import { halfOf, limitDb, topOf } from './host.js';
import { DEG_PER_RAD } from './numbers.js';

/** A segment of flight on the zones' plane; see `FlightPart`. Its halves are made when they are first asked for. */
export class Part {
  /** The next of the parts that were not cut from any. */
  next: Part | null = null;
  /** The part that it was cut from in the first place. */
  whole: Part = changetype<Part>(0);
  /** How far from it the last paths to it met their highest obstacles, as the mast and as the aircraft saw them. */
  txBackKm: f64 = Infinity;
  rxBackKm: f64 = Infinity;
  /** The tile for which those were found. */
  tile: i32 = -1;
  /** The square from which they were last sought all the way. */
  searchedEastKm: f64 = 0;
  searchedNorthKm: f64 = 0;
  searchedHalfKm: f64 = Infinity;
  /** Where the nose points. */
  readonly noseEast: f64;
  readonly noseNorth: f64;
  /** Of its bundle, while its halves are looked at. */
  readonly horizons: HorizonRanges = new HorizonRanges();
  readonly limitsDb: StaticArray<f64>;
  private higher: usize = 0;
  private lower: usize = 0;
  private highest: usize = 0;

  constructor(
    readonly id: i32,
    /** The number of its whole. */
    readonly root: i32,
    readonly eastKm: f64,
    readonly northKm: f64,
    readonly lon: f64,
    readonly lat: f64,
    readonly cornersKm: StaticArray<f64>,
    readonly lowM: f64,
    readonly highM: f64,
    readonly groundM: f64,
    noseDeg: f64,
    readonly noseSpreadDeg: f64,
    readonly sizeM: f64,
    targets: i32,
  ) {
    const limitsDb = new StaticArray<f64>(targets);
    for (let target = 0; target < targets; target++) limitsDb[target] = limitDb(target, id);
    this.limitsDb = limitsDb;
    this.noseEast = Math.sin(noseDeg / DEG_PER_RAD);
    this.noseNorth = Math.cos(noseDeg / DEG_PER_RAD);
  }

  get higherHalf(): Part {
    if (this.higher === 0) this.higher = this.adopted(halfOf(this.id, 0));
    return changetype<Part>(this.higher);
  }

  get lowerHalf(): Part {
    if (this.lower === 0) this.lower = this.adopted(halfOf(this.id, 1));
    return changetype<Part>(this.lower);
  }

  /** Its highest corner alone. */
  get top(): Part {
    if (this.highest === 0) this.highest = this.adopted(topOf(this.id));
    return changetype<Part>(this.highest);
  }

  private adopted(part: usize): usize {
    changetype<Part>(part).whole = this.whole;
    return part;
  }
}
