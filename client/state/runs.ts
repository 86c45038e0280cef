import { batch, computed, signal } from '@preact/signals';
import type { Run } from '../../server/contract/api/runs.js';
import { InputError, type InputProblem } from '../../server/contract/errors.js';
import type { StudyResult } from '../../server/contract/result/result.js';
import type { ZoneCollection } from '../../server/contract/result/study.js';
import { isSame } from '../../server/contract/scenario/key-path.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import type { Station } from '../../server/contract/scenario/station.js';
import { api } from '../api/calls.js';
import { problemsOf, Refusal } from '../api/http.js';
import { giveSameZones, hasZones } from '../model/inputs.js';
import { draft } from './draft.js';
import { openedRuns, settings, studyId } from './opened.js';

const POLL_MS = 250;
const RETRY_MS = 2000;

export interface FinishedRun {
  run: Run;
  /** As it was submitted, to compare with the draft. */
  scenario: ScenarioInput;
  result: StudyResult;
  stations: Station[];
  zones: ZoneCollection | null;
}

/** Those that are done, newest first. */
export const doneRuns = signal(openedRuns.filter(({ status }) => status === 'done'));
export const activeRun = signal<Run | 'starting' | null>(null);
export const latestRun = signal<FinishedRun | null>(null);
const newestZoned = signal<FinishedRun | null>(null);
/** The run whose zones are on the map: a quick run for a report leaves them there. */
export const zonedRun = computed(() => (hasZones(draft.value) ? newestZoned.value : null));
export const isLoadingRuns = signal(true);

const runFault = signal<{ of: ScenarioInput; problems: InputProblem[] } | null>(null);
export const runProblems = computed(() => (runFault.value?.of === draft.value ? runFault.value.problems : []));

/** An upgrade may have corrected the model, so what an earlier version computed is kept, but does not stand for today. */
export function isOfThisVersion({ result }: Pick<FinishedRun, 'result'>): boolean {
  return result.productVersion === settings.productVersion && result.doubts !== undefined;
}

export const areZonesStale = computed(
  () =>
    zonedRun.value !== null &&
    !(isOfThisVersion(zonedRun.value) && giveSameZones(zonedRun.value.scenario, draft.value)),
);

export async function loadRun(run: Run): Promise<FinishedRun> {
  const [scenario, result, stations, zones] = await Promise.all([
    api.runScenario(run.id),
    api.runResult(run.id),
    api.runStations(run.id),
    run.outcome?.hasZones ? api.runZones(run.id) : null,
  ]);
  return { run, scenario, result, stations, zones };
}

const pause = (durationMs: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, durationMs));
const isUnderWay = ({ status }: Run): boolean => status === 'queued' || status === 'running';

async function follow(started: Run): Promise<FinishedRun | null> {
  let run = started;
  while (isUnderWay(run)) {
    activeRun.value = run;
    await pause(POLL_MS);
    run = await api.run(run.id).catch(async (error: unknown) => {
      // A server that restarts takes its runs up again.
      if (!(error instanceof Refusal) || error.status !== 0) throw error;
      await pause(RETRY_MS);
      return run;
    });
  }
  if (run.status === 'failed') throw new InputError(run.problems);
  if (run.status === 'cancelled') return null;
  const finished = await loadRun(run);
  batch(() => {
    doneRuns.value = [run, ...doneRuns.value];
    latestRun.value = finished;
    if (hasZones(finished.scenario)) newestZoned.value = finished;
  });
  return finished;
}

let supervised: Promise<unknown> = Promise.resolve();

/** One run at a time, in the order asked, so that the newest on screen is the newest started. */
function supervise(work: () => Promise<FinishedRun | null>): Promise<FinishedRun | null> {
  const of = draft.value;
  const outcome = supervised.then(async () => {
    runFault.value = null;
    try {
      return await work();
    } catch (error) {
      runFault.value = { of, problems: problemsOf(error) };
      return null;
    } finally {
      activeRun.value = null;
    }
  });
  supervised = outcome;
  return outcome;
}

function runOf(scenario: ScenarioInput): FinishedRun | null | undefined {
  return [latestRun.value, zonedRun.value].find((run) => run && isOfThisVersion(run) && isSame(run.scenario, scenario));
}

/** Null if it failed or was cancelled. With `reuse`, a finished run of the very same scenario will do. */
export function runScenario(scenario: ScenarioInput, reuse = false): Promise<FinishedRun | null> {
  return supervise(async () => {
    const same = reuse && runOf(scenario);
    if (same) return same;
    activeRun.value = 'starting';
    return follow(await api.startRun(studyId, scenario));
  });
}

/** With null, a variant goes back among the unnamed runs. */
export async function nameRun(id: string, name: string | null): Promise<void> {
  const named = await api.nameRun(id, name);
  doneRuns.value = doneRuns.value.map((run) => (run.id === id ? named : run));
}

/** Keeps the inputs on screen under a name. An unnamed run of the very same inputs need not be repeated. */
export async function keepVariant(name: string): Promise<void> {
  const scenario = draft.value;
  const same = doneRuns.value.find(({ id }) => id === runOf(scenario)?.run.id);
  if (same?.name === null) return nameRun(same.id, name);
  const started = await api.startRun(studyId, scenario, name);
  await supervise(() => follow(started));
}

export async function cancelRun(): Promise<void> {
  const run = activeRun.value;
  if (run && run !== 'starting') await api.cancelRun(run.id);
}

export function resumeRuns(): void {
  void supervise(async () => {
    try {
      const newest = doneRuns.value.at(0);
      const withZones = doneRuns.value.find(({ outcome }) => outcome?.hasZones);
      const latest = newest ? await loadRun(newest) : null;
      const zoned = latest && hasZones(latest.scenario) ? latest : withZones ? await loadRun(withZones) : null;
      batch(() => {
        latestRun.value = latest;
        newestZoned.value = zoned;
      });
    } finally {
      isLoadingRuns.value = false;
    }
    const underWay = openedRuns.find(isUnderWay);
    return underWay ? follow(underWay) : null;
  });
}
