import type { JSX } from 'preact';
import type { StationInput } from '../../server/contract/scenario/station.js';
import { stationAnswer } from '../model/verdict.js';
import { assessment, standing } from '../state/assessment.js';
import { exportRun, stationsOnly } from '../state/exports.js';
import { edit } from '../state/form.js';
import { selectedIndex, selectedResult } from '../state/selection.js';
import { goToDock } from '../state/view.js';
import { AnswerCard } from '../ui/answer-card.js';
import { Button } from '../ui/button.js';
import { ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { Decision } from './decision.js';
import { Headroom, RemedyList } from './remedies.js';
import { StationForm } from './station-form.js';
import { SubjectHead } from './subject-head.js';

function SiteActions(): JSX.Element {
  const task = useTask();
  return (
    <section class="section">
      <div class="row">
        <Button icon="terrain" disabled={!selectedResult.value?.budget} onClick={() => goToDock('path')}>
          Path and budget
        </Button>
        <Button
          icon="report"
          disabled={task.isBusy || standing.value === 'blocked'}
          onClick={() => task.run(() => exportRun('pdf', stationsOnly()))}
        >
          {task.isBusy ? 'Writing…' : 'Report (PDF)'}
        </Button>
      </div>
      <ProblemList list={task.problems} />
    </section>
  );
}

export function SitePanel({ station }: { station: StationInput }): JSX.Element {
  const remove = (): void => edit(['stations', selectedIndex.value], undefined);
  const result = assessment.value?.result;
  const answer = result && selectedResult.value ? stationAnswer(result, selectedResult.value) : null;
  return (
    <>
      <SubjectHead
        title={station.id}
        action={<Button kind="quiet" icon="remove" label="Remove this station" onClick={remove} />}
      >
        <AnswerCard label="This station" answer={answer} />
      </SubjectHead>
      <Decision />
      <RemedyList />
      <Headroom />
      <SiteActions />
      <StationForm key={selectedIndex.value} station={station} />
    </>
  );
}
