import type { Position } from 'geojson';
import { type Point, ringsAreSimple } from '../../contract/plane.js';
import type { CellRuns } from '../cell-runs.js';
import { snapCorner } from '../dms.js';
import type { LocalGrid } from '../local-grid.js';
import type { Outline } from '../outline.js';
import { publishedOutline } from '../published-outline.js';
import { BORDER_PIXELS, type Cover, coverCells, coverPosition } from './cover.js';
import { GrowingRings } from './growth.js';
import { gatherParts } from './parts.js';
import { tighten } from './tighten.js';

const VERTICES_PER_PART = 12;
const MAX_PARTS = 12;
const TOUCHING_DEG = 1e-7;

/** The fewer the corners, the larger the triangles that are weighed against the length of the boundary. */
function perimeterWeightFor(maxVertices: number): number {
  return Math.min(15, 500 / maxVertices);
}

/** A corner that saves less than this is not worth printing, however many are allowed: it follows the grid's steps. */
function worthlessPixels({ cellPixels, pixels }: Cover): number {
  return Math.max(1, Math.min(0.6 * cellPixels ** 2, pixels.length / 4000));
}

function publishedCorners(cover: Cover, ring: Point[]): Position[] {
  return ring.map((point) => snapCorner(coverPosition(cover, point), cover.stepArcsec));
}

function isValid(parts: Position[][]): boolean {
  const rings = parts.map((corners) => corners.map(([x, y]) => ({ x, y })));
  return rings.flat().every(({ y }) => Math.abs(y) < 90) && ringsAreSimple(rings, TOUCHING_DEG);
}

/** Null where the parts stand in each other's way, or too few vertices are allowed. */
async function generalise(
  cover: Cover,
  grid: LocalGrid,
  maxParts: number,
  maxVertices: number,
): Promise<Outline | null> {
  const shells = gatherParts(cover, maxParts);
  const growing = new GrowingRings(shells, perimeterWeightFor(maxVertices));
  // The point that closes each ring is counted too, as a GIS counts it.
  const maxPoints = Math.max(maxVertices, 5);
  for (let corners = maxPoints - shells.length; growing.reduceTo(corners, worthlessPixels(cover)); ) {
    const parts = growing.rings().map((ring, i) => publishedCorners(cover, tighten(ring, shells[i])));
    let excess = growing.cornerCount / 50;
    if (isValid(parts)) {
      const outline = await publishedOutline(grid.centre, parts);
      // A cut at the antimeridian adds points.
      excess = (outline.geometry.coordinates.flat(2).length - maxPoints) / 2;
      if (excess <= 0) return outline;
    }
    corners = growing.cornerCount - Math.ceil(excess);
  }
  return null;
}

function boundingBox(cover: Cover): Position[] {
  const [left, bottom] = [BORDER_PIXELS, BORDER_PIXELS];
  const [right, top] = [cover.width - BORDER_PIXELS, cover.pixels.length / cover.width - BORDER_PIXELS];
  return publishedCorners(cover, [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ]);
}

/**
 * A few polygons without holes that contain the outline of the marked cells, with at most `maxVertices` corners in all
 * (across the antimeridian, at least eight). Each corner is exact in degrees, minutes and seconds.
 *
 * The cells are covered with coarse pixels, the patches are bridged into a few parts, their legs are filled out, and
 * they lose corners by the moves that add least area. Last, corners that overshot are drawn back. No step gives up a
 * pixel.
 */
export async function generalContour(cells: CellRuns, grid: LocalGrid, maxVertices: number): Promise<Outline> {
  const cover = coverCells(cells, grid);
  if (!cover) return publishedOutline(grid.centre, []);
  const maxParts = Math.min(MAX_PARTS, Math.ceil(maxVertices / VERTICES_PER_PART));
  return (
    (await generalise(cover, grid, maxParts, maxVertices)) ??
    (await generalise(cover, grid, 1, maxVertices)) ??
    publishedOutline(grid.centre, [boundingBox(cover)])
  );
}
