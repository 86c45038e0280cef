import { findDeepestPoint, findHorizons } from './horizons.js';
import type { Profile } from './profile.js';
import type { Conditions } from './terms/conditions.js';
import { bulgeMPerKm2, edgeNu } from './terms/knife-edge.js';
import { BY_HEIGHT } from './terms/measures.js';
import { fittedRxM, fittedTxM } from './terms/smooth-surface.js';

/** P.452, Attachment 2 to Annex 1: what the terrain makes of a path, at median refraction. */
export interface PathGeometry {
  lineOfSight: boolean;
  /** θt and θr: of the horizons, or of the direct ray on a clear path. */
  txElevationMrad: number;
  rxElevationMrad: number;
  /** The horizons; on a clear path, both are the point deepest in the Fresnel zone. */
  txIndex: number;
  rxIndex: number;
  /** dlt and dlr. */
  txHorizonKm: number;
  rxHorizonKm: number;
  /** Stim - Str: how far the transmitter's horizon is above the direct ray, in m/km. */
  blockingSlope: number;
  /** Of the one edge that stands for all the bare ground. */
  nu: number;
}

export function slantKm({ lengthKm, txAmslM, rxAmslM }: Profile): number {
  const riseKm = (rxAmslM - txAmslM) / 1000;
  return Math.sqrt(lengthKm * lengthKm + riseKm * riseKm);
}

/** The elevation of a line that rises by `slope` m/km over a chord of the path. */
export function elevationMrad(slope: number, lengthKm: number, radiusKm: number): number {
  return 1000 * Math.atan((slope - bulgeMPerKm2(radiusKm) * lengthKm) / 1000);
}

export function pathGeometry(profile: Profile, { radiusKm, wavelengthM }: Conditions): PathGeometry {
  const { groundM, lengthKm, last } = profile;
  const horizons = findHorizons(profile, groundM, radiusKm, 1, last - 1);
  const lineOfSight = !(horizons.txSlope > 0);
  const deepest = lineOfSight ? findDeepestPoint(profile, groundM, radiusKm, wavelengthM) : null;
  const txIndex = deepest ? deepest.index : horizons.txIndex;
  const rxIndex = deepest ? deepest.index : horizons.rxIndex;
  const raySlope = (profile.rxAmslM - profile.txAmslM) / lengthKm;
  return {
    lineOfSight,
    txElevationMrad: elevationMrad(Math.max(0, horizons.txSlope) + raySlope, lengthKm, radiusKm),
    rxElevationMrad: elevationMrad(horizons.rxSlope - raySlope, lengthKm, radiusKm),
    txIndex,
    rxIndex,
    txHorizonKm: profile.distanceKm(txIndex),
    rxHorizonKm: lengthKm - profile.distanceKm(rxIndex),
    blockingSlope: horizons.txSlope,
    nu: deepest ? deepest.nu : edgeNu(horizons.txSlope, horizons.rxSlope, lengthKm, wavelengthM),
  };
}

/** hst and hsr: the ends of the straight line that fits the ground best. */
export function fittedGroundM({ areaSum, momentSum, lengthKm }: Profile): { txM: number; rxM: number } {
  return { txM: fittedTxM(areaSum, momentSum, lengthKm), rxM: fittedRxM(areaSum, momentSum, lengthKm) };
}

/** The most that the ground between the horizons stands above a straight line, with no curvature. */
export function highestAboveLineM(profile: Profile, geometry: PathGeometry, txM: number, rxM: number): number {
  const { txIndex, rxIndex } = geometry;
  return profile.highest(BY_HEIGHT, profile.groundM, { txM, rxM, bulge: 0 }, txIndex, rxIndex).value;
}
