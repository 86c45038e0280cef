import { overlapOf, type Patch, type PixelBox, type Tally } from '../elevation-source.js';
import { ByteReader } from '../files/bytes.js';
import { type HeightRule, toHeights } from '../files/heights.js';
import { type Band, blocksIn } from './blocks.js';

export interface Stored {
  band: Band;
  path: string;
}

/** 1 for each pixel of the box that the mask lets through. */
async function readMask({ band, path }: Stored, box: PixelBox): Promise<Uint8Array> {
  const shown = new Uint8Array(box.columns * box.rows);
  const reader = new ByteReader(path);
  try {
    for await (const { values, ...block } of blocksIn(reader, band, box)) {
      const part = overlapOf(block, box);
      if (!values || !part) continue;
      for (let row = part.top; row < part.top + part.rows; row++) {
        for (let column = part.left; column < part.left + part.columns; column++) {
          const value = values[((row - block.top) * block.columns + column - block.left) * band.samples + band.sample];
          shown[(row - box.top) * box.columns + column - box.left] = value > 0 ? 1 : 0;
        }
      }
    }
  } finally {
    reader.close();
  }
  return shown;
}

function hideMasked({ left, top, columns, rows, heightsM }: Patch, shown: Uint8Array, box: PixelBox): void {
  for (let row = 0; row < rows; row++) {
    const start = (top + row - box.top) * box.columns + left - box.left;
    for (let i = 0; i < columns; i++) if (!shown[start + i]) heightsM[row * columns + i] = Number.NaN;
  }
}

export async function* readPatches(
  heights: Stored,
  mask: Stored | undefined,
  rule: HeightRule,
  box: PixelBox,
  tally: Tally,
): AsyncGenerator<Patch> {
  const { samples, sample } = heights.band;
  const shown = mask && (await readMask(mask, box));
  const reader = new ByteReader(heights.path);
  let store = new Float32Array(0);
  try {
    for await (const { values, ...block } of blocksIn(reader, heights.band, box)) {
      const part = overlapOf(block, box);
      if (!values || !part) continue;
      if (store.length < part.columns * part.rows) store = new Float32Array(part.columns * part.rows);
      // A block that is wanted in its whole width is taken as one line.
      const lineLength = part.columns * (part.columns === block.columns ? part.rows : 1);
      for (let at = 0; at < part.columns * part.rows; at += lineLength) {
        const first = (part.top + at / part.columns - block.top) * block.columns + part.left - block.left;
        toHeights(values, rule, tally, store.subarray(at, at + lineLength), first * samples + sample, samples);
      }
      if (shown) hideMasked({ ...part, heightsM: store }, shown, box);
      yield { ...part, heightsM: store };
    }
  } finally {
    reader.close();
  }
}
