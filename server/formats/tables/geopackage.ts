import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import { type Database, readSqlite } from '../../base/sqlite.js';
import { inputError } from '../../contract/errors.js';
import { WGS_84_EPSG } from '../../geo/earth.js';
import { quoted } from '../text.js';
import { checkFeatureCount, type Feature, type Layer, type Properties } from './features.js';
import { noShapes, pointCounter, type Shapes } from './shapes.js';
import { shapesOfWkb } from './wkb.js';

type Values = Record<string, unknown>;

/** By the three bits of a geometry's flags that say which axes its box has (OGC 12-128, 2.1.3). */
const BOX_BYTES = [0, 32, 48, 48, 64];
const IS_EMPTY = 0x10;
/** What QGIS keeps beside the user's own tables. */
const NOT_DATA = ['layer_styles', 'qgis_projects'];

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function shapesOf(blob: unknown, countPoints: (count: number) => void): Shapes {
  if (blob === null || blob === undefined) return noShapes();
  if (!Buffer.isBuffer(blob) || blob.toString('latin1', 0, 2) !== 'GP') throw new RangeError();
  const boxBytes = BOX_BYTES[(blob[3] >> 1) & 7];
  if (boxBytes === undefined) throw new RangeError();
  return blob[3] & IS_EMPTY ? noShapes() : shapesOfWkb(blob.subarray(8 + boxBytes), countPoints);
}

/** The two numbers below 1, and GDAL's own row, stand for no system. */
function systemOf(row: Values | undefined): Omit<Layer, 'features'> {
  if (!row || Number(row.srs_id) <= 0 || /^undefined/i.test(String(row.srs_name))) return { isUnreferenced: true };
  const code = Number(row.organization_coordsys_id);
  if (String(row.organization).toUpperCase() !== 'EPSG') return { wkt: String(row.definition) };
  return code === WGS_84_EPSG ? {} : { epsg: code };
}

function layersIn(database: Database, name: string, isWanted: (title: string) => boolean): Layer[] {
  const query = (sql: string): Values[] => database.prepare<[], Values>(sql).all();
  const kinds = new Map(
    query(`SELECT name, type, rootpage FROM file.sqlite_master WHERE type IN ('table', 'view')`).map((row) => [
      String(row.name).toLowerCase(),
      row.rootpage ? 'table' : 'view',
    ]),
  );
  const isTable = (title: string): boolean => kinds.get(title.toLowerCase()) === 'table';
  const rowsOf = (title: string): Values[] => (isTable(title) ? query(`SELECT * FROM file.${identifier(title)}`) : []);
  if (!isTable('gpkg_contents')) {
    throw inputError(name, 'is an SQLite database, but not a GeoPackage. Export the layer as a GeoPackage');
  }
  const titles = rowsOf('gpkg_contents')
    .filter(({ data_type }) => /^(features|attributes|aspatial)$/i.test(String(data_type)))
    .map(({ table_name }) => String(table_name))
    .filter((title) => !NOT_DATA.includes(title));
  if (titles.length === 0)
    throw inputError(name, 'is a GeoPackage with no features. Export a layer of points or shapes');
  const [geometryColumns, systems] = [rowsOf('gpkg_geometry_columns'), rowsOf('gpkg_spatial_ref_sys')];
  const countPoints = pointCounter(name);
  let cellCount = 0;
  return titles.map((title) => {
    if (!isWanted(title)) return { title, features: [] };
    if (!isTable(title)) {
      const cure = 'Export it as a layer of its own, or name another as the "sheet"';
      throw inputError(name, `lists the layer ${quoted(title)}, which is a view or is missing. ${cure}`);
    }
    const count = Number(query(`SELECT count(*) AS count FROM file.${identifier(title)}`)[0].count);
    checkFeatureCount(count, name);
    cellCount += count * Object.keys(query(`SELECT * FROM file.${identifier(title)} LIMIT 1`)[0] ?? {}).length;
    if (cellCount > READ_LIMITS.cells) {
      throw inputError(name, `has more values than the limit of ${READ_LIMITS.cells}. Export only the layer needed`);
    }
    const geometry = geometryColumns.find(({ table_name }) => String(table_name).toLowerCase() === title.toLowerCase());
    const isGeometry = (key: string): boolean => key.toLowerCase() === String(geometry?.column_name).toLowerCase();
    const features = rowsOf(title).map((row): Feature => {
      const shapes = shapesOf(Object.entries(row).find(([key]) => isGeometry(key))?.[1], countPoints);
      const properties = (): Properties =>
        Object.entries(row)
          .filter(([key]) => !isGeometry(key))
          .map(([key, value]) => [key, typeof value === 'number' || typeof value === 'string' ? value : '']);
      return { properties, shapes: () => shapes };
    });
    return { title, features, ...(geometry && systemOf(systems.find(({ srs_id }) => srs_id === geometry.srs_id))) };
  });
}

/** Every layer of features, and every plain table. One that is not wanted is given without its features. */
export function geoPackageLayers(bytes: Uint8Array, name: string, isWanted: (title: string) => boolean): Layer[] {
  checkSize(name, 'has', bytes.length, READ_LIMITS.featureBytes);
  try {
    return readSqlite(bytes, (database) => layersIn(database, name, isWanted));
  } catch (error) {
    const isDamage = error instanceof RangeError || /^SQLITE_/.test(Object(error).code);
    throw isDamage ? inputError(name, 'is a GeoPackage that is damaged or cut short. Export it again') : error;
  }
}
