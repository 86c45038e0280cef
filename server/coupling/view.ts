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

/** For an aircraft that may be at this share of its distance. An angle grows no faster than its tangent does. */
function steepen(directions: Directions, share: number): void {
  if (directions.lowDeg < 0) directions.lowDeg = Math.max(-90, directions.lowDeg / share);
  if (directions.highDeg > 0) directions.highDeg = Math.min(90, directions.highDeg / share);
}

/**
 * A proof, from the sights to the corners. Between corners that lie within ±s of one azimuth, the aircraft is never
 * nearer than cos s of their weighted distance, and so stands at most that much more steeply over or under the mast.
 */
export function viewOf(sights: readonly Sight[], { corners, liftM }: Segment, mastAmslM: number): View {
  const departures = directionsOf(sights, true);
  const arrivals = directionsOf(sights, false);
  const share = Math.max(1e-9, Math.cos(departures.spreadDeg * RAD_PER_DEG));
  steepen(departures, share);
  steepen(arrivals, share);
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

/** The elevation of an aircraft whose height over `groundM` changes by `byM`, from a mast that may be `radiusM` away. */
function shiftedDeg(elevationDeg: number, byM: number, sign: number, groundM: number, radiusM: number): number {
  const riseM = Math.tan(elevationDeg * RAD_PER_DEG) * groundM + sign * byM;
  return (
    Math.atan(riseM / (riseM * sign > 0 ? Math.max(MIN_LENGTH_M, groundM - radiusM) : groundM + radiusM)) * DEG_PER_RAD
  );
}

/** Widens the view from one mast to that from anywhere in a space. `central`, the view from its middle, may be the same. */
export function widen(
  view: View,
  mastAmslM: number,
  central: View,
  { radiusM, lowAmslM, highAmslM }: AntennaSpace,
): void {
  const { departures, arrivals } = view;
  const { groundM } = central;
  const upM = highAmslM - mastAmslM;
  const downM = mastAmslM - lowAmslM;
  const asideDeg = radiusM < groundM ? Math.asin(radiusM / groundM) * DEG_PER_RAD : 180;
  const riseM = Math.max(0, view.lowM - upM, -view.highM - downM);
  view.groundM = Math.max(MIN_LENGTH_M, groundM - radiusM);
  view.rayM = Math.sqrt(view.groundM * view.groundM + riseM * riseM);
  departures.azimuthDeg = central.departures.azimuthDeg;
  departures.spreadDeg = Math.min(180, central.departures.spreadDeg + asideDeg);
  departures.lowDeg = shiftedDeg(departures.lowDeg, upM, -1, groundM, radiusM);
  departures.highDeg = shiftedDeg(departures.highDeg, downM, 1, groundM, radiusM);
  arrivals.azimuthDeg = central.arrivals.azimuthDeg;
  arrivals.spreadDeg = Math.min(180, central.arrivals.spreadDeg + asideDeg);
  arrivals.lowDeg = shiftedDeg(arrivals.lowDeg, downM, -1, groundM, radiusM);
  arrivals.highDeg = shiftedDeg(arrivals.highDeg, upM, 1, groundM, radiusM);
}
