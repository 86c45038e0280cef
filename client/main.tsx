import { render } from 'preact';
import { z } from 'zod';
import { api, studyUrl } from './api/calls.js';
import { problemsOf } from './api/http.js';
import './styles/index.css';

// The content policy forbids eval. This must come before any schema is made, hence the late import below.
z.config({ jitless: true });

const LAST_STUDY_KEY = 'glideguard:last-study';

/** The study that this browser had open last, or else the one that was changed last. */
async function homeUrl(): Promise<string> {
  const { studies } = await api.studies();
  const isWanted = ({ id, demonstration }: (typeof studies)[number]): boolean =>
    location.search === '?demonstration' ? demonstration : studyUrl(id) === localStorage.getItem(LAST_STUDY_KEY);
  const study = studies.find(isWanted) ?? studies.at(0);
  if (!study) throw new Error('This server holds no study, not even the demonstration');
  return studyUrl(study.id);
}

function rememberStudy(): void {
  try {
    localStorage.setItem(LAST_STUDY_KEY, location.pathname);
  } catch {
    // With a full store, the home address opens the study that was changed last.
  }
}

async function start(root: HTMLElement): Promise<void> {
  try {
    if (!location.pathname.startsWith(studyUrl(''))) history.replaceState(null, '', await homeUrl());
    const { App } = await import('./app.js');
    root.replaceChildren();
    render(<App />, root);
    rememberStudy();
  } catch (error) {
    root.replaceChildren();
    render(
      <main class="splash">
        <h1>This study could not be opened</h1>
        <p>{problemsOf(error)[0].message}</p>
        <a href="/?demonstration">Open the demonstration</a>
      </main>,
      root,
    );
  }
}

void start(document.getElementById('app') as HTMLElement);
