import { computed, type Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { GROUND_CHANGES } from '../../server/contract/result/comparison.js';
import { measure } from '../model/format.js';
import { GRADES, type Grade, gradeOfStation } from '../model/levels.js';
import { assessment } from '../state/assessment.js';
import { isComparing, shownChanges } from '../state/comparison.js';
import { hiddenLayers, ownLayers } from '../state/layers.js';
import { steady } from '../state/resource.js';
import { areZonesStale, zonedRun } from '../state/runs.js';
import { remedies } from '../state/selection.js';
import { isTrying, ramp, trialEirpDbm } from '../state/surfaces.js';
import { hiddenClasses, hiddenKinds, isLegendOpen, isTilted, setHidden, tab } from '../state/view.js';
import { GradeMark } from '../ui/grade-mark.js';
import { Icon } from '../ui/icon.js';
import { CORRIDOR, INK, STALE, TRIAL_ZONE, zoneColour, zoneNames } from '../ui/palette.js';
import { RampKey } from '../ui/ramp-key.js';
import { corridorPieces } from './corridor.js';
import { BORDER, hasBorders } from './world.js';
import { KIND_LABELS, radiusCaption } from './zones.js';

const grades = steady(() => {
  const present = new Set<Grade>(assessment.value?.result.stations.map(gradeOfStation));
  return (Object.keys(GRADES) as Grade[]).filter((grade, i) => i < 3 || present.has(grade));
});

const hasWorst = computed(() => !isTilted.value && Boolean(assessment.value?.result.worst));
const kinds = computed(() => [...new Set(zonedRun.value?.zones?.features.map(({ properties }) => properties.kind))]);

export function Swatch({ look, colour = INK }: { look: string; colour?: string }): JSX.Element {
  return <span class={`swatch ${look}`} style={{ color: colour }} />;
}

/** Zones are switched in their own errand. Elsewhere, those that are on are only named. */
function Switch(props: { list: Signal<string[]>; name: string; children: ComponentChildren }): JSX.Element | null {
  const { list, name, children } = props;
  if (tab.value !== 'zones') return list.value.includes(name) ? null : <p>{children}</p>;
  return (
    <label>
      {children}
      <input
        type="checkbox"
        checked={!list.value.includes(name)}
        onChange={({ currentTarget }) => setHidden(list, name, !currentTarget.checked)}
      />
    </label>
  );
}

function Key({ look, colour, children }: { look: string; colour?: string; children: ComponentChildren }): JSX.Element {
  return (
    <p>
      <Swatch look={look} colour={colour} />
      {children}
    </p>
  );
}

function ZoneKeys(): JSX.Element {
  const names = isTrying.value ? [] : zoneNames.value;
  const ifFresh = (colour: string): string => (areZonesStale.value ? STALE : colour);
  return (
    <>
      {zoneNames.value.length > 0 && <h2>Exclusion zones{areZonesStale.value && ' (stale)'}</h2>}
      {names.map((name) => (
        <Switch key={name} list={hiddenClasses} name={name}>
          <Swatch look="exclusion" colour={ifFresh(zoneColour(name))} />
          <span>{name}</span>
        </Switch>
      ))}
      {isTrying.value && (
        <p>
          {!ramp.value && <Swatch look="exclusion" colour={ifFresh(TRIAL_ZONE)} />}
          {ramp.value && 'Coloured only in the zone for an '}EIRP of {measure(trialEirpDbm.value, 'dBm', 0)}
        </p>
      )}
      {ramp.value && <RampKey ramp={ramp.value} />}
      {!isTrying.value && kinds.value.length > 0 && <hr />}
      {kinds.value.map((kind) =>
        kind === 'not-assessed' ? (
          <Key key={kind} look={kind}>
            {KIND_LABELS[kind]}
          </Key>
        ) : (
          !isTrying.value && (
            <Switch key={kind} list={hiddenKinds} name={kind}>
              <Swatch look={kind} />
              <span>{KIND_LABELS[kind]}</span>
            </Switch>
          )
        ),
      )}
      {radiusCaption.value && <Key look="not-assessed">{radiusCaption.value}</Key>}
    </>
  );
}

function ChangeKeys(): JSX.Element {
  return (
    <>
      <h2>From the first variant to the second</h2>
      {shownChanges.value.map(({ properties: { change } }) => (
        <Key key={change} look="change" colour={GROUND_CHANGES[change].colour}>
          {GROUND_CHANGES[change].label}
        </Key>
      ))}
    </>
  );
}

export function Legend(): JSX.Element {
  return (
    <details
      class="legend"
      open={isLegendOpen.value}
      onToggle={({ currentTarget }) => {
        isLegendOpen.value = currentTarget.open;
      }}
    >
      <summary>
        <Icon name="layers" />
        Legend
        <Icon name="down" />
      </summary>
      <div class="legend-body">
        <h2>Stations alone, and the sum on paths</h2>
        {grades.value.map((grade) => (
          <p key={grade}>
            <GradeMark grade={grade} />
            {GRADES[grade].label}
          </p>
        ))}
        {corridorPieces.value.length > 0 && (
          <Key look="corridor" colour={CORRIDOR}>
            Corridor
          </Key>
        )}
        {hasWorst.value && <Key look="worst">Worst moment of the sum</Key>}
        {remedies.value.value?.azimuth && <Key look="sector">Allowed directions</Key>}
        {remedies.value.value?.place && <Key look="ring">Nearest allowed place</Key>}
        {hasBorders.value && (
          <Key look="border" colour={BORDER}>
            Border (approximate)
          </Key>
        )}
        {isComparing.value ? <ChangeKeys /> : <ZoneKeys />}
        {ownLayers.value
          .filter(({ layer }) => !hiddenLayers.value.includes(layer.id))
          .map(({ layer, colour, problems }) => (
            <Key key={layer.id} look="own" colour={colour}>
              {layer.id}
              {problems && ' (cannot be read)'}
            </Key>
          ))}
      </div>
    </details>
  );
}
