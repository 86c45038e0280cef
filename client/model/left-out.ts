import type { Warning } from '../../server/notices.js';
import { fieldInfo } from './field-info.js';
import { counted, withoutUploadFolders } from './format.js';

// Once a list's stations are written out in the scenario, no result can tell which of its rows never came in.
// So that goes into the note, a line each, and the note shows with every result and in the report.

const REFUSED = 'Not assessed: ';
const SKIPPED = 'From the station list: ';
const ABOUT_MISSING_ROWS = /^stations-(other-band|receivers|far|doubtful|none)$/;

function noteOf(lines: (string | undefined)[]): string | undefined {
  return (
    lines
      .filter(Boolean)
      .join('\n')
      .slice(0, fieldInfo(['note']).maxLength) || undefined
  );
}

export function withRefusals(note: string | undefined, file: string, count: number): string | undefined {
  // First, so that a note that is too long loses something else.
  return count === 0 ? note : noteOf([`${REFUSED}${counted(count, 'refused row')} of ${file}.`, note]);
}

export function withSkippedRows(note: string | undefined, warnings: Warning[]): string | undefined {
  const skipped = warnings.filter(({ code }) => ABOUT_MISSING_ROWS.test(code));
  return noteOf([note, ...skipped.map(({ message }) => SKIPPED + withoutUploadFolders(message))]);
}

/** For when the stations are replaced, and what was said of the old ones no longer holds. */
export function withoutLeftOut(note = ''): string | undefined {
  return noteOf(note.split('\n').filter((line) => !line.startsWith(REFUSED) && !line.startsWith(SKIPPED)));
}

export function hasRefusals(note = ''): boolean {
  return note.split('\n').some((line) => line.startsWith(REFUSED));
}
