import type { Remedies } from '../../contract/result/advice.js';
import { clamp, round } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import type { Transmitter } from '../../coupling/siting.js';
import type { ModelSpec } from '../../coupling/study-model.js';
import { headingAt, placeToward } from '../../geo/bearings.js';
import type { LatLon } from '../../geo/geodesic.js';
import { quickToLocal } from '../../geo/local-grid.js';
import { ZONE } from '../../propagation/climate.js';
import { zoneAt } from '../../terrain/coast.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { StudyInputs } from '../context.js';
import { withRoom } from './room.js';
import type { Trial } from './trial.js';

/** Out to each distance, the gap between rings of places, and the most between places on a ring. Terrain is loaded to 6 km. */
const BANDS = [
  { toM: 2000, stepM: 50 },
  { toM: 5000, stepM: 100 },
];
/** No further ring is begun after this many places have failed only when the whole list was judged. */
const MOST_FAILED_JUDGEMENTS = 40;
const RUNWAY_CLEARANCE_M = 150;
/** So much latitude is more than that clearance. */
const CLEAR_OF_RUNWAY_DEG = 0.002;

/** A runway's two ends. */
export type RunwayLine = readonly LatLon[];

interface Ring {
  distanceM: number;
  stepM: number;
  places: (LatLon & { bearingDeg: number })[];
}

export function runwaysOf({ scenario }: StudyInputs): RunwayLine[] {
  return scenario.airport.runways.map(({ ends }) => ends);
}

function* rings(): Generator<{ distanceM: number; stepM: number }> {
  let distanceM = 0;
  for (const { toM, stepM } of BANDS) {
    for (; distanceM < toM; distanceM += stepM) yield { distanceM: distanceM + stepM, stepM };
  }
}

/** Gives the test of whether a place is too near a runway to be built on. */
function besideRunway([start, end]: RunwayLine): (place: LatLon) => boolean {
  const fromStart = quickToLocal(start);
  const far = fromStart(end);
  return (place) => {
    const asideDeg = Math.max(Math.min(start.lat, end.lat) - place.lat, place.lat - Math.max(start.lat, end.lat));
    if (asideDeg > CLEAR_OF_RUNWAY_DEG) return false;
    const { eastM, northM } = fromStart(place);
    const share = clamp((eastM * far.eastM + northM * far.northM) / (far.eastM ** 2 + far.northM ** 2), 0, 1);
    return Math.hypot(eastM - share * far.eastM, northM - share * far.northM) < RUNWAY_CLEARANCE_M;
  };
}

function isAtSea({ coast, terrain }: ModelSpec, { lat, lon }: LatLon): boolean {
  return coast !== null && zoneAt(coast, lat, lon, groundHeightM(terrain, lat, lon)) === ZONE.sea;
}

/** The places about a mast that can be built on, ring by ring, for as long as the search is worth its time. */
export function* ringsAround(
  trial: Trial,
  centre: LatLon,
  runways: readonly RunwayLine[],
  reachM = Infinity,
): Generator<Ring> {
  const { spec } = trial.model;
  const mayBeAtSea = isAtSea(spec, centre);
  const north = headingAt(centre, 0);
  const runwayTests = runways.map(besideRunway);
  const lastJudgement = trial.failedInSum + MOST_FAILED_JUDGEMENTS;
  for (const { distanceM, stepM } of rings()) {
    if (distanceM > reachM || trial.failedInSum > lastJudgement) return;
    const count = 4 * Math.ceil((Math.PI * distanceM) / (2 * stepM));
    const places: Ring['places'] = [];
    for (let i = 0; i < count; i++) {
      const bearingDeg = (360 * i) / count;
      const { lat, lon } = placeToward(north, bearingDeg, distanceM);
      const place = { lat: round(lat, 6), lon: round(lon, 6), bearingDeg };
      if ((mayBeAtSea || !isAtSea(spec, place)) && !runwayTests.some((isBeside) => isBeside(place))) places.push(place);
    }
    yield { distanceM, stepM, places };
  }
}

/** A station with room at a place, and then with its assessment there. */
interface Candidate {
  station: Transmitter;
  bearingDeg: number;
}
type Passing = Candidate & { moved: AssessedStation[]; excessDb: number };

/** Of those that pass alone, the quietest that also suits the others. */
function quietestOf(trial: Trial, candidates: readonly Candidate[]): Passing | undefined {
  const passing = (candidate: Candidate, mostExcessDb?: number): Passing | null => {
    const moved = trial.shortlist([candidate.station], mostExcessDb);
    return moved && { ...candidate, moved, excessDb: moved[0].assessment.excessDb };
  };
  // The quietest of all mostly suits, and to find it only those that may beat the best so far are assessed.
  let quietest: Passing | undefined;
  for (const candidate of candidates) {
    const own = passing(candidate, quietest?.excessDb);
    if (own && (!quietest || own.excessDb < quietest.excessDb)) quietest = own;
  }
  if (!quietest || trial.suitsOthers(quietest.moved)) return quietest;
  return candidates
    .flatMap((candidate) => passing(candidate) ?? [])
    .sort((a, b) => a.excessDb - b.excessDb)
    .find(({ moved }) => trial.suitsOthers(moved));
}

/**
 * Of the nearest ring that has a place that passes with room, the place where a lone station is quietest. The mast and
 * the aim are kept. `soughtM` is how far the search went.
 */
export function nearestPlace(
  trial: Trial,
  runways: readonly RunwayLine[],
): { place: Remedies['place']; moved: AssessedStation[] | null; soughtM: number } {
  const { groundAmslM: _groundAmslM, ...station } = { ...trial.own[0].station, isAtPlausibleWorst: true };
  const roomy = withRoom(trial.model, station);
  let soughtM = 0;
  for (const { distanceM, stepM, places } of ringsAround(trial, station, runways)) {
    soughtM = distanceM;
    const candidates: Candidate[] = [];
    for (const place of places) {
      // What fails as it is drawn fails with room too, and is far quicker to try.
      if (!trial.mayPassAt(station, place)) continue;
      const { lat, lon, bearingDeg } = place;
      candidates.push({ station: { ...roomy, lat, lon }, bearingDeg: round(bearingDeg, 1) });
    }
    const found = quietestOf(trial, candidates);
    if (!found) continue;
    const { moved, bearingDeg } = found;
    const { lat, lon } = moved[0].station;
    return { place: { lat, lon, distanceM, bearingDeg, stepM, marginDb: trial.marginDb(moved) }, moved, soughtM };
  }
  return { place: null, moved: null, soughtM };
}
