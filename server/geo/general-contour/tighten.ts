import { firstWhere } from '../../base/bisect.js';
import { distance, type Point, turn } from '../../contract/plane.js';

const ROUNDS = 2;
/** A corner stays this far from its neighbour, and the ring's other corners this far from a moved edge. */
const KEEP_PIXELS = 1;
const ON_EDGE = 1e-6;

/**
 * How far, as a share of the way, a convex corner can slide toward one neighbour before its edge to the other, the
 * pivot, comes within `gap` of an obstacle. No edge can enter the triangle that is given up unless a corner does.
 */
function freeShare(corner: Point, toward: Point, pivot: Point, obstacles: readonly Point[], gap: number): number {
  const whole = turn(corner, toward, pivot);
  const gapShare = (gap * Math.max(distance(corner, pivot), distance(toward, pivot))) / Math.abs(whole);
  let share = 1 - KEEP_PIXELS / distance(corner, toward);
  for (const point of obstacles) {
    // Barycentric weights of the pivot and of `toward`.
    const ofPivot = turn(corner, toward, point) / whole;
    if (ofPivot < -ON_EDGE || ofPivot > 1 - ON_EDGE) continue;
    const ofToward = turn(corner, point, pivot) / whole;
    if (ofToward >= -ON_EDGE && point !== corner) share = Math.min(share, (ofToward - gapShare) / (1 - ofPivot));
  }
  return share;
}

/** Those of some points, given by rising y, that are about level with a triangle. No others can be in it. */
function levelWith(triangle: Point[], points: readonly Point[]): Point[] {
  const ys = triangle.map(({ y }) => y);
  const [from, to] = [Math.min(...ys) - 1, Math.max(...ys) + 1].map((y) =>
    firstWhere(points.length, (i) => points[i].y >= y),
  );
  return points.slice(from, to);
}

/** Draws the convex corners of an anticlockwise ring in, as far as the shell that it contains allows. */
export function tighten(ring: readonly Point[], shell: readonly Point[]): Point[] {
  const corners = [...ring];
  const at = (points: readonly Point[], i: number): Point => points[(i + points.length) % points.length];
  const obstacles = shell.filter((point, i) => turn(at(shell, i - 1), point, at(shell, i + 1)) > 0);
  obstacles.sort((a, b) => a.y - b.y);
  for (let step = 0; step < ROUNDS * corners.length; step++) {
    const i = step % corners.length;
    for (const way of [1, -1]) {
      const [corner, toward, pivot] = [corners[i], at(corners, i + way), at(corners, i - way)];
      if (way * turn(pivot, corner, toward) < 1) continue;
      const share = Math.min(
        freeShare(corner, toward, pivot, levelWith([corner, toward, pivot], obstacles), 0),
        freeShare(corner, toward, pivot, corners, KEEP_PIXELS),
      );
      if (share <= 0) continue;
      corners[i] = { x: corner.x + share * (toward.x - corner.x), y: corner.y + share * (toward.y - corner.y) };
    }
  }
  return corners;
}
