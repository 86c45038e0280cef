import type { Position } from 'geojson';
import { round } from '../contract/units.js';

type Ring = Position[];

/** A corner on the meridian is taken to lie this far beyond it, so that every ring crosses cleanly or not at all. */
const NUDGE_DEG = 1e-8;

/** The stretches of a closed ring between its crossings of the meridian. Each begins and ends on it. */
function stretchesOf(ring: Ring, meridianDeg: number): Ring[] {
  const stretches: Ring[] = [[]];
  for (let i = 1; i < ring.length; i++) {
    const [[fromLon, fromLat], [toLon, toLat]] = [ring[i - 1], ring[i]];
    if (fromLon < meridianDeg !== toLon < meridianDeg) {
      const crossing = [meridianDeg, fromLat + ((toLat - fromLat) * (meridianDeg - fromLon)) / (toLon - fromLon)];
      stretches[stretches.length - 1].push(crossing);
      stretches.push([crossing]);
    }
    stretches[stretches.length - 1].push(ring[i]);
  }
  if (stretches.length === 1) return [];
  const last = stretches.pop() as Ring;
  return [last.concat(stretches[0]), ...stretches.slice(1)];
}

/** Closes the stretches of one side along the meridian, where the nth end from the south leads to the nth beginning. */
function shellsOf(stretches: Ring[]): Ring[] {
  const byBeginning = stretches.toSorted((a, b) => a[0][1] - b[0][1]);
  const byEnd = stretches.toSorted((a, b) => a[a.length - 1][1] - b[b.length - 1][1]);
  const following = new Map(byEnd.map((stretch, i) => [stretch, byBeginning[i]]));
  const unused = new Set(stretches);
  const shells: Ring[] = [];
  for (const first of unused) {
    const parts: Ring[] = [];
    for (let part = first; unused.delete(part); part = following.get(part) as Ring) parts.push(part);
    shells.push([...parts.flat(), first[0]]);
  }
  return shells;
}

// A general clipper takes seconds over a shell of many thousand corners; rings that never touch allow this shorter way.
async function splitPolygon(polygon: Ring[], meridianDeg: number): Promise<Ring[][]> {
  const rings = polygon.map((ring) =>
    ring.map(([lon, lat]) => [lon === meridianDeg ? lon + Math.sign(lon) * NUDGE_DEG : lon, lat]),
  );
  const stretches = rings.map((ring) => stretchesOf(ring, meridianDeg));
  if (stretches[0].length === 0) return [rings];
  const pieces: Ring[][] = [];
  for (const west of [true, false]) {
    const onThisSide = (ring: Ring): boolean => ring[1][0] < meridianDeg === west;
    const shells = shellsOf(stretches.flat().filter(onThisSide)).sort((a, b) => b.length - a.length);
    const holes = rings.filter((ring, i) => stretches[i].length === 0 && onThisSide(ring));
    for (const piece of await shareOutHoles(shells, holes)) pieces.push(piece);
  }
  return pieces;
}

/** The first shell, which is the costliest to test, takes the holes that lie in no other. */
async function shareOutHoles(shells: Ring[], holes: Ring[]): Promise<Ring[][]> {
  if (holes.length === 0 || shells.length === 1) return shells.map((shell) => [shell, ...holes]);
  const [{ bbox }, { booleanPointInPolygon }, { polygon }] = await Promise.all([
    import('@turf/bbox'),
    import('@turf/boolean-point-in-polygon'),
    import('@turf/helpers'),
  ]);
  const pieces = shells.map((shell) => [shell]);
  const shapes = shells.map((shell) => polygon([shell])).map((shape) => ({ ...shape, bbox: bbox(shape) }));
  for (const hole of holes) {
    const owner = shapes.findIndex((shape, i) => i > 0 && booleanPointInPolygon(hole[0], shape));
    pieces[Math.max(owner, 0)].push(hole);
  }
  return pieces;
}

/** Brings a polygon that lies on one side of the antimeridian within ±180°. */
function wrapped(polygon: Ring[]): Ring[] {
  const beyond = polygon[0].find(([lon]) => Math.abs(lon) > 180);
  if (!beyond) return polygon;
  const turnDeg = 360 * Math.sign(beyond[0]);
  return polygon.map((ring) => ring.map(([lon, lat]) => [round(lon - turnDeg, 9), lat]));
}

/**
 * Cuts polygons whose longitudes run on past ±180°, as RFC 7946 §3.1.9 asks. Their rings must be closed, wound as
 * that RFC says, and must not touch.
 */
export async function cutAtAntimeridian(polygons: Ring[][]): Promise<Ring[][]> {
  const result: Ring[][] = [];
  for (const polygon of polygons) {
    const beyond = polygon[0].find(([lon]) => Math.abs(lon) > 180);
    if (!beyond) result.push(polygon);
    else for (const piece of await splitPolygon(polygon, 180 * Math.sign(beyond[0]))) result.push(wrapped(piece));
  }
  return result;
}
