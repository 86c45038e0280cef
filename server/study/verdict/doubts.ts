import type { ResolvedEnd, ResolvedScenario } from '../../contract/scenario/schema.js';
import type { Station } from '../../contract/scenario/station.js';
import { wrapDeg } from '../../contract/units.js';
import type { Warning } from '../../contract/warnings.js';
import { WARNINGS } from '../../contract/warnings.js';
import { listOf } from '../../contract/wording.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { MIN_LENGTH_M } from '../../coupling/path.js';
import type { Transmitter } from '../../coupling/siting.js';
import { listedRiseM } from '../../coupling/siting.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { groundDistanceM, headingAt } from '../../geo/bearings.js';
import { courseBetween, travel } from '../../geo/geodesic.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { RunContext, StudyInputs } from '../context.js';
import { assessAll } from '../stations/assess.js';
import { farEndOf, withUnlistedFarEnds } from './far-ends.js';
import { aboutStations } from './warnings.js';

/** A study as it is to be tried. */
export interface Supposition {
  scenario: ResolvedScenario;
  stations: Transmitter[];
  /** Aircraft may be anywhere about the airport, and not only on its flights. */
  isAnywhere?: boolean;
}

/** A doubt that can be tried, and the change that makes it its plausible worst. */
export interface TriableDoubt extends Warning {
  suppose(given: Supposition): Supposition;
  /** What it puts something else in the place of. That may lower a level, so the rest are also tried without it. */
  replaces?: 'runway ends' | 'runway elevations' | 'thresholds' | 'terrain' | 'positions';
  /** For one whose worst is not known beforehand: each is tried in the place of `suppose`. */
  alternatives?: TriableDoubt['suppose'][];
}

/** A designator further than this from the runway's true course is more than magnetic variation can explain. */
const SWAPPED_DEG = 90;
/** The directions in which a station of uncertain position is tried. */
const DISPLACEMENTS = 8;

function each(warnings: Warning[], suppose: TriableDoubt['suppose']): TriableDoubt[] {
  return warnings.map((warning) => ({ ...warning, suppose }));
}

function adding(stations: readonly Station[]): TriableDoubt['suppose'] {
  const added = stations.map((station) => ({ ...station, isAtPlausibleWorst: true }));
  return (given) => ({ ...given, stations: [...given.stations, ...added] });
}

function atTheirWorst(stations: readonly Station[]): TriableDoubt['suppose'] {
  const chosen = new Set(stations);
  return (given) => ({
    ...given,
    stations: given.stations.map((station) =>
      chosen.has(station) ? { ...station, isAtPlausibleWorst: true } : station,
    ),
  });
}

function changing(change: (scenario: ResolvedScenario) => Partial<ResolvedScenario>): TriableDoubt['suppose'] {
  return (given) => ({ ...given, scenario: { ...given.scenario, ...change(given.scenario) } });
}

function changingEnds(change: (end: ResolvedEnd, other: ResolvedEnd) => ResolvedEnd): TriableDoubt['suppose'] {
  return changing(({ airport }) => ({
    airport: {
      ...airport,
      runways: airport.runways.map(({ ends: [a, b] }) => ({ ends: [change(a, b), change(b, a)] })),
    },
  }));
}

/** A datum's error moves every station the same way, and nobody knows which. */
function displacing(warning: Warning, errorOfM: (station: Station) => number): TriableDoubt {
  const alternatives = Array.from({ length: DISPLACEMENTS }, (_, i): TriableDoubt['suppose'] => (given) => ({
    ...given,
    stations: given.stations.map((station) => {
      if (errorOfM(station) === 0) return station;
      const { lat, lon } = travel(station, (360 * i) / DISPLACEMENTS, errorOfM(station));
      // Its own error is used up by the move, and must not be allowed for again about the new place.
      return { ...station, lat, lon, ...(warning.code === 'position-uncertain' && { positionErrorM: undefined }) };
    }),
  }));
  return { ...warning, suppose: alternatives[0], alternatives, replaces: 'positions' };
}

function hasSkirts({ radars }: StudyModel, { station }: AssessedStation): boolean {
  return radars.some(({ receiver }) => receiver.mayHearSkirts(station));
}

function hasTwoLevels({ station, assessment }: AssessedStation): boolean {
  return listedRiseM(station, assessment.groundM) !== 0;
}

function* stationDoubts({ model, inputs }: RunContext, members: readonly AssessedStation[]): Generator<TriableDoubt> {
  const stations = members.map(({ station }) => station);
  const { suspectedStations } = inputs;
  const senders = [...stations, ...suspectedStations];
  const unlisted = withUnlistedFarEnds(stations, senders);
  const farEndsOf = (links: Station[]): Station[] => links.map((station) => farEndOf(station, inputs.terrain));
  yield* each(
    aboutStations('far-end-unlisted', 'Nothing in the study sends back from the far end of their links', unlisted),
    adding(farEndsOf(unlisted)),
  );
  const skirted = members.filter((member) => hasSkirts(model, member)).map(({ station }) => station);
  yield* each(
    aboutStations(
      'emission-skirts',
      'With no emission mask, and so close to a tuning that their skirts are heard',
      skirted,
    ),
    atTheirWorst(skirted),
  );
  const misplaced = members.filter(hasTwoLevels).map(({ station }) => station);
  yield* each(
    aboutStations('ground-level-differs', 'Their ground may not be where the terrain model has it', misplaced),
    atTheirWorst(misplaced),
  );
  yield* each(
    aboutStations(
      'stations-suspected',
      'Rows that were left out or may have been misread, and are not counted',
      suspectedStations,
    ),
    adding([...suspectedStations, ...farEndsOf(withUnlistedFarEnds(suspectedStations, senders))]),
  );
  const errorOfM = ({ positionErrorM = 0 }: Station): number => positionErrorM;
  const unsure = senders.filter((station) => errorOfM(station) > 0);
  const mostM = unsure.reduce((most, station) => Math.max(most, errorOfM(station)), 0);
  for (const warning of aboutStations(
    'position-uncertain',
    `They may stand up to ${mostM} m from their listed positions`,
    unsure,
  ))
    yield displacing(warning, errorOfM);
}

function isSwapped(end: ResolvedEnd, other: ResolvedEnd): boolean {
  const tens = Number(/^(\d\d?)(?![\d])/.exec(end.id)?.[1]);
  return (
    tens >= 1 && tens <= 36 && Math.abs(wrapDeg(courseBetween(end, other).startAzimuthDeg - 10 * tens)) > SWAPPED_DEG
  );
}

function* scenarioDoubts({ scenario: { airport, protection } }: StudyInputs): Generator<TriableDoubt> {
  const isEitherSwapped = (a: ResolvedEnd, b: ResolvedEnd): boolean => isSwapped(a, b) || isSwapped(b, a);
  const swapped = airport.runways.filter(({ ends }) => isEitherSwapped(...ends));
  if (swapped.length > 0) {
    const names = listOf(swapped.map(({ ends }) => `${ends[0].id}/${ends[1].id}`));
    yield {
      code: 'runway-ends-swapped',
      message: `Runway ${names} runs the opposite way to its designators, as if its ends were swapped.`,
      replaces: 'runway ends',
      suppose: changingEnds((end, other) =>
        isEitherSwapped(end, other) ? { ...end, lat: other.lat, lon: other.lon, elevationM: other.elevationM } : end,
      ),
    };
  }
  if (airport.leftOut?.length) {
    const message = `Missing from the study, with their approaches: ${listOf(airport.leftOut)}.`;
    yield { code: 'runway-unprotected', message, suppose: (given) => ({ ...given, isAnywhere: true }) };
  }
  if (airport.finalsLeftOut?.length) {
    // An entry gives its reason after a colon, and several reasons would not fit one sentence.
    const names = listOf(airport.finalsLeftOut.map((words) => words.split(': ')[0]));
    const message = `Published, but not flown to the runway in the study: ${names}. Since part of the way is not known, a pass must hold with aircraft anywhere about the airport, and no shielding.`;
    yield { code: 'final-unprotected', message, suppose: (given) => ({ ...given, isAnywhere: true }) };
  }
  const uncertain = airport.runways.flatMap(({ ends }) => ends).filter((end) => end.otherThresholdM !== undefined);
  if (uncertain.length > 0) {
    const places = uncertain.map(({ id, otherThresholdM = 0 }) => `${id} at ${Math.round(otherThresholdM)} m`);
    yield {
      code: 'threshold-uncertain',
      message: `A threshold may lie at another distance from its runway’s end: ${listOf(places)}.`,
      replaces: 'thresholds',
      suppose: changingEnds((end) => ({ ...end, displacedThresholdM: end.otherThresholdM ?? end.displacedThresholdM })),
    };
  }
  if (protection.inDb > 0) {
    yield {
      code: 'criterion-sign',
      message: `The limit of ${protection.inDb} dB lets interference exceed the noise, as if its minus sign were lost.`,
      suppose: changing(() => ({ protection: { ...protection, inDb: -protection.inDb } })),
    };
  }
}

/** The most that a clear path from a station to any flight gains on free space: focusing, less gas. */
function clearAirGainDb(model: StudyModel, station: Station): number {
  const [own, free] = [model.spec.modelKind, 'free-space' as const].map((kind) =>
    model.propagationAt(station.frequencyMhz, kind),
  );
  const site = headingAt(station, 0);
  return model.flights.positions.reduce((mostDb, { heading }) => {
    const lengthM = Math.max(MIN_LENGTH_M, groundDistanceM(site, heading));
    return Math.max(mostDb, free.leastLossDb(lengthM, lengthM) - own.leastLossDb(lengthM, lengthM));
  }, -Infinity);
}

/** Terrain that may be wrong gets no credit for shielding. Where masts' heights hang on it, neither does a beam's tilt. */
function unshielded(model: StudyModel, doubtsHeights: boolean): TriableDoubt['suppose'] {
  return (given) => {
    const { propagation } = given.scenario;
    const isFreeSpace = propagation.model === 'free-space';
    return {
      ...given,
      scenario: { ...given.scenario, propagation: { ...propagation, model: 'free-space' } },
      stations: given.stations.map((station) => ({
        ...station,
        powerDbm: station.powerDbm + (isFreeSpace ? 0 : clearAirGainDb(model, station)),
        antenna: doubtsHeights ? { ...station.antenna, elevationDeg: undefined } : station.antenna,
      })),
    };
  };
}

/** A doubt that the inputs raised, with its trial; undefined if it has none. */
export function asTriable(warning: Warning, { model, inputs }: RunContext): TriableDoubt | undefined {
  const { code } = warning;
  if (WARNINGS[code].effect !== 'tried') return undefined;
  if (code === 'runway-above-terrain') {
    const suppose = changingEnds((end) => ({ ...end, elevationM: groundHeightM(inputs.terrain, end.lat, end.lon) }));
    return { ...warning, suppose, replaces: 'runway elevations' };
  }
  // To move the stations over the ground is to move the ground under them.
  if (code === 'terrain-datum') return displacing(warning, () => inputs.terrainErrorM ?? 0);
  if (WARNINGS[code].scope !== 'terrain') return undefined;
  return { ...warning, suppose: unshielded(model, code !== 'terrain-void-shields'), replaces: 'terrain' };
}

/** The doubts that come to light only once the stations stand on the terrain, and the runways are known. */
export function doubtsFoundIn(context: RunContext, assessed: readonly AssessedStation[]): TriableDoubt[] {
  return [...scenarioDoubts(context.inputs), ...stationDoubts(context, assessed)];
}

/** The same stations, each at its own plausible worst. Advice must hold for these, or it would not lead to a pass. */
export async function atPlausibleWorst(context: RunContext, members: AssessedStation[]): Promise<AssessedStation[]> {
  const doubted = members.filter(
    (member) => hasSkirts(context.model, member) || hasTwoLevels(member) || member.station.positionErrorM,
  );
  const tried = await assessAll(
    context,
    doubted.map(({ station }) => ({ ...station, isAtPlausibleWorst: true })),
  );
  const byMember = new Map(doubted.map((member, i) => [member, tried[i]]));
  return members.map((member) => byMember.get(member) ?? member);
}
