import { effect } from '@preact/signals';
import type { JSX } from 'preact';
import { DropTarget } from './dialogs/files.js';
import { Dock } from './dock/dock.js';
import { keepFocus } from './frame/focus.js';
import { Header } from './frame/header.js';
import { MapAlerts, StudyNotes } from './frame/notices.js';
import { Sidebar } from './frame/sidebar.js';
import { Legend } from './map/legend.js';
import { MapView } from './map/map-view.js';
import { keepAssessed } from './state/assessment.js';
import { redo, undo } from './state/draft.js';
import { studyName } from './state/form.js';
import { resumeRuns } from './state/runs.js';
import { keepSaved } from './state/saving.js';
import { isNarrow } from './state/view.js';
import { dialog } from './ui/dialog.js';

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || dialog.value) return;
  // Text that is being typed has the browser's own undo.
  if ((event.target as Element).matches('[data-unapplied], [type=search], [role=combobox]')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

keepSaved();
resumeRuns();
keepAssessed();
keepFocus();
addEventListener('keydown', onKeyDown, { capture: true });
effect(() => {
  document.title = `${studyName.value} · glideguard`;
});

function OpenDialog(): JSX.Element | null {
  return dialog.value;
}

export function App(): JSX.Element {
  return (
    <>
      <Header />
      <main class="workbench">
        <StudyNotes />
        <Sidebar />
        <MapView>{!isNarrow.value && <MapAlerts />}</MapView>
        {isNarrow.value && (
          <div class="under-map">
            <MapAlerts />
            <Legend />
          </div>
        )}
        <Dock />
      </main>
      <OpenDialog />
      <DropTarget />
    </>
  );
}
