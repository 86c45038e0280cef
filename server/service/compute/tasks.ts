import type { Supervision } from '../../notices.js';
import type { Check } from '../api/index.js';
import { packScenario } from './archive.js';
import { assess, engine, type ScenarioInput, stationsOnly } from './assess.js';
import { admitScenario, runOptions } from './confinement.js';
import { exportRun } from './exports.js';
import { type Outcome, saveStudy } from './run-files.js';
import { previewUpload } from './station-lists.js';
import { terrainLayer, terrainTile } from './terrain-layer.js';

type StationInput = ScenarioInput & { station: string };

async function aboutStation(
  method: 'remedies' | 'explain',
  { confinement, scenario, station }: StationInput,
  supervision: Supervision,
): Promise<string> {
  const stations = { ...admitScenario(confinement, scenario), ...stationsOnly('none') };
  return JSON.stringify(await Object(engine)[method](stations, station, runOptions(confinement, supervision)));
}

/** All that the server does away from its event loop. A task that gives a string gives its answer's JSON. */
export const tasks = {
  async admit({ confinement, scenario }: ScenarioInput): Promise<void> {
    admitScenario(confinement, scenario);
  },
  async check(input: ScenarioInput, supervision: Supervision): Promise<string> {
    const { result, stations } = await assess(input, supervision, stationsOnly('none'));
    return JSON.stringify({ result, stations } satisfies Check);
  },
  async advice(input: ScenarioInput, supervision: Supervision): Promise<string> {
    const { result } = await assess(input, supervision, stationsOnly('auto'));
    return JSON.stringify({ advice: result.advice ?? null, warnings: result.warnings });
  },
  remedies: (input: StationInput, supervision: Supervision) => aboutStation('remedies', input, supervision),
  explain: (input: StationInput, supervision: Supervision) => aboutStation('explain', input, supervision),
  async run(input: ScenarioInput & { folder: string }, supervision: Supervision): Promise<Outcome> {
    return saveStudy(input.folder, await assess(input, supervision));
  },
  async previewStations(input: Parameters<typeof previewUpload>[0]): Promise<string> {
    return JSON.stringify(await previewUpload(input));
  },
  exportRun,
  packScenario,
  terrainLayer,
  terrainTile,
};
