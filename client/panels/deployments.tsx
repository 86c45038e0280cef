import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { freeName } from '../model/inputs.js';
import { problems } from '../state/assessment.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { sketch } from '../state/view.js';
import { Button } from '../ui/button.js';
import { ProblemList, Section } from '../ui/section.js';
import { DeploymentForm } from './deployment-form.js';
import { DeploymentOutcome } from './deployment-outcome.js';
import { LayerAreaChoice } from './layer-area.js';
import { SubjectHead } from './subject-head.js';

/** Only somewhere to start from: one link in ten square kilometres. */
const FIRST_DENSITY_PER_KM2 = 0.1;

function addDeployment(area: object, name?: string): void {
  const deployments = draft.value.deployments ?? [];
  const id = name && !deployments.some((other) => other.id === name) ? name : freeName(name ?? 'Area', deployments);
  edit(['deployments'], [...deployments, { id, area, densityPerKm2: FIRST_DENSITY_PER_KM2 }]);
}

/** The last one takes its list with it, so that zones from before it was added hold again. */
function removeDeployment(index: number): void {
  edit(draft.value.deployments?.length === 1 ? ['deployments'] : ['deployments', index], undefined);
}

function stopDrawing(): void {
  sketch.value = null;
}

function Drawing(): JSX.Element {
  useEffect(() => stopDrawing, []);
  const corners = sketch.value;
  const start = (): void => {
    sketch.value = [];
  };
  if (!corners) {
    return (
      <Button icon="add" onClick={start}>
        Draw an area
      </Button>
    );
  }
  const finish = (): void => {
    addDeployment({ type: 'Polygon', coordinates: [[...corners, corners[0]].map(({ lat, lon }) => [lon, lat])] });
    stopDrawing();
  };
  const stepBack = (): void => {
    sketch.value = corners.slice(0, -1);
  };
  return (
    <>
      <p role="status">Click three corners or more on the map: {corners.length} so far.</p>
      <div class="row">
        <Button kind="primary" disabled={corners.length < 3} onClick={finish}>
          Finish
        </Button>
        <Button disabled={corners.length === 0} onClick={stepBack}>
          Take one back
        </Button>
        <Button onClick={stopDrawing}>Cancel</Button>
      </div>
    </>
  );
}

export function DeploymentsPanel(): JSX.Element {
  return (
    <>
      <SubjectHead title="Future deployments" />
      <section class="section">
        <p class="muted">
          Transmitters are scattered at random over an area, many times over, to find the chance that together they
          exceed the limit.
        </p>
        <Drawing />
        {!sketch.value && <LayerAreaChoice onArea={addDeployment} />}
      </section>
      {draft.value.deployments?.map(({ id }, i) => (
        <Section
          manual="deployments"
          key={i}
          title={id}
          action={<Button kind="quiet" icon="remove" label={`Remove ${id}`} onClick={() => removeDeployment(i)} />}
        >
          <DeploymentOutcome id={id} />
          <ProblemList
            list={problems.value
              .filter(({ place }) => place === `deployments[${i}].area`)
              .map((problem) => ({ ...problem, place: 'The area' }))}
          />
          <DeploymentForm index={i} />
        </Section>
      ))}
    </>
  );
}
