import { Database } from '../../base/sqlite.js';
import { type Crs, crsOf } from '../../geo/crs.js';
import { WGS_84_EPSG } from '../../geo/earth.js';
import type { FullStudy } from '../../study/context.js';
import { geometryBlob } from './geopackage-geometry.js';
import { type Layer, studyLayers } from './layers.js';
import type { OutputFile } from './output-file.js';
import { studyNotices } from './presentation.js';
import { envelopeOf, exportCrs, reprojected } from './projection.js';
import { columnsOf, columnType } from './tables.js';

/** The standard asks for a time of last change. The true one would make each run's bytes differ. */
const NO_TIME = '1970-01-01T00:00:00.000Z';

/** The tables that OGC GeoPackage 1.3 requires for features (its Annex C). The application id spells GPKG. */
const SCHEMA = `
  PRAGMA application_id = 0x47504B47;
  PRAGMA user_version = 10300;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
  INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic', 0, 'NONE', 0, 'undefined', NULL);`;

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function addLayer(db: Database, { name, description, type, features }: Layer, epsg: number, crs: Crs): void {
  const rows = features.map(({ properties }) => properties);
  const columns = columnsOf(rows).map((key) => ({ key, type: columnType(rows.map((row) => row[key])) }));
  const geometries = features.map(({ geometry }) => (epsg === WGS_84_EPSG ? geometry : reprojected(geometry, crs)));
  const [minX, maxX, minY, maxY] = envelopeOf(geometries) ?? [null, null, null, null];
  const typeName = type.toUpperCase();

  const fields = [`geom ${typeName}`, ...columns.map((column) => `${quoted(column.key)} ${column.type}`)];
  db.exec(`CREATE TABLE ${quoted(name)} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ${fields.join(', ')})`);
  const contents = [name, name, description ?? '', NO_TIME, minX, minY, maxX, maxY, epsg];
  db.prepare("INSERT INTO gpkg_contents VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?, ?)").run(contents);
  const hasZ = Number(type === 'MultiLineString');
  db.prepare("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, ?, 0)").run(name, typeName, epsg, hasZ);

  const insert = db.prepare(`INSERT INTO ${quoted(name)} VALUES (NULL${', ?'.repeat(fields.length)})`);
  rows.forEach((row, i) => {
    const cells = columns.map(({ key, type }) => {
      if (row[key] === null || row[key] === undefined) return null;
      return type === 'TEXT' ? String(row[key]) : Number(row[key]);
    });
    insert.run(geometryBlob(geometries[i], epsg), ...cells);
  });
}

/** A GeoPackage of any layers, converted to the system with this EPSG code. */
export async function geoPackage(layers: readonly Layer[], epsg: number = WGS_84_EPSG): Promise<Uint8Array> {
  const crs = await exportCrs(epsg);
  const systems = new Map([
    [WGS_84_EPSG, await crsOf(WGS_84_EPSG)],
    [epsg, crs],
  ]);
  const db = new Database();
  try {
    db.exec(SCHEMA);
    db.transaction(() => {
      const addSystem = db.prepare("INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, 'EPSG', ?, ?, NULL)");
      for (const [code, { name, wkt }] of systems) addSystem.run(name, code, code, wkt);
      for (const layer of layers) addLayer(db, layer, epsg, crs);
    })();
    return db.serialize();
  } finally {
    db.close();
  }
}

export async function geoPackageFile(study: FullStudy, epsg?: number): Promise<OutputFile> {
  const description = studyNotices(study.result).join('\n');
  const layers = studyLayers(study).map((layer) => ({ ...layer, description }));
  return { name: 'zones.gpkg', mediaType: 'application/geopackage+sqlite3', bytes: await geoPackage(layers, epsg) };
}
