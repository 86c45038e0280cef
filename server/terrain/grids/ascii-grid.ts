import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import type { ElevationSource, Patch, PixelBox, Tally } from '../elevation-source.js';
import { type Content, patchesOf, type RangeReader } from '../files/content.js';
import { toHeights } from '../files/heights.js';
import type { TerrainFile } from '../files/list.js';
import { describedBeside } from '../geotiff/description.js';
import { checkPlace } from '../geotiff/open.js';
import { type CrsCache, systemOf } from '../geotiff/system.js';
import { heightRuleOf } from '../geotiff/vertical.js';
import { type AsciiHeader, numberOf, readAsciiHeader } from './ascii-header.js';

// An Esri ASCII grid: a header, then heights from the north-west, row by row. Line ends mean nothing among them.

const CHUNK_BYTES = 2 ** 22;
const HEIGHTS_AT_ONCE = 2 ** 18;
const MAX_BYTES_PER_HEIGHT = 400;
const [SPACE, MINUS, POINT, ZERO] = [...Buffer.from(' -.0')];
const VOID_WORD = /^(?:[-+]?(?:nan|inf)|-?1[.,]#\w+|null|na|\*)$/i;

/** Where each row starts, and where the last ends. All are counted, since one lost height would move every later one. */
function rowStartsOf(rangeOf: RangeReader, byteCount: number, header: AsciiHeader): Float64Array {
  const { columns, rows, characterBytes } = header;
  const starts = new Float64Array(rows + 1).fill(byteCount);
  let [count, nextRowAt, isInWord] = [0, 0, false];
  for (let offset = header.startAt; offset < byteCount; offset += CHUNK_BYTES) {
    const bytes = rangeOf(offset, Math.min(CHUNK_BYTES, byteCount - offset));
    for (let at = 0; at < bytes.length; at += characterBytes) {
      const isLetter = bytes[at] > SPACE;
      if (isLetter && !isInWord && count++ === nextRowAt) {
        starts[nextRowAt / columns] = offset + at;
        nextRowAt += columns;
      }
      isInWord = isLetter;
    }
  }
  if (count !== columns * rows)
    throw new Error(`its header promises ${columns} × ${rows} heights, and ${count} follow`);
  if (starts.some((start, row) => starts[row + 1] - start > MAX_BYTES_PER_HEIGHT * (columns + 10)))
    throw new Error('a row is far too long');
  return starts;
}

/** Fills `values` from a row's text, after skipping some. Returns the first word that is no height, if there is one. */
function readRow(bytes: Uint8Array, step: number, skipped: number, values: Float32Array): string | undefined {
  for (let at = 0, column = -skipped; column < values.length; column++) {
    const start = at;
    let [digits, divisor, isPlain] = [0, 0, true];
    for (; bytes[at] > SPACE; at += step) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) [digits, divisor] = [10 * digits + digit, 10 * divisor];
      else if (bytes[at] === POINT && divisor === 0 && at > start + step) divisor = 1;
      else if (bytes[at] !== MINUS || at > start || !(bytes[at + step] > SPACE)) isPlain = false;
    }
    if (column >= 0 && isPlain) values[column] = ((bytes[start] === MINUS ? -1 : 1) * digits) / (divisor || 1);
    else if (column >= 0) {
      const word = Buffer.from(bytes.subarray(start, at)).toString('latin1').replaceAll('\0', '');
      values[column] = numberOf(word);
      if (Number.isNaN(values[column]) && !VOID_WORD.test(word)) return word;
    }
    while (bytes[at] <= SPACE) at += step;
  }
  return undefined;
}

/** `zippedWkt` is the .prj that came with it in an archive. */
export async function openAsciiGrid(
  file: TerrainFile,
  content: Content,
  systems: CrsCache,
  zippedWkt?: string,
): Promise<ElevationSource> {
  const { name, path } = file;
  checkSize(name, 'has', content.byteCount, READ_LIMITS.asciiGridBytes);
  const header = readAsciiHeader(content, name);
  const beside = await describedBeside(file, 0, true);
  const description = { ...beside, keys: {}, wkt: zippedWkt ?? beside.wkt, noData: header.noData };
  const crs = await systemOf(description, file, systems);
  const rule = await heightRuleOf(description, file, true, crs?.unitM ?? 1);
  let starts: Float64Array | undefined;

  function* read(rangeOf: RangeReader, box: PixelBox, tally: Tally): Generator<Patch> {
    starts ??= rowStartsOf(rangeOf, content.byteCount, header);
    const rowsAtOnce = Math.ceil(HEIGHTS_AT_ONCE / header.columns);
    for (let top = box.top; top < box.top + box.rows; top += rowsAtOnce) {
      const rows = Math.min(rowsAtOnce, box.top + box.rows - top);
      const values = new Float32Array(rows * box.columns);
      for (let i = 0; i < rows; i++) {
        const text = rangeOf(starts[top + i], starts[top + i + 1] - starts[top + i]);
        const word = readRow(
          text,
          header.characterBytes,
          box.left,
          values.subarray(i * box.columns, (i + 1) * box.columns),
        );
        if (word === undefined) continue;
        throw inputError(
          name,
          `has "${word.slice(0, 20)}" for a height in row ${top + i + 1}. Correct it, or export the grid again`,
        );
      }
      toHeights(values, rule, tally, values);
      yield { ...box, top, rows, heightsM: values };
    }
  }
  const source: ElevationSource = {
    name,
    files: [{ name, path }, ...Object.values(file.sidecars)],
    columns: header.columns,
    rows: header.rows,
    crs,
    placement: header.placement,
    isStriped: true,
    read: (box, tally) => patchesOf(file, content, (rangeOf) => read(rangeOf, box, tally)),
  };
  checkPlace(source);
  return source;
}
