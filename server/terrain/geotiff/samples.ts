// geotiff undoes predictors in the machine's byte order whatever the file's, and not for 64 bits; so it is done here.

export interface SampleLayout {
  /** TIFF's SampleFormat: 1 unsigned, 2 signed, 3 floating point. */
  format: number;
  bits: number;
  isLittleEndian: boolean;
  /** 1 none, 2 differences of whole samples, 3 differences of bytes for floating point. */
  predictor: number;
  /** Samples of one pixel that lie side by side. */
  samples: number;
}

type ArrayKind = new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayLike<number>;

const ARRAY_KINDS: Record<string, ArrayKind> = {
  '1/8': Uint8Array,
  '1/16': Uint16Array,
  '1/32': Uint32Array,
  '2/8': Int8Array,
  '2/16': Int16Array,
  '2/32': Int32Array,
  '3/32': Float32Array,
  '3/64': Float64Array,
};

export function isReadable({ format, bits, predictor }: SampleLayout): boolean {
  if (`${format}/${bits}` in ARRAY_KINDS) return predictor >= 1 && predictor <= 3;
  return format === 1 && bits >= 1 && bits < 32 && predictor === 1;
}

type Words = Uint8Array | Uint16Array | Uint32Array;

function addUp(values: Words, from: number, to: number, stride: number): void {
  for (let i = from, sum = 0; i < to; i += stride) {
    sum = (sum + values[i]) | 0;
    values[i] = sum;
  }
}

function accumulate(values: Words, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let sample = 0; sample < stride; sample++) addUp(values, start + sample, start + rowLength, stride);
  }
}

function undoDifferences(bytes: Uint8Array, size: number, rowLength: number, stride: number): void {
  const [buffer, offset, length] = [bytes.buffer, bytes.byteOffset, bytes.length / size];
  if (size === 1) accumulate(bytes, rowLength, stride);
  else if (size === 2) accumulate(new Uint16Array(buffer, offset, length), rowLength, stride);
  else if (size === 4) accumulate(new Uint32Array(buffer, offset, length), rowLength, stride);
  else {
    const values = new BigUint64Array(buffer, offset, length);
    for (let i = 0; i < length; i++) if (i % rowLength >= stride) values[i] += values[i - stride];
  }
}

/** Each row holds its samples' first bytes, then their second bytes, and so on, all as differences. */
function undoBytePlanes(bytes: Uint8Array, size: number, rowLength: number, stride: number): Uint8Array {
  accumulate(bytes, rowLength * size, stride);
  const joined = new Uint8Array(bytes.length);
  for (let start = 0, from = 0; start < bytes.length; start += rowLength * size) {
    for (let plane = size - 1; plane >= 0; plane--) {
      for (let to = start + plane, end = from + rowLength; from < end; to += size) joined[to] = bytes[from++];
    }
  }
  return joined;
}

/** Samples that are no whole number of bytes wide, as in a mask. Each row starts on a byte. */
function unpackBits(bytes: Uint8Array, bits: number, rowLength: number): Uint32Array {
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  const values = new Uint32Array((bytes.length / rowBytes) * rowLength);
  for (let start = 0, i = 0; start < bytes.length; start += rowBytes) {
    for (let bit = 0; bit < rowLength * bits; i++) {
      for (const end = bit + bits; bit < end; bit++) {
        values[i] = (values[i] << 1) | ((bytes[start + (bit >> 3)] >> (7 - (bit & 7))) & 1);
      }
    }
  }
  return values;
}

/** The numbers in whole rows of unpacked bytes, which it may overwrite. */
export function samplesOf(unpacked: Uint8Array, columns: number, layout: SampleLayout): ArrayLike<number> {
  const { format, bits, isLittleEndian, predictor, samples } = layout;
  const Kind = ARRAY_KINDS[`${format}/${bits}`];
  if (!Kind) return unpackBits(unpacked, bits, columns * samples);
  const size = bits / 8;
  let bytes = unpacked.byteOffset % size === 0 ? unpacked : new Uint8Array(unpacked);
  if (predictor === 3) {
    bytes = undoBytePlanes(bytes, size, columns * samples, samples);
  } else {
    const view = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (!isLittleEndian && size > 1) view[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
    if (predictor === 2) undoDifferences(bytes, size, columns * samples, samples);
  }
  return new Kind(bytes.buffer, bytes.byteOffset, bytes.length / size);
}
