import type { z } from 'zod';
import { InputError, type InputProblem } from '../../server/contract/errors.js';
import { checkScenario, repeatedIds } from '../../server/contract/scenario/check.js';
import { fieldInfo } from '../../server/contract/scenario/field-info.js';
import { pathOf } from '../../server/contract/scenario/key-path.js';
import { labelOf, unitOf } from '../../server/contract/scenario/labels.js';
import { linkSchema } from '../../server/contract/scenario/link.js';
import { parseWith } from '../../server/contract/scenario/parse.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { stationSchema } from '../../server/contract/scenario/station.js';
import { withoutUploadFolders } from './format.js';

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

/** The keys that messages put in quotes. Other text in quotes is the user's own. */
const QUOTED_KEY = /"(columns|defaults|epsg|sheet|encoding|decimalMark|heightUnit|noData|band|offsetM)"/g;
const NESTED_KEY = /\b(?:operation|zones|propagation|protection)\.([a-z]\w+)/g;
const QUOTED_OR_BARE_KEY = /"[^"]*"|(?<=^| )[a-z]{2,}(?:[A-Z][a-z]*)+(?=[ ,]|\.?$|\. )/g;

const asLabel = (key: string): string => `“${labelOf(key)}”`;

/** A text written for the author of a scenario file, reworded for someone who sees only the form. */
export function plainText(text: string): string {
  return withoutUploadFolders(text)
    .replace(QUOTED_KEY, (_, key: string) => asLabel(key))
    .replace(NESTED_KEY, (_, key: string) => asLabel(key));
}

export function plainMessage({ place, message }: InputProblem): string {
  const { help } = fieldInfo(pathOf(place));
  const sentence = plainText(message.replace(`. (${help})`, ''))
    .replace('without quotes or a unit', 'without a unit or a thousands mark')
    .replace(QUOTED_OR_BARE_KEY, (word) => (unitOf(word) ? asLabel(word) : word));
  return /[.?]\)?$/.test(sentence) ? sentence : `${sentence}.`;
}
