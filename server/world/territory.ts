import type { MultiPolygon, Position } from 'geojson';
import { RAD_PER_DEG, round, wrapDeg } from '../contract/units.js';
import { NEAR_BORDER_KM, type Territory, type Town, type WorldMap } from '../contract/world.js';
import type { Bounds } from '../geo/bounds.js';
import { MEAN_RADIUS_M } from '../geo/earth.js';
import type { LatLon } from '../geo/geodesic.js';
import type { Outline } from '../geo/outline.js';
import { type Spans, sharedDeg, spansAt, spansHold, stepsBetween } from '../geo/spans.js';
import { worldWithin } from './world.js';

const NEAR_DEG = (1000 * NEAR_BORDER_KM) / MEAN_RADIUS_M / RAD_PER_DEG;
/** Areas are summed along this many parallels, which is far finer than the borders are. */
const PARALLELS = 400;
/** Nearness is tried on this many parallels each side. */
const NEAR_PARALLELS = 4;

/** A zone in one piece about its airport: a part that was cut off at the antimeridian is moved back. */
function ringsAbout({ lon }: LatLon, { coordinates }: MultiPolygon): Position[][] {
  return coordinates.flatMap((rings) => {
    const shiftDeg = 360 * Math.round((lon - rings[0][0][0]) / 360);
    return shiftDeg === 0 ? rings : rings.map((ring) => ring.map(([x, y]) => [x + shiftDeg, y]));
  });
}

/** With room for what is near. */
function boundsAround(rings: readonly Position[][]): Bounds {
  const box = Float64Array.of(Infinity, -Infinity, Infinity, -Infinity);
  const take = (corner: Position): void => {
    box[0] = Math.min(box[0], corner[0]);
    box[1] = Math.max(box[1], corner[0]);
    box[2] = Math.min(box[2], corner[1]);
    box[3] = Math.max(box[3], corner[1]);
  };
  for (const ring of rings) ring.forEach(take);
  const [west, east, south, north] = box;
  const padDeg = NEAR_DEG / Math.cos(Math.max(-south, north) * RAD_PER_DEG);
  return { westDeg: west - padDeg, eastDeg: east + padDeg, southDeg: south - NEAR_DEG, northDeg: north + NEAR_DEG };
}

function townsInside(rings: readonly Position[][], towns: readonly Town[]): Town[] {
  const fromSouth = towns.toSorted((a, b) => a.lat - b.lat);
  const rows = spansAt(
    rings,
    fromSouth.map(({ lat }) => lat),
  );
  const inside = new Set(fromSouth.filter(({ lon }, row) => spansHold(rows[row], lon)));
  return towns.filter((town) => inside.has(town)).map((town) => ({ ...town, lon: round(wrapDeg(town.lon), 5) }));
}

function comesNear(zone: Spans[], country: Spans[], latsDeg: number[]): boolean {
  const stepDeg = latsDeg[1] - latsDeg[0];
  for (let i = -NEAR_PARALLELS; i <= NEAR_PARALLELS; i++) {
    const rows = Math.trunc((i * NEAR_DEG) / NEAR_PARALLELS / stepDeg);
    const acrossDeg = Math.sqrt(Math.max(0, NEAR_DEG ** 2 - (rows * stepDeg) ** 2));
    const isNear = (spans: Spans, row: number): boolean =>
      sharedDeg(spans, country[row + rows] ?? [], acrossDeg / Math.cos(latsDeg[row] * RAD_PER_DEG)) > 0;
    if (zone.some(isNear)) return true;
  }
  return false;
}

function territoryOf(rings: Position[][], bounds: Bounds, areaKm2: number, world: WorldMap): Territory {
  const latsDeg = stepsBetween(bounds.southDeg, bounds.northDeg, PARALLELS);
  const zone = spansAt(rings, latsDeg);
  const sizeWithin = (other: Spans[]): number =>
    zone.reduce((sum, spans, row) => sum + sharedDeg(spans, other[row]) * Math.cos(latsDeg[row] * RAD_PER_DEG), 0);
  const whole = sizeWithin(zone);
  const shares = world.countries.map(({ name, polygons }) => {
    const spans = spansAt(polygons.flat(), latsDeg);
    return { name, spans, share: sizeWithin(spans) / whole };
  });
  const entered = shares.filter(({ share }) => share > 0).sort((a, b) => b.share - a.share);
  const seaShare = entered.reduce((rest, { share }) => rest - share, 1);
  return {
    countries: entered.map(({ name, share }) => ({ name, areaKm2: round(share * areaKm2, 2) })),
    seaKm2: Math.max(0, round(seaShare * areaKm2, 2)),
    nearCountries: shares
      .filter((country) => !entered.includes(country) && comesNear(zone, country.spans, latsDeg))
      .map(({ name }) => name),
    towns: townsInside(rings, world.towns),
  };
}

/** The countries and towns of each of some zones about one airport. */
export function territoriesOf(centre: LatLon, outlines: readonly Outline[]): Territory[] {
  const zones = outlines.map(({ geometry, areaKm2 }) => {
    const rings = ringsAbout(centre, geometry);
    return rings.length > 0 ? { rings, areaKm2, bounds: boundsAround(rings) } : null;
  });
  const corners = zones.flatMap((zone) => {
    if (!zone) return [];
    const { westDeg, eastDeg, southDeg, northDeg } = zone.bounds;
    return [
      [westDeg, southDeg],
      [eastDeg, northDeg],
    ];
  });
  const world = corners.length > 0 ? worldWithin(boundsAround([corners])) : null;
  return zones.map((zone) =>
    zone && world
      ? territoryOf(zone.rings, zone.bounds, zone.areaKm2, world)
      : { countries: [], seaKm2: 0, nearCountries: [], towns: [] },
  );
}
