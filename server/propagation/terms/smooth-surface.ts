// P.452, Attachment 2 to Annex 1: the straight line that fits a path's ground best.

/** v1, for the points 0 to `last` in equal steps of one unit. `sumM` is that of all their heights. */
export function evenAreaSum(sumM: number, firstM: number, lastM: number): number {
  return 2 * sumM - firstM - lastM;
}

/** v2, for the same. `weightedM` is the sum of each height times its number. */
export function evenMomentSum(weightedM: number, firstM: number, lastM: number, last: number): number {
  return firstM + 6 * weightedM - (3 * last + 1) * lastM;
}

/** hst, the line's height at the transmitter. `length` is in the unit that the sums were made with. */
export function fittedTxM(areaSum: number, momentSum: number, length: number): number {
  return (2 * areaSum * length - momentSum) / (length * length);
}

/** hsr, the same at the receiver. */
export function fittedRxM(areaSum: number, momentSum: number, length: number): number {
  return (momentSum - areaSum * length) / (length * length);
}
