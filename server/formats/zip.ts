import { constants, crc32, inflateRawSync } from 'node:zlib';
import { type InputError, inputError } from '../errors.js';
import { checkSize, READ_LIMITS } from './limits.js';

/** A zip archive. Parts are unpacked on demand, never past their stated size, and checked against their checksums. */
export interface Archive {
  names: string[];
  read(part: string): Buffer;
}

interface Entry {
  isEncrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;

/** Streaming writers put sizes and offsets in a Zip64 field (tag 1), however small they are. */
function widened(values: number[], extra: Buffer): number[] {
  if (!values.includes(SEE_ZIP64)) return values;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return values.map((value) => (value === SEE_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * next++)) : value));
}

function directoryOf(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let at = zip.readUInt32LE(end < 0 ? -1 : end + 16);
  if (at === SEE_ZIP64) at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));
  const entries = new Map<string, Entry>();
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const narrow = [24, 20, 42].map((field) => zip.readUInt32LE(at + field));
    const [size, packedSize, offset] = widened(narrow, zip.subarray(nameEnd, extraEnd));
    entries.set(zip.toString('utf8', at + 46, nameEnd).replaceAll('\\', '/'), {
      isEncrypted: (zip[at + 8] & 1) === 1,
      method: zip.readUInt16LE(at + 10),
      checksum: zip.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  return entries;
}

function unpack(zip: Buffer, { method, checksum, size, packedSize, offset }: Entry): Buffer {
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const packed = zip.subarray(start, start + packedSize);
  const sizes = { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) };
  const bytes = method === STORED ? packed : inflateRawSync(packed, sizes);
  if (bytes.length !== size || crc32(bytes) !== checksum) throw new RangeError('wrong checksum');
  return bytes;
}

export function openZip(bytes: Uint8Array, name: string): Archive {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = (): InputError => inputError(name, 'is damaged or cut short. Save or download it again');
  const guarded = <Value>(work: () => Value): Value => {
    try {
      return work();
    } catch {
      throw damaged();
    }
  };
  const entries = guarded(() => directoryOf(zip));
  let unpackedBytes = 0;
  return {
    names: [...entries.keys()],
    read(part: string): Buffer {
      const entry = entries.get(part);
      if (!entry) throw damaged();
      if (entry.isEncrypted) throw inputError(name, 'is locked with a password. Save it without one');
      unpackedBytes += entry.size;
      checkSize(name, 'unpacks to', unpackedBytes, READ_LIMITS.unpackedBytes);
      return guarded(() => unpack(zip, entry));
    },
  };
}
