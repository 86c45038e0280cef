import { fromLocal, gridPoint } from '../../geo/local-grid.js';
import { totalLossDb } from '../../propagation/path-loss.js';
import type { Scene } from '../scene.js';
import { traceLink } from '../stations/link.js';
import { readBar } from './bars.js';
import { CouplingSink } from './coupling-sink.js';
import type { SweepGround } from './ground.js';
import { Sweep } from './sweep.js';
import { type Target, ZoneSink } from './zone-sink.js';

/** One sweep of all positions. Plain data, for the threads, which share its arrays. */
export interface SweepJob {
  /** Different for every job. */
  id: string;
  ground: SweepGround;
  radarIndex: number;
  heightAglM: number;
  frequencyMhz: number;
  /** The positions, by rank. */
  order: number[];
  bars: Int32Array;
  /** Null to find the least coupling loss of each cell. */
  zones: { targets: Target[]; marks: Uint16Array } | null;
}

let latest: { id: string; sweep: Sweep } | undefined;

function sweepOf(scene: Scene, job: SweepJob): Sweep {
  const { id, ground, bars, zones, order } = job;
  if (latest?.id === id) return latest.sweep;
  const radar = scene.radars[job.radarIndex];
  const sink = zones
    ? new ZoneSink(bars, zones.marks, zones.targets, radar, scene.setting.patterns, order)
    : new CouplingSink(bars, ground.grid);
  latest = { id, sweep: new Sweep(scene, ground, radar, scene.modelAt(job.frequencyMhz), job.heightAglM, sink) };
  return latest.sweep;
}

/** Sweeps the positions whose ranks are from `from` up to but not including `to`. */
export function sweepRanks(scene: Scene, job: SweepJob, from: number, to: number): void {
  const sweep = sweepOf(scene, job);
  for (let rank = from; rank < to; rank++) sweep.from(scene.flights.positions[job.order[rank]], rank);
}

/**
 * Turns rows of a coupling sweep's bars into losses. A ray passes beside a cell's centre, and in a shadow that can be
 * worth many dB; so there the sweep only picks the position, and the loss is traced point by point.
 */
export function settleRows(scene: Scene, job: SweepJob, lossesDb: Float32Array, from: number, to: number): void {
  const { grid, heightsM } = job.ground;
  const { antenna } = scene.radars[job.radarIndex];
  const model = scene.modelAt(job.frequencyMhz);
  for (let cell = from * grid.size; cell < to * grid.size; cell++) {
    const { lossDb, rank, flag } = readBar(job.bars[cell]);
    lossesDb[cell] = job.bars[cell] === 0 ? Number.NaN : lossDb;
    if (!flag) continue;
    const { lat, lon } = fromLocal(
      grid.centre,
      gridPoint(grid, (cell % grid.size) + 0.5, Math.floor(cell / grid.size) + 0.5),
    );
    const mast = { lat, lon, groundM: heightsM[cell], heightAglM: job.heightAglM };
    const { link } = traceLink(scene.tracer, model, mast, scene.flights.positions[job.order[rank]]);
    const gainDbi = antenna.worstGainDbi(link.offNoseDeg, link.arrivalDeg);
    lossesDb[cell] = totalLossDb(link, gainDbi) - gainDbi;
  }
}
