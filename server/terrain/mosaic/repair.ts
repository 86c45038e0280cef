import { clamp } from '../../contract/units.js';
import type { FilledVoid, Patch, Tally } from '../elevation-source.js';

/** A void is small if it fits in a square of this side, and of this many pixels. */
const SMALL_VOID_M = 1000;
const SMALL_VOID_PIXELS = 64;
/** A spike stands further than this, plus twice the pixel's size, above or below all the ground two pixels away. */
const SPIKE_M = 200;
const SPIKE_RING = 2;
const CLIFF_M = 30;

const DIRECTIONS = [
  [0, -1],
  [-1, -1],
  [1, -1],
  [-1, 0],
  [1, 0],
  [-1, 1],
  [1, 1],
  [0, 1],
];

function smallVoidPixels(pixelM: number): number {
  return clamp(Math.floor(SMALL_VOID_M / pixelM), 0, SMALL_VOID_PIXELS);
}

/** How many pixels away the repair of a pixel may look. */
export function repairReach(pixelM: number): number {
  return smallVoidPixels(pixelM) + SPIKE_RING + 1;
}

function isSpike({ heightsM, columns }: Patch, at: number, limitM: number): boolean {
  let [above, below, known] = [0, 0, 0];
  for (let down = -SPIKE_RING; down <= SPIKE_RING; down++) {
    for (let across = -SPIKE_RING; across <= SPIKE_RING; across += Math.abs(down) === SPIKE_RING ? 1 : 2 * SPIKE_RING) {
      const riseM = heightsM[at] - heightsM[at + down * columns + across];
      if (!Number.isNaN(riseM)) known++;
      if (riseM > limitM) above++;
      if (riseM < -limitM) below++;
    }
  }
  return known >= 4 && Math.max(above, below) === known;
}

/** The first pixel from `from` that is unknown, or is not known to be level with the ground to its west; or else the count. */
function nextRough(heightsM: Float32Array, from: number, limitM: number): number {
  let at = from;
  while (at < heightsM.length && Math.abs(heightsM[at] - heightsM[at - SPIKE_RING]) <= limitM) at++;
  return at;
}

/** Counts the steps up from exactly 0 m. A coast has few cliffs; an undeclared collar of zeros has nothing else. */
export function countShores({ heightsM, columns }: Patch, pixelM: number, tally: Tally): void {
  const cliffM = CLIFF_M + pixelM / 2;
  for (let at = heightsM.indexOf(0); at >= 0; at = heightsM.indexOf(0, at)) {
    const beforeM = at % columns > 0 ? heightsM[at - 1] : 0;
    while (heightsM[at] === 0) at++;
    for (const landM of [beforeM, at % columns > 0 ? heightsM[at] : 0]) {
      if (Math.abs(landM) > 0) tally.shores++;
      if (landM > cliffM) tally.cliffs++;
    }
  }
}

/** The pixels of the void whose first pixel, in reading order, is `start`; undefined unless it is small and enclosed. */
function smallVoidFrom({ heightsM, columns, rows }: Patch, start: number, limit: number): Set<number> | undefined {
  const pixels = new Set([start]);
  const top = Math.floor(start / columns);
  let [left, right] = [start % columns, start % columns];
  for (const pending = [start]; pending.length > 0; ) {
    const at = pending.pop() as number;
    const [column, row] = [at % columns, Math.floor(at / columns)];
    [left, right] = [Math.min(left, column), Math.max(right, column)];
    const isAtEdge = column === 0 || row === 0 || column === columns - 1 || row === rows - 1;
    if (at < start || isAtEdge || right - left >= limit || row - top >= limit) return undefined;
    for (const [across, down] of DIRECTIONS) {
      const next = at + down * columns + across;
      if (Number.isNaN(heightsM[next]) && !pixels.has(next)) {
        pixels.add(next);
        pending.push(next);
      }
    }
  }
  return pixels;
}

/**
 * The fill is the rim in eight directions, weighted by nearness: exact on a plane, and never above the rim.
 * The highest and lowest are where the slopes at the rim lead, as they would to a summit or a pass.
 */
function heightsFromRim(
  { heightsM, columns }: Patch,
  at: number,
): { fillM: number; highestM: number; lowestM: number } {
  let [sumM, weights, highestM, lowestM] = [0, 0, -Infinity, Infinity];
  for (const [across, down] of DIRECTIONS) {
    const step = down * columns + across;
    let steps = 1;
    while (Number.isNaN(heightsM[at + steps * step])) steps++;
    const rimM = heightsM[at + steps * step];
    const weight = 1 / (steps * Math.hypot(across, down));
    sumM += weight * rimM;
    weights += weight;
    const continuedM = rimM + steps * (rimM - heightsM[at + (steps + 1) * step] || 0);
    [highestM, lowestM] = [Math.max(highestM, continuedM), Math.min(lowestM, continuedM)];
  }
  return { fillM: sumM / weights, highestM, lowestM };
}

function fill(patch: Patch, pixels: number[]): FilledVoid {
  const estimates = pixels.map((pixel) => heightsFromRim(patch, pixel));
  for (const [i, pixel] of pixels.entries()) patch.heightsM[pixel] = estimates[i].fillM;
  const columns = pixels.map((pixel) => patch.left + (pixel % patch.columns));
  const rows = pixels.map((pixel) => patch.top + Math.floor(pixel / patch.columns));
  const [left, top] = [Math.min(...columns), Math.min(...rows)];
  return {
    box: { left, top, columns: Math.max(...columns) - left + 1, rows: Math.max(...rows) - top + 1 },
    riseM: Math.max(...estimates.map(({ fillM, highestM }) => highestM - fillM)),
    dropM: Math.max(...estimates.map(({ fillM, lowestM }) => fillM - lowestM)),
  };
}

/** Makes voids of needles and pits up to two pixels wide, which no ground has, and then fills the small voids. */
export function repair(patch: Patch, pixelM: number, tally: Tally): void {
  const { heightsM, columns, rows } = patch;
  const limitM = SPIKE_M + 2 * pixelM;
  const isWithinRing = (index: number, count: number): boolean => index >= SPIKE_RING && index < count - SPIKE_RING;
  const opensVoid = (at: number): boolean => !Number.isNaN(heightsM[at - 1] + heightsM[at - columns]);
  const [spikes, openings]: number[][] = [[], []];
  for (
    let at = nextRough(heightsM, SPIKE_RING, limitM);
    at < heightsM.length;
    at = nextRough(heightsM, at + 1, limitM)
  ) {
    if (Number.isNaN(heightsM[at])) {
      if (opensVoid(at)) openings.push(at);
    } else if (isWithinRing(at % columns, columns) && isWithinRing(Math.floor(at / columns), rows)) {
      if (isSpike(patch, at, limitM)) spikes.push(at);
    }
  }
  for (const at of spikes) heightsM[at] = Number.NaN;
  tally.impossible += spikes.length;
  for (const at of [...spikes, ...openings].sort((a, b) => a - b)) {
    const pixels = Number.isNaN(heightsM[at]) && opensVoid(at) && smallVoidFrom(patch, at, smallVoidPixels(pixelM));
    if (pixels) tally.filled.push(fill(patch, [...pixels]));
  }
}
