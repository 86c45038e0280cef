import { resource } from './resource.js';
import { doneRuns, loadRun } from './runs.js';
import { remembered } from './view.js';

export const comparedRunId = remembered<string | null>('compared-run', null);

export const comparedRun = resource(() => doneRuns.value.find(({ id }) => id === comparedRunId.value) ?? null, loadRun);
