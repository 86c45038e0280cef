import type { Remedies } from '../../contract/result/advice.js';
import { wrapDeg } from '../../contract/units.js';
import type { Transmitter } from '../../coupling/siting.js';
import type { Trial } from './trial.js';

const STEP_DEG = 1;
const TURN_DEG = 360;

type Azimuths = NonNullable<Remedies['azimuth']>;
/** Here `toDeg` is never under `fromDeg`, and runs on past 360 across north. */
type Sector = Azimuths['sectors'][number];

function aimed(station: Transmitter, azimuthDeg: number, swingDeg?: number): Transmitter {
  return { ...station, antenna: { ...station.antenna, azimuthDeg: azimuthDeg % TURN_DEG }, swingDeg };
}

/** Sectors in which every azimuth passes. Each is assessed as one antenna that has the highest gain of any aim in it. */
function sweptSectors(trial: Trial): Sector[] {
  const station = { ...trial.own[0].station, isAtPlausibleWorst: true, swingDeg: 0 };
  const sectors: Sector[] = [];
  // An azimuth that is known to fail rules out every sector that holds it.
  const failing = new Set<number>();
  const failsAllOver = (fromDeg: number, toDeg: number): boolean => {
    for (let deg = fromDeg; deg <= toDeg; deg += STEP_DEG) {
      if (!failing.has(deg) && trial.mayPass([aimed(station, deg, 0)])) return false;
      failing.add(deg);
    }
    return true;
  };
  const sweep = (fromDeg: number, toDeg: number): void => {
    if (failsAllOver(fromDeg, toDeg)) return;
    const swingDeg = (toDeg - fromDeg) / 2;
    if (trial.attempt([aimed(station, fromDeg + swingDeg, swingDeg)])) {
      const last = sectors.at(-1);
      if (last?.toDeg === fromDeg) last.toDeg = toDeg;
      else sectors.push({ fromDeg, toDeg });
    } else if (toDeg - fromDeg > STEP_DEG) {
      const middleDeg = Math.floor(fromDeg + swingDeg);
      sweep(fromDeg, middleDeg);
      sweep(middleDeg, toDeg);
    } else if (toDeg > fromDeg) {
      sweep(fromDeg, fromDeg);
      sweep(toDeg, toDeg);
    }
  };
  sweep(0, TURN_DEG);
  const [first, last] = [sectors[0], sectors.at(-1)];
  if (sectors.length < 2 || first.fromDeg > 0 || last?.toDeg !== TURN_DEG) return sectors;
  return [...sectors.slice(1, -1), { fromDeg: last.fromDeg, toDeg: first.toDeg + TURN_DEG }];
}

/** The allowed whole degrees, the nearest to the present aim first; with no present aim, the deepest inside a sector. */
function byPreference(sectors: readonly Sector[], presentDeg: number | undefined): number[] {
  const choices = sectors.flatMap(({ fromDeg, toDeg }) =>
    Array.from({ length: toDeg - fromDeg + 1 }, (_, i) => ({
      deg: (fromDeg + i) % TURN_DEG,
      cost: presentDeg === undefined ? -Math.min(i, toDeg - fromDeg - i) : Math.abs(wrapDeg(fromDeg + i - presentDeg)),
    })),
  );
  return choices.sort((a, b) => a.cost - b.cost).map(({ deg }) => deg);
}

export function allowedAzimuths(trial: Trial): Azimuths | null {
  const [{ station }] = trial.own;
  const sectors = sweptSectors(trial);
  for (const nearestDeg of byPreference(sectors, station.antenna.azimuthDeg)) {
    const turned = trial.attempt([aimed(station, nearestDeg)]);
    if (!turned) continue;
    return {
      sectors: sectors.map(({ fromDeg, toDeg }) =>
        toDeg - fromDeg === TURN_DEG ? { fromDeg, toDeg } : { fromDeg: fromDeg % TURN_DEG, toDeg: toDeg % TURN_DEG },
      ),
      nearestDeg,
      stepDeg: STEP_DEG,
      marginDb: trial.marginDb(turned),
    };
  }
  return null;
}
