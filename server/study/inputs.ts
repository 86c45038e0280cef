import type { InputDigest, Warning } from '../notices.js';
import type { PatternFiles } from '../radio/ground-antenna.js';
import type { CoastMap } from '../terrain/coast.js';
import type { Terrain } from '../terrain/raster.js';
import type { ResolvedScenario } from './scenario/resolved.js';
import type { Station } from './scenario/station.js';

/** A scenario with every file that it names read and checked. */
export interface StudyInputs {
  scenario: ResolvedScenario;
  stations: Station[];
  patterns: PatternFiles;
  terrain: Terrain;
  coast: CoastMap | null;
  /** Equal keys mean the same terrain and coast. */
  groundKey: string;
  inputs: InputDigest[];
  credits: string[];
  warnings: Warning[];
}
