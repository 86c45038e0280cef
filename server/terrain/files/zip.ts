import { crc32, inflateRawSync } from 'node:zlib';
import type { ByteReader } from './bytes.js';

// Zip libraries want the whole archive in memory and skip its checksums. A folder of a thousand tiles needs their
// directories only, and a tile with a wrong byte must be refused.

export interface ZipEntry {
  name: string;
  byteCount: number;
  unpack(reader: ByteReader): Uint8Array;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_REACH = 22 + 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;

function bufferAt(reader: ByteReader, offset: number, length: number): Buffer {
  return Buffer.from(reader.read(offset, length).buffer);
}

/** Replaces, in order, the numbers that stand in the entry's Zip64 field. */
function widened(numbers: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return numbers.map((value) =>
    value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value,
  );
}

function entryOf(record: Buffer, name: string, extra: Buffer): ZipEntry {
  const [byteCount, packedCount, offset] = widened(
    [24, 20, 42].map((at) => record.readUInt32LE(at)),
    extra,
  );
  const method = record.readUInt16LE(10);
  const unpack = (reader: ByteReader): Uint8Array => {
    if (record.readUInt16LE(8) & 1) throw new Error('it has a password');
    if (method !== 0 && method !== 8) throw new Error(`zip method ${method} is not supported`);
    const local = bufferAt(reader, offset, 30);
    const packed = reader.read(offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28), packedCount);
    const bytes =
      method === 0 ? packed : inflateRawSync(packed, { maxOutputLength: byteCount, chunkSize: byteCount + 64 });
    if (crc32(bytes) !== record.readUInt32LE(16)) throw new Error('its checksum is wrong');
    return bytes;
  };
  return { name, byteCount, unpack };
}

export function zipEntries(reader: ByteReader): ZipEntry[] {
  const reach = Math.min(reader.size, END_RECORD_REACH);
  const tail = bufferAt(reader, reader.size - reach, reach);
  const end = tail.lastIndexOf(END_RECORD);
  if (end < 0) throw new Error('it has no zip directory');
  let [length, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (start === IN_ZIP64_FIELD) {
    const wide = bufferAt(reader, Number(tail.readBigUInt64LE(end - 12)), 56);
    [length, start] = [Number(wide.readBigUInt64LE(40)), Number(wide.readBigUInt64LE(48))];
  }
  const directory = bufferAt(reader, start, length);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < length; ) {
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const name = directory.toString('utf8', at + 46, nameEnd);
    entries.push(entryOf(directory.subarray(at, at + 46), name, directory.subarray(nameEnd, extraEnd)));
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}
