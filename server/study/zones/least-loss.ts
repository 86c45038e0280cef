import { portDbm } from '../../coupling/budget.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { leastTotalDb } from '../../propagation/path-loss.js';
import type { RadarAntenna } from '../../radio/radar-antenna.js';
import type { Square } from './bundle.js';
import type { CellBounds } from './cell-bounds.js';
import type { FlightPart } from './flight-parts.js';
import type { ZoneGround } from './ground.js';
import { ASSESSED, wantedIn } from './ground.js';
import { TILE_CELLS } from './marking.js';

/** Plain data, for the threads, which share its array. */
export interface LeastLossJob {
  radarIndex: number;
  /** For each cell: no path from anywhere in it to anywhere in the flights has less loss, less the radar's gain. */
  lossesDb: Float32Array;
}

/** A part is not halved if its bound is within this of the least yet, or it is no wider than this as seen from the mast. */
const WITHIN_DB = 1.5;
const NARROWEST_RAD = 0.02;
/** A square in plain sight of the aircraft takes one figure if that is within this of the figure anywhere on it. */
const EVEN_WITHIN_DB = 0.4;
/** A cell whose ground rises by more than this is bounded in quarters. */
const STEEP_CELL_M = 15;
/** Far from the airport, cells take the figure of a square that is up to this share of its distance across. */
const FAR_SQUARE_SHARE = 1 / 200;

/** Fills in a surface of losses, from the same bounds that the zones are drawn with. */
export class LeastLoss {
  private readonly antenna: RadarAntenna;
  /** The part that gave the last square its least loss. */
  private ruling?: FlightPart;

  constructor(
    private readonly model: StudyModel,
    private readonly ground: ZoneGround,
    private readonly bounds: CellBounds,
    private readonly job: LeastLossJob,
  ) {
    this.antenna = model.radars[job.radarIndex].antenna;
  }

  markTile(column: number, row: number): void {
    this.ruling = undefined;
    this.visit(column, row, TILE_CELLS);
  }

  private visit(column: number, row: number, cells: number): void {
    const { cellM } = this.ground.grid;
    if (wantedIn(this.ground, column, row, cells) === 0) return;
    const square = this.bounds.squareAt(column, row, cells, this.model.spec.uncertainty.positionM);
    if (square.highM === -Infinity) return;
    const isFar = cells * cellM <= FAR_SQUARE_SHARE * 1000 * Math.hypot(square.eastKm, square.northKm);
    const isLast = cells < 1 || isFar || (cells === 1 && square.highM - square.lowM <= STEEP_CELL_M);
    const evenDb = isLast ? Number.NaN : this.evenLossDb(square);
    if (isLast || !Number.isNaN(evenDb)) {
      this.fill(column, row, cells, isLast ? this.leastDb(square) : evenDb);
      return;
    }
    for (let quarter = 0; quarter < 4; quarter++)
      this.visit(column + ((quarter & 1) * cells) / 2, row + ((quarter >> 1) * cells) / 2, cells / 2);
  }

  private couplingDb(): number {
    const { loss, arrivals } = this.bounds;
    return -portDbm(0, 0, this.antenna.worstGainDbi(arrivals), leastTotalDb(loss));
  }

  /** The least loss of a square that is in plain sight, and has much the same loss all over; NaN for any other. */
  private evenLossDb(square: Square): number {
    const { bounds, ruling, antenna } = this;
    if (!ruling) return Number.NaN;
    bounds.aim(square, ruling.top);
    const spanDb = bounds.spreadingSpanDb;
    const mostDb = bounds.loss.directDb + spanDb - bounds.cornerGainDbi(antenna);
    if (spanDb > EVEN_WITHIN_DB || !bounds.isPlainlyClear()) return Number.NaN;
    const leastDb = this.leastDb(square);
    return leastDb > mostDb - 2 * EVEN_WITHIN_DB ? leastDb : Number.NaN;
  }

  /** A part's bound, as close as it takes to reach `enoughDb`. */
  private boundDb(square: Square, part: FlightPart, enoughDb: number): number {
    const { bounds } = this;
    bounds.aim(square, part);
    let lossDb = this.couplingDb();
    if (lossDb >= enoughDb || !bounds.hasObstacles) return lossDb;
    bounds.enoughDb = bounds.loss.directDb + enoughDb - lossDb + WITHIN_DB;
    bounds.usefulDb = bounds.enoughDb - 3 * WITHIN_DB;
    bounds.recall();
    lossDb = this.couplingDb();
    if (lossDb >= enoughDb) return lossDb;
    bounds.usefulDb = 0;
    bounds.search();
    lossDb = this.couplingDb();
    if (lossDb >= enoughDb) return lossDb;
    bounds.finish();
    return this.couplingDb();
  }

  private leastDb(square: Square): number {
    const first = this.ruling;
    const firstDb = first ? this.boundDb(square, first, Infinity) : Infinity;
    /** The least among the smallest parts, and the least of all bounds. */
    let foundDb = firstDb;
    let leastDb = firstDb;
    const examine = (part: FlightPart): void => {
      const lossDb = part === first ? firstDb : this.boundDb(square, part, foundDb - WITHIN_DB);
      if (lossDb < foundDb - WITHIN_DB) {
        const { leastKm } = this.bounds.bundle;
        if (part.sizeM > Math.max(1000 * leastKm * NARROWEST_RAD, 1.01 * this.model.spec.propagation.profileStepM)) {
          for (const half of part.halves) examine(half);
          return;
        }
        [foundDb, this.ruling] = [lossDb, part];
      }
      leastDb = Math.min(leastDb, lossDb);
    };
    for (const root of this.bounds.plane.roots) examine(root);
    return leastDb;
  }

  private fill(column: number, row: number, cells: number, lossDb: number): void {
    const { coverage, grid } = this.ground;
    const { lossesDb } = this.job;
    for (let y = row | 0; y < Math.min(grid.size, row + cells); y++) {
      for (let cell = y * grid.size + (column | 0); cell < y * grid.size + Math.min(grid.size, column + cells); cell++)
        if (coverage[cell] === ASSESSED && !(lossesDb[cell] <= lossDb)) lossesDb[cell] = lossDb;
    }
  }
}
