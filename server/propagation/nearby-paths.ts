import { DEG_PER_MRAD } from '../contract/units.js';
import { type LossParts, type PathLoss, totalLossDb } from './path-loss.js';
import type { Profile } from './profile.js';
import { bullingtonDb, CLEAR_NU } from './terms/knife-edge.js';

// What a few traced paths say of the paths between them. In clear air that is certain. In a shadow it is an ESTIMATE,
// since the ground between them is not read; the benchmark's part `search` measures its error.

/** A path's loss, and what tells how far a nearby path's may differ. */
export interface LossSummary extends LossParts {
  clearDb: number;
  nu: number;
  /** The aircraft's horizon, as a share of the path from the aircraft. */
  horizonShare: number;
  /** The steepest gradient of the ground near the horizons. */
  steepness: number;
}

/** The best that a path between others may do. */
export interface LossEstimate {
  lossDb: number;
  /** How far the horizon could sink, at the mast and at the aircraft. */
  txSinkDeg: number;
  rxSinkDeg: number;
}

const NEAR_STEPS = 4;
/** Under this width the ground along two paths is the same for our purpose. */
const SAME_GROUND_M = 1;
const SAME_RIDGE_KM = 0.2;
/** Where the aircraft's horizon moves from one ridge to another, a duct's loss jumps, and may dip before it does. */
const DUCT_JUMP_DB = 8;
const DUCT_JUMP_DB_PER_KM = 2;
/** How fast ducting and troposcatter can change with a horizon's angle. */
const WEATHER_DB_PER_MRAD = 2;
/** Paths that are wide apart may have a ridge between them that neither crosses. */
const UNSEEN_RIDGE_DB = 15;

function steepnessNear(profile: Profile, index: number): number {
  const { groundM, last } = profile;
  let riseM = 0;
  for (let i = Math.max(1, index - NEAR_STEPS); i <= Math.min(last, index + NEAR_STEPS); i++) {
    const stepRiseM = Math.abs(groundM[i] - groundM[i - 1]);
    if (stepRiseM > riseM) riseM = stepRiseM;
  }
  return riseM / (1000 * profile.distanceKm(1));
}

/** In single precision, so that a summary that was packed and unpacked is the same as a fresh one. */
export function summaryOf(profile: Profile, { directDb, scatterDb, clearDb, geometry }: PathLoss): LossSummary {
  const { fround } = Math;
  return {
    directDb: fround(directDb),
    scatterDb: fround(scatterDb),
    clearDb: fround(clearDb),
    nu: fround(geometry.nu),
    horizonShare: fround(geometry.rxHorizonKm / profile.lengthKm),
    steepness: fround(Math.max(steepnessNear(profile, geometry.txIndex), steepnessNear(profile, geometry.rxIndex))),
  };
}

export const SUMMARY_FIELDS = 6;

export function packSummary(loss: LossSummary, values: Float32Array, at: number): void {
  values[at] = loss.directDb;
  values[at + 1] = loss.scatterDb;
  values[at + 2] = loss.clearDb;
  values[at + 3] = loss.nu;
  values[at + 4] = loss.horizonShare;
  values[at + 5] = loss.steepness;
}

export function unpackSummary(values: Float32Array, at: number): LossSummary {
  return {
    directDb: values[at],
    scatterDb: values[at + 1],
    clearDb: values[at + 2],
    nu: values[at + 3],
    horizonShare: values[at + 4],
    steepness: values[at + 5],
  };
}

/**
 * For the paths from one mast to anywhere between some aircraft that are `widthM` apart, at the length of the shortest.
 * A path that is aside at the aircraft crosses its obstacles a little aside too, where they may be lower by as much as
 * the ground there is steep. Paths that are wide apart tell nothing unless all of them are in shadow.
 */
export function estimateBetween(
  paths: readonly { loss: LossSummary; lengthM: number }[],
  bothGainsDbi: number,
  widthM: number,
  isWide: boolean,
  wavelengthM: number,
): LossEstimate {
  let lightest = paths[0];
  let shadowDb = Infinity;
  let clearDb = Infinity;
  let leastNu = Infinity;
  let nearKm = Infinity;
  let farKm = 0;
  for (const path of paths) {
    const { loss, lengthM } = path;
    const ownDb = totalLossDb(loss, bothGainsDbi) - loss.clearDb;
    if (ownDb < shadowDb) lightest = path;
    shadowDb = Math.min(shadowDb, ownDb);
    clearDb = Math.min(clearDb, loss.clearDb);
    leastNu = Math.min(leastNu, loss.nu);
    nearKm = Math.min(nearKm, (loss.horizonShare * lengthM) / 1000);
    farKm = Math.max(farKm, (loss.horizonShare * lengthM) / 1000);
  }
  if (isWide && leastNu < 0) return { lossDb: -Infinity, txSinkDeg: 90, rxSinkDeg: 90 };
  const { nu, steepness, horizonShare } = lightest.loss;
  if (nu <= CLEAR_NU || widthM < SAME_GROUND_M) return { lossDb: clearDb + shadowDb, txSinkDeg: 0, rxSinkDeg: 0 };

  const lengthKm = lightest.lengthM / 1000;
  const txKm = (1 - horizonShare) * lengthKm;
  const rxKm = horizonShare * lengthKm;
  const dropM = steepness * widthM * (1 - horizonShare);
  const nuDrop = dropM * Math.sqrt((0.002 * lengthKm) / (wavelengthM * txKm * rxKm));
  const txMrad = nu > 0 ? dropM / txKm : 0;
  const rxMrad = nu > 0 ? dropM / rxKm : 0;
  const edgeDb = bullingtonDb(nu, lengthKm) - bullingtonDb(nu - nuDrop, lengthKm);
  const movedKm = leastNu > 0 ? Math.max(0, farKm - nearKm - SAME_RIDGE_KM - widthM / 1000) : 0;
  const ridgeDb = Math.min(DUCT_JUMP_DB, DUCT_JUMP_DB_PER_KM * movedKm) + (isWide ? UNSEEN_RIDGE_DB : 0);
  const shedDb = Math.max(edgeDb, WEATHER_DB_PER_MRAD * (txMrad + rxMrad)) + ridgeDb;
  return {
    lossDb: clearDb + Math.max(Math.min(0, shadowDb), shadowDb - shedDb),
    txSinkDeg: txMrad * DEG_PER_MRAD,
    rxSinkDeg: rxMrad * DEG_PER_MRAD,
  };
}
