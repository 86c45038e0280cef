import type { Warning } from '../../server/notices.js';
import { fieldInfo } from './field-info.js';
import { withoutUploadFolders } from './format.js';

const ABOUT_MISSING_ROWS = /^stations-(other-band|receivers|far|doubtful|none)$/;

/**
 * Once a list's stations are written out in the scenario, no result can tell which of its rows never came in.
 * So that goes into the note, which shows with every result.
 */
export function noteWithLeftOut(note: string | undefined, warnings: Warning[], refusal = ''): string | undefined {
  const leftOut = warnings.filter(({ code }) => ABOUT_MISSING_ROWS.test(code)).map(({ message }) => message);
  const sentences = [note, refusal, ...leftOut.map(withoutUploadFolders)];
  return (
    sentences
      .filter(Boolean)
      .join(' ')
      .slice(0, fieldInfo(['note']).maxLength) || undefined
  );
}
