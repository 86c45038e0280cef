import type { Supervision } from '../contract/progress.js';
import type { InputDigest } from '../contract/result/result.js';
import type { TerrainChoice } from '../contract/scenario/terrain.js';
import type { Warning } from '../contract/warnings.js';
import type { Bounds } from '../geo/bounds.js';
import type { LatLon } from '../geo/geodesic.js';
import type { CoastMap } from './coast.js';
import type { SourceOptions } from './copernicus/sources.js';
import { type ElevationSource, pixelAt, pointAt } from './elevation-source.js';
import { digestOf } from './files/digest.js';
import { listFiles } from './files/list.js';
import { assemble, type Fill } from './mosaic/assemble.js';
import { openSources } from './open-sources.js';
import type { Terrain } from './raster.js';
import { unthinnedHeights } from './spot-heights.js';

export interface TerrainOptions extends Supervision, SourceOptions {
  baseDir: string;
  profileStepM: number;
  needsCoast?: boolean;
}

export interface LoadedTerrain {
  terrain: Terrain;
  /** Null where there is no sea near, or if it was neither asked for nor needed for the sea's surface. */
  coast: CoastMap | null;
  fills: Fill[];
  /** How far sideways it may lie from the real ground, for its datum; 0 if that is within a few metres. */
  datumErrorM: number;
  /** The source's own heights at places where it was thinned; NaN elsewhere. */
  unthinnedHeightsM(places: readonly LatLon[], signal?: AbortSignal): Promise<number[]>;
  inputs: InputDigest[];
  credits: string[];
  warnings: Warning[];
}

/** Every local file that `loadTerrain` may read, the cache of downloads apart. */
export async function terrainFiles(choice: TerrainChoice, baseDir: string): Promise<string[]> {
  const files = (await listFiles(choice, baseDir)).flat();
  return files.flatMap((file) => [file, ...Object.values(file.sidecars)]).map(({ path }) => path);
}

/** Each source is judged at its nearest point to the middle of the study. */
function datumDoubt(sources: readonly ElevationSource[], bounds: Bounds): { errorM: number; warnings: Warning[] } {
  const middle = [(bounds.westDeg + bounds.eastDeg) / 2, (bounds.southDeg + bounds.northDeg) / 2];
  const errors = sources.flatMap(({ name, crs, placement, columns, rows }) => {
    if (!crs) return [];
    const [column, row] = pixelAt(placement, crs.fromLonLat(middle)).map((at, i) =>
      Math.max(0, Math.min(at || 0, [columns, rows][i])),
    );
    const [lon, lat] = crs.toLonLat(pointAt(placement, column, row));
    return { name, system: crs.name, errorM: crs.errorM({ lat, lon }) };
  });
  const [worst] = errors.sort((a, b) => b.errorM - a.errorM);
  if (!worst?.errorM) return { errorM: 0, warnings: [] };
  const { name, system, errorM } = worst;
  const message = `${name}: it is in ${system}, whose shift to WGS 84 is not known closely here. The ground, and the shadows in any zone, may lie up to ${errorM} m from their true place.`;
  return { errorM, warnings: [{ code: 'terrain-datum', message }] };
}

/** The ground within the bounds. Where the source has none, it is unknown; that is no error. */
export async function loadTerrain(
  choice: TerrainChoice,
  bounds: Bounds,
  options: TerrainOptions,
): Promise<LoadedTerrain> {
  const credits: string[] = [];
  let coast: CoastMap | null = null;
  const readCoast = async (): Promise<CoastMap | null> => {
    if (credits.length > 0) return coast;
    const { loadCoast, COASTLINE_CREDIT } = await import('./coastline.js');
    credits.push(COASTLINE_CREDIT);
    coast = await loadCoast(bounds, choice.flatM === undefined);
    return coast;
  };
  if (options.needsCoast) await readCoast();
  if (choice.flatM !== undefined) {
    const terrain: Terrain = { kind: 'flat', heightM: choice.flatM };
    return {
      terrain,
      coast,
      fills: [],
      datumErrorM: 0,
      unthinnedHeightsM: unthinnedHeights([], []),
      inputs: [],
      credits,
      warnings: [],
    };
  }
  const opened = choice.files
    ? { sources: await openSources(choice, options.baseDir, options), credits: [], warnings: [] }
    : await (await import('./copernicus/sources.js')).copernicusSources(choice, bounds, options);
  const { rasters, thinned, fills, used, warnings } = await assemble(opened.sources, bounds, {
    ...options,
    coast: readCoast,
  });
  const files = [...new Map(used.flatMap((source) => source.files).map((file) => [file.path, file])).values()];
  const datum = datumDoubt(used, bounds);
  const inputs: InputDigest[] = [];
  for (const [done, file] of files.entries()) {
    options.onProgress?.({ stage: 'Taking checksums of the terrain', done, total: files.length });
    inputs.push(await digestOf(file, options.signal));
  }
  return {
    terrain: { kind: 'rasters', rasters },
    coast,
    fills,
    datumErrorM: datum.errorM,
    unthinnedHeightsM: unthinnedHeights(opened.sources, thinned),
    inputs,
    credits: [...opened.credits, ...credits],
    warnings: [...opened.warnings, ...warnings, ...datum.warnings],
  };
}
