import { wrapDeg } from '../../contract/units.js';
import type { Segment } from '../../flight/segments.js';
import { extentsM, GROUND_CLEARANCE_M, halvesOf, segmentOf } from '../../flight/segments.js';
import type { ZonePlane } from './plane.js';

/** A segment of flight on the zones' plane. Its halves are made when they are first asked for, and kept. */
export class FlightPart {
  /** Its middle, and its corners over the ground as east and north of that, in turn. */
  readonly eastKm: number;
  readonly northKm: number;
  readonly cornersKm: number[];
  readonly lowM: number;
  readonly highM: number;
  /** The lowest that the ground under it can be; NaN if that is unknown. */
  readonly groundM: number;
  /** Clockwise from the plane's north, and how far that changes within it. */
  readonly noseDeg: number;
  readonly noseSpreadDeg: number;
  readonly sizeM: number;
  /** The numbers of the flights' positions that hold it between them. */
  readonly positions: number[];
  private known?: FlightPart[];
  private highest?: FlightPart;

  constructor(
    private readonly plane: ZonePlane,
    readonly segment: Segment,
    readonly root: number,
    holder?: FlightPart,
  ) {
    const { corners } = segment;
    const places = corners.map((corner) => plane.placeOf(corner));
    const [first, last] = [places[0], places[places.length - 1]];
    this.eastKm = (first.eastKm + last.eastKm) / 2;
    this.northKm = (first.northKm + last.northKm) / 2;
    const overGround = places.filter(
      (_, i) =>
        i === 0 || corners[i].rightM !== corners[i - 1].rightM || corners[i].distanceM !== corners[i - 1].distanceM,
    );
    this.cornersKm = overGround.flatMap(({ eastKm, northKm }) => [eastKm - this.eastKm, northKm - this.northKm]);
    this.noseDeg = first.noseDeg;
    this.noseSpreadDeg = Math.abs(wrapDeg(last.noseDeg - first.noseDeg));
    this.sizeM = Math.max(...Object.values(extentsM(segment)));

    const reachM = (axis: number): number =>
      1000 * Math.max(...this.cornersKm.filter((_, i) => i % 2 === axis).map(Math.abs));
    const ground = plane.groundIn(this.eastKm, this.northKm, reachM(0), reachM(1));
    this.groundM = ground.lowM;
    const plannedM = corners.map((corner) => corner.altitudeAmslM - corner.liftM);
    this.lowM = Math.min(...plannedM);
    const halves = segment.halves && this.halves;
    // Terrain lifts an aircraft to just over the ground, which only a short segment's box tells closely.
    this.highM = halves
      ? Math.max(halves[0].highM, halves[1].highM)
      : Math.max(...plannedM, ground.highM + GROUND_CLEARANCE_M);
    const own = corners.map(({ index }) => index).filter((index) => index >= 0);
    this.positions = halves
      ? halves.flatMap(({ positions }) => positions)
      : holder && !holder.segment.halves
        ? holder.positions
        : own;
  }

  /** The higher first. */
  get halves(): FlightPart[] {
    this.known ??= halvesOf(this.segment)
      .map((half) => new FlightPart(this.plane, half, this.root, this))
      .sort((a, b) => b.highM - a.highM);
    return this.known;
  }

  /** Its highest corner alone. */
  get top(): FlightPart {
    const corner = this.segment.corners.reduce((one, other) => (other.altitudeAmslM > one.altitudeAmslM ? other : one));
    this.highest ??= new FlightPart(this.plane, segmentOf([corner], this.segment.interval), this.root, this);
    return this.highest;
  }
}
