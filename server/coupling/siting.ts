import type { Uncertainty } from '../contract/scenario/schema.js';
import type { Station } from '../contract/scenario/station.js';
import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import { MEAN_RADIUS_M } from '../geo/earth.js';
import type { LatLon } from '../geo/geodesic.js';
import { groundHeightM } from '../terrain/surface.js';
import { MastPaths } from './mast-paths.js';
import type { Mast } from './path.js';
import type { StudyModel } from './study-model.js';

/** A station, with what only the product itself sets. */
export interface Transmitter extends Station {
  /** Tried with generic skirts, anywhere within its position error, and on the ground level of its papers too. */
  isAtPlausibleWorst?: boolean;
  /** It stands for every aim within this of its azimuth. */
  swingDeg?: number;
  /** In place of the scenario's. */
  uncertainty?: Uncertainty;
}

/** All the space that an antenna may be in: within a radius of its given place, and between two altitudes. */
export interface AntennaSpace {
  radiusM: number;
  lowAmslM: number;
  highAmslM: number;
}

/** Ground levels that are closer than this are the same. */
const SAME_LEVEL_M = 0.05;
const LOWEST_MAST_M = 1;
/** The places that a mast is tried at: on rings at these shares of the radius, so many to a ring. */
const RINGS = [
  [1, 24],
  [2 / 3, 12],
  [1 / 3, 6],
];
const OFFSETS = RINGS.flatMap(([share, count]) =>
  Array.from({ length: count }, (_, i) => {
    const bearingRad = (2 * Math.PI * i) / count;
    return { north: share * Math.cos(bearingRad), east: share * Math.sin(bearingRad) };
  }),
);

/** How far the ground level of a station's papers is above the terrain's; 0 if they agree, or it has none. */
export function listedRiseM({ groundAmslM }: Station, groundM: number): number {
  return groundAmslM !== undefined && Math.abs(groundAmslM - groundM) > SAME_LEVEL_M ? groundAmslM - groundM : 0;
}

export function uncertaintyOf({ spec }: StudyModel, station: Transmitter): Uncertainty {
  const given = station.uncertainty ?? spec.uncertainty;
  const errorM = station.isAtPlausibleWorst && station.positionErrorM;
  return errorM ? { ...given, positionM: given.positionM + errorM } : given;
}

export function pathsFrom(model: StudyModel, { frequencyMhz }: Station, mast: Mast): MastPaths {
  return new MastPaths(model.tracer, model.propagationAt(frequencyMhz), mast);
}

/** A transmitter's mast at its given place or another, as high as it may be, on each ground level; none if it is off the terrain. */
export function mastsOf(model: StudyModel, station: Transmitter, { lat, lon }: LatLon = station): MastPaths[] {
  const groundM = groundHeightM(model.spec.terrain, lat, lon);
  if (Number.isNaN(groundM)) return [];
  const heightAglM = station.heightAglM + uncertaintyOf(model, station).heightM;
  const riseM = station.isAtPlausibleWorst ? listedRiseM(station, groundM) : 0;
  const given = pathsFrom(model, station, { lat, lon, groundM, heightAglM });
  if (riseM === 0) return [given];
  return [given, pathsFrom(model, station, { ...given.mast, heightAglM: Math.max(LOWEST_MAST_M, heightAglM + riseM) })];
}

/** The same mast on known ground, all over the circle of this radius about it. */
export function mastsAround({ spec }: StudyModel, { lat, lon, heightAglM }: Mast, radiusM: number): Mast[] {
  const radiusDeg = radiusM / MEAN_RADIUS_M / RAD_PER_DEG;
  const eastDeg = radiusDeg / Math.cos(lat * RAD_PER_DEG);
  const masts: Mast[] = [];
  for (const { north, east } of radiusM > 0 ? OFFSETS : []) {
    const [ownLat, ownLon] = [lat + north * radiusDeg, wrapDeg(lon + east * eastDeg)];
    const groundM = groundHeightM(spec.terrain, ownLat, ownLon);
    if (!Number.isNaN(groundM)) masts.push({ lat: ownLat, lon: ownLon, heightAglM, groundM });
  }
  return masts;
}

/** Null where the antenna's place is certain. `masts` are those of `mastsOf`, and any of `mastsAround` them. */
export function antennaSpaceOf(
  model: StudyModel,
  station: Transmitter,
  masts: readonly MastPaths[],
): AntennaSpace | null {
  const { positionM, heightM } = uncertaintyOf(model, station);
  if (masts.length === 0 || (positionM === 0 && heightM === 0)) return null;
  const groundsM = [masts[0].mast, ...mastsAround(model, masts[0].mast, positionM)].map(({ groundM }) => groundM);
  const heightsAglM = masts.map(({ mast }) => mast.heightAglM);
  return {
    radiusM: positionM,
    lowAmslM: Math.min(...groundsM) + Math.max(0, Math.min(...heightsAglM) - 2 * heightM),
    highAmslM: Math.max(...groundsM) + Math.max(...heightsAglM),
  };
}
