import type { JSX } from 'preact';
import { Icon } from './icon.js';

/** `page` is a page of the manual, perhaps with a heading: `terrain#your-own-files`. It opens beside the study. */
function addressOf(page: string): string {
  return `/manual/${page.replace(/(?=#)|$/, '.html')}`;
}

export function ManualLink({ page, children }: { page: string; children: string }): JSX.Element {
  return (
    <a class="manual-link" href={addressOf(page)} target="glideguard-manual">
      {children}
    </a>
  );
}

export function ManualMark({ page, subject }: { page: string; subject: string }): JSX.Element {
  return (
    <a class="manual-mark" href={addressOf(page)} target="glideguard-manual" title={`In the manual: ${subject}`}>
      <Icon name="help" />
    </a>
  );
}
