import type { Position } from 'geojson';
import { round } from '../contract/units.js';
import { cutAtAntimeridian } from './antimeridian.js';
import type { LatLon } from './geodesic.js';
import { type EastNorth, toLocal } from './local-grid.js';
import type { Outline } from './outline.js';

type Projection = (place: LatLon) => EastNorth;

/** Points along an edge that is straight in longitude and latitude, as a GIS draws it; its end is left out. */
export function alongEdge(project: Projection, from: Position, to: Position, count: number): EastNorth[] {
  const points: EastNorth[] = [];
  for (let i = 0; i < count; i++)
    points.push(
      project({ lon: from[0] + ((to[0] - from[0]) * i) / count, lat: from[1] + ((to[1] - from[1]) * i) / count }),
    );
  return points;
}

const LONGEST_STEP_DEG = 0.05;

/** The same along every edge of a ring that is not closed, at steps short enough to follow their curves. */
export function alongRing(
  centre: LatLon,
  corners: readonly Position[],
  project: Projection = (place) => toLocal(centre, place),
): EastNorth[] {
  return corners.flatMap((from, i) => {
    const to = corners[(i + 1) % corners.length];
    return alongEdge(project, from, to, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / LONGEST_STEP_DEG));
  });
}

/** On the local grid's projection, as an exact outline's area is, so that the two can be subtracted. */
function areaM2(centre: LatLon, corners: Position[]): number {
  const points = alongRing(centre, corners);
  return points.reduce((sum, a, i) => {
    const b = points[(i + 1) % points.length];
    return sum + (a.eastM * b.northM - b.eastM * a.northM) / 2;
  }, 0);
}

/** Lists of corners, each anticlockwise and not closed, as an outline. The largest part comes first, from its north. */
export async function publishedOutline(centre: LatLon, parts: Position[][]): Promise<Outline> {
  const measured = parts.map((corners) => ({ corners, m2: areaM2(centre, corners) })).sort((a, b) => b.m2 - a.m2);
  const polygons = measured.map(({ corners }) => {
    const north = corners.reduce((best, [, lat], i) => (lat > corners[best][1] ? i : best), 0);
    return [[...corners.slice(north), ...corners.slice(0, north), [...corners[north]]]];
  });
  return {
    geometry: { type: 'MultiPolygon', coordinates: await cutAtAntimeridian(polygons) },
    areaKm2: round(measured.reduce((sum, { m2 }) => sum + m2, 0) / 1e6, 4),
  };
}
