import { InputError, type InputProblem } from '../errors.js';
import { heightFault } from '../radars.js';
import { type Airport, type Approach, approachSchema } from './airport.js';
import { defaultChannelProblems, withClassFrequencies } from './frequencies.js';
import { STUDY_LIMITS } from './limits.js';
import { parseWith } from './parse.js';
import { type RadarChoice, radarProblems } from './radar.js';
import { type Scenario, type ScenarioInput, scenarioSchema } from './schema.js';

export const MODE_2_CEILING_M = 300;
export const MODE_1_CEILING_M = 9000;

export function radarChoices({ radar }: Pick<Scenario, 'radar'>): RadarChoice[] {
  return Array.isArray(radar) ? radar : [radar];
}

export function ceilingOf({ operation }: Pick<Scenario, 'operation'>): number {
  return operation.ceilingM ?? (operation.mode === 2 ? MODE_2_CEILING_M : MODE_1_CEILING_M);
}

export function spacingOf({ operation }: Pick<Scenario, 'operation'>): number {
  return operation.spacingM ?? (operation.mode === 2 ? 50 : 1000);
}

/** Those listed, or else every runway end in Mode 2 and none in Mode 1. */
export function approachesOf({ approaches, operation }: Scenario, { runways }: Airport): Approach[] {
  const everyEnd = operation.mode === 1 ? [] : runways.flatMap(({ ends }) => ends);
  return approaches ?? everyEnd.map(({ id }) => approachSchema.parse({ runway: id }));
}

export function repeatedIds(place: string, ids: string[], cure = 'Give each its own id'): InputProblem[] {
  const seen = new Set<string>();
  const repeated = new Set(ids.filter((id) => seen.size === seen.add(id).size));
  return [...repeated].map((id) => ({ place, message: `names "${id}" more than once. ${cure}` }));
}

function* operationProblems(scenario: Scenario): Generator<InputProblem> {
  const { mode, floorM, aircraft } = scenario.operation;
  const ceilingM = ceilingOf(scenario);
  const place = 'operation.ceilingM';
  const tooHigh = heightFault(radarChoices(scenario), ceilingM);
  if (ceilingM > MODE_2_CEILING_M && mode === 2) {
    yield { place, message: `is ${ceilingM}, but Mode 2 ends at 300 m. Lower it, or set operation.mode to 1` };
  } else if (tooHigh) {
    yield { place, message: `is ${ceilingM}, but ${tooHigh}` };
  }
  if (floorM >= ceilingM) {
    yield { place: 'operation.floorM', message: `is ${floorM}, and must be below the ceiling of ${ceilingM} m` };
  }
  if (mode === 2 && aircraft > 2) {
    yield { place: 'operation.aircraft', message: `is ${aircraft}, but Mode 2 has 1 or 2. Lower it, or use Mode 1` };
  }
  if (scenario.routes.length === 0 && (scenario.approaches?.length === 0 || (mode === 1 && !scenario.approaches))) {
    yield { place: 'routes', message: 'is empty, so nothing flies. Add a route, or list the approaches' };
  }
}

function* zoneProblems({ zones }: Scenario): Generator<InputProblem> {
  if (!zones) return;
  yield* repeatedIds(
    'zones.transmitters',
    zones.transmitters.map(({ id }) => id),
  );
  if (zones.radiusKm === 'auto') return;
  const cells = Math.ceil((2000 * zones.radiusKm) / zones.cellM) ** 2;
  if (cells > STUDY_LIMITS.cells) {
    const message = `makes ${cells} cells, and the limit is ${STUDY_LIMITS.cells}. Raise it, or lower zones.radiusKm`;
    yield { place: 'zones.cellM', message };
  }
  if (zones.cellM * 2 > zones.radiusKm * 1000) {
    yield { place: 'zones.cellM', message: 'is more than half the radius. Lower it, or raise zones.radiusKm' };
  }
}

function* deploymentClassProblems({ zones, deployments }: Scenario): Generator<InputProblem> {
  for (const [i, { links }] of deployments.entries()) {
    for (const id of links?.classes ?? []) {
      if (zones?.transmitters.some((transmitter) => transmitter.id === id)) continue;
      const message = `names "${id}", which is not one of the study’s transmitter classes. Add that class, or choose another`;
      yield { place: `deployments[${i}].links.classes`, message };
    }
  }
}

/** Checks what the schema cannot, in a scenario that it has accepted. Only what was written tells a default from a choice. */
export function checkedTogether(scenario: Scenario, written: ScenarioInput): Scenario {
  const stations = Array.isArray(scenario.stations) ? scenario.stations : [];
  const problems = [
    ...operationProblems(scenario),
    ...radarChoices(scenario).flatMap((choice, i) => [
      ...radarProblems(choice, Array.isArray(scenario.radar) ? `radar[${i}]` : 'radar'),
    ]),
    ...zoneProblems(scenario),
    ...deploymentClassProblems(scenario),
    ...repeatedIds('layers', scenario.layers?.map(({ id }) => id) ?? []),
    ...defaultChannelProblems(scenario, written, radarChoices(scenario)),
    ...repeatedIds(
      'radar',
      radarChoices(scenario).map(({ id, name }) => name ?? id),
      'Give each a name',
    ),
    ...repeatedIds(
      'stations',
      stations.map(({ id }) => id),
    ),
    ...repeatedIds(
      'deployments',
      scenario.deployments.map(({ id }) => id),
    ),
  ];
  if (problems.length > 0) throw new InputError(problems);
  return withClassFrequencies(scenario, written, radarChoices(scenario));
}

/** Checks all that can be checked without opening a file. */
export function checkScenario(value: unknown): Scenario {
  return checkedTogether(parseWith(scenarioSchema, value), value as ScenarioInput);
}
