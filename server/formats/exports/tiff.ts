import { promisify } from 'node:util';
import { deflate } from 'node:zlib';

/** The field types of TIFF 6.0, with their codes and widths. */
const TYPES = { text: [2, 1], short: [3, 2], long: [4, 4], double: [12, 8] } as const;

export type TiffField =
  { tag: number; type: 'text'; value: string } | { tag: number; type: 'short' | 'long' | 'double'; value: number[] };

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const STRIP_BYTES = 256 * 1024;

function fieldBytes(field: TiffField): Buffer {
  if (field.type === 'text') return Buffer.from(`${field.value}\0`);
  const width = TYPES[field.type][1];
  const bytes = Buffer.alloc(width * field.value.length);
  field.value.forEach((value, i) => {
    if (field.type === 'double') bytes.writeDoubleLE(value, i * width);
    else bytes.writeUIntLE(value, i * width, width);
  });
  return bytes;
}

/** The list of fields, to stand at `offset`, and after it the values that are too long for their entries. */
function directory(fields: TiffField[], offset: number): Buffer {
  const entries = Buffer.alloc(2 + ENTRY_BYTES * fields.length + 4);
  entries.writeUInt16LE(fields.length);
  const chunks: Buffer[] = [entries];
  let end = offset + entries.length;
  for (const [i, field] of fields.toSorted((a, b) => a.tag - b.tag).entries()) {
    const [code, width] = TYPES[field.type];
    const bytes = fieldBytes(field);
    const at = 2 + ENTRY_BYTES * i;
    entries.writeUInt16LE(field.tag, at);
    entries.writeUInt16LE(code, at + 2);
    entries.writeUInt32LE(bytes.length / width, at + 4);
    if (bytes.length <= 4) {
      bytes.copy(entries, at + 8);
      continue;
    }
    entries.writeUInt32LE(end, at + 8);
    chunks.push(bytes, Buffer.alloc(bytes.length % 2));
    end += bytes.length + (bytes.length % 2);
  }
  return Buffer.concat(chunks);
}

/** Node deflates on threads of its own. With room for all of the output, a strip makes one trip to them. */
function packedStrip(pixels: Float32Array, noData: number): Promise<Buffer> {
  for (let i = 0; i < pixels.length; i++) if (Number.isNaN(pixels[i])) pixels[i] = noData;
  return promisify(deflate)(pixels, { level: 3, chunkSize: STRIP_BYTES });
}

/** One band of Float32, deflated, with NaN stored as `noData`. The geotiff package writes no compressed files. */
export async function floatTiff(
  values: Float32Array,
  width: number,
  noData: number,
  extraFields: TiffField[],
): Promise<Uint8Array> {
  const rowsPerStrip = Math.ceil(STRIP_BYTES / (4 * width));
  const stripValues = rowsPerStrip * width;
  const strips = await Promise.all(
    Array.from({ length: Math.ceil(values.length / stripValues) }, (_, i) =>
      packedStrip(values.slice(i * stripValues, (i + 1) * stripValues), noData),
    ),
  );
  const offsets: number[] = [];
  let end = HEADER_BYTES;
  for (const strip of strips) {
    offsets.push(end);
    end += strip.length;
  }
  const fields: TiffField[] = [
    { tag: 256, type: 'long', value: [width] },
    { tag: 257, type: 'long', value: [values.length / width] },
    { tag: 258, type: 'short', value: [32] }, // bits in a sample
    { tag: 259, type: 'short', value: [8] }, // compression: deflate
    { tag: 262, type: 'short', value: [1] }, // black is zero
    { tag: 273, type: 'long', value: offsets },
    { tag: 277, type: 'short', value: [1] }, // samples in a pixel
    { tag: 278, type: 'long', value: [rowsPerStrip] },
    { tag: 279, type: 'long', value: strips.map(({ length }) => length) },
    { tag: 284, type: 'short', value: [1] }, // samples lie together
    { tag: 339, type: 'short', value: [3] }, // samples are floating point
    { tag: 42113, type: 'text', value: String(noData) },
    ...extraFields,
  ];
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(end + (end % 2), 4);
  return Buffer.concat([header, ...strips, Buffer.alloc(end % 2), directory(fields, end + (end % 2))]);
}
