import type { StationField, StationFile } from '../../contract/scenario/station-file.js';
import { type DecimalMark, readNumber } from '../numbers.js';
import { type Cell, firstRows, isFilled, type Row, type Table } from '../tables/table.js';
import { labelColumn, turnedTable } from '../tables/turned.js';
import { quoted } from '../text.js';
import { type Column, findColumns } from './columns.js';
import { designatorMhz, NAMES_DESIGNATOR } from './designator.js';
import { FIELDS } from './fields.js';
import { meaningOf } from './headings.js';
import { labelsOf } from './labels.js';
import { type Register, registerOf } from './registers.js';
import { squashed, UNITS, unitNamed } from './units.js';

/** How a table is laid out, as its first rows show. */
export interface Layout {
  table: Table;
  headings: string[];
  /** The rows down to the last of the headings. */
  top: Row[];
  /** The first rows of data. */
  sample: Row[];
  columns: Column[];
  /** Each field's columns, the preferred first. */
  byField: Partial<Record<StationField, Column[]>>;
  register?: Register;
  /** Undefined where the sample shows neither mark, or both. */
  decimalMark?: DecimalMark;
  hasBothMarks: boolean;
  /** Whether the headings are those of stations at all. */
  isList: boolean;
  /** Why no row can be read. */
  faults: string[];
  /** What was taken for granted in reading the headings. */
  assumptions: string[];
}

const SAMPLE_ROWS = 200;
const MAX_TITLE_ROWS = 50;
/** A row that names this many fields is a row of headings. */
export const ENOUGH_HEADINGS = 3;

export const textOf = (cell: Cell | undefined): string =>
  String(cell ?? '')
    .replace(/\p{Cf}/gu, '')
    .trim();

const ROW_WORDS = { text: 'row', sheet: 'row', features: 'feature', turned: 'column' };

/** A row and a column as the user's own program shows them. */
export const rowName = ({ number }: Row, { table }: Layout): string => `${ROW_WORDS[table.kind]} ${number}`;
export const columnName = (heading: string, { table }: Layout): string =>
  `${table.kind === 'turned' ? 'row' : 'column'} ${quoted(heading)}`;

/** How many different fields a row names. */
export function headingScore(cells: Row['cells'], { columns = {} }: StationFile): number {
  const mapped = Object.values(columns).flatMap((choice) => (choice ? squashed(Object(choice).name ?? choice) : []));
  const fields = cells.filter(isFilled).flatMap((cell) => {
    if (typeof cell === 'number') return [];
    return mapped.length > 0 && mapped.includes(squashed(cell)) ? cell : (meaningOf(cell)?.field ?? []);
  });
  return new Set(fields).size;
}

/** The first row that has enough headings, unless one just below it has more; failing that, the likeliest. */
function headingRow(rows: Row[], options: StationFile): { at: number; score: number } {
  let best = { at: 0, score: 0, merit: 0 };
  for (const [at, { cells }] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    if (best.score >= ENOUGH_HEADINGS && (at > best.at + 3 || isMostlyNumbers(cells))) break;
    const score = headingScore(cells, options);
    const merit = score + (cells.filter(isFilled).length > 2 ? 0.5 : 0);
    if (merit > best.merit) best = { at, score, merit };
  }
  return best;
}

export function isMostlyNumbers(cells: Row['cells']): boolean {
  return cells.filter((cell) => isFilled(cell) && readNumber(String(cell))).length >= 4;
}

/** Mostly units, or nothing but units under the headings of figures. */
function isRowOfUnits(row: Row | undefined, names: string[]): row is Row {
  const texts = Array.from(row?.cells ?? [], textOf);
  const isUnit = (text: string): boolean => Object.values(UNITS).some((known) => unitNamed(text, known));
  const filled = texts.filter((text) => squashed(text) !== '');
  const unitCount = filled.filter(isUnit).length;
  if (unitCount === 0 || isMostlyNumbers(filled)) return false;
  const figures = texts.filter(
    (text, i) => squashed(text) !== '' && (meaningOf(names[i] ?? '')?.field ?? 'id') !== 'id',
  );
  return (unitCount > 1 && unitCount * 2 > filled.length) || (figures.length > 0 && figures.every(isUnit));
}

/** A heading with what stands under it in a row of units, unless that adds nothing. */
function withUnit(heading: string, unitName: string): string {
  const meaning = unitName === '' ? undefined : meaningOf(heading);
  const units = meaning && FIELDS[meaning.field].units;
  const isRepeated = units && meaning.unit && meaning.unit.name === unitNamed(unitName, units)?.name;
  return isRepeated || meaning?.field === 'id' ? heading : `${heading} ${unitName}`.trim();
}

/** The marks that the sample's numbers use where they cannot be setting off thousands. */
function decimalMarks(sample: Row[], columns: Column[]): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const { field, index } of columns) {
    const isDegrees = field === 'lat' || field === 'lon';
    if (!isDegrees && !FIELDS[field].likely) continue;
    for (const { cells } of sample) {
      const cell = cells[index];
      const written = typeof cell === 'string' && /[.,]/.test(cell) ? readNumber(cell) : undefined;
      if (written?.mark && (isDegrees || written.asThousands === undefined)) marks.add(written.mark);
    }
  }
  return marks;
}

/** A layer of roads or of towns has a place and a name too, and may have a type or a height. */
const OF_ANY_LAYER =
  /^(?:id|(?:far)?(?:lat|lon|easting|northing)|position|epsg|role|height|groundLevel|positionError|elevation|diameter|proposed|oneWay)$/i;

function describesRadio(columns: Column[], { defaults }: StationFile): boolean {
  return defaults?.frequencyMhz !== undefined || columns.some(({ field }) => !OF_ANY_LAYER.test(field));
}

/** A column of emissions may give only their class, such as D7W. */
function isOnlyClass({ heading, index, isMapped }: Column, sample: Row[]): boolean {
  const hasWidth = ({ cells }: Row): boolean => designatorMhz(textOf(cells[index]).split(/[,;/]/)[0]) !== undefined;
  return !isMapped && NAMES_DESIGNATOR.test(squashed(heading)) && !sample.some(hasWidth);
}

export function layoutOf(table: Table, options: StationFile): Layout {
  const rows = firstRows(table, SAMPLE_ROWS);
  const hasOwnHeadings = table.kind === 'features' || table.kind === 'turned';
  const { at, score } = headingRow(hasOwnHeadings ? rows.slice(0, 1) : rows, options);
  if (!hasOwnHeadings && score < ENOUGH_HEADINGS) {
    const scoreOf = (cells: Row['cells']): number => headingScore(cells, options);
    const labels = labelColumn(rows, scoreOf);
    if (labels.score >= ENOUGH_HEADINGS) return layoutOf(turnedTable(table, labels.at, scoreOf), options);
  }
  const names = Array.from(rows[at]?.cells ?? [], textOf);
  const unitRow = table.kind !== 'features' && isRowOfUnits(rows[at + 1], names) ? rows[at + 1] : undefined;
  const sample = rows.slice(at + (unitRow ? 2 : 1));
  const { labels, assumptions } = labelsOf({
    kind: table.kind,
    names,
    headings: names.map((name, i) => withUnit(name, textOf(unitRow?.cells[i]))),
    above: Array.from(rows[at - 1]?.cells ?? [], textOf),
    sample: sample.map(({ cells }) => cells),
  });
  const headings = labels.map(({ heading }) => heading);

  const faults: string[] = [];
  const register = registerOf(headings.map(squashed));
  const columns = findColumns(labels, options, register, (fault) => faults.push(fault)).filter(
    (column) => !isOnlyClass(column, sample),
  );
  const byField: Layout['byField'] = {};
  for (const column of columns) byField[column.field] = [...(byField[column.field] ?? []), column];
  const marks = decimalMarks(sample, columns);
  return {
    table,
    headings,
    top: rows.slice(0, rows.length - sample.length),
    sample,
    columns,
    byField,
    register,
    decimalMark: options.decimalMark ?? (marks.size === 1 ? [...marks][0] : undefined),
    hasBothMarks: marks.size === 2,
    isList: score >= ENOUGH_HEADINGS && (table.kind !== 'features' || describesRadio(columns, options)),
    faults,
    assumptions,
  };
}
