import type { Supervision } from '../contract/progress.js';
import type { InputDigest } from '../contract/result/result.js';
import type { Study } from '../contract/result/study.js';
import { radarChoices } from '../contract/scenario/check.js';
import type { Link } from '../contract/scenario/link.js';
import type { ResolvedScenario } from '../contract/scenario/schema.js';
import type { Station } from '../contract/scenario/station.js';
import type { Warning } from '../contract/warnings.js';
import type { ModelSpec, StudyModel } from '../coupling/study-model.js';
import { keyOf } from '../coupling/study-model.js';
import { tracksOf } from '../flight/tracks.js';
import { modelKindOf } from '../propagation/models.js';
import type { PatternFiles } from '../radio/ground-antenna.js';
import type { CoastMap } from '../terrain/coast.js';
import type { Terrain } from '../terrain/raster.js';
import type { Memory } from './memory.js';
import type { Threads } from './threads.js';

/** A link of a study, and the ids of the stations that are its ends: both, or only end A. */
export interface StudyLink {
  link: Link;
  rows: string[];
}

/** A scenario with every file that it names read and checked. */
export interface StudyInputs {
  scenario: ResolvedScenario;
  /** The ends of the scenario's links come last. */
  stations: Station[];
  /** Those that rows make, and then the scenario's own. */
  links: StudyLink[];
  /** What rows that look mistyped may have meant. They are tried, and not counted. */
  suspectedStations: Station[];
  patterns: PatternFiles;
  terrain: Terrain;
  coast: CoastMap | null;
  /** How far sideways the terrain may lie from the real ground, for its datum. */
  terrainErrorM?: number;
  /** Equal keys mean the same terrain and coast. */
  groundKey: string;
  inputs: InputDigest[];
  credits: string[];
  warnings: Warning[];
}

/** A study with what it was computed from, for maps and reports. */
export interface FullStudy extends Study {
  stations: Station[];
  terrain: Terrain;
}

/** What every part of one run works with. */
export interface RunContext {
  inputs: StudyInputs;
  model: StudyModel;
  threads: Threads;
  memory: Memory;
  supervision: Supervision;
}

export function specOf({ scenario, terrain, coast, patterns, groundKey }: StudyInputs): ModelSpec {
  const { operation, propagation, protection, uncertainty } = scenario;
  const { ceilingM, spacingM, crabDeg, pitchDeg } = operation;
  const tracks = tracksOf(scenario);
  const modelKind = modelKindOf(scenario);
  const radars = radarChoices(scenario);
  const attitude = { crabDeg, pitchDeg };
  const criterionDb = protection.inDb - protection.safetyMarginDb;
  const pathsKey = keyOf(groundKey, tracks, ceilingM, spacingM, modelKind, propagation, uncertainty);
  const radarsKey = keyOf(pathsKey, radars, attitude);
  const key = keyOf(radarsKey, criterionDb, [...patterns]);
  return {
    pathsKey,
    radarsKey,
    key,
    terrain,
    coast,
    tracks,
    ceilingM,
    spacingM,
    modelKind,
    propagation,
    radars,
    attitude,
    uncertainty,
    criterionDb,
    patterns,
  };
}
