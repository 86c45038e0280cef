import { isInsideRing, type Point, ringsAreSimple } from '../plane.js';
import { ECCENTRICITY_SQUARED, EQUATOR_RADIUS_M, RAD_PER_DEG, wrapDeg } from '../units.js';

type Rings = readonly (readonly (readonly number[])[])[];

/** A GeoJSON Polygon's rings of [lon, lat], or a MultiPolygon's lists of them. */
export type Coordinates = Rings | readonly Rings[];

export function polygonsIn(coordinates: Coordinates): readonly Rings[] {
  return (Array.isArray(coordinates[0]?.[0]?.[0]) ? coordinates : [coordinates]) as readonly Rings[];
}

/** No study reaches this far, and a polygon within it cannot be read two ways round the globe. */
const WIDEST_DEG = 90;
const LEAST_AREA_KM2 = 1e-6;

/** The size of a square degree on WGS 84. */
export function km2PerSquareDeg(latDeg: number): number {
  const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(latDeg * RAD_PER_DEG) ** 2;
  const atEquatorKm2 = ((EQUATOR_RADIUS_M / 1000) * RAD_PER_DEG) ** 2 * (1 - ECCENTRICITY_SQUARED);
  return (atEquatorKm2 * Math.cos(latDeg * RAD_PER_DEG)) / flattening ** 2;
}

/** Longitudes are kept near the first corner's, so that a polygon may cross 180°. Repeated corners are dropped. */
export function ringsOf(coordinates: Coordinates): Point[][] {
  const rings = polygonsIn(coordinates).flat();
  const firstDeg = rings[0][0][0];
  return rings.map((ring) =>
    ring
      .map(([lon, lat]) => ({ x: firstDeg + wrapDeg(lon - firstDeg), y: lat }))
      .filter(({ x, y }, i, all) => i > 0 && (x !== all[i - 1].x || y !== all[i - 1].y)),
  );
}

/** Green's theorem, with Simpson's rule along each edge. */
function ringAreaKm2(ring: readonly Point[]): number {
  const km2PerDeg = (x: number, y: number): number => (x - ring[0].x) * km2PerSquareDeg(y);
  const signedKm2 = ring.reduce((sum, a, i) => {
    const b = ring[(i + 1) % ring.length];
    const middle = km2PerDeg((a.x + b.x) / 2, (a.y + b.y) / 2);
    return sum + ((b.y - a.y) * (km2PerDeg(a.x, a.y) + 4 * middle + km2PerDeg(b.x, b.y))) / 6;
  }, 0);
  return Math.abs(signedKm2);
}

/** As in GeoJSON, the edges are straight in longitude and latitude. */
export function areaKm2Of(coordinates: Coordinates): number {
  return polygonsIn(coordinates)
    .map((polygon) =>
      ringsOf(polygon)
        .map(ringAreaKm2)
        .reduce((leftKm2, holeKm2) => leftKm2 - holeKm2),
    )
    .reduce((sum, km2) => sum + km2);
}

/** What makes a polygon unfit, with the cure; null if nothing does. */
export function areaFault(coordinates: Coordinates): string | null {
  const polygons = polygonsIn(coordinates);
  if (polygons.flat().some((ring) => ring[0].some((value, axis) => value !== ring[ring.length - 1][axis])))
    return 'has a ring that is not closed. End each ring with its first point';
  const rings = ringsOf(coordinates);
  const lonsDeg = rings.flat().map(({ x }) => x);
  if (Math.max(...lonsDeg) - Math.min(...lonsDeg) > WIDEST_DEG)
    return `is over ${WIDEST_DEG}° wide, the limit. Check that its points are [lon, lat]`;
  if (rings.some((ring) => ring.length < 3)) return 'has a ring with fewer than three different corners. Add corners';
  if (!ringsAreSimple(rings, 0)) return 'has edges that cross or touch. List the corners in their order round the area';
  const hasStrayHole = ([shell, ...holes]: Point[][]): boolean =>
    holes.some(
      (hole) => !isInsideRing(hole[0], shell) || holes.some((other) => other !== hole && isInsideRing(hole[0], other)),
    );
  const waiting = [...rings];
  const parts = polygons.map(({ length }) => waiting.splice(0, length));
  if (parts.some(hasStrayHole))
    return 'has a hole that is not in the area. The first ring is the outline, and each other is a hole in it';
  const isCovered = ([shell]: Point[][]): boolean =>
    rings.filter((ring) => ring !== shell && isInsideRing(shell[0], ring)).length % 2 === 1;
  if (parts.some(isCovered)) return 'has a part that lies in another. Remove it';
  return areaKm2Of(coordinates) < LEAST_AREA_KM2 ? 'covers no ground. Move its corners apart' : null;
}
