import Papa from 'papaparse';
import type { FullStudy } from '../../study/context.js';
import { applicationRows, linkRemedyRows, linkRows } from './link-tables.js';
import { type OutputFile, textFile } from './output-file.js';
import { columnsOf, cornerRows, type Row, remedyRows, sampleRows, stationRows, tierRows } from './tables.js';

/** Without it, Excel reads UTF-8 in the machine's own code page. */
const BYTE_ORDER_MARK = '\ufeff';
/** Text that a spreadsheet could run as a formula. It gains a leading apostrophe; negative numbers do not. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function csvText(rows: readonly Row[], columns: string[] = columnsOf(rows)): string {
  // Where lists are separated by semicolons, a spreadsheet starts a new cell after one, whatever the quotes.
  const defused = (cell: Row[string]): Row[string] =>
    typeof cell === 'string' ? cell.replace(/([;\t\r\n]["\s]*)(?=[=+\-@])/g, "$1'") : cell;
  const data = rows.map((row) => columns.map((column) => defused(row[column])));
  return `${BYTE_ORDER_MARK}${Papa.unparse([columns, ...data], { escapeFormulae: FORMULA })}\r\n`;
}

/** The tables that have rows. */
export function csvFiles(study: FullStudy): OutputFile[] {
  const tables = {
    stations: stationRows(study),
    links: linkRows(study.result),
    applications: applicationRows(study.result),
    samples: sampleRows(study.result),
    zones: study.zones?.features.map(({ properties }) => properties) ?? [],
    tiers: tierRows(study.result),
    corners: cornerRows(study.zones),
    remedies: remedyRows(study.result),
    'link-remedies': linkRemedyRows(study.result),
  };
  return Object.entries(tables)
    .filter(([, rows]) => rows.length > 0)
    .map(([name, rows]) => textFile(`result-${name}.csv`, 'text/csv; charset=utf-8', csvText(rows)));
}
