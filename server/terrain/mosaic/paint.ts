import { setImmediate } from 'node:timers/promises';
import { overlapOf, type Patch, type PixelBox, type Tally } from '../elevation-source.js';
import { type Layer, pixelSizeM } from './layers.js';
import { countShores, repair } from './repair.js';

/** Reading lets other work in, and looks for a request to stop, after this many pixels. */
const PIXELS_BETWEEN_PAUSES = 2_000_000;

export interface Reading {
  tally: Tally;
  signal?: AbortSignal;
  onPixels(count: number): void;
}

function paste(from: Patch, part: PixelBox, to: Patch, isFirst: boolean): void {
  for (let row = part.top; row < part.top + part.rows; row++) {
    const start = (row - from.top) * from.columns + part.left - from.left;
    const line = from.heightsM.subarray(start, start + part.columns);
    const at = (row - to.top) * to.columns + part.left - to.left;
    if (isFirst) to.heightsM.set(line, at);
    else for (let i = 0; i < line.length; i++) if (Number.isNaN(to.heightsM[at + i])) to.heightsM[at + i] = line[i];
  }
}

/** Fills a patch with the layer's pixels, at full resolution, and repairs them. */
export async function paint(layer: Layer, target: Patch, { tally, signal, onPixels }: Reading): Promise<void> {
  target.heightsM.fill(Number.NaN);
  let [isFirst, sincePause] = [true, 0];
  for (const tile of layer.tiles) {
    const wanted = overlapOf(tile, target);
    if (!wanted) continue;
    const box = { ...wanted, left: wanted.left - tile.left, top: wanted.top - tile.top };
    for await (const patch of tile.source.read(box, tally)) {
      const placed = { ...patch, left: patch.left + tile.left, top: patch.top + tile.top };
      const part = overlapOf(placed, wanted);
      if (!part) continue;
      paste(placed, part, target, isFirst);
      sincePause += part.columns * part.rows;
      if (sincePause < PIXELS_BETWEEN_PAUSES) continue;
      onPixels(sincePause);
      sincePause = 0;
      await setImmediate();
      signal?.throwIfAborted();
    }
    isFirst = false;
  }
  onPixels(sincePause);
  countShores(target, pixelSizeM(layer), tally);
  repair(target, pixelSizeM(layer), tally);
}
