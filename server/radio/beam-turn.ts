/** A total as a beam turns between two angles: where it starts, how far the beam has turned at each change, and by how much it changes. */
export interface Turn {
  fromDeg: number;
  toDeg: number;
  startMw: number;
  turnsDeg: number[];
  changesMw: number[];
}

const SLICES = 64;
/** For each slice of a turn: the sum of its changes, and of those that are rises. */
const netMw = new Float64Array(SLICES + 1);
const risesMw = new Float64Array(SLICES + 1);

/**
 * The part of a turn that holds its highest total, found without sorting. No total in a slice is above that at its start
 * plus its rises, so a slice in which this falls short of the start of another is of no account.
 */
function aboutHighest(turn: Turn): Turn {
  const { fromDeg, toDeg, turnsDeg, changesMw } = turn;
  if (turnsDeg.length === 0) return turn;
  const slicesPerDeg = SLICES / (toDeg - fromDeg);
  netMw.fill(0);
  risesMw.fill(0);
  for (let i = 0; i < turnsDeg.length; i++) {
    const slice = ((turnsDeg[i] - fromDeg) * slicesPerDeg) | 0;
    netMw[slice] += changesMw[i];
    if (changesMw[i] > 0) risesMw[slice] += changesMw[i];
  }
  let reachedMw = -Infinity;
  for (let slice = 0, sumMw = turn.startMw; slice <= SLICES; sumMw += netMw[slice++])
    if (sumMw > reachedMw) reachedMw = sumMw;
  let [first, last, startMw] = [-1, SLICES, turn.startMw];
  for (let slice = 0, sumMw = startMw; slice <= SLICES; sumMw += netMw[slice++]) {
    if (sumMw + risesMw[slice] < reachedMw) continue;
    if (first < 0) [first, startMw] = [slice, sumMw];
    last = slice;
  }
  const part: Turn = {
    fromDeg: fromDeg + first / slicesPerDeg,
    toDeg: Math.min(toDeg, fromDeg + (last + 1) / slicesPerDeg),
    startMw,
    turnsDeg: [],
    changesMw: [],
  };
  for (let i = 0; i < turnsDeg.length; i++) {
    const slice = ((turnsDeg[i] - fromDeg) * slicesPerDeg) | 0;
    if (slice < first || slice > last) continue;
    part.turnsDeg.push(turnsDeg[i]);
    part.changesMw.push(changesMw[i]);
  }
  return part;
}

/** The highest total, and the middle of the first stretch that has it. With a `cap`, only the lesser of the two counts. */
export function highestOf(whole: Turn, cap?: Turn): { sumMw: number; turnDeg: number } {
  const turn = cap ? whole : aboutHighest(whole);
  const changes = turn.turnsDeg.map((atDeg, i) => ({ atDeg, ownMw: turn.changesMw[i], capMw: 0 }));
  cap?.turnsDeg.forEach((atDeg, i) => {
    changes.push({ atDeg, ownMw: 0, capMw: cap.changesMw[i] });
  });
  changes.sort((a, b) => a.atDeg - b.atDeg).push({ atDeg: turn.toDeg, ownMw: 0, capMw: 0 });

  let ownMw = turn.startMw;
  let capMw = cap?.startMw ?? Infinity;
  let sumMw = Math.min(ownMw, capMw);
  let turnDeg = (turn.fromDeg + changes[0].atDeg) / 2;
  for (let i = 0; i + 1 < changes.length; i++) {
    ownMw += changes[i].ownMw;
    capMw += changes[i].capMw;
    if (Math.min(ownMw, capMw) > sumMw && changes[i + 1].atDeg > changes[i].atDeg) {
      sumMw = Math.min(ownMw, capMw);
      turnDeg = (changes[i].atDeg + changes[i + 1].atDeg) / 2;
    }
  }
  return { sumMw, turnDeg };
}
