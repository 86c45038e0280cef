import type { LimitSurface } from '../../contract/result/study.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import type { Memory } from '../memory.js';
import { ASSESSED } from './ground.js';
import { newMarks, type Sweeper, sweepGroups } from './sweeper.js';
import { classRejectionDb } from './targets.js';

/** Limits are rounded down to this, which is finer than they are known, so that a raster of them packs well. */
const STEPS_PER_DB = 16;

/** `key` names the sweeper's ground and radars. The losses do not depend on power or margins, so memory keeps those. */
export async function eirpSurface(
  sweeper: Sweeper,
  memory: Memory,
  key: string,
  transmitter: TransmitterClass,
  limitDb: number,
): Promise<LimitSurface> {
  const { id, heightAglM, frequencyMhz } = transmitter;
  const { grid } = sweeper.ground;
  const values = new Float32Array(grid.size ** 2).fill(Infinity);
  for (const [index, radar] of sweeper.context.model.radars.entries()) {
    const lossesDb = await memory.through(
      `coupling ${key} ${index} ${heightAglM} ${frequencyMhz}`,
      () => sweeper.couplingLossesDb(index, transmitter),
      ({ byteLength }) => byteLength,
    );
    const portLimitDbm = limitDb + radar.noiseDbm + classRejectionDb(transmitter, radar);
    for (let cell = 0; cell < values.length; cell++)
      values[cell] = Math.min(values[cell], Math.floor((portLimitDbm + lossesDb[cell]) * STEPS_PER_DB) / STEPS_PER_DB);
  }
  return { kind: 'eirp', transmitter: id, unit: 'dBm', grid, values };
}

/** Raises the mast step by step. A cell keeps the last height at which it passed, with every lower one. */
export async function mastSurfaces(
  sweeper: Sweeper,
  transmitters: readonly TransmitterClass[],
  heightsAglM: readonly number[],
  limitDb: number,
): Promise<LimitSurface[]> {
  const { grid, coverage } = sweeper.ground;
  const risingM = heightsAglM.toSorted((a, b) => a - b);
  const highestM = new Float32Array(coverage.length).fill(risingM[risingM.length - 1]);
  for (let cell = 0; cell < coverage.length; cell++) if (coverage[cell] !== ASSESSED) highestM[cell] = Number.NaN;
  const surfaces = transmitters.map(
    ({ id }): LimitSurface => ({ kind: 'mast', transmitter: id, unit: 'm', grid, values: highestM.slice() }),
  );
  for (const group of sweepGroups([...transmitters.keys()], (index) => String(transmitters[index].frequencyMhz))) {
    const failed = newMarks(grid);
    const limitsM = group.map((index) => surfaces[index].values);
    for (const [step, heightAglM] of risingM.entries()) {
      const targets = group.map((index) => ({ transmitter: { ...transmitters[index], heightAglM }, limitDb }));
      const marks = await sweeper.mark(`Trying masts of ${heightAglM} m`, targets, grid, failed);
      settle(marks, failed, limitsM, risingM[step - 1] ?? 0);
    }
  }
  return surfaces;
}

/** Adds the marks to those that have failed, and gives each that is new the height that it last passed at. */
function settle(marks: Uint16Array, failed: Uint16Array, limitsM: Float32Array[], passedM: number): void {
  for (let cell = 0; cell < marks.length; cell++) {
    const fresh = marks[cell] & ~failed[cell];
    if (fresh === 0) continue;
    failed[cell] |= fresh;
    for (let bit = 0; bit < limitsM.length; bit++) if (fresh & (1 << bit)) limitsM[bit][cell] = passedM;
  }
}
