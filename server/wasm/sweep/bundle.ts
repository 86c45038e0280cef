import { EARTH_RADIUS_KM } from '../../propagation/terms/conditions.js';
import { Bundle } from '../../propagation/terms/loss-floor.js';
import type { HorizonRanges } from './horizon-ranges.js';
import { clamped, DEG_PER_RAD, greater, lesser } from './numbers.js';
import type { Part } from './part.js';
import { type Plane, Square } from './plane.js';
import { ReliefLine } from './relief-line.js';

const PER_RADIUS_SQUARED: f64 = 1 / (EARTH_RADIUS_KM * EARTH_RADIUS_KM);

/** The angle of a slope in m/km. It errs low. */
export function mradOf(slope: f64): f64 {
  return Math.abs(slope) < 20 ? slope - clamped(slope, 0, 0.003) : 1000 * Math.atan(slope / 1000);
}

/**
 * All the paths from a square to a part of a flight, about their middle line:
 *
 *     square ┌───┐
 *            │ ● │·····························╲ the part of the flight
 *            └───┘                              ╲
 *
 * One bundle is aimed again and again.
 */
export class PathBundle extends Bundle {
  /** How far from the nose, to either side, the aircraft sees the mast; and how far any path can be turned from that. */
  offNoseDeg: f64 = 0;
  spreadDeg: f64 = 0;
  readonly line: ReliefLine;
  square: Square = new Square();
  part: Part = changetype<Part>(0);
  // The middle line: its length, and how much of each kilometre along it goes east and north, either way.
  lengthKm: f64 = 0;
  perKm: f64 = 0;
  east: f64 = 0;
  north: f64 = 0;
  /** How far the square reaches along the line and across it; how far the part does, on and across. */
  squareKm: f64 = 0;
  onKm: f64 = 0;
  acrossKm: f64 = 0;
  /** The tangent of the most that a path can be turned from the line. */
  turn: f64 = 0;
  /** How much longer than the line a path can be. */
  slant: f64 = 0;
  /** How far a geodesic can be from the line as it is read; NaN until it has been laid on the terrain. */
  strayKm: f64 = 0;
  /** What share of the way from the square's width to the part's the paths gain in a kilometre. */
  private widening: f64 = 0;

  constructor(
    readonly plane: Plane,
    /** The Earth's, in metres for each km². */
    readonly bulge: f64,
    /** Of a profile. */
    readonly stepKm: f64,
    private readonly shortestKm: f64,
    private readonly lowAglM: f64,
    readonly highAglM: f64,
  ) {
    super();
    this.line = new ReliefLine(plane.relief);
  }

  /** Sets all that needs no terrain but the square's own. */
  aim(square: Square, part: Part): void {
    const dx = part.eastKm - square.eastKm;
    const dy = part.northKm - square.northKm;
    const lengthKm = greater(Math.sqrt(dx * dx + dy * dy), 1e-9);
    const perKm = 1 / lengthKm;
    const east = lengthKm > 1e-9 ? dx * perKm : 1;
    const north = dy * perKm;
    const cornersKm = part.cornersKm;
    let backKm: f64 = 0;
    let onKm: f64 = 0;
    let acrossKm: f64 = 0;
    for (let i = 0; i < cornersKm.length; i += 2) {
      const alongKm = cornersKm[i] * east + cornersKm[i + 1] * north;
      backKm = greater(backKm, -alongKm);
      onKm = greater(onKm, alongKm);
      acrossKm = greater(acrossKm, Math.abs(cornersKm[i] * north - cornersKm[i + 1] * east));
    }
    const squareKm = square.halfKm * (Math.abs(east) + Math.abs(north));
    this.square = square;
    this.part = part;
    this.lengthKm = lengthKm;
    this.perKm = perKm;
    this.east = Math.abs(east);
    this.north = Math.abs(north);
    this.squareKm = squareKm;
    this.onKm = onKm;
    this.acrossKm = acrossKm;
    this.strayKm = Number.NaN;
    this.widening = 1 / (acrossKm > squareKm ? lengthKm - backKm + squareKm : lengthKm + onKm - squareKm);

    // The plane stretches lengths and turns bearings, by the square of how far from its centre they are.
    const outKm = Math.abs(part.eastKm) + Math.abs(part.northKm);
    const warp = outKm * (lengthKm + outKm) * PER_RADIUS_SQUARED;
    const nearestKm = (lengthKm - backKm - squareKm) * (1 - warp);
    const farthestKm = lengthKm + onKm + squareKm;
    const asideKm = acrossKm + squareKm;
    const leastKm = greater(this.shortestKm, nearestKm);
    const mostKm = greater(this.shortestKm, Math.sqrt(farthestKm * farthestKm + asideKm * asideKm));
    const turn = nearestKm > 0 ? asideKm / nearestKm + warp : Infinity;
    this.leastKm = leastKm;
    this.mostKm = mostKm;
    this.turn = turn;
    this.slant = Math.sqrt(1 + turn * turn);
    this.offNoseDeg = Math.acos(clamped(-east * part.noseEast - north * part.noseNorth, -1, 1)) * DEG_PER_RAD;
    this.spreadDeg = nearestKm > 0 ? lesser(90, turn * DEG_PER_RAD) + part.noseSpreadDeg : 180;

    const lowTxM = square.lowM + this.lowAglM;
    const highTxM = square.highM + this.highAglM;
    const riseKm = 0.001 * greater(0, greater(part.lowM - highTxM, lowTxM - part.highM));
    this.lowTxM = lowTxM;
    this.highTxM = highTxM;
    this.lowRxM = part.lowM;
    this.highRxM = part.highM;
    this.leastRayKm = Math.sqrt(leastKm * leastKm + riseKm * riseKm);
    this.txObstacle.aboveRayM = this.rxObstacle.aboveRayM = -Infinity;
    this.txMrad = mradOf(this.leastSlope(part.lowM - highTxM, leastKm, mostKm));
    this.rxMrad = mradOf(this.leastSlope(lowTxM - part.highM, leastKm, mostKm));
    this.heights = null;
    this.txNearKm = this.rxNearKm = lesser(this.stepKm * (2.0 / 3), leastKm * (1.0 / 3));
    this.txFarKm = mostKm;
  }

  /** Whether its paths are long and alike enough to have obstacles in common. */
  get isNarrow(): bool {
    return this.turn < 1 && this.leastKm > 3 * this.stepKm;
  }

  /** The lowest that a point this much higher, and between these distances, can be seen at, in m/km. */
  // @inline
  leastSlope(riseM: f64, leastKm: f64, mostKm: f64): f64 {
    return lesser(riseM / leastKm - this.bulge * leastKm, riseM / mostKm - this.bulge * mostKm);
  }

  /** The slope of the lowest direct ray, and of the highest from either end. */
  get lowestRaySlope(): f64 {
    return this.leastSlope(this.lowRxM - this.lowTxM, this.leastKm, this.mostKm);
  }

  highestRaySlope(isFromMast: bool): f64 {
    const riseM = isFromMast ? this.highRxM - this.lowTxM : this.highTxM - this.lowRxM;
    return riseM / (riseM > 0 ? this.leastKm : this.mostKm) - this.bulge * this.leastKm;
  }

  narrowTo(known: HorizonRanges): void {
    this.txNearKm = greater(this.txNearKm, known.txNearKm);
    this.txFarKm = lesser(this.txFarKm, known.txFarKm);
    this.rxNearKm = greater(this.rxNearKm, known.rxNearKm);
  }

  /** Lays the middle line on the terrain. */
  bend(): void {
    if (!Number.isNaN(this.strayKm)) return;
    const square = this.square;
    const part = this.part;
    const plane = this.plane;
    plane.locate((square.eastKm + part.eastKm) / 2, (square.northKm + part.northKm) / 2);
    this.line.lay(square.lon, square.lat, plane.lon, plane.lat, part.lon, part.lat);
    const cubicKm = this.lengthKm * plane.twist + Math.abs(part.eastKm) + Math.abs(part.northKm);
    this.strayKm = cubicKm * this.lengthKm * this.lengthKm * PER_RADIUS_SQUARED;
  }

  /** How far to either side of the middle line a path can be, between two distances along it. */
  // @inline
  halfWidthKm(fromKm: f64, toKm: f64): f64 {
    const squareKm = this.squareKm;
    const share = (this.acrossKm > squareKm ? toKm + squareKm : fromKm - squareKm) * this.widening;
    return squareKm + (this.acrossKm - squareKm) * lesser(1, greater(0, share));
  }
}
