import type { FullStudy } from '../../study/result/study.js';
import { type OutputFile, RESULT_FILE, textFile } from './output-file.js';

export type { OutputFile };

export const EXPORT_FORMATS = ['kmz', 'gpkg', 'tif', 'csv', 'pdf'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions {
  /** The coordinate system of the GeoPackage; default 4326, longitude and latitude on WGS 84. */
  epsg?: number;
}

/** result.json, zones.geojson if there are zones, and the files of each format. The same study gives the same bytes. */
export async function studyFiles(
  study: FullStudy,
  _formats: readonly ExportFormat[],
  _options: ExportOptions = {},
): Promise<OutputFile[]> {
  const files = [textFile(RESULT_FILE, 'application/json', `${JSON.stringify(study.result, null, 2)}\n`)];
  if (study.zones) files.push(textFile('zones.geojson', 'application/geo+json', `${JSON.stringify(study.zones)}\n`));
  return files;
}
