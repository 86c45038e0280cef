import { fromLocal, gridPoint } from '../../geo/local-grid.js';
import { totalLossDb } from '../../propagation/path-loss.js';
import type { Scene } from '../scene.js';
import { traceLink } from '../stations/link.js';
import { readBar } from './bars.js';
import type { SweepJob } from './jobs.js';

/** A cell that is within this of its four neighbours is on an even slope, where the sweep's figure holds. */
const EVEN_WITHIN_DB = 2;
/** A traced loss this near the sweep's confirms it. */
const CONFIRMED_WITHIN_DB = 0.95;
/** Past this gap, the likelier cause is that another position does the harm, so the sweep's stricter figure stands. */
const BELIEVED_WITHIN_DB = 10;

/**
 * Turns rows of a coupling sweep's bars into losses. Rays pass beside a cell's centre, and the sweep keeps the least loss
 * of all of them, so at the edge of a shadow it is too strict for the centre. There the centre is traced point by point,
 * to the positions that rule the cell and its neighbours.
 */
export function settleRows(scene: Scene, job: SweepJob, lossesDb: Float32Array, from: number, to: number): void {
  const { bars, order, heightAglM } = job;
  const { grid, heightsM } = job.ground;
  const { antenna } = scene.radars[job.radarIndex];
  const model = scene.modelAt(job.frequencyMhz);

  const settledDb = (cell: number, sweptDb: number, ranks: Iterable<number>): number => {
    const { lat, lon } = fromLocal(
      grid.centre,
      gridPoint(grid, (cell % grid.size) + 0.5, Math.floor(cell / grid.size) + 0.5),
    );
    const mast = { lat, lon, groundM: heightsM[cell], heightAglM };
    let leastDb = Infinity;
    for (const rank of ranks) {
      const { link } = traceLink(scene.tracer, model, mast, scene.flights.positions[order[rank]]);
      const gainDbi = antenna.worstGainDbi(link.offNoseDeg, link.arrivalDeg);
      leastDb = Math.min(leastDb, totalLossDb(link, gainDbi) - gainDbi);
      if (leastDb <= sweptDb + CONFIRMED_WITHIN_DB) return Math.min(leastDb, sweptDb);
    }
    return leastDb > sweptDb + BELIEVED_WITHIN_DB ? sweptDb : leastDb;
  };

  for (let cell = from * grid.size; cell < to * grid.size; cell++) {
    const own = readBar(bars[cell]);
    lossesDb[cell] = bars[cell] === 0 ? Number.NaN : own.lossDb;
    if (!own.flag) continue;
    const around = [bars[cell - 1], bars[cell + 1], bars[cell - grid.size], bars[cell + grid.size]]
      .filter((bar) => bar > 0)
      .map(readBar);
    if (around.every(({ lossDb }) => Math.abs(lossDb - own.lossDb) <= EVEN_WITHIN_DB)) continue;
    lossesDb[cell] = settledDb(cell, own.lossDb, new Set([own, ...around].map(({ rank }) => rank)));
  }
}
