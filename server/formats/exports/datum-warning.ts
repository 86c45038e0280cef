import type { StudyResult } from '../../contract/result/result.js';
import type { Warning } from '../../contract/warnings.js';
import { airportCentre } from '../../geo/airport-centre.js';
import type { LatLon } from '../../geo/geodesic.js';
import { exportCrs } from './projection.js';

/** What must be said of a file in this system, if the shift to its datum is not known to a few metres at these places. */
export async function exportWarnings(epsg: number, places: readonly LatLon[]): Promise<Warning[]> {
  const crs = await exportCrs(epsg);
  const errorM = places.reduce((most, place) => Math.max(most, crs.errorM(place)), 0);
  const fault = `Coordinates in ${crs.name} (EPSG:${epsg}) may be up to ${errorM} m out, since the shift to its datum is not known more closely here`;
  const cure = 'Export in WGS 84, and convert with the national survey’s own transformation';
  return errorM > 0 ? [{ code: 'export-datum', message: `${fault}. ${cure}.` }] : [];
}

/** The result with that warning, which each exported file then repeats. */
export async function withExportWarning(result: StudyResult, epsg: number): Promise<StudyResult> {
  const others = result.warnings.filter(({ code }) => code !== 'export-datum');
  const places = [airportCentre(result.scenario.airport)];
  return { ...result, warnings: [...others, ...(await exportWarnings(epsg, places))] };
}
