import { inputError } from '../../contract/errors.js';
import { DIPOLE_GAIN_DBI } from '../../contract/units.js';
import type { MeasuredPattern, PatternCut } from '../../radio/pattern.js';
import { cutOf, HIGHEST_RELATIVE_DB, leastOf, type Plane, patternOf } from './cut.js';
import { cellsOf, type Line, numberIn, numbersOf } from './lines.js';

const ANGLE = /angle|deg|°|theta|phi|off.?axis|winkel|kąt/i;
const VERTICAL = /vert|elev|\b(?:v|el)\b/i;
const HORIZONTAL = /hor|azim|\b(?:h|az)\b/i;

const LEVEL = /gain|level|loss|atten|discrim|db/i;

const RELATIVE = /\brel|normali[sz]ed|\bdb[rc]\b/i;
/** What a spreadsheet or a person puts where a number should be. */
const BAD_NUMBER = /^(?:#.*|[-?]+|n\/?a|nan|null|err.*|[-+]?inf\w*|.{0,2}\d.{0,2})$/i;

/** A row of data, even with a bad cell: taken for a title or a footnote, it would be lost. */
function isData({ text }: Line, index: number, lines: Line[]): boolean {
  const cells = cellsOf(text);
  const [first, ...others] = cells.map(numberIn);
  const isSeparated = /[,;\t|]/.test(text);
  if (first !== undefined) return others.length > 0 || isSeparated;
  const numbers = others.filter((number) => number !== undefined).length;
  if (BAD_NUMBER.test(cells[0]) && (numbers > 0 || (others.length > 0 && cells.every((cell) => cell.startsWith('#')))))
    return true;
  const before = lines[index - 1]?.text ?? '';
  const isUnderHeadings = ANGLE.test(before) && LEVEL.test(before) && !/\d/.test(before);
  // With spaces between its cells, a row whose level is bad is one cell.
  if (/^[-+]?[\d.,]+ +\S+$/.test(text) && (isUnderHeadings || /^[-+\d., ]+$/.test(before))) return true;
  const followsData =
    cellsOf(before).length === cells.length && cellsOf(before).every((cell) => numberIn(cell) !== undefined);
  return (isSeparated || isUnderHeadings || followsData) && numbers > (isUnderHeadings || followsData ? 0 : 1);
}

/** Whether levels are below the peak, not gains. Refuses those that may be no decibels at all. */
function areRelative(levels: number[], words: string, name: string): boolean {
  const [lowest, highest] = [leastOf(levels), -leastOf(levels.map((level) => -level))];
  if (!/db/i.test(words) && lowest >= 0 && lowest < highest) {
    const fault = 'has no unit and no level below 0, so it may hold ratios, percentages or losses';
    throw inputError(name, `${fault}. Give decibels, under the heading "Gain (dBi)" or "Loss (dB)"`);
  }
  return RELATIVE.test(words) || (!/db[id]/i.test(words) && highest <= HIGHEST_RELATIVE_DB);
}

/** The indices of the angle's column, and of the level's: one for both planes, or the horizontal and the vertical. */
function columnsOf(headings: string[], width: number, name: string): number[] {
  const matching = (word: RegExp, not: number[] = []): number[] =>
    headings.flatMap((heading, i) => (word.test(heading) && !not.includes(i) ? i : []));
  const angles = matching(ANGLE, matching(/db/i));
  const angle = angles.length === 1 ? angles[0] : 0;
  if (width === 2) return [angle, 1 - angle];
  const [horizontal, vertical, levels] = [HORIZONTAL, VERTICAL, LEVEL].map((word) => matching(word, [angle]));
  if (angles.length <= 1 && horizontal.length === 1 && vertical.length === 1 && horizontal[0] !== vertical[0]) {
    return [angle, horizontal[0], vertical[0]];
  }
  if (angles.length === 1 && levels.length === 1) return [angle, levels[0]];
  throw inputError(name, 'must have the columns angle and gain, or else headings for angle, horizontal and vertical');
}

/** The headings above the first row, joined with a row of units if there is one. */
function headingsOf(above: Line[], width: number): string[] {
  const rows = above
    .map(({ text }) => (/[,;\t|]/.test(text) ? cellsOf(text) : text.split(/ (?![([])/)))
    .filter(({ length }) => length >= width);
  const fitting = rows.filter(({ length }) => length === rows[rows.length - 1].length);
  return fitting[0]?.map((_, i) => fitting.map((row) => row[i].replaceAll('_', ' ')).join(' ')) ?? [];
}

/** Rows of angle and gain, under any titles. Levels are dBi, or relative to the peak if they say so or stay near zero. */
export function readAngleTable(lines: Line[], name: string): MeasuredPattern {
  const start = lines.findIndex(isData);
  if (start < 0)
    throw inputError(name, 'is not a Planet/MSI, NSMA, SPLAT! or Radio Mobile file, or a table of angle and gain');
  const width = Math.max(2, cellsOf(lines[start].text).length);
  const above = lines.slice(Math.max(0, start - 2), start);
  const headings = headingsOf(above, width);
  const words = `${headings.join(' ')} ${above.at(-1)?.text ?? ''} ${lines[start].text}`;
  if (/\brad(?:ians?)?\b|linear|\bfield\b|ratio\b|percent|%|v\/m/i.test(words)) {
    throw inputError(name, 'must give angles in degrees and levels in decibels. Convert them');
  }

  const columns = columnsOf(headings, width, name);
  const end = lines.findLastIndex((line, i) => isData(line, i, lines) || numberIn(line.text) !== undefined) + 1;
  const rows = lines
    .slice(start, end)
    .filter(({ text }) => text !== above.at(-1)?.text)
    .map((line) => {
      const cells = cellsOf(line.text);
      const chosen = cells.length > Math.max(width, headings.length) ? cells : columns.map((i) => cells[i] ?? '');
      return { place: line.place, numbers: numbersOf(line, columns.length, columns.length, chosen) };
    });
  const levels = rows.flatMap(({ numbers }) => numbers.slice(1));
  const sign = /loss|atten|discrim/i.test(words) && leastOf(levels) >= 0 ? -1 : 1;
  const highest = -leastOf(levels.map((level) => -sign * level));
  const isRelative = sign < 0 || areRelative(levels, words, name);
  const peakGainDbi = isRelative ? null : highest + (/dbd/i.test(words) ? DIPOLE_GAIN_DBI : 0);
  const planeCut = (plane: Plane, column: number): PatternCut => {
    const points = rows.map(({ place, numbers }) => {
      return { angleDeg: numbers[0], lossDb: highest - sign * numbers[column], place };
    });
    return cutOf(points, plane, name);
  };
  const vertical = columns.length > 2 ? planeCut('vertical', 2) : undefined;
  return patternOf(peakGainDbi, planeCut('horizontal', 1), vertical, name);
}
