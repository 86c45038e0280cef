import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { STARTING_GRID } from '../../server/contract/scenario/starting.js';
import { freeName } from '../model/inputs.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { presets } from '../state/opened.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { NumberFields } from '../ui/fields.js';
import { Fold, Section } from '../ui/section.js';
import { EmissionFields } from './antenna-fields.js';
import { NameField } from './name-field.js';

export function Classes(): JSX.Element {
  const { zones } = draft.value;
  const classes = zones?.transmitters ?? [];
  const [preset, setPreset] = useState('0');
  const [added, setAdded] = useState(-1);

  const add = (): void => {
    const { values } = presets.transmitters[Number(preset)];
    const id = classes.some((other) => other.id === values.id) ? freeName(values.id, classes) : values.id;
    edit(['zones'], {
      ...(zones ?? STARTING_GRID),
      transmitters: [...classes, { ...values, id }],
    });
    setAdded(classes.length);
  };
  // Zones with no class are no zones.
  const remove = (i: number): void => edit(classes.length > 1 ? ['zones', 'transmitters', i] : ['zones'], undefined);

  return (
    <Section title="Transmitter classes">
      <p class="muted">A class’s zone is all the ground where one such transmitter would exceed the limit.</p>
      <div>
        {classes.map(({ id, powerDbm, heightAglM }, i) => (
          <Fold
            key={i}
            title={id}
            gist={`${powerDbm} dBm, ${heightAglM} m`}
            places={[`zones.transmitters[${i}]`]}
            startsOpen={i === added}
          >
            <NameField at={['zones', 'transmitters', i]} />
            <EmissionFields at={['zones', 'transmitters', i]} />
            <NumberFields
              at={['zones', 'transmitters', i, 'pointing']}
              keys={['avoidAzimuthDeg', 'minElevationDeg', 'maxElevationDeg']}
            />
            <Button kind="link" onClick={() => remove(i)}>
              Remove this class
            </Button>
          </Fold>
        ))}
      </div>
      <div class="row end">
        <Choice
          label="Another class"
          value={preset}
          options={presets.transmitters.map(({ label }, i) => [String(i), label])}
          onChoose={setPreset}
        />
        <Button icon="add" label="Add this class" onClick={add}>
          Add
        </Button>
      </div>
    </Section>
  );
}
