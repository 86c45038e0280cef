import type { LocalGrid } from '../../contract/result/study.js';
import { MIN_LENGTH_M } from '../../coupling/path.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { GROUND_CLEARANCE_M } from '../../flight/segments.js';
import type { FloorTerms } from '../../propagation/model.js';
import { type CoastMap, SETTING } from '../../terrain/coast.js';
import { climateAlong } from './climate.js';
import type { FlightPart } from './flight-parts.js';
import { ASSESSED, type ZoneGround } from './ground.js';
import type { ZonePlane } from './plane.js';
import { type PassHost, served } from './sweep-module.js';
import { classGainOf, classRejectionDb, type Target } from './targets.js';

/** The ground is shared out among the threads in tiles of this many cells across: a power of two, from 16. */
export const TILE_CELLS = 32;

/** The mast that is tried all over the ground. */
export interface MastKind {
  heightAglM: number;
  frequencyMhz: number;
}

/** Plain data, for the threads, which share its arrays. Bit i stands for target i. */
interface MarkingJob {
  /** All have one mast height and one frequency. */
  targets: Target[];
  /** For each cell of the ground's grid, the targets whose marks are of no more use there. */
  settled: Uint16Array | null;
  /** For each cell of `grid`, the zones that it is in. */
  marks: Uint16Array;
  grid: LocalGrid;
}

interface LeastLossJob {
  radarIndex: number;
  /** For each cell: no path from anywhere in it to anywhere in the flights has less loss, less the radar's gain. */
  lossesDb: Float32Array;
}

export type Job = MarkingJob | LeastLossJob;

/** Where a mast may be more cells than this from its place, it is quicker to try every cell than to look so far around. */
const WIDEST_SETTLED_CELLS = 4;

/** The lower the mast, the more its zone hangs on how near its horizon is. A limit surface shows every decibel. */
const HORIZON_SHARES = { low: 0.1, usual: 0.3, tall: 0.7 };
const LOW_MAST_M = 8;
const HIGH_MAST_M = 20;

function horizonShareOf(heightAglM: number, job: Job): number {
  if (heightAglM < LOW_MAST_M) return HORIZON_SHARES.low;
  return heightAglM < HIGH_MAST_M || 'lossesDb' in job ? HORIZON_SHARES.usual : HORIZON_SHARES.tall;
}

/** One thread's share of a pass over the ground. It sets the sweep up, answers its questions, and keeps what it finds. */
export class Pass implements PassHost {
  readonly gasAloftDbPerKm: FloorTerms['gasAloftDbPerKm'];
  private readonly targets: Target[];
  private readonly classGainsDbi: ((lowDeg: number, highDeg: number) => number)[];
  private readonly coast: CoastMap | null;
  /** Those that the sweep has been given, by their numbers. */
  private readonly parts: FlightPart[] = [];
  private readonly wanted: Uint16Array;

  /** `roots` are the flights' whole parts, in the order to try them in. */
  constructor(
    private readonly model: StudyModel,
    private readonly ground: ZoneGround,
    private readonly plane: ZonePlane,
    roots: readonly FlightPart[],
    { heightAglM, frequencyMhz }: MastKind,
    private readonly job: Job,
  ) {
    const { radars, spec } = model;
    const { uncertainty, coast } = spec;
    const { conditions: air, hasWeather, hasGas, gasAloftDbPerKm } = model.propagationAt(frequencyMhz).floorTerms;
    this.gasAloftDbPerKm = gasAloftDbPerKm;
    this.targets = 'targets' in job ? job.targets : [];
    this.classGainsDbi = this.targets.map(({ transmitter }) => classGainOf(transmitter, spec));
    this.coast = coast?.settings.some((setting) => setting !== SETTING.inland) ? coast : null;

    const { sweep } = plane.lay();
    served.pass = this;
    const gasesDbPerKm = [air.scatterGasDbPerKm, air.landGasDbPerKm, air.halfSeaGasDbPerKm, air.seaGasDbPerKm] as const;
    sweep.setConditions(air.frequencyGhz, air.timePercent, air.deltaN, air.n0, air.isVertical, ...gasesDbPerKm);
    const lowAglM = Math.max(0, heightAglM - uncertainty.heightM);
    const wanted = sweep.startPass(
      hasWeather,
      hasGas,
      this.coast !== null,
      ground.grid.centre.lat,
      ground.reachM / 1000,
      spec.propagation.profileStepM / 1000,
      MIN_LENGTH_M / 1000,
      lowAglM,
      heightAglM + uncertainty.heightM,
      Math.min(lowAglM, GROUND_CLEARANCE_M),
      uncertainty.positionM,
      horizonShareOf(heightAglM, job),
      Math.min(...radars.map(({ antenna }) => antenna.scanHalfWidthDeg)),
      TILE_CELLS,
      roots.length,
      this.targets.length,
    );
    this.wanted = new Uint16Array(plane.memory.buffer, wanted >>> 0, TILE_CELLS ** 2);
    for (const root of roots.toReversed()) sweep.addRoot(this.addressOf(root));
    if ('lossesDb' in job) {
      sweep.startLeastLoss(job.radarIndex);
    } else {
      const overNoiseDb = job.targets.flatMap(({ transmitter }) =>
        radars.map((radar) => transmitter.powerDbm - classRejectionDb(transmitter, radar) - radar.noiseDbm),
      );
      sweep.startMarking(plane.addressOf(overNoiseDb), heightAglM, job.grid.size / ground.grid.size);
    }
  }

  /** The tile whose north-west cell is at a column and a row. */
  sweepTile(column: number, row: number): void {
    const { coverage, grid } = this.ground;
    const settled = 'settled' in this.job ? this.job.settled : null;
    const wanted = this.wanted.fill(0);
    const width = Math.min(TILE_CELLS, grid.size - column);
    for (let y = 0; y < Math.min(TILE_CELLS, grid.size - row); y++) {
      for (let x = 0, cell = (row + y) * grid.size + column; x < width; x++, cell++)
        if (coverage[cell] === ASSESSED)
          wanted[y * TILE_CELLS + x] = settled ? this.unsettledAround(settled, column + x, row + y) : 0xffff;
    }
    this.plane.sweep.sweepTile(column, row);
  }

  /** A cell that is settled itself must still be tried while a mast from one that is not could end up on it. */
  private unsettledAround(settled: Uint16Array, column: number, row: number): number {
    const { size, cellM } = this.ground.grid;
    const reach = Math.ceil(this.model.spec.uncertainty.positionM / cellM) | 0;
    const all = (1 << this.targets.length) - 1;
    if (reach > WIDEST_SETTLED_CELLS) return all;
    let unsettled = 0;
    for (let y = Math.max(0, row - reach); y <= Math.min(size - 1, row + reach) && unsettled !== all; y++) {
      for (let x = Math.max(0, column - reach); x <= Math.min(size - 1, column + reach); x++)
        unsettled |= all & ~settled[y * size + x];
    }
    return unsettled;
  }

  private addressOf(part: FlightPart): number {
    const { root, eastKm, northKm, lowM, highM, groundM, noseDeg, noseSpreadDeg, sizeM } = part;
    const id = this.parts.push(part) - 1;
    const cornersKm = this.plane.addressOf(part.cornersKm);
    return this.plane.sweep.newPart(
      id,
      root,
      eastKm,
      northKm,
      cornersKm,
      lowM,
      highM,
      groundM,
      noseDeg,
      noseSpreadDeg,
      sizeM,
    );
  }

  halfOf(part: number, half: number): number {
    return this.addressOf(this.parts[part].halves[half]);
  }

  topOf(part: number): number {
    return this.addressOf(this.parts[part].top);
  }

  limitDb(target: number, part: number): number {
    const { limitDb } = this.targets[target];
    if (typeof limitDb === 'number') return limitDb;
    return this.parts[part].positions.reduce((least, index) => Math.min(least, limitDb[index]), Infinity);
  }

  radarGainDbi(radar: number, azimuthDeg: number, spreadDeg: number, lowDeg: number, highDeg: number): number {
    return this.model.radars[radar].antenna.worstGainDbi({ azimuthDeg, spreadDeg, lowDeg, highDeg });
  }

  classGainDbi(target: number, lowDeg: number, highDeg: number): number {
    return this.classGainsDbi[target](lowDeg, highDeg);
  }

  readClimate(address: number, linesKm: number): boolean {
    const { plane, coast } = this;
    const climate = coast && climateAlong(plane, coast, new Float64Array(plane.memory.buffer, linesKm >>> 0, 16));
    if (!climate) return false;
    const { longestLandKm, longestInlandKm, leastSeaShare, mostSeaShare } = climate;
    plane.sweep.setClimate(address, longestLandKm, longestInlandKm, leastSeaShare, mostSeaShare);
    return true;
  }

  take(column: number, row: number, cells: number, found: number): void {
    if ('lossesDb' in this.job) this.fill(this.job, column, row, cells, found);
    else this.mark(this.job, column, row, cells, found);
  }

  /**
   * Marks all the ground from which a mast could end up on the square. The sweep looks no further in a cell of the marks
   * once a part of it has failed, so such a part stands for all of that cell.
   */
  private mark({ marks, grid }: MarkingJob, column: number, row: number, cells: number, targets: number): void {
    const { coverage } = this.ground;
    const { size } = this.ground.grid;
    const parts = grid.size / size;
    const grown = Math.ceil(this.model.spec.uncertainty.positionM / grid.cellM) | 0;
    const shift = 31 - Math.clz32(parts);
    const firstX = Math.max(0, ((column * parts) | 0) - grown);
    const endX = Math.min(grid.size, (Math.ceil((column + cells) * parts) | 0) + grown);
    const endY = Math.min(grid.size, (Math.ceil((row + cells) * parts) | 0) + grown);
    for (let y = Math.max(0, ((row * parts) | 0) - grown); y < endY; y++) {
      const rowAt = (y >> shift) * size;
      for (let x = firstX, cell = y * grid.size + x; x < endX; x++, cell++) {
        if (coverage[rowAt + (x >> shift)] !== ASSESSED || (marks[cell] & targets) === targets) continue;
        // Only a grown square reaches into another thread's tile.
        if (grown > 0) Atomics.or(marks, cell, targets);
        else marks[cell] |= targets;
      }
    }
  }

  private fill({ lossesDb }: LeastLossJob, column: number, row: number, cells: number, lossDb: number): void {
    const { coverage, grid } = this.ground;
    for (let y = row | 0; y < Math.min(grid.size, row + cells); y++) {
      for (let cell = y * grid.size + (column | 0); cell < y * grid.size + Math.min(grid.size, column + cells); cell++)
        if (coverage[cell] === ASSESSED && !(lossesDb[cell] <= lossDb)) lossesDb[cell] = lossDb;
    }
  }
}
