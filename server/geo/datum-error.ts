import { readFileSync } from 'node:fs';
import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import { packagePath } from '../package-info.js';
import type { LatLon } from './geodesic.js';

// One shift takes a whole system to WGS 84, but EPSG publishes several for many datums, each for its own area and with
// its own accuracy. How far ours may be out at a place is told by holding it against those.

/** The seven figures of +towgs84: metres, arc-seconds and parts per million. Those left out are zero. */
export type Shift = readonly number[];

interface DatumInUse {
  /** The EPSG code of its geographic system, if that is known. */
  code?: number;
  shift: Shift;
  /** Its ellipsoid's equatorial radius less its polar one. */
  bulgeM: number;
}

type Published = [south: number, west: number, north: number, east: number, accuracyM: number | null, ...Shift];

/** A shift that is known this well is no doubt: masts are seldom listed more closely. */
const WELL_KNOWN_M = 5;
/** For a shift with no stated accuracy, or one that is used outside its area. Few stated ones are worse. */
const UNSTATED_M = 50;
/** The areas are boxes, rounded to a hundredth of a degree. */
const AREA_MARGIN_DEG = 0.01;
const EARTH_RADIUS_M = 6_371_000;
const WGS_84_BULGE_M = 21_384.686;
const RAD_PER_ARC_SECOND = RAD_PER_DEG / 3600;

let published: Record<number, Published[]> | undefined;

/** How far apart two shifts put a place, along the ground. A change of scale only lifts it. */
function gapM(one: Shift, other: Shift, { lat, lon }: LatLon): number {
  const [latRad, lonRad] = [lat * RAD_PER_DEG, lon * RAD_PER_DEG];
  const up = [Math.cos(latRad) * Math.cos(lonRad), Math.cos(latRad) * Math.sin(lonRad), Math.sin(latRad)];
  const gap = (i: number): number => (one[i] ?? 0) - (other[i] ?? 0);
  const moveM = up.map((_, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return gap(i) + (gap(3 + j) * up[k] - gap(3 + k) * up[j]) * RAD_PER_ARC_SECOND * EARTH_RADIUS_M;
  });
  const liftM = moveM.reduce((sum, m, i) => sum + m * up[i], 0);
  return Math.hypot(...moveM.map((m, i) => m - liftM * up[i]));
}

function covers([south, west, north, east]: Published, { lat, lon }: LatLon): boolean {
  const widthDeg = east > west ? east - west : east - west + 360;
  const isAcross = Math.abs(wrapDeg(lon - west - widthDeg / 2)) <= widthDeg / 2 + AREA_MARGIN_DEG;
  return isAcross && lat >= south - AREA_MARGIN_DEG && lat <= north + AREA_MARGIN_DEG;
}

/** How far the shift moves a latitude and longitude. Another ellipsoid moves them north or south besides. */
function wholeShiftM({ shift, bulgeM }: DatumInUse, place: LatLon): number {
  return gapM(shift, [], place) + Math.abs((bulgeM - WGS_84_BULGE_M) * Math.sin(2 * place.lat * RAD_PER_DEG));
}

/** How far from its true place the shift may put a point, in whole metres; 0 if that is within a few. */
export function datumErrorM(datum: DatumInUse, place: LatLon): number {
  const { code, shift } = datum;
  published ??= JSON.parse(readFileSync(packagePath('data', 'datums', 'shifts.json'), 'utf8'));
  const all = published?.[code ?? 0];
  if (!all && gapM(shift, [], place) <= WELL_KNOWN_M) return 0;
  if (!all) return Math.max(UNSTATED_M, code ? Math.ceil(wholeShiftM(datum, place)) : 0);
  const local = all.filter((row) => covers(row, place));
  const rivals = (local.length > 0 ? local : all).map((row) => ({
    offM: gapM(shift, row.slice(5) as Shift, place),
    accuracyM: (local.length > 0 ? row[4] : null) ?? UNSTATED_M,
  }));
  const bestM = Math.min(...rivals.map(({ accuracyM }) => accuracyM));
  // Another program may choose any of the good ones, and they can disagree by far more than their accuracy.
  const errorM = Math.max(
    // Outside every area, PROJ makes no shift at all.
    local.length > 0 ? 0 : wholeShiftM(datum, place),
    ...rivals.map(({ offM, accuracyM }) => {
      if (accuracyM === bestM) return offM + accuracyM;
      return offM > accuracyM + bestM || accuracyM <= WELL_KNOWN_M ? offM : 0;
    }),
  );
  return errorM > WELL_KNOWN_M + 0.5 ? Math.ceil(errorM - 0.01) : 0;
}
