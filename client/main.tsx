import { render } from 'preact';
import { z } from 'zod';
import { api, studyUrl } from './api/calls.js';
import { problemsOf } from './api/http.js';
import './styles/index.css';

// The content policy forbids eval. This must come before any schema is made, hence the late import below.
z.config({ jitless: true });

/** The address of the demonstration, or of the newest study where there is none. */
async function firstStudyUrl(): Promise<string> {
  const { studies } = await api.studies();
  const first = studies.find(({ demonstration }) => demonstration) ?? studies.at(0);
  if (!first) throw new Error('This server holds no study, not even the demonstration');
  return studyUrl(first.id);
}

async function start(root: HTMLElement): Promise<void> {
  try {
    if (!location.pathname.startsWith(studyUrl(''))) history.replaceState(null, '', await firstStudyUrl());
    const { App } = await import('./app.js');
    root.replaceChildren();
    render(<App />, root);
  } catch (error) {
    root.replaceChildren();
    render(
      <main class="splash">
        <h1>This study could not be opened</h1>
        <p>{problemsOf(error)[0].message}</p>
        <a href="/">Open the demonstration</a>
      </main>,
      root,
    );
  }
}

void start(document.getElementById('app') as HTMLElement);
