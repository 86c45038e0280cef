import { constants, gunzipSync } from 'node:zlib';
import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import type { ZipEntry } from '../../base/zip-entries.js';
import type { Patch } from '../elevation-source.js';
import { ByteReader, refusalOf } from './bytes.js';
import type { NamedPath } from './list.js';

/** Enough for the header of any grid. */
const HEAD_BYTES = 4096;

export type RangeReader = (offset: number, length: number) => Uint8Array;

/** The bytes of one grid: a whole file, or what is packed in one. */
export interface Content {
  /** Its own name, which in an archive is not the file's. */
  name: string;
  byteCount: number;
  head: Buffer;
  /** Gives a function that is good until `reader` closes. */
  open(reader: ByteReader): RangeReader;
}

export function plainContent({ path }: NamedPath, header: ByteReader): Content {
  return {
    name: path,
    byteCount: header.size,
    head: Buffer.from(header.read(0, Math.min(HEAD_BYTES, header.size))),
    open: (reader) => (offset, length) => reader.read(offset, length),
  };
}

function unpacking(name: string, byteCount: number, unpack: (reader: ByteReader) => Uint8Array): Content['open'] {
  return (reader) => {
    checkSize(name, 'unpacks to', byteCount, READ_LIMITS.unpackedBytes);
    const bytes = unpack(reader);
    if (bytes.length !== byteCount) throw new Error('it unpacks to the wrong size');
    return (offset, length) => bytes.subarray(offset, offset + length);
  };
}

export function gzippedContent(file: NamedPath, header: ByteReader): Content {
  const byteCount = new DataView(header.read(header.size - 4, 4).buffer).getUint32(0, true);
  const start = header.read(0, Math.min(HEAD_BYTES, header.size));
  return {
    name: file.path.replace(/\.gz$/i, ''),
    byteCount,
    head: Buffer.from(gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, HEAD_BYTES)),
    open: unpacking(file.name, byteCount, (reader) =>
      gunzipSync(reader.read(0, reader.size), { maxOutputLength: byteCount + 1 }),
    ),
  };
}

export function zippedContent(file: NamedPath, header: ByteReader, entry: ZipEntry): Content {
  const { name, byteCount, unpack } = entry;
  return { name, byteCount, head: entry.head(header, HEAD_BYTES), open: unpacking(file.name, byteCount, unpack) };
}

/** Keeps the file open while `read` yields, and turns whatever it throws into a refusal that names the file. */
export async function* patchesOf(
  file: NamedPath,
  content: Content,
  read: (rangeOf: RangeReader) => Iterable<Patch>,
): AsyncGenerator<Patch> {
  let reader: ByteReader | undefined;
  try {
    reader = new ByteReader(file.path);
    yield* read(content.open(reader));
  } catch (error) {
    throw refusalOf(file.name, error);
  } finally {
    reader?.close();
  }
}
