import { promisify } from 'node:util';
import { inflate, inflateSync } from 'node:zlib';
import type { GeoTIFFImage } from 'geotiff';
import { inputError } from '../../contract/errors.js';
import type { PixelBox } from '../elevation-source.js';
import type { ByteReader } from '../files/bytes.js';
import { decodeLerc } from './lerc.js';
import { decodeLzw } from './lzw.js';
import { isReadable, type SampleLayout, samplesOf } from './samples.js';

const COMPRESSION = { none: 1, lzw: 5, deflate: 8, packBits: 32773, oldDeflate: 32946, lerc: 34887, zstd: 50000 };
/** What LERC's second parameter stands for. */
const LERC_WRAPPERS = [COMPRESSION.none, COMPRESSION.deflate, COMPRESSION.zstd];
const MAX_BLOCK_BYTES = 2 ** 28;
/** A block of this size is worth handing to one of Node's own threads to inflate. */
const LARGE_BLOCK_BYTES = 2 ** 16;
const READ_AHEAD_BYTES = 2 ** 20;
const RESAVE = 'Save it again as a tiled GeoTIFF: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE IN OUT';

/** Where one band of a TIFF image lies in its file, as tiles or strips. */
export interface Band extends SampleLayout {
  columns: number;
  rows: number;
  blockColumns: number;
  blockRows: number;
  isTiled: boolean;
  offsets: ArrayLike<number>;
  byteCounts: ArrayLike<number>;
  firstBlock: number;
  /** Its place among the samples of a pixel. */
  sample: number;
  compression: number;
  isLerc: boolean;
}

/** `values` is left out for a block that was never written. */
export interface Block extends PixelBox {
  values?: ArrayLike<number>;
}

function rowBytesOf({ blockColumns, samples, bits }: Band): number {
  return Math.ceil((blockColumns * samples * bits) / 8);
}

export async function bandOf(image: GeoTIFFImage, index: number, name: string, fileSize: number): Promise<Band> {
  const tags = image.getFileDirectory();
  const { isTiled } = image;
  const [columns, rows, blockColumns, blockRows] = [
    image.getWidth(),
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  const samplesPerPixel = image.getSamplesPerPixel();
  const sizes = [columns, rows, blockColumns, blockRows, samplesPerPixel];
  if (!sizes.every((size) => Number.isInteger(size) && size > 0)) throw new Error('its size is not given');
  const blockCount = Math.ceil(columns / blockColumns) * Math.ceil(rows / blockRows);
  const isPlanar = image.planarConfiguration === 2;
  const compression = tags.getValue('Compression') ?? COMPRESSION.none;
  const isLerc = compression === COMPRESSION.lerc;
  const band: Band = {
    columns,
    rows,
    blockColumns,
    blockRows,
    isTiled,
    offsets: (await tags.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets')) ?? [],
    byteCounts: (await tags.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts')) ?? [],
    firstBlock: isPlanar ? index * blockCount : 0,
    sample: isPlanar ? 0 : index,
    samples: isPlanar ? 1 : samplesPerPixel,
    format: image.getSampleFormat(0),
    bits: image.getBitsPerSample(0),
    isLittleEndian: image.littleEndian,
    predictor: compression === COMPRESSION.none ? 1 : ((await tags.loadValue('Predictor')) ?? 1),
    compression: isLerc ? LERC_WRAPPERS[tags.getValue('LercParameters')?.[1] ?? 0] : compression,
    isLerc,
  };
  for (let i = band.firstBlock; i < band.firstBlock + blockCount; i++) {
    if (!(band.offsets[i] + band.byteCounts[i] <= fileSize)) throw new Error('it ends too soon');
  }
  if (!Object.values(COMPRESSION).includes(band.compression)) {
    throw inputError(name, `uses a compression that is not supported (TIFF code ${compression}). ${RESAVE}`);
  }
  if (!isReadable(band))
    throw inputError(name, `holds a kind of ${band.bits}-bit number that is not supported. ${RESAVE}`);
  if (rowBytesOf(band) * (isPlain(band) ? 1 : blockRows) > MAX_BLOCK_BYTES) {
    throw inputError(name, `is stored in pieces too large to read in part. ${RESAVE}`);
  }
  return band;
}

/** Uncompressed strips can be read by the row, however large they are. */
function isPlain({ compression, isLerc, isTiled }: Band): boolean {
  return compression === COMPRESSION.none && !isLerc && !isTiled;
}

async function unpack(packed: Uint8Array<ArrayBuffer>, band: Band): Promise<Uint8Array> {
  const { compression, blockColumns, blockRows, bits } = band;
  const byteCount = rowBytesOf(band) * blockRows;
  // A LERC block may be somewhat larger than the pixels in it.
  const mostBytes = band.isLerc ? 2 * byteCount + 1024 : byteCount;
  if (compression === COMPRESSION.none) return packed;
  if (compression === COMPRESSION.lzw) return decodeLzw(packed, byteCount);
  if (compression === COMPRESSION.deflate || compression === COMPRESSION.oldDeflate) {
    const options = { chunkSize: byteCount + 64, maxOutputLength: mostBytes };
    return byteCount < LARGE_BLOCK_BYTES ? inflateSync(packed, options) : promisify(inflate)(packed, options);
  }
  if (compression === COMPRESSION.zstd) {
    // geotiff's streaming use of this decoder never ends on a damaged block. Used so, it gives no bytes instead.
    const decoder = new (await import('zstddec')).ZSTDDecoder();
    await decoder.init();
    return decoder.decode(packed, mostBytes);
  }
  const { getDecoder } = await import('geotiff');
  const shape = { tileWidth: blockColumns, tileHeight: blockRows, bitsPerSample: bits, planarConfiguration: 1 };
  const decoder = await getDecoder(compression, { ...shape, predictor: 1 });
  return new Uint8Array(await decoder.decodeBlock(packed.buffer));
}

async function valuesOf(packed: Uint8Array<ArrayBuffer>, band: Band, rows: number): Promise<ArrayLike<number>> {
  const bytes = await unpack(packed, band);
  if (band.isLerc) return decodeLerc(bytes, band.blockColumns, band.isTiled ? band.blockRows : rows, band.samples);
  if (bytes.length < rowBytesOf(band) * rows) throw new Error('a block of pixels is too short');
  return samplesOf(bytes.subarray(0, rowBytesOf(band) * rows), band.blockColumns, band);
}

function* plainRows(reader: ByteReader, band: Band, box: PixelBox): Generator<Block> {
  const pixelBytes = (band.samples * band.bits) / 8;
  const { left, columns } = band.bits % 8 === 0 ? box : { left: 0, columns: band.columns };
  for (let top = box.top; top < box.top + box.rows; top++) {
    const index = band.firstBlock + Math.floor(top / band.blockRows);
    const start = (top % band.blockRows) * rowBytesOf(band) + left * pixelBytes;
    const length = Math.ceil(columns * pixelBytes);
    if (band.byteCounts[index] === 0) yield { left, top, columns, rows: 1 };
    else if (start + length > band.byteCounts[index]) throw new Error('a block of pixels is too short');
    else
      yield {
        left,
        top,
        columns,
        rows: 1,
        values: samplesOf(reader.read(band.offsets[index] + start, length), columns, band),
      };
  }
}

async function blockAt(reader: ByteReader, band: Band, left: number, top: number): Promise<Block> {
  const { blockColumns, blockRows, offsets, byteCounts } = band;
  const index = band.firstBlock + (top / blockRows) * Math.ceil(band.columns / blockColumns) + left / blockColumns;
  const place = { left, top, columns: blockColumns, rows: Math.min(blockRows, band.rows - top) };
  if (byteCounts[index] === 0) return place;
  return { ...place, values: await valuesOf(reader.read(offsets[index], byteCounts[index]), band, place.rows) };
}

/** Decodes the blocks that meet the box, a few ahead of the one that is being used. */
export async function* blocksIn(reader: ByteReader, band: Band, box: PixelBox): AsyncGenerator<Block> {
  if (isPlain(band)) return yield* plainRows(reader, band, box);
  const { blockColumns, blockRows } = band;
  const ahead: Promise<Block>[] = [];
  for (let top = box.top - (box.top % blockRows); top < box.top + box.rows; top += blockRows) {
    for (let left = box.left - (box.left % blockColumns); left < box.left + box.columns; left += blockColumns) {
      const block = blockAt(reader, band, left, top);
      block.catch(() => {}); // A damaged one is reported in its turn.
      if (ahead.push(block) * rowBytesOf(band) * blockRows > READ_AHEAD_BYTES) yield ahead.shift() as Promise<Block>;
    }
  }
  yield* ahead;
}
