import type { InputProblem } from '../../contract/errors.js';
import type { StationField, StationFile } from '../../contract/scenario/station-file.js';
import type { ColumnReading } from '../../contract/station-preview.js';
import { readNumber } from '../numbers.js';
import { quoted } from '../text.js';
import { type Column, mayHaveGoneOn } from './columns.js';
import { FIELDS } from './fields.js';
import { columnName, type Layout, textOf } from './layout.js';
import { isPlainlyAngle } from './pointing.js';
import { squashed, unitChoices, unitNames } from './units.js';

const MAX_NAMED = 30;

function ownerOf({ columns }: Layout, index: number): Column | undefined {
  return columns.find((column) => column.index === index || Object.values(column.companions).includes(index));
}

export function columnReadings(layout: Layout): ColumnReading[] {
  return layout.headings.flatMap((name, index) => {
    const owner = ownerOf(layout, index);
    const example = layout.sample.map(({ cells }) => textOf(cells[index])).find(Boolean) ?? '';
    const unit = (owner?.index === index && !mayHaveGoneOn(owner) && owner.unit?.name) || null;
    if (!name && !example) return [];
    const choices = unitChoices(owner && FIELDS[owner.field].units);
    return { name, field: owner?.field ?? null, unit, unitChoices: choices, example: example.slice(0, 200) };
  });
}

export function unreadHeadings(layout: Layout): string[] {
  return layout.headings.flatMap((heading, index) => {
    if (ownerOf(layout, index)) return [];
    return (
      heading ||
      (layout.sample.some(({ cells }) => textOf(cells[index])) ? `(column ${index + 1}, with no heading)` : [])
    );
  });
}

export function listed(headings: string[]): string {
  const more = headings.length > MAX_NAMED ? ` and ${headings.length - MAX_NAMED} more` : '';
  return headings.slice(0, MAX_NAMED).map(quoted).join(', ') + more;
}

/** A layout whose rows can give no station. */
function* missingColumns({ byField }: Layout, { defaults = {} }: StationFile): Generator<string> {
  const has = (...fields: StationField[]): boolean => fields.some((field) => byField[field]);
  if (!has('position') && !(has('lat') && has('lon')) && !(has('easting') && has('northing'))) {
    yield 'the position, such as "Latitude" and "Longitude", or "Easting" and "Northing"';
  }
  if (!has('height') && defaults.heightAglM === undefined) {
    yield 'the antenna’s height above the ground, such as "Height AGL (m)"';
  }
  if (!has('frequency') && defaults.frequencyMhz === undefined) yield 'the frequency, such as "Frequency (GHz)"';
  if (!has('bandwidth') && defaults.bandwidthMhz === undefined) yield 'the bandwidth, such as "Bandwidth (MHz)"';
  if (!has('power', 'eirp', 'erp') && defaults.powerDbm === undefined) {
    yield 'the power, with its unit, such as "Power (dBm)" or "EIRP (dBW)"';
  }
}

/** Fields whose column, if it has no unit anywhere, is refused once and not in every row. */
const NEEDED: StationField[] = ['height', 'frequency', 'bandwidth', 'power', 'eirp', 'erp'];

function lacksUnit({ field, index, unit, companions }: Column, { sample, byField }: Layout): boolean {
  if (!NEEDED.includes(field) || unit || (companions.unit ?? companions.type) !== undefined) return false;
  const numbers = sample.flatMap(({ cells }) => readNumber(textOf(cells[index])) ?? []);
  return byField[field]?.length === 1 && numbers.length > 0 && numbers.every(({ suffix }) => suffix === '');
}

/** Faults of the headings, which stop every row from being read. */
export function layoutProblems(layout: Layout, options: StationFile): InputProblem[] {
  const { table, byField, columns } = layout;
  const unread = unreadHeadings(layout);
  const problems = layout.faults.map((message) => ({ place: table.name, message }));
  const refuseColumn = (heading: string, message: string): void => {
    problems.push({ place: `${table.name}, ${columnName(heading, layout)}`, message });
  };
  for (const what of missingColumns(layout, options)) {
    problems.push({
      place: table.name,
      message: `has no column for ${what}. Add or rename one, or map it in "columns"`,
    });
  }
  if (problems.length > 0 && unread.length > 0) {
    problems.push({ place: table.name, message: `has these headings that are not understood: ${listed(unread)}` });
  }
  for (const { heading, field } of columns.filter((column) => lacksUnit(column, layout))) {
    const units = unitNames(FIELDS[field].units ?? new Map());
    refuseColumn(heading, `gives the ${field} no clear unit. Write ${units} in the heading, or give it in "columns"`);
  }
  const tilt = unread.find((heading) =>
    /^(antenna|ant|mech|mechanical)?tilt(angle)?(deg\w*)?$/.test(squashed(heading)),
  );
  if (tilt && !byField.elevation?.some(isPlainlyAngle) && !byField.downtilt && options.columns?.elevation !== null) {
    refuseColumn(tilt, 'may count upward or downward. Head it "Elevation (deg)" if upward, or "Downtilt (deg)"');
    for (const { heading } of byField.elevation ?? []) {
      refuseColumn(heading, 'stands beside a tilt, so it may be the site’s height. Add (m) or (deg) to the heading');
    }
  }
  return problems;
}
