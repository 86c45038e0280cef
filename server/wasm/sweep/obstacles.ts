import { Obstacle } from '../../propagation/terms/loss-floor.js';
import { fourOf, highestOf } from '../lanes.js';
import { mradOf, type PathBundle } from './bundle.js';
import { clamped, greater, lesser, pairOf, whole } from './numbers.js';
import type { Part } from './part.js';

/** The middle line is read in runs of this many points, whose strides grow with the distance. No line needs more runs. */
const RUN_POINTS = 32;
const MOST_RUNS = 40;
/** This close to the mast, every point that may be the highest is tried. Further out, so many for each end. */
const NEAR_STEPS = 8;
const FAR_TRIES = 3;

function copy(from: Obstacle, to: Obstacle): void {
  to.aboveRayM = from.aboveRayM;
  to.leastTxKm = from.leastTxKm;
  to.mostTxKm = from.mostTxKm;
  to.leastRxKm = from.leastRxKm;
  to.mostRxKm = from.mostRxKm;
}

/**
 * Finds a bundle's obstacles. Each path's profile has a point in a box about each step of the middle line, so the lowest
 * ground in that box is an obstacle that they all have:
 *
 *     square ┌───┐    ┌─┐         ┌┐
 *            │ ● │····│ │·········││··········╲ the part of the flight
 *            └───┘    └─┘ boxes   └┘           ╲
 *
 * The mast is taken at the square's highest ground, and the aircraft at the part's highest. Any such obstacles bound the
 * loss, so the search for the highest ones decides only how close the bound is.
 */
export class Obstacles {
  // For the highest obstacle as each end sees it: its step, its ground, and its rank. A higher rank is better: it is the
  // slope above the ray, or else how near the obstacle comes to the ray for its distances.
  txStep: i32 = 0;
  rxStep: i32 = 0;
  txGroundM: f64 = 0;
  rxGroundM: f64 = 0;
  txRank: f64 = 0;
  rxRank: f64 = 0;
  private readonly tried: Obstacle = new Obstacle();
  /** Under the ray by this rank, an obstacle costs nothing. */
  private readonly clearRank: f64;
  // The points that were read along the middle line: their count, and the addresses of their steps and ranks.
  private count: i32 = 0;
  private readonly steps: usize = heap.alloc(4 * RUN_POINTS * MOST_RUNS);
  private readonly txRanks: usize = heap.alloc(4 * RUN_POINTS * MOST_RUNS);
  private readonly rxRanks: usize = heap.alloc(4 * RUN_POINTS * MOST_RUNS);
  /** The highest of those ranks, or more. */
  private mostTxRank: f32 = 0;
  private mostRxRank: f32 = 0;

  constructor(
    private readonly bundle: PathBundle,
    wavelengthM: f64,
  ) {
    this.clearRank = -500 * wavelengthM;
  }

  forget(): void {
    this.txRank = this.rxRank = -Infinity;
  }

  /** The lowest ground in the box that holds a point of every profile, about a step from the mast. It sets `tried`'s distances. */
  private lowestAtM(step: i32): f64 {
    const bundle = this.bundle;
    const tried = this.tried;
    const stepKm = bundle.stepKm;
    const squareKm = bundle.squareKm;
    const leastKm = bundle.leastKm;
    const km = step * stepKm;
    const driftKm = (0.5 * km * stepKm) / leastKm;
    let middleKm = km;
    let ownKm: f64 = 0;
    let alongKm = stepKm / 2;
    let asideKm = km * bundle.turn;
    if (squareKm + driftKm < stepKm / 2 || km < 3 * squareKm + stepKm) {
      // A profile's point of this number is about as far from its mast, wherever in the square that stands.
      tried.leastTxKm = km - 2 * driftKm;
      tried.mostTxKm = km;
      tried.leastRxKm = leastKm - km;
      tried.mostRxKm = bundle.mostKm - tried.leastTxKm;
      middleKm -= driftKm;
      ownKm = bundle.square.halfKm;
      alongKm = driftKm + (asideKm * bundle.turn) / 2;
    } else {
      // A profile has a point in any stretch of one step.
      tried.leastTxKm = km - alongKm - squareKm;
      tried.mostTxKm = (km + alongKm + squareKm) * bundle.slant;
      tried.leastRxKm = leastKm + squareKm - km - alongKm;
      tried.mostRxKm = (bundle.lengthKm + bundle.onKm - km + alongKm) * bundle.slant;
      asideKm = bundle.halfWidthKm(km - alongKm, km + alongKm);
    }
    if (tried.leastRxKm <= 0) return Number.NaN;
    const t = middleKm * bundle.perKm;
    const slackM = 1000 * (t * (1 - t) * bundle.strayKm + ownKm) + bundle.plane.meshErrorM;
    const eastM = 1000 * (alongKm * bundle.east + asideKm * bundle.north) + slackM;
    const northM = 1000 * (alongKm * bundle.north + asideKm * bundle.east) + slackM;
    bundle.line.read(t, eastM, northM);
    return bundle.line.relief.lowM;
  }

  /** Takes the obstacle at a step from the mast, if it is the highest yet as either end sees it. */
  private tryStep(step: i32): void {
    const groundM = this.lowestAtM(step);
    if (Number.isNaN(groundM)) return;
    const bundle = this.bundle;
    const tried = this.tried;
    const riseM = bundle.highRxM - bundle.highTxM;
    const share =
      riseM > 0
        ? tried.mostTxKm / (tried.mostTxKm + tried.leastRxKm)
        : tried.leastTxKm / (tried.leastTxKm + tried.mostRxKm);
    const aboveRayM = groundM + bundle.bulge * tried.leastTxKm * tried.leastRxKm - bundle.highTxM - riseM * share;
    tried.aboveRayM = aboveRayM;
    const txRank =
      aboveRayM > 0 ? aboveRayM / tried.mostTxKm : -aboveRayM * aboveRayM * (1 / tried.leastTxKm + 1 / tried.leastRxKm);
    const rxRank = aboveRayM > 0 ? aboveRayM / tried.mostRxKm : txRank;
    if (txRank > this.txRank) {
      copy(tried, bundle.txObstacle);
      this.txStep = step;
      this.txGroundM = groundM;
      this.txRank = txRank;
      const slope = bundle.leastSlope(groundM - bundle.highTxM, tried.leastTxKm, tried.mostTxKm);
      bundle.txMrad = greater(bundle.txMrad, mradOf(slope));
    }
    if (rxRank > this.rxRank) {
      copy(tried, bundle.rxObstacle);
      this.rxStep = step;
      this.rxGroundM = groundM;
      this.rxRank = rxRank;
      const slope = bundle.leastSlope(groundM - bundle.highRxM, tried.leastRxKm, tried.mostRxKm);
      bundle.rxMrad = greater(bundle.rxMrad, mradOf(slope));
    }
  }

  /** Tries the obstacles that the last bundle to a part had. That part is `lengthKm` from the square. */
  recall(part: Part, lengthKm: f64): void {
    if (part.txBackKm === Infinity) return;
    this.bundle.bend();
    const txStep = whole((lengthKm - part.txBackKm) / this.bundle.stepKm + 0.5);
    const rxStep = whole((lengthKm - part.rxBackKm) / this.bundle.stepKm + 0.5);
    if (txStep > 0) this.tryStep(txStep);
    if (rxStep > 0 && rxStep !== txStep) this.tryStep(rxStep);
  }

  /** Keeps the obstacles for the next bundle to this part. */
  remember(): void {
    const bundle = this.bundle;
    const isKnown = this.txRank > this.clearRank;
    bundle.part.txBackKm = isKnown ? bundle.lengthKm - this.txStep * bundle.stepKm : Infinity;
    bundle.part.rxBackKm = isKnown ? bundle.lengthKm - this.rxStep * bundle.stepKm : Infinity;
  }

  /** Looks along the middle line for higher obstacles, out to a distance from the mast. */
  search(withinKm: f64): void {
    const bundle = this.bundle;
    const stepKm = bundle.stepKm;
    const last = whole(lesser(withinKm, bundle.leastKm) / stepKm);
    const isWide = greater(bundle.squareKm, bundle.acrossKm) >= 2 * stepKm;
    bundle.bend();
    this.count = 0;
    this.mostTxRank = this.mostRxRank = -Infinity;
    for (let first = 1; first <= last && this.count < RUN_POINTS * MOST_RUNS; ) {
      // Boxes that are wider than a step overlap, so fewer of them serve.
      const overlap = isWide ? whole(bundle.halfWidthKm(first * stepKm, first * stepKm) / stepKm) : 0;
      const stride = max(max(1, overlap), first >> 6);
      const end = min(last, first + (RUN_POINTS - 1) * stride);
      if (first === 1 || this.isPromising(first * stepKm, end * stepKm)) this.rankRun(first, stride, end);
      if (first === 1) this.tryNearest();
      first += RUN_POINTS * stride;
    }
    for (let tries = 0; tries < FAR_TRIES && this.mostTxRank > greater(this.txRank, this.clearRank); tries++)
      this.mostTxRank = this.tryBest(this.txRanks, this.mostTxRank);
    for (let tries = 0; tries < FAR_TRIES && this.mostRxRank > greater(this.rxRank, 0); tries++)
      this.mostRxRank = this.tryBest(this.rxRanks, this.mostRxRank);
  }

  /** Whether any ground between two distances along the middle line may outrank the obstacles known. */
  private isPromising(fromKm: f64, toKm: f64): bool {
    const bundle = this.bundle;
    const lengthKm = bundle.lengthKm;
    const raySlope = (bundle.highRxM - bundle.highTxM) * bundle.perKm;
    const middleKm = clamped(lengthKm / 2, fromKm, toKm);
    const aboveRayM =
      this.txRank > 0
        ? lesser(this.txRank * fromKm, this.rxRank * (lengthKm - toKm))
        : -Math.sqrt(-greater(this.txRank, this.clearRank) * middleKm * (lengthKm - middleKm) * bundle.perKm);
    const peakKm = clamped((lengthKm - raySlope / bundle.bulge) / 2, fromKm, toKm);
    const limitM = aboveRayM + bundle.highTxM - peakKm * (bundle.bulge * (lengthKm - peakKm) - raySlope);
    const halfM = 500 * (toKm - fromKm);
    return (
      bundle.line.roughHighM(0.5 * (fromKm + toKm) * bundle.perKm, pairOf(halfM * bundle.east, halfM * bundle.north)) >
      limitM
    );
  }

  /** Reads a run of points, and ranks them as `tryStep` would if the bundle were its middle line alone. */
  private rankRun(first: i32, stride: i32, last: i32): void {
    const bundle = this.bundle;
    const sharePerStep = bundle.stepKm * bundle.perKm;
    const count = last - first >= (RUN_POINTS - 4) * stride ? RUN_POINTS : ((last - first) / stride + 4) & ~3;
    const offset: usize = 4 * this.count;
    const txRanks = this.txRanks + offset;
    const rxRanks = this.rxRanks + offset;
    const stepsAt = this.steps + offset;
    this.count += count;
    bundle.line.sample(first * sharePerStep, stride * sharePerStep, count, txRanks);

    const txM = fourOf(bundle.highTxM);
    const riseM = fourOf(bundle.highRxM - bundle.highTxM);
    const bulgeM = fourOf(bundle.bulge * bundle.lengthKm * bundle.lengthKm);
    const perKm = fourOf(bundle.perKm);
    const lastStep = fourOf(last);
    const strides = fourOf(4 * stride);
    const shares = fourOf(sharePerStep);
    let steps = f32x4.add(fourOf(first), f32x4.mul(fourOf(stride), f32x4(0, 1, 2, 3)));
    let mostTx = f32x4.splat(this.mostTxRank);
    let mostRx = f32x4.splat(this.mostRxRank);
    let at: usize = 0;
    do {
      const t = f32x4.mul(steps, shares);
      const rest = f32x4.sub(fourOf(1), t);
      const liftM = f32x4.mul(t, f32x4.sub(f32x4.mul(bulgeM, rest), riseM));
      // A point past the last step is NaN, and so never the highest.
      const aboveRayM = v128.or(f32x4.add(f32x4.sub(v128.load(txRanks + at), txM), liftM), f32x4.gt(steps, lastStep));
      const scaled = f32x4.div(f32x4.mul(aboveRayM, perKm), f32x4.mul(t, rest));
      const txRank = f32x4.mul(scaled, v128.bitselect(rest, f32x4.neg(aboveRayM), f32x4.gt(aboveRayM, fourOf(0))));
      const rxRank = f32x4.mul(scaled, t);
      v128.store(txRanks + at, txRank);
      v128.store(rxRanks + at, rxRank);
      v128.store(stepsAt + at, steps);
      mostTx = f32x4.pmax(mostTx, txRank);
      mostRx = f32x4.pmax(mostRx, rxRank);
      steps = f32x4.add(steps, strides);
      at += 16;
    } while (at < usize(4 * count));
    this.mostTxRank = highestOf(mostTx);
    this.mostRxRank = highestOf(mostRx);
  }

  private tryNearest(): void {
    if (!(this.mostTxRank > greater(0, this.txRank))) return;
    for (let at: usize = 0; at < usize(4 * min(NEAR_STEPS, this.count)); at += 4) {
      if (!(load<f32>(this.txRanks + at) > greater(0, this.txRank))) continue;
      this.tryPoint(at);
      store<f32>(this.txRanks + at, -Infinity);
    }
  }

  private tryPoint(at: usize): void {
    const step = whole(load<f32>(this.steps + at));
    if (this.txRank === -Infinity || (step !== this.txStep && step !== this.rxStep)) this.tryStep(step);
  }

  /** Tries the point of this rank, and strikes out it and its neighbours. It gives the highest rank that is left. */
  private tryBest(ranks: usize, rank: f32): f32 {
    const sought = f32x4.splat(rank);
    let highest = fourOf(-Infinity);
    for (let at: usize = 0; at < usize(4 * this.count); at += 16) {
      const four = v128.load(ranks + at);
      const lanes = i32x4.bitmask(f32x4.eq(four, sought));
      if (lanes === 0) {
        highest = f32x4.pmax(highest, four);
      } else {
        v128.store(ranks + at, fourOf(-Infinity));
        this.tryPoint(at + 4 * ctz(lanes));
      }
    }
    return highestOf(highest);
  }
}
