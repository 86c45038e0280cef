import { inputError } from '../contract/errors.js';
import type { Supervision } from '../contract/progress.js';
import type { Study } from '../contract/result/study.js';
import type { ScenarioInput } from '../contract/scenario/schema.js';
import { EXPORT_FORMATS, type ExportFormat, PROJECTED_FORMATS } from '../formats/export-formats.js';
import { asExported, studyFiles } from '../formats/study-files.js';
import { writeFiles } from '../formats/write-files.js';
import { Engine } from './engine.js';
import { readScenarioFile } from './files.js';
import { scenarioForFormats } from './for-formats.js';

export interface StudyOptions extends Supervision {
  /** Where a scenario object's relative paths start; default, the working folder. A file's start at its own folder. */
  baseDir?: string;
  /** Where downloaded terrain is kept; default, the user's cache folder. */
  cacheDir?: string;
  /** Default, all cores. The outcome is the same for any number. */
  threads?: number;
  /** Writes result.json, zones.geojson and the files of `formats` here: all of them, or none. */
  outDir?: string;
  formats?: readonly ExportFormat[];
  /** The coordinate system of a GeoPackage, shapefile or DXF; default 4326, or for a DXF the airport's UTM zone. */
  epsg?: number;
}

export interface WrittenStudy extends Study {
  /** The names of the files written in `outDir`. */
  files: string[];
  /** Files of an earlier, different result that were in `outDir`, and are now in its folder `superseded`. */
  supersededFiles: string[];
}

/** Runs a scenario, given as an object or as its file's path. Throws an InputError if the input is at fault. */
export async function runStudy(scenario: ScenarioInput | string, options: StudyOptions = {}): Promise<WrittenStudy> {
  const { threads, outDir, formats = [], epsg, baseDir, cacheDir, onProgress, signal } = options;
  const unknown = formats.find((format) => !EXPORT_FORMATS.includes(format));
  if (unknown !== undefined)
    throw inputError('format', `"${unknown}" is not known. Choose among ${EXPORT_FORMATS.join(', ')}`);
  const given = typeof scenario === 'string' ? await readScenarioFile(scenario) : { scenario, options: { baseDir } };
  if (epsg !== undefined) {
    if (!formats.some((format) => PROJECTED_FORMATS.includes(format)))
      throw inputError(
        'epsg',
        'applies only to the GeoPackage, the shapefile and the DXF. Add the format gpkg, shp or dxf',
      );
    await (await import('../formats/exports/projection.js')).exportCrs(epsg);
  }
  const engine = new Engine({ threads, memoryBytes: 0 });
  try {
    const study = await engine.run(scenarioForFormats(given.scenario, formats), {
      ...given.options,
      cacheDir,
      onProgress,
      signal,
    });
    const files = outDir === undefined ? [] : await studyFiles(study, formats, { epsg });
    const supersededFiles = outDir === undefined ? [] : await writeFiles(outDir, files);
    return {
      result: (await asExported(study, { epsg })).result,
      zones: study.zones,
      surfaces: study.surfaces,
      files: files.map(({ name }) => name),
      supersededFiles,
    };
  } finally {
    await engine.close();
  }
}
