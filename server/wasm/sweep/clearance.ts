import { combinedDb, withCouplingDb } from '../../propagation/terms/blend.js';
import type { CellBounds } from './cell-bounds.js';
import type { HorizonRanges } from './horizon-ranges.js';
import { classGainDbi } from './host.js';
import { greater, lesser } from './numbers.js';
import type { Part } from './part.js';
import type { Square } from './plane.js';

/** Up to this elevation, a path is first tried with the class's peak gain. */
const PEAK_GAIN_TO_DEG = 5;

/** How hard to look for obstacles: only the last ones, near ones too if a neighbour has sought the rest, or all. */
export enum Effort {
  Recall,
  Near,
  Full,
}

/** Holds the bounds against the targets' limits. A set of targets is a number, whose bit i stands for target i. */
export class Clearance {
  private readonly radars: i32;
  private readonly peaksDbi: StaticArray<f64>;
  /** For each target: the loss that would clear it of the part that the bounds are aimed at. */
  private readonly neededDb: StaticArray<f64>;
  private failedLast: Part | null = null;

  constructor(
    readonly bounds: CellBounds,
    readonly targets: i32,
    /** For each target and then each radar: the power less the rejection and the noise. */
    private readonly overNoiseDb: StaticArray<f64>,
  ) {
    const peaksDbi = new StaticArray<f64>(targets);
    for (let target = 0; target < targets; target++) peaksDbi[target] = classGainDbi(target, -90, 90);
    this.peaksDbi = peaksDbi;
    this.radars = overNoiseDb.length / targets;
    this.neededDb = new StaticArray<f64>(targets);
  }

  startTile(): void {
    this.bounds.startTile();
    this.failedLast = null;
  }

  /** The targets that no bound shows to be harmless from a square to a part. `known` is from a bundle that holds theirs. */
  uncleared(square: Square, part: Part, asked: i32, effort: Effort, known: HorizonRanges | null = null): i32 {
    const bounds = this.bounds;
    bounds.aim(square, part);
    if (known) bounds.bundle.narrowTo(known);
    this.weigh(part, asked);
    let targets = this.overLimit(asked);
    if (targets !== 0 && bounds.hasObstacles) {
      bounds.recall();
      targets = this.overLimitInShadow(part, targets);
      if (targets === 0 && part === this.failedLast) this.failedLast = null;
      if (targets === 0 || effort === Effort.Recall) return targets;
      bounds.search(effort === Effort.Near || part === this.failedLast);
      targets = this.overLimitInShadow(part, targets);
      if (targets !== 0) bounds.finish();
    }
    targets = this.closelyOverLimit(part, targets);
    if (targets !== 0 || part === this.failedLast) this.failedLast = targets !== 0 ? part : null;
    return targets;
  }

  /** The targets that fail from the whole of a square that is in plain sight of a position. */
  plainlyFailing(square: Square, position: Part, asked: i32): i32 {
    const bounds = this.bounds;
    bounds.aim(square, position);
    if (!(bounds.spreadDeg < 10)) return 0;
    const lossDb = bounds.loss.directDb + bounds.spreadingSpanDb;
    const lowDeg = bounds.txLowDeg;
    const highDeg = bounds.highestRayDeg(true);
    let failing = 0;
    for (let radar = 0; radar < this.radars && failing !== asked; radar++) {
      const radarDbi = bounds.cornerGainDbi(radar);
      for (let rest = asked & ~failing; rest !== 0; rest &= rest - 1) {
        const i = ctz(rest);
        const stationDbi = lesser(bounds.gains.classDbi(i, lowDeg, lowDeg), bounds.gains.classDbi(i, highDeg, highDeg));
        if (this.lossNeededDb(position, i, radar, stationDbi + radarDbi) > lossDb) failing |= 1 << i;
      }
    }
    return failing !== 0 && bounds.isPlainlyClear() ? failing : 0;
  }

  /** The budget of `portDbm`, solved for the loss at which a target just meets its limit. */
  private lossNeededDb(part: Part, target: i32, radar: i32, bothGainsDbi: f64): f64 {
    return this.overNoiseDb[target * this.radars + radar] + bothGainsDbi - part.limitsDb[target];
  }

  /** Sets `neededDb`. A path that leaves nearly level has the peak gain. */
  private weigh(part: Part, asked: i32): void {
    const bounds = this.bounds;
    const isPeak = bounds.txLowDeg <= PEAK_GAIN_TO_DEG;
    for (let radar = 0; radar < this.radars; radar++) {
      const radarDbi = bounds.radarDbi(radar);
      for (let rest = asked; rest !== 0; rest &= rest - 1) {
        const i = ctz(rest);
        const stationDbi = isPeak ? this.peaksDbi[i] : bounds.gains.classDbi(i, bounds.txLowDeg, bounds.txHighDeg);
        const ownDb = this.lossNeededDb(part, i, radar, stationDbi + radarDbi);
        this.neededDb[i] = radar === 0 ? ownDb : greater(this.neededDb[i], ownDb);
      }
    }
  }

  /** The targets that are over their limits by the bound as it stands. It tells the bounds what loss would clear them. */
  private overLimit(asked: i32): i32 {
    const loss = this.bounds.loss;
    let leastDb = Number.NaN;
    let over = 0;
    let usefulDb = Infinity;
    let enoughDb: f64 = 0;
    for (let rest = asked; rest !== 0; rest &= rest - 1) {
      const neededDb = this.neededDb[ctz(rest)];
      if (loss.directDb >= neededDb && Number.isNaN(leastDb)) leastDb = combinedDb(loss.directDb, loss.scatterDb);
      if (leastDb >= neededDb) continue;
      over |= rest & -rest;
      usefulDb = lesser(usefulDb, neededDb);
      enoughDb = greater(enoughDb, neededDb);
    }
    this.bounds.usefulDb = usefulDb;
    this.bounds.enoughDb = enoughDb;
    return over;
  }

  private overLimitInShadow(part: Part, asked: i32): i32 {
    if (greater(this.bounds.txLowDeg, this.bounds.rxLowDeg) > PEAK_GAIN_TO_DEG) this.weigh(part, asked);
    return this.overLimit(asked);
  }

  /** The same, with each class's gain along the paths, and with troposcatter's coupling loss. */
  private closelyOverLimit(part: Part, asked: i32): i32 {
    const bounds = this.bounds;
    const loss = bounds.loss;
    let over = 0;
    for (let radar = 0; radar < this.radars && over !== asked; radar++) {
      const radarDbi = bounds.radarDbi(radar);
      for (let rest = asked & ~over; rest !== 0; rest &= rest - 1) {
        const i = ctz(rest);
        const gainsDbi = bounds.gains.classDbi(i, bounds.txLowDeg, bounds.txHighDeg) + radarDbi;
        const neededDb = this.lossNeededDb(part, i, radar, gainsDbi);
        if (!(loss.directDb >= neededDb && withCouplingDb(loss.directDb, loss.scatterDb, gainsDbi) >= neededDb))
          over |= 1 << i;
      }
    }
    return over;
  }
}
