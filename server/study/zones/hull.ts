import type { SightLine } from '../../propagation/loss-floor.js';

/** More than the side of any grid that the limit on cells allows. */
export const MOST_STEPS = 8192;

// Each thread casts one ray at a time, so one set of arrays serves it. They are constants of the module, not fields,
// because V8 then compiles their address and length into the loops, which makes those nearly twice as fast.
/** The ray's heights less the Earth's drop, by step; NaN where unknown. */
const rayM = new Float64Array(MOST_STEPS);
/** For each vertex: its step, its distance, its height less the drop, and the slope in m/km that leads to it. */
const steps = new Int32Array(MOST_STEPS);
const km = new Float64Array(MOST_STEPS);
const heightsM = new Float64Array(MOST_STEPS);
const slopes = new Float64Array(MOST_STEPS);
const sifted = new Int32Array(MOST_STEPS);

/** For `Ray`, which fills the one and reads the other. */
export const SCRATCH = { rayM, vertexSteps: steps };

/** A stretch shorter than this is not worth sifting before it is added. */
const SIFTED_FROM_STEPS = 6;

/**
 * The upper convex hull of an aircraft (vertex 0) and the ground along a ray from it, as far as it has been extended.
 * With the Earth's drop taken off each height, sight lines are straight, and nothing under the hull can obstruct:
 *
 *     aircraft ●──────────────____ vertex 1, the aircraft's horizon
 *                            /    ‾‾‾‾----___ the mast's horizon: its tangent to the hull
 *                 ___/\_____/   \__/\______/ \‾‾‾--● mast
 *                                              \___|
 */
export class Hull {
  /** The last vertex. */
  top = 0;
  private nextStep = 1;
  private tangent = 1;
  /** Step i is `(i + lead) * stepKm` from the aircraft. */
  private lead = Number.NaN;
  private stepKm = Number.NaN;

  restart(aircraftAmslM: number, lead: number, stepKm: number): void {
    heightsM[0] = aircraftAmslM;
    this.lead = lead;
    this.stepKm = stepKm;
    this.top = 0;
    this.nextStep = 1;
    this.tangent = 1;
  }

  kmAt(step: number): number {
    return (step + this.lead) * this.stepKm;
  }

  /** Takes in the ground up to and including this step. */
  extendTo(last: number): void {
    let from = this.nextStep;
    this.nextStep = last + 1;
    if (last - from >= SIFTED_FROM_STEPS) {
      from = this.horizonIn(from, last);
      const count = this.sift(from, last);
      for (let i = 0; i < count; i++) this.add(sifted[i]);
      from = last;
    }
    for (; from <= last; from++) this.add(from);
  }

  private add(step: number): void {
    const pointKm = this.kmAt(step);
    const pointM = rayM[step];
    if (Number.isNaN(pointM)) return;
    let { top } = this;
    while (top > 0 && pointM - heightsM[top] >= slopes[top] * (pointKm - km[top])) top--;
    slopes[top + 1] = (pointM - heightsM[top]) / (pointKm - km[top]);
    this.top = ++top;
    steps[top] = step;
    km[top] = pointKm;
    heightsM[top] = pointM;
  }

  /** The aircraft's new horizon, if the stretch holds one, since all before that drops out; else the stretch's start. */
  private horizonIn(from: number, last: number): number {
    const { lead, stepKm } = this;
    const aircraftM = heightsM[0];
    let mPerStep = this.top > 0 ? slopes[1] * stepKm : -1e9;
    let horizon = from;
    // Inward, because the horizon of a high aircraft is far out: it is then met early and seldom bettered.
    for (let step = last, along = last + lead; step >= from; step--, along--) {
      if (rayM[step] - aircraftM > mPerStep * along) {
        mPerStep = (rayM[step] - aircraftM) / along;
        horizon = step;
      }
    }
    return horizon;
  }

  /**
   * Lists the steps from `from` to before `last` that can be vertices: those not under a chord between two others.
   * It has no branch for the processor to guess wrong, as `add` has, and leaves few steps on real ground.
   */
  private sift(from: number, last: number): number {
    let count = 0;
    for (let step = from; step < last; step++) {
      const twiceM = 2 * rayM[step];
      const near = +(step - 1 >= from);
      const middle = 3 & -(+(step - 3 >= from) & +(step + 3 <= last));
      const far = 12 & -(+(step - 12 >= from) & +(step + 12 <= last));
      sifted[count] = step;
      const isUnder =
        +(twiceM < rayM[step - near] + rayM[step + near]) |
        +(twiceM < rayM[step - middle] + rayM[step + middle]) |
        +(twiceM < rayM[step - far] + rayM[step + far]);
      count += 1 - isUnder;
    }
    return count;
  }

  /** Fills in the horizons of a path whose length and `raySlope` are set. */
  findHorizons(path: SightLine): void {
    const { top } = this;
    const { lengthKm, raySlope } = path;
    path.rxSlope = top > 0 ? slopes[1] + raySlope : -Infinity;
    if (!(path.rxSlope > 0)) return;
    // The mast's is the last vertex whose incoming edge, carried on, passes over the mast; and it is near the last mast's.
    const mastM = heightsM[0] - raySlope * lengthKm;
    let at = Math.min(this.tangent, top);
    while (at < top && heightsM[at + 1] + slopes[at + 1] * (lengthKm - km[at + 1]) > mastM) at++;
    while (at > 1 && !(heightsM[at] + slopes[at] * (lengthKm - km[at]) > mastM)) at--;
    this.tangent = at;
    path.rxKm = km[1];
    path.txKm = lengthKm - km[at];
    path.txSlope = (heightsM[at] - mastM) / path.txKm - raySlope;
  }

  /** Of the vertices under a clear path: the least product of their slopes below it, as its two ends see them. */
  leastClearance({ lengthKm, raySlope }: SightLine): number {
    let least = Infinity;
    for (let at = 1; at <= this.top; at++) {
      const belowM = heightsM[0] - raySlope * km[at] - heightsM[at];
      const product = (belowM * belowM) / (km[at] * (lengthKm - km[at]));
      if (product < least) least = product;
    }
    return least;
  }
}
