import { closest } from 'fastest-levenshtein';
import { STATION_FIELDS, type StationField, type StationFile } from '../../contract/scenario/station-file.js';
import { quoted } from '../text.js';
import { FIELDS } from './fields.js';
import { type Meaning, meaningOf } from './headings.js';
import { CUT_LETTERS, type Label } from './labels.js';
import type { Register } from './registers.js';
import { MILLI_OR_MEGA, squashed, type Unit, unitNamed, unitNames } from './units.js';

type Companion = 'unit' | 'type' | 'minutes' | 'seconds' | 'hemisphere';

export interface Column extends Meaning {
  index: number;
  heading: string;
  /** The user said what it is. */
  isMapped: boolean;
  /** Other columns that complete its value, by index. */
  companions: Partial<Record<Companion, number>>;
}

/** The first ending that fits is taken, so "_N_S" is never seconds. */
const COMPANION_ENDINGS: [Companion, RegExp][] = [
  ['unit', /units?$/],
  ['type', /type$/],
  ['hemisphere', /(?:(?<!mi)ns|ew|we|hem(?:isphere)?|dir(?:ection)?|ref)$/],
  ['minutes', /(?:min(?:ute)?s?|m)$/],
  ['seconds', /(?:sec(?:ond)?s?|s)$/],
];

/** A companion with no name of its own, such as "Unit" or "Min", belongs to the column this far to its left. */
const REACH: Record<Companion, number> = { unit: 1, type: 0, minutes: 1, seconds: 2, hemisphere: 0 };

/** Finds "Frequency unit" beside "Frequency", and "Lat min" or "N/S" beside "Lat deg". */
function attachCompanions(columns: Column[], keys: string[]): void {
  for (const [index, key] of keys.entries()) {
    const found = COMPANION_ENDINGS.find(([, ending]) => ending.test(key));
    if (!found || columns.some((column) => column.index === index)) continue;
    const [part, ending] = found;
    const stem = key.replace(ending, '');
    const meant = stem === '' ? { ns: 'lat', ew: 'lon', we: 'lon' }[key] : meaningOf(stem)?.field;
    const candidates = columns.filter(
      ({ field, companions }) =>
        companions[part] === undefined &&
        (part === 'unit' || part === 'type' ? FIELDS[field].units : /^(far)?(lat|lon)$/i.test(field)),
    );
    const owner =
      candidates.find((column) => keys[column.index].replace(/deg(?:ree)?s?$/, '') === stem) ??
      candidates.find((column) => column.field === meant) ??
      candidates.find((column) => stem === '' && column.index === index - REACH[part]);
    if (owner) owner.companions[part] ??= index;
  }
}

function unitInHeading(heading: string, field: StationField): Unit | undefined {
  const { units } = FIELDS[field];
  const lastWord = /[^\s()[\]_]+(?=[\s)\]]*$)/.exec(heading.slice(-40))?.[0] ?? '';
  const stated = meaningOf(heading)?.unit;
  if (!units || MILLI_OR_MEGA.test(heading)) return undefined;
  return unitNamed(stated?.name ?? lastWord, units);
}

/** The columns that the user's name fits best. */
function labelled(labels: Label[], name: string): [number, Label][] {
  const tests = [
    ({ heading }: Label): boolean => heading === name,
    ({ heading }: Label): boolean => squashed(heading) === squashed(name),
    ({ written }: Label): boolean => written.some((text) => squashed(text) === squashed(name)),
  ];
  const found = tests.map((fits) => [...labels.entries()].filter(([, label]) => fits(label)));
  return found.find((some) => some.length > 0) ?? [];
}

function mappedColumns(labels: Label[], options: StationFile, refuse: (message: string) => void): Column[] {
  return STATION_FIELDS.flatMap((field): Column[] => {
    const choice = options.columns?.[field];
    if (!choice) return [];
    const { name, unit: unitName } = typeof choice === 'string' ? { name: choice, unit: undefined } : choice;
    const { units } = FIELDS[field];
    const given = unitName && units ? unitNamed(unitName, units) : undefined;
    if (unitName && !given) {
      refuse(
        `columns.${field} cannot be in ${quoted(unitName)}. ${units ? `Use ${unitNames(units)}` : 'Give no unit'}`,
      );
    }
    const found = labelled(labels, name);
    if (found.length === 0) {
      const nearest = closest(name, ['', ...labels.map(({ heading }) => heading.slice(0, 200))].reverse());
      refuse(`has no column ${quoted(name)}, which columns.${field} names. The nearest is ${quoted(nearest)}`);
    }
    return found.map(([index, { heading, written, meant }]) => {
      const unit = given ?? unitInHeading(meant || written[0], field);
      return { field, rank: 0, unit, index, heading, isMapped: true, companions: {} };
    });
  });
}

/** Of the fields that can stand in for each other, the one that the user maps is the one that is read. */
const ALTERNATIVES: StationField[][] = [
  ['power', 'eirp', 'erp'],
  ['elevation', 'downtilt'],
  ['lat', 'position', 'northing'],
  ['lon', 'position', 'easting'],
];

/** The columns that are read: those that the user maps, and those whose headings are known. */
export function findColumns(
  labels: Label[],
  options: StationFile,
  register: Register | undefined,
  refuse: (message: string) => void,
): Column[] {
  const columns = mappedColumns(labels, options, refuse);
  const taken = new Set(columns.map(({ index }) => index));
  const isSettled = (field: StationField): boolean =>
    options.columns?.[field] !== undefined ||
    ALTERNATIVES.some((group) => group.includes(field) && group.some((other) => options.columns?.[other]));
  for (const [index, { heading, meant }] of labels.entries()) {
    const meaning = taken.has(index) ? undefined : meaningOf(meant);
    if (!meaning || isSettled(meaning.field)) continue;
    const unit = meaning.unit ?? FIELDS[meaning.field].units?.get(register?.units[meaning.field] ?? '');
    columns.push({ ...meaning, unit, index, heading, isMapped: false, companions: {} });
  }
  attachCompanions(
    columns,
    labels.map(({ meant, written }) => squashed(meant || written[0])),
  );
  return columns.sort((a, b) => a.rank - b.rank || a.index - b.index);
}

/** A bracket that is never closed, or the second underscore that some programs write for one. */
const OPEN_BRACKET = /(?:[([][^)\]]+|__[a-z]+)$/i;
const CHANGED_BY_AN_ENDING = /^(?:far)?(?:power|eirp|erp|height)$/i;

/** Whether a heading may have lost what makes it another quantity, as "Power (dBm/MHz)" and "Height (m AMSL)" do. */
export function mayHaveGoneOn({ heading, field, isMapped }: Column): boolean {
  // A tenth letter that was a space has been trimmed.
  const isCut = [CUT_LETTERS - 1, CUT_LETTERS].includes(heading.length) && OPEN_BRACKET.test(heading);
  return isCut && !isMapped && CHANGED_BY_AN_ENDING.test(field);
}
