import type { BaseMap } from '../../contract/api/reference.js';
import type { Confinement } from '../compute/confinement.js';
import type { ProcessPools } from '../compute/process-pools.js';
import type { RunQueue } from '../run-queue.js';
import type { ApplicationStore } from '../store/applications.js';
import type { ClassStore } from '../store/classes.js';
import type { RunStore } from '../store/runs.js';
import type { StudyStore } from '../store/studies.js';
import type { TerrainLayerStore } from '../store/terrain-layers.js';

/** What the handlers work with. */
export interface Context {
  confinement: Confinement;
  processPools: ProcessPools;
  studies: StudyStore;
  applications: ApplicationStore;
  runs: RunStore;
  classes: ClassStore;
  queue: RunQueue;
  layers: TerrainLayerStore;
  baseMaps: BaseMap[];
}
