import { DEG_PER_RAD } from '../../contract/units.js';
import { MIN_LENGTH_M } from '../../coupling/path.js';
import { GROUND_CLEARANCE_M } from '../../flight/segments.js';
import { type Bundle, type BundleClimate, type EffectiveHeights, Obstacle } from '../../propagation/loss-floor.js';
import type { PropagationModel } from '../../propagation/model.js';
import { EARTH_RADIUS_KM } from '../../propagation/terms/conditions.js';
import { bulgeMPerKm2 } from '../../propagation/terms/knife-edge.js';
import type { ReliefLine } from '../../terrain/relief-line.js';
import { type FlightPart, MESH_ERROR_M, type ZonePlane } from './flight-parts.js';

/** A square of ground on the zones' plane, with a mast anywhere on it. */
export interface Square {
  eastKm: number;
  northKm: number;
  lon: number;
  lat: number;
  halfKm: number;
  /** Of its ground. */
  lowM: number;
  highM: number;
}

/** An obstacle, with what the bundle itself needs to know of it. */
class Found extends Obstacle {
  step = 0;
  groundM = Number.NaN;
  /** Higher is better: its slope above the ray, or else how near it comes to the ray for its distances. */
  rank = -Infinity;

  copy(other: Found, rank: number): void {
    this.aboveRayM = other.aboveRayM;
    this.leastTxKm = other.leastTxKm;
    this.mostTxKm = other.mostTxKm;
    this.leastRxKm = other.leastRxKm;
    this.mostRxKm = other.mostRxKm;
    this.step = other.step;
    this.groundM = other.groundM;
    this.rank = rank;
  }
}

/** Runs of up to this many boxes are read one by one. */
const RUN_BOXES = 8;
const OBSTRUCTION_SPANS = 8;
const MIN_LENGTH_KM = MIN_LENGTH_M / 1000;

function mradOf(slope: number): number {
  return Math.abs(slope) < 20 ? slope - (slope > 0 ? 0.003 : 0) : 1000 * Math.atan(slope / 1000);
}

/**
 * All the paths from a square to a part of a flight. Each path's profile has a point in a box about each step of the middle
 * line, so the lowest ground in that box is an obstacle that they all have:
 *
 *     square ┌───┐    ┌─┐         ┌┐
 *            │ ● │····│ │·········││··········╲ the part of the flight
 *            └───┘    └─┘ boxes   └┘           ╲
 *
 * The mast is taken at the square's highest ground, and the aircraft at the part's highest. Any such obstacles bound the
 * loss, so the search for the highest ones decides only how close the bound is. One bundle is aimed again and again.
 */
export class PathBundle implements Bundle {
  leastKm = Number.NaN;
  mostKm = Number.NaN;
  leastRayKm = Number.NaN;
  lowTxM = Number.NaN;
  highTxM = Number.NaN;
  lowRxM = Number.NaN;
  highRxM = Number.NaN;
  readonly leastAglM: number;
  readonly txObstacle = new Found();
  readonly rxObstacle = new Found();
  txMrad = Number.NaN;
  rxMrad = Number.NaN;
  txNearKm = Number.NaN;
  txFarKm = Number.NaN;
  rxNearKm = Number.NaN;
  climate: BundleClimate | null = null;
  heights: EffectiveHeights | null = null;
  /** Toward the mast from the aircraft, clockwise from the nose; and how far any path can be turned from that. */
  offNoseDeg = Number.NaN;
  spreadDeg = Number.NaN;

  private readonly tried = new Found();
  private readonly runM = new Float64Array(RUN_BOXES);
  private readonly line: ReliefLine;
  private readonly bulge: number;
  /** Under the ray by this rank, an obstacle costs nothing. */
  private readonly clearRank: number;
  private square!: Square;
  private part!: FlightPart;
  // The middle line: its length, and how much of each kilometre along it goes east and north, either way.
  private lengthKm = Number.NaN;
  private east = Number.NaN;
  private north = Number.NaN;
  /** How far the square reaches along the line and across it; how far the part does, back, on and across. */
  private squareKm = Number.NaN;
  private backKm = Number.NaN;
  private onKm = Number.NaN;
  private acrossKm = Number.NaN;
  /** The tangent of the most that a path can be turned from the line. */
  private turn = Number.NaN;
  /** How much longer than the line a path can be. */
  private slant = Number.NaN;
  /** How far a geodesic can be from the line as it is read; NaN until it has been laid on the terrain. */
  private strayKm = Number.NaN;
  /** The farthest along the line that the aircraft's horizon can be. */
  private lastKm = Number.NaN;

  constructor(
    private readonly plane: ZonePlane,
    { earthRadiusKm, wavelengthM }: PropagationModel,
    private readonly stepKm: number,
    private readonly lowAglM: number,
    readonly highAglM: number,
    /** Where a horizon can be is found to this share of its distance. */
    private readonly horizonShare: number,
  ) {
    this.line = plane.line;
    this.bulge = bulgeMPerKm2(earthRadiusKm);
    this.clearRank = -500 * wavelengthM;
    this.leastAglM = Math.min(lowAglM, GROUND_CLEARANCE_M);
  }

  /** Sets all that needs no terrain but the square's own. */
  aim(square: Square, part: FlightPart): void {
    const dx = part.eastKm - square.eastKm;
    const dy = part.northKm - square.northKm;
    const lengthKm = Math.sqrt(dx * dx + dy * dy) || 1e-9;
    const east = dx / lengthKm;
    const north = dy / lengthKm;
    let backKm = 0;
    let onKm = 0;
    let acrossKm = 0;
    for (let i = 0; i < part.cornersKm.length; i += 2) {
      const alongKm = part.cornersKm[i] * east + part.cornersKm[i + 1] * north;
      backKm = Math.max(backKm, -alongKm);
      onKm = Math.max(onKm, alongKm);
      acrossKm = Math.max(acrossKm, Math.abs(part.cornersKm[i] * north - part.cornersKm[i + 1] * east));
    }
    this.square = square;
    this.part = part;
    this.lengthKm = lengthKm;
    this.east = Math.abs(east);
    this.north = Math.abs(north);
    this.squareKm = square.halfKm * (this.east + this.north);
    this.backKm = backKm;
    this.onKm = onKm;
    this.acrossKm = acrossKm;
    this.strayKm = Number.NaN;

    // The plane stretches lengths and turns bearings, by the square of how far from its centre they are.
    const warp =
      ((Math.abs(part.eastKm) + Math.abs(part.northKm)) * (lengthKm + Math.abs(part.eastKm) + Math.abs(part.northKm))) /
      (EARTH_RADIUS_KM * EARTH_RADIUS_KM);
    const nearestKm = (lengthKm - backKm - this.squareKm) * (1 - warp);
    const asideKm = acrossKm + this.squareKm;
    this.leastKm = Math.max(MIN_LENGTH_KM, nearestKm);
    this.mostKm = Math.max(MIN_LENGTH_KM, Math.sqrt((lengthKm + onKm + this.squareKm) ** 2 + asideKm * asideKm));
    this.turn = nearestKm > 0 ? asideKm / nearestKm + warp : Infinity;
    this.slant = Math.sqrt(1 + this.turn * this.turn);
    this.offNoseDeg = Math.atan2(-dx, -dy) * DEG_PER_RAD - part.noseDeg;
    this.spreadDeg = nearestKm > 0 ? Math.min(90, this.turn * DEG_PER_RAD) + part.noseSpreadDeg : 180;

    this.lowTxM = square.lowM + this.lowAglM;
    this.highTxM = square.highM + this.highAglM;
    this.lowRxM = part.lowM;
    this.highRxM = part.highM;
    const riseKm = Math.max(0, this.lowRxM - this.highTxM, this.lowTxM - this.highRxM) / 1000;
    this.leastRayKm = Math.sqrt(this.leastKm * this.leastKm + riseKm * riseKm);
    this.txObstacle.aboveRayM = this.txObstacle.rank = this.rxObstacle.aboveRayM = this.rxObstacle.rank = -Infinity;
    this.txMrad = mradOf(this.leastSlope(this.lowRxM - this.highTxM, this.leastKm, this.mostKm));
    this.rxMrad = mradOf(this.leastSlope(this.lowTxM - this.highRxM, this.leastKm, this.mostKm));
    this.heights = null;
    this.forgetHorizons();
  }

  /** Whether its paths are long and alike enough to have obstacles in common. */
  get isNarrow(): boolean {
    return this.turn < 1 && this.leastKm > 3 * this.stepKm;
  }

  /** The lowest that a point this much higher, and between these distances, can be seen at, in m/km. */
  private leastSlope(riseM: number, leastKm: number, mostKm: number): number {
    return Math.min(riseM / leastKm - this.bulge * leastKm, riseM / mostKm - this.bulge * mostKm);
  }

  private forgetHorizons(): void {
    this.txNearKm = this.rxNearKm = Math.min(this.stepKm * (2 / 3), this.leastKm / 3);
    this.txFarKm = this.mostKm;
  }

  private bend(): void {
    if (!Number.isNaN(this.strayKm)) return;
    const { square, part, lengthKm } = this;
    this.line.lay(
      square,
      this.plane.lonLat((square.eastKm + part.eastKm) / 2, (square.northKm + part.northKm) / 2),
      part,
    );
    const cubicKm = lengthKm * this.plane.twist + Math.abs(part.eastKm) + Math.abs(part.northKm);
    this.strayKm = (cubicKm * lengthKm * lengthKm) / (EARTH_RADIUS_KM * EARTH_RADIUS_KM);
  }

  /** Reads the box about the middle line at a distance. */
  private readBox(km: number, eastKm: number, northKm: number): void {
    const t = km / this.lengthKm;
    const slackM = 1000 * t * (1 - t) * this.strayKm + MESH_ERROR_M;
    this.line.read(t, 1000 * eastKm + slackM, 1000 * northKm + slackM);
  }

  /** How far to either side of the middle line a path can be, between two distances along it. */
  private halfWidthKm(fromKm: number, toKm: number): number {
    const { squareKm, acrossKm, lengthKm } = this;
    const share =
      acrossKm > squareKm
        ? (toKm + squareKm) / (lengthKm - this.backKm + squareKm)
        : (fromKm - squareKm) / (lengthKm + this.onKm - squareKm);
    return squareKm + (acrossKm - squareKm) * Math.min(1, Math.max(0, share));
  }

  /** Takes the obstacle at a step from the mast, if it is the highest yet as either end sees it. */
  private tryStep(step: number): void {
    const { tried, stepKm, squareKm, leastKm, mostKm, east, north } = this;
    const km = step * stepKm;
    const driftKm = (km * stepKm) / leastKm / 2;
    if (squareKm + driftKm < stepKm / 2 || km < 3 * squareKm + stepKm) {
      // A profile's point of this number is about as far from its mast, wherever in the square that stands.
      tried.leastTxKm = km - 2 * driftKm;
      tried.mostTxKm = km;
      tried.leastRxKm = leastKm - km;
      tried.mostRxKm = mostKm - tried.leastTxKm;
      const asideKm = km * this.turn;
      const alongKm = driftKm + (asideKm * this.turn) / 2;
      const { halfKm } = this.square;
      if (tried.leastRxKm <= 0) return;
      this.readBox(km - driftKm, halfKm + alongKm * east + asideKm * north, halfKm + alongKm * north + asideKm * east);
    } else {
      // A profile has a point in any stretch of one step.
      const alongKm = stepKm / 2;
      const { slant } = this;
      tried.leastTxKm = km - alongKm - squareKm;
      tried.mostTxKm = (km + alongKm + squareKm) * slant;
      tried.leastRxKm = leastKm + squareKm - km - alongKm;
      tried.mostRxKm = (this.lengthKm + this.onKm - km + alongKm) * slant;
      const asideKm = this.halfWidthKm(km - alongKm, km + alongKm);
      if (tried.leastRxKm <= 0) return;
      this.readBox(km, alongKm * east + asideKm * north, alongKm * north + asideKm * east);
    }
    const riseM = this.highRxM - this.highTxM;
    const share =
      riseM > 0
        ? tried.mostTxKm / (tried.mostTxKm + tried.leastRxKm)
        : tried.leastTxKm / (tried.leastTxKm + tried.mostRxKm);
    const aboveRayM =
      this.line.reader.lowM + this.bulge * tried.leastTxKm * tried.leastRxKm - this.highTxM - riseM * share;
    tried.aboveRayM = aboveRayM;
    tried.groundM = this.line.reader.lowM;
    tried.step = step;
    const nearness = -aboveRayM * aboveRayM * (1 / tried.leastTxKm + 1 / tried.leastRxKm);
    const txRank = aboveRayM > 0 ? aboveRayM / tried.mostTxKm : nearness;
    const rxRank = aboveRayM > 0 ? aboveRayM / tried.mostRxKm : nearness;
    if (txRank > this.txObstacle.rank) {
      this.txObstacle.copy(tried, txRank);
      this.txMrad = Math.max(
        this.txMrad,
        mradOf(this.leastSlope(tried.groundM - this.highTxM, tried.leastTxKm, tried.mostTxKm)),
      );
    }
    if (rxRank > this.rxObstacle.rank) {
      this.rxObstacle.copy(tried, rxRank);
      this.rxMrad = Math.max(
        this.rxMrad,
        mradOf(this.leastSlope(tried.groundM - this.highRxM, tried.leastRxKm, tried.mostRxKm)),
      );
    }
  }

  /** Tries the obstacles that the last bundle to this part had, or else those of another part. */
  recall({ txBackKm, rxBackKm }: FlightPart, lengthKm: number): void {
    this.bend();
    const txStep = Math.round((lengthKm - txBackKm) / this.stepKm);
    const rxStep = Math.round((lengthKm - rxBackKm) / this.stepKm);
    if (txStep > 0) this.tryStep(txStep);
    if (rxStep > 0 && rxStep !== txStep) this.tryStep(rxStep);
  }

  /** Looks along the middle line for higher obstacles, out to a distance from the mast. */
  findObstacles(withinKm: number): void {
    this.bend();
    const { stepKm, lengthKm, bulge, line, highTxM, txObstacle, rxObstacle, clearRank, east, north } = this;
    const groundM = this.runM;
    const raySlope = (this.highRxM - highTxM) / lengthKm;
    const last = Math.floor(Math.min(withinKm, this.leastKm) / stepKm);
    const isWide = Math.max(this.squareKm, this.acrossKm) >= 2 * stepKm;
    let span = RUN_BOXES;
    let isOpen = true;
    for (let first = 1; first <= last; ) {
      // Boxes that are wider than a step overlap, so fewer of them serve.
      const overlap = isWide ? (this.halfWidthKm(first * stepKm, first * stepKm) / stepKm) | 0 : 0;
      const stride = Math.max(1, overlap, first >> 6);
      const end = Math.min(last, first + span * stride - 1);
      const fromKm = first * stepKm;
      const toKm = end * stepKm;
      // How far above the ray the ground here must be, roughly, to be worth trying.
      const middleKm = Math.min(Math.max(lengthKm / 2, fromKm), toKm);
      const worthM =
        txObstacle.rank > 0
          ? Math.min(txObstacle.rank * fromKm, rxObstacle.rank * (lengthKm - toKm))
          : -Math.sqrt((-Math.max(txObstacle.rank, clearRank) * middleKm * (lengthKm - middleKm)) / lengthKm);
      if (!isOpen) {
        const halfM = 500 * (toKm - fromKm);
        const peakKm = Math.min(Math.max((lengthKm - raySlope / bulge) / 2, fromKm), toKm);
        const limitM = worthM + highTxM - peakKm * (bulge * (lengthKm - peakKm) - raySlope);
        if (line.isUnder((fromKm + toKm) / 2 / lengthKm, halfM * east, halfM * north, limitM)) {
          first = end + 1;
          span *= 2;
          continue;
        }
        if (span > RUN_BOXES) {
          span = Math.max(RUN_BOXES, span >> 2);
          continue;
        }
      }
      // Of a run, only the points that stand highest as each end sees them are tried; close to the mast, each one is.
      let txStep = 0;
      let rxStep = 0;
      let txRank = Math.max(txObstacle.rank, clearRank);
      let rxRank = Math.max(0, rxObstacle.rank);
      line.readRun(fromKm / lengthKm, (stride * stepKm) / lengthKm, groundM);
      for (let step = first, i = 0; step <= end; step += stride, i++) {
        const km = step * stepKm;
        const aboveRayM = groundM[i] - highTxM + km * (bulge * (lengthKm - km) - raySlope);
        if (!(aboveRayM > worthM)) continue;
        const rank = aboveRayM > 0 ? aboveRayM / km : (-aboveRayM * aboveRayM * lengthKm) / (km * (lengthKm - km));
        if (first === 1 && rank > 0 && rank > txObstacle.rank) {
          this.tryStep(step);
          continue;
        }
        if (rank > txRank) {
          txStep = step;
          txRank = rank;
        }
        if (aboveRayM > rxRank * (lengthKm - km)) {
          rxStep = step;
          rxRank = aboveRayM / (lengthKm - km);
        }
      }
      if (txStep > 0) this.tryStep(txStep);
      if (rxStep > 0 && rxStep !== txStep) this.tryStep(rxStep);
      first = end + 1;
      isOpen = first < 3 * RUN_BOXES;
    }
  }

  /** Keeps the obstacles for the next bundle to this part. */
  remember(): void {
    const { part, lengthKm, stepKm, txObstacle, rxObstacle } = this;
    const isKnown = txObstacle.rank > this.clearRank;
    part.txBackKm = isKnown ? lengthKm - txObstacle.step * stepKm : Infinity;
    part.rxBackKm = isKnown ? lengthKm - rxObstacle.step * stepKm : Infinity;
  }

  get middleKm(): number {
    return this.lengthKm;
  }

  /** A proof: no ground stands further above the straight line between the antennas, on a flat Earth. NaN if any is unknown. */
  obstructionM(): number {
    const { lowTxM, mostKm } = this;
    const riseM = this.lowRxM - lowTxM;
    let mostM = 0;
    for (let span = 0; span < OBSTRUCTION_SPANS; span++) {
      const from = span / OBSTRUCTION_SPANS;
      const to = (span + 1) / OBSTRUCTION_SPANS;
      const highestM = this.highestKnownM(from * mostKm - this.square.halfKm, to * mostKm);
      mostM = Math.max(mostM, highestM - lowTxM - Math.min(from * riseM, to * riseM));
    }
    return mostM;
  }

  /** The highest ground that any path can cross between two distances along the middle line; NaN if any is unknown. */
  private highestKnownM(fromKm: number, toKm: number): number {
    const { east, north, line } = this;
    const alongKm = (toKm - fromKm) / 2;
    const asideKm = this.halfWidthKm(fromKm, toKm) + this.strayKm;
    line.read(
      (fromKm + alongKm) / this.lengthKm,
      1000 * (alongKm * east + asideKm * north),
      1000 * (alongKm * north + asideKm * east),
    );
    return Number.isNaN(line.reader.lowM) ? Number.NaN : line.reader.highM;
  }

  /**
   * A proof: going from `startKm` to `endKm` along the middle line, no ground before the distance returned can reach a line
   * of sight that leaves one end of the bundle at an altitude and a slope. NaN if none at all can.
   */
  private firstReaching(startKm: number, endKm: number, isFromMast: boolean, altitudeM: number, slope: number): number {
    const { stepKm, squareKm, lengthKm, bulge, east, north, line, slant } = this;
    const way = startKm < endKm ? 1 : -1;
    const { horizonShare } = this;
    const nearestKm = this.leastKm + squareKm;
    const slackKm = this.strayKm / 4 + MESH_ERROR_M / 1000;
    let spanKm = way > 0 ? 2 * (stepKm + squareKm) : lengthKm / 4;
    for (let km = startKm; way * (endKm - km) > 0; ) {
      const fromKm = way > 0 ? km : Math.max(endKm, km - spanKm);
      const toKm = way > 0 ? Math.min(endKm, km + spanKm) : km;
      const leastKm = Math.max(stepKm / 2, isFromMast ? fromKm - squareKm : nearestKm - toKm);
      const mostKm = Math.max(leastKm, slant * (isFromMast ? toKm + squareKm : lengthKm + this.onKm - fromKm));
      const lowestKm = Math.min(Math.max(-slope / (2 * bulge), leastKm), mostKm);
      const alongKm = (toKm - fromKm) / 2;
      const asideKm = this.halfWidthKm(fromKm, toKm);
      const t = (fromKm + alongKm) / lengthKm;
      const eastM = 1000 * (alongKm * east + asideKm * north + slackKm);
      const northM = 1000 * (alongKm * north + asideKm * east + slackKm);
      const limitM = altitudeM + lowestKm * (slope + bulge * lowestKm);
      const shortestKm = Math.max(2 * stepKm, 2 * asideKm, horizonShare * Math.min(fromKm, lengthKm - toKm));
      if (line.isUnder(t, eastM, northM, limitM)) {
        km = way > 0 ? toKm : fromKm;
        spanKm *= way > 0 ? 1.6 : 1.2;
      } else if (toKm - fromKm > shortestKm) {
        spanKm = alongKm;
      } else if (line.isCloselyUnder(t, eastM, northM, limitM)) {
        km = way > 0 ? toKm : fromKm;
        spanKm *= 1.2;
      } else {
        return km;
      }
    }
    return Number.NaN;
  }

  private get endKm(): number {
    return this.lengthKm + this.onKm;
  }

  /** A proof: no ground stands this steeply above the lowest antenna of one end, in m/km. */
  isUnder(isFromMast: boolean, slope: number, marginM = 0): boolean {
    this.bend();
    const altitudeM = (isFromMast ? this.lowTxM : this.lowRxM) - marginM;
    return Number.isNaN(this.firstReaching(-this.squareKm, this.endKm, isFromMast, altitudeM, slope));
  }

  /** The slope of the lowest direct ray, and of the highest from either end. */
  get lowestRaySlope(): number {
    return this.leastSlope(this.lowRxM - this.lowTxM, this.leastKm, this.mostKm);
  }

  highestRaySlope(isFromMast: boolean): number {
    const riseM = isFromMast ? this.highRxM - this.lowTxM : this.highTxM - this.lowRxM;
    return riseM / (riseM > 0 ? this.leastKm : this.mostKm) - this.bulge * this.leastKm;
  }

  /** How far along the middle line an obstacle can reach. */
  private beyondKm({ step }: Found): number {
    return step * this.stepKm + this.squareKm + this.stepKm;
  }

  /** Narrows down where the aircraft's horizon can be: only where the highest ground could rival the obstacles known. */
  findAircraftHorizon(): void {
    this.forgetHorizons();
    const { txObstacle: tx, rxObstacle: rx, squareKm, stepKm, endKm, leastKm, rxNearKm } = this;
    if (this.plane.isLevel) {
      this.rxNearKm = Math.max(rxNearKm, this.levelHorizonKm(this.lowRxM) - stepKm);
    } else if (tx.aboveRayM > 0) {
      const rxSlope = this.leastSlope(rx.groundM - this.lowRxM, rx.leastRxKm, rx.mostRxKm);
      const rxKm = this.beyondKm(rx);
      this.lastKm = this.firstReaching(endKm, rxKm, false, this.lowRxM, rxSlope) || rxKm;
      this.rxNearKm = Math.min(Math.max(rxNearKm, leastKm + squareKm - this.lastKm), rx.leastRxKm);
    } else {
      const farKm = this.firstReaching(endKm, -squareKm, true, this.lowTxM, this.lowestRaySlope);
      if (!Number.isNaN(farKm)) this.txFarKm = this.slant * (farKm + squareKm);
      this.rxNearKm = Number.isNaN(farKm) ? leastKm : Math.max(rxNearKm, leastKm + squareKm - farKm);
    }
  }

  /** After `findAircraftHorizon`, the same for the mast's. */
  findMastHorizon(): void {
    const { txObstacle: tx, squareKm, stepKm, lastKm } = this;
    if (this.plane.isLevel) {
      this.txNearKm = Math.max(this.txNearKm, this.levelHorizonKm(this.lowTxM) - stepKm);
      this.txFarKm = this.levelHorizonKm(this.highTxM) + stepKm;
    } else if (tx.aboveRayM > 0) {
      // Nearer ground gains on an obstacle as the antenna is lowered, and farther ground as it is raised.
      const lowSlope = this.leastSlope(tx.groundM - this.lowTxM, tx.leastTxKm, tx.mostTxKm);
      const highSlope = this.leastSlope(tx.groundM - this.highTxM, tx.leastTxKm, tx.mostTxKm);
      const txKm = this.beyondKm(tx);
      const nearKm = this.firstReaching(-squareKm, txKm, true, this.lowTxM, lowSlope);
      // The mast's horizon is never beyond the aircraft's.
      const farKm = (lastKm > txKm && this.firstReaching(lastKm, txKm, true, this.highTxM, highSlope)) || txKm;
      const nearestKm = Number.isNaN(nearKm) ? tx.leastTxKm : Math.min(nearKm - squareKm, tx.leastTxKm);
      this.txNearKm = Math.max(this.txNearKm, nearestKm);
      this.txFarKm = Math.min(this.mostKm, Math.max(this.slant * (farKm + squareKm), tx.mostTxKm));
    }
  }

  private levelHorizonKm(altitudeM: number): number {
    return Math.sqrt(Math.max(0, altitudeM - this.square.lowM) / this.bulge);
  }
}
