import { InputError } from '../contract/errors.js';
import { checkScenario } from '../contract/scenario/check.js';
import { type ExportFormat, PROJECTED_FORMATS } from '../formats/export-formats.js';
import { PRODUCT_VERSION } from '../package-info.js';
import { loadStations } from '../run/load-stations.js';
import { airportOf } from '../run/resolve.js';
import { codeOf, type Site } from './airport-list.js';
import { inputFiles } from './input-files.js';
import { type BatchPlan, fingerprintOf } from './job.js';
import type { Template } from './template.js';

/** One airport may have no row of the list near it. When none has, the list is likely to be wrong or misread. */
async function isListUnused(template: Template, baseDir: string, sites: Site[]): Promise<boolean> {
  if (Array.isArray(template.stations)) return false;
  for (const site of sites) {
    try {
      const scenario = checkScenario({ ...template, ...site });
      const { stations } = await loadStations(scenario, (await airportOf(scenario)).airport, { baseDir });
      if (stations.length > 0) return false;
    } catch (error) {
      // The airport's own job reports it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return true;
}

export async function planBatch(
  template: Template,
  baseDir: string,
  sites: Site[],
  { formats, epsg }: { formats: ExportFormat[]; epsg?: number },
): Promise<BatchPlan> {
  const files = await inputFiles(template, baseDir);
  const shared = fingerprintOf([PRODUCT_VERSION, files.inputs]);
  const isUnused = await isListUnused(template, baseDir, sites);
  const jobs = sites.map((site) => {
    const code = codeOf(site);
    const name = template.name && `${code}: ${template.name}`.slice(0, 500);
    // The system of the merged GeoPackage alone is no reason to compute an airport again.
    const work = {
      code,
      scenario: { ...template, ...site, name },
      formats: formats.toSorted(),
      epsg: formats.some((format) => PROJECTED_FORMATS.includes(format)) ? epsg : undefined,
      isListUnused: isUnused || undefined,
    };
    return { ...work, fingerprint: fingerprintOf([shared, work]) };
  });
  return { baseDir, ...files, jobs };
}
