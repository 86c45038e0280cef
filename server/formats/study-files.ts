import type { FullStudy } from '../study/context.js';
import { EXPORT_FORMATS, type ExportFormat, PROJECTED_FORMATS } from './export-formats.js';
import { type OutputFile, resultFile, textFile } from './exports/output-file.js';

export type { OutputFile };

export interface ExportOptions {
  /** The coordinate system of `PROJECTED_FORMATS`; default 4326, or for a DXF the airport's UTM zone. */
  epsg?: number;
}

/** Each writer is loaded when it is asked for, since its libraries take longer to load than a small study to run. */
const WRITERS: Record<ExportFormat, (study: FullStudy, options: ExportOptions) => Promise<OutputFile[]>> = {
  kmz: async (study) => [(await import('./exports/kmz.js')).kmzFile(study)],
  gpkg: async (study, { epsg }) => [await (await import('./exports/geopackage.js')).geoPackageFile(study, epsg)],
  tif: async (study) => (await import('./exports/geotiff.js')).geoTiffFiles(study),
  csv: async (study) => (await import('./exports/csv.js')).csvFiles(study),
  shp: async (study, { epsg }) => [await (await import('./exports/shapefile.js')).shapefileZip(study, epsg)],
  dxf: async (study, { epsg }) => [await (await import('./exports/dxf.js')).dxfFile(study, epsg)],
  links: async ({ result }) => [(await import('./exports/layers.js')).linksGeoJson(result)],
  pdf: async (study) => {
    const { renderReport } = await import('./report/index.js');
    return [{ name: 'report.pdf', mediaType: 'application/pdf', bytes: await renderReport(study) }];
  },
};

/** The study with whatever must be said of the coordinate system that it is exported in. */
export async function asExported(study: FullStudy, { epsg }: ExportOptions): Promise<FullStudy> {
  if (epsg === undefined) return study;
  return { ...study, result: await (await import('./exports/datum-warning.js')).withExportWarning(study.result, epsg) };
}

export async function formatFiles(
  study: FullStudy,
  format: ExportFormat,
  options: ExportOptions,
): Promise<OutputFile[]> {
  return WRITERS[format](PROJECTED_FORMATS.includes(format) ? await asExported(study, options) : study, options);
}

/** result.json, zones.geojson if there are zones, and the files of each format. The same study gives the same bytes. */
export async function studyFiles(
  study: FullStudy,
  formats: readonly ExportFormat[],
  options: ExportOptions = {},
): Promise<OutputFile[]> {
  const files = [resultFile((await asExported(study, options)).result)];
  if (study.zones) files.push(textFile('zones.geojson', 'application/geo+json', `${JSON.stringify(study.zones)}\n`));
  for (const format of EXPORT_FORMATS) {
    if (formats.includes(format)) files.push(...(await formatFiles(study, format, options)));
  }
  return files;
}
