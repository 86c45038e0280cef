import { inputError } from '../contract/errors.js';
import { figuresOf, type RadarFigures } from '../contract/radars.js';
import type { Airport } from '../contract/scenario/airport.js';
import { approachesOf, ceilingOf, radarChoices } from '../contract/scenario/check.js';
import { STUDY_LIMITS } from '../contract/scenario/limits.js';
import { polygonsIn } from '../contract/scenario/polygon.js';
import type { Scenario, SizedScenario } from '../contract/scenario/schema.js';
import { RAD_PER_DEG, toDb } from '../contract/units.js';
import { asFlown } from '../flight/as-flown.js';
import type { LandingEnd } from '../flight/track.js';
import { approachTrack, placeOnTrack, routeTracks, type Track } from '../flight/track.js';
import type { Scope } from '../formats/stations/scope.js';
import { airportCentre } from '../geo/airport-centre.js';
import { type Bounds, boundsOf, circleAround } from '../geo/bounds.js';
import type { LatLon } from '../geo/geodesic.js';
import { EARTH_RADIUS_KM } from '../propagation/terms/conditions.js';
import { noiseDbm } from '../radio/radar.js';
import { zoneReachM } from '../study/zones/ground.js';

const FLOWN_STEP_M = 5000;
const KM_PER_DEG = 110.5;
/** Room around the stations, for a remedy that moves one. */
const MARGIN_KM = 6;
/** Bounds grow to whole steps of this, so that a small move finds the same terrain in memory. */
const SNAP_DEG = 0.1;
const POLAR_LAT_DEG = 88;
/** By mode: past the radio horizon of the ceiling, with room for ducts. */
const DEFAULT_REACH_KM = { 1: 600, 2: 300 } as const;
/** A row this far short of harming a radar from another band is still tried, since many may add up. */
const MANY_STATIONS_DB = 20;
const FREE_SPACE_DB_AT_1_KM_1_MHZ = 32.4;

function levelEnds({ runways }: Airport, id: string): [LandingEnd, LandingEnd] | undefined {
  const ends = runways.find((runway) => runway.ends.some((end) => end.id === id))?.ends;
  const [one, other] = (ends ?? []).map((end) => ({ ...end, elevationM: 0 }));
  return ends && (one.id === id ? [one, other] : [other, one]);
}

/** The flights over the ground. Their altitudes mean nothing, since they are laid out before the terrain is read. */
export function plannedTracks(scenario: Scenario, airport: Airport): Track[] {
  const limits = { ceilingM: ceilingOf(scenario), floorM: scenario.operation.floorM };
  const approaches = approachesOf(scenario, airport);
  const approachTracks = airport.runways.flatMap(({ ends }) =>
    ends.flatMap((end, side) =>
      approaches
        .filter(({ runway }) => runway === end.id)
        .map((approach) =>
          approachTrack({ ...end, elevationM: 0 }, { ...ends[1 - side], elevationM: 0 }, approach, limits),
        ),
    ),
  );
  const routes = scenario.routes.flatMap(({ id, line, runway }) =>
    routeTracks(id, line.coordinates, line.coordinates[line.coordinates.length - 1][2]).map((leg) => ({
      ...leg,
      runway: runway ? levelEnds(airport, runway) : undefined,
    })),
  );
  return asFlown([...approachTracks, ...routes], { ...scenario.operation, ...limits });
}

/** The runway ends, and places along every flight. */
export function flownPlaces(scenario: Scenario, airport: Airport): LatLon[] {
  const along = plannedTracks(scenario, airport).flatMap((track) => {
    const lengthM = track.fromDistanceM - track.toDistanceM;
    const steps = Math.max(1, Math.min(Math.ceil(lengthM / FLOWN_STEP_M), 100));
    return Array.from({ length: steps + 1 }, (_, step) =>
      placeOnTrack(track, track.toDistanceM + (lengthM * step) / steps),
    );
  });
  return [...airport.runways.flatMap(({ ends }) => ends), ...along];
}

function unitVector({ lat, lon }: LatLon): number[] {
  const across = Math.cos(lat * RAD_PER_DEG);
  return [across * Math.cos(lon * RAD_PER_DEG), across * Math.sin(lon * RAD_PER_DEG), Math.sin(lat * RAD_PER_DEG)];
}

/** The distance from a place to the nearest of the flown places, on a sphere. */
function distanceToFlightsKm(scenario: Scenario, airport: Airport): (place: LatLon) => number {
  const flown = flownPlaces(scenario, airport).map(unitVector);
  return (place) => {
    const [x, y, z] = unitVector(place);
    let cosine = -1;
    for (const other of flown) cosine = Math.max(cosine, x * other[0] + y * other[1] + z * other[2]);
    return EARTH_RADIUS_KM * Math.acos(Math.min(cosine, 1));
  };
}

/** Whether a row of a station list is near enough to any flight to be assessed. A sphere serves, with 1 % to spare. */
export function nearFlights(scenario: Scenario, airport: Airport, maxDistanceKm?: number): (place: LatLon) => boolean {
  const distanceKm = distanceToFlightsKm(scenario, airport);
  // Free space has no horizon.
  const defaultKm =
    scenario.propagation.model === 'free-space' ? STUDY_LIMITS.reachKm : DEFAULT_REACH_KM[scenario.operation.mode];
  return (place) => distanceKm(place) <= 1.01 * (maxDistanceKm ?? defaultKm);
}

/** The least power at the antenna port that harms a radar from outside its band: by overload, or through its IF's floor. */
function harmfulPortDbm(
  { overloadDbm, ifResponse, ifBandwidthMhz, noiseFigureDb }: RadarFigures,
  inDb: number,
): number {
  const floorDb = ifResponse?.at(-1)?.levelDb ?? Number.NEGATIVE_INFINITY;
  const throughFloorDbm = noiseDbm(ifBandwidthMhz, noiseFigureDb) + inDb - floorDb;
  return Math.min(overloadDbm ?? Number.POSITIVE_INFINITY, throughFloorDbm);
}

/** The rows of a list that a scenario has a use for. */
export function listScope(scenario: Scenario, airport: Airport, maxDistanceKm?: number): Scope {
  const radars = radarChoices(scenario).map(figuresOf);
  const isNear = nearFlights(scenario, airport);
  const distanceKm = distanceToFlightsKm(scenario, airport);
  // The port takes every frequency, as it does from a station that is written into the scenario.
  const arrivingDbm =
    Math.min(...radars.map((radar) => harmfulPortDbm(radar, scenario.protection.inDb) - radar.gainDbi)) -
    MANY_STATIONS_DB;
  // Beam to beam in free space, which no real path is much better than.
  const mayOverload = (place: LatLon, frequencyMhz: number, eirpDbm: number): boolean => {
    const nearestKm = Math.max(0.001, distanceKm(place) - FLOWN_STEP_M / 2000);
    const levelDbm = eirpDbm - (FREE_SPACE_DB_AT_1_KM_1_MHZ + 2 * toDb(nearestKm * frequencyMhz));
    return levelDbm >= arrivingDbm && isNear(place);
  };
  return {
    radars,
    isNear,
    isChosen: maxDistanceKm === undefined ? undefined : nearFlights(scenario, airport, maxDistanceKm),
    mayOverload: Number.isFinite(arrivingDbm) ? mayOverload : undefined,
  };
}

export function kmToPolarLimit({ lat }: LatLon): number {
  return (POLAR_LAT_DEG - Math.abs(lat)) * KM_PER_DEG;
}

/** All the ground that a study can read. */
export function studyBounds(scenario: SizedScenario, airport: Airport, stations: readonly LatLon[]): Bounds {
  const { zones, deployments } = scenario;
  const centre = airportCentre(airport);
  const flown = flownPlaces(scenario, airport);
  const swept = zones ? circleAround(centre, zoneReachM(centre, zones.radiusKm * 1000, zones.cellM, flown)) : [];
  const deployed = deployments.flatMap(({ area }) =>
    polygonsIn(area.coordinates)
      .flatMap(([outline]) => outline)
      .map(([lon, lat]) => ({ lat, lon })),
  );
  const inReach = nearFlights(scenario, airport, STUDY_LIMITS.reachKm);
  const box = boundsOf([centre, ...flown, ...swept, ...[...stations, ...deployed].filter(inReach)]);
  const poleward = Math.max(box.northDeg, -box.southDeg);
  if (poleward > POLAR_LAT_DEG || box.eastDeg - box.westDeg > 170) {
    throw inputError(
      'airport',
      `the study reaches past latitude ${POLAR_LAT_DEG}°, the limit. Check the coordinates, or lower zones.radiusKm`,
    );
  }
  // A geodesic between two corners of the box bows out toward the pole.
  const widthKm = (box.eastDeg - box.westDeg) * KM_PER_DEG * Math.cos(poleward * RAD_PER_DEG);
  const latDeg = (MARGIN_KM + (widthKm ** 2 * Math.tan(poleward * RAD_PER_DEG)) / (8 * EARTH_RADIUS_KM)) / KM_PER_DEG;
  const lonDeg = MARGIN_KM / KM_PER_DEG / Math.cos(poleward * RAD_PER_DEG);
  const snapped = (deg: number, outward: (steps: number) => number): number => outward(deg / SNAP_DEG) / (1 / SNAP_DEG);
  return {
    westDeg: snapped(box.westDeg - lonDeg, Math.floor),
    eastDeg: snapped(box.eastDeg + lonDeg, Math.ceil),
    southDeg: Math.max(-89, snapped(box.southDeg - latDeg, Math.floor)),
    northDeg: Math.min(89, snapped(box.northDeg + latDeg, Math.ceil)),
  };
}
