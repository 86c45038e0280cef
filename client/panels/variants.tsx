import type { JSX } from 'preact';
import type { Run } from '../../server/contract/api/runs.js';
import { runTitle } from '../../server/contract/result/comparison.js';
import { CONCLUSIONS } from '../../server/contract/result/verdict.js';
import { moment } from '../model/format.js';
import { firstRun, firstRunId, goBackTo, isOlderThanDecision, secondRun, secondRunId } from '../state/comparison.js';
import { draftProblems } from '../state/draft.js';
import { activeRun, doneRuns, keepVariant, nameRun } from '../state/runs.js';
import { Button } from '../ui/button.js';
import { Choice, Entry, Labelled } from '../ui/entry.js';
import { Busy, Fold, ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { Comparison } from './comparison.js';
import { SubjectHead } from './subject-head.js';

const ON_SCREEN = 'Inputs on screen';

function optionOf(run: Run): [string, string] {
  const { id, createdAt, outcome } = run;
  // Whether an older run's "pass" is one shows only in its result, which is read once it is chosen.
  const conclusion = outcome?.conclusion ?? (outcome?.verdict === 'pass' ? undefined : outcome?.verdict);
  const verdict = conclusion ? CONCLUSIONS[conclusion] : 'Earlier version';
  return [id, run.name ?? `${runTitle(run, doneRuns.value)}: ${verdict}, ${moment(createdAt)}`];
}

function titleOf(id: string | null): string {
  const run = doneRuns.value.find((other) => other.id === id);
  return run ? runTitle(run, doneRuns.value) : ON_SCREEN;
}

function Keeping(): JSX.Element {
  const task = useTask();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    const name = String(new FormData(form).get('variant')).trim();
    void task.run(async () => {
      await keepVariant(name);
      const kept = doneRuns.value.find((run) => run.name === name);
      if (!kept) return;
      form.reset();
      (firstRunId.value === null ? firstRunId : secondRunId).value = kept.id;
    });
  };
  const isBlocked = task.isBusy || activeRun.value !== null || draftProblems.value.length > 0;
  return (
    <form class="section" onSubmit={submit}>
      <Labelled
        wide
        label="Keep these inputs as"
        place="variant"
        help="The study is run, and kept with its results under this name."
      >
        {(control) => (
          <span class="row">
            <span class="entry">
              <input
                {...control}
                type="text"
                autocomplete="off"
                required
                pattern=".*\S.*"
                maxLength={100}
                placeholder="A name"
              />
            </span>
            <button type="submit" class="button primary" disabled={isBlocked}>
              Keep
            </button>
          </span>
        )}
      </Labelled>
      <ProblemList list={task.problems} />
    </form>
  );
}

function FirstVariant(): JSX.Element | null {
  const task = useTask();
  const earlier = firstRun.value.value;
  const run = doneRuns.value.find(({ id }) => id === earlier?.run.id);
  if (!earlier || !run) return null;
  return (
    <Fold title={`Rename or go back to ${titleOf(run.id)}`}>
      <Entry
        wide
        label="Its name"
        help={`Run on ${moment(run.createdAt)}. With no name, it stays among the study’s runs.`}
        text={run.name ?? ''}
        onApply={(text) => void task.run(() => nameRun(run.id, text.trim() || null))}
      />
      <ProblemList list={task.problems} />
      <Button icon="undo" onClick={() => goBackTo(earlier)}>
        Go back to its inputs
      </Button>
      {isOlderThanDecision(earlier) && (
        <p class="muted">An application has been decided since, so the stations and links stay as they are now.</p>
      )}
    </Fold>
  );
}

/** A variant is a run with a name. Any two runs can be compared, or one with the inputs on screen. */
export function VariantsPanel(): JSX.Element {
  const options = doneRuns.value.toSorted((a, b) => Number(a.name === null) - Number(b.name === null)).map(optionOf);
  const choose = (side: typeof firstRunId) => (id: string) => {
    side.value = id || null;
  };
  return (
    <>
      <SubjectHead title="Variants" />
      <Keeping />
      {options.length > 0 && (
        <Section title="Two side by side">
          <div class="row top">
            <Choice
              label="From"
              value={firstRunId.value ?? ''}
              options={[['', 'Choose one'], ...options]}
              onChoose={choose(firstRunId)}
            />
            <Choice
              label="To"
              value={secondRunId.value ?? ''}
              options={[['', ON_SCREEN], ...options]}
              onChoose={choose(secondRunId)}
            />
          </div>
          {(firstRun.value.isLoading || secondRun.value.isLoading) && <Busy>Loading the run…</Busy>}
          <ProblemList list={firstRun.value.problems ?? secondRun.value.problems} />
        </Section>
      )}
      <Comparison titles={[firstRunId.value, secondRunId.value].map(titleOf)} />
      <FirstVariant />
    </>
  );
}
