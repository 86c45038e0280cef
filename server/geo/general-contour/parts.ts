import type { Point } from '../../contract/plane.js';
import { type CellRuns, forEachRun, heightOf, runsOf } from '../cell-runs.js';
import type { Cover } from './cover.js';
import { fillOut } from './fill-out.js';
import { type Bitmap, markHull, outerShells } from './raster.js';

/** Patches that are nearer than this always become one part. */
const MIN_GAP_PIXELS = 12;
/** No part is narrower or lower than twice this. */
const MIN_PART_RADIUS_PIXELS = 4;

/** A gap between two marked pixels. */
interface Link {
  from: number;
  to: number;
  length: number;
}

/** Which marked pixels belong together. */
class Patches {
  private readonly parents: Int32Array;

  constructor(runs: CellRuns) {
    const { width } = runs;
    this.parents = new Int32Array(width * heightOf(runs));
    for (let row = 0; row < heightOf(runs); row++) {
      forEachRun(runs, row, (from, to) => {
        const first = row * width + from;
        this.parents.fill(first, first, row * width + to);
        forEachRun(runs, row - 1, (otherFrom, otherTo) => {
          if (otherFrom < to && otherTo > from) this.join((row - 1) * width + otherFrom, first);
        });
      });
    }
  }

  rootOf(pixel: number): number {
    const { parents } = this;
    let at = pixel;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  /** False if they were together already. */
  join(a: number, b: number): boolean {
    const rootA = this.rootOf(a);
    const rootB = this.rootOf(b);
    if (rootA === rootB) return false;
    this.parents[rootB] = rootA;
    return true;
  }
}

/** The shortest links that make all patches one, shortest first. Patches spread, and a link forms where two meet. */
function spanningLinks(cover: Cover): Link[] {
  const { pixels, width } = cover;
  const runs = runsOf(pixels, width);
  const patches = new Patches(runs);
  const sources = new Int32Array(pixels.length).fill(-1);
  const queue = new Int32Array(pixels.length);
  let queued = 0;
  for (let row = 0; row < heightOf(runs); row++) {
    forEachRun(runs, row, (from, to) => {
      for (let i = row * width + from; i < row * width + to; i++) {
        sources[i] = i;
        if (!(pixels[i - 1] && pixels[i + 1] && pixels[i - width] && pixels[i + width])) queue[queued++] = i;
      }
    });
  }
  // The shortest between each two patches.
  const links = new Map<number, Link>();
  const meet = (from: number, to: number): void => {
    const a = patches.rootOf(from);
    const b = patches.rootOf(to);
    if (a === b) return;
    const pair = Math.min(a, b) * pixels.length + Math.max(a, b);
    const rows = Math.floor(to / width) - Math.floor(from / width);
    const length = Math.sqrt(((to % width) - (from % width)) ** 2 + rows ** 2);
    if (length >= (links.get(pair)?.length ?? Infinity)) return;
    // Of equal links, the one that was found first is taken.
    links.delete(pair);
    links.set(pair, { from, to, length });
  };
  const spread = (from: number, pixel: number): void => {
    const to = sources[pixel];
    if (to > from) meet(from, to);
    if (to >= 0) return;
    sources[pixel] = from;
    queue[queued++] = pixel;
  };
  const spreadAround = (pixel: number): void => {
    const from = sources[pixel];
    const column = pixel % width;
    if (column > 0) spread(from, pixel - 1);
    if (column < width - 1) spread(from, pixel + 1);
    if (pixel >= width) spread(from, pixel - width);
    if (pixel + width < pixels.length) spread(from, pixel + width);
  };
  for (let head = 0; head < queued; head++) spreadAround(queue[head]);
  return [...links.values()].sort((a, b) => a.length - b.length).filter(({ from, to }) => patches.join(from, to));
}

function markSquare(pixels: Uint8Array, width: number, centre: Point, radius: number): void {
  const [left, bottom] = [Math.round(centre.x - radius), Math.round(centre.y - radius)];
  for (let y = bottom; y < bottom + 2 * radius; y++) pixels.fill(1, y * width + left, y * width + left + 2 * radius);
}

/** A diamond from end to end, half as wide as it is long. */
function markLink(shape: Bitmap, { from, to }: Link): void {
  const [a, b] = [from, to].map((pixel) => ({ x: pixel % shape.width, y: Math.floor(pixel / shape.width) }));
  const sides = [-0.25, 0.25].map((share) => ({
    x: Math.round((a.x + b.x) / 2 + share * (b.y - a.y)),
    y: Math.round((a.y + b.y) / 2 - share * (b.x - a.x)),
  }));
  const ends = [a, b].flatMap(({ x, y }) => [-1, 1].flatMap((dx) => [-1, 1].map((dy) => ({ x: x + dx, y: y + dy }))));
  markHull(shape, [...ends, ...sides]);
}

/** The middle of a shell that is too small to publish; otherwise null. */
function speckCentre(shell: Point[]): Point | null {
  const [first] = shell;
  const limit = 2 * MIN_PART_RADIUS_PIXELS;
  if (shell.some(({ x, y }) => Math.max(Math.abs(x - first.x), Math.abs(y - first.y)) > limit)) return null;
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2;
  return { x: middle(shell.map(({ x }) => x)), y: middle(shell.map(({ y }) => y)) };
}

/** At most `maxParts` rings without legs that hold all the marked pixels: every gap but the widest few is bridged. */
export function gatherParts(cover: Cover, maxParts: number): Point[][] {
  const { width } = cover;
  const pixels = cover.pixels.slice();
  const links = spanningLinks(cover);
  for (const [i, link] of links.entries()) {
    if (link.length < MIN_GAP_PIXELS || i <= links.length - maxParts) markLink({ pixels, width }, link);
  }
  fillOut({ pixels, width }, cover);
  const shells = outerShells({ pixels, width });
  const specks = shells.map(speckCentre).filter((centre) => centre !== null);
  for (const centre of specks) markSquare(pixels, width, centre, MIN_PART_RADIUS_PIXELS);
  return specks.length > 0 ? outerShells({ pixels, width }) : shells;
}
