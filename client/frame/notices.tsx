import type { ComponentChildren, JSX } from 'preact';
import type { InputProblem } from '../../server/contract/errors.js';
import { pathOf, valueAt } from '../../server/contract/scenario/key-path.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { listOf } from '../../server/contract/wording.js';
import { TerrainUpload } from '../dialogs/files.js';
import { area, counted } from '../model/format.js';
import { plainMessage, plainPlace } from '../model/problems.js';
import { checkAgain, checkProblems, problems, studyWarnings, zoneWarnings } from '../state/assessment.js';
import { draft, draftProblems } from '../state/draft.js';
import { form, links, stations } from '../state/form.js';
import { studyNote } from '../state/presets.js';
import { activeRun, areZonesStale, isOfThisVersion, runScenario, zonedRun } from '../state/runs.js';
import { discardAndGo, openAsNewStudy, saveFault } from '../state/saving.js';
import { select } from '../state/selection.js';
import { terrainAttempt, terrainLayer } from '../state/terrain.js';
import { type PanelId, panel } from '../state/view.js';
import { Button } from '../ui/button.js';
import { Icon, type IconName } from '../ui/icon.js';
import { useTask } from '../ui/use-task.js';

const ICONS = { note: 'info', caution: 'warning', fail: 'problem' } satisfies Record<string, IconName>;

function Notice(props: {
  tone: keyof typeof ICONS;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={`notice ${props.tone}`} role={props.tone === 'note' ? 'note' : 'alert'}>
      <Icon name={ICONS[props.tone]} />
      <p>{props.children}</p>
      {props.actions}
    </div>
  );
}

/** Opens a panel, and puts the focus on the first element in it that matches. */
function reveal(id: PanelId, matches: (element: HTMLElement) => boolean): void {
  panel.value = id;
  setTimeout(() => {
    const target = [...document.querySelectorAll<HTMLElement>('#panel *')].find(matches);
    for (let fold = target?.closest('details'); fold; fold = fold.parentElement?.closest('details')) fold.open = true;
    target?.focus();
    target?.scrollIntoView({ block: 'center' });
  });
}

function goTo({ place }: InputProblem): void {
  const [key, index] = pathOf(place);
  const station = key === 'stations' && typeof index === 'number' ? stations.value?.[index] : undefined;
  const link = key === 'links' && typeof index === 'number' ? links.value[index] : undefined;
  if (station) select(station.id);
  if (link) select(link.id, 'link');
  const id = station || link ? 'applications' : key === 'zones' || key === 'deployments' ? key : 'setup';
  reveal(id, (element) => element.getAttribute('name') === place);
}

/** Further lines are for whoever runs the server, and stand under Set-up. */
const firstLine = (problem: InputProblem): string => plainMessage(problem).split('\n')[0];

function ProblemNotice(): JSX.Element | null {
  const [first, ...others] = problems.value;
  if (!first) return null;
  const where = plainPlace(form.value, first);
  const isOfTerrain = /^terrain(\.files\[\d+\])?$/.test(first.place);
  const actions = (
    <>
      {isOfTerrain && <TerrainUpload kind="link">Upload terrain</TerrainUpload>}
      {(isOfTerrain || valueAt(form.value, pathOf(first.place).slice(0, 1)) !== undefined) && (
        <Button kind="link" onClick={() => goTo(first)}>
          {isOfTerrain ? 'Other ways' : 'Show the field'}
        </Button>
      )}
      {checkProblems.value.length > 0 && (
        <Button kind="link" onClick={checkAgain}>
          Try again
        </Button>
      )}
    </>
  );
  return (
    <Notice tone="fail" actions={actions}>
      {where && <b>{where}: </b>}
      {firstLine(first)}
      {others.length > 0 && ` And ${counted(others.length, 'other problem')}.`}
    </Notice>
  );
}

function SaveNotice(): JSX.Element | null {
  const task = useTask();
  const fault = saveFault.value;
  if (!fault) return null;
  if (!fault.isConflict) {
    return (
      <Notice tone="fail">
        <b>Your changes are not saved yet.</b> {fault.message}. They are kept here, and sent as soon as can be.
      </Notice>
    );
  }
  const actions = (
    <>
      <Button kind="link" onClick={() => task.run(() => openAsNewStudy(draft.value))}>
        Keep mine as a new study
      </Button>
      <Button kind="link" onClick={() => discardAndGo(location.pathname)}>
        Drop mine
      </Button>
    </>
  );
  return (
    <Notice tone="fail" actions={actions}>
      <b>This study was changed or deleted in another window,</b> so your changes are not saved.{' '}
      {task.problems[0]?.message}
    </Notice>
  );
}

/** Above the map. */
export function StudyNotes(): JSX.Element {
  const suspected = draft.value.suspectedStations ?? [];
  return (
    <div class="study-notes">
      {draft.value.unassessed?.map((missing) => (
        <Notice key={missing} tone="caution">
          Not assessed: {missing}. The study cannot pass until the list is replaced.
        </Notice>
      ))}
      {suspected.length > 0 && (
        <Notice tone="caution">
          Rows that look mistyped: {listOf(suspected.map(({ id }) => id))}. Until the list is replaced, a pass must also
          hold with what they may have meant.
        </Notice>
      )}
      {studyNote.value && <Notice tone="note">{studyNote.value}</Notice>}
      <SaveNotice />
    </div>
  );
}

function StudyCaveats(): JSX.Element | null {
  const isLevel = draft.value.terrain?.flatM !== undefined;
  const list = studyWarnings.value;
  if (list.length === 0 && !isLevel) return null;
  const read = (): void => {
    select(null);
    reveal('applications', ({ id }) => id === 'warnings');
  };
  const action = list.length > 0 && (
    <Button kind="link" onClick={read}>
      Read {counted(list.length, 'warning')}
    </Button>
  );
  return (
    <Notice tone="caution" actions={action}>
      <span class="clipped">
        {isLevel && <b>The ground is taken as level. </b>}
        {list.length > 0 && plainText(list[0].message)}
      </span>
    </Notice>
  );
}

/** On a line of their own, so that they never take the place of what is said of stations. */
function ZoneCaveats(): JSX.Element | null {
  const run = zonedRun.value;
  if (!run) return null;
  const features = run.zones?.features.map(({ properties }) => properties) ?? [];
  const cutOff = features.filter(({ kind, truncated }) => kind === 'exclusion' && truncated);
  const unknownKm2 = features.find(({ kind }) => kind === 'not-assessed')?.areaKm2;
  const cause = isOfThisVersion(run) ? 'The inputs have changed.' : 'Another version of glideguard computed them.';
  const caveats = [
    areZonesStale.value && `The zones are stale. ${cause}`,
    cutOff.length > 0 && `${counted(cutOff.length, 'zone is', 'zones are')} cut off and may reach farther.`,
    unknownKm2 !== undefined && `${area(unknownKm2)} of ground was not assessed (hatched).`,
  ].filter(Boolean);
  const list = zoneWarnings.value;
  if (caveats.length + list.length === 0) return null;
  const actions = (
    <>
      {areZonesStale.value && activeRun.value === null && draftProblems.value.length === 0 && (
        <Button kind="link" onClick={() => runScenario(draft.value)}>
          Run now
        </Button>
      )}
      {list.length > 0 && (
        <Button kind="link" onClick={() => reveal('zones', ({ id }) => id === 'warnings')}>
          Read {counted(list.length, 'zone warning')}
        </Button>
      )}
    </>
  );
  return (
    <Notice tone="caution" actions={actions}>
      {caveats.length > 0 ? <b>{caveats.join(' ')}</b> : <span class="clipped">{plainText(list[0].message)}</span>}
    </Notice>
  );
}

/** Over the map, whichever panel is open. None can be dismissed. */
export function MapAlerts(): JSX.Element {
  const terrainFault = problems.value.length === 0 && terrainLayer.value.problems?.[0];
  return (
    <div class="map-alerts">
      <ProblemNotice />
      {terrainFault && (
        <Notice
          tone="fail"
          actions={
            <>
              <TerrainUpload kind="link">Upload terrain</TerrainUpload>
              <Button kind="link" onClick={() => terrainAttempt.value++}>
                Try again
              </Button>
            </>
          }
        >
          <b>The terrain cannot be shown.</b> {plainPlace(form.value, terrainFault)} {firstLine(terrainFault)}
        </Notice>
      )}
      <StudyCaveats />
      <ZoneCaveats />
    </div>
  );
}
