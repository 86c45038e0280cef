import type { Computers } from '../compute/computers.js';
import type { Confinement } from '../compute/confinement.js';
import type { RunQueue } from '../run-queue.js';
import type { RunStore } from '../store/runs.js';
import type { StudyStore } from '../store/studies.js';
import type { TerrainLayerStore } from '../store/terrain-layers.js';

/** What the handlers work with. */
export interface Context {
  confinement: Confinement;
  computers: Computers;
  studies: StudyStore;
  runs: RunStore;
  queue: RunQueue;
  layers: TerrainLayerStore;
}
