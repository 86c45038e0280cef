import { inputError } from '../../contract/errors.js';
import { toDb, wrapDeg } from '../../contract/units.js';
import type { MeasuredPattern, PatternCut } from '../../radio/pattern.js';
import { cutOf, LEVEL_CUT, leastOf, NULL_DEPTH_DB, type Point, patternOf } from './cut.js';
import { cellsOf, type Line, numberIn, numbersOf } from './lines.js';

// SPLAT! keeps a pattern in two files, each of angles and fields from 0 to 1. The first line of the .az file turns the
// antenna from north, and that of the .el file tilts it.

export function isSplat(lines: Line[], name: string): boolean {
  const [first, second] = lines.slice(0, 2).map(({ text }) => cellsOf(text).map(numberIn));
  const isNumbers = first && second && [...first, ...second].every((number) => number !== undefined);
  return Boolean(isNumbers) && second.length === 2 && (first.length === 1 || /\.(az|el)$/i.test(name));
}

function pointsOf(lines: Line[]): Point[] {
  return lines.map((line) => {
    const [angleDeg, field] = numbersOf(line, 2);
    if (!(field >= 0 && field <= 1))
      throw inputError(line.place, `has the level ${field}, but a SPLAT! file gives fields from 0 to 1. Correct it`);
    return { angleDeg, lossDb: Math.min(-2 * toDb(field), NULL_DEPTH_DB), place: line.place };
  });
}

/** Its angles count downward, from 10° above the horizontal. Higher up, where the aircraft are, the file says nothing. */
function elevationCut([first, ...rows]: Line[], name: string): PatternCut {
  const [tiltDeg] = numbersOf(first, 2);
  if (tiltDeg !== 0) {
    const cure = `Write 0 there, and give the station an elevation of ${-tiltDeg}°`;
    throw inputError(
      first.place,
      `tilts the antenna by ${tiltDeg}°, but a station is aimed by its own elevation. ${cure}`,
    );
  }
  const given = pointsOf(rows).map((point) => ({ ...point, angleDeg: 0 - point.angleDeg }));
  const anglesDeg = given.map(({ angleDeg }) => angleDeg);
  const topDeg = -leastOf(anglesDeg.map((angleDeg) => -angleDeg));
  if (leastOf(anglesDeg) !== -90 || topDeg < 10 || topDeg > 90)
    throw inputError(name, 'must have angles from -10 to 90. Get the whole file');
  // So nothing there is taken as weaker than the top of the file, or than the same angle below.
  const topDb = given[anglesDeg.indexOf(topDeg)].lossDb;
  const above = given
    .filter(({ angleDeg }) => -angleDeg > topDeg)
    .map((point) => ({ ...point, angleDeg: -point.angleDeg, lossDb: Math.min(point.lossDb, topDb) }));
  return cutOf([...given, ...above], 'vertical', name);
}

/** Without its .el file, SPLAT! takes the antenna to be as strong at every elevation, and so does this. */
export function readSplat(lines: Line[], name: string, elevation?: { lines: Line[]; name: string }): MeasuredPattern {
  const [first, ...rows] = lines;
  if (/\.el$/i.test(name))
    throw inputError(name, 'is the elevation half of a SPLAT! pattern. Name the .az file, and keep this one beside it');
  if (cellsOf(first.text).length !== 1)
    throw inputError(
      first.place,
      'must hold only the antenna’s rotation, as a SPLAT! .az file does. Add a line of 0 before it',
    );
  const [rotationDeg] = numbersOf(first, 1);
  if (wrapDeg(rotationDeg) !== 0) {
    const cure = `Write 0 there, and give the station an azimuth of ${rotationDeg}°`;
    throw inputError(
      first.place,
      `turns the antenna by ${rotationDeg}°, but a station is aimed by its own azimuth. ${cure}`,
    );
  }
  const points = pointsOf(rows);
  if (leastOf(points.map(({ angleDeg }) => -angleDeg)) > -330)
    throw inputError(name, 'must have angles from 0 to 360. Get the whole file');
  if (elevation?.lines.length === 0) throw inputError(elevation.name, 'is empty. Get the whole file');
  const vertical = elevation ? elevationCut(elevation.lines, elevation.name) : LEVEL_CUT;
  const horizontal = cutOf(points, 'horizontal', name);
  // Each file is scaled to its own peak.
  for (const [cut, file] of [
    [horizontal, name],
    [vertical, elevation?.name ?? name],
  ] as const) {
    if (leastOf(cut.lossesDb) > 1)
      throw inputError(file, 'has no field near 1. Scale its fields so that the peak is 1');
  }
  return patternOf(null, horizontal, vertical, name);
}
