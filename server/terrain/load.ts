import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { inputError } from '../errors.js';
import type { Bounds } from '../geo/bounds.js';
import type { InputDigest, Supervision, Warning } from '../notices.js';
import type { TerrainChoice } from '../study/scenario/terrain.js';
import { type Raster, sharedFloats, type Terrain } from './raster.js';

export interface TerrainOptions extends Supervision {
  baseDir: string;
  cacheDir?: string;
  profileStepM: number;
}

export interface LoadedTerrain {
  terrain: Terrain;
  inputs: InputDigest[];
  credits: string[];
  warnings: Warning[];
}

/** Every local file that `loadTerrain` may read. */
export async function terrainFiles(choice: TerrainChoice, baseDir: string): Promise<string[]> {
  return (choice.files ?? []).map((name) => resolve(baseDir, name));
}

/** The ground within the bounds. */
export async function loadTerrain(
  choice: TerrainChoice,
  bounds: Bounds,
  options: TerrainOptions,
): Promise<LoadedTerrain> {
  if (choice.flatM !== undefined)
    return { terrain: { kind: 'flat', heightM: choice.flatM }, inputs: [], credits: [], warnings: [] };
  if (!choice.files) throw inputError('terrain', 'needs files or flatM');
  const { fromArrayBuffer } = await import('geotiff');
  const rasters: Raster[] = [];
  const inputs: InputDigest[] = [];
  for (const name of choice.files) {
    const bytes = new Uint8Array(await readFile(resolve(options.baseDir, name)));
    inputs.push({ role: 'terrain', name, sha256: createHash('sha256').update(bytes).digest('hex') });
    const image = await (await fromArrayBuffer(bytes.buffer)).getImage();
    const keys = image.getGeoKeys();
    if (keys?.GeographicTypeGeoKey !== 4326) throw inputError(name, 'must be in WGS 84 degrees');
    const half = keys.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
    const [lonStepDeg, latStepDeg] = image.getResolution().map(Math.abs);
    const [x0, y0] = [image.getOrigin()[0] + half * lonStepDeg, image.getOrigin()[1] - half * latStepDeg];
    const left = Math.max(0, Math.floor((bounds.westDeg - x0) / lonStepDeg));
    const top = Math.max(0, Math.floor((y0 - bounds.northDeg) / latStepDeg));
    const columns = Math.min(image.getWidth(), Math.ceil((bounds.eastDeg - x0) / lonStepDeg) + 1) - left;
    const rows = Math.min(image.getHeight(), Math.ceil((y0 - bounds.southDeg) / latStepDeg) + 1) - top;
    if (columns < 1 || rows < 1) continue;
    const [values] = await image.readRasters({ window: [left, top, left + columns, top + rows] });
    const heightsM = sharedFloats(columns * rows);
    const noData = image.getGDALNoData();
    for (let i = 0; i < heightsM.length; i++) heightsM[i] = values[i] === noData ? Number.NaN : values[i];
    const [westDeg, northDeg] = [x0 + left * lonStepDeg, y0 - top * latStepDeg];
    rasters.push({ kind: 'geographic', westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows, heightsM });
  }
  return { terrain: { kind: 'rasters', rasters }, inputs, credits: [], warnings: [] };
}
