import { computed } from '@preact/signals';
import { isSame, type KeyPath, valueAt, withValue } from '../../server/contract/scenario/key-path.js';
import { endId, type LinkInput } from '../../server/contract/scenario/link.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import type { StationInput } from '../../server/contract/scenario/station.js';
import { withLeftOut, withoutLeftOut } from '../model/left-out.js';
import { markedAsEdited } from '../model/runways.js';
import { assessment } from './assessment.js';
import { change, draft } from './draft.js';
import { steady } from './resource.js';

export type AirportInput = Exclude<ScenarioInput['airport'], string>;

const NO_STATIONS: StationInput[] = [];
const NO_LINKS: LinkInput[] = [];

/** Null while a file of them has yet to be read. */
export const stations = computed<StationInput[] | null>(() => {
  const written = draft.value.stations ?? NO_STATIONS;
  if (Array.isArray(written)) return written;
  const known = assessment.value;
  if (!known || !isSame(known.scenario.stations, written)) return null;
  const ends = new Set(known.scenario.links?.flatMap(({ id }) => [endId(id, 0), endId(id, 1)]));
  return ends.size > 0 ? known.stations.filter(({ id }) => !ends.has(id)) : known.stations;
});

export const links = computed<LinkInput[]>(() => draft.value.links ?? NO_LINKS);

/** Null while its code has yet to be looked up. */
export const airport = steady<AirportInput | null>(() => {
  const written = draft.value.airport;
  if (typeof written !== 'string') return written;
  return assessment.value?.scenario.airport === written ? assessment.value.result.scenario.airport : null;
});

/** The draft, with what it names only by a file, a code or a default written out, so that it can be edited. */
export const form = computed<ScenarioInput>(() => {
  const { approaches, operation, terrain } = draft.value;
  const ends = operation?.mode === 1 ? [] : (airport.value?.runways.flatMap((runway) => runway.ends) ?? []);
  const files = terrain?.files?.map((file) => (typeof file === 'string' ? { path: file } : file));
  return {
    ...draft.value,
    terrain: files ? { ...terrain, files } : terrain,
    airport: airport.value ?? draft.value.airport,
    stations: stations.value ?? draft.value.stations,
    approaches: approaches ?? ends.map(({ id }) => ({ runway: id })),
  };
});

/** The draft, with all that it must say of a file's rows once the stations of that file have been written out. */
export function writtenOut(): ScenarioInput {
  const known = assessment.value;
  if (Array.isArray(draft.value.stations ?? []) || !known) return draft.value;
  // Only a check tells what mistyped rows may have meant; a run's result has just the warning.
  const isUntold = !known.suspectedStations && known.result.warnings.some(({ code }) => code === 'stations-suspected');
  const next = withLeftOut(draft.value, known.result.warnings, known.suspectedStations);
  return isUntold ? { ...next, unassessed: [...(next.unassessed ?? []), 'rows of the list that look mistyped'] } : next;
}

export function edit(path: KeyPath, value: unknown, gesture?: symbol): void {
  const top = path.slice(0, 1);
  const isOfStations = top[0] === 'stations';
  // A list of which no row was kept reads as empty, and must still be removable.
  if (isSame(valueAt(form.value, path), value) && !(isOfStations && path.length === 1)) return;
  // Beside a bare code, a list of approaches would waive the runways that the database leaves out.
  const kept = top[0] === 'approaches' && airport.value?.leftOut ? { airport: airport.value } : {};
  const before = isOfStations ? writtenOut() : { ...draft.value, ...kept };
  const isOfRunways = top[0] === 'airport' && path[1] === 'runways';
  const shown = isOfRunways && airport.value ? markedAsEdited(airport.value) : valueAt(form.value, top);
  const next = withValue(withValue(before, top, shown), path, value);
  change(isOfStations && isSame(next.stations, []) && !next.links?.length ? withoutLeftOut(next) : next, gesture);
}

export const studyName = computed(
  () => draft.value.name || airport.value?.name || airport.value?.id || String(draft.value.airport),
);
