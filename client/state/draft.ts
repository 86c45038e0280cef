import { batch, computed, signal } from '@preact/signals';
import { isSame } from '../../server/contract/scenario/key-path.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { scenarioProblems } from '../model/problems.js';
import { openedStudy } from './opened.js';

const UNDO_STEPS = 200;

/** The scenario as it is being written. It is never changed in place, and may be invalid. */
export const draft = signal(openedStudy.scenario as ScenarioInput);
export const past = signal<ScenarioInput[]>([]);
export const future = signal<ScenarioInput[]>([]);

export const draftProblems = computed(() => scenarioProblems(draft.value));

/** A field holds text that has not been applied yet, so no answer on screen is for what the form shows. */
export const isTyping = signal(false);

let lastGesture: symbol | undefined;

/** Changes made with the same gesture, such as the many positions of one drag, are undone as one. */
export function change(next: ScenarioInput, gesture?: symbol): void {
  if (isSame(next, draft.value)) return;
  batch(() => {
    if (gesture === undefined || gesture !== lastGesture) past.value = [...past.value.slice(-UNDO_STEPS), draft.value];
    lastGesture = gesture;
    future.value = [];
    draft.value = next;
  });
}

function step(from: typeof past, to: typeof past): void {
  const next = from.value.at(-1);
  if (!next) return;
  batch(() => {
    lastGesture = undefined;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, draft.value];
    draft.value = next;
  });
}

export function undo(): void {
  step(past, future);
}

export function redo(): void {
  step(future, past);
}
