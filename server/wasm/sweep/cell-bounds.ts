import { EffectiveHeights, type LossFloor } from '../../propagation/terms/loss-floor.js';
import { log10 } from '../../propagation/terms/math.js';
import type { PathBundle } from './bundle.js';
import type { Gains } from './gains.js';
import { Horizons } from './horizons.js';
import { radarGainDbi } from './host.js';
import { DEG_PER_RAD, greater, lesser } from './numbers.js';
import { Obstacles } from './obstacles.js';
import type { Part } from './part.js';
import { Square } from './plane.js';
import { Surroundings, type SurroundingsReader } from './surroundings.js';

/** Surroundings are read once for each block of this many cells across. */
const BLOCK_CELLS = 16;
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
/** Troposcatter takes this much off a loss that is just as great. */
const SCATTER_SLACK_DB = 1.6;
const DEG_PER_MRAD: f64 = DEG_PER_RAD / 1000;

function degreesOf(slope: f64): f64 {
  return Math.atan(slope / 1000) * DEG_PER_RAD;
}

/** Bounds the loss from any mast on a square to any place in a part of a flight, in steps that are ever dearer and closer. */
export class CellBounds {
  /** How far from the middle line's the bearing of the mast can be, as the aircraft sees it. */
  spreadDeg: f64 = 0;
  /** The elevations at which paths can leave the mast, and reach the aircraft. */
  txLowDeg: f64 = 0;
  txHighDeg: f64 = 0;
  rxLowDeg: f64 = 0;
  rxHighDeg: f64 = 0;
  /** Set by the caller: a loss under the first is of no use to it, and one over the second is all that it needs. */
  usefulDb: f64 = 0;
  enoughDb: f64 = Infinity;
  private readonly obstacles: Obstacles;
  private readonly horizons: Horizons;
  /** Of how many of the two ends the horizons have been sought. */
  private horizonsSought: i32 = 0;
  private tile: i32 = 0;
  private readonly block: Square = new Square();
  private blockNumber: i32 = 0;
  private readonly surroundings: StaticArray<Surroundings>;
  private readonly heights: EffectiveHeights = new EffectiveHeights();
  /** The part whose obstacles were found last. */
  private latest: Part | null = null;

  constructor(
    readonly bundle: PathBundle,
    /** The least loss, after the latest step. */
    readonly loss: LossFloor,
    readonly gains: Gains,
    private readonly surroundingsReader: SurroundingsReader,
    private readonly isShielded: bool,
    /** How far a mast may be from its place. */
    readonly positionM: f64,
    wavelengthM: f64,
    horizonShare: f64,
    roots: i32,
  ) {
    const obstacles = new Obstacles(bundle, wavelengthM);
    const surroundings = new StaticArray<Surroundings>(roots);
    for (let root = 0; root < roots; root++) surroundings[root] = new Surroundings();
    this.obstacles = obstacles;
    this.horizons = new Horizons(bundle, obstacles, horizonShare);
    this.surroundings = surroundings;
  }

  /** Forgets the obstacles of earlier tiles, so that a tile's outcome does not depend on which thread had it. */
  startTile(): void {
    this.tile++;
    this.latest = null;
  }

  /** As `Plane.lay`. False if none of its ground is known. */
  lay(square: Square, column: f64, row: f64, cells: f64, marginM: f64): bool {
    this.bundle.plane.lay(square, column, row, cells, marginM);
    if (Number.isNaN(square.lowM)) square.lowM = LOWEST_GROUND_M;
    if (cells >= BLOCK_CELLS) {
      this.block.middleOf(square, 0).halfKm = square.halfKm;
      this.blockNumber++;
    }
    return square.highM > -Infinity;
  }

  /** The first step: as if the air were clear. */
  aim(square: Square, part: Part): void {
    const bundle = this.bundle;
    this.horizonsSought = 0;
    bundle.aim(square, part);
    this.obstacles.forget();
    if (this.surroundingsReader.hasCoast) {
      const surroundings = this.surroundingsOf(part);
      bundle.climate = surroundings.isInland ? null : surroundings.climate;
    }
    this.loss.boundClear(bundle);
    // A station whose place is uncertain is read at its worst bearing and its worst ground together.
    this.spreadDeg = bundle.spreadDeg + lesser(180, (this.positionM / bundle.leastKm) * DEG_PER_MRAD);
    this.txHighDeg = this.isShielded ? 90 : this.highestRayDeg(true);
    this.rxHighDeg = this.isShielded ? 90 : this.highestRayDeg(false);
    this.takeAngles();
  }

  /** Whether terrain can lower the bound at all. */
  get hasObstacles(): bool {
    return this.isShielded && this.bundle.isNarrow;
  }

  /** The second step: with the obstacles of the last square. */
  recall(): void {
    const bundle = this.bundle;
    const from = bundle.part.tile === this.tile ? bundle.part : this.latest;
    if (!from) return;
    const eastKm = from.eastKm - bundle.square.eastKm;
    const northKm = from.northKm - bundle.square.northKm;
    this.obstacles.recall(from, Math.sqrt(eastKm * eastKm + northKm * northKm));
    this.shadow();
  }

  /** The third step: with the highest obstacles. `isAlike` asks only for near ones, if a neighbour has sought the rest. */
  search(isAlike: bool): void {
    const obstacles = this.obstacles;
    const part = this.bundle.part;
    const square = this.bundle.square;
    const before = obstacles.txRank + obstacles.rxRank;
    const isNear =
      isAlike &&
      part.tile === this.tile &&
      part.searchedHalfKm <= greater(square.halfKm, ALIKE_HALF_KM) &&
      Math.abs(part.searchedEastKm - square.eastKm) + Math.abs(part.searchedNorthKm - square.northKm) < ALIKE_WITHIN_KM;
    obstacles.search(isNear ? NEAR_OBSTACLES_KM : Infinity);
    if (!isNear) {
      part.searchedEastKm = square.eastKm;
      part.searchedNorthKm = square.northKm;
      part.searchedHalfKm = square.halfKm;
    }
    obstacles.remember();
    part.tile = this.tile;
    this.latest = part;
    if (obstacles.txRank + obstacles.rxRank === before) return;
    this.horizonsSought = 0;
    this.shadow();
  }

  /** The last step: with the Earth's curve, the rarity of ducts, and how steeply down the paths must leave and arrive. */
  finish(): void {
    if (this.bundle.highestRaySlope(true) < STEEP_SLOPE) this.txHighDeg = this.highestDeg(true);
    if (this.bundle.highestRaySlope(false) < 10 * STEEP_SLOPE) this.rxHighDeg = this.highestDeg(false);
    this.creditLowAntennas();
  }

  private creditLowAntennas(): void {
    const bundle = this.bundle;
    const part = bundle.part;
    const isPastHorizon = bundle.leastKm > 4 * Math.sqrt(Math.max(0, part.highM - part.groundM));
    const isDeep = bundle.txObstacle.aboveRayM > DEEP_SHADOW_M;
    if (!(isPastHorizon ? bundle.txObstacle.aboveRayM > 0 : isDeep && this.loss.directDb < this.loss.withoutDuctsDb))
      return;
    const surroundings = this.surroundingsOf(part);
    const heights = this.heights;
    const overFitM = bundle.square.highM - surroundings.txFitM;
    heights.ductTxM = bundle.highAglM + Math.max(0, overFitM);
    heights.ductRxM = bundle.highRxM - Math.min(part.groundM, surroundings.rxFitM);
    if (!isDeep && !(bundle.leastKm > 4 * (Math.sqrt(heights.ductTxM) + Math.sqrt(heights.ductRxM)))) return;
    const obstructionM = this.horizons.obstructionM();
    heights.smoothTxM = bundle.highAglM + Math.max(0, overFitM + obstructionM);
    heights.smoothRxM = bundle.highRxM - Math.min(part.groundM, surroundings.rxFitM - obstructionM);
    // Unknown ground gives no surface to fit.
    if (Number.isNaN(heights.smoothTxM + heights.smoothRxM)) return;
    bundle.heights = heights;
    this.shadow();
  }

  /** The most that a radar's gain can be. */
  radarDbi(radar: i32): f64 {
    return this.gains.radarDbi(radar, this.bundle.offNoseDeg - this.spreadDeg, this.rxLowDeg, this.rxHighDeg);
  }

  /** The elevation of the highest direct ray, from either end. */
  highestRayDeg(isFromMast: bool): f64 {
    return degreesOf(this.bundle.highestRaySlope(isFromMast));
  }

  /** How much more the longest path loses by spreading than the shortest. */
  get spreadingSpanDb(): f64 {
    return 20 * log10(this.bundle.mostKm / this.bundle.leastKm);
  }

  /** The lesser of a radar's gains at two opposite corners of the direct rays' directions. */
  cornerGainDbi(radar: i32): f64 {
    const offNoseDeg = this.bundle.offNoseDeg;
    const highDeg = this.highestRayDeg(false);
    return Math.min(
      radarGainDbi(radar, offNoseDeg - this.spreadDeg, 0, this.rxLowDeg, this.rxLowDeg),
      radarGainDbi(radar, offNoseDeg + this.spreadDeg, 0, highDeg, highDeg),
    );
  }

  /** Whether every path is plainly clear of the ground. */
  isPlainlyClear(): bool {
    const bundle = this.bundle;
    return !this.isShielded || (bundle.isNarrow && this.horizons.isUnder(true, bundle.lowestRaySlope, PLAINLY_CLEAR_M));
  }

  /** Tries the highest ray's own slope, and then 10, 30 and 60 m/km more. */
  private highestDeg(isFromMast: bool): f64 {
    let slope = this.bundle.highestRaySlope(isFromMast);
    for (let tries = 0; tries < 4; tries++) {
      slope += 10 * tries;
      if (this.horizons.isUnder(isFromMast, slope, 0)) return degreesOf(slope);
    }
    return 90;
  }

  private surroundingsOf(part: Part): Surroundings {
    const surroundings = this.surroundings[part.root];
    if (surroundings.block !== this.blockNumber) this.surroundingsReader.read(surroundings, this.block, part.whole);
    surroundings.block = this.blockNumber;
    return surroundings;
  }

  private takeAngles(): void {
    const bundle = this.bundle;
    const slack = this.positionM / (1000 * bundle.leastKm);
    this.txLowDeg = greater(-90, (bundle.txMrad - slack * Math.abs(bundle.txMrad)) * DEG_PER_MRAD);
    this.rxLowDeg = greater(-90, (bundle.rxMrad - slack * Math.abs(bundle.rxMrad)) * DEG_PER_MRAD);
  }

  private shadow(): void {
    const loss = this.loss;
    this.takeAngles();
    loss.boundShadowed(this.bundle);
    if (loss.withoutDuctsDb < this.usefulDb) return;
    while (this.horizonsSought < 2 && loss.directDb < lesser(loss.withoutDuctsDb, this.enoughDb + SCATTER_SLACK_DB)) {
      if (this.horizonsSought++ === 0) this.horizons.findAircrafts();
      else this.horizons.findMasts();
      loss.boundDucted(this.bundle);
    }
  }
}
