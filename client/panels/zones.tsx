import type { JSX } from 'preact';
import { counted } from '../model/format.js';
import { zoneWarnings } from '../state/assessment.js';
import { draft } from '../state/draft.js';
import { doneRuns } from '../state/runs.js';
import { openPanel, type PanelId } from '../state/view.js';
import { NumberFields, NumberListField, ToggleField } from '../ui/fields.js';
import { Icon, type IconName } from '../ui/icon.js';
import { Fold } from '../ui/section.js';
import { Classes } from './classes.js';
import { Warnings } from './summary.js';
import { Tiers } from './tiers.js';
import { EirpTrial, ZoneTable } from './zone-results.js';
import { ZoneTerritories } from './zone-territories.js';

function PageLink(props: { to: PanelId; icon: IconName; title: string; gist: string }): JSX.Element {
  return (
    <button type="button" class="page-link" onClick={() => openPanel(props.to)}>
      <Icon name={props.icon} />
      <span class="title">{props.title}</span>
      <span class="muted">{props.gist}</span>
      <Icon name="next" />
    </button>
  );
}

function ZoneSettings(): JSX.Element | null {
  const { zones } = draft.value;
  if (!zones) return null;
  const { radiusKm = 100, apportionmentDb } = zones;
  const radius = radiusKm === 'auto' ? 'Whole zones' : `To ${radiusKm} km`;
  const keys = ['radiusKm', 'cellM', 'apportionmentDb', 'contourVertices'];
  return (
    <>
      <Fold
        title="Extent and sharing"
        manual="zones#the-radius-and-the-cells"
        gist={apportionmentDb ? `${radius}, ${apportionmentDb} dB apportioned` : radius}
        places={keys.map((key) => `zones.${key}`)}
      >
        <NumberFields at={['zones']} keys={keys} />
      </Fold>
      <Fold
        title="Further zones and limits"
        manual="zones#further-zones-and-limit-surfaces"
        places={['zones.eirpLevelsDbm', 'zones.inLevelsDb', 'zones.mastHeightsAglM']}
      >
        <ToggleField path={['zones', 'eirpSurface']} help="For the slider and the pointer; the run takes longer" />
        <ToggleField path={['zones', 'remainingBudget']} />
        <ToggleField path={['zones', 'mastSurface']} />
        {zones.mastSurface && <NumberListField path={['zones', 'mastHeightsAglM']} />}
        <NumberListField path={['zones', 'eirpLevelsDbm']} />
        <NumberListField path={['zones', 'inLevelsDb']} />
      </Fold>
    </>
  );
}

/** The regulator's errand: the zones as they stand, what they are drawn for, and the pages that go further. */
export function ZonesPanel(): JSX.Element {
  const [variantCount, areaCount] = [
    doneRuns.value.filter(({ name }) => name !== null).length,
    draft.value.deployments?.length ?? 0,
  ];
  return (
    <>
      <ZoneTable />
      <Warnings list={zoneWarnings.value} />
      <ZoneTerritories />
      <Classes />
      <EirpTrial />
      <Tiers />
      <ZoneSettings />
      <PageLink
        to="runs"
        icon="compare"
        title="Variants"
        gist={variantCount > 0 ? `${variantCount} kept` : 'Keep and compare'}
      />
      <PageLink
        to="deployments"
        icon="dice"
        title="Future deployments"
        gist={areaCount > 0 ? counted(areaCount, 'area') : 'Links to come'}
      />
    </>
  );
}
