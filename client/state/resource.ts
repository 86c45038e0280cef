import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import type { InputProblem } from '../../server/contract/errors.js';
import { isSame } from '../../server/contract/scenario/key-path.js';
import { problemsOf } from '../api/http.js';

/** A computed value that keeps its identity for as long as it is equal, so that what depends on it rests. */
export function steady<Value>(compute: () => Value): ReadonlySignal<Value> {
  let last: Value;
  return computed(() => {
    const next = compute();
    if (!isSame(last, next)) last = next;
    return last;
  });
}

export interface Resource<Value> {
  value?: Value;
  problems?: InputProblem[];
  isLoading: boolean;
}

/** What the server answers to a question that changes. An answer to an earlier question is never shown. */
export function resource<Question, Value>(
  ask: () => Question | null,
  load: (question: Question, signal: AbortSignal) => Promise<Value>,
  pauseMs = 0,
): ReadonlySignal<Resource<Value>> {
  const question = steady(ask);
  const answer = signal<{ to: Question; value?: Value; problems?: InputProblem[] } | null>(null);
  effect(() => {
    const to = question.value;
    if (to === null) return undefined;
    const control = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await untracked(() => load(to, control.signal)).then(
        (value) => ({ value }),
        (error: unknown) => ({ problems: problemsOf(error) }),
      );
      if (!control.signal.aborted) answer.value = { to, ...outcome };
    }, pauseMs);
    return () => {
      clearTimeout(timer);
      control.abort();
    };
  });
  return computed(() =>
    answer.value?.to === question.value
      ? { ...answer.value, isLoading: false }
      : { isLoading: question.value !== null },
  );
}
