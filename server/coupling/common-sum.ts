import { firstWhere } from '../base/bisect.js';
import type { Arrival, Cap, IsOpen, PointedSum, RadarAntenna } from '../radio/radar-antenna.js';
import type { FrequencyRejection } from '../radio/receiver.js';

export interface TunedSum extends PointedSum {
  tuningMhz: number;
}

/** What a sum is made of at one place. A term is a source, or several with its emission that are counted together. */
export interface Terms {
  sources: readonly number[];
  /** Each term's power at its own worst pointing. */
  portMw: readonly number[];
  /**
   * For each tuning, the most that a search of the pointings has left possible. `strongest` keeps it, and it holds for as
   * long as the terms are only narrowed. Among many like stations, this spares nearly every tuning a second search.
   */
  pointedMw?: Float64Array;
}

type ArrivalOf = (term: number) => Arrival | undefined;

interface Question extends Terms {
  /** The applicant's terms. */
  own: readonly number[];
  /** Each channel's first term, and each term's next in its channel; -1 for none. */
  firstTerms: number[];
  nextTerms: number[];
  arrivalOf: ArrivalOf;
  isOpen: IsOpen;
}

/**
 * Makes a sum the level that decides an application: at each pointing and tuning, the lesser of the sum and of `weight`
 * times the applicant's own part. That is over a limit only where the sum is, and the applicant is not negligible.
 */
export interface Applicant {
  /** The applicant's sources are this one and all that follow it. */
  firstSource: number;
  weight: number;
  /** The receiver may also be tuned between the tunings at which a sum can peak. */
  tunesFreely: boolean;
}

/** One emission, and the tunings that hear it. What tuning i passes of it is at `sharesAt` + i. */
interface Channel {
  rejection: FrequencyRejection;
  firstTuning: number;
  endTuning: number;
  sharesAt: number;
}

/** A source this far under a tuning's total (70 dB) is counted at its own worst pointing, which spares most of a crowd. */
const FAINT_SHARE = 1e-7;

const NARROWEST_MHZ = 1e-5;

export function heardShare({ lowMhz, highMhz, shareAt }: FrequencyRejection, tuningMhz: number): number {
  return tuningMhz >= lowMhz && tuningMhz < highMhz ? shareAt(tuningMhz) : 0;
}

function highest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (!(values[i] <= most)) most = Math.max(most, values[i]);
  return most;
}

export function weakened(arrival: Arrival, share: number): Arrival {
  if (share === 1) return arrival;
  const { powerMw, azimuthDeg, spreadDeg, lowDeg, highDeg } = arrival;
  return { powerMw: powerMw * share, azimuthDeg, spreadDeg, lowDeg, highDeg };
}

/**
 * Adds sources at one pointing and one tuning, since the beam cannot look two ways nor the receiver hear two channels.
 * Sources are numbered as their rejections were given.
 */
export class CommonSum {
  /** For each source, what its best tuning passes of it. */
  readonly bestShares: Float64Array;
  /** For each emission that some tuning hears, its sources. */
  readonly alike: number[][];
  private readonly tuningsMhz: Float64Array;
  private readonly channels: Channel[];
  private readonly channelOf: Int32Array;
  private readonly shares: Float32Array;
  private readonly channelsMw: Float64Array;
  private readonly boundsMw: Float64Array;

  constructor(
    private readonly antenna: RadarAntenna,
    private readonly rejections: readonly FrequencyRejection[],
    private readonly applicant?: Applicant,
  ) {
    const sourcesOf = new Map<FrequencyRejection, number[]>();
    this.bestShares = new Float64Array(rejections.length);
    for (let source = 0; source < rejections.length; source++) {
      const rejection = rejections[source];
      this.bestShares[source] = rejection.bestShare;
      if (!sourcesOf.get(rejection)?.push(source)) sourcesOf.set(rejection, [source]);
    }
    this.alike = [...sourcesOf.values()].filter(([source]) => this.bestShares[source] > 0);
    // Where all emissions are alike, the tuning that is best for one is best for all.
    const peaksMhz = [...sourcesOf.keys()].flatMap((own) => (sourcesOf.size > 1 ? own.peaksMhz : own.bestTuningMhz));
    const tuningsMhz = Float64Array.from(new Set(peaksMhz)).sort();
    this.tuningsMhz = tuningsMhz;
    this.boundsMw = new Float64Array(tuningsMhz.length);
    this.channelsMw = new Float64Array(sourcesOf.size);
    this.channelOf = new Int32Array(rejections.length);
    const shares: number[] = [];
    this.channels = Array.from(sourcesOf, ([rejection, sources], channel) => {
      const { lowMhz, highMhz, shareAt } = rejection;
      const firstTuning = firstWhere(tuningsMhz.length, (i) => tuningsMhz[i] >= lowMhz);
      const endTuning = firstWhere(tuningsMhz.length, (i) => tuningsMhz[i] >= highMhz);
      const sharesAt = shares.length - firstTuning;
      for (let i = firstTuning; i < endTuning; i++) shares.push(shareAt(tuningsMhz[i]));
      for (const source of sources) this.channelOf[source] = channel;
      return { rejection, firstTuning, endTuning, sharesAt };
    });
    this.shares = new Float32Array(shares);
  }

  /** Gives what this tuning passes of each source. */
  sharesAt(tuningMhz: number): (source: number) => number {
    const shares = this.channels.map(({ rejection }) => heardShare(rejection, tuningMhz));
    return (source) => shares[this.channelOf[source]];
  }

  /** For each tuning, the sum as if the beam could look at every source at once. */
  private fillBounds({ sources, portMw }: Terms): Float64Array {
    const boundsMw = this.boundsMw.fill(0);
    const { channels, channelOf, shares } = this;
    const channelsMw = this.channelsMw.fill(0);
    for (let term = 0; term < sources.length; term++) channelsMw[channelOf[sources[term]]] += portMw[term];
    for (let channel = 0; channel < channelsMw.length; channel++) {
      const channelMw = channelsMw[channel];
      if (channelMw === 0) continue;
      const { firstTuning, endTuning, sharesAt } = channels[channel];
      for (let i = firstTuning; i < endTuning; i++) boundsMw[i] += channelMw * shares[sharesAt + i];
    }
    return boundsMw;
  }

  private ownTermsOf({ sources }: Terms): number[] {
    const own: number[] = [];
    if (this.applicant)
      for (let term = 0; term < sources.length; term++) if (sources[term] >= this.applicant.firstSource) own.push(term);
    return own;
  }

  /** The same for the applicant's weighted part; Infinity if there is no applicant. */
  private capMw({ sources, portMw }: Terms, own: readonly number[], tuningMhz: number): number {
    const { applicant, rejections } = this;
    if (!applicant) return Infinity;
    let ownMw = 0;
    for (const term of own) ownMw += portMw[term] * heardShare(rejections[sources[term]], tuningMhz);
    return applicant.weight * ownMw;
  }

  /** No pointing and tuning takes more than this. */
  boundMw(terms: Terms): number {
    const sumsMw = this.fillBounds(terms);
    if (!this.applicant) return highest(sumsMw);
    const own = this.ownTermsOf(terms);
    const capsMw = this.tuningsMhz.map((tuningMhz) => this.capMw(terms, own, tuningMhz));
    const reach = this.applicant.tunesFreely ? 1 : 0;
    const capAround = (i: number): number => Math.max(capsMw[i], capsMw[i - reach] ?? 0, capsMw[i + reach] ?? 0);
    return sumsMw.reduce((most, sumMw, i) => Math.max(most, Math.min(sumMw, capAround(i))), 0);
  }

  /**
   * The worst pointing and tuning together; null if nothing is heard. A term with no arrival is taken as heard from
   * every direction. The search stops where `isOpen` says so, and `boundMw` covers what it has not seen.
   */
  strongest(terms: Terms, arrivalOf: ArrivalOf, isOpen: IsOpen): TunedSum | null {
    const { tuningsMhz, applicant, shares } = this;
    const own = this.ownTermsOf(terms);
    const { sources, portMw } = terms;
    const firstTerms = this.channels.map(() => -1);
    const nextTerms = sources.slice();
    for (let term = sources.length - 1; term >= 0; term--) {
      const channel = this.channelOf[sources[term]];
      nextTerms[term] = firstTerms[channel];
      firstTerms[channel] = term;
    }
    const question = { sources, portMw, own, firstTerms, nextTerms, arrivalOf, isOpen };
    const sumsMw = this.fillBounds(terms);
    const boundsMw = applicant
      ? sumsMw.map((sumMw, i) => Math.min(sumMw, this.capMw(terms, own, tuningsMhz[i])))
      : sumsMw;
    terms.pointedMw ??= new Float64Array(tuningsMhz.length).fill(Infinity);
    const { pointedMw } = terms;
    for (let i = 0; i < boundsMw.length; i++) if (pointedMw[i] < boundsMw[i]) boundsMw[i] = pointedMw[i];
    let strongest: TunedSum | null = null;
    let boundMw = 0;
    for (;;) {
      let tuning = 0;
      for (let i = 1; i < boundsMw.length; i++) if (boundsMw[i] > boundsMw[tuning]) tuning = i;
      const toBeatMw: number = strongest?.sumMw ?? 0;
      // Tunings along the top of one trapezium differ only by rounding.
      const isWanted = boundsMw[tuning] > toBeatMw * (1 + 1e-6) && (!strongest || isOpen(boundsMw[tuning], 0));
      if (!isWanted) {
        const found = strongest && { ...strongest, boundMw: Math.max(boundMw, boundsMw[tuning]) };
        return found && applicant?.tunesFreely ? this.betweenTunings(question, sumsMw, found) : found;
      }
      const shareOf = ({ firstTuning, endTuning, sharesAt }: Channel): number =>
        tuning >= firstTuning && tuning < endTuning ? shares[sharesAt + tuning] : 0;
      const pointed = this.pointed(question, shareOf, tuningsMhz[tuning], boundsMw[tuning], toBeatMw);
      if (pointed.sumMw > toBeatMw) strongest = Object.assign(pointed, { tuningMhz: tuningsMhz[tuning] });
      pointedMw[tuning] = Math.min(boundsMw[tuning], pointed.boundMw);
      boundMw = Math.max(boundMw, pointedMw[tuning]);
      boundsMw[tuning] = 0;
    }
  }

  /**
   * The lesser of two sums can also peak where they cross, as the receiver tunes from a loud neighbour to the applicant.
   * Neither peaks between two tunings, so the sum at one of these and the applicant's part at the other bound that
   * crossing. The gap is halved for as long as this bound is open.
   */
  private betweenTunings(question: Question, sumsMw: Float64Array, found: TunedSum): TunedSum {
    const { tuningsMhz } = this;
    const { isOpen } = question;
    const own = this.rejections.slice(this.applicant?.firstSource);
    let strongest = found;
    let { boundMw } = found;
    const pointedAt = (sumMhz: number, ownMhz: number, mostMw: number): PointedSum =>
      this.pointed(question, ({ rejection }) => heardShare(rejection, sumMhz), ownMhz, mostMw, strongest.sumMw);
    const mayBeat = (mostMw: number): boolean =>
      mostMw > strongest.sumMw * (1 + 1e-6) && isOpen(mostMw, strongest.sumMw);
    const search = (sumMhz: number, ownMhz: number, givenMw: number): void => {
      if (!own.some((rejection) => heardShare(rejection, ownMhz) > heardShare(rejection, sumMhz))) return;
      let mostMw = Math.min(givenMw, this.capMw(question, question.own, ownMhz));
      let isLeftOpen = mayBeat(mostMw);
      if (isLeftOpen) {
        const crossed = pointedAt(sumMhz, ownMhz, mostMw);
        mostMw = Math.min(mostMw, crossed.boundMw);
        isLeftOpen = mayBeat(crossed.sumMw) && Math.abs(sumMhz - ownMhz) > NARROWEST_MHZ;
      }
      if (!isLeftOpen) {
        boundMw = Math.max(boundMw, mostMw);
        return;
      }
      const tuningMhz = (sumMhz + ownMhz) / 2;
      const middle = pointedAt(tuningMhz, tuningMhz, mostMw);
      if (middle.sumMw > strongest.sumMw) strongest = { ...middle, tuningMhz };
      boundMw = Math.max(boundMw, Math.min(mostMw, middle.boundMw));
      search(sumMhz, tuningMhz, mostMw);
      search(tuningMhz, ownMhz, mostMw);
    };
    for (let i = 1; i < tuningsMhz.length; i++) {
      search(tuningsMhz[i - 1], tuningsMhz[i], sumsMw[i - 1]);
      search(tuningsMhz[i], tuningsMhz[i - 1], sumsMw[i]);
    }
    return { ...strongest, boundMw };
  }

  /** The worst pointing, with each channel at its share and any applicant's part as it is heard at `ownMhz`. */
  private pointed(
    question: Question,
    shareOf: (channel: Channel) => number,
    ownMhz: number,
    mostMw: number,
    toBeatMw: number,
  ): PointedSum {
    const { portMw, own, firstTerms, nextTerms, arrivalOf, isOpen } = question;
    const heard: Arrival[] = [];
    let faintMw = 0;
    for (let channel = 0; channel < firstTerms.length; channel++) {
      const share = shareOf(this.channels[channel]);
      if (share === 0) continue;
      for (let term = firstTerms[channel]; term >= 0; term = nextTerms[term]) {
        const arrival = portMw[term] * share > FAINT_SHARE * mostMw ? arrivalOf(term) : undefined;
        if (arrival) heard.push(weakened(arrival, share));
        else faintMw += portMw[term] * share;
      }
    }
    if (heard.length === 0) {
      const sumMw = Math.min(faintMw, this.capMw(question, own, ownMhz));
      return { sumMw, boundMw: sumMw, scanDeg: 0, tiltDeg: null };
    }
    const isStillOpen: IsOpen = (boundMw, foundMw) => isOpen(boundMw + faintMw, Math.max(toBeatMw, foundMw + faintMw));
    const pointed = this.antenna.strongestSum(heard, isStillOpen, this.capAt(question, ownMhz, faintMw));
    const { scanDeg, tiltDeg } = pointed;
    return { sumMw: pointed.sumMw + faintMw, boundMw: pointed.boundMw + faintMw, scanDeg, tiltDeg };
  }

  /** The applicant's weighted part, less the power that is added to whichever sum is the lesser. */
  private capAt({ sources, portMw, own, arrivalOf }: Question, tuningMhz: number, addedMw: number): Cap | undefined {
    const { applicant, rejections } = this;
    if (!applicant) return undefined;
    const arrivals: Arrival[] = [];
    let baseMw = -addedMw;
    for (const term of own) {
      const share = applicant.weight * heardShare(rejections[sources[term]], tuningMhz);
      const arrival = share > 0 ? arrivalOf(term) : undefined;
      if (arrival) arrivals.push(weakened(arrival, share));
      else baseMw += portMw[term] * share;
    }
    return { arrivals, baseMw };
  }
}
