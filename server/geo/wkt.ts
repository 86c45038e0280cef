import { inputError } from '../contract/errors.js';
import { RAD_PER_DEG } from '../contract/units.js';
import { type Crs, crsFrom, crsOf, datumCodeIn, epsgEntry } from './crs.js';
import { datumOfWkt, withDatumShift } from './datum-shifts.js';

const LONGEST_WKT = 20_000;

/** The EPSG code that WKT 1 or 2 gives for the system as a whole. */
function epsgOfWkt(wkt: string): number | undefined {
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/.exec(wkt.slice(-100))?.[1];
  return code ? Number(code) : undefined;
}

function parameterOf(wkt: string, name: string): number {
  return Number(new RegExp(`PARAMETER\\["${name}",\\s*([^\\]]+)`, 'i').exec(wkt)?.[1]);
}

/** Rewrites the projections that Esri spells in a way that proj4 refuses, or misreads by kilometres. */
function inCommonTerms(wkt: string): string {
  const method = /PROJECTION\["(\w+)"/.exec(wkt)?.[1] ?? '';
  const withAxes = (axes: string): string =>
    /AXIS\[[^[]*(WEST|SOUTH)/.test(wkt) ? wkt : wkt.replace(/\]\s*$/, `,${axes}]`);
  const [west, south] = ['AXIS["Westing",WEST]', 'AXIS["Southing",SOUTH]'];
  if (method.endsWith('South_Orientated')) return withAxes(`${west},${south}`);
  if (method === 'Krovak' && parameterOf(wkt, 'XY_Plane_Rotation') === 0) return withAxes(`${south},${west}`);
  if (parameterOf(wkt, 'Scale_Factor') < 0) throw new Error('its scale factor is negative');
  if (method === 'New_Zealand_Map_Grid') return wkt.replace(/Longitude_Of_Origin/i, 'Central_Meridian');
  if (method.startsWith('Rectified_Skew')) {
    const common = `Hotine_Oblique_Mercator${method.endsWith('Center') ? '_Azimuth_Center' : ''}`;
    return wkt.replace(method, common).replace(/XY_Plane_Rotation/i, 'rectified_grid_angle');
  }
  const parallelRad = parameterOf(wkt, 'Standard_Parallel_1') * RAD_PER_DEG;
  if (!/^Mercator(_2SP)?$/.test(method) || !parallelRad) return wkt;
  const flattening = 1 / (datumOfWkt(wkt).inverseFlattening || Number.POSITIVE_INFINITY);
  const scale = Math.cos(parallelRad) / Math.sqrt(1 - flattening * (2 - flattening) * Math.sin(parallelRad) ** 2);
  return wkt.replace(/"Standard_Parallel_1",[^\]]+/i, `"Scale_Factor",${scale}`);
}

/** WKT goes to proj4 only once its datum is known to be shifted, or to need no shift. Throws a plain Error otherwise. */
export async function definitionOfWkt(given: string): Promise<string> {
  const wkt = inCommonTerms(horizontalPart(given.slice(0, LONGEST_WKT)));
  if (/^GEOGCS/.test(wkt) && !/UNIT\["[^"]*",0?\.017453/.test(wkt)) throw new Error('its angles are not in degrees');
  if (!wkt.includes('[')) throw new Error('it is not written as WKT');
  if (/TOWGS84/.test(wkt)) return wkt;
  const datum = datumOfWkt(wkt);
  const code = datumCodeIn(wkt);
  const packaged = /\+towgs84=\S+/.exec((await epsgEntry(code ?? 0))?.proj4 ?? '')?.[0] ?? '';
  const shift = /\+towgs84=(\S+)/.exec(await withDatumShift(packaged, { ...datum, code }))?.[1];
  return shift ? wkt.replace(/SPHEROID\[[^[\]]*(\[[^\]]*\])?\]/, `$&,TOWGS84[${shift}]`) : wkt;
}

/** Without the system of heights that may follow it, or be compounded with it. */
function horizontalPart(wkt: string): string {
  const plain = wkt.replace(/\s*([,[\]])\s*/g, '$1').trim();
  return plain.replace(/^COMPD_CS\["[^"]*",/, '').replace(/,VERT_?CS\[.*/s, '');
}

/** The system that a .prj file or a GeoPackage spells out. Throws an InputError, at `place`, if it cannot be used. */
export async function crsOfWkt(text: string, place: string): Promise<Crs> {
  const wkt = horizontalPart(text.slice(0, LONGEST_WKT));
  const code = epsgOfWkt(wkt);
  if (code && (await epsgEntry(code))) return crsOf(code, place);
  const name = /^\w+\["([^"]{1,100})"/.exec(wkt)?.[1] ?? 'unnamed';
  try {
    if (!/^(PROJCS|GEOGCS)\[/.test(wkt)) throw new Error('it is not a map system in WKT 1');
    return await crsFrom(await definitionOfWkt(wkt), name, wkt);
  } catch (error) {
    const fault = error instanceof Error ? error.message : 'its projection is not supported';
    const cure = 'Give its EPSG code as "epsg", or export the data in WGS 84';
    throw inputError(place, `its coordinate system, ${name}, cannot be used: ${fault}. ${cure}`);
  }
}
