import type { Arrival, PointedSum, RadarAntenna } from './radar-antenna.js';
import type { Hearing, Receiver } from './receiver.js';
import type { Emission } from './spectrum.js';

export interface TunedSum extends PointedSum {
  tuningMhz: number;
}

/** The sources that share one emission, and what each tuning from `firstTuning` on passes of it. */
interface Channel {
  sources: number[];
  firstTuning: number;
  shares: Float32Array;
}

/** A source this far under a tuning's total (70 dB) is counted at its own worst pointing, which spares most of a crowd. */
const FAINT_SHARE = 1e-7;

function firstAtOrAbove(sorted: Float64Array, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Adds sources at one pointing and one tuning, since the beam cannot look two ways nor the receiver hear two channels.
 * Sources are numbered as the emissions were given. `exposedMw` is each one's power at its own worst pointing.
 */
export class CommonSum {
  private readonly tuningsMhz: Float64Array;
  private readonly channels: Channel[];
  private readonly ceilingsMw: Float64Array;

  constructor(
    private readonly antenna: RadarAntenna,
    receiver: Receiver,
    emissions: readonly Emission[],
  ) {
    const sourcesOf = new Map<Hearing, number[]>();
    for (const [source, emission] of emissions.entries()) {
      const hearing = receiver.hearing(emission);
      if (!sourcesOf.get(hearing)?.push(source)) sourcesOf.set(hearing, [source]);
    }
    const tuningsMhz = Float64Array.from(new Set([...sourcesOf.keys()].flatMap(({ peaksMhz }) => peaksMhz))).sort();
    this.tuningsMhz = tuningsMhz;
    this.ceilingsMw = new Float64Array(tuningsMhz.length);
    this.channels = Array.from(sourcesOf, ([{ lowMhz, highMhz, shareAt }, sources]) => {
      const firstTuning = firstAtOrAbove(tuningsMhz, lowMhz);
      const heard = tuningsMhz.subarray(firstTuning, firstAtOrAbove(tuningsMhz, highMhz));
      return { sources, firstTuning, shares: Float32Array.from(heard, (tuningMhz) => shareAt(tuningMhz)) };
    });
  }

  /** For each tuning, the sum as if the beam could look at every source at once. */
  private fillCeilings(exposedMw: ArrayLike<number>): Float64Array {
    const ceilingsMw = this.ceilingsMw.fill(0);
    for (const { sources, firstTuning, shares } of this.channels) {
      let channelMw = 0;
      for (const source of sources) channelMw += exposedMw[source];
      if (channelMw === 0) continue;
      for (let i = 0; i < shares.length; i++) ceilingsMw[firstTuning + i] += channelMw * shares[i];
    }
    return ceilingsMw;
  }

  /** No pointing and tuning takes more than this. */
  ceilingMw(exposedMw: ArrayLike<number>): number {
    return this.fillCeilings(exposedMw).reduce((most, sumMw) => Math.max(most, sumMw), 0);
  }

  /** The worst pointing and tuning together; null if nothing is heard. A source with no exposure is not asked for. */
  strongest(exposedMw: ArrayLike<number>, arrivalOf: (source: number) => Arrival): TunedSum | null {
    const ceilingsMw = this.fillCeilings(exposedMw);
    let strongest: TunedSum | null = null;
    for (;;) {
      let tuning = 0;
      for (let i = 1; i < ceilingsMw.length; i++) if (ceilingsMw[i] > ceilingsMw[tuning]) tuning = i;
      const toBeatMw: number = strongest?.sumMw ?? 0;
      // Tunings along the top of one trapezium differ only by rounding.
      if (!(ceilingsMw[tuning] > toBeatMw * (1 + 1e-6))) return strongest;
      const { heard, faintMw } = this.heardAt(tuning, exposedMw, arrivalOf, FAINT_SHARE * ceilingsMw[tuning]);
      const pointed = this.antenna.strongestSum(heard, toBeatMw - faintMw);
      const sumMw = pointed.sumMw + faintMw;
      if (sumMw > toBeatMw) strongest = { ...pointed, sumMw, tuningMhz: this.tuningsMhz[tuning] };
      ceilingsMw[tuning] = 0;
    }
  }

  private heardAt(
    tuning: number,
    exposedMw: ArrayLike<number>,
    arrivalOf: (source: number) => Arrival,
    faintUnderMw: number,
  ): { heard: Arrival[]; faintMw: number } {
    const heard: Arrival[] = [];
    let faintMw = 0;
    for (const { sources, firstTuning, shares } of this.channels) {
      const share = tuning >= firstTuning && tuning < firstTuning + shares.length ? shares[tuning - firstTuning] : 0;
      if (share === 0) continue;
      for (const source of sources) {
        if (exposedMw[source] * share <= faintUnderMw) {
          faintMw += exposedMw[source] * share;
          continue;
        }
        const { powerMw, offNoseDeg, elevationDeg } = arrivalOf(source);
        heard.push({ powerMw: powerMw * share, offNoseDeg, elevationDeg });
      }
    }
    return { heard, faintMw };
  }
}
