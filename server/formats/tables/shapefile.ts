import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import type { Warning } from '../../contract/warnings.js';
import { decodeText } from '../text.js';
import { dbaseRecords } from './dbase.js';
import { checkFeatureCount, type Layer } from './features.js';
import { noShapes, type Position, pointCounter, polygonsOfRings, type Shapes } from './shapes.js';

// After Esri's "Shapefile Technical Description" (1998). The packages that read it take no limits, and count the records
// that a GIS has marked as deleted.

/** The files that share a file's name, by their endings in lower case, such as `.dbf`. */
export type Companions = Partial<Record<string, Uint8Array>>;

const HEADER_BYTES = 100;
const RECORD_HEADER_BYTES = 8;
/** The kinds with Z or M are 10 and 20 higher, and put those after all else. */
const [NULL, POINT, LINE, POLYGON, MULTIPOINT] = [0, 1, 3, 5, 8];
const MULTIPATCH = 31;
/** Of a shape's kind and its box. */
const PREAMBLE_BYTES = 36;

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** A program that edits in place leaves gaps and moves records, and then only the index is right. */
function recordStarts(shp: Buffer, shx: Buffer | undefined, name: string): number[] {
  const starts: number[] = [];
  const end = 2 * (shx ?? shp).readUInt32BE(24);
  for (let at = HEADER_BYTES; at < end; at += RECORD_HEADER_BYTES + (shx ? 0 : 2 * shp.readUInt32BE(at + 4))) {
    checkFeatureCount(starts.push(shx ? 2 * shx.readUInt32BE(at) : at), name);
  }
  return starts;
}

/** Throws a RangeError where the record is shorter than it says. */
function shapesAt(shp: Buffer, start: number, countPoints: (count: number) => void): Shapes {
  if (start < HEADER_BYTES) throw new RangeError();
  const record = shp.subarray(start + RECORD_HEADER_BYTES).subarray(0, 2 * shp.readUInt32BE(start + 4));
  const type = record.readUInt32LE(0);
  const kind = type % 10;
  const pointsAt = (at: number, count: number): Position[] => {
    if (at + 16 * count > record.length) throw new RangeError();
    countPoints(count);
    return Array.from({ length: count }, (_, i) => [
      record.readDoubleLE(at + 16 * i),
      record.readDoubleLE(at + 16 * i + 8),
    ]);
  };
  if (type === NULL || type === MULTIPATCH) return noShapes();
  if (type > 28 || ![POINT, LINE, POLYGON, MULTIPOINT].includes(kind)) throw new RangeError();
  if (kind === POINT) return { ...noShapes(), points: pointsAt(4, 1) };
  const count = record.readUInt32LE(PREAMBLE_BYTES);
  if (kind === MULTIPOINT) return { ...noShapes(), points: pointsAt(PREAMBLE_BYTES + 4, count) };
  const points = pointsAt(PREAMBLE_BYTES + 8 + 4 * count, record.readUInt32LE(PREAMBLE_BYTES + 4));
  if (count > points.length) throw new RangeError();
  const firstOf = (part: number): number =>
    part < count ? record.readUInt32LE(PREAMBLE_BYTES + 8 + 4 * part) : points.length;
  const parts = Array.from({ length: count }, (_, part) => {
    if (firstOf(part) > firstOf(part + 1)) throw new RangeError();
    return points.slice(firstOf(part), firstOf(part + 1));
  });
  return { ...noShapes(), ...(kind === LINE ? { lines: parts } : { polygons: polygonsOfRings(parts) }) };
}

function allShapes(shp: Uint8Array, shx: Uint8Array | undefined, name: string): Shapes[] {
  const [bytes, countPoints] = [bufferOf(shp), pointCounter(name)];
  try {
    return recordStarts(bytes, shx && bufferOf(shx), name).map((start) => shapesAt(bytes, start, countPoints));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw inputError(name, 'has a .shp or .shx file that is damaged or cut short. Export the layer again');
  }
}

export function shapefileLayer(
  shp: Uint8Array,
  companions: Companions,
  name: string,
  encoding?: string,
): { layer: Layer; warnings: Warning[] } {
  const { '.dbf': dbf, '.shx': shx, '.prj': prj, '.cpg': cpg } = companions;
  if (/\.shx$/i.test(name)) throw inputError(name, 'is only the index of a shapefile. Give the .shp file');
  if (!dbf) {
    throw inputError(
      name,
      'is part of a shapefile, and lacks its .dbf file. Keep the .shp, .dbf, .prj and .cpg files together',
    );
  }
  checkSize(name, 'has', shp.length + dbf.length, READ_LIMITS.featureBytes);
  const shapes = allShapes(shp, shx, name);
  const records = dbaseRecords(bufferOf(dbf), name, {
    cpg: cpg && decodeText(cpg, `the .cpg file of ${name}`),
    encoding,
  });
  if (records.count !== shapes.length) {
    const counts = `${shapes.length} shapes, but ${records.count} records in its .dbf file`;
    throw inputError(name, `has ${counts}, so they are not of one layer. Export the layer again`);
  }
  const features = shapes.flatMap((own, i) =>
    records.isDeleted(i) ? [] : { properties: () => records.properties(i), shapes: () => own },
  );
  const wkt = (prj && decodeText(prj, `the .prj file of ${name}`).trim()) || undefined;
  return { layer: { features, wkt, isUnreferenced: !wkt }, warnings: records.warnings };
}
