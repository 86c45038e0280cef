import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { select, selection } from '../state/selection.js';
import { openPanel, tab } from '../state/view.js';
import { Button } from '../ui/button.js';

/** Stays in view above the one link, station, record or page that the panel shows. */
export function SubjectHead(props: {
  title: string;
  action?: ComponentChildren;
  children?: ComponentChildren;
}): JSX.Element {
  const head = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void head.current?.parentElement?.scrollTo(0, 0), [selection.value?.kind]);
  return (
    <div class="site-head" ref={head}>
      <header>
        {tab.value === 'zones' ? (
          <Button kind="quiet" icon="back" label="Back to Zones" onClick={() => openPanel('zones')} />
        ) : (
          <Button kind="quiet" icon="back" label="Back to all applications" onClick={() => select(null)} />
        )}
        <h2>{props.title}</h2>
        {props.action}
      </header>
      {props.children}
    </div>
  );
}
