import { inputError } from '../../contract/errors.js';
import type { Placement } from '../elevation-source.js';
import type { Content } from '../files/content.js';

export interface AsciiHeader {
  columns: number;
  rows: number;
  placement: Placement;
  noData?: string;
  /** Where the first height is, and how many bytes each character takes: two in UTF-16. */
  startAt: number;
  characterBytes: 1 | 2;
}

const MAX_SIDE = 200_000;
const KEYS = 'ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?';
const ENTRY = `\\s*(${KEYS})[ \\t]+(\\S+)`;

/** The text, one character to each of the file's, and where the plain letter lies in the first of them. */
function textOf(head: Buffer): Pick<AsciiHeader, 'characterBytes'> & { text: string; lowAt: number } {
  const isBigEndian = head[0] === 0 || head[0] === 0xfe;
  if (!isBigEndian && head[0] !== 0xff && head[1] !== 0) {
    return { text: head.toString('latin1').replace(/^\xef\xbb\xbf/, '   '), characterBytes: 1, lowAt: 0 };
  }
  const pairs = Buffer.from(head.subarray(0, head.length & ~1));
  return {
    text: (isBigEndian ? pairs.swap16() : pairs).toString('utf16le'),
    characterBytes: 2,
    lowAt: Number(isBigEndian),
  };
}

export function isAsciiGrid({ head }: Content): boolean {
  return new RegExp(`^(?:${ENTRY}){2}`, 'i').test(textOf(head).text);
}

/** A decimal comma is read, since a grid has no other use for one. Anything else that is no plain number gives NaN. */
export function numberOf(word = ''): number {
  return /^[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : Number.NaN;
}

export function readAsciiHeader({ head, byteCount }: Content, name: string): AsciiHeader {
  const { text, characterBytes, lowAt } = textOf(head);
  const words = new Map<string, string>();
  let length = 0;
  for (const [whole, written, word] of text.matchAll(new RegExp(ENTRY, 'giy'))) {
    const key = written.toLowerCase().replace('centre', 'center').replace('_value', '');
    if (words.has(key)) throw inputError(name, `gives ${key} twice in its header. Remove one`);
    words.set(key, word);
    length += whole.length;
  }
  const figure = (keys: string[], fits: (value: number) => boolean, wanted: string): number => {
    const given = keys.filter((key) => words.has(key));
    const value = numberOf(words.get(given[0]));
    if (given.length === 1 && fits(value)) return value;
    throw inputError(
      name,
      `must give ${keys.join(' or ')} in its header, as ${wanted}. Correct it, or export the grid again`,
    );
  };
  const [columns, rows] = ['ncols', 'nrows'].map((key) =>
    figure(
      [key],
      (count) => Number.isInteger(count) && count > 0 && count <= MAX_SIDE,
      `a whole number up to ${MAX_SIDE}`,
    ),
  );
  const [[westX, stepX], [southY, stepY]] = ['x', 'y'].map((axis) => {
    const step = figure(['cellsize', `d${axis}`], (size) => size > 1e-9 && size < 1e6, 'a number above 0');
    const edge = figure([`${axis}llcorner`, `${axis}llcenter`], (at) => Math.abs(at) < 1e9, 'a coordinate');
    return [edge + (words.has(`${axis}llcorner`) ? step / 2 : 0), step];
  });
  if (2 * columns * rows > byteCount) throw new Error(`it is too short for ${columns} × ${rows} heights`);
  return {
    columns,
    rows,
    placement: {
      x0: westX,
      xPerColumn: stepX,
      xPerRow: 0,
      y0: southY + (rows - 1) * stepY,
      yPerColumn: 0,
      yPerRow: -stepY,
    },
    noData: words.get('nodata'),
    startAt: length * characterBytes + lowAt,
    characterBytes,
  };
}
