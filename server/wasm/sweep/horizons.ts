import type { PathBundle } from './bundle.js';
import { clamped, greater, lesser, pairOf } from './numbers.js';
import type { Obstacles } from './obstacles.js';

const OBSTRUCTION_SPANS = 8;

/** What the highest ground along a bundle proves: that its paths are clear, and where their horizons cannot be. */
export class Horizons {
  /** The farthest along the middle line that the aircraft's horizon can be. */
  private lastKm: f64 = Number.NaN;

  constructor(
    private readonly bundle: PathBundle,
    private readonly obstacles: Obstacles,
    /** Where a horizon can be is found to this share of its distance. */
    private readonly horizonShare: f64,
  ) {}

  /** No ground stands further above the straight line between the antennas, on a flat Earth. NaN if any is unknown. */
  obstructionM(): f64 {
    const bundle = this.bundle;
    const riseM = bundle.lowRxM - bundle.lowTxM;
    let mostM: f64 = 0;
    for (let span = 0; span < OBSTRUCTION_SPANS; span++) {
      const from = f64(span) / OBSTRUCTION_SPANS;
      const to = f64(span + 1) / OBSTRUCTION_SPANS;
      const highestM = this.highestKnownM(from * bundle.mostKm - bundle.square.halfKm, to * bundle.mostKm);
      if (Number.isNaN(highestM)) return highestM;
      mostM = greater(mostM, highestM - bundle.lowTxM - lesser(from * riseM, to * riseM));
    }
    return mostM;
  }

  /** The highest ground that any path can cross between two distances along the middle line; NaN if any is unknown. */
  private highestKnownM(fromKm: f64, toKm: f64): f64 {
    const bundle = this.bundle;
    const alongKm = (toKm - fromKm) / 2;
    const asideKm = bundle.halfWidthKm(fromKm, toKm) + bundle.strayKm;
    bundle.line.read(
      (fromKm + alongKm) * bundle.perKm,
      1000 * (alongKm * bundle.east + asideKm * bundle.north),
      1000 * (alongKm * bundle.north + asideKm * bundle.east),
    );
    return Number.isNaN(bundle.line.relief.lowM) ? Number.NaN : bundle.line.relief.highM;
  }

  /**
   * Going from `startKm` to `endKm` along the middle line, no ground before the distance returned can reach a line of sight
   * that leaves one end of the bundle at an altitude and a slope. NaN if none at all can.
   */
  private firstReaching(isOutward: bool, startKm: f64, endKm: f64, isFromMast: bool, altitudeM: f64, slope: f64): f64 {
    const bundle = this.bundle;
    const line = bundle.line;
    const stepKm = bundle.stepKm;
    const squareKm = bundle.squareKm;
    const lengthKm = bundle.lengthKm;
    // Metres east and north, for each kilometre along the line and across it.
    const perAlongKm = pairOf(1000 * bundle.east, 1000 * bundle.north);
    const perAsideKm = pairOf(1000 * bundle.north, 1000 * bundle.east);
    const slackM = f64x2.splat(250 * bundle.strayKm + bundle.plane.meshErrorM);
    const grazingKm = -slope / (2 * bundle.bulge);
    // Where an earlier proof stopped, this one will not go far.
    const inKm = lesser(startKm, lengthKm - startKm);
    let spanKm =
      isOutward || inKm > stepKm ? greater(2 * (stepKm + squareKm), 2 * this.horizonShare * inKm) : lengthKm / 4;
    for (let km = startKm; isOutward ? km < endKm : km > endKm; ) {
      const fromKm = isOutward ? km : greater(endKm, km - spanKm);
      const toKm = isOutward ? lesser(endKm, km + spanKm) : km;
      const leastKm = greater(stepKm / 2, isFromMast ? fromKm - squareKm : bundle.leastKm + squareKm - toKm);
      const mostKm = greater(leastKm, bundle.slant * (isFromMast ? toKm + squareKm : lengthKm + bundle.onKm - fromKm));
      const lowestKm = clamped(grazingKm, leastKm, mostKm);
      const alongKm = (toKm - fromKm) / 2;
      const asideKm = bundle.halfWidthKm(fromKm, toKm);
      const t = (fromKm + alongKm) * bundle.perKm;
      const byAlongM = f64x2.mul(perAlongKm, f64x2.splat(alongKm));
      const halfM = f64x2.add(f64x2.add(byAlongM, slackM), f64x2.mul(perAsideKm, f64x2.splat(asideKm)));
      const limitM = altitudeM + lowestKm * (slope + bundle.bulge * lowestKm);
      if (line.roughHighM(t, halfM) < limitM) {
        km = isOutward ? toKm : fromKm;
        spanKm *= isOutward ? 1.6 : 1.2;
      } else if (
        alongKm > greater(greater(stepKm, asideKm), 0.5 * this.horizonShare * lesser(fromKm, lengthKm - toKm))
      ) {
        spanKm = alongKm;
      } else if (line.closeHighM(t, halfM) < limitM) {
        km = isOutward ? toKm : fromKm;
        spanKm *= 1.2;
      } else {
        return km;
      }
    }
    return Number.NaN;
  }

  /** No ground stands this steeply above the lowest antenna of one end, in m/km. */
  isUnder(isFromMast: bool, slope: f64, marginM: f64): bool {
    const bundle = this.bundle;
    bundle.bend();
    const altitudeM = (isFromMast ? bundle.lowTxM : bundle.lowRxM) - marginM;
    return Number.isNaN(
      this.firstReaching(true, -bundle.squareKm, bundle.lengthKm + bundle.onKm, isFromMast, altitudeM, slope),
    );
  }

  /** How far along the middle line the obstacle at a step can reach. */
  private beyondKm(step: i32): f64 {
    return (step + 1) * this.bundle.stepKm + this.bundle.squareKm;
  }

  /** Narrows down where the aircraft's horizon can be: only where the highest ground could rival the obstacles known. */
  findAircrafts(): void {
    const bundle = this.bundle;
    const rx = bundle.rxObstacle;
    const squareKm = bundle.squareKm;
    const endKm = bundle.lengthKm + bundle.onKm - bundle.rxNearKm / bundle.slant;
    let nearKm = bundle.leastKm;
    if (bundle.line.relief.isLevel) {
      nearKm = this.levelHorizonKm(bundle.lowRxM) - bundle.stepKm;
    } else if (bundle.txObstacle.aboveRayM > 0) {
      const rxSlope = bundle.leastSlope(this.obstacles.rxGroundM - bundle.lowRxM, rx.leastRxKm, rx.mostRxKm);
      const rxKm = this.beyondKm(this.obstacles.rxStep);
      const reachedKm = this.firstReaching(false, endKm, rxKm, false, bundle.lowRxM, rxSlope);
      this.lastKm = Number.isNaN(reachedKm) ? rxKm : reachedKm;
      nearKm = lesser(bundle.leastKm + squareKm - this.lastKm, rx.leastRxKm);
    } else {
      const farKm = this.firstReaching(false, endKm, -squareKm, true, bundle.lowTxM, bundle.lowestRaySlope);
      if (!Number.isNaN(farKm)) {
        bundle.txFarKm = lesser(bundle.txFarKm, bundle.slant * (farKm + squareKm));
        nearKm += squareKm - farKm;
      }
    }
    bundle.rxNearKm = greater(bundle.rxNearKm, nearKm);
  }

  /** After `findAircrafts`, the same for the mast's. */
  findMasts(): void {
    const bundle = this.bundle;
    const tx = bundle.txObstacle;
    const squareKm = bundle.squareKm;
    if (bundle.line.relief.isLevel) {
      bundle.txNearKm = greater(bundle.txNearKm, this.levelHorizonKm(bundle.lowTxM) - bundle.stepKm);
      bundle.txFarKm = lesser(bundle.txFarKm, this.levelHorizonKm(bundle.highTxM) + bundle.stepKm);
    } else if (tx.aboveRayM > 0) {
      // Nearer ground gains on an obstacle as the antenna is lowered, and farther ground as it is raised.
      const groundM = this.obstacles.txGroundM;
      const lowSlope = bundle.leastSlope(groundM - bundle.lowTxM, tx.leastTxKm, tx.mostTxKm);
      const highSlope = bundle.leastSlope(groundM - bundle.highTxM, tx.leastTxKm, tx.mostTxKm);
      const txKm = this.beyondKm(this.obstacles.txStep);
      const nearKm = this.firstReaching(
        true,
        bundle.txNearKm / bundle.slant - squareKm,
        txKm,
        true,
        bundle.lowTxM,
        lowSlope,
      );
      // The mast's horizon is never beyond the aircraft's.
      const endKm = lesser(this.lastKm, bundle.txFarKm + squareKm);
      const reachedKm = this.firstReaching(false, endKm, txKm, true, bundle.highTxM, highSlope);
      const farKm = Number.isNaN(reachedKm) ? txKm : reachedKm;
      const nearestKm = Number.isNaN(nearKm) ? tx.leastTxKm : lesser(nearKm - squareKm, tx.leastTxKm);
      bundle.txNearKm = greater(bundle.txNearKm, nearestKm);
      bundle.txFarKm = lesser(bundle.txFarKm, greater(bundle.slant * (farKm + squareKm), tx.mostTxKm));
    }
  }

  private levelHorizonKm(altitudeM: f64): f64 {
    return Math.sqrt(Math.max(0, altitudeM - this.bundle.square.lowM) / this.bundle.bulge);
  }
}
