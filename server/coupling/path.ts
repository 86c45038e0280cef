import { DEG_PER_MRAD, wrapDeg } from '../contract/units.js';
import { type Heading, headingAt, quickCourse } from '../geo/bearings.js';
import type { Course, LatLon } from '../geo/geodesic.js';
import { cubicAt, curvePieces } from '../geo/geodesic-curve.js';
import type { PropagationModel } from '../propagation/model.js';
import type { LossSummary } from '../propagation/nearby-paths.js';
import { summaryOf } from '../propagation/nearby-paths.js';
import type { PathLoss } from '../propagation/path-loss.js';
import { type CoastMap, setZonesAlong } from '../terrain/coast.js';
import type { Terrain } from '../terrain/raster.js';
import { TerrainProfile } from '../terrain/terrain-profile.js';

export const MIN_LENGTH_M = 10;
const MIN_STEPS = 3;

/** A ground antenna's place. */
export interface Mast extends LatLon {
  groundM: number;
  heightAglM: number;
}

/** An antenna at one end of a path. An aircraft's `Position` is one, and `pathEndOf` makes one of a mast. */
export interface PathEnd {
  heading: Heading;
  altitudeAmslM: number;
  /** NaN where unknown. Then the path ends on `assumedGroundM`. */
  groundM: number;
  assumedGroundM: number;
}

export function pathEndOf(mast: Mast): PathEnd {
  const { groundM, heightAglM } = mast;
  return { heading: headingAt(mast, 0), altitudeAmslM: groundM + heightAglM, groundM, assumedGroundM: groundM };
}

/** The way from a mast to an aircraft, as both antennas see it. */
export interface Sight {
  lengthM: number;
  /** As it leaves the mast. */
  azimuthDeg: number;
  elevationDeg: number;
  /** As it reaches the aircraft. */
  offNoseDeg: number;
  arrivalDeg: number;
}

/** A sight that has been traced over the terrain. It depends on no antenna and no power. */
export interface InterferencePath extends Sight {
  loss: LossSummary;
  crossesUnknownGround: boolean;
}

/** Reads terrain profiles at every step along the true geodesic. This is the yardstick for the zones' sweep. */
export class PathTracer {
  /** Holds the last path traced. */
  readonly profile: TerrainProfile;

  constructor(
    terrain: Terrain,
    private readonly coast: CoastMap | null,
    private readonly stepM: number,
  ) {
    this.profile = new TerrainProfile(terrain);
  }

  /** In single precision, so that a path that was packed and unpacked is the same as a fresh one. */
  trace(propagation: PropagationModel, mast: PathEnd, aircraft: PathEnd): { path: InterferencePath; loss: PathLoss } {
    const { fround } = Math;
    const course = this.readProfile(mast, aircraft);
    const loss = propagation.lossOf(this.profile);
    const path = {
      lengthM: fround(this.profile.lengthKm * 1000),
      azimuthDeg: fround(course.startAzimuthDeg),
      elevationDeg: fround(loss.geometry.txElevationMrad * DEG_PER_MRAD),
      offNoseDeg: fround(wrapDeg(course.endAzimuthDeg + 180 - aircraft.heading.azimuthDeg)),
      arrivalDeg: fround(loss.geometry.rxElevationMrad * DEG_PER_MRAD),
      loss: summaryOf(this.profile, loss),
      crossesUnknownGround: this.profile.hasUnknownGround,
    };
    return { path, loss };
  }

  private readProfile(mast: PathEnd, aircraft: PathEnd): Course {
    const { profile } = this;
    const course = quickCourse(mast.heading, aircraft.heading);
    const lengthM = Math.max(MIN_LENGTH_M, course.distanceM);
    const steps = Math.max(MIN_STEPS, Math.ceil(lengthM / this.stepM));
    const pieces = curvePieces(mast.heading, aircraft.heading, course, steps);
    profile.read(pieces, lengthM / 1000, mast.groundM, aircraft.groundM);
    profile.groundM[steps] = aircraft.assumedGroundM;
    profile.txAmslM = mast.altitudeAmslM;
    profile.rxAmslM = aircraft.altitudeAmslM;
    const middle = pieces[(pieces.length - 1) >> 1];
    profile.midLatDeg = cubicAt(middle.lat, (steps / 2 - middle.from) / (middle.to - middle.from));
    if (this.coast) setZonesAlong(profile, this.coast, pieces);
    else profile.setInland();
    return course;
  }
}
