import type { JSX } from 'preact';
import { hasZones } from '../model/inputs.js';
import { draft, draftProblems } from '../state/draft.js';
import { exportRun } from '../state/exports.js';
import { activeRun, areZonesStale, runScenario, zonedRun } from '../state/runs.js';
import { panel } from '../state/view.js';
import { Button } from '../ui/button.js';
import { RunProgress } from '../ui/run-progress.js';
import { ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

export function RunBar(): JSX.Element | null {
  const task = useTask();
  const isFresh = zonedRun.value !== null && !areZonesStale.value;
  // A planner has no use for zones, and needs the room.
  const isNeeded = hasZones(draft.value) && panel.value !== 'applications';
  // A comparison has downloads of its own.
  if (!activeRun.value && (!isNeeded || (isFresh && panel.value === 'runs'))) return null;
  return (
    <div class="run-bar">
      <RunProgress />
      <div class="row" hidden={activeRun.value !== null}>
        <Button
          kind={isFresh ? 'plain' : 'primary'}
          icon="run"
          disabled={draftProblems.value.length > 0}
          onClick={() => runScenario(draft.value)}
        >
          {isFresh ? 'Run again' : 'Run the study'}
        </Button>
        {isFresh && zonedRun.value?.zones && (
          <Button
            kind="primary"
            icon="download"
            disabled={task.isBusy}
            onClick={() => task.run(() => exportRun('geojson'))}
          >
            Download GeoJSON
          </Button>
        )}
      </div>
      <ProblemList list={task.problems} />
    </div>
  );
}
