import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { inputError } from '../../server/contract/errors.js';
import { approachId } from '../../server/contract/scenario/airport.js';
import { fieldInfo } from '../../server/contract/scenario/field-info.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { openAirportData } from '../dialogs/airport-data.js';
import { RunwayForm, type TypedEnd } from '../dialogs/runway-form.js';
import { counted } from '../model/format.js';
import { routesIn } from '../model/routes.js';
import { designatorFault, withEndRenamed, withRunwayAdded, withRunwayRemoved } from '../model/runways.js';
import { change, draft } from '../state/draft.js';
import { type AirportInput, airport, edit, form } from '../state/form.js';
import { Button, FileButton } from '../ui/button.js';
import { Entry, Toggle } from '../ui/entry.js';
import { NumberField, NumberFields } from '../ui/fields.js';
import { Fold, ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { LeftOut } from './left-out.js';

function ApproachFields({ index, isOneOfSeveral }: { index: number; isOneOfSeveral: boolean }): JSX.Element | null {
  const approach = form.value.approaches?.[index];
  if (!approach) return null;
  const id = approachId(approach);
  return (
    <>
      {(isOneOfSeveral || approach.procedures) && (
        <div class="offer">
          <p>
            <b>Approach {id}</b>
            <span class="muted">{approach.procedures?.join(', ')}</span>
          </p>
          <Button
            kind="quiet"
            icon="remove"
            label={`Remove approach ${id}`}
            onClick={() => edit(['approaches', index], undefined)}
          />
        </div>
      )}
      <NumberField path={['approaches', index, 'glideSlopeDeg']} step={0.1} />
      <NumberField path={['approaches', index, 'crossingHeightM']} />
    </>
  );
}

function RunwayEnd({ written, runway, side }: { written: AirportInput; runway: number; side: number }): JSX.Element {
  const { ends } = written.runways[runway];
  const { id, otherThresholdM } = ends[side];
  const at = ['airport', 'runways', runway, 'ends', side];
  const approaches = form.value.approaches ?? [];
  const own = [...approaches.keys()].filter((i) => approaches[i].runway === id);
  const slopes = own.map(
    (i) => `${approaches[i].glideSlopeDeg ?? fieldInfo(['approaches', 0, 'glideSlopeDeg']).fallback}°`,
  );
  const routeCount = (form.value.routes ?? []).filter((route) => route.runway === id).length;
  const gist = [
    own.length > 0 && `${[...new Set(slopes)].join(', ')} glide slope`,
    routeCount > 0 && counted(routeCount, 'route'),
  ];
  const toggle = (isOn: boolean): void =>
    edit(
      ['approaches'],
      isOn ? [...approaches, { runway: id }] : approaches.filter((approach) => approach.runway !== id),
    );
  const rename = (text: string): string | undefined => {
    const fault = text.trim() === id ? undefined : designatorFault(written, text.trim());
    if (!fault && text.trim() !== id) change(withEndRenamed(draft.value, written, id, text.trim()));
    return fault;
  };
  return (
    <Fold
      title={`Runway ${id}`}
      gist={gist.filter(Boolean).join(', ') || 'No approach'}
      places={[placeOf(at), ...own.map((i) => `approaches[${i}]`)]}
    >
      <Toggle
        label="Aircraft land on it"
        help={routeCount > 0 ? 'Straight in. Its routes are under Routes' : undefined}
        isOn={own.length > 0}
        onToggle={toggle}
      />
      {own.map((i) => (
        <ApproachFields key={i} index={i} isOneOfSeveral={own.length > 1} />
      ))}
      <Entry label="Designator" text={id} onApply={rename} />
      <NumberField path={[...at, 'lat']} step={0.0001} />
      <NumberField path={[...at, 'lon']} step={0.0001} />
      <NumberFields at={at} keys={['elevationM', 'displacedThresholdM']} placeholder="terrain" />
      {otherThresholdM !== undefined && (
        <NumberField
          path={[...at, 'otherThresholdM']}
          help="Where else the threshold may be. Empty this once you have checked the AIP"
        />
      )}
      {written.runways.length > 1 && (
        <Button kind="quiet" icon="remove" onClick={() => change(withRunwayRemoved(draft.value, written, runway))}>
          Remove {ends[0].id}/{ends[1].id} and its approaches
        </Button>
      )}
    </Fold>
  );
}

function AddRunway({ written }: { written: AirportInput }): JSX.Element {
  const task = useTask();
  const typed = useRef<[TypedEnd, TypedEnd] | null>(null);
  const add = async (): Promise<void> => {
    const ends = typed.current;
    if (!ends) throw inputError('The runway', 'needs a designator and coordinates for both of its ends');
    const fault =
      ends[0].id === ends[1].id
        ? 'Give each end its own designator.'
        : (designatorFault(written, ends[0].id) ?? designatorFault(written, ends[1].id));
    if (fault) throw inputError('request', fault);
    change(withRunwayAdded(draft.value, written, ends));
  };
  return (
    <Fold title="Add a runway" manual="airports#correcting-the-runways" gist="From the AIP, or a file">
      <RunwayForm
        onChange={(ends) => {
          typed.current = ends;
        }}
      />
      <div class="row">
        <Button icon="add" onClick={() => task.run(add)}>
          Add the runway
        </Button>
        <Button icon="upload" onClick={openAirportData}>
          Airport data
        </Button>
      </div>
      <ProblemList list={task.problems} />
      {written.source && <p class="muted">This study’s runways are from {plainText(written.source)}.</p>}
    </Fold>
  );
}

function Routes(): JSX.Element {
  const task = useTask();
  const routes = form.value.routes ?? [];
  const add = ([file]: File[]): Promise<void> =>
    task.run(async () => {
      const added = routesIn(await file.text(), routes);
      if (typeof added === 'string') throw inputError(file.name, added);
      edit(['routes'], [...routes, ...added]);
    });
  return (
    <Fold
      title="Routes"
      manual="scenario#routes"
      gist={routes.length > 0 ? counted(routes.length, 'route') : 'Curved paths, Mode 1'}
      places={['routes']}
    >
      {routes.map(({ id, line, procedures }, i) => (
        <div class="offer" key={id}>
          <p>
            <b>{id}</b>
            <span class="muted">{[counted(line.coordinates.length, 'point'), ...(procedures ?? [])].join(' · ')}</span>
          </p>
          <Button kind="quiet" icon="remove" label={`Remove ${id}`} onClick={() => edit(['routes', i], undefined)} />
        </div>
      ))}
      <FileButton accept=".geojson,.json" onFiles={add}>
        Add routes from a file
      </FileButton>
      <p class="muted">GeoJSON lines in the order flown, with altitudes in metres above mean sea level.</p>
      <ProblemList list={task.problems} />
    </Fold>
  );
}

export function RunwaySetup(): JSX.Element {
  const written = airport.value;
  return (
    <>
      {written?.runways.flatMap(({ ends }, runway) =>
        ends.map((_, side) => <RunwayEnd key={`${runway} ${side}`} written={written} runway={runway} side={side} />),
      )}
      {written && <AddRunway key={written.runways.length} written={written} />}
      <LeftOut list="leftOut" />
      <LeftOut list="finalsLeftOut" />
      <Routes />
    </>
  );
}
