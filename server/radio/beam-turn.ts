/** A total as a beam turns: where it starts, how far the beam has turned at each change, and by how much it changes. */
export interface Turn {
  startMw: number;
  turnsDeg: number[];
  changesMw: number[];
}

const SLICES = 64;

/** A turn in equal slices, and one for its end. No total in a slice is above that at its start plus its rises. */
class Slices {
  readonly startsMw = new Float64Array(SLICES + 2);
  readonly risesMw = new Float64Array(SLICES + 1);

  fill({ startMw, turnsDeg, changesMw }: Turn, slicesPerDeg: number): this {
    const startsMw = this.startsMw.fill(0);
    const risesMw = this.risesMw.fill(0);
    for (let i = 0; i < turnsDeg.length; i++) {
      const slice = (turnsDeg[i] * slicesPerDeg) | 0;
      startsMw[slice + 1] += changesMw[i];
      risesMw[slice] += Math.max(0, changesMw[i]);
    }
    startsMw[0] = startMw;
    for (let slice = 1; slice <= SLICES; slice++) startsMw[slice] += startsMw[slice - 1];
    return this;
  }
}

const ownSlices = new Slices();
const capSlices = new Slices();
const NO_CAP = new Slices().fill({ startMw: Infinity, turnsDeg: [], changesMw: [] }, 0);

/** The first and last of the slices that may hold the highest total, since they can reach the start of every other. */
function slicesOfHighest(own: Slices, cap: Slices): { first: number; last: number } {
  let reachedMw = -Infinity;
  for (let slice = 0; slice <= SLICES; slice++) {
    const startMw = Math.min(own.startsMw[slice], cap.startsMw[slice]);
    if (startMw > reachedMw) reachedMw = startMw;
  }
  const fallsShort = (slice: number): boolean =>
    own.startsMw[slice] + own.risesMw[slice] < reachedMw || cap.startsMw[slice] + cap.risesMw[slice] < reachedMw;
  let first = 0;
  let last = SLICES;
  while (fallsShort(first)) first++;
  while (fallsShort(last)) last--;
  return { first, last };
}

/**
 * The highest total in a turn, and the middle of the first stretch that has it. With a `cap`, only the lesser of the two
 * totals counts. Sorting is the dear part, so only the changes near that stretch are sorted.
 */
export function highestOf(widthDeg: number, own: Turn, cap?: Turn): { sumMw: number; turnDeg: number } {
  const slicesPerDeg = SLICES / widthDeg;
  const capped = cap ? capSlices.fill(cap, slicesPerDeg) : NO_CAP;
  const { first, last } = slicesOfHighest(ownSlices.fill(own, slicesPerDeg), capped);
  const changes: { atDeg: number; changeMw: number; isCap: boolean }[] = [];
  const take = ({ turnsDeg, changesMw }: Turn, isCap: boolean): void => {
    for (let i = 0; i < turnsDeg.length; i++) {
      const slice = (turnsDeg[i] * slicesPerDeg) | 0;
      if (slice >= first && slice <= last) changes.push({ atDeg: turnsDeg[i], changeMw: changesMw[i], isCap });
    }
  };
  take(own, false);
  if (cap) take(cap, true);
  changes.sort((a, b) => a.atDeg - b.atDeg);
  changes.push({ atDeg: Math.min(widthDeg, (last + 1) / slicesPerDeg), changeMw: 0, isCap: false });

  let ownMw = ownSlices.startsMw[first];
  let capMw = capped.startsMw[first];
  let sumMw = Math.min(ownMw, capMw);
  let turnDeg = (first / slicesPerDeg + changes[0].atDeg) / 2;
  for (let i = 0; i + 1 < changes.length; i++) {
    if (changes[i].isCap) capMw += changes[i].changeMw;
    else ownMw += changes[i].changeMw;
    if (Math.min(ownMw, capMw) > sumMw && changes[i + 1].atDeg > changes[i].atDeg) {
      sumMw = Math.min(ownMw, capMw);
      turnDeg = (changes[i].atDeg + changes[i + 1].atDeg) / 2;
    }
  }
  return { sumMw, turnDeg };
}
