import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { circleAround } from '../../server/geo/bounds.js';
import { Swatch } from '../map/legend.js';
import { area, iOverN, measure } from '../model/format.js';
import { EIRP_RANGE_DBM, type Ramp } from '../model/ramp.js';
import { extentBelow } from '../model/surface.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { activeRun, areZonesStale, runScenario, zonedRun } from '../state/runs.js';
import {
  chosenClass,
  eirpSurface,
  mastSurface,
  ramp,
  rampKind,
  surfaceClass,
  surfaceClasses,
  surfaceProblems,
  trialEirpDbm,
} from '../state/surfaces.js';
import { lookAt } from '../state/view.js';
import { Button } from '../ui/button.js';
import { Choice, Labelled } from '../ui/entry.js';
import { STALE, zoneColour } from '../ui/palette.js';
import { RampKey } from '../ui/ramp-key.js';
import { Busy, Figures, ProblemList, Section } from '../ui/section.js';

const SLIDER_DBM = { ...EIRP_RANGE_DBM, start: 40 };

export function StaleTag(): JSX.Element {
  return <span class="tag">Stale</span>;
}

export function ZoneTable(): JSX.Element | null {
  const finished = zonedRun.value;
  if (!finished || finished.result.zones.length === 0) return null;
  const showWhole = (): void => {
    const reachM = 1000 * Math.max(1, ...finished.result.zones.map(({ reachKm }) => reachKm));
    lookAt.value = {
      places: circleAround(finished.result.scenario.airport.runways[0].ends[0], reachM, 8),
      always: true,
    };
  };
  const contourKm2 = (id: string): number | undefined =>
    finished.zones?.features.find(
      ({ properties }) => properties.kind === 'general-contour' && properties.transmitter === id,
    )?.properties.areaKm2;
  return (
    <Section
      title="Exclusion zones"
      manual="publishing"
      action={
        areZonesStale.value ? (
          <StaleTag />
        ) : (
          <Button kind="quiet" icon="find" onClick={showWhole}>
            Show whole
          </Button>
        )
      }
    >
      <Figures
        label="Exclusion zones"
        columns={['Class', 'Exact, km²', 'Contour, km²', 'Reach, km']}
        rows={finished.result.zones.map(({ transmitter, areaKm2, reachKm, truncated }) => [
          <span key="name" class="named">
            <Swatch look="exclusion" colour={areZonesStale.value ? STALE : zoneColour(transmitter)} />
            <span>
              {transmitter} {truncated && <span class="tag">Cut off</span>}
            </span>
          </span>,
          measure(areaKm2, ''),
          measure(contourKm2(transmitter), ''),
          `${truncated ? '≥ ' : ''}${measure(reachKm, '')}`,
        ])}
      />
      <p class="muted">Drawn for a limit of {iOverN(finished.result.zones[0].criterionDb)}.</p>
    </Section>
  );
}

const trialExtent = computed(() =>
  eirpSurface.value && trialEirpDbm.value !== null ? extentBelow(eirpSurface.value, trialEirpDbm.value) : null,
);

function Slider(): JSX.Element {
  const eirpDbm = trialEirpDbm.value;
  const { heightAglM, bandwidthMhz } = surfaceClass.value ?? {};
  const extent = trialExtent.value;
  const hide = (): void => {
    trialEirpDbm.value = null;
  };
  return (
    <>
      <Labelled
        wide
        label="EIRP toward the approaches"
        help={`For a ${heightAglM} m mast and ${bandwidthMhz} MHz. It changes the picture, not the study. Point at the map to read the limit there.`}
      >
        {(control) => (
          <span class="row">
            <input
              {...control}
              type="range"
              min={SLIDER_DBM.min}
              max={SLIDER_DBM.max}
              value={eirpDbm ?? SLIDER_DBM.start}
              aria-valuetext={`${eirpDbm ?? SLIDER_DBM.start} dBm`}
              onInput={({ currentTarget }) => {
                if (rampKind.value === 'mast') rampKind.value = '';
                trialEirpDbm.value = currentTarget.valueAsNumber;
              }}
            />
            <b class="slider-value">{measure(eirpDbm ?? SLIDER_DBM.start, 'dBm', 0)}</b>
          </span>
        )}
      </Labelled>
      {extent && (
        <div class="offer">
          <p role="status" aria-label="The slider’s zone">
            <span>
              Excluded from <b>{area(extent.areaKm2)}</b> {extent.truncated && <span class="tag">Cut off</span>}
            </span>
          </p>
          <Button onClick={hide}>Back to the {ramp.value ? 'whole ramp' : 'zones'}</Button>
        </div>
      )}
    </>
  );
}

function RampChoice(): JSX.Element | null {
  if (!eirpSurface.value && !mastSurface.value) return null;
  const choose = (kind: string): void => {
    trialEirpDbm.value = null;
    rampKind.value = kind as Ramp['kind'] | '';
  };
  const options = {
    '': 'The zones',
    ...(eirpSurface.value && { eirp: 'The permitted EIRP' }),
    ...(mastSurface.value && { mast: `The highest mast for ${surfaceClass.value?.id}` }),
  };
  return (
    <>
      <Choice
        label="Colour the map by"
        value={ramp.value?.kind ?? ''}
        options={options as Record<string, string>}
        onChoose={choose}
      />
      {ramp.value && <RampKey ramp={ramp.value} />}
    </>
  );
}

export function EirpTrial(): JSX.Element | null {
  if (!zonedRun.value || !draft.value.zones) return null;
  const isOffered = zonedRun.value.run.outcome?.surfaces.some(({ kind }) => kind === 'eirp');
  const compute = (): void => {
    edit(['zones', 'eirpSurface'], true);
    void runScenario(draft.value);
  };
  return (
    <Section title="Try another EIRP" action={isOffered && areZonesStale.value && <StaleTag />}>
      {!isOffered && (
        <Button icon="run" disabled={activeRun.value !== null} onClick={compute}>
          Compute the permitted EIRP everywhere
        </Button>
      )}
      {surfaceClasses.value.length > 1 && (
        <Choice
          label="Mast and bandwidth of"
          value={surfaceClass.value?.id ?? ''}
          options={surfaceClasses.value.map((id) => [id, id])}
          onChoose={(id) => {
            chosenClass.value = id;
          }}
        />
      )}
      {isOffered && eirpSurface.value && <Slider />}
      <RampChoice />
      {isOffered && !eirpSurface.value && surfaceProblems.value.length === 0 && <Busy>Loading the limits…</Busy>}
      <ProblemList list={surfaceProblems.value} />
    </Section>
  );
}
