import type { Supervision } from '../../contract/progress.js';
import type { Scenario } from '../../contract/scenario/schema.js';
import { Engine, type RunOptions } from '../../run/engine.js';
import type { FullStudy } from '../../study/context.js';
import { admitScenario, type Confinement, runOptions } from './confinement.js';

/** One for the life of this process, so that a call which changes little is quick. */
export const engine = new Engine();

export interface ScenarioInput {
  confinement: Confinement;
  scenario: unknown;
}

/** Runs a scenario that came through the API, with `changes` made once it has been checked. */
export async function assess(
  { confinement, scenario }: ScenarioInput,
  supervision: Supervision,
  changes: Partial<Scenario> = {},
): Promise<FullStudy> {
  return assessAdmitted({ ...admitScenario(confinement, scenario), ...changes }, runOptions(confinement, supervision));
}

export async function assessAdmitted(scenario: Scenario, options: RunOptions): Promise<FullStudy> {
  const study = await engine.runChecked(scenario, options);
  // The mirror is the operator's affair, and with it the result's scenario could not be sent here again.
  const { baseUrl: _mirror, ...terrain } = study.result.scenario.terrain;
  return { ...study, result: { ...study.result, scenario: { ...study.result.scenario, terrain } } };
}

/** The changes that leave only the stations to assess. */
export function stationsOnly(advice: Scenario['advice']): Partial<Scenario> {
  return { zones: undefined, deployments: [], advice };
}
