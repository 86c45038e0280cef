import { Obstacle } from '../../propagation/terms/loss-floor.js';
import { mradOf, type PathBundle } from './bundle.js';
import { fourOf, greater, highestOf, lesser, whole } from './numbers.js';
import type { Part } from './part.js';

/** Room for the points of the longest line, whose strides grow with the distance. */
const MOST_POINTS = 1280;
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
  // The addresses of the points read along the middle line: their shares of it, their ground, and their ranks.
  private readonly shares: usize = heap.alloc(4 * MOST_POINTS);
  private readonly groundM: usize = heap.alloc(4 * MOST_POINTS);
  private readonly txRanks: usize = heap.alloc(4 * MOST_POINTS);
  private readonly rxRanks: usize = heap.alloc(4 * MOST_POINTS);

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
    this.bundle.bend();
    const last = whole(lesser(withinKm, this.bundle.leastKm) / this.bundle.stepKm);
    const count = this.placePoints(last);
    this.bundle.line.sample(this.shares, this.groundM, count);
    this.rankPoints(count, last);
    for (let at: usize = 0; at < 4 * NEAR_STEPS; at += 4) {
      if (!(load<f32>(this.txRanks + at) > greater(0, this.txRank))) continue;
      this.tryPoint(at);
      store<f32>(this.txRanks + at, -Infinity);
    }
    for (let tries = 0; tries < FAR_TRIES; tries++)
      if (!this.tryBest(this.txRanks, count, greater(this.txRank, this.clearRank))) break;
    for (let tries = 0; tries < FAR_TRIES; tries++)
      if (!this.tryBest(this.rxRanks, count, greater(this.rxRank, 0))) break;
  }

  /** Sets the shares of the points, in runs of eight, up to a last step or a little past it. It gives their count. */
  private placePoints(last: i32): i32 {
    const bundle = this.bundle;
    const stepKm = bundle.stepKm;
    const isWide = greater(bundle.squareKm, bundle.acrossKm) >= 2 * stepKm;
    const sharePerStep = fourOf(stepKm * bundle.perKm);
    let count = 0;
    for (let first = 1; first <= last && count < MOST_POINTS; count += 8) {
      // Boxes that are wider than a step overlap, so fewer of them serve.
      const overlap = isWide ? whole(bundle.halfWidthKm(first * stepKm, first * stepKm) / stepKm) : 0;
      const stride = max(max(1, overlap), first >> 6);
      const strides = f32x4.splat(f32(stride));
      const steps = f32x4.add(f32x4.splat(f32(first)), f32x4.mul(strides, f32x4(0, 1, 2, 3)));
      v128.store(this.shares + 4 * count, f32x4.mul(steps, sharePerStep));
      v128.store(this.shares + 4 * count, f32x4.mul(f32x4.add(steps, f32x4.mul(strides, fourOf(4))), sharePerStep), 16);
      first += 8 * stride;
    }
    return count;
  }

  /** As `tryStep` would rank the points, if the bundle were its middle line alone. A point past the last step is NaN. */
  private rankPoints(count: i32, last: i32): void {
    const bundle = this.bundle;
    const lastShare = fourOf((last + 0.5) * bundle.stepKm * bundle.perKm);
    const txM = fourOf(bundle.highTxM);
    const riseM = fourOf(bundle.highRxM - bundle.highTxM);
    const bulgeM = fourOf(bundle.bulge * bundle.lengthKm * bundle.lengthKm);
    const perKm = fourOf(bundle.perKm);
    const shares = this.shares;
    const groundM = this.groundM;
    const txRanks = this.txRanks;
    const rxRanks = this.rxRanks;
    for (let at: usize = 0; at < usize(4 * count); at += 16) {
      const t = v128.load(shares + at);
      const rest = f32x4.sub(fourOf(1), t);
      const liftM = f32x4.mul(t, f32x4.sub(f32x4.mul(bulgeM, rest), riseM));
      const aboveRayM = v128.or(f32x4.add(f32x4.sub(v128.load(groundM + at), txM), liftM), f32x4.gt(t, lastShare));
      const scaled = f32x4.div(f32x4.mul(aboveRayM, perKm), f32x4.mul(t, rest));
      const factor = v128.bitselect(rest, f32x4.neg(aboveRayM), f32x4.gt(aboveRayM, fourOf(0)));
      v128.store(txRanks + at, f32x4.mul(scaled, factor));
      v128.store(rxRanks + at, f32x4.mul(scaled, t));
    }
  }

  private tryPoint(at: usize): void {
    this.tryStep(whole((load<f32>(this.shares + at) * this.bundle.lengthKm) / this.bundle.stepKm + 0.5));
  }

  /** Tries the point of the highest rank, and strikes out it and its neighbours. False if none is over `leastRank`. */
  private tryBest(ranks: usize, count: i32, leastRank: f64): bool {
    const least = fourOf(leastRank);
    let firsts = least;
    let seconds = least;
    for (let at = ranks; at < ranks + 4 * count; at += 32) {
      firsts = f32x4.pmax(firsts, v128.load(at));
      seconds = f32x4.pmax(seconds, v128.load(at, 16));
    }
    const highest = highestOf(f32x4.pmax(firsts, seconds));
    if (!(highest > f32(leastRank))) return false;
    let at = ranks;
    while (!v128.any_true(f32x4.eq(v128.load(at), f32x4.splat(highest)))) at += 16;
    this.tryPoint(at - ranks + 4 * ctz(i32x4.bitmask(f32x4.eq(v128.load(at), f32x4.splat(highest)))));
    v128.store(at, fourOf(-Infinity));
    return true;
  }
}
