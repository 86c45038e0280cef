/** A total as a beam turns: where it starts, how far the beam has turned at each change, and by how much it changes. */
export interface Turn {
  startMw: number;
  turnsDeg: number[];
  changesMw: number[];
}

const MOST_SLICES = 1024;

/** A turn in equal slices, and one for its end. No total in a slice is above that at its start plus its rises. */
class Slices {
  readonly startsMw = new Float64Array(MOST_SLICES + 2);
  readonly risesMw = new Float64Array(MOST_SLICES + 1);

  fill({ startMw, turnsDeg, changesMw }: Turn, count: number, slicesPerDeg: number): this {
    const startsMw = this.startsMw.fill(0, 0, count + 2);
    const risesMw = this.risesMw.fill(0, 0, count + 1);
    for (let i = 0; i < turnsDeg.length; i++) {
      const slice = (turnsDeg[i] * slicesPerDeg) | 0;
      startsMw[slice + 1] += changesMw[i];
      if (changesMw[i] > 0) risesMw[slice] += changesMw[i];
    }
    startsMw[0] = startMw;
    for (let slice = 1; slice <= count; slice++) startsMw[slice] += startsMw[slice - 1];
    return this;
  }
}

const ownSlices = new Slices();
const capSlices = new Slices();
const NO_CAP = new Slices().fill({ startMw: Infinity, turnsDeg: [], changesMw: [] }, MOST_SLICES, 0);

/** The runs of slices that may hold the highest total, since they can reach the start of every other. */
function runsOfHighest(own: Slices, cap: Slices, count: number): { first: number; last: number }[] {
  let reachedMw = -Infinity;
  for (let slice = 0; slice <= count; slice++) {
    const startMw = Math.min(own.startsMw[slice], cap.startsMw[slice]);
    if (startMw > reachedMw) reachedMw = startMw;
  }
  const runs: { first: number; last: number }[] = [];
  for (let slice = 0; slice <= count; slice++) {
    if (own.startsMw[slice] + own.risesMw[slice] < reachedMw) continue;
    if (cap.startsMw[slice] + cap.risesMw[slice] < reachedMw) continue;
    const run = runs.at(-1);
    if (run?.last === slice - 1) run.last = slice;
    else runs.push({ first: slice, last: slice });
  }
  return runs;
}

/**
 * The highest total in a turn, and the middle of the first stretch that has it. With a `cap`, only the lesser of the two
 * totals counts. Sorting is the dear part, so only the changes in slices that may hold that stretch are sorted.
 */
export function highestOf(widthDeg: number, own: Turn, cap?: Turn): { sumMw: number; turnDeg: number } {
  const count = Math.min(MOST_SLICES, 1 + own.turnsDeg.length);
  const slicesPerDeg = count / widthDeg;
  ownSlices.fill(own, count, slicesPerDeg);
  const capped = cap ? capSlices.fill(cap, count, slicesPerDeg) : NO_CAP;
  let sumMw = Number.NaN;
  let turnDeg = 0;
  for (const { first, last } of runsOfHighest(ownSlices, capped, count)) {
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
    let fromDeg = first / slicesPerDeg;
    for (const { atDeg, changeMw, isCap } of changes) {
      const levelMw = Math.min(ownMw, capMw);
      if (Number.isNaN(sumMw) || (levelMw > sumMw && atDeg > fromDeg)) {
        sumMw = levelMw;
        turnDeg = (fromDeg + atDeg) / 2;
      }
      if (isCap) capMw += changeMw;
      else ownMw += changeMw;
      fromDeg = atDeg;
    }
  }
  return { sumMw, turnDeg };
}
