import { clamp, RAD_PER_DEG } from '../contract/units.js';
import { inverseNormal } from './terms/anomaly.js';

/** ITU-R P.2108, 3.3: the loss to buildings on a path up to an aircraft, at one place among all those of a town. */
export class Clutter {
  private readonly depth: number;
  private readonly offsetDb: number;

  /** `share` is the share of places that have less loss than this one: above 0, and below 1. */
  constructor(frequencyMhz: number, share: number) {
    this.depth = -93 * (frequencyMhz / 1000) ** 0.175 * Math.log(1 - share);
    this.offsetDb = -1 + 0.6 * (share < 0.5 ? inverseNormal(share) : -inverseNormal(1 - share));
  }

  lossDb(elevationDeg: number): number {
    return this.leastLossDb(elevationDeg, elevationDeg);
  }

  /** No path between these elevations loses less. A path below the horizontal counts as level. */
  leastLossDb(lowDeg: number, highDeg: number): number {
    const steepestDeg = clamp(highDeg, 0, 90);
    const base = this.depth / Math.tan(0.05 * (1 - steepestDeg / 90) + steepestDeg * RAD_PER_DEG);
    return base ** ((90 - (base < 1 ? clamp(lowDeg, 0, 90) : steepestDeg)) / 180) + this.offsetDb;
  }
}
