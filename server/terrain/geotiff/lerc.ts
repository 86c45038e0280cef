import { createRequire } from 'node:module';

interface Lerc {
  decode(
    blob: ArrayBufferLike,
    options: { returnPixelInterleavedDims: boolean },
  ): { pixels: ArrayLike<number>[]; mask?: Uint8Array | null };
}

/** Unlike geotiff's decoder, this heeds the block's mask, where voids are kept: without it they would read as 0 m. */
export function decodeLerc(blob: Uint8Array, columns: number, rows: number, samples: number): ArrayLike<number> {
  const header = Buffer.from(blob.subarray(0, 26));
  const shapeAt = header.readInt32LE(6) >= 3 ? 14 : 10;
  const fits = header.readInt32LE(shapeAt) === rows && header.readInt32LE(shapeAt + 4) === columns;
  if (header.toString('latin1', 0, 6) !== 'Lerc2 ' || !fits) throw new Error('a LERC block has the wrong header');
  const lerc: Lerc = createRequire(import.meta.url)('lerc');
  const { pixels, mask } = lerc.decode(new Uint8Array(blob).buffer, { returnPixelInterleavedDims: true });
  if (!mask) return pixels[0];
  return Float64Array.from(pixels[0]).map((value, i) => (mask[Math.floor(i / samples)] ? value : Number.NaN));
}
