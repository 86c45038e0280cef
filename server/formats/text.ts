import { isUtf8 } from 'node:buffer';
import { checkSize, READ_LIMITS } from '../base/read-limits.js';
import { inputError } from '../contract/errors.js';
import type { Warning } from '../contract/warnings.js';
import { guessCodePage, iconv } from './code-page.js';

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

export function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** The encoding that the bytes themselves show. In UTF-16 without a mark, every other byte of plain letters is zero. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  const head = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) >= head.length / 40) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function declaredEncoding(buffer: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(buffer.toString('latin1', 0, 200))?.[1];
  if (!declared || /^utf/i.test(declared) || !iconv().encodingExists(declared)) return undefined;
  return /^iso-8859-1$/i.test(declared) ? 'windows-1252' : declared;
}

function decodeAs(buffer: Buffer, encoding: string, name: string): string {
  if (/^utf-?8$/i.test(encoding)) {
    if (isUtf8(buffer)) return buffer.toString('utf8');
    throw inputError(name, 'is said to be in UTF-8, but is not. Save it again as UTF-8');
  }
  if (iconv().encodingExists(encoding)) return iconv().decode(buffer, encoding);
  throw inputError(name, `cannot be read as "${encoding}". Name an encoding such as utf-8 or windows-1250`);
}

/** Takes off byte-order marks, and the padding and end-of-file mark that old programs add. */
function withoutMarks(text: string): string {
  let [start, end] = [0, text.length];
  while (text[start] === '\ufeff') start++;
  while (end > start && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  return text.slice(start, end);
}

/** As decodeText, with a warning where the code page had to be guessed. */
export function decodeWithWarnings(
  bytes: Uint8Array,
  name: string,
  encoding?: string,
): { text: string; warnings: Warning[] } {
  checkSize(name, 'has', bytes.length, READ_LIMITS.textBytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const known = evidentEncoding(bytes) ?? encoding ?? (isUtf8(bytes) ? 'utf-8' : declaredEncoding(buffer));
  const chosen = known ?? guessCodePage(bytes);
  const text = withoutMarks(!known && chosen === 'utf-8' ? buffer.toString('utf8') : decodeAs(buffer, chosen, name));
  if (text.includes('\0')) {
    const line = text.slice(0, text.indexOf('\0')).split('\n').length;
    throw inputError(name, `is not a text file: line ${line} holds a NUL character. Save it as text, in UTF-8`);
  }
  const message = `${name} is not sound UTF-8, and was read as ${chosen}. If names look wrong, give its encoding.`;
  return { text, warnings: known ? [] : [{ code: 'encoding-guessed', message }] };
}

/** Text from a user's file in Unicode or a legacy code page. A byte-order mark overrules `encoding`. */
export function decodeText(bytes: Uint8Array, name = 'the file', encoding?: string): string {
  return decodeWithWarnings(bytes, name, encoding).text;
}

/** A piece of a user's text, short enough for a message. */
export function quoted(value: string | number): string {
  const text = String(value).slice(0, 200).replace(/\s+/g, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 59)}…` : text}"`;
}
