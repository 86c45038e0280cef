import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Check } from '../../server/contract/api/checks.js';
import { nextCheck } from '../../server/contract/api/next-check.js';
import type { InputProblem } from '../../server/contract/errors.js';
import { warningsOf } from '../../server/contract/result/verdict.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { WARNINGS, type Warning, type WarningScope } from '../../server/contract/warnings.js';
import { api } from '../api/calls.js';
import { problemsOf } from '../api/http.js';
import { entriesOf } from '../model/entries.js';
import { assessmentInputs, giveSameVerdict } from '../model/inputs.js';
import { draft, draftProblems, isTyping } from './draft.js';
import { steady } from './resource.js';
import { isOfThisVersion, latestRun, runProblems, zonedRun } from './runs.js';

/** A check this old is given up for a newer one. A younger one may finish, so that a drag gets answers as it goes. */
const PATIENCE_MS = 1500;

/** A result always travels with the inputs that gave it: whether it still holds is decided by comparing those. */
export interface Assessment extends Check {
  scenario: ScenarioInput;
}

export const question = steady(() => assessmentInputs(draft.value));
const lastCheck = signal<Assessment | null>(null);
const checkFault = signal<{ of: ScenarioInput; problems: InputProblem[] } | null>(null);

export const checkProblems = computed(() => (checkFault.value?.of === question.value ? checkFault.value.problems : []));

/** All that stands in the way, each with the key that caused it. */
export const problems = computed(() => {
  const lists = [draftProblems.value, checkProblems.value, runProblems.value];
  return lists.find((list) => list.length > 0) ?? [];
});

const matching = computed(
  () =>
    [lastCheck.value, latestRun.value, zonedRun.value].find(
      (candidate) =>
        candidate &&
        (candidate === lastCheck.value || isOfThisVersion(candidate)) &&
        giveSameVerdict(candidate.scenario, question.value),
    ) ?? null,
);

/** The newest answer, whether or not it still holds. */
export const assessment = computed<Assessment | null>(() => matching.value ?? lastCheck.value ?? latestRun.value);

export const entries = computed(() => (assessment.value ? entriesOf(assessment.value.result) : []));

/** Only when `current` does the assessment speak for the inputs on screen. */
export const standing = computed<'current' | 'typing' | 'checking' | 'blocked'>(() => {
  if (isTyping.value) return 'typing';
  if (checkProblems.value.length > 0) return 'blocked';
  if (matching.value) return 'current';
  return draftProblems.value.length > 0 ? 'blocked' : 'checking';
});

let inFlight: { control: AbortController; startedMs: number } | null = null;

async function checkUntilCurrent(): Promise<void> {
  if (inFlight) {
    if (performance.now() - inFlight.startedMs > PATIENCE_MS) inFlight.control.abort();
    return;
  }
  const isAnswered = (): boolean => [lastCheck.value?.scenario, checkFault.value?.of].includes(question.value);
  while (!isAnswered() && draftProblems.value.length === 0) {
    const scenario = question.value;
    const control = new AbortController();
    inFlight = { control, startedMs: performance.now() };
    try {
      const check = await nextCheck(scenario, lastCheck.value, (request) => api.check(request, control.signal));
      batch(() => {
        checkFault.value = null;
        lastCheck.value = { ...check, scenario };
      });
    } catch (error) {
      if (!control.signal.aborted) checkFault.value = { of: scenario, problems: problemsOf(error) };
    }
    inFlight = null;
  }
}

export function checkAgain(): void {
  checkFault.value = null;
  void checkUntilCurrent();
}

export function keepAssessed(): void {
  const due = computed(() => (draftProblems.value.length === 0 ? question.value : null));
  effect(() => {
    if (due.value) void untracked(checkUntilCurrent);
  });
}

/** What a run's warnings may be about, and still hold for its zones once the stations have changed. */
const SCOPES_OF_ZONES: WarningScope[] = ['zones', 'deployments', 'terrain'];

const warnings = computed(() => {
  const [checked, zoned] = [assessment.value, zonedRun.value];
  const isWhole = zoned !== null && giveSameVerdict(zoned.scenario, question.value);
  const ofRun = zoned ? warningsOf(zoned.result) : [];
  const all = [
    ...(checked ? warningsOf(checked.result) : []),
    ...ofRun.filter(({ code }) => isWhole || SCOPES_OF_ZONES.includes(WARNINGS[code].scope)),
  ];
  return [...new Map(all.map((warning) => [warning.message, warning])).values()];
});

const isOfZones = ({ code }: Warning): boolean => ['zones', 'deployments'].includes(WARNINGS[code].scope);

/** Doubts come first, since they bear on the verdict, and then what is said of stations. */
function rankOf({ code }: Warning): number {
  const { effect: onVerdict, scope } = WARNINGS[code];
  return (onVerdict === 'none' ? 2 : 0) + (scope === 'stations' ? 0 : 1);
}

export const zoneWarnings = computed(() => warnings.value.filter(isOfZones));
export const studyWarnings = computed(() =>
  warnings.value.filter((warning) => !isOfZones(warning)).sort((a, b) => rankOf(a) - rankOf(b)),
);

/** Past this, the map and the charts stop showing the last answer's colours. Sooner, they would flicker in a drag. */
const GRACE_MS = 600;

export const isOutOfDate = signal(false);

effect(() => {
  if (standing.value === 'checking') {
    // Reading the assessment starts the wait afresh with each answer that a drag gets.
    void assessment.value;
    const timer = setTimeout(() => {
      isOutOfDate.value = true;
    }, GRACE_MS);
    return () => clearTimeout(timer);
  }
  if (standing.value !== 'typing') isOutOfDate.value = standing.value === 'blocked';
  return undefined;
});
