import { distance, type Point } from '../../contract/plane.js';
import { gapsOf, markRuns, runsOf } from '../cell-runs.js';
import { type Bitmap, markHull, near, outerShells, outsideOf } from './raster.js';

/** An inlet or a gap that a disc of this radius cannot enter is filled. */
const INLET_RADIUS_PIXELS = 6;
/** Two points of an outline lie across a leg or an inlet if the way round is this many times the straight line. */
const MOST_DETOUR = 6;
/** The zone's own shape counts as a leg only where it is narrower than this, so that the waist of a bow tie stays. */
const THIN_PIXELS = 18;
/** A leg's base is this share of the way round it, on either side. */
const BASE_SHARE = 0.1;
/** A part with a shorter outline than this is made convex. */
const SMALL_PART_PIXELS = 240;
const STEP_PIXELS = 4;
const LEAST_STEPS = 8;
const MAX_ROUNDS = 8;

function fillInletsAndHoles({ pixels, width }: Bitmap): void {
  // The places that the disc's centre can reach from outside, and then all that it covers from those.
  const reached = outsideOf(near(runsOf(pixels, width), INLET_RADIUS_PIXELS));
  markRuns(gapsOf(near(reached, INLET_RADIUS_PIXELS)), pixels);
}

/** Evenly spaced pixels just inside an anticlockwise ring. */
function stepsAlong(ring: Point[]): Point[] {
  const steps: Point[] = [];
  let aheadPixels = 0;
  for (const [i, from] of ring.entries()) {
    const to = ring[(i + 1) % ring.length];
    const length = distance(from, to);
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    for (; aheadPixels < length; aheadPixels += STEP_PIXELS) {
      const along = Math.min(Math.max(aheadPixels, 0.5), length - 0.5);
      steps.push({ x: Math.floor(from.x + along * dx - dy / 2), y: Math.floor(from.y + along * dy + dx / 2) });
    }
    aheadPixels -= length;
  }
  return steps;
}

interface Detour {
  from: number;
  /** Of steps; 0 if there is no detour. */
  count: number;
  detour: number;
}

/** No two steps that follow each other are further apart than `stridePixels`. */
function worstDetourFrom(steps: Point[], from: number, stridePixels: number, zone: Bitmap): Detour {
  const a = steps[from];
  const worst = { from, count: 0, detour: MOST_DETOUR };
  for (let count = LEAST_STEPS; count <= steps.length / 2; count++) {
    const b = steps[(from + count) % steps.length];
    const across = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    const sparePixels = worst.detour * across - count * STEP_PIXELS;
    if (sparePixels >= 0) {
      // So many more steps make no worse detour, even if they come straight back.
      count += Math.floor(sparePixels / (STEP_PIXELS + worst.detour * stridePixels));
      continue;
    }
    const middle = Math.round((a.y + b.y) / 2) * zone.width + Math.round((a.x + b.x) / 2);
    if (across >= THIN_PIXELS && zone.pixels[middle]) continue;
    worst.count = count;
    worst.detour = (count * STEP_PIXELS) / across;
  }
  return worst;
}

/** The stretches of an outline that go round a leg or an inlet, each with its base. The worst come first, and none overlap. */
function* detours(steps: Point[], zone: Bitmap): Generator<Point[]> {
  if (steps.length * STEP_PIXELS < SMALL_PART_PIXELS) return yield steps;
  const stridePixels = steps.reduce(
    (most, step, i) => Math.max(most, distance(step, steps[(i + 1) % steps.length])),
    0,
  );
  const found = steps
    .map((_, from) => worstDetourFrom(steps, from, stridePixels, zone))
    .filter(({ count }) => count > 0);
  const taken = new Set<Point>();
  for (const { from, count } of found.sort((a, b) => b.detour - a.detour)) {
    const base = Math.ceil(BASE_SHARE * count);
    const stretch = Array.from(
      { length: count + 1 + 2 * base },
      (_, i) => steps[(from - base + i + steps.length) % steps.length],
    );
    if (stretch.slice(base, -base).some((point) => taken.has(point))) continue;
    for (const point of stretch) taken.add(point);
    yield stretch;
  }
}

/**
 * Fills holes and narrow inlets, and replaces each leg by the convex hull of itself and its base, so that it becomes a
 * wedge. `zone` is the shape as it was before its patches were joined.
 */
export function fillOut(shape: Bitmap, zone: Bitmap): void {
  fillInletsAndHoles(shape);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const stretches = outerShells(shape).flatMap((shell) => [...detours(stepsAlong(shell), zone)]);
    // Rounding alone adds a pixel here and there along a hull.
    const grown = stretches.filter((stretch) => markHull(shape, stretch) > STEP_PIXELS * stretch.length);
    if (grown.length === 0) return;
    fillInletsAndHoles(shape);
  }
}
