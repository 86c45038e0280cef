import type { RadarFigures } from '../contract/radars.js';
import { clamp, fromDb } from '../contract/units.js';
import { dutyCycleOf, type Emission, equivalentWidthMhz, genericMask, passedShare, reachMhz } from './spectrum.js';

/**
 * The share of one emission's power that counts at each tuning: for a pulsed one, its mean.
 * A tuning is the centre of the IF band, or of the chirp if that is averaged over.
 */
export interface FrequencyRejection {
  shareAt(tuningMhz: number): number;
  /** Outside these tunings the share is 0. */
  lowMhz: number;
  highMhz: number;
  /** A sum of such shares is highest at one of its parts' `peaksMhz`. */
  peaksMhz: number[];
  bestTuningMhz: number;
  /** 0 where no tuning overlaps the emission. */
  bestShare: number;
}

export interface Selectivity {
  /** Equal emissions get the same object, as a rule, so that callers can group by it. */
  rejectionOf(emission: SkirtedEmission): FrequencyRejection;
}

export interface SkirtedEmission extends Emission {
  /** Asks for the generic mask, if it has none and no tuning hears it whole. */
  isAtPlausibleWorst?: boolean;
}

const NO_REJECTION = { shareAt: () => 1, lowMhz: 0, highMhz: Infinity, peaksMhz: [0], bestTuningMhz: 0, bestShare: 1 };

/** The antenna port, which takes every frequency, and pulses at their peak. */
export const NO_SELECTIVITY: Selectivity = { rejectionOf: () => NO_REJECTION };

/** A pulse whose bandwidth times its width is over this is taken as a chirp. */
const PLAIN_PULSE_PRODUCT = 2;
const CHIRP_STEPS = 400;
/** Where shares are curves, not straight pieces, tunings are tried this many times in each IF bandwidth. */
const TUNINGS_PER_IF = 30;
const MIN_TUNING_STEP_MHZ = 0.25;
const MAX_REMEMBERED = 50_000;
const MAX_REMEMBERED_TUNINGS = 500;

function remembering(shareAt: (tuningMhz: number) => number): (tuningMhz: number) => number {
  const shares = new Map<number, number>();
  return (tuningMhz) => {
    const share = shares.get(tuningMhz) ?? shareAt(tuningMhz);
    if (shares.size < MAX_REMEMBERED_TUNINGS) shares.set(tuningMhz, share);
    return share;
  };
}

/** The tunings that a radar allows, and what each of them hears. */
export class Receiver implements Selectivity {
  /** Whether every level is a mean over all the channels, so that no one frequency describes it. */
  readonly averagesChannels: boolean;
  /** Null where the radar tunes freely. */
  readonly channelsMhz: readonly number[] | null;
  private readonly lowMhz: number;
  private readonly highMhz: number;
  /** The IF's offsets from the tuning that are averaged over. */
  private readonly sweepMhz: readonly number[];
  /** By frequency, and then by the rest of the emission. */
  private readonly rejections = new Map<number, Map<number | string, FrequencyRejection>>();
  private remembered = 0;
  private atWorstInstant?: Receiver;

  constructor(private readonly figures: RadarFigures) {
    const { frequencyMhz, chirpMhz, averaging } = figures;
    const channelsMhz = figures.channelsMhz && (frequencyMhz === undefined ? figures.channelsMhz : [frequencyMhz]);
    const sweeps = averaging === 'sweep';
    this.averagesChannels = sweeps && channelsMhz !== undefined && channelsMhz.length > 1;
    if (channelsMhz && this.averagesChannels) {
      this.channelsMhz = [channelsMhz[0]];
      this.sweepMhz = channelsMhz.map((channelMhz) => channelMhz - channelsMhz[0]);
    } else {
      this.channelsMhz = channelsMhz ?? null;
      const steps = sweeps && chirpMhz > 0 ? CHIRP_STEPS : 1;
      this.sweepMhz = Array.from({ length: steps }, (_, step) => chirpMhz * ((step + 0.5) / steps - 0.5));
    }
    // At the worst instant, the IF of a pinned radar is anywhere along its chirp.
    const swingMhz = sweeps ? 0 : chirpMhz / 2;
    this.lowMhz = frequencyMhz === undefined ? figures.minFrequencyMhz : frequencyMhz - swingMhz;
    this.highMhz = frequencyMhz === undefined ? figures.maxFrequencyMhz : frequencyMhz + swingMhz;
  }

  rejectionOf(emission: SkirtedEmission): FrequencyRejection {
    const { frequencyMhz, bandwidthMhz, emissionMask, pulse } = emission;
    const isSkirted = emission.isAtPlausibleWorst === true && this.mayHearSkirts(emission);
    const key =
      emissionMask || pulse || isSkirted
        ? JSON.stringify([bandwidthMhz, emissionMask, pulse, isSkirted])
        : bandwidthMhz;
    const known = this.rejections.get(frequencyMhz)?.get(key);
    if (known) return known;
    if (++this.remembered % MAX_REMEMBERED === 0) this.rejections.clear();
    const mask = isSkirted ? genericMask(bandwidthMhz) : emissionMask;
    // Generic skirts add to the power within the band, and take none from it.
    const skirtsRatio = isSkirted && mask ? equivalentWidthMhz(mask) / bandwidthMhz : 1;
    const meanShare = pulse ? dutyCycleOf(pulse.widthUs, pulse.ratePps) * this.suppression : 1;
    const rejection = this.filtered({ frequencyMhz, bandwidthMhz, emissionMask: mask }, skirtsRatio * meanShare);
    this.rejections.set(frequencyMhz, (this.rejections.get(frequencyMhz) ?? new Map()).set(key, rejection));
    return rejection;
  }

  /** What the credit for M.1372 suppression leaves of a pulse. */
  get suppression(): number {
    return fromDb(-(this.figures.pulseSuppressionDb ?? 0));
  }

  /** How far a frequency is from the nearest place that the IF's centre ever has. */
  private detuningMhz(frequencyMhz: number): number {
    let leastMhz = Infinity;
    for (const tuningMhz of this.channelsMhz ?? [clamp(frequencyMhz, this.lowMhz, this.highMhz)])
      for (const byMhz of this.sweepMhz) leastMhz = Math.min(leastMhz, Math.abs(tuningMhz + byMhz - frequencyMhz));
    return leastMhz;
  }

  /** Whether an emission has no mask, and lies where no tuning hears it whole but some would hear generic skirts. */
  mayHearSkirts({ frequencyMhz, bandwidthMhz, emissionMask }: Emission): boolean {
    if (emissionMask) return false;
    const detuningMhz = this.detuningMhz(frequencyMhz);
    const stepMhz = this.sweepMhz.length > 1 ? this.figures.chirpMhz / CHIRP_STEPS : 0;
    const wholeWithinMhz = (Math.abs(bandwidthMhz - this.figures.ifBandwidthMhz) + stepMhz) / 2;
    if (detuningMhz <= wholeWithinMhz) return false;
    return (
      detuningMhz < reachMhz({ frequencyMhz, bandwidthMhz, emissionMask: genericMask(bandwidthMhz) }, this.figures)
    );
  }

  /** The share of an emission's power that the worst tuning takes: for a pulse, at its peak and before suppression. */
  peakShare(emission: SkirtedEmission): number {
    const { pulse, bandwidthMhz, frequencyMhz } = emission;
    if (!pulse) return this.rejectionOf(emission).bestShare;
    const { ifBandwidthMhz } = this.figures;
    this.atWorstInstant ??= new Receiver({ ...this.figures, averaging: 'worst-instant' });
    const steadyShare = this.atWorstInstant.rejectionOf({ ...emission, pulse: undefined }).bestShare;
    const widthShare = Math.min(1, ifBandwidthMhz / bandwidthMhz);
    const isChirp = bandwidthMhz * pulse.widthUs > PLAIN_PULSE_PRODUCT;
    // M.1461's on-tune rejection. A chirp that enters the IF band at all gives as much as one that is centred on it.
    const onTuneShare = isChirp ? Math.min(1, (ifBandwidthMhz ** 2 * pulse.widthUs) / bandwidthMhz) : widthShare ** 2;
    const isSweptThrough = isChirp && this.detuningMhz(frequencyMhz) < (bandwidthMhz + ifBandwidthMhz) / 2;
    const peakShare = isSweptThrough ? onTuneShare : (onTuneShare * steadyShare) / widthShare;
    return Math.max(peakShare, steadyShare * dutyCycleOf(pulse.widthUs, pulse.ratePps));
  }

  private filtered(emission: Emission, ratio: number): FrequencyRejection {
    const { sweepMhz } = this;
    const centreMhz = emission.frequencyMhz;
    const share = passedShare(emission, this.figures);
    const meanAt = (tuningMhz: number): number =>
      (ratio * sweepMhz.reduce((sum, offsetMhz) => sum + share(tuningMhz + offsetMhz - centreMhz), 0)) /
      sweepMhz.length;
    const isDear = sweepMhz.length > 1 || this.figures.ifResponse || emission.emissionMask;
    const shareAt = isDear ? remembering(meanAt) : meanAt;
    const spanMhz = reachMhz(emission, this.figures) + Math.max(...sweepMhz.map(Math.abs));
    const peaksMhz = this.peaksOf(emission, centreMhz - spanMhz, centreMhz + spanMhz);
    let bestTuningMhz = peaksMhz[0];
    let bestShare = 0;
    for (const tuningMhz of peaksMhz) {
      const heard = shareAt(tuningMhz);
      // Rounding must not draw the tuning off the emission's centre, which comes first, to the edge of a plateau.
      if (heard > bestShare * (1 + 1e-9)) [bestTuningMhz, bestShare] = [tuningMhz, heard];
    }
    return { shareAt, lowMhz: centreMhz - spanMhz, highMhz: centreMhz + spanMhz, peaksMhz, bestTuningMhz, bestShare };
  }

  private peaksOf({ frequencyMhz, bandwidthMhz, emissionMask }: Emission, fromMhz: number, toMhz: number): number[] {
    if (this.channelsMhz) return [...this.channelsMhz];
    const { ifBandwidthMhz, ifResponse } = this.figures;
    // Between rectangles the share is a trapezium, which bends downward only at the ends of its top.
    const topMhz = Math.abs(bandwidthMhz - ifBandwidthMhz) / 2;
    const peaksMhz = [frequencyMhz, frequencyMhz - topMhz, frequencyMhz + topMhz, this.lowMhz, this.highMhz];
    if (emissionMask || ifResponse || this.sweepMhz.length > 1) {
      const stepMhz = Math.max(MIN_TUNING_STEP_MHZ, ifBandwidthMhz / TUNINGS_PER_IF);
      const lastStep = Math.min(toMhz, this.highMhz) / stepMhz;
      for (let step = Math.ceil(Math.max(fromMhz, this.lowMhz) / stepMhz); step <= lastStep; step++)
        peaksMhz.push(step * stepMhz);
    }
    return peaksMhz.map((tuningMhz) => clamp(tuningMhz, this.lowMhz, this.highMhz));
  }
}
