/** EPSG's Helmert shifts, by geographic system, for datums whose packaged definitions give none or need a grid file. */
const SHIFTS: Record<number, string> = {
  4267: '-8,160,176',
  4314: '598.1,73.7,418.2,0.202,0.045,-2.455,6.7',
  4751: '-11,851,5',
};

/** The ellipsoids of satellite-era datums, all of which lie within about 2 m of WGS 84. */
const MODERN_RADIUS_M = [6378137, 6378136, 6378136.5];

export interface Datum {
  /** The EPSG code of the geographic system that is built on it, if it has one. */
  code?: number;
  radiusM: number;
  inverseFlattening: number;
}

export function datumOfWkt(wkt: string): Datum {
  const [, radius, flattening] = /SPHEROID\["[^"]*",\s*([\d.]+),\s*([\d.]+)/.exec(wkt) ?? [];
  const code = /PRIMEM\[.*?UNIT\[[^[]*(?:\[[^\]]*\])?\],(?:AXIS\[[^\]]*\],)*AUTHORITY\["EPSG","(\d+)"/.exec(wkt)?.[1];
  return { code: code ? Number(code) : undefined, radiusM: Number(radius), inverseFlattening: Number(flattening) };
}

/** For the systems that are packaged without WKT, among them France's old Lambert zones. */
export function datumOfProj(definition: string, code: number): Datum {
  if (/\+ellps=(GRS80|WGS84)/.test(definition)) return { radiusM: MODERN_RADIUS_M[0], inverseFlattening: Number.NaN };
  const isFrench = /\+ellps=clrk80ign.*\+pm=paris/.test(definition) && code >= 27561 && code <= 27584;
  return { code: isFrench ? 4807 : code, radiusM: Number.NaN, inverseFlattening: Number.NaN };
}

async function listedShift(code: number | undefined): Promise<string | undefined> {
  const { default: proj4 } = await import('proj4');
  return (new proj4.Proj(`+proj=longlat +datum=EPSG_${code}`) as { datum_params?: string[] }).datum_params?.join();
}

/**
 * Gives a PROJ string a shift to WGS 84 that needs no grid file. It throws where none is known, since an old datum
 * taken for WGS 84 is hundreds of metres out.
 */
export async function withDatumShift(definition: string, { code, radiusM, inverseFlattening }: Datum): Promise<string> {
  if (/\+nadgrids=@null|\+datum=(WGS84|NAD83)/.test(definition)) return definition;
  const stated = /\+towgs84=(\S+)/.exec(definition)?.[1];
  const isModern = MODERN_RADIUS_M.includes(radiusM) || inverseFlattening === 0;
  // Some packaged definitions, such as the Dutch grid's, give rotations in the wrong unit; proj4's own table has them right.
  const isTrusted = stated
    ?.split(',')
    .slice(3, 6)
    .every((rotation) => Number(rotation) === 0);
  const shift = SHIFTS[code ?? 0] ?? (isTrusted ? stated : ((await listedShift(code)) ?? stated));
  if (shift) return `${definition.replace(/\+(nadgrids=("[^"]*"|\S+)|towgs84=\S+)/g, '')} +towgs84=${shift}`;
  if (isModern) return definition;
  throw new Error('the shift from its datum to WGS 84 is not known');
}
