import { DEG_PER_RAD } from '../contract/units.js';
import type { Position, Segment } from '../flight/segments.js';
import { bearingDeg, groundDistanceM, type Heading, headingAt } from '../geo/bearings.js';
import type { PropagationModel } from '../propagation/model.js';
import { packSummary, SUMMARY_FIELDS, unpackSummary } from '../propagation/nearby-paths.js';
import { type InterferencePath, type Mast, MIN_LENGTH_M, type PathTracer, type Sight } from './path.js';

const SIGHT_FIELDS = 5;
const PATH_FIELDS = SIGHT_FIELDS + SUMMARY_FIELDS;
const MOST_KEPT_BETWEEN = 4096;

/** A mast's paths to the flights' own positions, small enough to keep and to send between threads. NaN where not traced. */
export interface PackedPaths {
  values: Float32Array;
  crossUnknownGround: boolean;
}

/** The paths from one mast at one frequency. Each is traced when it is first asked for, and then kept. */
export class MastPaths {
  readonly amslM: number;
  crossUnknownGround = false;
  private readonly toPositions: InterferencePath[] = [];
  private between?: Map<string, InterferencePath>;
  private heading?: Heading;

  constructor(
    private readonly tracer: PathTracer,
    readonly propagation: PropagationModel,
    readonly mast: Mast,
  ) {
    this.amslM = mast.groundM + mast.heightAglM;
  }

  to(aircraft: Position): InterferencePath {
    const { index, key } = aircraft;
    const known = index >= 0 ? this.toPositions[index] : this.between?.get(key);
    if (known) return known;
    const { path } = this.tracer.trace(this.propagation, this.mast, aircraft);
    if (index >= 0) {
      this.toPositions[index] = path;
      this.crossUnknownGround ||= this.tracer.profile.hasUnknownGround;
    } else {
      if (!this.between || this.between.size >= MOST_KEPT_BETWEEN) this.between = new Map();
      this.between.set(key, path);
    }
    return path;
  }

  /** Straight rays to a segment's corners, and to the highest that terrain lifts any of it. They read no terrain. */
  directRays({ corners, liftM }: Segment): Sight[] {
    this.heading ??= headingAt(this.mast, 0);
    const rays: Sight[] = [];
    for (const { heading, altitudeAmslM, liftM: ownLiftM } of corners) {
      const lengthM = Math.max(MIN_LENGTH_M, groundDistanceM(this.heading, heading));
      const azimuthDeg = bearingDeg(this.heading, heading);
      const offNoseDeg = bearingDeg(heading, this.heading);
      const dip = lengthM / (2000 * this.propagation.earthRadiusKm);
      const plannedM = altitudeAmslM - ownLiftM - this.amslM;
      for (let lifted = liftM === 0 || corners.length === 1 ? 1 : 0; lifted <= 1; lifted++) {
        const riseM = plannedM + lifted * liftM;
        const elevationDeg = Math.atan(riseM / lengthM - dip) * DEG_PER_RAD;
        const arrivalDeg = Math.atan(-riseM / lengthM - dip) * DEG_PER_RAD;
        rays.push({ lengthM, azimuthDeg, elevationDeg, offNoseDeg, arrivalDeg });
      }
    }
    return rays;
  }

  pack(positions: number): PackedPaths {
    const values = new Float32Array(positions * PATH_FIELDS).fill(Number.NaN);
    this.toPositions.forEach((path, index) => {
      const at = index * PATH_FIELDS;
      values.set([path.lengthM, path.azimuthDeg, path.elevationDeg, path.offNoseDeg, path.arrivalDeg], at);
      packSummary(path.loss, values, at + SIGHT_FIELDS);
    });
    return { values, crossUnknownGround: this.crossUnknownGround };
  }

  unpack({ values, crossUnknownGround }: PackedPaths): void {
    this.crossUnknownGround = crossUnknownGround;
    for (let at = 0; at < values.length; at += PATH_FIELDS) {
      if (Number.isNaN(values[at])) continue;
      this.toPositions[at / PATH_FIELDS] = {
        lengthM: values[at],
        azimuthDeg: values[at + 1],
        elevationDeg: values[at + 2],
        offNoseDeg: values[at + 3],
        arrivalDeg: values[at + 4],
        loss: unpackSummary(values, at + SIGHT_FIELDS),
      };
    }
  }
}
