import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type ClassInput, ILLUSTRATIVE_NOTE, isIllustrative } from '../../server/contract/scenario/illustrative.js';
import { isSame } from '../../server/contract/scenario/key-path.js';
import { STARTING_GRID } from '../../server/contract/scenario/starting.js';
import { AddClassDialog } from '../dialogs/add-class.js';
import { powerAndMast } from '../model/format.js';
import { freeName } from '../model/inputs.js';
import { change, draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { keepInLibrary, library, loadLibrary } from '../state/library.js';
import { presetClasses } from '../state/presets.js';
import { Button } from '../ui/button.js';
import { dialog } from '../ui/dialog.js';
import { NumberFields } from '../ui/fields.js';
import { Fold, ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';
import { EmissionFields } from './antenna-fields.js';
import { NameField } from './name-field.js';

function addClass(values: ClassInput): void {
  const { zones, note = '' } = draft.value;
  const classes = zones?.transmitters ?? [];
  const id = classes.some((other) => other.id === values.id) ? freeName(values.id, classes) : values.id;
  // The note goes into every report and export.
  const isUnsaid = isIllustrative(values, presetClasses) && !note.includes(ILLUSTRATIVE_NOTE);
  change({
    ...draft.value,
    ...(isUnsaid && { note: `${note} ${ILLUSTRATIVE_NOTE}`.trim() }),
    zones: { ...(zones ?? STARTING_GRID), transmitters: [...classes, { ...values, id }] },
  });
}

function Saving({ values }: { values: ClassInput }): JSX.Element {
  const task = useTask();
  const kept = library.value.find((entry) => entry.values.id === values.id);
  return (
    <>
      {isSame(kept?.values, values) ? (
        <p class="muted" role="status">
          It is in your library.
        </p>
      ) : (
        <Button disabled={task.isBusy} onClick={() => task.run(() => keepInLibrary(values))}>
          {kept ? 'Replace it in the library' : 'Save to the library'}
        </Button>
      )}
      <ProblemList list={task.problems} />
    </>
  );
}

export function Classes(): JSX.Element {
  const classes = draft.value.zones?.transmitters ?? [];
  const [added, setAdded] = useState(-1);
  const task = useTask();
  useEffect(() => void task.run(loadLibrary), []);

  const choose = (): void => {
    const add = (values: ClassInput): void => {
      addClass(values);
      setAdded(classes.length);
    };
    dialog.value = <AddClassDialog onAdd={add} />;
  };
  // Zones with no class are no zones.
  const remove = (i: number): void => edit(classes.length > 1 ? ['zones', 'transmitters', i] : ['zones'], undefined);
  const action = (
    <Button kind={classes.length > 0 ? 'quiet' : 'primary'} icon="add" onClick={choose}>
      Add a class
    </Button>
  );

  return (
    <Section title="Transmitter classes" action={classes.length > 0 && action}>
      <p class="muted">A class’s zone is all the ground where one such transmitter would exceed the limit.</p>
      {classes.length === 0 ? (
        action
      ) : (
        <div class="classes">
          {classes.map((values, i) => (
            <Fold
              key={i}
              title={values.id}
              gist={`${powerAndMast(values)}${isIllustrative(values, presetClasses) ? ', illustrative' : ''}`}
              places={[`zones.transmitters[${i}]`]}
              startsOpen={i === added}
            >
              <NameField at={['zones', 'transmitters', i]} />
              <EmissionFields at={['zones', 'transmitters', i]} />
              <NumberFields
                at={['zones', 'transmitters', i, 'pointing']}
                keys={['avoidAzimuthDeg', 'minElevationDeg', 'maxElevationDeg']}
              />
              <Saving values={values} />
              <Button kind="link" onClick={() => remove(i)}>
                Remove this class
              </Button>
            </Fold>
          ))}
        </div>
      )}
      <ProblemList list={task.problems} />
    </Section>
  );
}
