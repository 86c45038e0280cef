import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { readPlace } from '../model/place.js';
import { stationAnswer } from '../model/verdict.js';
import { assessment, standing } from '../state/assessment.js';
import { exportRun, stationsOnly } from '../state/exports.js';
import { edit, stations } from '../state/form.js';
import { presets } from '../state/opened.js';
import { placeTransmitter, presetId, select, selected, selectedIndex, selectedResult } from '../state/selection.js';
import { lookAt, openDock } from '../state/view.js';
import { AnswerCard } from '../ui/answer-card.js';
import { Button } from '../ui/button.js';
import { Choice, Labelled } from '../ui/entry.js';
import { ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { Headroom, RemedyList } from './remedies.js';
import { StationForm } from './station-form.js';

function NewSite(): JSX.Element {
  const [error, setError] = useState<string>();
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const place = readPlace(String(new FormData(event.currentTarget as HTMLFormElement).get('position')));
    if (typeof place === 'string') {
      setError(place);
      return;
    }
    placeTransmitter(place);
    lookAt.value = { places: [place] };
  };
  return (
    <Section title="May a transmitter go here?">
      <p>Click the map to place one, or type where it stands. To look at an existing station, click it.</p>
      <Choice
        label="Kind of transmitter"
        help="A starting point: every figure can be changed afterward."
        value={presetId.value}
        options={presets.stations.map(({ id, label }) => [id, label])}
        onChoose={(id) => {
          presetId.value = id;
        }}
      />
      <form onSubmit={submit}>
        <Labelled
          wide
          label="Coordinates"
          place="position"
          help="Latitude, then longitude, on WGS 84: 51.1027, 16.8858 or 51°06′10″N 16°53′09″E"
          error={error}
        >
          {(control) => (
            <span class="row">
              <span class="entry">
                <input {...control} type="text" autocomplete="off" />
              </span>
              <button type="submit" class="button primary" disabled={stations.value === null}>
                Place
              </button>
            </span>
          )}
        </Labelled>
      </form>
    </Section>
  );
}

function SiteActions(): JSX.Element {
  const task = useTask();
  return (
    <section class="section">
      <div class="row">
        <Button icon="terrain" disabled={!selectedResult.value?.budget} onClick={() => openDock('path')}>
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

export function SitePanel(): JSX.Element {
  const station = selected.value;
  if (!station) return <NewSite />;
  const result = assessment.value?.result;
  const answer = result && selectedResult.value ? stationAnswer(result, selectedResult.value) : null;
  return (
    <>
      <div class="site-head">
        <header>
          <h2>{station.id}</h2>
          <Button
            kind="quiet"
            icon="remove"
            label="Remove this station"
            onClick={() => edit(['stations', selectedIndex.value], undefined)}
          />
          <Button kind="quiet" icon="add" onClick={() => select(null)}>
            New site
          </Button>
        </header>
        <AnswerCard label="This station" answer={answer} />
      </div>
      <RemedyList />
      <Headroom />
      <SiteActions />
      <StationForm key={selectedIndex.value} station={station} />
    </>
  );
}
