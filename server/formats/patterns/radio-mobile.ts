import { inputError } from '../../contract/errors.js';
import type { MeasuredPattern } from '../../radio/pattern.js';
import { quoted } from '../text.js';
import { cutOf, LEVEL_CUT, type Point, patternOf } from './cut.js';
import { type Line, numberIn } from './lines.js';

// Radio Mobile's .ant file has one level to a line, in dB from the peak: 360 clockwise in azimuth, and then, in its
// second and third versions, half or all of the vertical circle, from the zenith down the front.

const VERTICAL_COUNTS = [0, 180, 181, 360];

const levelOf = ({ text }: Line): number | undefined => numberIn(text.replace(/[\s,;]+$/, ''));

/** Two whole numbers and a comma are an angle and a level, unless the file's ending says otherwise. */
export function isRadioMobile(lines: Line[], name: string): boolean {
  const start = lines.slice(0, 10);
  const isLevel = (line: Line): boolean => levelOf(line) !== undefined;
  const mayBeTable = !/\.ant$/i.test(name) && start.some(({ text }) => /^-?\d+,\d+$/.test(text));
  return start.length > 1 && start.every(isLevel) && !mayBeTable;
}

export function readRadioMobile(lines: Line[], name: string): MeasuredPattern {
  const points = lines.map((line, i): Point => {
    const levelDb = levelOf(line);
    if (levelDb === undefined) throw inputError(line.place, `is ${quoted(line.text)}, but must be one level in dB`);
    return { angleDeg: i < 360 ? i : 450 - i, lossDb: 0 - levelDb, place: line.place };
  });
  if (!VERTICAL_COUNTS.includes(points.length - 360)) {
    const fault = `has ${points.length} levels, and a Radio Mobile file has 360, 541 or 720`;
    throw inputError(name, `${fault}. Get the whole file, or give each level its angle`);
  }
  const [horizontal, vertical] = [points.slice(0, 360), points.slice(360)];
  const verticalCut = vertical.length > 0 ? cutOf(vertical, 'vertical', name) : LEVEL_CUT;
  // The azimuth cut is level, so a tilted beam's is too low by its loss there. Cuts are kept through the peak.
  const tiltDb = Math.max(0, Math.min(...horizontal.map(({ lossDb }) => lossDb)));
  const throughPeak = horizontal.map((point) => ({ ...point, lossDb: point.lossDb - tiltDb }));
  if (Math.min(...points.map(({ lossDb }) => lossDb)) > 1)
    throw inputError(name, 'has no level near 0 dB. Give levels in dB below the peak');
  return patternOf(null, cutOf(throughPeak, 'horizontal', name), verticalCut, name);
}
