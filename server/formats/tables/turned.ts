import { inputError } from '../../contract/errors.js';
import type { HeadingScore } from './delimited.js';
import { featureTable, type Properties } from './features.js';
import { firstRows, isFilled, type Row, type Table } from './table.js';

const MAX_ROWS = 20_000;
/** The columns in which the labels are looked for. */
const LABEL_COLUMNS = [...Array(12).keys()];

/** The column whose cells make the best headings, and how good they are. */
export function labelColumn(rows: Row[], score: HeadingScore): { at: number; score: number } {
  const scores = LABEL_COLUMNS.map((at) => score(rows.map(({ cells }) => cells[at])));
  return { at: scores.indexOf(Math.max(...scores)), score: Math.max(...scores) };
}

/** A report prints one link after another, and each begins again with the same label. */
function blocksOf(rows: Row[], labelOf: (row: Row) => string, isKnown: (row: Row) => boolean): Row[][] {
  const first = rows.find(isKnown);
  const blocks: Row[][] = [[]];
  for (const row of rows) {
    const block = blocks[blocks.length - 1];
    if (first && row !== first && labelOf(row) === labelOf(first)) {
      const last = block.at(-1);
      blocks.push(last && labelOf(last) === '' ? [...block.splice(-1), row] : [row]);
    } else {
      block.push(row);
    }
  }
  return blocks;
}

/** A table with a site in each column and the labels in column `at`, turned to have a site in each row. */
export function turnedTable(table: Table, at: number, score: HeadingScore): Table {
  const all = firstRows(table, MAX_ROWS + 1);
  if (all.length > MAX_ROWS) {
    throw inputError(table.name, `has its sites in columns, and more rows than the limit of ${MAX_ROWS}. Split it`);
  }
  const labelOf = ({ cells }: Row): string => String(cells[at] ?? '').trim();
  const isKnown = ({ cells }: Row): boolean => score([cells[at]]) > 0;
  const blocks = blocksOf(
    all.filter((row) => row.cells.filter(isFilled).length > 1 || labelOf(row) === '' || isKnown(row)),
    labelOf,
    isKnown,
  );
  const sites = blocks.flatMap((rows) => {
    const width = Math.max(...rows.filter(isKnown).map(({ cells }) => cells.findLastIndex(isFilled) + 1), 0);
    const short = rows.find((row) => isKnown(row) && row.cells.length < width);
    if (short && table.kind === 'text') {
      const fault = 'has fewer cells than another row, so a value may stand under the wrong site';
      throw inputError(`${table.name}, row ${short.number}`, `${fault}. Give every cell, even an empty one`);
    }
    // The sites' names stand over their columns, often with no label.
    const namesAt = rows.findIndex(isKnown) - 1;
    const labels = rows.map((row, i) => labelOf(row) || (i === namesAt ? 'Site' : ''));
    const siteIn = (column: number): { number: number; values: Properties }[] => {
      const values = rows.map(({ cells }, i): Properties[number] => [labels[i], cells[column] ?? '']);
      const filled = values.filter(([, cell]) => isFilled(cell));
      // A column of words beside the labels may hold their units. Anywhere else it is a note.
      const isNote = column !== at + 1 && !filled.some(([, cell]) => /\d/.test(String(cell)));
      return column === at || filled.length === 0
        ? []
        : [{ number: column + 1, values: isNote ? filled.slice(0, 1) : values }];
    };
    return [...Array(width).keys()].flatMap(siteIn);
  });
  const laidOut = featureTable(table.name, sites, ({ values }) => values);
  return {
    name: table.name,
    kind: 'turned',
    scan: (visit) => laidOut.scan(({ number, cells }) => visit({ number: sites[number - 1]?.number ?? at + 1, cells })),
  };
}
