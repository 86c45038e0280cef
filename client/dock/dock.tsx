import type { FunctionComponent, JSX } from 'preact';
import { StaleTag } from '../panels/zone-results.js';
import { assessment, isOutOfDate } from '../state/assessment.js';
import { type DockId, dock, isDockOpen, openDock, setDockOpen } from '../state/view.js';
import { Button } from '../ui/button.js';
import { type Tab, Tabs } from '../ui/tabs.js';
import { ApproachCharts } from './approach-charts.js';
import { PathTools, PathView } from './path-view.js';
import { StationTable, StationTools } from './station-table.js';

const VIEWS: (Tab<DockId> & { Content: FunctionComponent })[] = [
  { id: 'approaches', label: 'Approaches', icon: 'chart', Content: ApproachCharts },
  { id: 'stations', label: 'Stations', icon: 'table', Content: StationTable },
  { id: 'path', label: 'Path', icon: 'terrain', Content: PathView },
];

function Staleness(): JSX.Element | null {
  return isOutOfDate.value && assessment.value ? <StaleTag /> : null;
}

export function Dock(): JSX.Element {
  const { id, Content } = VIEWS.find((view) => view.id === dock.value) ?? VIEWS[0];
  const isOpen = isDockOpen.value;
  return (
    <div class={`dock ${isOpen ? '' : 'closed'}`}>
      <header>
        <Tabs controls="dock" label="Details" tabs={VIEWS} chosen={id} onChoose={openDock} />
        <Staleness />
        <span class="spacer" />
        {isOpen && id === 'stations' && <StationTools />}
        {isOpen && id === 'path' && <PathTools />}
        <Button
          kind="quiet"
          icon={isOpen ? 'down' : 'up'}
          label={isOpen ? 'Hide the details' : 'Show the details'}
          onClick={() => setDockOpen(!isOpen)}
        />
      </header>
      <div
        class={`dock-body ${isOutOfDate.value ? 'stale' : ''}`}
        id="dock"
        role="tabpanel"
        aria-labelledby={`dock-${id}`}
        hidden={!isOpen}
      >
        {isOpen && <Content />}
      </div>
    </div>
  );
}
