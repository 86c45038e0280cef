import type { FunctionComponent, JSX } from 'preact';
import { answerBesideZones, studyAnswer } from '../model/verdict.js';
import { ApplicationsPanel } from '../panels/applications.js';
import { DeploymentsPanel } from '../panels/deployments.js';
import { FirmnessFold } from '../panels/firmness.js';
import { SetupPanel } from '../panels/setup.js';
import { VariantsPanel } from '../panels/variants.js';
import { ZonesPanel } from '../panels/zones.js';
import { assessment } from '../state/assessment.js';
import { didStudyPass, studyFirmness } from '../state/firmness.js';
import { openPanel, type PanelId, panel, tab } from '../state/view.js';
import { AnswerCard } from '../ui/answer-card.js';
import { type Tab, Tabs } from '../ui/tabs.js';
import { RunBar } from './run-bar.js';

/** The two errands, and the assumptions that they share. */
const TABS: Tab<PanelId>[] = [
  { id: 'applications', label: 'Applications', icon: 'summary' },
  { id: 'zones', label: 'Zones', icon: 'zones' },
  { id: 'setup', label: 'Set-up', icon: 'settings' },
];

const PANELS: Record<PanelId, FunctionComponent> = {
  applications: ApplicationsPanel,
  zones: ZonesPanel,
  deployments: DeploymentsPanel,
  runs: VariantsPanel,
  setup: SetupPanel,
};

function Verdict(): JSX.Element {
  const result = assessment.value?.result;
  const answer = result && (tab.value === 'zones' ? answerBesideZones(result) : studyAnswer(result));
  return <AnswerCard label="Verdict" answer={answer ?? null} />;
}

export function Sidebar(): JSX.Element {
  const Content = PANELS[panel.value];
  const id = tab.value;
  return (
    <div class={`sidebar on-${id}`}>
      <Tabs controls="panel" label="Errands" tabs={TABS} chosen={id} onChoose={openPanel} />
      <Verdict />
      {id !== 'zones' && didStudyPass.value && <FirmnessFold answer={studyFirmness.value} level="Worst I/N" />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div key={panel.value} class="panel" id="panel" role="tabpanel" aria-labelledby={`panel-${id}`} tabIndex={0}>
        <Content />
      </div>
      <RunBar />
    </div>
  );
}
