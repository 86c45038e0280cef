import { firstWhere } from '../../base/bisect.js';
import { InputError } from '../../contract/errors.js';
import type { Point } from '../../contract/plane.js';
import { distance } from '../../contract/plane.js';
import type { LocalGrid } from '../../contract/result/study.js';
import type { Deployment } from '../../contract/scenario/deployment.js';
import { STUDY_LIMITS } from '../../contract/scenario/limits.js';
import { areaKm2Of, type Coordinates, km2PerSquareDeg, ringsOf } from '../../contract/scenario/polygon.js';
import { wrapDeg } from '../../contract/units.js';
import type { LatLon } from '../../geo/geodesic.js';
import { gridIndex, toLocal } from '../../geo/local-grid.js';
import { Region, type Strip, xOnEdge } from './region.js';
import type { Random } from './statistics.js';

function widthDeg({ edges }: Strip, latDeg: number): number {
  return edges.reduce((sum, edge, i) => sum + (i % 2 === 0 ? -1 : 1) * xOnEdge(edge, latDeg), 0);
}

/** Ground that sites are spread over. As in GeoJSON, its edges are straight in longitude and latitude. */
export class Area {
  readonly rings: Point[][];
  readonly areaKm2: number;
  private readonly region: Region;
  /** For each strip: the most ground that a degree of latitude can hold, and the running total of such boxes. */
  private readonly boxes: { km2PerDeg: number; untilKm2: number }[] = [];

  constructor(coordinates: Coordinates) {
    this.rings = ringsOf(coordinates);
    this.areaKm2 = areaKm2Of(coordinates);
    this.region = new Region(this.rings);
    let untilKm2 = 0;
    for (const strip of this.region.strips) {
      const { lowY, highY } = strip;
      const km2PerDeg =
        Math.max(widthDeg(strip, lowY), widthDeg(strip, highY)) * km2PerSquareDeg(Math.max(0, lowY, -highY));
      untilKm2 += km2PerDeg * (highY - lowY);
      this.boxes.push({ km2PerDeg, untilKm2 });
    }
  }

  contains({ lat, lon }: LatLon): boolean {
    const { x } = this.rings[0][0];
    return this.region.contains({ x: x + wrapDeg(lon - x), y: lat });
  }

  /** Any square metre is as likely as any other. About half of all tries succeed at the least, whatever the shape. */
  drawPlace(random: Random): LatLon {
    const { boxes } = this;
    for (;;) {
      const km2 = random() * boxes[boxes.length - 1].untilKm2;
      const index = firstWhere(boxes.length, (i) => boxes[i].untilKm2 > km2);
      const { lowY, highY, edges } = this.region.strips[index];
      const lat = lowY + (highY - lowY) * random();
      let alongDeg = (random() * boxes[index].km2PerDeg) / km2PerSquareDeg(lat);
      for (let i = 0; i < edges.length; i += 2) {
        const lon = xOnEdge(edges[i], lat) + alongDeg;
        alongDeg = lon - xOnEdge(edges[i + 1], lat);
        if (alongDeg < 0) return { lat, lon: wrapDeg(lon) };
      }
    }
  }
}

/** A piece of an edge this long is straight on the plane about the airport, to a few metres. */
const PIECE_DEG = 0.05;

export const OUTSIDE = 0;
/** A cell that the area may touch, though its centre is not in it. */
export const FRINGE = 1;
export const INSIDE = 2;

/** Points along a ring's edges, the corners among them, no further apart than `step`. */
function alongRing(ring: readonly Point[], step: number): Point[] {
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const count = Math.max(1, Math.ceil(distance(from, to) / step));
    return Array.from({ length: count }, (_, k) => ({
      x: from.x + ((to.x - from.x) * k) / count,
      y: from.y + ((to.y - from.y) * k) / count,
    }));
  });
}

/** How far from a centre an area reaches. */
export function reachM({ rings }: Area, centre: LatLon): number {
  return rings
    .flatMap((ring) => alongRing(ring, PIECE_DEG))
    .map(({ x, y }) => toLocal(centre, { lat: y, lon: x }))
    .reduce((most, { eastM, northM }) => Math.max(most, Math.hypot(eastM, northM)), 0);
}

/** Each cell of a grid that holds the whole area, with a cell to spare, as `OUTSIDE`, `FRINGE` or `INSIDE`. */
export function footprintOf(area: Area, grid: LocalGrid): Uint8Array {
  const { size } = grid;
  const rings = area.rings.map((ring) =>
    alongRing(ring, PIECE_DEG).map(({ x, y }) => {
      const { column, row } = gridIndex(grid, toLocal(grid.centre, { lat: y, lon: x }));
      return { x: column, y: row };
    }),
  );
  const cells = new Uint8Array(size * size);
  for (const { x, y } of rings.flatMap((ring) => alongRing(ring, 0.5))) {
    for (const row of [Math.floor(y - 0.5), Math.floor(y + 0.5)])
      cells.fill(FRINGE, row * size + Math.floor(x - 0.5), row * size + Math.floor(x + 0.5) + 1);
  }
  const region = new Region(rings);
  for (let row = 0; row < size; row++) {
    const crossings = region.crossingsAt(row + 0.5);
    for (let i = 0; i < crossings.length; i += 2)
      cells.fill(INSIDE, row * size + Math.round(crossings[i]), row * size + Math.round(crossings[i + 1]));
  }
  return cells;
}

/** Refuses areas that are too far from the airport for a zone. It needs no terrain, so it can come before any download. */
export function checkDeploymentReach(deployments: readonly Deployment[], centre: LatLon): void {
  const problems = deployments.flatMap(({ area }, i) => {
    const reachKm = Math.ceil(reachM(new Area(area.coordinates), centre) / 1000);
    const message = `reaches ${reachKm} km from the airport, and the limit is ${STUDY_LIMITS.radiusKm} km. Check that its points are [lon, lat]`;
    return reachKm > STUDY_LIMITS.radiusKm ? { place: `deployments[${i}].area`, message } : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}
