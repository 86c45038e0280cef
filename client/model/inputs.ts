import { isSame } from '../../server/contract/scenario/key-path.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';

/** All that the verdict rests on, as a scenario that is quick to run. */
export function assessmentInputs(scenario: ScenarioInput): ScenarioInput {
  const { zones: _zones, deployments: _deployments, layers: _layers, name: _name, note: _note, ...rest } = scenario;
  return { ...rest, advice: 'none' };
}

/** All that zones, limit surfaces and deployments rest on. */
function zoneInputs(scenario: ScenarioInput): Partial<ScenarioInput> {
  const { stations, links, advice: _advice, layers: _layers, name: _name, note: _note, ...rest } = scenario;
  const countsStations =
    scenario.zones?.remainingBudget || scenario.deployments?.some(({ withStations }) => withStations);
  return countsStations ? { ...rest, stations, links } : rest;
}

export function giveSameVerdict(a: ScenarioInput, b: ScenarioInput): boolean {
  return isSame(assessmentInputs(a), assessmentInputs(b));
}

export function giveSameZones(a: ScenarioInput, b: ScenarioInput): boolean {
  return isSame(zoneInputs(a), zoneInputs(b));
}

export function hasZones(scenario: ScenarioInput): boolean {
  return scenario.zones !== undefined || (scenario.deployments?.length ?? 0) > 0;
}

/** The first of "Site 1", "Site 2" and so on that is free. */
export function freeName(stem: string, taken: readonly { id: string }[]): string {
  const names = new Set(taken.map(({ id }) => id));
  let number = 1;
  while (names.has(`${stem} ${number}`)) number += 1;
  return `${stem} ${number}`;
}
