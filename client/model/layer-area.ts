import clipping, { type MultiPolygon, type Pair } from 'polygon-clipping';
import simplify from 'simplify-js';
import { inputError } from '../../server/contract/errors.js';
import { DEPLOYMENT_LIMITS } from '../../server/contract/scenario/deployment.js';
import { areaFault } from '../../server/contract/scenario/polygon.js';
import { round, wrapDeg } from '../../server/contract/units.js';

export interface LayerArea {
  area: { type: 'MultiPolygon'; coordinates: MultiPolygon };
  /** How far its edge may lie from the layer's. */
  toleranceM: number;
}

const M_PER_DEG = 111_700;
const TOLERANCES_M = [0, 1, 2, 5, 10, 20, 50, 100, 200, 500];
/** About 10 cm. */
const NUDGE_DEG = 1e-6;

const eachRing = (polygons: MultiPolygon, change: (ring: Pair[]) => Pair[]): MultiPolygon =>
  polygons.map((rings) => rings.map(change));

/** A ring that shrinks to nothing is left out, and an outline takes its holes with it. */
function simplified(polygons: MultiPolygon, toleranceM: number): MultiPolygon {
  const thin = (ring: Pair[]): Pair[] =>
    simplify(
      ring.map(([x, y]) => ({ x, y })),
      toleranceM / M_PER_DEG,
      true,
    ).map(({ x, y }): Pair => [x, y]);
  return eachRing(polygons, thin)
    .filter(([outline]) => outline.length > 3)
    .map((rings) => rings.filter((ring) => ring.length > 3));
}

/** Parts may meet at a corner, as a deployment's may not. Each such corner is cut off. */
function parted(polygons: MultiPolygon): MultiPolygon {
  const seen = new Set<string>();
  const corners = polygons.flat().flatMap((ring) => ring.slice(1).map(String));
  const shared = new Set(corners.filter((corner) => seen.size === seen.add(corner).size));
  const toward = ([x, y]: Pair, [toX, toY]: Pair): Pair => {
    const share = Math.min(0.25, NUDGE_DEG / Math.hypot(toX - x, toY - y));
    return [x + share * (toX - x), y + share * (toY - y)];
  };
  return eachRing(polygons, (ring) => {
    const open = ring
      .slice(1)
      .flatMap((corner, i) =>
        shared.has(String(corner)) ? [toward(corner, ring[i]), toward(corner, ring[i + 2] ?? ring[1])] : [corner],
      );
    return [open[open.length - 1], ...open];
  });
}

function fits(polygons: MultiPolygon): boolean {
  const { corners, parts, rings } = DEPLOYMENT_LIMITS;
  const isSmall = polygons.flat(2).length <= corners && polygons.every(({ length }) => length <= rings);
  return polygons.length > 0 && polygons.length <= parts && isSmall;
}

function merged(polygons: MultiPolygon, name: string): MultiPolygon {
  try {
    return clipping.union(polygons);
  } catch {
    throw inputError(name, 'has shapes that cannot be merged. Dissolve them in a GIS, or choose one of them');
  }
}

/** The ground that any of a layer's polygons covers, in as much detail as a deployment's area may have. */
export function areaOfPolygons(polygons: MultiPolygon, name: string): LayerArea {
  const firstDeg = polygons[0][0][0][0];
  const whole = merged(
    eachRing(polygons, (ring) => ring.map(([lon, lat]) => [round(firstDeg + wrapDeg(lon - firstDeg), 7), lat])),
    name,
  );
  for (const toleranceM of TOLERANCES_M) {
    const thinned = simplified(whole, toleranceM);
    if (!fits(thinned)) continue;
    // Simplified edges may cross, and merging them again undoes that.
    const sound = parted(toleranceM > 0 ? merged(thinned, name) : whole);
    const coordinates = eachRing(sound, (ring) => ring.map(([lon, lat]) => [round(wrapDeg(lon), 9), round(lat, 9)]));
    if (fits(coordinates) && !areaFault(coordinates))
      return { area: { type: 'MultiPolygon', coordinates }, toleranceM };
  }
  throw inputError(
    name,
    'is too large or too intricate to be a deployment’s area. Choose a part of it, or simplify it',
  );
}
