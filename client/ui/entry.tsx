import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isTyping } from '../state/draft.js';
import { Icon } from './icon.js';

export interface Caption {
  label: string;
  help?: string;
  error?: string;
  /** The scenario key that it edits, so that a problem can lead to it. */
  place?: string;
  /** The control goes under its label, across the whole width. */
  wide?: boolean;
}

interface ControlProps {
  id: string;
  name?: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

/** A label, a control, its line of help, and its error. */
export function Labelled(props: Caption & { children: (control: ControlProps) => ComponentChildren }): JSX.Element {
  const { label, help, error, place, wide, children } = props;
  const id = useId();
  return (
    <div class={`field ${wide ? 'wide' : ''}`}>
      <label for={id}>{label}</label>
      {children({ id, name: place, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-about` })}
      <div class="about" id={`${id}-about`}>
        {error !== undefined && (
          <p class="error" role="alert">
            <Icon name="problem" />
            {error}
          </p>
        )}
        {help && <p>{help}</p>}
      </div>
    </div>
  );
}

interface EntryProps extends Caption {
  text: string;
  unit?: string;
  placeholder?: string;
  /** May refuse the text, by returning why. */
  onApply: (text: string) => string | undefined;
  /** The up and down arrows. */
  onStep?: (steps: number) => void;
}

/**
 * Text that is applied on Enter, or on leaving the field. Applying each keystroke would send a transmitter to
 * latitude 4 on its way to 46.5, and download the terrain between.
 */
export function Entry({ text, unit, placeholder, onApply, onStep, ...caption }: EntryProps): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [refusal, setRefusal] = useState<string>();
  const isMine = useRef(false);

  const settle = (): void => {
    if (isMine.current) isTyping.value = false;
    isMine.current = false;
  };
  const reset = (): void => {
    settle();
    setTyped(null);
    setRefusal(undefined);
  };
  useLayoutEffect(() => reset, [text]);

  const apply = (input: HTMLInputElement): void => {
    if (!isMine.current) return;
    const why = input.value === text ? undefined : onApply(input.value);
    if (why === undefined) reset();
    else setRefusal(why);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') apply(event.currentTarget as HTMLInputElement);
    else if (event.key === 'Escape' && isMine.current) reset();
    else if (onStep && !isMine.current && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      onStep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1));
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <Labelled {...caption} error={refusal ?? caption.error}>
      {(control) => (
        <span class={`entry ${onStep ? 'numeric' : ''}`}>
          <input
            {...control}
            type="text"
            autocomplete="off"
            spellcheck={false}
            data-unapplied={typed !== null || undefined}
            value={typed ?? text}
            placeholder={placeholder}
            onInput={({ currentTarget }) => {
              isMine.current = true;
              isTyping.value = true;
              setTyped(currentTarget.value);
            }}
            onBlur={({ currentTarget }) => apply(currentTarget)}
            onKeyDown={onKeyDown}
          />
          {unit && <span class="unit">{unit}</span>}
        </span>
      )}
    </Labelled>
  );
}

interface ChoiceProps extends Caption {
  value: string;
  options: Record<string, string> | [value: string, label: string][];
  onChoose: (value: string) => void;
}

export function Choice({ value, options, onChoose, ...caption }: ChoiceProps): JSX.Element {
  return (
    <Labelled wide {...caption}>
      {(control) => (
        <select {...control} value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value)}>
          {(Array.isArray(options) ? options : Object.entries(options)).map(([key, label]) => (
            <option key={key} value={key}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function Toggle(props: Caption & { isOn: boolean; onToggle: (isOn: boolean) => void }): JSX.Element {
  const { isOn, onToggle, ...caption } = props;
  return (
    <Labelled {...caption}>
      {(control) => (
        <input
          {...control}
          class="switch"
          type="checkbox"
          checked={isOn}
          onChange={({ currentTarget }) => onToggle(currentTarget.checked)}
        />
      )}
    </Labelled>
  );
}
