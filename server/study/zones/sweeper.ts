import { randomUUID } from 'node:crypto';
import type { LocalGrid } from '../../contract/result/study.js';
import { type CellRuns, runsOfBits } from '../../geo/cell-runs.js';
import type { RunContext } from '../context.js';
import type { Range } from '../threads.js';
import { rangesOf, task } from '../threads.js';
import { FlightPart } from './flight-parts.js';
import type { ZoneGround } from './ground.js';
import { type Job, type MastKind, Pass, TILE_CELLS } from './pass.js';
import { ZonePlane } from './plane.js';
import { served } from './sweep-module.js';
import { MAX_TARGETS, type Target } from './targets.js';

/** One pass over all the ground. */
interface PassOrder {
  /** Different for every pass, and for every ground. */
  id: string;
  groundId: string;
  ground: ZoneGround;
  mast: MastKind;
  job: Job;
}

/** Enough work to dwarf the cost of reporting it, and little enough to share out evenly. */
const TILES_PER_TASK = 8;

let latestGround: { id: string; plane: ZonePlane; roots: FlightPart[] } | undefined;
let latest: { id: string; pass: Pass } | undefined;

export const SWEEP_TASK = task('sweep', (model, { order, from, to }: { order: PassOrder } & Range) => {
  const { id, groundId, ground, mast, job } = order;
  if (latestGround?.id !== groundId) {
    const plane = new ZonePlane(ground).lay();
    const roots = model.flights.sections
      .flatMap(({ wholes }) => wholes)
      .map((whole, i) => new FlightPart(plane, whole, i));
    latestGround = { id: groundId, plane, roots: roots.sort((a, b) => b.highM - a.highM) };
  }
  if (latest?.id !== id || served.pass !== latest.pass)
    latest = { id, pass: new Pass(model, ground, latestGround.plane, latestGround.roots, mast, job) };
  const across = Math.ceil(ground.grid.size / TILE_CELLS);
  for (let tile = from; tile < to; tile++)
    latest.pass.sweepTile((tile % across) * TILE_CELLS, Math.floor(tile / across) * TILE_CELLS);
});

/** Runs passes over one ground on the threads. */
export class Sweeper {
  private readonly groundId = randomUUID();

  constructor(
    readonly context: RunContext,
    readonly ground: ZoneGround,
  ) {}

  private async run(stage: string, { heightAglM, frequencyMhz }: MastKind, job: Job): Promise<void> {
    const { context, ground, groundId } = this;
    const order = { id: randomUUID(), groundId, ground, mast: { heightAglM, frequencyMhz }, job };
    const tasks = rangesOf(Math.ceil(ground.grid.size / TILE_CELLS) ** 2, TILES_PER_TASK).map((range) => ({
      order,
      ...range,
    }));
    await context.threads.runAll(SWEEP_TASK, tasks, stage, context);
  }

  /**
   * For each cell of `grid`, a bit for each of up to `MAX_TARGETS` targets that it cannot be cleared of. The targets must
   * share a mast height and a frequency. Where a cell has a target's bit in `settled`, its mark means nothing.
   */
  async mark(
    stage: string,
    targets: Target[],
    grid: LocalGrid,
    settled: Uint16Array | null = null,
  ): Promise<Uint16Array> {
    const marks = newMarks(grid);
    await this.run(stage, targets[0].transmitter, { targets, settled, marks, grid });
    return marks;
  }

  /** For each target of one pass, the cells of the edge grid that are in its zone. */
  async zoneCells(targets: Target[]): Promise<CellRuns[]> {
    const { edgeGrid } = this.ground;
    return runsOfBits(await this.mark('Sweeping the zones', targets, edgeGrid), edgeGrid.size, targets.length);
  }

  /** For each cell, a floor on the path loss less the radar's gain; NaN where there is no ground to judge. */
  async couplingLossesDb(radarIndex: number, mast: MastKind): Promise<Float32Array> {
    const lossesDb = new Float32Array(new SharedArrayBuffer(4 * this.ground.grid.size ** 2)).fill(Number.NaN);
    await this.run('Working out the limit surface', mast, { radarIndex, lossesDb });
    return lossesDb;
  }
}

/** Targets for which this is equal can share a pass. */
export function pathsOf({ transmitter }: Target): string {
  return `${transmitter.heightAglM} ${transmitter.frequencyMhz}`;
}

export function newMarks({ size }: LocalGrid): Uint16Array {
  return new Uint16Array(new SharedArrayBuffer(2 * size * size));
}

/** Items with equal keys, in groups that one sweep can take. */
export function sweepGroups<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()].flatMap((group) =>
    rangesOf(group.length, MAX_TARGETS).map(({ from, to }) => group.slice(from, to)),
  );
}
