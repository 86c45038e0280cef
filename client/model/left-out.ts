import { fieldInfo } from '../../server/contract/scenario/field-info.js';
import { isSame } from '../../server/contract/scenario/key-path.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import type { StationInput } from '../../server/contract/scenario/station.js';
import { WARNINGS, type Warning } from '../../server/contract/warnings.js';
import { withoutUploadFolders } from '../../server/contract/wording.js';
import { counted } from './format.js';

// Once a list's stations are written out in the scenario, no result can tell which of its rows never came in.
// So refused rows go under `unassessed`, mistyped ones under `suspectedStations`, and skipped ones into the note.

const SKIPPED = 'From the station list: ';

function noteOf(lines: (string | undefined)[]): string | undefined {
  return (
    lines
      .filter(Boolean)
      .join('\n')
      .slice(0, fieldInfo(['note']).maxLength) || undefined
  );
}

/** With all that a list's warnings say of rows that it left out, and with what its mistyped rows may have meant. */
export function withLeftOut(
  scenario: ScenarioInput,
  warnings: Warning[],
  suspected: StationInput[] = [],
): ScenarioInput {
  const skipped = warnings.filter(({ code }) => WARNINGS[code].leavesRowsOut);
  const lines = skipped.map(({ message }) => SKIPPED + withoutUploadFolders(message));
  const next = { ...scenario, note: noteOf([scenario.note, ...lines]) };
  const { maxLength } = fieldInfo(['unassessed', 0]);
  const doubts = warnings
    .filter(({ code }) => WARNINGS[code].doubtsList)
    .map(({ message }) =>
      `what a station list left in doubt (${withoutUploadFolders(message).replace(/\.$/, '')})`.slice(0, maxLength),
    );
  if (doubts.length > 0) next.unassessed = [...new Set([...(scenario.unassessed ?? []), ...doubts])];
  const known = scenario.suspectedStations ?? [];
  const added = suspected.filter((station) => !known.some((other) => isSame(other, station)));
  if (added.length > 0) next.suspectedStations = [...known, ...added];
  return next;
}

/** A refused row may be a station that does harm, so with one the study cannot pass. */
export function withRefusals(scenario: ScenarioInput, file: string, count: number): ScenarioInput {
  if (count === 0) return scenario;
  return { ...scenario, unassessed: [...(scenario.unassessed ?? []), `${counted(count, 'refused row')} of ${file}`] };
}

/** For when the stations are replaced, and what was said of the old ones no longer holds. */
export function withoutLeftOut({
  unassessed: _unassessed,
  suspectedStations: _suspected,
  ...scenario
}: ScenarioInput): ScenarioInput {
  return { ...scenario, note: noteOf((scenario.note ?? '').split('\n').filter((line) => !line.startsWith(SKIPPED))) };
}
