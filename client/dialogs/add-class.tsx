import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ClassInput } from '../../server/contract/scenario/illustrative.js';
import { PATTERNS } from '../../server/contract/scenario/labels.js';
import { powerAndMast } from '../model/format.js';
import { library, loadLibrary, removeFromLibrary } from '../state/library.js';
import { presets } from '../state/opened.js';
import { Button } from '../ui/button.js';
import { closeDialog, Dialog } from '../ui/dialog.js';
import { ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

interface OfferProps {
  title: string;
  values: ClassInput;
  onAdd: (values: ClassInput) => void;
  onRemove?: () => void;
}

function ClassOffer({ title, values, onAdd, onRemove }: OfferProps): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const { pattern = 'f699', gainDbi } = values.antenna;
  const add = (): void => {
    onAdd(values);
    closeDialog();
  };
  return (
    <div class="offer">
      <p>
        <b>{title}</b>
        <span class="muted">
          {[
            powerAndMast(values),
            `${values.bandwidthMhz} MHz`,
            PATTERNS[pattern],
            gainDbi !== undefined && `${gainDbi} dBi`,
          ]
            .filter(Boolean)
            .join(' · ')}
        </span>
      </p>
      {isAsking && onRemove ? (
        <Button key="remove" onClick={onRemove}>
          Remove it for good
        </Button>
      ) : (
        <Button key="add" label={`Add ${title}`} onClick={add}>
          Add
        </Button>
      )}
      {onRemove && (
        <Button
          kind="quiet"
          icon={isAsking ? 'close' : 'remove'}
          label={isAsking ? `Keep ${title}` : `Remove ${title} from the library`}
          onClick={() => setAsking(!isAsking)}
        />
      )}
    </div>
  );
}

export function AddClassDialog({ onAdd }: Pick<OfferProps, 'onAdd'>): JSX.Element {
  const task = useTask();
  useEffect(() => void task.run(loadLibrary), []);
  return (
    <Dialog title="Add a class">
      <Section title="Your library">
        {library.value.map(({ id, values }) => (
          <ClassOffer
            key={id}
            title={values.id}
            values={values}
            onAdd={onAdd}
            onRemove={() => task.run(() => removeFromLibrary(id))}
          />
        ))}
        <p class="muted">
          {library.value.length > 0
            ? 'The study takes a copy, which later changes to the library leave alone.'
            : 'Open a class of a study and save it to the library, to use it in every study on this server.'}
        </p>
        <ProblemList list={task.problems} />
      </Section>
      <hr />
      <Section title="Somewhere to start">
        {presets.transmitters.map(({ label, values }) => (
          <ClassOffer key={label} title={label} values={values} onAdd={onAdd} />
        ))}
      </Section>
    </Dialog>
  );
}
