import type { JSX } from 'preact';
import { valueAt } from '../../server/contract/scenario/key-path.js';
import { labelOf } from '../../server/contract/scenario/labels.js';
import { edit, form } from '../state/form.js';
import { Button } from './button.js';
import { Toggle } from './entry.js';
import { captionOf, type FieldProps, NumberField } from './fields.js';

interface MaskProps extends FieldProps {
  /** The keys of a point: where it is, and its level. */
  keys: [string, string];
  /** The points that it has when it is switched on. */
  start: object[];
}

/** A curve of levels by frequency or by angle, as a table of its points. */
export function MaskField({ keys, start, ...field }: MaskProps): JSX.Element {
  const { path } = field;
  const points = valueAt(form.value, path) as object[] | undefined;
  const caption = captionOf(field);
  return (
    <>
      <Toggle {...caption} isOn={points !== undefined} onToggle={(isOn) => edit(path, isOn ? start : undefined)} />
      {points && (
        <fieldset class="mask" aria-label={`Points of ${caption.label}`}>
          {points.map((_, i) => (
            <div key={i} class="row top">
              {keys.map((key) => (
                <NumberField key={key} path={[...path, i, key]} label={`${labelOf(key)} ${i + 1}`} help="" />
              ))}
              <Button
                kind="quiet"
                icon="remove"
                label={`Remove point ${i + 1}`}
                onClick={() => edit([...path, i], undefined)}
              />
            </div>
          ))}
          <Button kind="link" onClick={() => edit([...path, points.length], {})}>
            Add a point
          </Button>
        </fieldset>
      )}
    </>
  );
}

/**
 * It starts with its skirt left blank, and so gives no answer until that is typed. A plain rectangle would pass for a
 * real mask, and the study would stop trying the skirts that a station without one may have.
 */
export function SpectralMaskField({ widthMhz, ...field }: FieldProps & { widthMhz: number }): JSX.Element {
  const start = [{ offsetMhz: 0, levelDb: 0 }, { offsetMhz: widthMhz / 2 || undefined, levelDb: 0 }, {}];
  return <MaskField {...field} keys={['offsetMhz', 'levelDb']} start={start} />;
}

export function EmissionMaskField({ at, bandwidthMhz }: { at: FieldProps['path']; bandwidthMhz: number }): JSX.Element {
  return (
    <SpectralMaskField
      path={[...at, 'emissionMask']}
      widthMhz={bandwidthMhz}
      help="Levels under the peak at offsets from the centre, alike on both sides. Nothing is sent past the last point."
    />
  );
}
