import type { Position } from 'geojson';
import { RAD_PER_DEG } from '../contract/units.js';
import type { Bounds } from './bounds.js';
import type { LatLon } from './geodesic.js';

/** The stretches of one parallel that are inside a shape: west, east, west, east, and so on from the west. */
export type Spans = number[];

/** Adds where a ring crosses each parallel. `row` counts the parallels south of a corner; gives that of the last. */
function addCrossings(ring: readonly Position[], latsDeg: Float64Array, rows: Spans[], firstRow: number): number {
  let row = firstRow;
  for (let i = 0; i <= ring.length; i++) {
    const to = ring[i % ring.length];
    while (latsDeg[row + 1] < to[1] || latsDeg[row] >= to[1]) {
      const isNorthward = latsDeg[row + 1] < to[1];
      const crossed = isNorthward ? row++ : --row;
      if (i === 0) continue;
      const from = ring[i - 1];
      rows[crossed].push(from[0] + ((to[0] - from[0]) * (latsDeg[crossed + 1] - from[1])) / (to[1] - from[1]));
    }
  }
  return row;
}

/** The spans on each of some parallels, given from the south. Rings may be closed or not, and wound either way. */
export function spansAt(rings: readonly Position[][], latsDeg: readonly number[]): Spans[] {
  const rows: Spans[] = latsDeg.map(() => []);
  const fencedDeg = Float64Array.from([-Infinity, ...latsDeg, Infinity]);
  rings.reduce((row, ring) => addCrossings(ring, fencedDeg, rows, row), 0);
  for (const spans of rows) if (spans.length > 0) spans.sort((a, b) => a - b);
  return rows;
}

export function spansHold(spans: Spans, lonDeg: number): boolean {
  return spans.findIndex((edgeDeg) => edgeDeg > lonDeg) % 2 === 1;
}

/** The degrees that two sets of spans share, with each of the second widened by `padDeg` at both ends. */
export function sharedDeg(a: Spans, b: Spans, padDeg = 0): number {
  let sumDeg = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    sumDeg += Math.max(0, Math.min(a[i + 1], b[j + 1] + padDeg) - Math.max(a[i], b[j] - padDeg));
    if (a[i + 1] < b[j + 1] + padDeg) i += 2;
    else j += 2;
  }
  return sumDeg;
}

/** The middles of `count` equal steps. */
export function stepsBetween(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((i + 0.5) * (high - low)) / count);
}

const LATTICE = 24;

/** Places for a shape's name within some bounds, the farthest from its edge and theirs first. */
export function innerPlaces(rings: readonly Position[][], bounds: Bounds): LatLon[] {
  const { westDeg, eastDeg, southDeg, northDeg } = bounds;
  const [lons, lats] = [stepsBetween(westDeg, eastDeg, LATTICE), stepsBetween(southDeg, northDeg, LATTICE)];
  const rows = spansAt(rings, lats);
  const nodes = lats.flatMap((lat, row) => lons.map((lon) => ({ lat, lon, isInside: spansHold(rows[row], lon) })));
  const outside = nodes.filter(({ isInside }) => !isInside);
  const squeeze = Math.cos(((southDeg + northDeg) / 2) * RAD_PER_DEG);
  const roomDeg = ({ lat, lon }: LatLon): number =>
    outside.reduce(
      (least, other) => Math.min(least, Math.hypot(other.lat - lat, (other.lon - lon) * squeeze)),
      Math.min(lat - southDeg, northDeg - lat, (lon - westDeg) * squeeze, (eastDeg - lon) * squeeze),
    );
  return nodes
    .filter(({ isInside }) => isInside)
    .map(({ lat, lon }) => ({ place: { lat, lon }, roomDeg: roomDeg({ lat, lon }) }))
    .sort((a, b) => b.roomDeg - a.roomDeg)
    .map(({ place }) => place);
}
