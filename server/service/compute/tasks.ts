import { searchAirports } from '../../airports/database.js';
import { starterScenario } from '../../airports/starter.js';
import type { Supervision } from '../../notices.js';
import type { RunOptions } from '../../run/engine.js';
import type { Scenario } from '../../study/scenario/schema.js';
import type { AdviceAnswer, Check } from '../api/index.js';
import { packScenario } from './archive.js';
import { assess, engine, type ScenarioInput, stationsOnly } from './assess.js';
import { admitScenario, runOptions } from './confinement.js';
import { exportRun } from './exports.js';
import { type Outcome, saveStudy } from './run-files.js';
import { previewUpload } from './station-lists.js';
import { terrainLayer, terrainTile } from './terrain-layer.js';

type StationInput = ScenarioInput & { station: string };

/** The first and last arguments of the engine's methods. */
function admitted({ confinement, scenario }: ScenarioInput, supervision: Supervision): [Scenario, RunOptions] {
  return [admitScenario(confinement, scenario), runOptions(confinement, supervision)];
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
    return JSON.stringify((await engine.advise(...admitted(input, supervision))) satisfies AdviceAnswer);
  },
  async remedies(input: StationInput, supervision: Supervision): Promise<string> {
    const [scenario, options] = admitted(input, supervision);
    return JSON.stringify(await engine.remedies(scenario, input.station, options));
  },
  async explain(input: StationInput, supervision: Supervision): Promise<string> {
    const [scenario, options] = admitted(input, supervision);
    return JSON.stringify(await engine.explain(scenario, input.station, options));
  },
  async run(input: ScenarioInput & { folder: string }, supervision: Supervision): Promise<Outcome> {
    return saveStudy(input.folder, await assess(input, supervision));
  },
  async previewStations(input: Parameters<typeof previewUpload>[0]): Promise<string> {
    return JSON.stringify(await previewUpload(input));
  },
  searchAirports: ({ q, limit }: { q: string; limit: number }) => searchAirports(q, limit),
  starterScenario: ({ code }: { code: string }) => starterScenario(code),
  exportRun,
  packScenario,
  terrainLayer,
  terrainTile,
};
