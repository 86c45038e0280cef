import type { LocalGrid } from '../../contract/result/study.js';
import { DEG_PER_RAD, wrapDeg } from '../../contract/units.js';
import type { Flights } from '../../flight/flights.js';
import type { Position, Segment } from '../../flight/segments.js';
import { extentsM, GROUND_CLEARANCE_M, halvesOf, segmentOf } from '../../flight/segments.js';
import { MEAN_RADIUS_M } from '../../geo/earth.js';
import { courseBetween } from '../../geo/geodesic.js';
import { GridMesh } from '../../geo/grid-mesh.js';
import { gridAround } from '../../geo/local-grid.js';
import type { ReliefReader } from '../../terrain/relief.js';
import { ReliefLine } from '../../terrain/relief-line.js';
import type { ZoneGround } from './ground.js';

/** A segment of flight on the zones' plane. Its halves are made when they are first asked for, and kept. */
export class FlightPart {
  /** Its middle, and its corners over the ground as east and north of that, in turn. */
  readonly eastKm: number;
  readonly northKm: number;
  readonly cornersKm: number[];
  readonly lon: number;
  readonly lat: number;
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
  /** How far from it the last paths to it met their highest obstacles, as the mast and as the aircraft saw them. */
  txBackKm = Number.NaN;
  rxBackKm = Number.NaN;
  /** The tile for which those were found. */
  tile = -1;
  /** The square from which they were last sought all the way. */
  searchedFrom: { eastKm: number; northKm: number; halfKm: number } | null = null;
  /** The part that it was cut from in the first place. */
  readonly whole: FlightPart;
  private known?: FlightPart[];
  private highest?: FlightPart;

  constructor(
    private readonly plane: ZonePlane,
    readonly segment: Segment,
    readonly root: number,
    holder?: FlightPart,
  ) {
    const { corners } = segment;
    this.whole = holder?.whole ?? this;
    const places = corners.map((corner) => plane.placeOf(corner));
    const [first, last] = [places[0], places[places.length - 1]];
    this.eastKm = (first.eastKm + last.eastKm) / 2;
    this.northKm = (first.northKm + last.northKm) / 2;
    const overGround = places.filter(
      (_, i) =>
        i === 0 || corners[i].rightM !== corners[i - 1].rightM || corners[i].distanceM !== corners[i - 1].distanceM,
    );
    this.cornersKm = overGround.flatMap(({ eastKm, northKm }) => [eastKm - this.eastKm, northKm - this.northKm]);
    [this.lon, this.lat] = plane.lonLat(this.eastKm, this.northKm);
    this.noseDeg = first.noseDeg;
    this.noseSpreadDeg = Math.abs(wrapDeg(last.noseDeg - first.noseDeg));
    this.sizeM = Math.max(...Object.values(extentsM(segment)));

    const { reader } = plane;
    const reachM = (axis: number): number =>
      1000 * Math.max(...this.cornersKm.filter((_, i) => i % 2 === axis).map(Math.abs));
    reader.read(this.lon, this.lat, reachM(0), reachM(1));
    this.groundM = reader.lowM;
    const plannedM = corners.map((corner) => corner.altitudeAmslM - corner.liftM);
    this.lowM = Math.min(...plannedM);
    const halves = segment.halves && this.halves;
    // Terrain lifts an aircraft to just over the ground, which only a short segment's box tells closely.
    this.highM = halves
      ? Math.max(halves[0].highM, halves[1].highM)
      : Math.max(...plannedM, reader.highM + GROUND_CLEARANCE_M);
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

/** The plane about the airport that the zones are worked out on, with the flights on it. Each thread builds its own. */
export class ZonePlane {
  readonly isLevel: boolean;
  readonly line: ReliefLine;
  readonly reader: ReliefReader;
  /** The highest first. */
  readonly roots: FlightPart[];
  /** How far a parabola in longitude and latitude can stray from a straight line on it, in its length cubed over the Earth's radius squared. */
  readonly twist: number;
  private readonly grid: LocalGrid;
  private readonly mesh: GridMesh;
  private readonly places = new Map<string, { eastKm: number; northKm: number; noseDeg: number }>();

  constructor({ sections }: Flights, { grid, reachM, relief }: ZoneGround) {
    this.isLevel = relief.terrain.kind === 'flat';
    this.line = new ReliefLine(relief);
    this.reader = this.line.reader;
    this.grid = gridAround(grid.centre, reachM, grid.cellM);
    const polewardRad = Math.min(1.55, Math.abs(grid.centre.lat) / DEG_PER_RAD + reachM / MEAN_RADIUS_M);
    this.twist = (1 + 3 * Math.tan(polewardRad) ** 2) / 10;
    this.mesh = new GridMesh(this.grid, MESH_ERROR_M);
    this.roots = sections
      .flatMap(({ wholes }) => wholes)
      .map((whole, root) => new FlightPart(this, whole, root))
      .sort((a, b) => b.highM - a.highM);
  }

  lonLat(eastKm: number, northKm: number): [lon: number, lat: number] {
    const { size, cellM } = this.grid;
    return this.mesh.position((1000 * eastKm) / cellM + size / 2, size / 2 - (1000 * northKm) / cellM);
  }

  placeOf(position: Position): { eastKm: number; northKm: number; noseDeg: number } {
    const key = `${position.airspace.id} ${position.distanceM} ${position.rightM}`;
    const known = this.places.get(key);
    if (known) return known;
    const { distanceM, startAzimuthDeg, endAzimuthDeg } = courseBetween(this.grid.centre, position);
    const [km, turnRad] = [distanceM / 1000, startAzimuthDeg / DEG_PER_RAD];
    const noseDeg = position.noseDeg - (distanceM > 0 ? endAzimuthDeg - startAzimuthDeg : 0);
    const place = { eastKm: km * Math.sin(turnRad), northKm: km * Math.cos(turnRad), noseDeg };
    this.places.set(key, place);
    return place;
  }
}

export const MESH_ERROR_M = 0.25;
