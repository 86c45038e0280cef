import type { JSX } from 'preact';
import { fieldInfo } from '../../server/contract/scenario/field-info.js';
import { type KeyPath, valueAt } from '../../server/contract/scenario/key-path.js';
import { figureAt, labelOf, unitOf } from '../../server/contract/scenario/labels.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import { plainText } from '../../server/contract/scenario/plain-text.js';
import { clamp, round } from '../../server/contract/units.js';
import { parseNumber } from '../model/format.js';
import { plainMessage } from '../model/problems.js';
import { problems } from '../state/assessment.js';
import { edit, form } from '../state/form.js';
import { classFrequencyMhz } from '../state/presets.js';
import { type Caption, Choice, Entry, Labelled, Toggle } from './entry.js';

// Controls bound to a key of the scenario. Help, limits and defaults come from its schema.

export interface FieldProps {
  path: KeyPath;
  label?: string;
  help?: string;
}

export function captionOf({ path, label = labelOf(String(path.at(-1))), help }: FieldProps): Caption {
  const place = placeOf(path);
  const problem = problems.value.find((other) => other.place.replace(/\[\d+\]$/, '') === place);
  return {
    label,
    place,
    help: help ?? plainText(fieldInfo(path).help ?? ''),
    error: problem && `${label} ${plainMessage(problem)}`,
  };
}

function shownAt(path: KeyPath): unknown {
  const followsRadar = path[0] === 'zones' && path.at(-1) === 'frequencyMhz';
  return valueAt(form.value, path) ?? (followsRadar ? classFrequencyMhz.value : fieldInfo(path).fallback);
}

/** What is not a number is kept as typed, and the schema says what is wrong with it. */
export function numberOrText(text: string): number | string | undefined {
  return text.trim() === '' ? undefined : (parseNumber(text) ?? text);
}

export function NumberField(props: FieldProps & { placeholder?: string; step?: number }): JSX.Element {
  const { path, placeholder, step = 1 } = props;
  const value = shownAt(path);
  const { min = -Infinity, max = Infinity } = fieldInfo(path);
  return (
    <Entry
      {...captionOf(props)}
      text={figureAt(path.at(-1), value)}
      unit={unitOf(String(path.at(-1)))}
      placeholder={placeholder}
      onApply={(text) => void edit(path, numberOrText(text))}
      onStep={(steps) => typeof value === 'number' && edit(path, clamp(round(value + steps * step, 9), min, max))}
    />
  );
}

export function NumberFields({
  at,
  keys,
  placeholder,
}: {
  at: KeyPath;
  keys: string[];
  placeholder?: string;
}): JSX.Element {
  return (
    <>
      {keys.map((key) => (
        <NumberField key={key} path={[...at, key]} placeholder={placeholder} />
      ))}
    </>
  );
}

export function NumberListField(props: FieldProps & { placeholder?: string }): JSX.Element {
  const parse = (text: string): unknown[] | undefined =>
    text.trim() === '' ? undefined : text.split(/,?\s+|;/).flatMap((part) => numberOrText(part) ?? []);
  const apply = (text: string): string | undefined => {
    // 32100,32200 could be two channels, or one with a decimal comma.
    if (/\d,\d/.test(text) && !text.includes(';'))
      return 'Put a space after each comma, and write decimals with a point.';
    edit(props.path, parse(text));
    return undefined;
  };
  return (
    <Entry
      {...captionOf(props)}
      wide
      text={((shownAt(props.path) ?? []) as unknown[]).map((item) => figureAt(props.path.at(-1), item)).join(', ')}
      unit={unitOf(String(props.path.at(-1)))}
      placeholder={props.placeholder ?? 'Such as 10, 20, 30'}
      onApply={apply}
    />
  );
}

export function TextField(props: FieldProps): JSX.Element {
  const text = String(shownAt(props.path) ?? '');
  return <Entry {...captionOf(props)} wide text={text} onApply={(next) => void edit(props.path, next)} />;
}

export function NoteField(props: FieldProps): JSX.Element {
  const text = String(shownAt(props.path) ?? '');
  return (
    <Labelled {...captionOf(props)} wide>
      {(control) => (
        <textarea
          {...control}
          key={text}
          rows={4}
          data-unapplied
          defaultValue={text}
          onChange={({ currentTarget }) => edit(props.path, currentTarget.value || undefined)}
        />
      )}
    </Labelled>
  );
}

export function ChoiceField(props: FieldProps & { options: Record<string, string>; numeric?: boolean }): JSX.Element {
  const { path, options, numeric } = props;
  return (
    <Choice
      {...captionOf(props)}
      value={String(shownAt(path) ?? Object.keys(options)[0])}
      options={options}
      onChoose={(value) => edit(path, numeric ? Number(value) : value)}
    />
  );
}

export function ToggleField(props: FieldProps): JSX.Element {
  const isOn = shownAt(props.path) === true;
  return <Toggle {...captionOf(props)} isOn={isOn} onToggle={(next) => edit(props.path, next)} />;
}
