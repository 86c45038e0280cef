import type { Position } from 'geojson';
import { WGS_84_EPSG } from '../../geo/earth.js';
import type { FullStudy } from '../../study/context.js';
import { dbaseBytes, type Field, fieldsOf } from './dbase.js';
import { type LayerGeometry, studyLayers } from './layers.js';
import type { OutputFile } from './output-file.js';
import { studyNotices, studyTitle } from './presentation.js';
import { envelopeOf, exportCrs, reprojected } from './projection.js';
import { zipBytes } from './zip-bytes.js';

// As in Esri's Shapefile Technical Description of July 1998.

const SHAPE_TYPES = { Point: 1, MultiPolygon: 5, MultiLineString: 13 };
const NULL_SHAPE = 0;
const HEAD_BYTES = 100;
const RECORD_HEAD_BYTES = 8;
/** Esri's own spelling, which every program knows without a look-up. */
const WGS_84_WKT =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

/** Some programs read an empty figure of a shapefile as 0, which would be a limit. */
const NOTHING_ALLOWED_DBM = -9999;

const integers = (values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);
const doubles = (values: number[]): Buffer => Buffer.from(Float64Array.from(values).buffer);
const bigEndian = (values: number[]): Buffer => integers(values).swap32();

function boxOf(geometries: readonly LayerGeometry[]): number[] {
  const [minX, maxX, minY, maxY] = envelopeOf(geometries) ?? [0, 0, 0, 0];
  return [minX, minY, maxX, maxY];
}

function rangeOf(values: readonly number[]): number[] {
  if (values.length === 0) return [0, 0];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function heightsOf(geometry: LayerGeometry): number[] {
  return geometry.type === 'MultiLineString' ? geometry.coordinates.flat().map(([, , z = 0]) => z) : [];
}

/** Shells run clockwise and holes anticlockwise, whichever way the system's axes have left them. */
function wound(ring: Position[], isShell: boolean): Position[] {
  const [x0, y0] = ring[0];
  const twiceArea = ring
    .slice(1)
    .reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0);
  return twiceArea < 0 === isShell ? ring : ring.toReversed();
}

function shapeBytes(geometry: LayerGeometry): Buffer {
  const type = SHAPE_TYPES[geometry.type];
  if (geometry.type === 'Point') return Buffer.concat([integers([type]), doubles(geometry.coordinates.slice(0, 2))]);
  const parts =
    geometry.type === 'MultiPolygon'
      ? geometry.coordinates.flatMap((rings) => rings.map((ring, i) => wound(ring, i === 0)))
      : geometry.coordinates;
  if (parts.length === 0) return integers([NULL_SHAPE]);
  const starts = [0];
  for (const { length } of parts) starts.push(starts[starts.length - 1] + length);
  const heights = heightsOf(geometry);
  return Buffer.concat([
    integers([type]),
    doubles(boxOf([geometry])),
    integers([parts.length, starts[parts.length], ...starts.slice(0, -1)]),
    doubles(parts.flat().flatMap((position) => position.slice(0, 2))),
    doubles(heights.length > 0 ? [...rangeOf(heights), ...heights] : []),
  ]);
}

/** The shapes and their index. Both count lengths in words of two bytes. */
function shapesAndIndex(type: LayerGeometry['type'], geometries: LayerGeometry[]): Buffer[] {
  const shapes = geometries.map(shapeBytes);
  const records = shapes.flatMap((shape, i) => [bigEndian([i + 1, shape.length / 2]), shape]);
  let offset = HEAD_BYTES;
  const entries = shapes.map(({ length }) => {
    const entry = bigEndian([offset / 2, length / 2]);
    offset += RECORD_HEAD_BYTES + length;
    return entry;
  });
  const ranges = doubles([...boxOf(geometries), ...rangeOf(geometries.flatMap(heightsOf)), 0, 0]);
  return [Buffer.concat(records), Buffer.concat(entries)].map((body) =>
    Buffer.concat([
      bigEndian([9994, 0, 0, 0, 0, 0, (HEAD_BYTES + body.length) / 2]),
      integers([1000, SHAPE_TYPES[type]]),
      ranges,
      body,
    ]),
  );
}

function renamings(layer: string, fields: Field[]): string[] {
  const lines = fields
    .filter(({ name, key }) => name !== key)
    .map(({ name, key, piece }) => `  ${name.padEnd(12)}${key}${piece > 0 ? ', continued' : ''}`);
  return lines.length > 0 ? ['', `${layer}.shp`, ...lines] : [];
}

/** A shapefile for each layer, and a note on the study and on the names that had to be cut, in one zip. */
export async function shapefileZip(study: FullStudy, epsg: number = WGS_84_EPSG): Promise<OutputFile> {
  const crs = await exportCrs(epsg);
  const files: Record<string, Uint8Array> = {};
  const notes = [
    studyTitle(study.result),
    ...studyNotices(study.result),
    `Coordinates: ${crs.name} (EPSG:${epsg}). Lines have heights in metres above mean sea level.`,
    `A figure with no value is empty, though some programs show 0. A tier where nothing is allowed has ${NOTHING_ALLOWED_DBM} dBm.`,
    '',
    'A shapefile allows ten letters in a column’s name, and 254 bytes in a cell. These columns are renamed or continued:',
  ];
  for (const { name, type, features } of studyLayers(study)) {
    const geometries = features.map(({ geometry }) => (epsg === WGS_84_EPSG ? geometry : reprojected(geometry, crs)));
    const fields = fieldsOf(
      features.map(({ properties }) =>
        properties.limitEirpDbm === null ? { ...properties, limitEirpDbm: NOTHING_ALLOWED_DBM } : properties,
      ),
    );
    [files[`${name}.shp`], files[`${name}.shx`]] = shapesAndIndex(type, geometries);
    files[`${name}.dbf`] = dbaseBytes(fields);
    files[`${name}.prj`] = Buffer.from(epsg === WGS_84_EPSG ? WGS_84_WKT : crs.wkt);
    files[`${name}.cpg`] = Buffer.from('UTF-8');
    notes.push(...renamings(name, fields));
  }
  files['README.txt'] = Buffer.from(`${notes.join('\r\n')}\r\n`);
  return { name: 'zones.shp.zip', mediaType: 'application/zip', bytes: zipBytes(files) };
}
