import { smoothNu, terrainNu } from './bullington.js';
import { fittedGroundM, highestAboveLineM, type PathGeometry } from './geometry.js';
import { findHorizons } from './horizons.js';
import type { Profile } from './profile.js';
import { ANOMALOUS_RADIUS_KM, type Conditions } from './terms/conditions.js';
import { bullingtonDb, CLEAR_NU } from './terms/knife-edge.js';
import { sphericalEarthDb } from './terms/spherical-earth.js';

/** The antennas' heights over the smooth surface of the diffraction model: hts - hstd and hrs - hsrd. */
function heightsOverSmoothEarthM(profile: Profile, geometry: PathGeometry): { txM: number; rxM: number } {
  const { groundM, last, txAmslM, rxAmslM } = profile;
  let { txM, rxM } = fittedGroundM(profile);
  const horizons = geometry.lineOfSight
    ? null
    : findHorizons(profile, groundM, Infinity, geometry.txIndex, geometry.rxIndex);
  if (horizons && horizons.txSlope > 0) {
    const { txSlope, rxSlope } = horizons;
    const obstacleM = highestAboveLineM(profile, geometry, txAmslM, rxAmslM);
    txM -= (obstacleM * txSlope) / (txSlope + rxSlope);
    rxM -= (obstacleM * rxSlope) / (txSlope + rxSlope);
  }
  return { txM: txAmslM - Math.min(groundM[0], txM), rxM: rxAmslM - Math.min(groundM[last], rxM) };
}

function anomalousNu(profile: Profile, geometry: PathGeometry, { radiusKm, wavelengthM }: Conditions): number {
  const { groundM, coverTopsM } = profile;
  if (coverTopsM || radiusKm > ANOMALOUS_RADIUS_KM) {
    return terrainNu(profile, coverTopsM ?? groundM, ANOMALOUS_RADIUS_KM, wavelengthM);
  }
  // A flatter Earth only clears a path further, and moves its horizons toward each other.
  if (geometry.nu <= CLEAR_NU) return geometry.nu;
  return terrainNu(profile, groundM, ANOMALOUS_RADIUS_KM, wavelengthM, geometry.txIndex, geometry.rxIndex);
}

/** P.452, 4.2.3 and 4.2.4, eq. 40 and 42: the delta-Bullington loss, Ld50 and Ldp. `anomalyWeight` is Fi. */
export function diffractionDb(
  profile: Profile,
  geometry: PathGeometry,
  conditions: Conditions,
  anomalyWeight: number,
): { medianDb: number; atTimeDb: number } {
  const { lengthKm, coverTopsM } = profile;
  const { radiusKm, wavelengthM } = conditions;
  // Unknown ground gives no surface to fit, and so no credit for the Earth's curve.
  const smooth = profile.hasUnknownGround ? null : heightsOverSmoothEarthM(profile, geometry);
  const lossDb = (nu: number, earthRadiusKm: number): number => {
    const edgeDb = bullingtonDb(nu, lengthKm);
    const sphereDb = smooth
      ? sphericalEarthDb(lengthKm, profile.seaShare, smooth.txM, smooth.rxM, earthRadiusKm, conditions)
      : 0;
    if (!smooth || sphereDb <= 0) return edgeDb;
    const smoothEdgeDb = bullingtonDb(smoothNu(profile, smooth.txM, smooth.rxM, earthRadiusKm, wavelengthM), lengthKm);
    return edgeDb + Math.max(0, sphereDb - smoothEdgeDb);
  };

  const medianDb = lossDb(coverTopsM ? terrainNu(profile, coverTopsM, radiusKm, wavelengthM) : geometry.nu, radiusKm);
  if (conditions.timePercent === 50) return { medianDb, atTimeDb: medianDb };
  const anomalousDb = lossDb(anomalousNu(profile, geometry, conditions), ANOMALOUS_RADIUS_KM);
  return { medianDb, atTimeDb: medianDb + anomalyWeight * (anomalousDb - medianDb) };
}
