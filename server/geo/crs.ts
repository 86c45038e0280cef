import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { inputError } from '../errors.js';
import { withDatumShift } from './datum-shifts.js';

export type Pair = [number, number];

/** A coordinate system. Pairs are easting then northing, or longitude then latitude; NaN where there is no answer. */
export interface Crs {
  name: string;
  wkt: string;
  isGeographic: boolean;
  toLonLat(point: readonly number[]): Pair;
  fromLonLat(lonLat: readonly number[]): Pair;
}

export interface EpsgEntry {
  kind: string;
  name: string;
  wkt: string | null;
  proj4: string | null;
}

export async function epsgEntry(code: number): Promise<EpsgEntry | undefined> {
  if (!Number.isSafeInteger(code) || code < 1) return undefined;
  try {
    return JSON.parse(await readFile(createRequire(import.meta.url).resolve(`epsg-index/s/${code}.json`), 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** Makes the converters for a PROJ string or WKT. Throws a plain Error if proj4 cannot use it. */
export async function crsFrom(definition: string, name: string, wkt = ''): Promise<Crs> {
  const { default: proj4 } = await import('proj4');
  const converter = proj4(definition, 'WGS84');
  const convert = (direction: 'forward' | 'inverse', [x, y]: readonly number[]): Pair => {
    try {
      const [first, second] = converter[direction]([x, y]);
      if (Number.isFinite(first) && Number.isFinite(second)) return [first, second];
    } catch {
      // proj4 has several ways to say that a place is off the projection, and throwing is one.
    }
    return [Number.NaN, Number.NaN];
  };
  return {
    name,
    wkt,
    isGeographic: /\+proj=(longlat|latlong)\b|^\s*GEOG/.test(definition),
    toLonLat: (point) => convert('forward', point),
    fromLonLat: (lonLat) => convert('inverse', lonLat),
  };
}

/** The system with this EPSG code. Throws an InputError, at `place`, for a code that cannot be used. */
export async function crsOf(code: number, place = `EPSG:${code}`): Promise<Crs> {
  const entry = await epsgEntry(code);
  if (!entry?.proj4 || !entry.wkt || !/\+proj=(?!geocent)/.test(entry.proj4)) {
    throw inputError(place, `${code} is not the EPSG code of a known map coordinate system. Check it at epsg.org`);
  }
  try {
    return await crsFrom(withDatumShift(entry.proj4, entry.wkt), entry.name, entry.wkt);
  } catch {
    throw inputError(place, `${entry.name} (EPSG:${code}) cannot be converted here. Use WGS 84 or a UTM zone instead`);
  }
}
