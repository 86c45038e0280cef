import type { JSX } from 'preact';
import { MODE_1_CEILING_M, MODE_2_CEILING_M } from '../../server/contract/scenario/check.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { Toggle } from '../ui/entry.js';
import { ChoiceField, captionOf, NoteField, NumberField, NumberFields, TextField, ToggleField } from '../ui/fields.js';
import { Fold, Section } from '../ui/section.js';
import { RadarSetup } from './radar-setup.js';
import { RunwaySetup } from './runway-setup.js';
import { StationSource, TerrainSource } from './sources.js';

const MODES = { 2: 'Mode 2: the approach', 1: 'Mode 1: the whole flight' };
const MODELS = { p452: 'ITU-R P.452-18, over the terrain', 'free-space': 'Free space' };
const SURFACES = { auto: 'Found automatically', inland: 'All inland' };

/** Where aircraft and masts may really be. */
function Allowances(): JSX.Element {
  const goAround = ['operation', 'goAround'];
  const { operation = {}, uncertainty = {} } = draft.value;
  const goesAround = operation.goAround !== undefined;
  const flown = [
    operation.verticalToleranceDeg && `±${operation.verticalToleranceDeg}°`,
    operation.lateralToleranceM && `±${operation.lateralToleranceM} m`,
    operation.rollOut && 'roll-out',
    goesAround && 'go-around',
  ];
  const { positionM, heightM, aimDeg } = uncertainty;
  const built = [positionM && `±${positionM} m`, heightM && `±${heightM} m`, aimDeg && `±${aimDeg}°`];
  return (
    <>
      <Fold
        title="Where aircraft may be"
        manual="method#allowances"
        gist={flown.filter(Boolean).join(', ') || 'On the path'}
        places={['verticalToleranceDeg', 'lateralToleranceM', 'goAround'].map((key) => `operation.${key}`)}
      >
        <NumberField path={['operation', 'verticalToleranceDeg']} step={0.01} />
        <NumberField path={['operation', 'lateralToleranceM']} step={10} />
        <ToggleField path={['operation', 'rollOut']} />
        <Toggle
          {...captionOf({ path: goAround })}
          isOn={goesAround}
          onToggle={(isOn) => edit(goAround, isOn ? {} : undefined)}
        />
        {goesAround && <NumberFields at={goAround} keys={['fromM', 'gradientPercent']} />}
      </Fold>
      <Fold
        title="Where masts may be"
        manual="method#allowances"
        gist={built.filter(Boolean).join(', ') || 'As listed'}
        places={['uncertainty']}
      >
        <NumberField path={['uncertainty', 'positionM']} label="Position uncertainty" />
        <NumberField path={['uncertainty', 'heightM']} label="Height uncertainty" />
        <NumberField path={['uncertainty', 'aimDeg']} label="Aim uncertainty" step={0.1} />
      </Fold>
    </>
  );
}

export function SetupPanel(): JSX.Element {
  const ceilingM = draft.value.operation?.mode === 1 ? MODE_1_CEILING_M : MODE_2_CEILING_M;
  return (
    <>
      <StationSource />
      <TerrainSource />
      <RadarSetup />
      <Section title="Protection" manual="index#the-rule">
        <NumberField path={['operation', 'ceilingM']} placeholder={String(ceilingM)} step={10} />
        <NumberField path={['propagation', 'timePercent']} />
        <NumberFields at={['protection']} keys={['inDb', 'safetyMarginDb']} />
      </Section>
      <Allowances />
      <RunwaySetup />
      <Fold
        title="Flight"
        manual="method#where-the-aircraft-flies"
        gist="Mode, attitude, speed"
        places={['operation.mode', 'operation.floorM', 'operation.spacingM', 'operation.aircraft']}
      >
        <ChoiceField path={['operation', 'mode']} options={MODES} numeric />
        <NumberFields
          at={['operation']}
          keys={['floorM', 'spacingM', 'crabDeg', 'pitchDeg', 'groundSpeedMps', 'aircraft']}
        />
      </Fold>
      <Fold title="Propagation" manual="method#path-loss" gist="Model, air, sea">
        <ChoiceField
          path={['propagation', 'model']}
          options={MODELS}
          help="Free space gives no credit for terrain or gas"
        />
        <ChoiceField
          path={['propagation', 'surface']}
          label="Sea and coast"
          options={SURFACES}
          help="Ducts over water carry far"
        />
        <NumberFields
          at={['propagation']}
          keys={['deltaN', 'n0', 'pressureHpa', 'temperatureC', 'profileStepM']}
          placeholder="standard"
        />
      </Fold>
      <Fold title="Name and note" places={['name', 'note']}>
        <TextField path={['name']} label="Name of the study" />
        <NoteField path={['note']} />
      </Fold>
    </>
  );
}
