import { DEG_PER_MRAD, DEG_PER_RAD, toDb } from '../../contract/units.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { LossFloor } from '../../propagation/loss-floor.js';
import { type Directions, oneDirection } from '../../radio/angles.js';
import type { RadarAntenna } from '../../radio/radar-antenna.js';
import type { CoastMap } from '../../terrain/coast.js';
import { SETTING } from '../../terrain/coast.js';
import type { Square } from './bundle.js';
import { PathBundle } from './bundle.js';
import { type FlightPart, MESH_ERROR_M, type ZonePlane } from './flight-parts.js';
import type { ZoneGround } from './ground.js';
import type { Surroundings } from './surroundings.js';
import { surroundingsOf } from './surroundings.js';

/** The mast that is tried all over the ground. */
export interface MastKind {
  heightAglM: number;
  frequencyMhz: number;
}

/** Surroundings are read once for each block of this many cells across. */
export const BLOCK_CELLS = 16;
/** Ground of unknown height is taken as no lower than this. */
const LOWEST_GROUND_M = -500;
/** Behind an obstacle that stands this far above the ray, it is worth knowing how rare ducts are. */
const DEEP_SHADOW_M = 30;
/** A square this near to one that sought its obstacles all the way, and was as small, seeks only those this near to its mast. */
const ALIKE_WITHIN_KM = 0.5;
const ALIKE_HALF_KM = 0.05;
const NEAR_OBSTACLES_KM = 1.6;
/** A ray that passes this far over all the ground is taken as clear, in deciding that a whole square fails. */
const PLAINLY_CLEAR_M = 3;
/** Rays that point down by more than this may be outside an antenna's beam, so it is worth knowing that they do. */
const STEEP_SLOPE = -50;
/** The lower the mast, the more its zone hangs on how near its horizon is. A limit surface shows every decibel. */
const HORIZON_SHARES = { low: 0.1, usual: 0.3, tall: 0.7 };
const LOW_MAST_M = 8;
const HIGH_MAST_M = 20;
/** Troposcatter takes this much off a loss that is just as great. */
const SCATTER_SLACK_DB = 1.6;

/** Bounds the loss from any mast on a square to any place in a part of a flight, in steps that are ever dearer and closer. */
export class CellBounds {
  readonly bundle: PathBundle;
  /** The least loss, after the latest step. */
  readonly loss: LossFloor;
  /** The directions in which the aircraft sees the mast. */
  readonly arrivals: Directions = { azimuthDeg: 0, spreadDeg: 0, lowDeg: 0, highDeg: 0 };
  /** The elevations at which paths can leave the mast. */
  lowDeg = Number.NaN;
  highDeg = Number.NaN;
  /** Set by the caller: a loss under the first is of no use to it, and one over the second is all that it needs. */
  usefulDb = 0;
  enoughDb = Infinity;
  private readonly isShielded: boolean;
  private readonly coast: CoastMap | null;
  private tile = -1;
  /** Of how many of the two ends the horizons have been sought. */
  private horizons = 0;
  private block!: Square;
  private surroundings: Surroundings[] = [];
  private square!: Square;
  private part!: FlightPart;
  /** The part whose obstacles were found last. */
  private latest: FlightPart | null = null;

  constructor(
    private readonly model: StudyModel,
    private readonly ground: ZoneGround,
    readonly plane: ZonePlane,
    { heightAglM, frequencyMhz }: MastKind,
    isForSurface: boolean,
  ) {
    const { uncertainty, coast, propagation: weather } = model.spec;
    const propagation = model.propagationAt(frequencyMhz);
    const [lowAglM, highAglM] = [Math.max(0, heightAglM - uncertainty.heightM), heightAglM + uncertainty.heightM];
    const horizonShare =
      heightAglM < LOW_MAST_M
        ? HORIZON_SHARES.low
        : heightAglM < HIGH_MAST_M || isForSurface
          ? HORIZON_SHARES.usual
          : HORIZON_SHARES.tall;
    this.bundle = new PathBundle(plane, propagation, weather.profileStepM / 1000, lowAglM, highAglM, horizonShare);
    this.loss = propagation.lossFloor(ground.grid.centre.lat, ground.reachM / 1000);
    this.isShielded = propagation.isShieldedByTerrain;
    this.coast = coast?.settings.some((setting) => setting !== SETTING.inland) ? coast : null;
  }

  /** Forgets the obstacles of earlier tiles, so that a tile's outcome does not depend on which thread had it. */
  startTile(tile: number): void {
    this.tile = tile;
    this.latest = null;
  }

  /** The square of `cells` across whose north-west corner is at a column and a row, grown by `marginM`. */
  squareAt(column: number, row: number, cells: number, marginM = 0): Square {
    const { size, cellM } = this.ground.grid;
    const eastKm = ((column + cells / 2 - size / 2) * cellM) / 1000;
    const northKm = ((size / 2 - row - cells / 2) * cellM) / 1000;
    const halfM = (cells * cellM) / 2 + marginM;
    const [lon, lat] = this.plane.lonLat(eastKm, northKm);
    const { reader } = this.plane;
    reader.read(lon, lat, halfM + MESH_ERROR_M, halfM + MESH_ERROR_M);
    const lowM = Number.isNaN(reader.lowM) ? LOWEST_GROUND_M : reader.lowM;
    const square = { eastKm, northKm, lon, lat, halfKm: halfM / 1000, lowM, highM: reader.highM };
    if (cells >= BLOCK_CELLS) [this.block, this.surroundings] = [square, []];
    return square;
  }

  /** The first step: as if the air were clear. */
  aim(square: Square, part: FlightPart): void {
    const { bundle, arrivals } = this;
    this.square = square;
    this.part = part;
    this.horizons = 0;
    bundle.aim(square, part);
    bundle.climate = this.coast && this.surroundingsOf(part).climate;
    this.loss.boundClear(bundle);
    const { positionM } = this.model.spec.uncertainty;
    arrivals.azimuthDeg = bundle.offNoseDeg;
    // A station whose place is uncertain is read at its worst bearing and its worst ground together.
    arrivals.spreadDeg =
      bundle.spreadDeg + (positionM > 0 ? Math.min(180, (positionM / bundle.leastKm) * DEG_PER_MRAD) : 0);
    arrivals.highDeg = this.highDeg = 90;
    if (!this.isShielded) [this.highDeg, arrivals.highDeg] = [true, false].map((end) => this.highestRayDeg(end));
    this.takeAngles();
  }

  /** Whether terrain can lower the bound at all. */
  get hasObstacles(): boolean {
    return this.isShielded && this.bundle.isNarrow;
  }

  /** The second step: with the obstacles of the last square. */
  recall(): void {
    const { bundle, part, square, latest } = this;
    const from = part.tile === this.tile ? part : latest;
    if (!from) return;
    bundle.recall(
      from,
      from === part ? bundle.middleKm : Math.hypot(from.eastKm - square.eastKm, from.northKm - square.northKm),
    );
    this.shadow();
  }

  /** The third step: with the highest obstacles. `isAlike` asks only for near ones, if a neighbour has sought the rest. */
  search(isAlike = false): void {
    const { bundle, part, square } = this;
    const before = bundle.txObstacle.rank + bundle.rxObstacle.rank;
    const from = isAlike && part.tile === this.tile ? part.searchedFrom : null;
    const isNear =
      from &&
      from.halfKm <= Math.max(square.halfKm, ALIKE_HALF_KM) &&
      Math.abs(from.eastKm - square.eastKm) + Math.abs(from.northKm - square.northKm) < ALIKE_WITHIN_KM;
    bundle.findObstacles(isNear ? NEAR_OBSTACLES_KM : Infinity);
    if (!isNear) part.searchedFrom = square;
    bundle.remember();
    part.tile = this.tile;
    this.latest = part;
    if (bundle.txObstacle.rank + bundle.rxObstacle.rank === before) return;
    this.horizons = 0;
    this.shadow();
  }

  /** The last step: with the Earth's curve, the rarity of ducts, and how steeply down the paths must leave and arrive. */
  finish(): void {
    const { bundle } = this;
    if (bundle.highestRaySlope(true) < STEEP_SLOPE) this.highDeg = this.highestDeg(true);
    if (bundle.highestRaySlope(false) < 10 * STEEP_SLOPE) this.arrivals.highDeg = this.highestDeg(false);
    this.creditLowAntennas();
  }

  private creditLowAntennas(): void {
    const { bundle, square, part, loss } = this;
    const isPastHorizon = bundle.leastKm > 4 * Math.sqrt(Math.max(0, part.highM - part.groundM));
    const isDeep = bundle.txObstacle.aboveRayM > DEEP_SHADOW_M;
    if (!(isPastHorizon ? bundle.txObstacle.aboveRayM > 0 : isDeep && loss.directDb < loss.withoutDuctsDb)) return;
    const { txFitM, rxFitM } = this.surroundingsOf(part);
    const ductTxM = bundle.highAglM + Math.max(0, square.highM - txFitM);
    const ductRxM = bundle.highRxM - Math.min(part.groundM, rxFitM);
    if (!isDeep && !(bundle.leastKm > 4 * (Math.sqrt(ductTxM) + Math.sqrt(ductRxM)))) return;
    const obstructionM = bundle.obstructionM();
    const smoothTxM = bundle.highAglM + Math.max(0, square.highM - txFitM + obstructionM);
    const smoothRxM = bundle.highRxM - Math.min(part.groundM, rxFitM - obstructionM);
    // Unknown ground gives no surface to fit.
    if (Number.isNaN(smoothTxM + smoothRxM)) return;
    bundle.heights = { ductTxM, ductRxM, smoothTxM, smoothRxM };
    this.shadow();
  }

  /** The elevation of the highest direct ray, from either end. */
  highestRayDeg(isFromMast: boolean): number {
    return degreesOf(this.bundle.highestRaySlope(isFromMast));
  }

  /** How much more the longest path loses by spreading than the shortest. */
  get spreadingSpanDb(): number {
    return 2 * toDb(this.bundle.mostKm / this.bundle.leastKm);
  }

  /** The lesser of a radar's gains at two opposite corners of the direct rays' directions. */
  cornerGainDbi(antenna: RadarAntenna): number {
    const { azimuthDeg, spreadDeg, lowDeg } = this.arrivals;
    return Math.min(
      antenna.worstGainDbi(oneDirection(azimuthDeg - spreadDeg, lowDeg)),
      antenna.worstGainDbi(oneDirection(azimuthDeg + spreadDeg, this.highestRayDeg(false))),
    );
  }

  /** Whether every path is plainly clear of the ground. */
  isPlainlyClear(): boolean {
    const { bundle } = this;
    return !this.isShielded || (bundle.isNarrow && bundle.isUnder(true, bundle.lowestRaySlope, PLAINLY_CLEAR_M));
  }

  private highestDeg(isFromMast: boolean): number {
    const raySlope = this.bundle.highestRaySlope(isFromMast);
    const slope = [0, 10, 30, 60]
      .map((added) => raySlope + added)
      .find((each) => this.bundle.isUnder(isFromMast, each));
    return slope === undefined ? 90 : degreesOf(slope);
  }

  private surroundingsOf(part: FlightPart): Surroundings {
    this.surroundings[part.root] ??= surroundingsOf(this.plane, this.coast, this.block, part.whole);
    return this.surroundings[part.root];
  }

  private takeAngles(): void {
    const { positionM } = this.model.spec.uncertainty;
    const { txMrad, rxMrad, leastKm } = this.bundle;
    const slack = positionM / (1000 * leastKm);
    this.lowDeg = Math.max(-90, (txMrad - slack * Math.abs(txMrad)) * DEG_PER_MRAD);
    this.arrivals.lowDeg = Math.max(-90, (rxMrad - slack * Math.abs(rxMrad)) * DEG_PER_MRAD);
  }

  private shadow(): void {
    const { bundle, loss } = this;
    this.takeAngles();
    loss.boundShadowed(bundle);
    if (loss.withoutDuctsDb < this.usefulDb) return;
    while (this.horizons < 2 && loss.directDb < Math.min(loss.withoutDuctsDb, this.enoughDb + SCATTER_SLACK_DB)) {
      if (this.horizons++ === 0) bundle.findAircraftHorizon();
      else bundle.findMastHorizon();
      loss.boundDucted(bundle);
    }
  }
}

function degreesOf(slope: number): number {
  return Math.atan(slope / 1000) * DEG_PER_RAD;
}
