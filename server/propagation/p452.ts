import { diffractionDb } from './diffraction.js';
import { ductingDb } from './ducting.js';
import { pathGeometry, slantKm } from './geometry.js';
import type { PathLoss } from './path-loss.js';
import type { Profile } from './profile.js';
import { anomalyPercent, anomalyWeight, inlandFactor } from './terms/anomaly.js';
import { clearWeight, shortWeight } from './terms/blend.js';
import type { Conditions } from './terms/conditions.js';
import { focusingDbPerDecade, freeSpaceDb } from './terms/line-of-sight.js';
import { troposcatterDb } from './terms/troposcatter.js';
import { checkRange } from './weather.js';

/** P.452, 4.5, eq. 61: Lminbap, a smooth maximum, in a form that cannot overflow. */
function softMaximumDb(oneDb: number, otherDb: number): number {
  return Math.max(oneDb, otherDb) + 2.5 * Math.log(1 + Math.exp(-Math.abs(oneDb - otherDb) / 2.5));
}

/** Recommendation ITU-R P.452-18, with its mechanisms joined as in 4.5. */
export function p452Loss(profile: Profile, conditions: Conditions): PathLoss {
  const { lengthKm, seaShare } = profile;
  const { timePercent } = conditions;
  checkRange('path length in km', lengthKm, 0.001, 10_000);
  const geometry = pathGeometry(profile, conditions);
  const inland = inlandFactor(profile.longestInlandKm);
  const beta0Percent = anomalyPercent(profile.midLatDeg, profile.longestLandKm, inland);
  const weight = anomalyWeight(timePercent, beta0Percent);

  const rayKm = slantKm(profile);
  const spreadingDb = freeSpaceDb(rayKm, conditions);
  const gasDb = conditions.gasDbPerKm(seaShare) * rayKm;
  const focusingDb = focusingDbPerDecade(geometry.txHorizonKm + geometry.rxHorizonKm);
  const sightDb = spreadingDb + gasDb + focusingDb * conditions.logTimeRatio; // Lb0p, eq. 11
  const { medianDb, atTimeDb } = diffractionDb(profile, geometry, conditions, weight);
  const overLandDb = (1 - seaShare) * atTimeDb;
  const nearSightDb = // Lminb0p, eq. 60
    timePercent < beta0Percent
      ? sightDb + overLandDb
      : spreadingDb + gasDb + medianDb + (focusingDb * Math.log10(beta0Percent / 50) + overLandDb - medianDb) * weight;

  const diffractedDb = sightDb + atTimeDb; // Lbd, eq. 44
  // A duct cannot beat the line of sight, so it needs no working out where diffraction costs nothing.
  const ductedDb =
    atTimeDb > 0 ? softMaximumDb(ductingDb(profile, geometry, conditions, beta0Percent, inland), sightDb) : Infinity;
  const ducted = ductedDb < diffractedDb;
  const beyondSightDb = ducted ? ductedDb + (diffractedDb - ductedDb) * shortWeight(lengthKm) : diffractedDb; // Lbda, eq. 62

  const angleMrad = (1000 * lengthKm) / conditions.radiusKm + geometry.txElevationMrad + geometry.rxElevationMrad;
  const directDb = beyondSightDb + (nearSightDb - beyondSightDb) * clearWeight(geometry.blockingSlope); // Lbam, eq. 63
  const unobstructedDb = spreadingDb + gasDb + focusingDbPerDecade(lengthKm) * conditions.logTimeRatio;
  return {
    directDb,
    scatterDb: troposcatterDb(lengthKm, angleMrad, conditions),
    geometry,
    freeSpaceDb: spreadingDb,
    gasDb,
    clearDb: Math.min(directDb, unobstructedDb),
    ducted,
  };
}
