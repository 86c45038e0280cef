import { type EpsgEntry, epsgEntry } from '../../geo/crs.js';
import { datumOfWkt, withDatumShift } from '../../geo/datum-shifts.js';
import { definitionOfWkt } from '../../geo/wkt.js';
import type { GeoKeys } from './description.js';

/** The package's own typings do not resolve under Node's rules. */
interface KeyConverter {
  toProj4(keys: GeoKeys): { proj4: string; errors: object; conversionParameters: { x: number } };
}

const METHOD = {
  obliqueMercator: 3,
  mercator: 7,
  lambertOneParallel: 9,
  polarStereographic: 15,
  plateCarree: 17,
  equalAreaCylinder: 28,
  obliqueMercatorB: 9815,
};
/** EPSG numbers the old datums 2000 above their geographic systems. */
const DATUM_CODE_OFFSET = 2000;

/** Terms that the keys of some projections stand for, where that differs from their usual meaning. */
function methodTerms(keys: Record<string, number | undefined>): Record<string, string | number | undefined> {
  const { ProjNatOriginLatGeoKey: latDeg, ProjStdParallel1GeoKey: parallelDeg } = keys;
  switch (keys.ProjCoordTransGeoKey) {
    case METHOD.polarStereographic: {
      const lonDeg = keys.ProjStraightVertPoleLongGeoKey ?? keys.ProjNatOriginLongGeoKey;
      return { proj: 'stere', lat_0: (latDeg ?? 90) < 0 ? -90 : 90, lat_ts: latDeg, lon_0: lonDeg };
    }
    case METHOD.lambertOneParallel:
      return { lat_1: latDeg };
    case METHOD.mercator:
    case METHOD.plateCarree:
    case METHOD.equalAreaCylinder:
      return { lat_ts: parallelDeg };
    case METHOD.obliqueMercator:
    case METHOD.obliqueMercatorB: {
      const { ProjCenterLongGeoKey: lonc, ProjAzimuthAngleGeoKey: alpha, ProjRectifiedGridAngleGeoKey: gamma } = keys;
      const isCentred = keys.ProjCoordTransGeoKey === METHOD.obliqueMercatorB;
      if (isCentred && alpha === 90 && (gamma ?? 90) === 90)
        return { proj: 'somerc', lon_0: lonc, rf: keys.GeogInvFlatteningGeoKey };
      return { proj: 'omerc', lonc, alpha, gamma, no_uoff: isCentred ? undefined : 'true' };
    }
    default:
      return {};
  }
}

function numberIn(definition: string, term: string): number {
  return Number(new RegExp(`\\+${term}=(\\S+)`).exec(definition)?.[1]);
}

async function fromKeys(keys: GeoKeys): Promise<string> {
  const { toProj4 } = (await import('geotiff-geokeys-to-proj4')) as unknown as KeyConverter;
  const hasMethod = keys.ProjCoordTransGeoKey === METHOD.obliqueMercatorB;
  const given = { ...keys, ProjCoordTransGeoKey: hasMethod ? METHOD.obliqueMercator : keys.ProjCoordTransGeoKey };
  const { proj4, errors, conversionParameters } = toProj4(given);
  const faults = Object.keys(errors).filter((fault) => !/^(both|vertical)/.test(fault));
  if (faults.length > 0) throw new Error('its projection or its units are not supported');
  const terms = Object.entries(methodTerms(keys as Record<string, number>)).filter(([, value]) => value !== undefined);
  const isGeographic = proj4.includes('+proj=longlat');
  if (isGeographic && keys.GTModelTypeGeoKey === 1) throw new Error('its projection is not given');
  if (isGeographic && Math.abs(conversionParameters.x - 1) > 1e-9) throw new Error('its angles are not in degrees');
  if (!isGeographic && conversionParameters.x !== 1) terms.push(['to_meter', conversionParameters.x]);
  const replaced = ['axis', ...terms.map(([term]) => term)];
  const kept = proj4.split(' ').filter((term) => !replaced.includes(term.slice(1).split('=')[0]));
  const definition = [...kept, ...terms.map(([term, value]) => `+${term}=${value}`)].join(' ');
  if (keys.GeogTOWGS84GeoKey) return definition;
  const code =
    keys.GeographicTypeGeoKey !== 32767 && keys.GeographicTypeGeoKey
      ? keys.GeographicTypeGeoKey
      : (keys.GeogGeodeticDatumGeoKey ?? 0) - DATUM_CODE_OFFSET;
  const base = await epsgEntry(code);
  const [radiusM, polarM] = [numberIn(definition, 'a'), numberIn(definition, 'b')];
  if (!base?.wkt)
    return withDatumShift(definition, {
      radiusM,
      inverseFlattening: radiusM === polarM ? 0 : radiusM / (radiusM - polarM),
    });
  return withDatumShift(`${definition} ${/\+towgs84=\S+/.exec(base.proj4 ?? '') ?? ''}`, datumOfWkt(base.wkt));
}

/**
 * A definition for proj4 of a system that the file spells out. Undefined where its EPSG entry says all, or where the
 * file says nothing. Throws a plain Error for a system that cannot be used.
 */
export async function definitionOf(
  keys: GeoKeys,
  wkt: string | undefined,
  entry?: EpsgEntry,
): Promise<string | undefined> {
  if (entry?.proj4) {
    // Some writers name a system in metres, and then say that their coordinates are in feet.
    const unitCode = /UNIT\[[^[]*\["EPSG","(90\d\d)"\]\](?!.*PROJECTION)/.exec(entry.wkt ?? '')?.[1];
    const isChanged = !wkt && unitCode && keys.ProjLinearUnitsGeoKey && keys.ProjLinearUnitsGeoKey !== Number(unitCode);
    if (isChanged && entry.kind === 'CRS-PROJCRS') throw new Error(`its map units are not those of ${entry.name}`);
    return undefined;
  }
  const spelt = wkt ?? /ESRI PE String = (.*\])/s.exec(keys.PCSCitationGeoKey ?? '')?.[1];
  if (spelt) return definitionOfWkt(spelt.trim());
  const isProjected = keys.ProjCoordTransGeoKey ?? keys.ProjectionGeoKey;
  return isProjected || (keys.GTModelTypeGeoKey === 2 && keys.GeographicTypeGeoKey) ? fromKeys(keys) : undefined;
}
