import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import { refuseOtherKinds } from '../../contract/file-kinds.js';
import type { MeasuredPattern } from '../../radio/pattern.js';
import { decodeText } from '../text.js';
import { readAngleTable } from './angle-table.js';
import { type Line, linesOf } from './lines.js';
import { isMsi, readMsi } from './msi.js';
import { isNsma, readNsma } from './nsma.js';
import { isRadioMobile, readRadioMobile } from './radio-mobile.js';
import { isSplat, readSplat } from './splat.js';

function linesIn(bytes: Uint8Array, name: string): Line[] {
  checkSize(name, 'has', bytes.length, READ_LIMITS.patternBytes);
  refuseOtherKinds(bytes, name, 'pattern');
  return linesOf(decodeText(bytes, name), name);
}

/** Reads a pattern by what it holds. `name` is for messages, and `elevation` is the .el file beside a SPLAT! .az file. */
export function readPattern(bytes: Uint8Array, name: string, elevation?: Uint8Array): MeasuredPattern {
  const lines = linesIn(bytes, name);
  if (isMsi(lines)) return readMsi(lines, name);
  if (isNsma(lines)) return readNsma(lines, name);
  if (isRadioMobile(lines, name)) return readRadioMobile(lines, name);
  if (!isSplat(lines, name)) return readAngleTable(lines, name);
  const otherName = name.replace(/\w+$/, 'el');
  return readSplat(lines, name, elevation && { lines: linesIn(elevation, otherName), name: otherName });
}
