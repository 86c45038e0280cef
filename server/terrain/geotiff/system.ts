import { inputError } from '../../contract/errors.js';
import { type Crs, crsFrom, crsOf, epsgEntry } from '../../geo/crs.js';
import type { TerrainFile } from '../files/list.js';
import type { Description, GeoKeys } from './description.js';

/** The systems met so far, so that the tiles of a folder share one. */
export type CrsCache = Map<string, Crs | undefined>;

/** WGS 84 in two and three dimensions and with a geoid, and ETRS89, NAD83 and NAD83(2011), which are within 2 m of it. */
const PLAIN_DEGREES = [4326, 4979, 9518, 9707, 4258, 4269, 6318];
const CURE = 'Give its EPSG code, such as "epsg": 27700, in terrain (--epsg for the elevation command)';

function isCode(value: number | undefined): value is number {
  return value !== undefined && value > 0 && value < 32767;
}

function codeOf(keys: GeoKeys): number | undefined {
  const isProjected = keys.GTModelTypeGeoKey === 1 || (keys.GTModelTypeGeoKey !== 2 && keys.ProjectedCSTypeGeoKey);
  const code = isProjected
    ? keys.ProjectedCSTypeGeoKey
    : keys.GTModelTypeGeoKey === 32767
      ? undefined
      : keys.GeographicTypeGeoKey;
  return isCode(code) ? code : undefined;
}

/** ArcInfo's .prj files hold keywords, not WKT. Degrees and northern UTM zones on modern datums are told from them. */
function codeOfKeywords(text: string): number | undefined {
  const words = text.toUpperCase().replace(/\s+/g, ' ');
  if (!/DATUM (D_)?(WGS_?(19)?84|NAD83|ETRS_?(19)?89)\b/.test(words) || /[XY]SHIFT -?[\d.]*[1-9]|ZUNITS F/.test(words))
    return undefined;
  if (/PROJECTION GEOGRAPHIC .*\bUNITS DD/.test(words)) return 4326;
  const zone = Number(/PROJECTION UTM .*ZONE (\d+) .*\bUNITS METERS/.exec(words)?.[1]);
  return zone >= 1 && zone <= 60 ? 32_600 + zone : undefined;
}

function codeOfText(text: string): number | undefined {
  return text.includes('[') ? Number(/AUTHORITY\["EPSG",\s*"(\d+)"\]\]\s*$/.exec(text)?.[1]) : codeOfKeywords(text);
}

function isPlainDegrees(crs: Crs): boolean {
  return crs.isGeographic && crs.toLonLat([10, 50]).every((deg, i) => Math.abs(deg - [10, 50][i]) < 1e-7);
}

async function convertersOf({ keys, wkt }: Description, file: TerrainFile): Promise<Crs | undefined> {
  const code = file.settings.epsg ?? (wkt ? codeOfText(wkt) : codeOf(keys));
  if (code && PLAIN_DEGREES.includes(code)) return undefined;
  if (file.settings.epsg) return crsOf(file.settings.epsg, file.name);
  const { definitionOf } = await import('./custom-system.js');
  const entry = await epsgEntry(code ?? 0);
  const definition = await definitionOf(keys, wkt, entry).catch((error: Error) => {
    throw inputError(
      file.name,
      `has a coordinate system (CRS) that cannot be used: ${error.message}. ${CURE}, or reproject it to WGS 84`,
    );
  });
  if (definition === undefined && code && entry) return crsOf(code, file.name);
  if (definition === undefined)
    throw inputError(file.name, `does not say what coordinate system (CRS) it is in. ${CURE}`);
  const datumCode = isCode(keys.GeographicTypeGeoKey) && !wkt ? keys.GeographicTypeGeoKey : undefined;
  const name = entry?.name ?? /^\w+\["([^"]{1,100})"/.exec(definition)?.[1] ?? 'its own coordinate system';
  const crs = await crsFrom(definition, name, '', datumCode).catch(() => {
    throw inputError(
      file.name,
      `has a coordinate system (CRS) that cannot be used. ${CURE}, or reproject it to WGS 84`,
    );
  });
  return wkt && isPlainDegrees(crs) ? undefined : crs;
}

/** The file's coordinate system; undefined stands for WGS 84 degrees, which need no conversion. */
export async function systemOf(description: Description, file: TerrainFile, cache: CrsCache): Promise<Crs | undefined> {
  const defining = Object.entries(description.keys).filter(([key]) => !/^(Vertical|GTRaster|GTCitation)/.test(key));
  const key = JSON.stringify([file.settings.epsg, description.wkt, defining]);
  if (!cache.has(key)) {
    const crs = await convertersOf(description, file);
    const same = [...cache.values()].find((other) => other?.definition === crs?.definition);
    cache.set(key, same ?? crs);
  }
  return cache.get(key);
}
