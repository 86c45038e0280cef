import type { JSX } from 'preact';
import {
  FIRMNESS_OUTCOMES,
  FIRMNESS_TITLE,
  type Firmness,
  type FirmnessRow,
  firmnessInWords,
  levelInWords,
  withChange,
} from '../../server/contract/result/firmness.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { typeset } from '../../server/contract/wording.js';
import { decibels } from '../model/format.js';
import { change, draft } from '../state/draft.js';
import { askForFirmness } from '../state/firmness.js';
import type { Resource } from '../state/resource.js';
import { Button } from '../ui/button.js';
import { Busy, Figures, Fold, ProblemList } from '../ui/section.js';

function cellsOf(row: FirmnessRow): JSX.Element[] {
  const { label, change: stricter, outcome, why } = row;
  return [
    <>
      {typeset(label)}
      {why && <span class="muted">{plainText(why)}</span>}
    </>,
    <>
      <b class={outcome}>{FIRMNESS_OUTCOMES[outcome]}</b>
      <span>{levelInWords(row, decibels)}</span>
    </>,
    <Button
      key="adopt"
      kind="link"
      label={`Adopt in the study: ${label}`}
      onClick={() => change(withChange(draft.value, stricter))}
    >
      Adopt
    </Button>,
  ];
}

function gistOf({ value, problems, isLoading }: Resource<Firmness>): string {
  const rows = value?.firmness;
  if (!rows) return isLoading ? 'Working…' : value || problems ? 'Not worked out' : '';
  return rows.length > 0 ? `Holds in ${rows.filter(({ outcome }) => outcome === 'pass').length} of ${rows.length}` : '';
}

/** `level` says whose I/N the table gives. */
export function FirmnessFold({ answer, level }: { answer: Resource<Firmness>; level: string }): JSX.Element {
  const { value, problems, isLoading } = answer;
  const rows = value?.firmness;
  return (
    <div class="firmness">
      <Fold title={FIRMNESS_TITLE} manual="verdict#how-firm-is-this-pass" gist={gistOf(answer)}>
        {isLoading && <Busy>Trying stricter assumptions…</Busy>}
        <ProblemList list={problems} />
        {value?.isFirmnessOmitted && <p class="muted">This study is large, so it may take some minutes.</p>}
        {value && !rows && <Button onClick={askForFirmness}>Work it out</Button>}
        {rows && <p class="muted">{firmnessInWords(rows)} A row counts only once you adopt it.</p>}
        {rows && rows.length > 0 && (
          <Figures label={FIRMNESS_TITLE} columns={['With this one change', level, 'Study']} rows={rows.map(cellsOf)} />
        )}
      </Fold>
    </div>
  );
}
