import type { ChannelResult, Effects, Overload, PulsedResult } from '../../contract/result/effects.js';
import { round, toDb } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { isAssessed } from '../../coupling/alone.js';
import { highestPeak } from '../../coupling/levels.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { Receiver } from '../../radio/receiver.js';
import { dutyCycleOf } from '../../radio/spectrum.js';
import type { RunContext } from '../context.js';
import { levelDb } from '../levels.js';
import type { Judgement } from '../stations/judgement.js';
import { inDbOf, isOverLimit, sumOf } from '../stations/judgement.js';
import { exposureOf } from './exposure.js';
import { receiversOf } from './receivers.js';

function overloadsOf({ overloadVictims }: StudyModel, { overloads }: Judgement): Overload[] {
  return overloadVictims.map((victim) => {
    const worst = overloads.find(({ sum }) => sum.victim === victim);
    return {
      radar: victim.radar.name,
      inputDbm: worst ? levelDb(toDb(worst.moment.sumMw)) : null,
      limitDbm: round(toDb(victim.limitMw), 6),
      overloaded: worst !== undefined && isOverLimit(worst),
    };
  });
}

/** The worst sum on each fixed channel, whether or not the study pins the radar to one or averages over them. */
function channelsOf(model: StudyModel, { assessed, aggregates }: Judgement): ChannelResult[] {
  return aggregates.flatMap(({ sum: { victim }, bySection }) => {
    const { name, figures, receiver } = victim.radar;
    return (figures.channelsMhz ?? []).map((frequencyMhz) => {
      const sum = sumOf(model, { ...victim, selectivity: new Receiver({ ...figures, frequencyMhz }) }, assessed);
      // The channel that fails the study must fail here too, however close the call.
      const known = bySection.filter((at) => at?.tuningMhz === frequencyMhz && !receiver.averagesChannels);
      const moment = sum.worstIn(model.flights.intervals, known);
      const fails = moment !== null && isOverLimit({ sum, moment });
      return { radar: name, frequencyMhz, worstInDb: moment && levelDb(inDbOf(sum, moment)), fails };
    });
  });
}

/** Each pulsed station alone, into each radar. The filter stretches a short pulse, so its mean loses only what noise does. */
export function pulsedOf({ radars }: StudyModel, assessed: readonly AssessedStation[]): PulsedResult[] {
  const pulsed = assessed.filter((member) => member.station.pulse && isAssessed(member));
  return pulsed.flatMap(({ station, assessment }) => {
    const { pulse } = station;
    if (!pulse) return [];
    return radars.map(({ name, receiver, noiseDbm, figures }, radarIndex) => {
      const inDbAt = (share: number): number | null =>
        share > 0 ? levelDb(toDb(share * highestPeak(assessment.levels[radarIndex]).portMw) - noiseDbm) : null;
      return {
        station: station.id,
        radar: name,
        peakInDb: inDbAt(receiver.peakShare(station) * receiver.suppression),
        dutyCycle: dutyCycleOf(pulse.widthUs, pulse.ratePps),
        meanInDb: inDbAt(receiver.rejectionOf(station).bestShare),
        suppressionDb: figures.pulseSuppressionDb ?? 0,
      };
    });
  });
}

/** What follows from the stations' levels, besides the sum. */
export function effectsOf({ model, inputs }: RunContext, judgement: Judgement): Effects {
  const { assessed } = judgement;
  const { groundSpeedMps, aircraft } = inputs.scenario.operation;
  const hasStations = assessed.length > 0;
  return {
    exposure: exposureOf(model, judgement, groundSpeedMps),
    overload: hasStations ? overloadsOf(model, judgement) : [],
    channels: hasStations ? channelsOf(model, judgement) : [],
    pulsed: pulsedOf(model, assessed),
    receivers: receiversOf(model, assessed, aircraft),
  };
}
