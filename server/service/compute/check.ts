import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { abridged, restored } from '../../contract/api/abridged.js';
import type { Check, NextCheckRequest } from '../../contract/api/checks.js';
import { CHECK_LISTS, SCENARIO_LISTS } from '../../contract/api/next-check.js';
import { InputError } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import { checkedTogether } from '../../contract/scenario/check.js';
import { valueAt, withValue } from '../../contract/scenario/key-path.js';
import { STUDY_LIMITS } from '../../contract/scenario/limits.js';
import type { Scenario, ScenarioInput } from '../../contract/scenario/schema.js';
import { assessAdmitted, engine, stationsOnly } from './assess.js';
import { admitScenario, type Confinement, runOptions } from './confinement.js';

/** What a check weighs apart from its stations, counted in stations. */
const LEAST_SIZE = 200;
/** Its samples may outweigh that many times, so the checks are counted too. */
const MOST_KEPT = 24;

/** There is room for the longest list, or for several shorter ones. */
const kept = new LRUCache<string, { check: Check; since?: string }>({
  max: MOST_KEPT,
  maxSize: 1.25 * STUDY_LIMITS.stations,
  sizeCalculation: ({ check }) => LEAST_SIZE + check.stations.length,
});

/** Checks only the entries that are new. The others stay the very objects that they were, with all that is known of them. */
function admitChanges(confinement: Confinement, changes: ScenarioInput, earlier: Scenario): Scenario {
  const whole = restored<ScenarioInput>(changes, earlier, SCENARIO_LISTS);
  const paths = SCENARIO_LISTS.filter((path) => Array.isArray(valueAt(changes, path)));
  const mapLists = (scenario: object, change: (pieces: unknown[], own: unknown[]) => unknown[]): object =>
    paths.reduce(
      (sofar, path) =>
        withValue(sofar, path, change(valueAt(changes, path) as unknown[], valueAt(scenario, path) as unknown[])),
      scenario,
    );
  try {
    const onlyNew = mapLists(changes, (pieces) => pieces.filter((piece) => !Array.isArray(piece)));
    const admitted = mapLists(admitScenario(confinement, onlyNew), (pieces, entries) => {
      let next = 0;
      return pieces.map((piece) => (Array.isArray(piece) ? piece : entries[next++]));
    });
    const scenario = restored(admitted, earlier, SCENARIO_LISTS);
    const { stations, links = [] } = scenario;
    const count = (Array.isArray(stations) ? stations.length : 0) + 2 * links.length;
    if (count <= STUDY_LIMITS.stations) return checkedTogether(scenario, whole);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  // Only the whole scenario gives each fault its right place, and holds each list to its limit.
  return admitScenario(confinement, whole);
}

/** The answer to a check, abridged if it follows an earlier one; null if this process does not have that one. */
export async function answerCheck(
  { confinement, scenario, keep, since }: NextCheckRequest & { confinement: Confinement },
  supervision: Supervision,
): Promise<object | null> {
  const earlier = since === undefined ? undefined : kept.get(since);
  if (since !== undefined && !earlier) return null;
  const admitted = earlier
    ? admitChanges(confinement, scenario, earlier.check.result.scenario)
    : admitScenario(confinement, scenario);
  const options = runOptions(confinement, supervision);
  const { result, stations } = await assessAdmitted({ ...admitted, ...stationsOnly('none') }, options);
  const isFileSuspect =
    !Array.isArray(admitted.stations) && result.warnings.some(({ code }) => code === 'stations-suspected');
  const inputs = isFileSuspect ? await engine.prepare(admitted, options) : undefined;
  const check: Check = { result, stations, suspectedStations: inputs?.suspectedStations };
  if (!earlier && !keep) return check;
  // Whoever builds on a check has no more use for the one before it, so a long drag crowds nobody else out.
  if (earlier?.since !== undefined) kept.delete(earlier.since);
  const key = `${process.pid}-${randomUUID()}`;
  kept.set(key, { check, since });
  return { ...(earlier ? abridged(check, earlier.check, CHECK_LISTS) : check), key };
}
