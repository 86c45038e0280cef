import type { LayerGeometry } from './layers.js';
import { envelopeOf } from './projection.js';

const WKB_TYPES = { point: 1, polygon: 3, multiPolygon: 6, lineZ: 1002, multiLineZ: 1005 };
const FLAGS = { littleEndian: 0b1, xyEnvelope: 0b10 };

/** The header of GeoPackage §2.1.3, and then ISO well-known binary. Readers agree on null, but not on an empty shape. */
export function geometryBlob(geometry: LayerGeometry, srsId: number): Buffer | null {
  const envelope = envelopeOf([geometry]);
  if (!envelope) return null;
  const chunks: Buffer[] = [];
  const put = (bytes: number): Buffer => chunks[chunks.push(Buffer.alloc(bytes)) - 1];
  const putCount = (count: number): void => void put(4).writeUInt32LE(count);
  const putNumbers = (numbers: number[]): void => {
    const chunk = put(8 * numbers.length);
    for (let i = 0; i < numbers.length; i++) chunk.writeDoubleLE(numbers[i], 8 * i);
  };
  const begin = (type: number, count?: number): void => {
    put(1).writeUInt8(FLAGS.littleEndian);
    putCount(type);
    if (count !== undefined) putCount(count);
  };

  put(4).set([...Buffer.from('GP'), 0, FLAGS.littleEndian | FLAGS.xyEnvelope]);
  putCount(srsId);
  putNumbers(envelope);
  if (geometry.type === 'Point') {
    begin(WKB_TYPES.point);
    putNumbers(geometry.coordinates.slice(0, 2));
  } else if (geometry.type === 'MultiLineString') {
    begin(WKB_TYPES.multiLineZ, geometry.coordinates.length);
    for (const line of geometry.coordinates) {
      begin(WKB_TYPES.lineZ, line.length);
      putNumbers(line.flatMap(([x, y, z = 0]) => [x, y, z]));
    }
  } else {
    begin(WKB_TYPES.multiPolygon, geometry.coordinates.length);
    for (const rings of geometry.coordinates) {
      begin(WKB_TYPES.polygon, rings.length);
      for (const ring of rings) {
        putCount(ring.length);
        putNumbers(ring.flat());
      }
    }
  }
  return Buffer.concat(chunks);
}
