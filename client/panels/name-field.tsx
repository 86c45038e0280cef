import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { type KeyPath, valueAt } from '../../server/contract/scenario/key-path.js';
import { edit, form } from '../state/form.js';
import { Entry } from '../ui/entry.js';
import { captionOf } from '../ui/fields.js';

/** The id of an entry in a list. Results find an entry by it, so a name in use never reaches the scenario. */
export function NameField({ at, onRenamed }: { at: KeyPath; onRenamed?: (id: string) => void }): JSX.Element {
  const path = [...at, 'id'];
  const rename = (text: string): string | undefined => {
    const id = text.trim();
    const entries = valueAt(form.value, at.slice(0, -1)) as { id: string }[];
    if (id === '') return 'Give it a name.';
    if (entries.some((entry, i) => entry.id === id && i !== at.at(-1))) return 'That name is in use. Choose another.';
    batch(() => {
      edit(path, id);
      onRenamed?.(id);
    });
    return undefined;
  };
  return <Entry {...captionOf({ path })} wide text={String(valueAt(form.value, path))} onApply={rename} />;
}
