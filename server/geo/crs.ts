import { epsgFileOf, readPackedJson } from '../base/packed-data.js';
import { inputError } from '../contract/errors.js';
import { datumErrorM, type Shift } from './datum-error.js';
import { datumCodeNamed } from './datum-names.js';
import { datumOfProj, datumOfWkt, withDatumShift } from './datum-shifts.js';
import type { LatLon } from './geodesic.js';

export type Pair = [number, number];

/** A coordinate system. Pairs are easting then northing, or longitude then latitude; NaN where there is no answer. */
export interface Crs {
  name: string;
  /** Empty for the few systems that WKT 1 cannot describe. */
  wkt: string;
  isGeographic: boolean;
  /** The PROJ string or WKT that does the work. Systems that convert alike have the same one. */
  definition: string;
  /** Metres in one unit of easting; 1 for a geographic system. */
  unitM: number;
  toLonLat(point: readonly number[]): Pair;
  fromLonLat(lonLat: readonly number[]): Pair;
  /** How far out its datum's shift may put this place, in whole metres; 0 if that is within a few. */
  errorM(place: LatLon): number;
}

export interface EpsgEntry {
  kind: string;
  name: string;
  wkt: string | null;
  proj4: string | null;
  unit: string | null;
}

export async function epsgEntry(code: number): Promise<EpsgEntry | undefined> {
  if (!Number.isSafeInteger(code) || code < 1) return undefined;
  return (await readPackedJson<Record<number, EpsgEntry>>(epsgFileOf(code)))[code];
}

function shiftIn(definition: string): Shift {
  return /(?:\+towgs84=|TOWGS84\[)([-+\d.,e]+)/.exec(definition)?.[1].split(',').map(Number) ?? [];
}

/** The EPSG code of the geographic system that WKT is built on. */
export function datumCodeIn(wkt: string): number | undefined {
  return datumOfWkt(wkt).code ?? datumCodeNamed(/DATUM\["([^"]*)/.exec(wkt)?.[1] ?? '');
}

/** Makes the converters for a PROJ string or WKT. Throws a plain Error if proj4 cannot use it. */
export async function crsFrom(
  definition: string,
  name: string,
  wkt = '',
  datumCode = datumCodeIn(wkt || definition),
): Promise<Crs> {
  const { default: proj4 } = await import('proj4');
  const system = new proj4.Proj(definition) as InstanceType<typeof proj4.Proj> & {
    projName: string;
    to_meter?: number;
  };
  const converter = proj4(system, 'WGS84');
  const isGeographic = system.projName === 'longlat';
  // Older software applies this projection to a sphere, and newer to the ellipsoid: they differ by tens of kilometres.
  if (/^(eqc|equirectangular|equidistant.cyl|plate)/i.test(system.projName) && system.a !== system.b) {
    throw new Error('programs disagree on where the equidistant cylindrical projection puts a place');
  }
  const datum = { code: datumCode, shift: shiftIn(definition), bulgeM: Number(system.a) - Number(system.b) };
  // Southern Africa counts west and south.
  const hasOwnAxes = /\+axis=[ws]|AXIS\["(Westing",\s*WEST|Southing",\s*SOUTH)/.test(definition);
  const convert = (direction: 'forward' | 'inverse', [x, y]: readonly number[]): Pair => {
    try {
      const [first, second] = converter[direction]([x, y], hasOwnAxes);
      if (Number.isFinite(first) && Number.isFinite(second)) return [first, second];
    } catch {
      // proj4 has several ways to say that a place is off the projection, and throwing is one.
    }
    return [Number.NaN, Number.NaN];
  };
  return {
    name,
    wkt,
    isGeographic,
    definition,
    unitM: isGeographic ? 1 : (system.to_meter ?? 1),
    toLonLat: (point) => convert('forward', point),
    fromLonLat: (lonLat) => convert('inverse', lonLat),
    errorM: (place) => datumErrorM(datum, place),
  };
}

/** The system with this EPSG code. Throws an InputError, at `place`, for a code that cannot be used. */
export async function crsOf(code: number, place = `EPSG:${code}`): Promise<Crs> {
  const entry = await epsgEntry(code);
  if (!entry?.proj4 || !/\+proj=(?!geocent)/.test(entry.proj4)) {
    throw inputError(place, `${code} is not the EPSG code of a known map coordinate system. Check it at epsg.org`);
  }
  // A system with heights is packaged without its datum shift, which its horizontal part has.
  const horizontal = await epsgEntry(Number(/"(\d+)"\]\],VERT_CS/.exec(entry.wkt ?? '')?.[1]));
  try {
    if (entry.unit === 'grad') throw new Error('its angles are not in degrees');
    const datum = entry.wkt ? datumOfWkt(entry.wkt) : datumOfProj(entry.proj4, code);
    const definition = await withDatumShift(horizontal?.proj4 ?? entry.proj4, datum);
    return await crsFrom(definition, entry.name, entry.wkt ?? '', datum.code);
  } catch (error) {
    const fault = error instanceof Error ? error.message : 'its projection is not supported';
    throw inputError(place, `${entry.name} (EPSG:${code}) cannot be used: ${fault}. Convert the data to WGS 84 or UTM`);
  }
}
