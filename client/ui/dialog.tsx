import { signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './button.js';
import { ManualMark } from './manual-link.js';

/** The dialog that is open. */
export const dialog = signal<JSX.Element | null>(null);

export function closeDialog(): void {
  dialog.value = null;
}

interface DialogProps {
  title: string;
  large?: boolean;
  /** The page of the manual that explains it. */
  manual?: string;
  footer?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, large, manual, footer, children }: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    const shown = element.current;
    shown?.showModal();
    return () => {
      shown?.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog ref={element} class={large ? 'large' : ''} aria-labelledby="dialog-title" onCancel={closeDialog}>
      <header>
        <h2 id="dialog-title">{title}</h2>
        <Button kind="quiet" icon="close" label="Close" onClick={closeDialog} />
        {manual && <ManualMark page={manual} subject={title} />}
      </header>
      <div class="dialog-body">{children}</div>
      {footer && <footer>{footer}</footer>}
    </dialog>
  );
}
