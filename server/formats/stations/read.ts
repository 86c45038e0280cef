import Papa from 'papaparse';
import { InputError } from '../../errors.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { Warning } from '../../notices.js';
import { type Station, stationSchema } from '../../study/scenario/station.js';
import type { StationFile } from '../../study/scenario/station-file.js';
import { decodeText } from '../text.js';
import type { StationPreview } from './preview.js';

/** Reads a list, and reports bad rows instead of throwing. Throws only where the file cannot be opened at all. */
export async function previewStations(
  bytes: Uint8Array,
  options: StationFile,
  isNear: (place: LatLon) => boolean = () => true,
): Promise<StationPreview> {
  const text = decodeText(bytes, options.file, options.encoding);
  const { data } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true });
  const counts = { rows: data.length, kept: 0, refused: 0, otherBand: 0, receivers: 0, far: 0 };
  const preview: StationPreview = { stations: [], columns: [], problems: [], counts, warnings: [] };
  for (const [i, { id, pattern, ...cells }] of data.entries()) {
    const numbers = Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, cell ? +cell : undefined]));
    const { gainDbi, azimuthDeg, elevationDeg, ...rest } = numbers;
    const outcome = stationSchema.safeParse({ id, ...rest, antenna: { pattern, gainDbi, azimuthDeg, elevationDeg } });
    if (!outcome.success) {
      counts.refused++;
      const [{ path, message }] = outcome.error.issues;
      preview.problems.push({ place: `${options.file}, row ${i + 2}, ${path.join('.')}`, message });
    } else if (isNear(outcome.data)) {
      counts.kept = preview.stations.push(outcome.data);
    } else {
      counts.far++;
    }
  }
  if (counts.far > 0) preview.warnings.push({ code: 'stations-far', message: `${counts.far} rows are too far away` });
  return preview;
}

/** Reads a list, or throws an InputError that names every bad row. */
export async function readStations(
  bytes: Uint8Array,
  options: StationFile,
  isNear?: (place: LatLon) => boolean,
): Promise<{ stations: Station[]; warnings: Warning[] }> {
  const { stations, warnings, problems } = await previewStations(bytes, options, isNear);
  if (problems.length > 0) throw new InputError(problems);
  return { stations, warnings };
}
