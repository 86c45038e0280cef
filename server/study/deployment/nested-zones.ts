import type { Probability } from '../../contract/result/deployment.js';
import type { Deployment } from '../../contract/scenario/deployment.js';
import { DEPLOYMENT_LIMITS } from '../../contract/scenario/deployment.js';
import { STUDY_LIMITS } from '../../contract/scenario/limits.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { round } from '../../contract/units.js';
import type { RunContext } from '../context.js';
import { UNKNOWN, zoneGroundOf, zoneReachM } from '../zones/ground.js';
import { newMarks, Sweeper } from '../zones/sweeper.js';
import { MAX_TARGETS } from '../zones/targets.js';
import type { Area } from './area.js';
import { FRINGE, footprintOf, INSIDE, OUTSIDE, reachM } from './area.js';
import { worstClassOf } from './equipment.js';
import type { DeploymentJob, NestedZones } from './simulation.js';
import { probabilityOf } from './statistics.js';

const EVERY_LEVEL = 0xffff;
/** Cells past the area's reach, so that its fringe is swept too. */
const SPARE_CELLS = 2;

/** Sweeps the zones of a deployment's worst class, within its area, for several apportionments at once. */
export class NestedZoneSweep {
  readonly transmitter: TransmitterClass;
  private readonly sweeper: Sweeper;
  private readonly footprint: Uint8Array;

  constructor(context: RunContext, { deployment, classes, centre }: DeploymentJob, area: Area) {
    const { model } = context;
    const radiusM = reachM(area, centre);
    const widthM = 2 * zoneReachM(centre, radiusM, 0, model.flights.positions);
    const cellM = Math.max(deployment.cellM, Math.ceil(widthM / (0.99 * Math.sqrt(STUDY_LIMITS.cells))));
    const ground = zoneGroundOf(model, centre, radiusM + SPARE_CELLS * cellM, cellM);
    this.transmitter = worstClassOf(deployment, classes, model.spec.patterns);
    this.sweeper = new Sweeper(context, ground);
    this.footprint = footprintOf(area, ground.grid);
  }

  /** Ground that is unknown, or next to unknown ground, cannot be cleared, so it is in every zone. */
  async zonesFor(apportionmentsDb: readonly number[]): Promise<NestedZones> {
    const { sweeper, footprint, transmitter } = this;
    const { grid, coverage } = sweeper.ground;
    const { size } = grid;
    const isNearUnknown = (cell: number): boolean =>
      [cell - size, cell, cell + size].some((at) => [at - 1, at, at + 1].some((near) => coverage[near] === UNKNOWN));
    // The sweep spends nothing on a cell that is in every zone already.
    const marks = newMarks(grid);
    for (let cell = 0; cell < marks.length; cell++) {
      if (footprint[cell] === OUTSIDE || isNearUnknown(cell)) marks[cell] = EVERY_LEVEL;
    }
    const { criterionDb } = sweeper.context.model.spec;
    const targets = apportionmentsDb.map((apportionmentDb) => ({
      transmitter,
      limitDb: criterionDb - apportionmentDb,
    }));
    const found = await sweeper.mark(`Drawing the zone of ${transmitter.id}`, targets, grid, marks);
    for (let cell = 0; cell < marks.length; cell++)
      marks[cell] = footprint[cell] === OUTSIDE ? 0 : marks[cell] | found[cell];
    return { grid, marks, levels: targets.length };
  }

  /** One zone's cells, and the share of the area that they take. */
  zoneOf({ marks }: NestedZones, level: number): { mask: Uint8Array; share: number } {
    const { footprint } = this;
    const mask = new Uint8Array(marks.length);
    // An area smaller than a cell may be all fringe.
    const counted = footprint.includes(INSIDE) ? INSIDE : FRINGE;
    let cells = 0;
    let forbidden = 0;
    for (let cell = 0; cell < marks.length; cell++) {
      mask[cell] = (marks[cell] >> level) & 1;
      if (footprint[cell] !== counted) continue;
      cells++;
      forbidden += mask[cell];
    }
    return { mask, share: forbidden / cells };
  }
}

const STEP_DB = 0.25;

export interface Apportionment {
  apportionmentDb: number;
  exceedance: Probability;
  /** Its zone is the very one that the draws were judged with. */
  nested: NestedZones;
  level: number;
}

/** Up to one sweep's worth of whole numbers, spread evenly above `low` and ending at `high`. */
function stepsUpTo(low: number, high: number): number[] {
  const count = Math.min(MAX_TARGETS, high - low);
  return Array.from({ length: count }, (_, i) => low + Math.ceil(((i + 1) * (high - low)) / count));
}

/**
 * The least apportionment whose zone, emptied of sites, puts the upper confidence bound at or under the target; null if
 * none does. A wider zone only takes sites away, so a draw that has passed is not looked at again, and the same draws
 * may both choose the zone and vouch for it. `failing` are the draws that exceed the criterion with no zone.
 */
export async function leastApportionment(
  { minApportionmentDb, targetProbability, draws }: Deployment,
  sweep: NestedZoneSweep,
  failing: number[],
  firstPassingLevels: (nested: NestedZones, draws: number[]) => Promise<number[]>,
): Promise<Apportionment | null> {
  const decibelsOf = (step: number): number =>
    Math.min(DEPLOYMENT_LIMITS.apportionmentDb, round(minApportionmentDb + step * STEP_DB, 6));
  let open = failing;
  let failedStep = -1;
  let enoughStep = Math.ceil((DEPLOYMENT_LIMITS.apportionmentDb - minApportionmentDb) / STEP_DB);
  let found: Apportionment | null = null;
  for (let steps = [0]; steps.length > 0; steps = stepsUpTo(failedStep, found ? enoughStep - 1 : enoughStep)) {
    const nested = await sweep.zonesFor(steps.map(decibelsOf));
    const passesAt = await firstPassingLevels(nested, open);
    const judged = open;
    for (const [level, step] of steps.entries()) {
      const stillFailing = judged.filter((_, i) => passesAt[i] > level);
      const exceedance = probabilityOf(stillFailing.length, draws);
      if (exceedance.high <= targetProbability) {
        found = { apportionmentDb: decibelsOf(step), exceedance, nested, level };
        enoughStep = step;
        break;
      }
      open = stillFailing;
      failedStep = step;
    }
  }
  return found;
}
