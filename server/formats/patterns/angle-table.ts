import { inputError } from '../../errors.js';
import type { MeasuredPattern, PatternCut } from '../../radio/measured-pattern.js';
import { DIPOLE_GAIN_DBI } from '../gains.js';
import { cutOf, leastOf, type Plane, patternOf } from './cut.js';
import { cellsOf, type Line, numberIn, numbersOf } from './lines.js';

const ANGLE = /angle|deg|°|theta|phi|off.?axis|winkel|kąt/i;
const VERTICAL = /vert|elev|\b(?:v|el)\b/i;
const HORIZONTAL = /hor|azim|\b(?:h|az)\b/i;

const isNumbers = ({ text }: Line): boolean => numberIn(cellsOf(text)[0] ?? '') !== undefined;

/** Which column holds the angle, and which the level in each plane. */
function columnsOf(
  headings: string[],
  width: number,
  name: string,
): { angle: number } & Partial<Record<Plane, number>> {
  const angles = headings.flatMap((heading, i) => (ANGLE.test(heading) && !/db/i.test(heading) ? i : []));
  const angle = angles.length === 1 && headings.length === width ? angles[0] : 0;
  const levels = [0, 1, 2].slice(0, width).filter((i) => i !== angle);
  if (width === 2) return { angle, horizontal: levels[0] };
  const [horizontal, vertical] = [HORIZONTAL, VERTICAL].map((word) => levels.find((i) => word.test(headings[i] ?? '')));
  if (width === 3 && angles.length <= 1 && horizontal !== undefined && (vertical ?? horizontal) !== horizontal) {
    return { angle, horizontal, vertical };
  }
  throw inputError(name, 'must have the columns angle and gain, or else headings for angle, horizontal and vertical');
}

/** Rows of angle and gain, under any titles. Levels are dBi, or relative to the peak if none is above zero. */
export function readAngleTable(lines: Line[], name: string): MeasuredPattern {
  const start = lines.findIndex((line) => isNumbers(line) && cellsOf(line.text).length > 1);
  if (start < 0) throw inputError(name, 'is not a Planet/MSI file, an NSMA file, or a table of angle and gain');
  const width = cellsOf(lines[start].text).length;
  // A row of units may stand under the headings, and is read with them.
  const above = lines.slice(Math.max(0, start - 2), start).map(({ text }) => text.replaceAll('_', ' '));
  const nearest = above.at(-1) ?? '';
  const headingRows = above.map((text) => (/[,;\t|]/.test(text) ? cellsOf(text) : text.split(/ (?![([])/)));
  const fitting = headingRows.filter(({ length }) => length === width);
  const headings = fitting[0]?.map((_, i) => fitting.map((row) => row[i]).join(' ')) ?? [];
  const words = `${headings.join(' ')} ${nearest} ${lines[start].text}`;
  if (/\brad(?:ians?)?\b|linear|\bfield\b/i.test(words)) {
    throw inputError(name, 'must give angles in degrees and levels in decibels. Convert them');
  }

  const columns = columnsOf(headings, width, name);
  const end = lines.findLastIndex(({ text }) => /^[^a-z]*\d/i.test(text)) + 1;
  const rows = lines
    .slice(start, end)
    .filter(({ text }) => text !== lines[start - 1]?.text)
    .map((line) => ({ place: line.place, numbers: numbersOf(line, width) }));
  const levels = rows.flatMap(({ numbers }) => numbers.filter((_, i) => i !== columns.angle));
  const sign = /loss|atten|discrim/i.test(words) && leastOf(levels) >= 0 ? -1 : 1;
  const highest = -leastOf(levels.map((level) => -sign * level));
  const isRelative = sign < 0 || (!/db[id]/i.test(words) && highest <= 0);
  const peakGainDbi = isRelative ? null : highest + (/dbd/i.test(words) ? DIPOLE_GAIN_DBI : 0);
  const planeCut = (plane: Plane, column: number): PatternCut => {
    const points = rows.map(({ place, numbers }) => {
      return { angleDeg: numbers[columns.angle], lossDb: highest - sign * numbers[column], place };
    });
    return cutOf(points, plane, name);
  };
  const vertical = columns.vertical === undefined ? undefined : planeCut('vertical', columns.vertical);
  return patternOf(peakGainDbi, planeCut('horizontal', columns.horizontal ?? 1), vertical, name);
}
