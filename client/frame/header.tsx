import type { JSX } from 'preact';
import { ExportDialog } from '../dialogs/export.js';
import { StudiesDialog } from '../dialogs/studies.js';
import { future, past, redo, undo } from '../state/draft.js';
import { studyName } from '../state/form.js';
import { isSaved, saveFault } from '../state/saving.js';
import { Button } from '../ui/button.js';
import { dialog } from '../ui/dialog.js';
import { ManualMark } from '../ui/manual-link.js';
import logoUrl from './logo.svg';
import { Search } from './search.js';

function SaveState(): JSX.Element {
  return <span class="save-state">{saveFault.value ? 'Not saved' : isSaved.value ? 'Saved' : 'Saving…'}</span>;
}

export function Header(): JSX.Element {
  const opener = (content: JSX.Element) => (): void => {
    dialog.value = content;
  };
  return (
    <header class="top-bar">
      <span class="brand">
        <img src={logoUrl} alt="" />
        <span>glideguard</span>
      </span>
      <h1 title={studyName.value}>{studyName.value}</h1>
      <SaveState />
      {past.value.length + future.value.length > 0 && (
        <>
          <Button kind="quiet" icon="undo" label="Undo" disabled={past.value.length === 0} onClick={undo} />
          <Button kind="quiet" icon="redo" label="Redo" disabled={future.value.length === 0} onClick={redo} />
        </>
      )}
      <Search />
      <Button icon="folder" onClick={opener(<StudiesDialog />)}>
        Studies
      </Button>
      <Button icon="download" onClick={opener(<ExportDialog />)}>
        Export
      </Button>
      <ManualMark page="index" subject="how glideguard works" />
    </header>
  );
}
