import { fittedGroundM, highestAboveLineM, type PathGeometry } from './geometry.js';
import type { Profile } from './profile.js';
import type { Conditions } from './terms/conditions.js';
import {
  ductDbPerMrad,
  ductEntryDb,
  ductTimeDb,
  logLowAntennas,
  logRoughGround,
  seaCouplingDb,
  siteShieldingDb,
} from './terms/ducts.js';

/** P.452, 4.4, eq. 54: log(μ2 μ3), how much rarer low antennas and rough ground make a duct. */
function logDuctRarity(profile: Profile, geometry: PathGeometry, radiusKm: number, inland: number): number {
  if (profile.hasUnknownGround) return 0;
  const { lengthKm, groundM } = profile;
  const fitted = fittedGroundM(profile);
  const txGroundM = Math.min(fitted.txM, groundM[0]);
  const rxGroundM = Math.min(fitted.rxM, groundM[profile.last]);
  const roughnessM = highestAboveLineM(profile, geometry, txGroundM, rxGroundM);
  const betweenKm = Math.min(lengthKm - geometry.txHorizonKm - geometry.rxHorizonKm, 40);
  const txM = profile.txAmslM - txGroundM;
  const rxM = profile.rxAmslM - rxGroundM;
  return logLowAntennas(lengthKm, txM, rxM, radiusKm, inland) + logRoughGround(roughnessM, betweenKm);
}

/** P.452, 4.4, eq. 46: Lba, the loss by ducting and reflection from layers. `inland` is τ. */
export function ductingDb(
  profile: Profile,
  geometry: PathGeometry,
  conditions: Conditions,
  beta0Percent: number,
  inland: number,
): number {
  const { lengthKm, seaShare } = profile;
  const { txElevationMrad, rxElevationMrad, txHorizonKm, rxHorizonKm } = geometry;
  const couplingDb =
    ductEntryDb(txHorizonKm + rxHorizonKm, conditions) +
    siteShieldingDb(txElevationMrad, txHorizonKm, conditions) +
    siteShieldingDb(rxElevationMrad, rxHorizonKm, conditions) +
    seaCouplingDb(seaShare, profile.txCoastKm, txHorizonKm, profile.txAmslM) +
    seaCouplingDb(seaShare, profile.rxCoastKm, rxHorizonKm, profile.rxAmslM);
  const bendMrad =
    (1000 * lengthKm) / conditions.radiusKm +
    Math.min(txElevationMrad, 0.1 * txHorizonKm) +
    Math.min(rxElevationMrad, 0.1 * rxHorizonKm);
  const logBeta = Math.log10(beta0Percent) + logDuctRarity(profile, geometry, conditions.radiusKm, inland);
  const insideDb = ductDbPerMrad(conditions) * bendMrad + ductTimeDb(lengthKm, logBeta, conditions);
  return couplingDb + insideDb + conditions.gasDbPerKm(seaShare) * lengthKm;
}
