import { isDeepStrictEqual } from 'node:util';
import { inputError } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import type { StudyResult } from '../../contract/result/result.js';
import type { ExportFormat } from '../../formats/export-formats.js';
import { formatFiles } from '../../formats/study-files.js';
import type { FullStudy } from '../../study/context.js';
import { writeDurably } from '../store/data-folder.js';
import { assess, engine, stationsOnly } from './assess.js';
import { admitScenario, type Confinement, runOptions } from './confinement.js';
import { loadStudy, type Outcome, type SavedStudy } from './run-files.js';
import { zipped } from './zip.js';

interface ExportInput {
  confinement: Confinement;
  folder: string;
  outcome: Outcome;
  format: ExportFormat;
  epsg?: number;
  /** The file to write. */
  target: string;
}

function levelsOf({ stations, worst }: StudyResult): unknown {
  return JSON.parse(JSON.stringify([worst?.inDb, stations.map(({ id, worstInDb }) => [id, worstInDb])]));
}

/** The report's advice is worked out now, and may stand beside the saved figures only if they come out the same. */
async function withAdvice(
  result: StudyResult,
  confinement: Confinement,
  supervision: Supervision,
): Promise<StudyResult> {
  if (result.scenario.advice === 'all') return result;
  // The stations alone are far quicker. But zones can widen the terrain until it has to be thinned, and so change levels.
  for (const changes of [stationsOnly('all'), { advice: 'all' } as const]) {
    const fresh = (await assess({ confinement, scenario: result.scenario }, supervision, changes)).result;
    if (!isDeepStrictEqual(levelsOf(fresh), levelsOf(result))) continue;
    const added = fresh.warnings.filter(({ code }) => !result.warnings.some((old) => old.code === code));
    return { ...result, advice: fresh.advice, warnings: [...result.warnings, ...added] };
  }
  const message =
    'The terrain or the program has changed since this run, and the same scenario now gives other levels. This report shows the run as it was, with only the advice that it had. Run the study again.';
  return { ...result, warnings: [...result.warnings, { code: 'run-outdated', message }] };
}

async function forReport(saved: SavedStudy, confinement: Confinement, supervision: Supervision): Promise<FullStudy> {
  const scenario = admitScenario(confinement, saved.result.scenario);
  const { terrain } = await engine.prepare(scenario, runOptions(confinement, supervision));
  return { ...saved, terrain, result: await withAdvice(saved.result, confinement, supervision) };
}

/** Writes one format of a finished run, and says what to call it. Formats of several files come as a zip. */
export async function exportRun(
  { confinement, folder, outcome, format, epsg, target }: ExportInput,
  supervision: Supervision,
): Promise<{ name: string; mediaType: string }> {
  const saved = await loadStudy(folder, outcome);
  // Only the report draws the ground.
  const study: FullStudy =
    format === 'pdf'
      ? await forReport(saved, confinement, supervision)
      : { ...saved, terrain: { kind: 'rasters', rasters: [] } };
  const files = await formatFiles(study, format, { epsg });
  if (files.length === 0)
    throw inputError(
      'format',
      'is tif, but this run has no limit surfaces. Turn on zones.eirpSurface or zones.mastSurface, and run it again',
    );
  if (format === 'tif' || format === 'csv') {
    await writeDurably(target, zipped(files));
    return { name: format === 'tif' ? 'limit-surfaces.zip' : 'tables.zip', mediaType: 'application/zip' };
  }
  const [{ name, mediaType, bytes }] = files;
  await writeDurably(target, bytes);
  return { name, mediaType };
}
