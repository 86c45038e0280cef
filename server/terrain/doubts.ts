import type { Station } from '../contract/scenario/station.js';
import { RAD_PER_DEG, round, wrapDeg } from '../contract/units.js';
import type { Warning } from '../contract/warnings.js';
import { listOf } from '../contract/wording.js';
import type { LatLon } from '../geo/geodesic.js';
import { EARTH_RADIUS_KM } from '../propagation/terms/conditions.js';
import { DEEPEST_POLDER_M, SETTING, seaLevelM, settingAt } from './coast.js';
import type { LoadedTerrain } from './load.js';
import type { Fill } from './mosaic/assemble.js';
import { M_PER_DEG } from './mosaic/layers.js';
import { groundHeightM } from './surface.js';

// Where the loaded ground is partly of our own making, it may hide a station that the real ground would show.

/** Less than this is within any model's own error. */
const NEGLIGIBLE_M = 0.5;
const RAY_STEP_M = 50;
const EFFECTIVE_EARTH_M = (4 / 3) * 1000 * EARTH_RADIUS_KM;

type Mast = LatLon & { groundAmslM?: number };

/** Metres east and north. A plane serves, since no level is computed from it. */
function offsetM(from: LatLon, to: LatLon): [number, number] {
  const across = Math.cos(((from.lat + to.lat) / 2) * RAD_PER_DEG);
  return [wrapDeg(to.lon - from.lon) * across * M_PER_DEG, (to.lat - from.lat) * M_PER_DEG];
}

function isOn(fill: Fill, place: LatLon): boolean {
  return (
    Math.abs(fill.lat - place.lat) * M_PER_DEG <= fill.radiusM && Math.hypot(...offsetM(fill, place)) <= fill.radiusM
  );
}

/** The surface, if this ground may be the bed of an inlet that the coastline misses. */
function surfaceOverM({ coast }: LoadedTerrain, place: LatLon, groundM: number): number {
  const setting = coast ? settingAt(coast, place.lat, place.lon) : SETTING.inland;
  const isPolder = setting === SETTING.nearSea && seaLevelM(place) - groundM <= DEEPEST_POLDER_M;
  return setting === SETTING.inland || isPolder ? groundM : seaLevelM(place);
}

/** A higher level that the ground under a mast may have. One from the mast's own papers leaves nothing to estimate. */
function higherGroundM(ground: LoadedTerrain, mast: Mast, unthinnedM: number): number | undefined {
  const modelM = groundHeightM(ground.terrain, mast.lat, mast.lon);
  const sourceM = Number.isNaN(unthinnedM) ? modelM : Math.max(unthinnedM, modelM);
  const estimatesM =
    mast.groundAmslM === undefined
      ? [
          surfaceOverM(ground, mast, modelM),
          ...ground.fills.filter((fill) => isOn(fill, mast)).map(({ riseM }) => sourceM + riseM),
        ]
      : [];
  const highestM = Math.max(sourceM, ...estimatesM);
  return highestM > Math.max(modelM, mast.groundAmslM ?? modelM) + NEGLIGIBLE_M ? round(highestM, 2) : undefined;
}

/** Gives each station and far end that may stand higher than the model has it that level, for the verdict to try. */
export async function withHigherGround(
  ground: LoadedTerrain,
  stations: Station[],
  signal?: AbortSignal,
): Promise<{ stations: Station[]; warnings: Warning[] }> {
  if (ground.terrain.kind === 'flat') return { stations, warnings: [] };
  const masts: Mast[] = [];
  for (const station of stations) {
    masts.push(station);
    if (station.farEnd) masts.push(station.farEnd);
  }
  const unthinnedM = await ground.unthinnedHeightsM(masts, signal);
  const levelsM = new Map<Mast, number>();
  for (let i = 0; i < masts.length; i++) {
    const levelM = higherGroundM(ground, masts[i], unthinnedM[i]);
    if (levelM !== undefined) levelsM.set(masts[i], levelM);
  }
  if (levelsM.size === 0) return { stations, warnings: [] };
  const raised = <Some extends Mast>(mast: Some): Some =>
    levelsM.get(mast) === undefined ? mast : { ...mast, groundAmslM: levelsM.get(mast) };
  const ids = stations.filter((station) => levelsM.get(station) !== undefined).map(({ id }) => id);
  const message = `Thinning, a filled void or the sea bed may put these stations too low, so each is also tried on higher ground: ${listOf(ids)}.`;
  return {
    stations: stations.map((station) =>
      station.farEnd ? { ...raised(station), farEnd: raised(station.farEnd) } : raised(station),
    ),
    warnings: ids.length > 0 ? [{ code: 'terrain-under-stations', message }] : [],
  };
}

/** Whether the fill is the station's horizon, out to this distance, and stands above its line to the runway's level. */
function isHorizon({ terrain }: LoadedTerrain, station: Station, fill: Fill, reachM: number, runwayM: number): boolean {
  const antennaM = groundHeightM(terrain, station.lat, station.lon) + station.heightAglM;
  const fillM = Math.max(1, Math.hypot(...offsetM(station, fill)));
  const slopeTo = (heightM: number, atM: number): number => (heightM - antennaM) / atM - atM / (2 * EFFECTIVE_EARTH_M);
  const slopeAt = (atM: number): number => {
    const lat = station.lat + ((fill.lat - station.lat) * atM) / fillM;
    return slopeTo(groundHeightM(terrain, lat, station.lon + (wrapDeg(fill.lon - station.lon) * atM) / fillM), atM);
  };
  let slope = -Infinity;
  for (let atM = fillM + fill.radiusM; atM > Math.max(0, fillM - fill.radiusM); atM -= fill.radiusM / 8) {
    if (slopeAt(atM) > slope) slope = slopeAt(atM);
  }
  if (!(slope > slopeTo(runwayM, reachM))) return false;
  for (let atM = RAY_STEP_M; atM < reachM; atM += RAY_STEP_M) {
    if (Math.abs(atM - fillM) > fill.radiusM && slopeAt(atM) >= slope) return false;
  }
  return true;
}

/** Tells of stations that are hidden from the flown places by a fill, where the real ground may have a gap. */
export function shieldingFills(
  ground: LoadedTerrain,
  stations: readonly Station[],
  flown: readonly LatLon[],
  runwayM: number,
): Warning[] {
  const fills = ground.fills.filter(({ dropM }) => dropM > NEGLIGIBLE_M);
  if (fills.length === 0) return [];
  const hidden = stations.filter((station) => {
    const offsetsM = flown.map((place) => offsetM(station, place));
    const [eastM, northM] = offsetsM[0];
    const turnOf = ([x, y]: number[]): number => Math.atan2(x * northM - y * eastM, x * eastM + y * northM);
    const turns = offsetsM.map(turnOf);
    const [leastTurn, mostTurn] = [Math.min(...turns), Math.max(...turns)];
    const distancesM = offsetsM.map((offset) => Math.hypot(...offset));
    const [nearestM, farthestM] = [Math.min(...distancesM), Math.max(...distancesM)];
    return fills.some((fill) => {
      const offset = offsetM(station, fill);
      const distanceM = Math.hypot(...offset);
      if (distanceM - fill.radiusM > farthestM) return false;
      const [turn, halfWidth] = [
        turnOf(offset),
        distanceM > fill.radiusM ? Math.asin(fill.radiusM / distanceM) : 2 * Math.PI,
      ];
      const isBetween =
        mostTurn - leastTurn > Math.PI || (turn + halfWidth >= leastTurn && turn - halfWidth <= mostTurn);
      return isBetween && isHorizon(ground, station, fill, Math.max(nearestM, distanceM + fill.radiusM), runwayM);
    });
  });
  const message = `A filled void in the terrain forms the horizon of these stations, and the real ground may be lower: ${listOf(hidden.map(({ id }) => id))}.`;
  return hidden.length > 0 ? [{ code: 'terrain-void-shields', message }] : [];
}
