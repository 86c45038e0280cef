import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Application } from '../../server/contract/api/applications.js';
import { importStations } from '../dialogs/files.js';
import { applications, openRecordOf, subjectsOf } from '../state/applications.js';
import { openApplication, takeTool } from '../state/links.js';
import { select } from '../state/selection.js';
import { Button, FileButton } from '../ui/button.js';
import { Section } from '../ui/section.js';
import { STATUSES } from './application-record.js';

const SHOWN_AT_FIRST = 8;

interface Item {
  title: string;
  detail: string;
  status?: Application['status'];
  open: () => void;
}

/** Those that wait, in the order in which they are decided; then the rest of the records, newest first. */
function items(): Item[] {
  const waiting = (['station', 'link'] as const).flatMap((kind) =>
    subjectsOf(kind)
      .filter(({ proposed }) => proposed)
      .map(({ id }) => ({ id, record: openRecordOf(kind, id), open: () => openApplication(id, kind) })),
  );
  const shown = new Set(waiting.map(({ record }) => record));
  const others = applications.value
    .filter((record) => !shown.has(record))
    .map((record) => ({ id: record.applied.id, record, open: () => select(record.id, 'record') }));
  return [...waiting, ...others.toReversed()].map(({ id, record, open }) => ({
    title: id,
    detail: [record?.reference === id ? '' : record?.reference, record?.applicant].filter(Boolean).join(', '),
    status: record?.status,
    open,
  }));
}

export function Inbox(): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const list = items();
  return (
    <Section title="Decide an application" manual="deciding">
      <div class="row">
        <Button kind="primary" icon="link" onClick={() => takeTool('link')}>
          Draw a link
        </Button>
        <FileButton multiple onFiles={(files) => importStations(files, true)}>
          Import a list
        </FileButton>
      </div>
      <p class="muted">
        Not a link?{' '}
        <Button kind="link" onClick={() => takeTool('station')}>
          Place a transmitter
        </Button>
      </p>
      {list.length > 0 && (
        <ul class="inbox" aria-label="Applications">
          {list.slice(0, isWhole ? undefined : SHOWN_AT_FIRST).map(({ title, detail, status, open }, i) => (
            <li key={i}>
              <button type="button" onClick={open}>
                <span>
                  <b>{title}</b> <span class="muted">{detail}</span>
                </span>
                <span class={`status ${status ?? ''}`}>{status ? STATUSES[status] : 'Proposed'}</span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {!isWhole && list.length > SHOWN_AT_FIRST && (
        <Button kind="link" onClick={() => setWhole(true)}>
          Show all {list.length}
        </Button>
      )}
    </Section>
  );
}
