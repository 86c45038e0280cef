import { computed } from '@preact/signals';
import type { ComparisonFormat } from '../../server/contract/api/runs.js';
import { InputError } from '../../server/contract/errors.js';
import type { Side } from '../../server/contract/result/comparison.js';
import { api } from '../api/calls.js';
import { hasZones } from '../model/inputs.js';
import { applications } from './applications.js';
import { assessment, standing } from './assessment.js';
import { change, draft } from './draft.js';
import { resource } from './resource.js';
import { areZonesStale, doneRuns, type FinishedRun, loadRun, runProblems, runScenario, zonedRun } from './runs.js';
import { panel, remembered } from './view.js';

export const firstRunId = remembered<string | null>('compared-run', null);
/** Null for the inputs on screen. */
export const secondRunId = remembered<string | null>('second-run', null);
export const comparedClass = remembered<string | null>('compared-class', '');

function loaded(id: typeof firstRunId): ReturnType<typeof resource<string, FinishedRun>> {
  const isDone = (): boolean => doneRuns.value.some((run) => run.id === id.value);
  return resource(
    () => (panel.value === 'runs' && isDone() ? id.value : null),
    async (wanted) => loadRun(await api.run(wanted)),
  );
}

export const firstRun = loaded(firstRunId);
export const secondRun = loaded(secondRunId);

const sideOf = (run?: FinishedRun): Side | undefined => run && { ...run, zones: run.result.zones };
const freshZones = computed(() => (areZonesStale.value ? null : zonedRun.value));

export const firstSide = computed(() => sideOf(firstRun.value.value));
export const secondSide = computed<Side | undefined>(() =>
  secondRunId.value === null
    ? {
        scenario: draft.value,
        result: standing.value === 'current' ? assessment.value?.result : undefined,
        zones: hasZones(draft.value) ? freshZones.value?.result.zones : [],
      }
    : sideOf(secondRun.value.value),
);

export const groundChanges = resource(() => {
  const pair = [firstRun.value.value, secondRunId.value === null ? freshZones.value : secondRun.value.value];
  const ids = pair.flatMap((side) => (side?.result.zones.length ? side.run.id : []));
  return ids.length === 2 ? ids : null;
}, api.compareRuns);

export const comparedClasses = computed(() => [
  ...new Set(groundChanges.value.value?.features.map(({ properties }) => properties.transmitter)),
]);

/** Those of the chosen class. While there are any, they take the place of the zones on the map. */
export const shownChanges = computed(() => {
  const wanted = comparedClasses.value.includes(comparedClass.value) ? comparedClass.value : comparedClasses.value[0];
  return groundChanges.value.value?.features.filter(({ properties }) => properties.transmitter === wanted) ?? [];
});

export const isComparing = computed(() => shownChanges.value.length > 0);

/** A file is of two finished runs, so the inputs on screen are run first if need be. */
export async function exportComparison(format: ComparisonFormat): Promise<void> {
  const [first, second] = [firstRunId.value, secondRunId.value ?? (await runScenario(draft.value, true))?.run.id];
  if (first && second) await api.downloadComparison(first, second, format);
  else if (runProblems.value.length > 0) throw new InputError(runProblems.value);
}

/** Going back must not undo a grant or a refusal, or later applications would be judged without a licensed link. */
export function isOlderThanDecision({ run }: FinishedRun): boolean {
  return applications.value.some(({ decided }) => decided && decided.at > run.createdAt);
}

export function goBackTo(earlier: FinishedRun): void {
  const { name, stations, links, unassessed, suspectedStations } = draft.value;
  const licensed = isOlderThanDecision(earlier) && { stations, links, unassessed, suspectedStations };
  change({ ...earlier.scenario, name, ...licensed });
}
