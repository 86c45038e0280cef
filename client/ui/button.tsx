import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  icon?: IconName;
  kind?: 'primary' | 'plain' | 'quiet' | 'link';
  /** The name of a button that shows only an icon, or a fuller name than it shows. */
  label?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick: () => unknown;
  children?: ComponentChildren;
}

export function Button({
  icon,
  kind = 'plain',
  label,
  disabled,
  pressed,
  onClick,
  children,
}: ButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${kind} ${children === undefined ? 'icon-only' : ''}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {icon && <Icon name={icon} />}
      {children !== undefined && <span>{children}</span>}
    </button>
  );
}

type FileButtonProps = Omit<ButtonProps, 'onClick'> & {
  accept?: string;
  multiple?: boolean;
  onFiles: (files: File[]) => unknown;
};

export function FileButton({ accept, multiple, onFiles, ...button }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon="upload" {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        multiple={multiple}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}
