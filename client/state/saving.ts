import { batch, computed, effect, signal } from '@preact/signals';
import type { StoredStudy } from '../../server/contract/api/studies.js';
import { isSame } from '../../server/contract/scenario/key-path.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { api, studyUrl } from '../api/calls.js';
import { problemsOf, Refusal } from '../api/http.js';
import { draft, future, past } from './draft.js';
import { openedStudy, studyId } from './opened.js';
import { isDragging } from './selection.js';

const PAUSE_MS = 300;
const RETRY_MS = 3000;
const STORAGE_KEY = `glideguard:${studyId}:edits`;
/** Each page has its own key for unsaved edits, as several may close with some. */
const PAGE_KEY = `${STORAGE_KEY}:${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
const LAST_PAGE_KEY = `glideguard:${studyId}:last-page`;
const KEPT_UNDO_STEPS = 30;
/** Above this many stations the undo history would not fit the browser's storage. */
const KEPT_UNDO_STATIONS = 200;

/** What a page leaves for the next one: the edits that the server may not have, and the way back from them. */
interface Leftover {
  revision: number;
  draft: ScenarioInput;
  isSaved: boolean;
  /** On its way when the page closed, so the server may hold it under the next revision. */
  sent?: ScenarioInput;
  past: ScenarioInput[];
  future: ScenarioInput[];
}

let revision = openedStudy.revision;
let sent: ScenarioInput | undefined;
let isSending = false;
let isDiscarded = false;
/** A page may leave its edits behind and then stay after all, or come back from the browser's history. */
let hasLeftEdits = false;
const stored = signal(draft.value);

export const isSaved = computed(() => draft.value === stored.value);
export const saveFault = signal<{ isConflict: boolean; message: string } | null>(null);

async function store(scenario: ScenarioInput): Promise<number> {
  const unconfirmed = sent;
  sent = scenario;
  try {
    return (await api.updateStudy(studyId, { scenario, revision })).revision;
  } catch (error) {
    if (!unconfirmed || !(error instanceof Refusal) || error.status !== 409) throw error;
    // The newer revision may be this page's own, whose answer was lost.
    const held = await api.study(studyId);
    if (!isSame(held.scenario, unconfirmed)) throw error;
    return (await api.updateStudy(studyId, { scenario, revision: held.revision })).revision;
  }
}

async function save(): Promise<void> {
  if (isSending || saveFault.value?.isConflict) return;
  isSending = true;
  try {
    while (!isSaved.value) {
      // A long list is slow to send, and would hold up the checks. It is sent when the drag ends.
      if (isDragging.value) return;
      const scenario = draft.value;
      revision = await store(scenario);
      sent = undefined;
      stored.value = scenario;
    }
    saveFault.value = null;
    if (hasLeftEdits) localStorage.removeItem(PAGE_KEY);
    hasLeftEdits = false;
  } catch (error) {
    // Changed or deleted elsewhere: either way, the edits can only become a new study.
    const isConflict = error instanceof Refusal && (error.status === 409 || error.status === 404);
    saveFault.value = { isConflict, message: problemsOf(error)[0].message };
    setTimeout(save, RETRY_MS);
  } finally {
    isSending = false;
  }
}

/** Has the server change the study as it is on screen, and takes up the outcome. There is no undoing past it. */
export async function changeOnServer(work: (revision: number) => Promise<StoredStudy>): Promise<void> {
  while (isSending) await new Promise((resolve) => setTimeout(resolve, 20));
  await save();
  if (!isSaved.value || isSending) throw new Error('The study is not saved yet. Try again once it is');
  const before = draft.value;
  isSending = true;
  try {
    const study = await work(revision);
    if (draft.value !== before) {
      saveFault.value = { isConflict: true, message: '' };
      return;
    }
    revision = study.revision;
    batch(() => {
      stored.value = study.scenario as ScenarioInput;
      draft.value = stored.value;
      past.value = [];
      future.value = [];
    });
  } finally {
    isSending = false;
    void save();
  }
}

function leave(): boolean {
  const isSmall = ({ stations, links = [] }: ScenarioInput): boolean =>
    (Array.isArray(stations) ? stations.length : 0) + 2 * links.length <= KEPT_UNDO_STATIONS;
  const kept = (steps: ScenarioInput[]): ScenarioInput[] => (steps.every(isSmall) ? steps.slice(-KEPT_UNDO_STEPS) : []);
  const history = { past: kept(past.value), future: kept(future.value) };
  const leftover: Leftover = { revision, draft: draft.value, isSaved: isSaved.value, sent, ...history };
  try {
    const isNeeded = !isSaved.value || history.past.length + history.future.length > 0;
    // Unsaved edits must outlive the tab; the history need only outlive a reload.
    localStorage.removeItem(PAGE_KEY);
    if (isNeeded && !isDiscarded) {
      if (isSaved.value) sessionStorage.setItem(STORAGE_KEY, JSON.stringify(leftover));
      else localStorage.setItem(PAGE_KEY, JSON.stringify(leftover));
      sessionStorage.setItem(LAST_PAGE_KEY, PAGE_KEY);
    }
    hasLeftEdits = !isSaved.value;
    return true;
  } catch {
    return isSaved.value;
  }
}

/** This tab's own edits come first. Those of other tabs wait, and one set is taken up at each opening. */
function takeLeftover(): Leftover | null {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(STORAGE_KEY));
  const key = keys.find((other) => other === sessionStorage.getItem(LAST_PAGE_KEY)) ?? keys.at(0);
  const text = key ? localStorage.getItem(key) : sessionStorage.getItem(STORAGE_KEY);
  if (key) localStorage.removeItem(key);
  sessionStorage.removeItem(STORAGE_KEY);
  return JSON.parse(text ?? 'null');
}

function resume(leftover: Leftover): void {
  if (!isSame(leftover.draft, draft.value)) {
    if (leftover.isSaved) return;
    const isOurs = leftover.revision === revision || isSame(leftover.sent, draft.value);
    if (!isOurs) {
      // The edits still start from the old revision, however often the page is loaded.
      revision = leftover.revision;
      saveFault.value = { isConflict: true, message: '' };
    }
    draft.value = leftover.draft;
  }
  past.value = leftover.past;
  future.value = leftover.future;
}

export function keepSaved(): void {
  const leftover = takeLeftover();
  if (leftover) resume(leftover);
  effect(() => {
    const timer = draft.value === stored.value || isDragging.value ? undefined : setTimeout(save, PAUSE_MS);
    return () => clearTimeout(timer);
  });
  addEventListener('beforeunload', (event) => {
    // Leaving a field applies what was typed in it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    if (!leave()) event.preventDefault();
  });
  addEventListener('pagehide', leave);
}

export function discardAndGo(url: string): void {
  isDiscarded = true;
  location.assign(url);
}

export async function openAsNewStudy(scenario: ScenarioInput): Promise<void> {
  const { id } = await api.createStudy(scenario);
  if (saveFault.value?.isConflict && scenario === draft.value) discardAndGo(studyUrl(id));
  else location.assign(studyUrl(id));
}
