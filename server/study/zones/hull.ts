import type { SightLine } from '../../propagation/loss-floor.js';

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
  /** For each vertex: its step, its distance, its height less the drop, and the slope in m/km that leads to it. */
  readonly steps: Int32Array;
  readonly km: Float64Array;
  readonly heightsM: Float64Array;
  readonly slopes: Float64Array;
  private nextStep = 1;
  private tangent = 1;
  private readonly sifted: Int32Array;
  /** Step i is `(i + lead) * stepKm` from the aircraft. */
  private lead = Number.NaN;
  private stepKm = Number.NaN;

  /** The ray's heights less the drop, by step; NaN where unknown. */
  constructor(private readonly rayM: Float64Array) {
    this.steps = new Int32Array(rayM.length + 1);
    this.km = new Float64Array(rayM.length + 1);
    this.heightsM = new Float64Array(rayM.length + 1);
    this.slopes = new Float64Array(rayM.length + 1);
    this.sifted = new Int32Array(rayM.length + 1);
  }

  restart(aircraftAmslM: number, lead: number, stepKm: number): void {
    this.heightsM[0] = aircraftAmslM;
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
      for (let i = 0; i < count; i++) this.add(this.sifted[i]);
      from = last;
    }
    for (; from <= last; from++) this.add(from);
  }

  private add(step: number): void {
    const { km, heightsM, slopes } = this;
    const pointKm = this.kmAt(step);
    const pointM = this.rayM[step];
    if (Number.isNaN(pointM)) return;
    let { top } = this;
    while (top > 0 && pointM - heightsM[top] >= slopes[top] * (pointKm - km[top])) top--;
    slopes[top + 1] = (pointM - heightsM[top]) / (pointKm - km[top]);
    this.top = ++top;
    this.steps[top] = step;
    km[top] = pointKm;
    heightsM[top] = pointM;
  }

  /** The aircraft's new horizon, if the stretch holds one, since all before that drops out; else the stretch's start. */
  private horizonIn(from: number, last: number): number {
    const { rayM, lead, stepKm } = this;
    const aircraftM = this.heightsM[0];
    let mPerStep = this.top > 0 ? this.slopes[1] * stepKm : -1e9;
    let horizon = from;
    // Inward, because the horizon of a high aircraft is far out: it is then met early and seldom bettered.
    for (let step = last; step >= from; step--) {
      if (rayM[step] - aircraftM > mPerStep * (step + lead)) {
        mPerStep = (rayM[step] - aircraftM) / (step + lead);
        horizon = step;
      }
    }
    return horizon;
  }

  /**
   * Lists the steps from `from` to before `last` that can be vertices: those not under a chord between two others.
   * It has no branch for the processor to guess wrong, as `add` has, and leaves about one step in six on real ground.
   */
  private sift(from: number, last: number): number {
    const { rayM, sifted } = this;
    sifted[0] = from;
    let count = from < last ? 1 : 0;
    for (let step = from + 1; step < last; step++) {
      const twiceM = 2 * rayM[step];
      const near = Math.min(step - from, last - step, 3);
      const far = Math.min(step - from, last - step, 12);
      sifted[count] = step;
      const isUnder =
        +(twiceM < rayM[step - 1] + rayM[step + 1]) |
        +(twiceM < rayM[step - near] + rayM[step + near]) |
        +(twiceM < rayM[step - far] + rayM[step + far]);
      count += 1 - isUnder;
    }
    return count;
  }

  /** Fills in the horizons of a path whose length and `raySlope` are set. */
  findHorizons(path: SightLine): void {
    const { km, heightsM, slopes, top } = this;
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
    const { km, heightsM } = this;
    let least = Infinity;
    for (let at = 1; at <= this.top; at++) {
      const belowM = heightsM[0] - raySlope * km[at] - heightsM[at];
      const product = (belowM * belowM) / (km[at] * (lengthKm - km[at]));
      if (product < least) least = product;
    }
    return least;
  }
}
