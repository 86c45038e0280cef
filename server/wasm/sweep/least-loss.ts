import { combinedDb } from '../../propagation/terms/blend.js';
import type { CellBounds } from './cell-bounds.js';
import { take } from './host.js';
import { greater } from './numbers.js';
import type { Part } from './part.js';
import { Square } from './plane.js';
import type { Tile } from './tile.js';

/** A part is not halved if its bound is within this of the least yet, or it is no wider than this as seen from the mast. */
const WITHIN_DB = 1.5;
const NARROWEST_RAD = 0.02;
/** A square in plain sight of the aircraft takes one figure if that is within this of the figure anywhere on it. */
const EVEN_WITHIN_DB = 0.4;
/** A cell whose ground rises by more than this is bounded in quarters. */
const STEEP_CELL_M = 15;
/** Far from the airport, cells take the figure of a square that is up to this share of its distance across. */
const FAR_SQUARE_SHARE: f64 = 1.0 / 200;

/**
 * Finds a figure for each square: no path from anywhere in it to anywhere in the flights has less loss, less a radar's
 * gain. It uses the same bounds that the zones are drawn with.
 */
export class LeastLoss {
  private readonly square: Square = new Square();
  /** The part that gave the last square its least loss. */
  private ruling: Part | null = null;
  /** For the square: the part that was tried first and its bound, the least among the smallest parts, and the least of all. */
  private first: Part | null = null;
  private firstDb: f64 = 0;
  private foundDb: f64 = 0;
  private floorDb: f64 = 0;

  constructor(
    private readonly bounds: CellBounds,
    private readonly tile: Tile,
    private readonly roots: Part | null,
    private readonly radar: i32,
  ) {}

  sweepTile(): void {
    this.ruling = null;
    this.bounds.startTile();
    this.visit(this.tile.column, this.tile.row, this.tile.cells);
  }

  private visit(column: f64, row: f64, cells: f64): void {
    const bounds = this.bounds;
    const square = this.square;
    if (this.tile.wantedIn(column, row, cells) === 0 || !bounds.lay(square, column, row, cells, bounds.positionM))
      return;
    const isFar = cells * bounds.bundle.plane.cellM <= FAR_SQUARE_SHARE * square.fromCentreM;
    const isLast = cells < 1 || isFar || (cells === 1 && square.highM - square.lowM <= STEEP_CELL_M);
    const lossDb = isLast ? this.leastDb() : this.evenLossDb();
    if (isLast || !Number.isNaN(lossDb)) {
      take(column, row, cells, lossDb);
      return;
    }
    for (let quarter = 0; quarter < 4; quarter++)
      this.visit(column + ((quarter & 1) * cells) / 2, row + ((quarter >> 1) * cells) / 2, cells / 2);
  }

  private couplingDb(): f64 {
    return combinedDb(this.bounds.loss.directDb, this.bounds.loss.scatterDb) - this.bounds.radarDbi(this.radar);
  }

  /** The least loss of a square that is in plain sight, and has much the same loss all over; NaN for any other. */
  private evenLossDb(): f64 {
    const bounds = this.bounds;
    const ruling = this.ruling;
    if (!ruling) return Number.NaN;
    bounds.aim(this.square, ruling.top);
    const spanDb = bounds.spreadingSpanDb;
    if (spanDb > EVEN_WITHIN_DB || !bounds.isPlainlyClear()) return Number.NaN;
    const mostDb = bounds.loss.directDb + spanDb - bounds.cornerGainDbi(this.radar);
    const leastDb = this.leastDb();
    return leastDb > mostDb - 2 * EVEN_WITHIN_DB ? leastDb : Number.NaN;
  }

  /** For the bundle as it is aimed. */
  private get smallestPartM(): f64 {
    return 1000 * greater(this.bounds.bundle.leastKm * NARROWEST_RAD, 1.01 * this.bounds.bundle.stepKm);
  }

  /** A part's bound, as close as it takes to reach `enoughDb`. */
  private boundDb(part: Part, enoughDb: f64): f64 {
    const bounds = this.bounds;
    bounds.aim(this.square, part);
    let lossDb = this.couplingDb();
    if (lossDb >= enoughDb || !bounds.hasObstacles) return lossDb;
    bounds.enoughDb = bounds.loss.directDb + enoughDb - lossDb + WITHIN_DB;
    bounds.usefulDb = bounds.enoughDb - 3 * WITHIN_DB;
    bounds.recall();
    lossDb = this.couplingDb();
    // A wide part is halved sooner than searched.
    if (lossDb >= enoughDb || (part !== this.first && part.sizeM > 2 * this.smallestPartM)) return lossDb;
    bounds.usefulDb = 0;
    bounds.search(false);
    lossDb = this.couplingDb();
    if (lossDb >= enoughDb) return lossDb;
    bounds.finish();
    return this.couplingDb();
  }

  private leastDb(): f64 {
    const first = this.ruling;
    this.first = first;
    this.firstDb = this.foundDb = this.floorDb = first ? this.boundDb(first, Infinity) : Infinity;
    for (let root = this.roots; root; root = (root as Part).next) this.examine(root);
    return this.floorDb;
  }

  private examine(part: Part): void {
    const lossDb = part === this.first ? this.firstDb : this.boundDb(part, this.foundDb - WITHIN_DB);
    if (lossDb < this.foundDb - WITHIN_DB) {
      if (part.sizeM > this.smallestPartM) {
        this.examine(part.higherHalf);
        this.examine(part.lowerHalf);
        return;
      }
      this.foundDb = lossDb;
      this.ruling = part;
    }
    this.floorDb = Math.min(this.floorDb, lossDb);
  }
}
