import { DEG_PER_RAD } from '../contract/units.js';
import type { Position, Segment } from '../flight/segments.js';
import { bearingDeg, groundDistanceM } from '../geo/bearings.js';
import type { PropagationModel } from '../propagation/model.js';
import { packSummary, SUMMARY_FIELDS, unpackSummary } from '../propagation/nearby-paths.js';
import type { PathLoss } from '../propagation/path-loss.js';
import {
  type InterferencePath,
  type Mast,
  MIN_LENGTH_M,
  type PathEnd,
  type PathTracer,
  pathEndOf,
  type Sight,
} from './path.js';

const OWN_FIELDS = 7;
const PATH_FIELDS = OWN_FIELDS + SUMMARY_FIELDS;
const MOST_KEPT_BETWEEN = 4096;

/** A mast's paths to the flights' own positions, a row for each that was traced, to keep and to send between threads. */
export type PackedPaths = Float32Array;

/** The paths from one mast at one frequency. Each is traced when it is first asked for, and then kept. */
export class MastPaths {
  readonly end: PathEnd;
  /** Of the paths to the flights' own positions that have been asked for, whether traced now or earlier. */
  crossUnknownGround = false;
  private readonly toPositions = new Map<number, InterferencePath>();
  private between?: Map<string, InterferencePath>;

  constructor(
    private readonly tracer: PathTracer,
    readonly propagation: PropagationModel,
    readonly mast: Mast,
  ) {
    this.end = pathEndOf(mast);
  }

  to(aircraft: Position): InterferencePath {
    const { index } = aircraft;
    if (index < 0) return this.toPlaceBetween(aircraft);
    let path = this.toPositions.get(index);
    if (!path) {
      path = this.trace(aircraft).path;
      this.toPositions.set(index, path);
    }
    this.crossUnknownGround ||= path.crossesUnknownGround;
    return path;
  }

  toCorners({ corners }: Segment): InterferencePath[] {
    // `map` makes another kind of array once it is optimised, and all that reads it would have to be compiled again.
    const paths: InterferencePath[] = [];
    for (const corner of corners) paths.push(this.to(corner));
    return paths;
  }

  /** Afresh, with every term of the loss. It leaves the profile in the tracer. */
  trace(aircraft: Position): { path: InterferencePath; loss: PathLoss } {
    return this.tracer.trace(this.propagation, this.end, aircraft);
  }

  private toPlaceBetween(aircraft: Position): InterferencePath {
    const known = this.between?.get(aircraft.key);
    if (known) return known;
    const { path } = this.trace(aircraft);
    if (!this.between || this.between.size >= MOST_KEPT_BETWEEN) this.between = new Map();
    this.between.set(aircraft.key, path);
    return path;
  }

  /** Straight rays to a segment's corners, and to the highest that terrain lifts any of it. They read no terrain. */
  directRays({ corners, liftM }: Segment): Sight[] {
    const rays: Sight[] = [];
    for (const { heading, altitudeAmslM, liftM: ownLiftM } of corners) {
      const lengthM = Math.max(MIN_LENGTH_M, groundDistanceM(this.end.heading, heading));
      const azimuthDeg = bearingDeg(this.end.heading, heading);
      const offNoseDeg = bearingDeg(heading, this.end.heading);
      const dip = lengthM / (2000 * this.propagation.earthRadiusKm);
      const plannedM = altitudeAmslM - ownLiftM - this.end.altitudeAmslM;
      for (let lifted = liftM === 0 || corners.length === 1 ? 1 : 0; lifted <= 1; lifted++) {
        const riseM = plannedM + lifted * liftM;
        const elevationDeg = Math.atan(riseM / lengthM - dip) * DEG_PER_RAD;
        const arrivalDeg = Math.atan(-riseM / lengthM - dip) * DEG_PER_RAD;
        rays.push({ lengthM, azimuthDeg, elevationDeg, offNoseDeg, arrivalDeg });
      }
    }
    return rays;
  }

  pack(): PackedPaths {
    const values = new Float32Array(this.toPositions.size * PATH_FIELDS);
    let at = 0;
    for (const [index, path] of this.toPositions) {
      values[at] = index;
      values[at + 1] = path.lengthM;
      values[at + 2] = path.azimuthDeg;
      values[at + 3] = path.elevationDeg;
      values[at + 4] = path.offNoseDeg;
      values[at + 5] = path.arrivalDeg;
      values[at + 6] = Number(path.crossesUnknownGround);
      packSummary(path.loss, values, at + OWN_FIELDS);
      at += PATH_FIELDS;
    }
    return values;
  }

  unpack(values: PackedPaths): void {
    for (let at = 0; at < values.length; at += PATH_FIELDS) {
      this.toPositions.set(values[at], {
        lengthM: values[at + 1],
        azimuthDeg: values[at + 2],
        elevationDeg: values[at + 3],
        offNoseDeg: values[at + 4],
        arrivalDeg: values[at + 5],
        loss: unpackSummary(values, at + OWN_FIELDS),
        crossesUnknownGround: values[at + 6] === 1,
      });
    }
  }
}
