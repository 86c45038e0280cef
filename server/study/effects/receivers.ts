import type { RadarFigures } from '../../contract/radars.js';
import type { ReceiverResult } from '../../contract/result/effects.js';
import { clamp, fromDb, toDb } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { isAssessed } from '../../coupling/alone.js';
import { Interferer } from '../../coupling/interferer.js';
import { highestPeak, levelsOf } from '../../coupling/levels.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { TOLERANCES } from '../../coupling/tolerances.js';
import { noiseDbm } from '../../radio/radar.js';
import { dutyCycleOf } from '../../radio/spectrum.js';
import { levelDb } from '../levels.js';

/** A radar that neither chirps nor pulses is taken to be this wide. */
const TONE_MHZ = 0.001;

/** What a receiver takes of a radar's peak power: at the worst instant, and on average. */
export interface Shares {
  peak: number;
  mean: number;
}

/** The shares that a rectangular receiver takes, with the radar tuned as near to it as it can be. */
export function emittedShares(figures: RadarFigures, frequencyMhz: number, bandwidthMhz: number): Shares {
  const { chirpMhz, pulseWidthUs, pulseRatePps } = figures;
  const emissionMhz = Math.max(TONE_MHZ, figures.rfBandwidthMhz ?? chirpMhz);
  const sharesAt = (tuningMhz: number): Shares => {
    const reachMhz = (emissionMhz + bandwidthMhz) / 2 - Math.abs(tuningMhz - frequencyMhz);
    const overlapMhz = clamp(reachMhz, 0, Math.min(emissionMhz, bandwidthMhz));
    if (overlapMhz === 0) return { peak: 0, mean: 0 };
    if (pulseWidthUs === undefined) {
      // M.1461: a chirp gives its whole power, unless it crosses the filter faster than the filter can follow.
      const mean = overlapMhz / emissionMhz;
      return { peak: clamp((bandwidthMhz ** 2 * 1e6) / (pulseRatePps * emissionMhz), mean, 1), mean };
    }
    // A pulse's energy lies mostly within 1/τ, far less than its RF bandwidth, and may all fall in the overlap.
    const share = Math.min(1, overlapMhz / Math.min(emissionMhz, 1 / pulseWidthUs));
    const mean = share * dutyCycleOf(pulseWidthUs, pulseRatePps);
    return { peak: Math.max(mean, share ** 2), mean };
  };
  const tuningsMhz =
    figures.frequencyMhz === undefined
      ? (figures.channelsMhz ?? [clamp(frequencyMhz, figures.minFrequencyMhz, figures.maxFrequencyMhz)])
      : [figures.frequencyMhz];
  const shares = tuningsMhz.map(sharesAt);
  const means = shares.map(({ mean }) => mean);
  return {
    peak: Math.max(...shares.map(({ peak }) => peak)),
    mean: figures.averaging === 'sweep' ? means.reduce((sum, mean) => sum + mean) / means.length : Math.max(...means),
  };
}

/**
 * Both gains less the path loss, at the worst place and pointing. Paths are reciprocal, so the station's own assessment
 * serves, unless it was at another frequency or too weak to be searched between samples, and this could near `limitDb`.
 */
function couplingDb(
  model: StudyModel,
  radarIndex: number,
  { station, assessment }: AssessedStation,
  frequencyMhz: number,
  limitDb: number,
): number {
  const levels = assessment.levels[radarIndex];
  const shiftDb = 2 * toDb(station.frequencyMhz / frequencyMhz) - station.powerDbm;
  const peakDb = toDb(highestPeak(levels).portMw) + shiftDb;
  const boundDb = toDb(levels.boundMw.reduce((most, next) => Math.max(most, next), 0)) + shiftDb;
  const isKnown = frequencyMhz === station.frequencyMhz && boundDb <= peakDb + TOLERANCES.coarseDb;
  const isCloseCall = peakDb <= limitDb && boundDb > limitDb;
  if (boundDb < limitDb - TOLERANCES.searchedWithinDb || (isKnown && !isCloseCall)) return peakDb;
  const listening = new Interferer(model, { ...station, frequencyMhz, powerDbm: 0 });
  return toDb(highestPeak(levelsOf(model.flights, listening, model.radars[radarIndex], fromDb(limitDb))).portMw);
}

/** Each radar into each station's receiver, with all the aircraft at the worst place and their beams on the station. */
export function receiversOf(
  model: StudyModel,
  assessed: readonly AssessedStation[],
  aircraft: number,
): ReceiverResult[] {
  const listening = assessed.filter((member) => member.station.receiver && isAssessed(member));
  return listening.flatMap((member) => {
    const { station } = member;
    if (!station.receiver) return [];
    const { frequencyMhz = station.frequencyMhz, bandwidthMhz = station.bandwidthMhz } = station.receiver;
    const { noiseFigureDb, inDb: criterionDb } = station.receiver;
    return model.radars.map(({ name, figures }, radarIndex) => {
      const row = { station: station.id, radar: name, aircraft };
      const { peak, mean } = emittedShares(figures, frequencyMhz, bandwidthMhz);
      if (peak === 0) return { ...row, peakInDb: null, meanInDb: null, criterionDb, fails: false };
      const overNoiseDb = toDb(1000 * figures.peakPowerW * aircraft * peak) - noiseDbm(bandwidthMhz, noiseFigureDb);
      const peakInDb = overNoiseDb + couplingDb(model, radarIndex, member, frequencyMhz, criterionDb - overNoiseDb);
      return {
        ...row,
        peakInDb: levelDb(peakInDb),
        meanInDb: levelDb(peakInDb + toDb(mean / peak)),
        criterionDb,
        fails: peakInDb > criterionDb,
      };
    });
  });
}
