/** Farther from the coast than any of P.452's coastal terms reach. */
export const FAR_INLAND_KM = 500;

/**
 * A path from the transmitter (point 0) to the receiver (point `last`), with all that P.452 asks about it.
 * One profile is filled again and again, so that inner loops allocate nothing.
 */
export class Profile {
  last = 0;
  distancesKm: Float64Array = new Float64Array(0);
  /** Above mean sea level. NaN is unknown ground, which never obstructs. The two ends are always known. */
  groundM: Float64Array = new Float64Array(0);
  /** The ground plus what covers it; null for bare ground. */
  coverTopsM: Float64Array | null = null;
  /** Every step of the path. A profile may leave out the points that cannot obstruct, but a smooth Earth needs them. */
  stepsKm: Float64Array = this.distancesKm;
  lastStep = 0;

  txAmslM = 0;
  rxAmslM = 0;
  /** P.452's v1 and v2, over every step: twice the area under the ground, and six times its moment. NaN if any is unknown. */
  areaSum = 0;
  momentSum = 0;

  midLatDeg = 0;
  seaShare = 0;
  longestLandKm = 0;
  longestInlandKm = 0;
  txCoastKm = FAR_INLAND_KM;
  rxCoastKm = FAR_INLAND_KM;

  /** Makes room for the points 0 to `last`, each of them a step. Earlier contents are lost. */
  resize(last: number): void {
    if (last >= this.groundM.length) {
      this.distancesKm = new Float64Array(2 * last + 1);
      this.groundM = new Float64Array(2 * last + 1);
    }
    this.last = last;
    this.stepsKm = this.distancesKm;
    this.lastStep = last;
  }

  get lengthKm(): number {
    return this.distancesKm[this.last];
  }

  get hasUnknownGround(): boolean {
    return Number.isNaN(this.areaSum);
  }

  /** Sets `areaSum` and `momentSum` from the points. */
  sumGround(): void {
    const { distancesKm, groundM, last } = this;
    let areaSum = 0;
    let momentSum = 0;
    for (let i = 1; i <= last; i++) {
      areaSum += stepArea(distancesKm[i - 1], groundM[i - 1], distancesKm[i], groundM[i]);
      momentSum += stepMoment(distancesKm[i - 1], groundM[i - 1], distancesKm[i], groundM[i]);
    }
    this.areaSum = areaSum;
    this.momentSum = momentSum;
  }

  /** Sets the distances in equal steps, and does what `sumGround` does in the simpler form that those allow. */
  spaceEvenly(lengthKm: number): void {
    const { distancesKm, groundM, last } = this;
    const stepKm = lengthKm / last;
    let sumM = 0;
    let weightedM = 0;
    for (let i = 1; i < last; i++) {
      distancesKm[i] = i * stepKm;
      sumM += groundM[i];
      weightedM += i * groundM[i];
    }
    distancesKm[0] = 0;
    distancesKm[last] = lengthKm;
    this.areaSum = stepKm * (groundM[0] + 2 * sumM + groundM[last]);
    this.momentSum = stepKm * stepKm * (groundM[0] + 6 * weightedM + (3 * last - 1) * groundM[last]);
  }

  setInland(): void {
    this.seaShare = 0;
    this.longestLandKm = this.lengthKm;
    this.longestInlandKm = this.lengthKm;
    this.txCoastKm = FAR_INLAND_KM;
    this.rxCoastKm = FAR_INLAND_KM;
  }
}

/** One step's part of `areaSum`. */
export function stepArea(fromKm: number, fromM: number, toKm: number, toM: number): number {
  return (toKm - fromKm) * (toM + fromM);
}

/** One step's part of `momentSum`. */
export function stepMoment(fromKm: number, fromM: number, toKm: number, toM: number): number {
  return (toKm - fromKm) * (toM * (2 * toKm + fromKm) + fromM * (toKm + 2 * fromKm));
}
