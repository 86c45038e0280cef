import { GasByAltitude } from './atmosphere.js';
import { anomalyPercent, anomalyWeight, inlandFactor } from './climate.js';
import { Conditions, type Weather } from './conditions.js';
import { diffractionDb } from './diffraction.js';
import { elevationMrad, type PathGeometry, pathGeometry } from './geometry.js';
import { bulgeMPerKm2 } from './horizons.js';
import { freeSpaceDb, slantKm } from './line-of-sight.js';
import { p452Loss } from './p452.js';
import type { PathLoss } from './path-loss.js';
import type { Profile } from './profile.js';

/** `slant-path` is for Mode 1: P.452 takes sea-level gas all the way, which at altitude is too much by over 10 dB. */
export type ModelKind = 'p452' | 'slant-path' | 'free-space';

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

/** A way to work out path loss, at one frequency. */
export class PropagationModel {
  readonly conditions: Conditions;
  /** Only on a slant path. */
  readonly gas: GasByAltitude | null;

  constructor(
    readonly kind: ModelKind,
    frequencyMhz: number,
    weather: Weather,
  ) {
    this.conditions = new Conditions(frequencyMhz / 1000, weather);
    this.gas = kind === 'slant-path' ? new GasByAltitude(frequencyMhz / 1000) : null;
  }

  lossOf(profile: Profile): PathLoss {
    if (this.kind === 'p452') return p452Loss(profile, this.conditions);
    return this.gas ? this.slantPathLoss(profile, this.gas) : this.freeSpaceLoss(profile);
  }

  private slantPathLoss(profile: Profile, gas: GasByAltitude): PathLoss {
    const { conditions } = this;
    const geometry = pathGeometry(profile, conditions);
    const beta0Percent = anomalyPercent(
      profile.midLatDeg,
      profile.longestLandKm,
      inlandFactor(profile.longestInlandKm),
    );
    const { atTimeDb } = diffractionDb(
      profile,
      geometry,
      conditions,
      anomalyWeight(conditions.timePercent, beta0Percent),
    );
    const sagM = bulgeMPerKm2(conditions.radiusKm) * (profile.lengthKm / 2) ** 2;
    const rayKm = slantKm(profile);
    const gasDb = gas.meanDbPerKm(profile.txAmslM, profile.rxAmslM, sagM) * rayKm;
    return lossWithoutWeather(geometry, freeSpaceDb(rayKm, conditions), gasDb, atTimeDb);
  }

  private freeSpaceLoss(profile: Profile): PathLoss {
    const { lengthKm, distancesKm } = profile;
    const { radiusKm } = this.conditions;
    const raySlope = (profile.rxAmslM - profile.txAmslM) / lengthKm;
    const middle = profile.last >> 1;
    const geometry = {
      lineOfSight: true,
      txElevationMrad: elevationMrad(raySlope, lengthKm, radiusKm),
      rxElevationMrad: elevationMrad(-raySlope, lengthKm, radiusKm),
      txIndex: middle,
      rxIndex: middle,
      txHorizonKm: distancesKm[middle],
      rxHorizonKm: lengthKm - distancesKm[middle],
      blockingSlope: -Infinity,
      nu: -Infinity,
    };
    return lossWithoutWeather(geometry, freeSpaceDb(slantKm(profile), this.conditions), 0, 0);
  }
}
