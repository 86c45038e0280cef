import type { JSX } from 'preact';
import { type KeyPath, valueAt } from '../../server/contract/scenario/key-path.js';
import { PATTERNS } from '../../server/contract/scenario/labels.js';
import type { StationInput } from '../../server/contract/scenario/station.js';
import { upload, withoutCompanions } from '../api/uploads.js';
import { baseName } from '../model/format.js';
import { edit, form } from '../state/form.js';
import { FileButton } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { captionOf, NumberField, NumberFields } from '../ui/fields.js';
import { ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

function PatternFile({ at, file }: { at: KeyPath; file?: string }): JSX.Element {
  const task = useTask();
  const keep = (files: File[]): Promise<void> =>
    task.run(async () => edit([...at, 'file'], await upload(withoutCompanions(files)[0], files)));
  return (
    <div class="stack">
      <FileButton multiple disabled={task.isBusy} onFiles={keep}>
        {file ? baseName(file) : 'Choose a pattern file'}
      </FileButton>
      <ProblemList list={task.problems} />
      {file === undefined && (
        <p class="error">
          A measured antenna needs its file: Planet/MSI, NSMA, Radio Mobile, CSV, or both SPLAT! files.
        </p>
      )}
    </div>
  );
}

const EMISSION_KEYS = ['heightAglM', 'powerDbm', 'frequencyMhz', 'bandwidthMhz'];

/** What a station, a link's end and a class have in common. */
export function EmissionFields({ at, keys = EMISSION_KEYS }: { at: KeyPath; keys?: string[] }): JSX.Element {
  const path = [...at, 'antenna'];
  const antenna = valueAt(form.value, path) as StationInput['antenna'];
  const { pattern = 'f699', file, array: _array, ...rest } = antenna;
  const choose = (next: string): void => {
    const suppliesGain = next === 'm2101' || next === 'measured';
    edit(path, { ...rest, pattern: next, gainDbi: suppliesGain ? undefined : rest.gainDbi });
  };
  return (
    <>
      <NumberFields at={at} keys={keys} />
      <Choice
        {...captionOf({ path: [...path, 'pattern'], help: '' })}
        value={pattern}
        options={PATTERNS}
        onChoose={choose}
      />
      {pattern === 'measured' && <PatternFile at={path} file={file} />}
      <NumberField
        path={[...path, 'gainDbi']}
        placeholder={pattern === 'm2101' || pattern === 'measured' ? 'its own' : ''}
      />
      {pattern === 'm2101' && (
        <NumberFields at={[...path, 'array']} keys={['rows', 'columns', 'steerAzimuthDeg', 'steerElevationDeg']} />
      )}
    </>
  );
}
