import { READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import { isInsideRing, type Point } from '../../contract/plane.js';
import type { Cell } from './table.js';

/** Easting or longitude, then northing or latitude, as the file gives them: not yet known to be numbers. */
export type Position = readonly Cell[];

/** A feature's geometry, whatever the file's format. */
export interface Shapes {
  points: Position[];
  lines: Position[][];
  /** Each is an outline, then its holes. */
  polygons: Position[][][];
}

export const noShapes = (): Shapes => ({ points: [], lines: [], polygons: [] });

/** Counts a file's points before they are read, and refuses it past the limit. */
export function pointCounter(name: string): (count: number) => void {
  let total = 0;
  return (count) => {
    total += count;
    if (total <= READ_LIMITS.points) return;
    throw inputError(name, `has more points than the limit of ${READ_LIMITS.points}. Clip or simplify it`);
  };
}

const pointOf = ([x, y]: Position): Point => ({ x: Number(x), y: Number(y) });

function isClockwise(ring: Point[]): boolean {
  return ring.reduce((sum, b, i) => (i > 0 ? sum + (b.x - ring[i - 1].x) * (b.y + ring[i - 1].y) : 0), 0) > 0;
}

/** How many of the outlines before it a hole is looked for in, and how many after. Writers keep the two together. */
const NEARBY_OUTLINES = 50;

/** Esri's formats list rings flat: outlines run clockwise, and holes the other way. A hole in nothing is an outline. */
export function polygonsOfRings(rings: Position[][]): Position[][][] {
  const all = rings.filter((ring) => ring.length > 0).map((ring) => ({ ring, points: ring.map(pointOf) }));
  const outlines: { points: Point[]; polygon: Position[][] }[] = [];
  const holes: { ring: Position[]; point: Point; after: number }[] = [];
  for (const { ring, points } of all) {
    if (isClockwise(points)) outlines.push({ points, polygon: [ring] });
    else holes.push({ ring, point: points[0], after: outlines.length });
  }
  const strays = holes.filter(({ ring, point, after }) => {
    const before = outlines.slice(Math.max(0, after - NEARBY_OUTLINES), after).reverse();
    const nearby = [...before, ...outlines.slice(after, after + NEARBY_OUTLINES)];
    return !nearby.find(({ points }) => isInsideRing(point, points))?.polygon.push(ring);
  });
  return [...outlines.map(({ polygon }) => polygon), ...strays.map(({ ring }) => [ring])];
}
