import type { FloorTerms } from './model.js';
import { anomalyPercent } from './terms/anomaly.js';
import { combinedDb } from './terms/blend.js';
import { focusingDbPerDecade, freeSpaceDb } from './terms/line-of-sight.js';
import { focusingDecades } from './terms/loss-floor.js';
import { troposcatterDb } from './terms/troposcatter.js';

function scatterFloorDb(lengthKm: number, { conditions, hasWeather, hasGas }: FloorTerms): number {
  if (!hasWeather) return Infinity;
  return troposcatterDb(lengthKm, 0, conditions) - (hasGas ? 0 : conditions.scatterGasDbPerKm * lengthKm);
}

/** The floor for any path at all, by its least lengths: clear air, with the strongest focusing, and troposcatter beside it. */
export function leastLossDb(terms: FloorTerms): (groundM: number, rayM: number, latDeg?: number) => number {
  const { conditions } = terms;
  // Ducts are rarest far inland, and grow rarer toward the poles.
  const decadesByLatitude: number[] = new Array(91);
  const gasDbPerKm = terms.hasGas ? conditions.gasDbPerKm(0) : 0;
  return (groundM, rayM, latDeg = 90) => {
    const wholeDeg = Math.min(90, Math.ceil(latDeg));
    decadesByLatitude[wholeDeg] ??= focusingDecades(anomalyPercent(wholeDeg, Infinity, 1), conditions);
    const decades = terms.hasWeather ? decadesByLatitude[wholeDeg] : 0;
    const rayKm = rayM / 1000;
    const sightDb = freeSpaceDb(rayKm, conditions) + gasDbPerKm * rayKm + decades * focusingDbPerDecade(rayKm);
    return combinedDb(sightDb, scatterFloorDb(groundM / 1000, terms));
  };
}
