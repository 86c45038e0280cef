import type { Scenario } from '../contract/scenario/schema.js';
import { GasByAltitude } from './atmosphere.js';
import { diffractionDb } from './diffraction.js';
import { elevationMrad, type PathGeometry, pathGeometry, slantKm } from './geometry.js';
import { leastLossDb } from './least-loss.js';
import type { FloorTerms, ModelKind, PropagationModel } from './model.js';
import { p452Loss } from './p452.js';
import type { PathLoss } from './path-loss.js';
import type { Profile } from './profile.js';
import { anomalyPercent, anomalyWeight, inlandFactor } from './terms/anomaly.js';
import type { Conditions } from './terms/conditions.js';
import { bulgeMPerKm2 } from './terms/knife-edge.js';
import { freeSpaceDb } from './terms/line-of-sight.js';
import { pathConditions, type Weather } from './weather.js';

/** Ducts lie low. An aircraft within this of the ground meets them in Mode 1 too. */
const DUCTS_BELOW_M = 1000;

function lossWithoutWeather(geometry: PathGeometry, spreadingDb: number, gasDb: number, shieldingDb: number): PathLoss {
  const clearDb = spreadingDb + gasDb;
  return {
    directDb: clearDb + shieldingDb,
    scatterDb: Infinity,
    geometry,
    freeSpaceDb: spreadingDb,
    gasDb,
    clearDb,
    ducted: false,
  };
}

function slantPathLoss(profile: Profile, conditions: Conditions, gas: GasByAltitude): PathLoss {
  const geometry = pathGeometry(profile, conditions);
  const beta0Percent = anomalyPercent(profile.midLatDeg, profile.longestLandKm, inlandFactor(profile.longestInlandKm));
  const weight = anomalyWeight(conditions.timePercent, beta0Percent);
  const { atTimeDb } = diffractionDb(profile, geometry, conditions, weight);
  const sagM = bulgeMPerKm2(conditions.radiusKm) * (profile.lengthKm / 2) ** 2;
  const rayKm = slantKm(profile);
  const gasDb = gas.meanDbPerKm(profile.txAmslM, profile.rxAmslM, sagM) * rayKm;
  const slant = lossWithoutWeather(geometry, freeSpaceDb(rayKm, conditions), gasDb, atTimeDb);
  if (profile.rxAmslM - profile.groundM[profile.last] > DUCTS_BELOW_M) return slant;
  const low = p452Loss(profile, conditions);
  const lesser = low.directDb < slant.directDb ? low : slant;
  return { ...lesser, scatterDb: low.scatterDb, clearDb: Math.min(low.clearDb, slant.clearDb) };
}

function freeSpaceLoss(profile: Profile, conditions: Conditions): PathLoss {
  const { lengthKm } = profile;
  const { radiusKm } = conditions;
  const raySlope = (profile.rxAmslM - profile.txAmslM) / lengthKm;
  const middle = profile.last >> 1;
  const geometry = {
    lineOfSight: true,
    txElevationMrad: elevationMrad(raySlope, lengthKm, radiusKm),
    rxElevationMrad: elevationMrad(-raySlope, lengthKm, radiusKm),
    txIndex: middle,
    rxIndex: middle,
    txHorizonKm: profile.distanceKm(middle),
    rxHorizonKm: lengthKm - profile.distanceKm(middle),
    blockingSlope: -Infinity,
    nu: -Infinity,
  };
  return lossWithoutWeather(geometry, freeSpaceDb(slantKm(profile), conditions), 0, 0);
}

export function modelKindOf({ propagation, operation }: Scenario): ModelKind {
  return propagation.model === 'p452' && operation.mode === 1 ? 'slant-path' : propagation.model;
}

export function propagationModel(kind: ModelKind, frequencyMhz: number, weather: Weather): PropagationModel {
  const conditions = pathConditions(frequencyMhz / 1000, weather);
  const modelWith = (
    terms: Pick<FloorTerms, 'hasWeather' | 'hasGas'>,
    lossOf: PropagationModel['lossOf'],
    gasAloftDbPerKm: FloorTerms['gasAloftDbPerKm'] = () => 0,
  ): PropagationModel => {
    const floorTerms = { ...terms, conditions, gasAloftDbPerKm };
    return {
      wavelengthM: conditions.wavelengthM,
      earthRadiusKm: conditions.radiusKm,
      isShieldedByTerrain: terms.hasWeather,
      lossOf,
      leastLossDb: leastLossDb(floorTerms),
      floorTerms,
    };
  };
  if (kind === 'p452') return modelWith({ hasWeather: true, hasGas: true }, (profile) => p452Loss(profile, conditions));
  if (kind === 'free-space')
    return modelWith({ hasWeather: false, hasGas: false }, (profile) => freeSpaceLoss(profile, conditions));
  const gas = new GasByAltitude(conditions.frequencyGhz);
  return modelWith(
    { hasWeather: true, hasGas: false },
    (profile) => slantPathLoss(profile, conditions, gas),
    (txAmslM, rxAmslM) => Math.min(gas.meanDbPerKm(txAmslM, rxAmslM, 0), conditions.gasDbPerKm(0)),
  );
}
