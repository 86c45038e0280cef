import { isUtf8 } from 'node:buffer';
import { READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import { guessCodePage, iconv } from '../code-page.js';
import { quoted } from '../text.js';
import type { Properties } from './features.js';
import type { Cell } from './table.js';

interface Field {
  name: Buffer;
  type: string;
  start: number;
  length: number;
}

/** A shapefile's .dbf. A record that its program has marked as deleted has no properties. */
export interface Records {
  count: number;
  isDeleted(record: number): boolean;
  properties(record: number): Properties;
  warnings: Warning[];
}

const HEADER_BYTES = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

/** The code pages that a header's language byte can name. Its 0x57 means only "that of the writer's Windows". */
const LANGUAGE_BYTES: Record<string, number[]> = {
  cp437: [0x01],
  cp850: [0x02],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1252: [0x03, 0x58, 0x59],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1257: [0xcc],
};

/** A .cpg file says "UTF-8", "1250", "ANSI 1250" or "88592". */
function codePageNamed(text: string): string | undefined {
  const name = text
    .replace(/^\W+|\W+$/g, '')
    .replace(/^(?:ANSI|OEM) ?/i, '')
    .replace(/^8859-?/, 'iso-8859-')
    .replace(/^65001$/, 'utf-8');
  return name && iconv().encodingExists(name) ? name : undefined;
}

function fieldsOf(bytes: Buffer, headerBytes: number): Field[] {
  const fields: Field[] = [];
  for (let at = HEADER_BYTES, start = 1; at + HEADER_BYTES <= headerBytes && bytes[at] !== END_OF_FIELDS; at += 32) {
    const name = bytes.subarray(at, at + 11);
    const [type, length] = [String.fromCharCode(bytes[at + 11]), bytes[at + 16]];
    fields.push({ name: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name, type, start, length });
    start += length;
  }
  return fields;
}

function cellOf({ type, length }: Field, bytes: Buffer, decode: (bytes: Buffer) => string): Cell {
  if (type === 'I' && length === 4) return bytes.readInt32LE();
  if (type === 'B' && length === 8) return bytes.readDoubleLE();
  if (!'CNFLD'.includes(type)) return '';
  const text = (type === 'C' ? decode(bytes) : bytes.toString('latin1')).replace(/\0.*/s, '').trim();
  if (type === 'L') return /^[YT]/i.test(text) ? 'true' : /^[NF]/i.test(text) ? 'false' : '';
  // As a date it is refused; as eight digits it might pass for a number.
  if (type === 'D') return text.replace(/^0+$/, '').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type === 'C' || text === '') return text;
  return /^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
    ? Number(text)
    : text.replace(/^\*+$/, '');
}

/** `encoding` is the user's word, and overrules `cpg`, the text of the .cpg file. */
export function dbaseRecords(
  bytes: Buffer,
  name: string,
  { cpg, encoding }: { cpg?: string; encoding?: string },
): Records {
  const damaged = (): never => {
    throw inputError(name, 'has a .dbf file that is damaged or cut short. Export the layer again');
  };
  if (bytes.length <= HEADER_BYTES) damaged();
  const [count, headerBytes, recordBytes] = [bytes.readUInt32LE(4), bytes.readUInt16LE(8), bytes.readUInt16LE(10)];
  const bodyBytes = bytes.length - headerBytes;
  if (recordBytes === 0 || bodyBytes < count * recordBytes) damaged();
  const fields = fieldsOf(bytes, headerBytes);
  if (fields.length > READ_LIMITS.columns) {
    throw inputError(name, `has more fields than the limit of ${READ_LIMITS.columns}. Remove some`);
  }
  const usedBytes = fields.reduce((sum, { length }) => sum + length, 1);
  // Some writers pad a record with one byte.
  if (fields.some(({ length }) => length === 0) || ![0, 1].includes(recordBytes - usedBytes)) damaged();
  if (encoding !== undefined && !iconv().encodingExists(encoding)) {
    throw inputError(name, `cannot be read as ${quoted(encoding)}. Name an encoding such as utf-8 or windows-1250`);
  }

  const text = Buffer.concat([...fields.map((field) => field.name), bytes.subarray(headerBytes)]);
  const known =
    encoding ??
    codePageNamed(cpg?.slice(0, 100) ?? '') ??
    (isUtf8(text) ? 'utf-8' : Object.keys(LANGUAGE_BYTES).find((page) => LANGUAGE_BYTES[page].includes(bytes[29])));
  const isSound = known !== undefined && (!/^utf-?8$/i.test(known) || isUtf8(text));
  const chosen = isSound ? known : guessCodePage(text);
  const decode = (piece: Buffer): string =>
    piece.every((byte) => byte < 128) ? piece.toString('latin1') : iconv().decode(piece, chosen);
  const names = fields.map((field) => decode(field.name));
  const message = `${name} does not give its true code page, and was read as ${chosen}. If names look wrong, give its "encoding".`;
  const startOf = (record: number): number => headerBytes + record * recordBytes;
  return {
    count,
    isDeleted: (record) => bytes[startOf(record)] === DELETED,
    properties: (record) =>
      fields.map((field, i) => {
        const start = startOf(record) + field.start;
        return [names[i], cellOf(field, bytes.subarray(start, start + field.length), decode)];
      }),
    warnings: isSound ? [] : [{ code: 'encoding-guessed', message }],
  };
}
