import type { AdviceAnswer } from '../../contract/api/checks.js';
import type { Supervision } from '../../contract/progress.js';
import type { Scenario } from '../../contract/scenario/schema.js';
import type { Town } from '../../contract/world.js';
import type { Bounds } from '../../geo/bounds.js';
import type { RunOptions } from '../../run/engine.js';
import { type AppliedFor, officeDecision } from '../../run/office-decision.js';
import { searchTowns } from '../../world/search.js';
import { worldWithin } from '../../world/world.js';
import { airportTasks } from './airports.js';
import { closeApplication } from './applications.js';
import { packScenario } from './archive.js';
import { assess, engine, type ScenarioInput } from './assess.js';
import { answerCheck } from './check.js';
import { type ComparedRun, compareRuns, exportComparison } from './comparisons.js';
import { admitScenario, runOptions } from './confinement.js';
import { exportRun } from './exports.js';
import { uploadedLayer } from './map-layers.js';
import { type Outcome, saveStudy } from './run-files.js';
import { previewUpload } from './station-lists.js';
import { terrainLayer, terrainTile } from './terrain-layer.js';

type StationInput = ScenarioInput & { station: string };
type LinkInput = ScenarioInput & { link: string };

const SCREEN_DETAIL = { stepsAcross: 3000, towns: 1000 };

/** Answers are encoded here, so that the server only passes bytes on. */
function json(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

/** The first and last arguments of the engine's methods. */
function admitted({ confinement, scenario }: ScenarioInput, supervision: Supervision): [Scenario, RunOptions] {
  return [admitScenario(confinement, scenario), runOptions(confinement, supervision)];
}

/** All that the server does away from its event loop. */
export const tasks = {
  async admit({ confinement, scenario }: ScenarioInput): Promise<void> {
    admitScenario(confinement, scenario);
  },
  async check(input: Parameters<typeof answerCheck>[0], supervision: Supervision): Promise<Uint8Array | null> {
    const answer = await answerCheck(input, supervision);
    return answer && json(answer);
  },
  async advice(input: ScenarioInput, supervision: Supervision): Promise<Uint8Array> {
    return json((await engine.advise(...admitted(input, supervision))) satisfies AdviceAnswer);
  },
  async remedies(input: StationInput, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await engine.remedies(scenario, input.station, options));
  },
  async explain(input: StationInput, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await engine.explain(scenario, input.station, options));
  },
  async linkRemedies(input: LinkInput, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await engine.linkRemedies(scenario, input.link, options));
  },
  async linkProfile(input: LinkInput, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await engine.linkProfile(scenario, input.link, options));
  },
  async finding(input: ScenarioInput & AppliedFor, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await officeDecision(engine, scenario, input, options));
  },
  async firmness(input: ScenarioInput & { application?: string }, supervision: Supervision): Promise<Uint8Array> {
    const [scenario, options] = admitted(input, supervision);
    return json(await engine.firmness(scenario, input.application, options));
  },
  async run(input: ScenarioInput & { folder: string }, supervision: Supervision): Promise<Outcome> {
    return saveStudy(input.folder, await assess(input, supervision));
  },
  async previewStations(input: Parameters<typeof previewUpload>[0]): Promise<Uint8Array> {
    return json(await previewUpload(input));
  },
  async layerFeatures(input: Parameters<typeof uploadedLayer>[0]): Promise<Uint8Array> {
    return json(await uploadedLayer(input));
  },
  async searchTowns({ q, limit, lat, lon }: { q: string; limit: number; lat?: number; lon?: number }): Promise<Town[]> {
    return searchTowns(q, limit, lat === undefined || lon === undefined ? undefined : { lat, lon });
  },
  async worldMap(bounds: Bounds): Promise<Uint8Array> {
    const stepDeg = (bounds.eastDeg - bounds.westDeg) / SCREEN_DETAIL.stepsAcross;
    return json(worldWithin(bounds, { stepDeg, mostTowns: SCREEN_DETAIL.towns }));
  },
  async compareRuns(input: { runs: ComparedRun[] }): Promise<Uint8Array> {
    return json(await compareRuns(input));
  },
  ...airportTasks,
  closeApplication,
  exportComparison,
  exportRun,
  packScenario,
  terrainLayer,
  terrainTile,
};
