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
  const surfaces = transmitters.map(({ id }): LimitSurface => {
    const values = Float32Array.from(coverage, (kind) => (kind === ASSESSED ? 0 : Number.NaN));
    return { kind: 'mast', transmitter: id, unit: 'm', grid, values };
  });
  for (const group of sweepGroups([...transmitters.keys()], (index) => String(transmitters[index].frequencyMhz))) {
    const failed = newMarks(grid);
    for (const heightAglM of heightsAglM.toSorted((a, b) => a - b)) {
      const targets = group.map((index) => ({ transmitter: { ...transmitters[index], heightAglM }, limitDb }));
      const marks = await sweeper.mark(`Trying masts of ${heightAglM} m`, targets, grid, failed);
      for (let cell = 0; cell < marks.length; cell++) failed[cell] |= marks[cell];
      for (const [bit, index] of group.entries()) {
        const { values } = surfaces[index];
        for (let cell = 0; cell < values.length; cell++)
          if (coverage[cell] === ASSESSED && !(failed[cell] & (1 << bit))) values[cell] = heightAglM;
      }
    }
  }
  return surfaces;
}
