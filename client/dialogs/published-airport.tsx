import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PublishedAirports, PublishedStarter } from '../../server/contract/api/index.js';
import type { InputProblem } from '../../server/contract/errors.js';
import { api } from '../api/calls.js';
import { problemsOf } from '../api/http.js';
import { counted } from '../model/format.js';
import { withPublished } from '../model/runways.js';
import { change, draft } from '../state/draft.js';
import { airport } from '../state/form.js';
import { Button } from '../ui/button.js';
import { closeDialog, Dialog, dialog } from '../ui/dialog.js';
import { Entry, Toggle } from '../ui/entry.js';
import { Busy, ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { StartDialog } from './new-study.js';

type Listed = PublishedAirports['airports'][number];

/** Time for several finals to be switched before the files are read again. */
const PAUSE_MS = 300;

function PublishedFinals({ files, listed }: { files: string[]; listed: Listed }): JSX.Element {
  const [picked, setPicked] = useState<string[]>();
  const [finals, setFinals] = useState<PublishedStarter['finals']>([]);
  const [answer, setAnswer] = useState<{ to?: string[]; starter?: PublishedStarter; problems?: InputProblem[] }>();
  useEffect(() => {
    const control = new AbortController();
    const ask = async (): Promise<void> => {
      const outcome = await api.publishedStarter({ files, code: listed.code, finals: picked }, control.signal).then(
        (starter) => ({ starter }),
        (error: unknown) => ({ problems: problemsOf(error) }),
      );
      if (control.signal.aborted) return;
      if ('starter' in outcome) setFinals(outcome.starter.finals);
      setAnswer({ to: picked, ...outcome });
    };
    const timer = setTimeout(ask, picked ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  }, [picked]);

  const current = answer?.to === picked ? answer?.starter : undefined;
  const chosen = picked ?? finals.map(({ id }) => id);
  const useHere = (): void => {
    if (current) change(withPublished(draft.value, current.scenario));
    closeDialog();
  };
  const action = airport.value?.id === listed.code && (
    <Button disabled={!current} onClick={useHere}>
      Replace this study’s runways and finals
    </Button>
  );
  const switchAll = (
    <Button kind="link" onClick={() => setPicked(chosen.length > 0 ? [] : undefined)}>
      {chosen.length > 0 ? 'Switch all off' : 'Switch all on'}
    </Button>
  );
  return (
    <StartDialog
      title={listed.name}
      code={listed.code}
      starter={answer?.starter ?? null}
      canStart={current !== undefined}
      problems={answer?.problems ?? []}
      action={action}
    >
      {!answer && <Busy>Reading the finals…</Busy>}
      {finals.length > 0 && (
        <Section title="Finals to protect" manual="airports#published-finals" action={switchAll}>
          {finals.map(({ id, title, shape }) => (
            <Toggle
              key={id}
              label={title}
              help={`${id} · ${shape}`}
              isOn={chosen.includes(id)}
              onToggle={(isOn) => setPicked(isOn ? [...chosen, id] : chosen.filter((other) => other !== id))}
            />
          ))}
        </Section>
      )}
    </StartDialog>
  );
}

function choose(files: string[], listed: Listed): void {
  dialog.value = <PublishedFinals key={listed} files={files} listed={listed} />;
}

function AirportChoice({ files, first }: { files: string[]; first: PublishedAirports }): JSX.Element {
  const task = useTask();
  const [found, setFound] = useState({ text: '', airports: first.airports });
  const find = (text: string): undefined =>
    void task.run(async () => setFound({ text, airports: (await api.publishedAirports(files, text)).airports }));
  return (
    <Dialog title="Which airport?">
      <Entry
        wide
        label="Code or name"
        help={`The files describe ${counted(first.airportCount, 'airport')}. Press Enter to search them.`}
        text={found.text}
        onApply={find}
      />
      {task.isBusy && <Busy>Searching…</Busy>}
      {found.airports.map((listed) => (
        <div class="offer" key={listed.code}>
          <p>
            <b>{listed.name}</b>
            <span class="muted">{[listed.code, listed.iata].filter(Boolean).join(' · ')}</span>
          </p>
          <Button label={`Choose ${listed.code}`} onClick={() => choose(files, listed)}>
            Choose
          </Button>
        </div>
      ))}
      {found.airports.length === 0 && <p class="muted">No airport in the files has that code or name.</p>}
      <ProblemList list={task.problems} />
    </Dialog>
  );
}

/** For uploads of ARINC 424 or AIXM. */
export function offerPublished(files: string[], found: PublishedAirports): void {
  if (found.airportCount === 1) choose(files, found.airports[0]);
  else dialog.value = <AirportChoice key={files} files={files} first={found} />;
}
