import { readFile } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { packagePath } from '../package-info.js';

// What pack-data.ts takes from other packages during the build.

export const AIRPORTS_FILE = 'airports.sqlite';
export const FONT_FILES = {
  regular: 'DejaVuSansCondensed.ttf',
  bold: 'DejaVuSansCondensed-Bold.ttf',
  mono: 'DejaVuSansMono.ttf',
};
/** Longitudes and latitudes in turn, in single precision, with a pair of NaNs after each line. */
export const SHORES_FILE = 'shores.f32';

/** The systems are dealt into 64 files, so that finding one takes a millisecond. */
export function epsgFileOf(code: number): string {
  return `epsg/${code % 64}.json.gz`;
}

export function packedPath(name: string): string {
  return packagePath('dist', 'data', name);
}

export async function readPackedJson<Value>(name: string): Promise<Value> {
  return JSON.parse(String(gunzipSync(await readFile(packedPath(name)))));
}
