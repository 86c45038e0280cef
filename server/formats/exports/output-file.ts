import { plainLetters } from '../../base/letters.js';
import type { StudyResult } from '../../contract/result/result.js';

/** A file that a study gives. `name` has no folder in it, and is safe on every system. */
export interface OutputFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

export const RESULT_FILE = 'result.json';

/** Every name that a study's files can have. None is a likely name for an input, such as stations.csv. */
export const OUTPUT_NAME =
  /^(result\.json|report\.pdf|zones\.(geojson|kmz|gpkg|shp\.zip|dxf)|limit-(eirp|mast)-.+\.tif|result-links\.geojson|result-(stations|links|applications|samples|zones|tiers|corners|remedies|link-remedies)\.csv)$/;

export function textFile(name: string, mediaType: string, text: string): OutputFile {
  return { name, mediaType, bytes: Buffer.from(text) };
}

export function resultFile(result: StudyResult): OutputFile {
  return textFile(RESULT_FILE, 'application/json', `${JSON.stringify(result, null, 2)}\n`);
}

/** For each id, plain letters and digits for a file's name. They differ even on a disk that ignores case. */
export function uniqueNameParts(ids: readonly string[]): Map<string, string> {
  const parts = new Map<string, string>();
  for (const id of new Set(ids)) {
    const words = plainLetters(id).match(/[a-z0-9_]+/g);
    const stem = words?.join('-').slice(0, 60) ?? 'class';
    let part = stem;
    for (let count = 2; [...parts.values()].includes(part); count++) part = `${stem}-${count}`;
    parts.set(id, part);
  }
  return parts;
}
