import type { JSX } from 'preact';
import type { Application } from '../../server/contract/api/applications.js';
import { mastsOf, termsOf } from '../../server/contract/scenario/changes.js';
import { labelOf } from '../../server/contract/scenario/labels.js';
import { END_NAMES } from '../../server/contract/scenario/link.js';
import { typeset } from '../../server/contract/wording.js';
import { Figures } from './section.js';

/** As applied for, and beside that as approved. */
export function RecordedFigures({ kind, applied, approved }: Application): JSX.Element {
  return (
    <>
      {mastsOf(applied).map((mast, end) => {
        const name = kind === 'link' ? `End ${END_NAMES[end]}` : 'Station';
        const granted = approved && termsOf(mastsOf(approved)[end]);
        const rows = Object.entries(termsOf(mast)).map(([term, text]) => [
          labelOf(term),
          text,
          ...(granted ? [granted[term] === text ? 'the same' : <b key={term}>{granted[term]}</b>] : []),
        ]);
        const columns = [name, 'Applied for', ...(granted ? ['Approved'] : [])];
        return <Figures key={name} label={name} columns={columns} rows={rows} />;
      })}
    </>
  );
}

export function Conditions({ list }: { list: string[] }): JSX.Element {
  return (
    <ul class="conditions" aria-label="Conditions">
      {list.map((condition) => (
        <li key={condition}>{typeset(condition)}</li>
      ))}
    </ul>
  );
}
