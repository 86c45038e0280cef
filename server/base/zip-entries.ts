import { constants, crc32, inflateRawSync } from 'node:zlib';

// Zips are written with fflate, but users' zips are read here. A tile or a list with a wrong byte must be refused, and
// neither fflate nor yauzl checks the checksum. Besides, fflate wants a whole archive in memory where a folder of a
// thousand tiles needs only the directories, and yauzl cannot be called from the readers that block.

/** A file or a buffer. `read` throws if the range is not all there. */
export interface ByteSource {
  size: number;
  read(offset: number, length: number): Uint8Array;
}

export interface ZipEntry {
  name: string;
  /** Once unpacked. */
  byteCount: number;
  isEncrypted: boolean;
  /** Never unpacks past `byteCount`, and checks the checksum. */
  unpack(source: ByteSource): Buffer;
  /** Up to so many of its first bytes, unchecked. */
  head(source: ByteSource, length: number): Buffer;
}

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_REACH_BYTES = 22 + 0xffff;
const DIRECTORY_RECORD = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

function bufferAt(source: ByteSource, offset: number, length: number): Buffer {
  const { buffer, byteOffset } = source.read(offset, length);
  return Buffer.from(buffer, byteOffset, length);
}

/** Streaming writers put sizes and offsets in a Zip64 field (tag 1), however small they are. */
function widened(numbers: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return numbers.map((value) =>
    value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : value,
  );
}

function entryOf(record: Buffer, name: string, extra: Buffer): ZipEntry {
  const narrow = [24, 20, 42].map((at) => record.readUInt32LE(at));
  const [byteCount, packedCount, offset] = widened(narrow, extra);
  const isEncrypted = (record.readUInt16LE(8) & 1) === 1;
  const method = record.readUInt16LE(10);
  const packedOf = (source: ByteSource, length: number): Buffer => {
    if (isEncrypted) throw new Error('it has a password');
    if (method !== STORED && method !== DEFLATED) throw new Error(`zip method ${method} is not supported`);
    const local = bufferAt(source, offset, 30);
    return bufferAt(source, offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28), length);
  };
  const head = (source: ByteSource, length: number): Buffer => {
    const packed = packedOf(source, Math.min(packedCount, length));
    const bytes = method === STORED ? packed : inflateRawSync(packed, { finishFlush: constants.Z_SYNC_FLUSH });
    return Buffer.from(bytes.subarray(0, length));
  };
  const unpack = (source: ByteSource): Buffer => {
    const packed = packedOf(source, packedCount);
    const sizes = { maxOutputLength: byteCount + 1, chunkSize: byteCount + 64 };
    const bytes = method === STORED ? packed : inflateRawSync(packed, sizes);
    if (bytes.length !== byteCount) throw new Error('it unpacks to the wrong size');
    if (crc32(bytes) !== record.readUInt32LE(16)) throw new Error('its checksum is wrong');
    return bytes;
  };
  return { name, byteCount, isEncrypted, unpack, head };
}

function directoryOf(source: ByteSource): Buffer {
  const reach = Math.min(source.size, END_RECORD_REACH_BYTES);
  const tail = bufferAt(source, source.size - reach, reach);
  const end = tail.lastIndexOf(END_RECORD);
  if (end < 0) throw new Error('it has no zip directory');
  const [length, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (start !== IN_ZIP64_FIELD && length !== IN_ZIP64_FIELD) return bufferAt(source, start, length);
  const wide = bufferAt(source, Number(tail.readBigUInt64LE(end - 12)), 56);
  return bufferAt(source, Number(wide.readBigUInt64LE(48)), Number(wide.readBigUInt64LE(40)));
}

/** Reads an archive's directory. Damage throws a plain Error, for the caller to put a file's name to. */
export function zipEntries(source: ByteSource): ZipEntry[] {
  const directory = directoryOf(source);
  const entries: ZipEntry[] = [];
  for (let at = 0; at < directory.length; ) {
    if (directory.readUInt32LE(at) !== DIRECTORY_RECORD) throw new Error('its zip directory is broken');
    const nameEnd = at + 46 + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const name = directory.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/');
    entries.push(entryOf(directory.subarray(at, at + 46), name, directory.subarray(nameEnd, extraEnd)));
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}
