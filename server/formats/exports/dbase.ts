import { type Cell, columnsOf, columnType, type Row } from './tables.js';

// The table of a shapefile: dBASE III, with its text in UTF-8.

const NAME_LENGTH = 10;
const TEXT_BYTES = 254;
/** Longer text goes on in further columns, up to this many in all. A rule's conditions take four or five. */
const MOST_PIECES = 8;
const NUMBER = { width: 19, decimals: 8 };
/** 1 January 2000. The true day would make each run's bytes differ. */
const NO_DATE = [100, 1, 1];

/** Where the first ten letters would mislead, or be those of another key. */
const SHORT_NAMES: Record<string, string> = {
  transmitter: 'class',
  criterionDb: 'limitInDb',
  limitEirpDbm: 'maxEirpDbm',
  exactAreaKm2: 'exactKm2',
  extraAreaKm2: 'extraKm2',
  frequencyMhz: 'freqMhz',
  bandwidthMhz: 'widthMhz',
  uncertaintyPositionM: 'uncPosM',
  uncertaintyHeightM: 'uncHeightM',
  uncertaintyAimDeg: 'uncAimDeg',
  worstNominalInDb: 'in150mDb',
};

export interface Field {
  name: string;
  /** The key of the other exports, and which piece of its text this is, from 0. */
  key: string;
  piece: number;
  type: 'C' | 'N' | 'L';
  width: number;
  cells: string[];
}

/** Cut between characters, and never beside a space, which a reader would trim away. */
function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let rest = Buffer.from(text.replace(/\p{Cc}/gu, ' '));
  while (rest.length > TEXT_BYTES) {
    const isLast = pieces.length === MOST_PIECES - 1;
    const isWithinCharacter = (at: number): boolean => (rest[at] & 0xc0) === 0x80;
    let end = TEXT_BYTES - Buffer.byteLength('…');
    while (isWithinCharacter(end) || (end > TEXT_BYTES / 2 && (rest[end] === 0x20 || rest[end - 1] === 0x20))) end--;
    pieces.push(rest.toString('utf8', 0, end));
    if (isLast) return pieces.with(-1, `${pieces.at(-1)}…`);
    rest = rest.subarray(end);
  }
  return [...pieces, rest.toString()];
}

function numberText(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  const fixed = Number(cell).toFixed(NUMBER.decimals);
  return fixed.slice(0, NUMBER.width).padStart(NUMBER.width);
}

function fieldsFor(key: string, cells: Cell[]): Omit<Field, 'name'>[] {
  const type = columnType(cells);
  if (type === 'REAL') return [{ key, piece: 0, type: 'N', width: NUMBER.width, cells: cells.map(numberText) }];
  if (type === 'BOOLEAN') {
    const letters = cells.map((cell) => (cell === true ? 'T' : cell === false ? 'F' : '?'));
    return [{ key, piece: 0, type: 'L', width: 1, cells: letters }];
  }
  const texts = cells.map((cell) => piecesOf(String(cell ?? '')));
  const count = texts.reduce((most, { length }) => Math.max(most, length), 1);
  return Array.from({ length: count }, (_, piece) => {
    const own = texts.map((pieces) => pieces[piece] ?? '');
    const width = own.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 1);
    return { key, piece, type: 'C', width, cells: own };
  });
}

/** Names are cut to ten letters, and numbered where two would be alike in any case. */
export function fieldsOf(rows: readonly Row[]): Field[] {
  const used = new Set<string>();
  return columnsOf(rows)
    .flatMap((key) =>
      fieldsFor(
        key,
        rows.map((row) => row[key]),
      ),
    )
    .map((field) => {
      const stem = SHORT_NAMES[field.key] ?? field.key;
      let name = stem.slice(0, NAME_LENGTH);
      for (let count = 2; used.has(name.toLowerCase()); count++)
        name = `${stem.slice(0, NAME_LENGTH - 1 - String(count).length)}_${count}`;
      used.add(name.toLowerCase());
      return { ...field, name };
    });
}

export function dbaseBytes(fields: readonly Field[]): Buffer {
  const count = fields[0].cells.length;
  const headBytes = 32 * (fields.length + 1) + 1;
  // Each record starts with a space, which says that it is not deleted.
  const recordBytes = fields.reduce((sum, { width }) => sum + width, 1);
  const bytes = Buffer.alloc(headBytes + count * recordBytes + 1, ' ').fill(0, 0, headBytes);
  bytes.set([3, ...NO_DATE]);
  bytes.writeUInt32LE(count, 4);
  bytes.writeUInt16LE(headBytes, 8);
  bytes.writeUInt16LE(recordBytes, 10);
  let offset = headBytes + 1;
  for (const [i, { name, type, width, cells }] of fields.entries()) {
    const at = 32 * (i + 1);
    bytes.write(name, at);
    bytes.write(type, at + 11);
    bytes.set([width, type === 'N' ? NUMBER.decimals : 0], at + 16);
    for (const [row, text] of cells.entries()) bytes.write(text, offset + row * recordBytes);
    offset += width;
  }
  bytes[headBytes - 1] = 0x0d;
  bytes[bytes.length - 1] = 0x1a;
  return bytes;
}
