import type { Station } from '../../contract/scenario/station.js';
import { toDb } from '../../contract/units.js';
import type { Warning, WarningCode } from '../../contract/warnings.js';
import { alongPathText, listOf } from '../../contract/wording.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { isAssessed } from '../../coupling/alone.js';
import type { StudyModel } from '../../coupling/study-model.js';
import type { RunContext } from '../context.js';
import { pulsedOf } from '../effects/effects.js';
import type { BriefJudgement } from '../stations/judgement.js';
import { isOverLimit } from '../stations/judgement.js';

const SUSPECT_LIFT_M = 15;
const RECOMMENDED_IN_DB = -6;

/** A warning about some stations; none if there are none. */
export function aboutStations(code: WarningCode, text: string, stations: readonly { id: string }[]): Warning[] {
  const ids = stations.map(({ id }) => id);
  const counted = ids.length === 1 ? 'station' : `${ids.length} stations,`;
  return ids.length > 0 ? [{ code, message: `${text}: ${counted} ${listOf(ids)}.` }] : [];
}

function* criterionWarnings({ spec: { criterionDb } }: StudyModel): Generator<Warning> {
  if (criterionDb <= RECOMMENDED_IN_DB) return;
  const message = `The limit of I/N ${criterionDb} dB is laxer than the ${RECOMMENDED_IN_DB} dB of ITU-R M.1466-1. Check the highest I/N that was set, and its sign.`;
  yield { code: 'criterion-relaxed', message };
}

/** Of paths that the terrain lifts, or that leave it. */
function* flightWarnings({ flights, spec }: StudyModel): Generator<Warning> {
  for (const approach of new Set(spec.tracks.map((track) => track.approach))) {
    const positions = flights.positions.filter(({ track }) => track.approach === approach);
    const { liftM, distanceM } = positions.reduce((most, next) => (next.liftM > most.liftM ? next : most), {
      liftM: 0,
      distanceM: 0,
    });
    if (liftM > SUSPECT_LIFT_M) {
      const fault = `Path ${approach} had to be lifted by ${Math.round(liftM)} m to clear the terrain, ${alongPathText(distanceM)}`;
      yield {
        code: 'path-below-terrain',
        message: `${fault}. Its slope is too shallow for the place, or the runway’s elevation and the terrain disagree: check for feet typed as metres.`,
      };
    }
    if (positions.some(({ groundM }) => Number.isNaN(groundM))) {
      yield {
        code: 'terrain-missing',
        message: `Part of path ${approach} is over unknown ground, which gets no credit for shielding.`,
      };
    }
  }
}

/** The criterion is for noise, so it cannot clear a pulsed source whose peak is above it, less any credit asked for. */
export function unclearedPulses(model: StudyModel, assessed: readonly AssessedStation[]): { id: string }[] {
  const over = pulsedOf(model, assessed).filter(({ peakInDb }) => (peakInDb ?? -Infinity) > model.spec.criterionDb);
  return [...new Set(over.map(({ station }) => station))].map((id) => ({ id }));
}

function* stationWarnings({ model, inputs }: RunContext, { assessed, overloads }: BriefJudgement): Generator<Warning> {
  const where = (applies: (member: AssessedStation) => boolean): Station[] =>
    assessed.filter(applies).map(({ station }) => station);
  for (const missing of inputs.scenario.unassessed ?? [])
    yield { code: 'stations-unassessed', message: `Not assessed: ${missing}.` };
  const offTerrain = where((member) => !isAssessed(member));
  yield* aboutStations('stations-unassessed', 'Not assessed, because the ground under them is unknown', offTerrain);
  yield* aboutStations(
    'terrain-missing',
    'The terrain does not cover all of their paths, and unknown ground gets no credit for shielding',
    where((member) => !isAssessed(member) || member.assessment.crossesUnknownGround),
  );
  yield* aboutStations(
    'pointing-unknown',
    'Aimed the worst way, because their azimuth or elevation is not given',
    where(
      ({ station: { antenna } }) =>
        antenna.pattern !== 'isotropic' && (antenna.azimuthDeg === undefined || antenna.elevationDeg === undefined),
    ),
  );
  const pulsedText = 'Pulsed, with a peak above the criterion, which is for noise and cannot clear them';
  yield* aboutStations('pulsed-source', pulsedText, unclearedPulses(model, assessed));
  for (const { sum, moment } of overloads.filter(isOverLimit)) {
    const { name, figures } = sum.victim.radar;
    const message = `The stations put ${toDb(moment.sumMw).toFixed(1)} dBm into ${name}, which overloads at ${figures.overloadDbm} dBm however it is tuned.`;
    yield { code: 'overload', message };
  }
}

/** All that must be said of the inputs, the flights and the stations as they were counted. */
export function countedWarnings(context: RunContext, judgement: BriefJudgement): Warning[] {
  const { model, inputs } = context;
  return [
    ...criterionWarnings(model),
    ...inputs.warnings,
    ...flightWarnings(model),
    ...stationWarnings(context, judgement),
  ];
}
