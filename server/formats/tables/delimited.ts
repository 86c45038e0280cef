import Papa from 'papaparse';
import { READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import { isFilled, type Row, type Table } from './table.js';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 1 << 15;
const SAMPLE_ROWS = 60;
/** No title scores this much, so the search can stop. */
const CONVINCING_SCORE = 6;

/** How many of the headings that the caller hopes for a row has. */
export type HeadingScore = (cells: Row['cells']) => number;

function checkLineLengths(text: string, name: string): void {
  for (let start = 0; start + READ_LIMITS.lineCharacters < text.length; ) {
    const end = text.lastIndexOf('\n', start + READ_LIMITS.lineCharacters);
    if (end < start) throw inputError(name, `has a line past the limit of ${READ_LIMITS.lineCharacters} characters`);
    start = end + 1;
  }
}

/** The separator that gives the best row of headings, which decimal commas and title rows cannot mislead. */
function findSeparator(text: string, score: HeadingScore): { delimiter: string; headings: string[] } {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  let best = { delimiter: ',', headings: [''], merit: 0 };
  for (const delimiter of SEPARATORS.filter((separator) => sample.includes(separator))) {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: SAMPLE_ROWS }).data;
    for (const headings of rows) {
      if (best.merit >= CONVINCING_SCORE) break;
      const merit = score(headings) + headings.length / (headings.length + 1);
      if (merit > best.merit) best = { delimiter, headings, merit };
    }
    // With a site in each column, the headings are the first cells of the rows.
    const labelled = best.merit < CONVINCING_SCORE ? rows.filter((cells) => cells.length > 1) : [];
    const merit = score(labelled.map(([label]) => label));
    if (merit > Math.max(best.merit, 2)) best = { delimiter, headings: labelled[labelled.length >> 1], merit };
  }
  return best;
}

/** CSV and its kin. */
export function delimitedTable(source: string, name: string, score: HeadingScore): Table {
  let text = source.includes('\r')
    ? source.replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)))
    : source;
  checkLineLengths(text, name);
  const { delimiter, headings } = findSeparator(text, score);
  // Where people type a space after each separator, a quote after that space still opens a quoted cell.
  if (headings.filter((heading) => heading.startsWith(' ')).length * 2 >= headings.length - 1) {
    text = text.replace(new RegExp(`(^|[${delimiter}]) +"`, 'gm'), '$1"');
  }
  const hasQuotes = text.includes('"');
  const holdsRow = (cell: string): boolean => cell.split(delimiter).length > Math.max(headings.length, 5);
  return {
    name,
    kind: 'text',
    scan(visit: (row: Row) => boolean): void {
      let number = 0;
      Papa.parse<string[]>(text, {
        delimiter,
        newline: '\n',
        fastMode: false,
        step({ data: cells, errors }, parser): void {
          number++;
          // An open quote takes the rows after it into one cell, and they would be lost.
          if (hasQuotes && cells.some((cell) => cell.includes('\n') && (errors.length > 0 || holdsRow(cell)))) {
            throw inputError(`${name}, row ${number}`, 'has a quotation mark that is not closed. Close or remove it');
          }
          if (cells.length > READ_LIMITS.columns && cells.findLastIndex(isFilled) >= READ_LIMITS.columns) {
            throw inputError(`${name}, row ${number}`, `has more columns than the limit of ${READ_LIMITS.columns}`);
          }
          if (cells.some(isFilled) && !visit({ number, cells })) parser.abort();
        },
      });
    },
  };
}
