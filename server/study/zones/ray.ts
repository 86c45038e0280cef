import { ZoneTally } from '../../propagation/climate.js';
import { Profile, stepArea, stepMoment } from '../../propagation/profile.js';

/**
 * The ground along one ray, from the aircraft (step 0) outward.
 *
 * With the Earth's drop taken off each height, sight lines are straight, and only the upper convex hull can obstruct:
 *
 *     aircraft ●──────────────____ hull[1], the aircraft's horizon
 *                            /    ‾‾‾‾----___ the mast's horizon: its tangent to the hull
 *                 ___/\_____/   \__/\______/ \‾‾‾--● mast
 *                                              \___|
 *
 * The hull's vertices are also all that a flatter Earth needs, so they alone make the profile for the full formulas.
 */
export class Ray {
  readonly distancesKm: Float64Array;
  readonly groundM: Float64Array;
  /** P.452's zone at each step, where the sweep has any. */
  readonly zones: Uint8Array;
  /** The hull's vertices: their steps, their distances, their heights less the drop, and the slope that leads to each. */
  readonly hullSteps: Int32Array;
  readonly hullKm: Float64Array;
  readonly hullM: Float64Array;
  readonly hullSlopes: Float64Array;
  private readonly profile = new Profile();
  private aircraftGroundM = 0;
  /** The sums over the ground are kept only as far as a profile has needed them. */
  private summedTo = 0;
  private areaSum = 0;
  private momentSum = 0;
  private tally: ZoneTally | null = null;

  constructor(
    mostSteps: number,
    private readonly hasZones: boolean,
    latDeg: number,
  ) {
    this.distancesKm = new Float64Array(mostSteps + 1);
    this.groundM = new Float64Array(mostSteps + 1);
    this.zones = new Uint8Array(mostSteps + 1);
    this.hullSteps = new Int32Array(mostSteps + 2);
    this.hullKm = new Float64Array(mostSteps + 2);
    this.hullM = new Float64Array(mostSteps + 2);
    this.hullSlopes = new Float64Array(mostSteps + 2).fill(Infinity);
    this.profile.resize(mostSteps + 1);
    this.profile.stepsKm = this.distancesKm;
    this.profile.midLatDeg = latDeg;
  }

  /** `groundM` is NaN if unknown, and then `assumedGroundM` stands in for it. */
  placeAircraft(altitudeAmslM: number, groundM: number, assumedGroundM: number): void {
    this.hullM[0] = altitudeAmslM;
    this.groundM[0] = groundM;
    this.aircraftGroundM = assumedGroundM;
  }

  restart(): void {
    this.summedTo = 0;
    this.areaSum = 0;
    this.momentSum = 0;
    this.tally = null;
  }

  private sumTo(step: number): void {
    const { distancesKm, groundM } = this;
    let { areaSum, momentSum } = this;
    for (let i = this.summedTo + 1; i <= step; i++) {
      areaSum += stepArea(distancesKm[i - 1], groundM[i - 1], distancesKm[i], groundM[i]);
      momentSum += stepMoment(distancesKm[i - 1], groundM[i - 1], distancesKm[i], groundM[i]);
    }
    if (this.hasZones) {
      this.tally ??= new ZoneTally();
      for (let i = this.summedTo + 1; i <= step; i++)
        this.tally.add(this.zones[i], distancesKm[i] - distancesKm[i - 1]);
    }
    this.areaSum = areaSum;
    this.momentSum = momentSum;
    this.summedTo = step;
  }

  /** The path from a mast at `step` back to the aircraft, over the hull's vertices 1 to `top`. */
  profileFrom(step: number, top: number, mastGroundM: number, mastAmslM: number): Profile {
    const { profile, hullSteps, hullKm, groundM } = this;
    const lengthKm = this.distancesKm[step];
    this.sumTo(step);
    // A hull with no vertex lies over unknown ground, which the one inner point then is too.
    const inner = Math.max(1, top);
    for (let i = 1; i <= inner; i++) {
      profile.distancesKm[i] = top === 0 ? lengthKm / 2 : lengthKm - hullKm[top + 1 - i];
      profile.groundM[i] = top === 0 ? Number.NaN : groundM[hullSteps[top + 1 - i]];
    }
    profile.last = inner + 1;
    profile.lastStep = step;
    profile.groundM[0] = mastGroundM;
    profile.groundM[inner + 1] = this.aircraftGroundM;
    profile.distancesKm[inner + 1] = lengthKm;
    profile.txAmslM = mastAmslM;
    profile.rxAmslM = this.hullM[0];
    profile.areaSum = this.areaSum;
    profile.momentSum = 3 * lengthKm * this.areaSum - this.momentSum; // about the mast, not the aircraft
    if (this.tally) this.tally.describe(profile, 'rx');
    else profile.setInland();
    return profile;
  }
}
