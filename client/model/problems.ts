import type { z } from 'zod';
import { InputError, type InputProblem } from '../../server/contract/errors.js';
import { checkScenario, repeatedIds } from '../../server/contract/scenario/check.js';
import { fieldInfo, isScenarioKey } from '../../server/contract/scenario/field-info.js';
import { pathOf } from '../../server/contract/scenario/key-path.js';
import { describePath } from '../../server/contract/scenario/labels.js';
import { linkSchema } from '../../server/contract/scenario/link.js';
import { parseWith } from '../../server/contract/scenario/parse.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { stationSchema } from '../../server/contract/scenario/station.js';

function problemsFrom(check: () => unknown): InputProblem[] {
  try {
    check();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

/** An edit leaves the other stations and links as they were, so a list of thousands is checked once, not at each drag. */
const checkedEntries = new WeakMap<object, InputProblem[]>();

function listProblems(key: string, list: { id: string }[], schema: z.ZodType): InputProblem[] {
  const own = list.flatMap((entry, index) => {
    const found = checkedEntries.get(entry) ?? problemsFrom(() => parseWith(schema, entry));
    checkedEntries.set(entry, found);
    return found.map(({ place, message }) => ({ place: `${key}[${index}].${place}`, message }));
  });
  return [
    ...own,
    ...repeatedIds(
      key,
      list.map(({ id }) => id),
    ),
  ];
}

export function scenarioProblems(scenario: ScenarioInput): InputProblem[] {
  const { stations, links = [] } = scenario;
  if (!Array.isArray(links)) return problemsFrom(() => checkScenario(scenario));
  const isListed = Array.isArray(stations);
  return [
    ...problemsFrom(() => checkScenario({ ...scenario, links: [], stations: isListed ? [] : stations })),
    ...listProblems('stations', isListed ? stations : [], stationSchema),
    ...listProblems('links', links, linkSchema),
  ];
}

export function plainMessage({ place, message }: InputProblem): string {
  const { help } = fieldInfo(pathOf(place));
  const sentence = plainText(message.replace(`. (${help})`, ''))
    .replace(/^is missing, and must be a number.*/, 'is missing')
    .replace('without quotes or a unit', 'without a unit or a thousands mark');
  return /[.?]\)?$/.test(sentence) ? sentence : `${sentence}.`;
}

/** Where a problem lies, as the form names it; nothing for one with the request as a whole. */
export function plainPlace(scenario: ScenarioInput, { place }: InputProblem): string {
  if (place === 'request' || place === 'server') return '';
  const path = pathOf(place);
  const isKey = path.every((key) => typeof key === 'number' || isScenarioKey(key));
  return isKey ? describePath(scenario, path) : plainText(place);
}
