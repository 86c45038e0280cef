import { checkScenario } from '../contract/scenario/check.js';
import type { Scenario } from '../contract/scenario/schema.js';
import type { ExportFormat } from '../formats/export-formats.js';

/** The scenario, asking also for what these formats show: a report needs all advice, and rasters need limit surfaces. */
export function scenarioForFormats(given: unknown, formats: readonly ExportFormat[]): Scenario {
  const scenario = checkScenario(given);
  const { zones, advice } = scenario;
  const needsSurfaces = formats.includes('tif') && zones && !zones.eirpSurface && !zones.mastSurface;
  return {
    ...scenario,
    ...(needsSurfaces && { zones: { ...zones, eirpSurface: true, mastSurface: true } }),
    advice: formats.includes('pdf') && advice === 'auto' ? 'all' : advice,
  };
}
