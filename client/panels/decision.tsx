import type { JSX } from 'preact';
import { DECISIONS } from '../../server/contract/result/links.js';
import { isGrantable } from '../../server/contract/result/office-decision.js';
import { changesInWords } from '../../server/contract/scenario/changes.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { typeset } from '../../server/contract/wording.js';
import { ApplicationDialog, type Step } from '../dialogs/application.js';
import { applications, finding, openRecord, proposal, recordProblems, restore } from '../state/applications.js';
import { standing } from '../state/assessment.js';
import { applicationFirmness } from '../state/firmness.js';
import { select, selection } from '../state/selection.js';
import { Button } from '../ui/button.js';
import { dialog } from '../ui/dialog.js';
import { Busy, ProblemList, Section } from '../ui/section.js';
import { FirmnessFold } from './firmness.js';

function Licence(): JSX.Element | null {
  const { kind, id } = selection.value ?? {};
  const granted = applications.value.findLast((other) => other.kind === kind && other.approved?.id === id);
  if (!granted) return null;
  return (
    <section class="section">
      <Button icon="report" onClick={() => select(granted.id, 'record')}>
        Its grant and letter
      </Button>
    </section>
  );
}

/** What would be decided of the chosen proposal now, and the two ways to close it. */
export function Decision(): JSX.Element | null {
  if (!proposal.value) return <Licence />;
  const { value, problems } = finding.value;
  const record = openRecord.value;
  const isChanged = record !== undefined && changesInWords(record.applied, proposal.value.figures).length > 0;
  const open = (step: Step) => (): void => {
    dialog.value = <ApplicationDialog step={step} />;
  };
  const particulars = (
    <Button kind="quiet" onClick={open('record')}>
      {record ? 'Particulars' : 'Record it'}
    </Button>
  );
  return (
    <Section
      manual="links#applications"
      title={record && record.reference !== record.applied.id ? `Decision on ${record.reference}` : 'Decision'}
      action={particulars}
    >
      <div class="finding" role="status" aria-label="Decision" data-standing={value ? 'current' : 'checking'}>
        {value && (
          <p>
            <b>{DECISIONS[value.decision]}.</b> {typeset(plainText(value.approved?.change ?? value.why))}{' '}
            {plainText(value.settledBy.join(' '))}
          </p>
        )}
        {!value && !problems && standing.value !== 'blocked' && <Busy>Working out the decision…</Busy>}
      </div>
      <ProblemList list={problems ?? recordProblems.value} />
      <div class="row">
        <Button kind="primary" disabled={!value || !isGrantable(value)} onClick={open('grant')}>
          Grant…
        </Button>
        <Button disabled={!value} onClick={open('refuse')}>
          Refuse…
        </Button>
      </div>
      {value && isGrantable(value) && <FirmnessFold answer={applicationFirmness.value} level="Own I/N" />}
      {isChanged && (
        <Button kind="link" onClick={() => restore(record)}>
          Go back to the figures applied for
        </Button>
      )}
    </Section>
  );
}
