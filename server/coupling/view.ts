import { DEG_PER_RAD, RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import type { Segment } from '../flight/segments.js';
import type { Directions } from '../radio/angles.js';
import { MIN_LENGTH_M, type Sight } from './path.js';
import type { AntennaSpace } from './siting.js';

/** All the ways from a mast to a segment. */
export interface View {
  /** As they leave the mast, and as they reach the aircraft. */
  departures: Directions;
  arrivals: Directions;
  /** The shortest, over the ground and along the ray; and the shortest ray to a corner. */
  groundM: number;
  rayM: number;
  cornerRayM: number;
  /** The least and the most that the aircraft is above the antenna. */
  lowM: number;
  highM: number;
}

/** The directions that hold these, the shorter way round from the first; every azimuth if they lie all round. */
function directionsOf(sights: readonly Sight[], isAtMast: boolean): Directions {
  const firstDeg = isAtMast ? sights[0].azimuthDeg : sights[0].offNoseDeg;
  let leftDeg = 0;
  let rightDeg = 0;
  let lowDeg = 90;
  let highDeg = -90;
  for (const sight of sights) {
    const turnDeg = wrapDeg((isAtMast ? sight.azimuthDeg : sight.offNoseDeg) - firstDeg);
    const elevationDeg = isAtMast ? sight.elevationDeg : sight.arrivalDeg;
    leftDeg = Math.min(leftDeg, turnDeg);
    rightDeg = Math.max(rightDeg, turnDeg);
    lowDeg = Math.min(lowDeg, elevationDeg);
    highDeg = Math.max(highDeg, elevationDeg);
  }
  const spreadDeg = rightDeg - leftDeg < 179 ? (rightDeg - leftDeg) / 2 : 180;
  return { azimuthDeg: firstDeg + (leftDeg + rightDeg) / 2, spreadDeg, lowDeg, highDeg };
}

function steepenedDeg(elevationDeg: number, share: number): number {
  return Math.atan(Math.tan(elevationDeg * RAD_PER_DEG) / share) * DEG_PER_RAD;
}

/**
 * A proof, from the sights to the corners. Between corners that lie within ±s of one azimuth, the aircraft is never
 * nearer than cos s of their weighted distance, and so stands at most that much more steeply over or under the mast.
 */
export function viewOf(sights: readonly Sight[], { corners, liftM }: Segment, mastAmslM: number): View {
  const departures = directionsOf(sights, true);
  const arrivals = directionsOf(sights, false);
  const share = Math.max(1e-9, Math.cos(departures.spreadDeg * RAD_PER_DEG));
  if (share < 1 - 1e-6) {
    for (const directions of [departures, arrivals]) {
      if (directions.lowDeg < 0) directions.lowDeg = steepenedDeg(directions.lowDeg, share);
      if (directions.highDeg > 0) directions.highDeg = steepenedDeg(directions.highDeg, share);
    }
  }
  let lengthM = Infinity;
  let squareM2 = Infinity;
  let lowM = Infinity;
  let highM = -Infinity;
  for (let i = 0; i < corners.length; i++) {
    const ownM = sights[(i * sights.length) / corners.length].lengthM;
    const riseM = corners[i].altitudeAmslM - mastAmslM;
    lengthM = Math.min(lengthM, ownM);
    squareM2 = Math.min(squareM2, ownM * ownM + riseM * riseM);
    lowM = Math.min(lowM, riseM - corners[i].liftM);
    highM = Math.max(highM, riseM - corners[i].liftM + liftM);
  }
  const groundM = Math.max(MIN_LENGTH_M, share * lengthM);
  const riseM = Math.max(0, lowM, -highM);
  const cornerRayM = Math.sqrt(squareM2);
  return { departures, arrivals, groundM, rayM: Math.sqrt(groundM * groundM + riseM * riseM), cornerRayM, lowM, highM };
}

/** The directions that hold both. */
export function joinedDirections(one: Directions, other: Directions): Directions {
  const spreadDeg = Math.max(one.spreadDeg, Math.abs(wrapDeg(other.azimuthDeg - one.azimuthDeg)) + other.spreadDeg);
  const [lowDeg, highDeg] = [Math.min(one.lowDeg, other.lowDeg), Math.max(one.highDeg, other.highDeg)];
  return { azimuthDeg: one.azimuthDeg, spreadDeg: Math.min(180, spreadDeg), lowDeg, highDeg };
}

/** Widens the view from one mast to that from anywhere in a space. `central` is the view from the space's middle. */
export function widen(
  view: View,
  mastAmslM: number,
  central: View,
  { radiusM, lowAmslM, highAmslM }: AntennaSpace,
): void {
  const [upM, downM] = [highAmslM - mastAmslM, mastAmslM - lowAmslM];
  const asideDeg = radiusM < central.groundM ? Math.asin(radiusM / central.groundM) * DEG_PER_RAD : 180;
  view.groundM = Math.max(MIN_LENGTH_M, central.groundM - radiusM);
  view.rayM = Math.hypot(view.groundM, Math.max(0, view.lowM - upM, -view.highM - downM));
  const nearer = view.groundM / central.groundM;
  const farther = 1 + radiusM / central.groundM;
  const shiftedDeg = (elevationDeg: number, byM: number, sign: number): number => {
    const tangent = Math.tan(elevationDeg * RAD_PER_DEG) + (sign * byM) / central.groundM;
    return Math.atan(tangent / (tangent * sign > 0 ? nearer : farther)) * DEG_PER_RAD;
  };
  for (const [own, middle, lowerM, higherM] of [
    [view.departures, central.departures, upM, downM],
    [view.arrivals, central.arrivals, downM, upM],
  ] as const) {
    own.azimuthDeg = middle.azimuthDeg;
    own.spreadDeg = Math.min(180, middle.spreadDeg + asideDeg);
    own.lowDeg = shiftedDeg(own.lowDeg, lowerM, -1);
    own.highDeg = shiftedDeg(own.highDeg, higherM, 1);
  }
}
