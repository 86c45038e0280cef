const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/**
 * TIFF 6.0, section 13. geotiff's decoder has no bound on its output, and a damaged block can make it run for ever.
 * Every string of the table has been written already, so the table holds only where it starts and how long it is.
 */
export function decodeLzw(packed: Uint8Array, byteCount: number): Uint8Array {
  const bytes = new Uint8Array(byteCount);
  const starts = new Uint32Array(TABLE_SIZE);
  const lengths = new Uint32Array(TABLE_SIZE);
  let [nextCode, width, bits, bitCount, read, written, lastLength] = [END + 1, 9, 0, 0, 0, 0, 0];
  while (written < byteCount) {
    for (; bitCount < width && read < packed.length; bitCount += 8) bits = (bits << 8) | packed[read++];
    if (bitCount < width) break;
    bitCount -= width;
    const code = (bits >>> bitCount) & ((1 << width) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      nextCode = END + 1;
      width = 9;
      lastLength = 0;
      continue;
    }
    if (lastLength > 0 && nextCode < TABLE_SIZE) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
      if (nextCode + 1 >= 1 << width && width < 12) width++;
    }
    if (code >= nextCode) throw new Error('an LZW code is out of order');
    if (code < CLEAR) {
      lastLength = 1;
      bytes[written++] = code;
    } else {
      lastLength = Math.min(lengths[code], byteCount - written);
      for (let from = starts[code], end = from + lastLength; from < end; ) bytes[written++] = bytes[from++];
    }
  }
  return bytes.subarray(0, written);
}
