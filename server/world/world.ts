import { type BoundingBox, clipPolygon, clipPolyline } from 'lineclip';
import { round } from '../contract/units.js';
import type { LonLat, Town, WorldMap } from '../contract/world.js';
import type { Bounds } from '../geo/bounds.js';
import {
  type PackedWorld,
  readPackedWorld,
  SHAPE_FIGURES,
  SHAPE_KINDS,
  STEPS_PER_DEG,
  TOWN_FIGURES,
} from './packed.js';

export interface Detail {
  /** Points are moved to multiples of this, and repeats are left out. Default, none is moved. */
  stepDeg?: number;
  /** Default, all. */
  mostTowns?: number;
}

let packed: PackedWorld | undefined;

/** Read when it is first asked for. */
function packedWorld(): PackedWorld {
  packed ??= readPackedWorld();
  return packed;
}

const TURN = 360 * STEPS_PER_DEG;

/** The points of a shape, less those that cannot matter: a point whose neighbours are beyond the same side of the box. */
function pointsOf(points: Int32Array, shift: number, [west, south, east, north]: number[], step: number): LonLat[] {
  const line: LonLat[] = [];
  let [lastX, lastY, lastSides] = [Infinity, Infinity, 0];
  const sidesAt = (i: number): number =>
    Number(points[i] + shift < west - step) |
    (Number(points[i] + shift > east + step) << 1) |
    (Number(points[i + 1] < south - step) << 2) |
    (Number(points[i + 1] > north + step) << 3);
  for (let i = 0, next = sidesAt(0); i < points.length; i += 2) {
    const sides = next;
    next = i + 2 < points.length ? sidesAt(i + 2) : 0;
    if (lastSides & sides & next) continue;
    const x = step * Math.round((points[i] + shift) / step);
    const y = step * Math.round(points[i + 1] / step);
    if (x !== lastX || y !== lastY) line.push([x / STEPS_PER_DEG, y / STEPS_PER_DEG]);
    lastX = x;
    lastY = y;
    lastSides = sides;
  }
  return line;
}

function shapesWithin(world: PackedWorld, box: BoundingBox, stepDeg: number): Omit<WorldMap, 'towns'> {
  const { shapes, countries } = world;
  const [west, south, east, north] = box.map((angleDeg) => angleDeg * STEPS_PER_DEG);
  const step = Math.max(1, Math.round(stepDeg * STEPS_PER_DEG));
  const polygonsOf = new Map<string, LonLat[][][]>();
  const [borders, coasts]: LonLat[][][] = [[], []];
  // Every ring is within a turn of the prime meridian.
  for (let turns = Math.ceil(west / TURN) - 1; turns <= Math.floor(east / TURN) + 1; turns++) {
    const shift = turns * TURN;
    let polygon: LonLat[][] = [];
    for (let at = 0; at < shapes.length; at += SHAPE_FIGURES) {
      const kind = shapes[at];
      if (kind === SHAPE_KINDS.shell && polygon.length > 0) polygon = [];
      if (shapes[at + 5] > north || shapes[at + 7] < south) continue;
      if (shapes[at + 4] + shift > east || shapes[at + 6] + shift < west) continue;
      const whole = world.points.subarray(2 * shapes[at + 2], 2 * (shapes[at + 2] + shapes[at + 3]));
      const points = pointsOf(whole, shift, [west, south, east, north], step);
      if (kind === SHAPE_KINDS.border || kind === SHAPE_KINDS.coast) {
        clipPolyline(points, box, kind === SHAPE_KINDS.border ? borders : coasts);
        continue;
      }
      const ring = clipPolygon(points, box);
      if (ring.length < 3 || (kind === SHAPE_KINDS.hole && polygon.length === 0)) continue;
      polygon.push(ring);
      const name = countries[shapes[at + 1]];
      if (kind === SHAPE_KINDS.shell) polygonsOf.set(name, [...(polygonsOf.get(name) ?? []), polygon]);
    }
  }
  return { countries: Array.from(polygonsOf, ([name, polygons]) => ({ name, polygons })), borders, coasts };
}

function townAt({ towns, townTexts }: PackedWorld, at: number, shift: number): Town {
  const text = townTexts.toString('utf8', at > 0 ? towns[at - 1] : 0, towns[at + 3]);
  const [lon, lat] = [towns[at] + shift, towns[at + 1]].map((steps) => round(steps / STEPS_PER_DEG, 5));
  return { name: text.slice(2), country: text.slice(0, 2), population: towns[at + 2], lat, lon };
}

function townsWithin(world: PackedWorld, box: BoundingBox, most: number): Town[] {
  const { towns } = world;
  const [west, south, east, north] = box.map((angleDeg) => Math.round(angleDeg * STEPS_PER_DEG));
  const found: Town[] = [];
  for (let at = 0; at < towns.length && found.length < most; at += TOWN_FIGURES) {
    if (towns[at + 1] < south || towns[at + 1] > north) continue;
    const shift = TURN * Math.ceil((west - towns[at]) / TURN);
    if (towns[at] + shift <= east) found.push(townAt(world, at, shift));
  }
  return found;
}

/** Countries, borders, coasts and towns, cut to the bounds. */
export function worldWithin(bounds: Bounds, { stepDeg = 0, mostTowns = Infinity }: Detail = {}): WorldMap {
  const box: BoundingBox = [bounds.westDeg, bounds.southDeg, bounds.eastDeg, bounds.northDeg];
  return { ...shapesWithin(packedWorld(), box, stepDeg), towns: townsWithin(packedWorld(), box, mostTowns) };
}
