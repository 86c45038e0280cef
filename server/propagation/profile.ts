import { BY_DEPTH, BY_RX_SLOPE, BY_TX_SLOPE } from './terms/measures.js';
import { evenAreaSum, evenMomentSum } from './terms/smooth-surface.js';

/** Farther from the coast than any of P.452's coastal terms reach. */
export const FAR_INLAND_KM = 500;

export type Heights = Float64Array | Float32Array;

/** A straight line from above one end of a path to above the other, over an Earth that bulges so much, in m/km². */
export interface Line {
  txM: number;
  rxM: number;
  bulge: number;
}

/** A point, and its figure by some measure. That is -Infinity if no ground is known. */
export interface RankedPoint {
  index: number;
  value: number;
}

/**
 * A path from the transmitter (point 0) to the receiver (point `last`), with all that P.452 asks about it.
 * One profile is filled again and again. Its loops are plain, and are the yardstick for those of `TerrainProfile`.
 */
export class Profile {
  last = 0;
  lengthKm = 0;
  /** Above mean sea level. NaN is unknown ground, which never obstructs. The two ends are always known. */
  groundM: Heights = new Float64Array(0);
  /** The ground plus what covers it; null for bare ground. */
  coverTopsM: Heights | null = null;
  /** Null where the steps are equal. */
  private distancesKm: readonly number[] | null = null;
  private stepKm = 0;

  txAmslM = 0;
  rxAmslM = 0;
  /** P.452's v1 and v2: twice the area under the ground, and six times its moment. NaN if any is unknown. */
  areaSum = 0;
  momentSum = 0;

  midLatDeg = 0;
  seaShare = 0;
  longestLandKm = 0;
  longestInlandKm = 0;
  txCoastKm = FAR_INLAND_KM;
  rxCoastKm = FAR_INLAND_KM;

  /** Makes room for the points 0 to `last`. Earlier contents are lost. */
  resize(last: number): void {
    if (last >= this.groundM.length) this.groundM = this.newHeights(2 * last + 1);
    this.last = last;
  }

  distanceKm(index: number): number {
    if (this.distancesKm) return this.distancesKm[index];
    return index === this.last ? this.lengthKm : index * this.stepKm;
  }

  get hasUnknownGround(): boolean {
    return Number.isNaN(this.areaSum);
  }

  /** Puts the heights at these distances, and sets `areaSum` and `momentSum` from them. */
  spaceAt(distancesKm: readonly number[]): void {
    const { groundM, last } = this;
    this.distancesKm = distancesKm;
    this.lengthKm = distancesKm[last];
    this.areaSum = 0;
    this.momentSum = 0;
    for (let i = 1; i <= last; i++) {
      const [fromKm, toKm, fromM, toM] = [distancesKm[i - 1], distancesKm[i], groundM[i - 1], groundM[i]];
      this.areaSum += (toKm - fromKm) * (toM + fromM);
      this.momentSum += (toKm - fromKm) * (toM * (2 * toKm + fromKm) + fromM * (toKm + 2 * fromKm));
    }
  }

  /** The same for equal steps, in the simpler form that those allow. */
  spaceEvenly(lengthKm: number): void {
    const { groundM, last } = this;
    const stepKm = lengthKm / last;
    const sumsM = this.sumsM();
    this.distancesKm = null;
    this.lengthKm = lengthKm;
    this.stepKm = stepKm;
    this.areaSum = stepKm * evenAreaSum(sumsM[0], groundM[0], groundM[last]);
    this.momentSum = stepKm * stepKm * evenMomentSum(sumsM[1], groundM[0], groundM[last], last);
  }

  /** Of the inner points `from` to `to`, the one that stands highest above a line, by one of `terms/measures.ts`. */
  highest(measure: number, heightsM: Heights, { txM, rxM, bulge }: Line, from: number, to: number): RankedPoint {
    const { lengthKm } = this;
    const slope = (rxM - txM) / lengthKm;
    // Of points that tie, P.452 takes the transmitter's first, and otherwise the last.
    const takesLast = measure !== BY_TX_SLOPE;
    let index = (from + to) >> 1;
    let value = -Infinity;
    for (let i = from; i <= to; i++) {
      const fromTxKm = this.distanceKm(i);
      const fromRxKm = lengthKm - fromTxKm;
      let own = heightsM[i] - txM + fromTxKm * (bulge * fromRxKm - slope);
      if (measure === BY_TX_SLOPE) own /= fromTxKm;
      else if (measure === BY_RX_SLOPE) own /= fromRxKm;
      else if (measure === BY_DEPTH) own *= Math.abs(own) / (fromTxKm * fromRxKm);
      if (own > value || (takesLast && own === value)) {
        value = own;
        index = i;
      }
    }
    return { index, value };
  }

  protected newHeights(points: number): Heights {
    return new Float64Array(points);
  }

  /** The sum of all the heights, and that of each times its number. */
  protected sumsM(): ArrayLike<number> {
    let [sumM, weightedM] = [0, 0];
    for (let i = 0; i <= this.last; i++) {
      sumM += this.groundM[i];
      weightedM += i * this.groundM[i];
    }
    return [sumM, weightedM];
  }

  setInland(): void {
    this.seaShare = 0;
    this.longestLandKm = this.lengthKm;
    this.longestInlandKm = this.lengthKm;
    this.txCoastKm = FAR_INLAND_KM;
    this.rxCoastKm = FAR_INLAND_KM;
  }
}
