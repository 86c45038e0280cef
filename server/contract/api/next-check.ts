import type { KeyPath } from '../scenario/key-path.js';
import type { ScenarioInput } from '../scenario/schema.js';
import { abridged, restored } from './abridged.js';
import type { Check, NextCheckRequest } from './checks.js';

/** The lists that a check with `since` may abridge: in its scenario, and in its answer. */
export const SCENARIO_LISTS: KeyPath[] = [['stations'], ['links']];
export const CHECK_LISTS: KeyPath[] = [
  ['stations'],
  ['result', 'stations'],
  ['result', 'links'],
  ...SCENARIO_LISTS.map((path) => ['result', 'scenario', ...path]),
];

/** The status that answers a `since` which the server no longer has. */
export const NOT_KEPT = 410;

/** Fewer stations are quickly sent whole, and then any of the server's processes can answer. */
const LONG_LIST = 500;

/**
 * Checks a scenario, and sends and receives only what is new since an earlier check, if the server still has that.
 * `post` must throw an error with the `status` of any refusal.
 */
export async function nextCheck(
  scenario: ScenarioInput,
  earlier: (Check & { scenario: ScenarioInput }) | null,
  post: (request: NextCheckRequest) => Promise<Check>,
): Promise<Check> {
  const { stations = [], links = [] } = scenario;
  if (Array.isArray(stations) && stations.length + 2 * links.length < LONG_LIST) return post({ scenario });
  if (earlier?.key !== undefined) {
    try {
      const changes = abridged(scenario, earlier.scenario, SCENARIO_LISTS) as ScenarioInput;
      return restored<Check>(await post({ scenario: changes, since: earlier.key }), earlier, CHECK_LISTS);
    } catch (error) {
      if (Object(error).status !== NOT_KEPT) throw error;
    }
  }
  return post({ scenario, keep: true });
}
