import { DEG_PER_RAD } from '../contract/units.js';
import type { LossParts } from './path-loss.js';
import { anomalyPercent, anomalyWeight, inlandFactor } from './terms/anomaly.js';
import { clearWeight, combinedDb, shortWeight } from './terms/blend.js';
import { ANOMALOUS_RADIUS_KM, type Conditions, EARTH_RADIUS_KM } from './terms/conditions.js';
import {
  ductDbPerMrad,
  ductEntryDb,
  ductTimeDb,
  logLowAntennas,
  logRoughGround,
  seaCouplingDb,
  siteShieldingDb,
} from './terms/ducts.js';
import { bulgeMPerKm2, bullingtonDb, edgeNu } from './terms/knife-edge.js';
import { focusingDbPerDecade, freeSpaceDb } from './terms/line-of-sight.js';
import { sphericalEarthDb } from './terms/spherical-earth.js';
import { troposcatterDb } from './terms/troposcatter.js';

/** What a model has besides free space and diffraction: focusing, ducts and troposcatter; and P.452's gas. */
export interface FloorTerms {
  hasWeather: boolean;
  hasGas: boolean;
}

/** The lowest that focusing's factor of time can be, where β0 is this. */
function focusingDecades(beta0Percent: number, { timePercent, logTimeRatio }: Conditions): number {
  if (timePercent < beta0Percent) return logTimeRatio;
  return Math.min(logTimeRatio, anomalyWeight(timePercent, beta0Percent) * Math.log10(beta0Percent / 50));
}

function scatterFloorDb(lengthKm: number, conditions: Conditions, { hasWeather, hasGas }: FloorTerms): number {
  if (!hasWeather) return Infinity;
  return troposcatterDb(lengthKm, 0, conditions) - (hasGas ? 0 : conditions.scatterGasDbPerKm * lengthKm);
}

/** The floor for any path at all, by its least lengths: clear air, with the strongest focusing, and troposcatter beside it. */
export function leastLossDb(
  conditions: Conditions,
  terms: FloorTerms,
): (groundM: number, rayM: number, latDeg?: number) => number {
  // Ducts are rarest far inland, and grow rarer toward the poles.
  const decadesByLatitude: number[] = new Array(91);
  const gasDbPerKm = terms.hasGas ? conditions.gasDbPerKm(0) : 0;
  return (groundM, rayM, latDeg = 90) => {
    const wholeDeg = Math.min(90, Math.ceil(latDeg));
    decadesByLatitude[wholeDeg] ??= focusingDecades(anomalyPercent(wholeDeg, Infinity, 1), conditions);
    const decades = terms.hasWeather ? decadesByLatitude[wholeDeg] : 0;
    const rayKm = rayM / 1000;
    const sightDb = freeSpaceDb(rayKm, conditions) + gasDbPerKm * rayKm + decades * focusingDbPerDecade(rayKm);
    return combinedDb(sightDb, scatterFloorDb(groundM / 1000, conditions, terms));
  };
}

/** Ground that every path of a bundle crosses at one of its inner points. */
export class Obstacle {
  /** The least that it stands above the direct ray; -Infinity for no obstacle. */
  aboveRayM = -Infinity;
  /** The least and the most that it is from the transmitter, and from the receiver. */
  leastTxKm = Number.NaN;
  mostTxKm = Number.NaN;
  leastRxKm = Number.NaN;
  mostRxKm = Number.NaN;
}

/** The land and sea under a bundle: the least that its longest runs can be, and the range of its share of sea. */
export interface BundleClimate {
  longestLandKm: number;
  longestInlandKm: number;
  leastSeaShare: number;
  mostSeaShare: number;
}

/** The most that the antennas can be above the smooth surfaces of ducting and of diffraction. */
export interface EffectiveHeights {
  ductTxM: number;
  ductRxM: number;
  smoothTxM: number;
  smoothRxM: number;
}

/** What is known of all the paths from one piece of ground to one piece of a flight. Each figure is a bound. */
export interface Bundle {
  leastKm: number;
  mostKm: number;
  leastRayKm: number;
  /** The lowest and the highest that each antenna is above sea level, and the least that both are above their ground. */
  lowTxM: number;
  highTxM: number;
  lowRxM: number;
  highRxM: number;
  leastAglM: number;
  /** The highest obstacle known as each end sees it. */
  txObstacle: Obstacle;
  rxObstacle: Obstacle;
  /** The least that the horizon angles can be. */
  txMrad: number;
  rxMrad: number;
  /** The least and the most that the transmitter's horizon can be from it, and the least for the receiver's. */
  txNearKm: number;
  txFarKm: number;
  rxNearKm: number;
  /** Null where all is inland. */
  climate: BundleClimate | null;
  /** Null where they are not known. */
  heights: EffectiveHeights | null;
}

/** The terms that β0 sets, at their most favourable. */
interface AnomalyTerms {
  inland: number;
  logBeta0: number;
  weight: number;
  decades: number;
}

/** For rounding, and for the plane that the zones are worked out on. */
const SLACK_DB = 0.02;

/**
 * A loss that no path of a bundle is under. It is the model's own formulas, with each term at its most favourable.
 * It leaves its answers in fields, since the zones ask millions of times.
 */
export class LossFloor implements LossParts {
  directDb = Number.NaN;
  scatterDb = Number.NaN;
  /** What diffraction adds at the least. */
  private shadowDb = Number.NaN;
  private sightDb = Number.NaN;
  private gasDbPerKm = Number.NaN;
  private anomaly!: AnomalyTerms;
  private readonly anomalies = new Map<number, AnomalyTerms>();
  private readonly relief: number;
  /** The lengths and the β that `timeDb` was last worked out for. */
  private readonly timed = { leastKm: Number.NaN, mostKm: Number.NaN, logBeta: Number.NaN, timeDb: Number.NaN };

  /** Both ends of each path are within `reachKm` of `latDeg`. `gasAloftDbPerKm` is for a model without P.452's gas. */
  constructor(
    private readonly conditions: Conditions,
    private readonly terms: FloorTerms,
    private readonly gasAloftDbPerKm: (txAmslM: number, rxAmslM: number) => number,
    private readonly latDeg: number,
    private readonly reachKm: number,
  ) {
    this.relief = bulgeMPerKm2(conditions.radiusKm) - bulgeMPerKm2(ANOMALOUS_RADIUS_KM);
  }

  /** The same as `directDb`, if there were no ducts. */
  get withoutDuctsDb(): number {
    return this.sightDb + this.shadowDb;
  }

  /** From the lengths alone. It must come before `boundShadowed`. */
  boundClear(bundle: Bundle): void {
    const { conditions, terms } = this;
    const { leastKm, leastRayKm, climate } = bundle;
    const ownDbPerKm = terms.hasGas ? conditions.gasDbPerKm(climate?.leastSeaShare ?? 0) : 0;
    this.gasDbPerKm = ownDbPerKm || this.gasAloftDbPerKm(bundle.highTxM, bundle.highRxM);
    // Focusing grows more slowly with length than spreading does, so the shortest ray has the least of both together.
    this.anomaly = this.anomalyOf(bundle);
    const focusingDb = terms.hasWeather ? this.anomaly.decades * focusingDbPerDecade(leastRayKm) : 0;
    this.sightDb = freeSpaceDb(leastRayKm, conditions) + this.gasDbPerKm * leastRayKm + focusingDb - SLACK_DB;
    this.directDb = this.sightDb;
    this.shadowDb = 0;
    this.scatterDb = terms.hasWeather ? troposcatterDb(leastKm, 0, conditions) - SLACK_DB : Infinity;
  }

  /** With the obstacles too. */
  boundShadowed(bundle: Bundle): void {
    const { conditions } = this;
    const { leastKm } = bundle;
    const medianDb = this.diffractionDb(bundle, 0, conditions.radiusKm);
    const { weight } = this.anomaly;
    const anomalousDb = weight > 0 && medianDb > 0 ? this.diffractionDb(bundle, this.relief, ANOMALOUS_RADIUS_KM) : 0;
    this.shadowDb = medianDb + weight * Math.min(0, anomalousDb - medianDb);
    this.directDb = this.sightDb;
    if (this.shadowDb === 0) return;
    const angleMrad = Math.max(0, (1000 * leastKm) / conditions.radiusKm + bundle.txMrad + bundle.rxMrad);
    this.scatterDb = troposcatterDb(leastKm, angleMrad, conditions) - SLACK_DB;
    this.boundDucted(bundle);
  }

  /** The part of `boundShadowed` that depends on how far away the horizons are. */
  boundDucted(bundle: Bundle): void {
    const { sightDb, shadowDb } = this;
    const { txObstacle, climate, heights } = bundle;
    let lossDb = sightDb + shadowDb;
    const ductedDb = Math.max(sightDb, this.ductingDb(bundle, this.anomaly, heights));
    if (ductedDb < lossDb) lossDb = ductedDb + (lossDb - ductedDb) * shortWeight(bundle.mostKm);
    // Over sea, a grazing path is let off its diffraction.
    const overSeaDb = sightDb + (1 - (climate?.mostSeaShare ?? 0)) * shadowDb;
    if (overSeaDb < lossDb) {
      const { aboveRayM, mostTxKm } = txObstacle;
      lossDb += (overSeaDb - lossDb) * (aboveRayM > 0 ? clearWeight(aboveRayM / mostTxKm) : 1);
    }
    this.directDb = lossDb;
  }

  /** β0 falls with latitude, and with land on the path. */
  private anomalyOf({ climate, leastKm, mostKm }: Bundle): AnomalyTerms {
    const landKm = Math.floor(climate?.longestLandKm ?? leastKm);
    const inlandKm = Math.floor(climate?.longestInlandKm ?? leastKm);
    const mostLandKm = Math.ceil(mostKm / 8) * 8;
    const key = (landKm * 2048 + inlandKm) * 256 + mostLandKm / 8;
    const known = this.anomalies.get(key);
    if (known) return known;
    const { conditions, latDeg } = this;
    const reachDeg = (this.reachKm / EARTH_RADIUS_KM) * DEG_PER_RAD;
    const inland = inlandFactor(inlandKm);
    const mostPercent = anomalyPercent(Math.max(0, Math.abs(latDeg) - reachDeg), landKm, inland);
    const leastPercent = anomalyPercent(Math.abs(latDeg) + reachDeg, mostLandKm, inlandFactor(mostLandKm));
    const weight = conditions.timePercent === 50 ? 0 : anomalyWeight(conditions.timePercent, mostPercent);
    const terms = {
      inland,
      logBeta0: Math.log10(mostPercent),
      weight,
      decades: focusingDecades(leastPercent, conditions),
    };
    this.anomalies.set(key, terms);
    return terms;
  }

  /** ν of one obstacle as an edge on its own, with the Earth's bulge less by `relief`. */
  private ownNu({ aboveRayM, leastTxKm, mostTxKm, leastRxKm, mostRxKm }: Obstacle, relief: number): number {
    const heightM = aboveRayM - relief * (relief > 0 ? mostTxKm * mostRxKm : leastTxKm * leastRxKm);
    const perKm = heightM > 0 ? 1 / mostTxKm + 1 / mostRxKm : 1 / leastTxKm + 1 / leastRxKm;
    return heightM * Math.sqrt((0.002 * perKm) / this.conditions.wavelengthM);
  }

  /** Any obstacles of a path give a lower ν than all of them do. The smooth Earth's term is left out unless it is known. */
  private diffractionDb(bundle: Bundle, relief: number, radiusKm: number): number {
    const { txObstacle: tx, rxObstacle: rx, leastKm, heights } = bundle;
    if (tx.aboveRayM === -Infinity) return 0;
    const { conditions } = this;
    const txSlope = tx.aboveRayM / tx.mostTxKm - relief * (relief > 0 ? tx.mostRxKm : 0);
    const rxSlope = rx.aboveRayM / rx.mostRxKm - relief * (relief > 0 ? rx.mostTxKm : 0);
    const bothNu = txSlope > 0 && rxSlope > 0 ? edgeNu(txSlope, rxSlope, leastKm, conditions.wavelengthM) : -Infinity;
    const edgeDb = bullingtonDb(Math.max(bothNu, this.ownNu(tx, relief), this.ownNu(rx, relief)), leastKm);
    if (!heights) return edgeDb;
    const { smoothTxM, smoothRxM } = heights;
    const bulge = bulgeMPerKm2(radiusKm);
    const raySlope = (smoothRxM - smoothTxM) / leastKm;
    if (Math.sqrt(bulge) * leastKm <= Math.sqrt(smoothTxM) + Math.sqrt(smoothRxM)) return edgeDb;
    const smoothTxSlope = bulge * leastKm - raySlope - 2 * Math.sqrt(bulge * smoothTxM);
    const smoothRxSlope = bulge * leastKm + raySlope - 2 * Math.sqrt(bulge * smoothRxM);
    const smoothDb = bullingtonDb(edgeNu(smoothTxSlope, smoothRxSlope, leastKm, conditions.wavelengthM), leastKm);
    const sphereDb = (seaShare = 0): number =>
      sphericalEarthDb(leastKm, seaShare, smoothTxM, smoothRxM, radiusKm, conditions);
    return edgeDb + Math.max(0, Math.min(sphereDb(), sphereDb(bundle.climate?.mostSeaShare)) - smoothDb);
  }

  /** What a horizon costs a duct. It rises and then falls with the horizon's distance, so its least is at an end. */
  private horizonDb(mrad: number, nearKm: number, farKm: number): number {
    const { conditions } = this;
    const perMrad = ductDbPerMrad(conditions);
    if (mrad <= 0.1 * nearKm) return perMrad * mrad;
    return Math.min(
      siteShieldingDb(mrad, nearKm, conditions) + perMrad * 0.1 * nearKm,
      siteShieldingDb(mrad, farKm, conditions) + perMrad * Math.min(mrad, 0.1 * farKm),
    );
  }

  private ductingDb(bundle: Bundle, { inland, logBeta0 }: AnomalyTerms, heights: EffectiveHeights | null): number {
    const { conditions } = this;
    const { leastKm, mostKm, txNearKm, rxNearKm } = bundle;
    const seaShare = bundle.climate?.mostSeaShare ?? 0;
    const couplingDb =
      ductEntryDb(Math.min(leastKm, txNearKm + rxNearKm), conditions) +
      this.horizonDb(bundle.txMrad, txNearKm, bundle.txFarKm) +
      this.horizonDb(bundle.rxMrad, rxNearKm, mostKm) +
      seaCouplingDb(seaShare, 0, 0, bundle.lowTxM) +
      seaCouplingDb(seaShare, 0, 0, bundle.lowRxM);
    const alongDb = leastKm * (this.gasDbPerKm + (1000 * ductDbPerMrad(conditions)) / conditions.radiusKm);
    // The ground between the horizons is at least as far above the direct ray as any obstacle is.
    const aboveRayM = Math.max(bundle.txObstacle.aboveRayM, bundle.rxObstacle.aboveRayM);
    const roughnessM = aboveRayM + bundle.leastAglM - bulgeMPerKm2(conditions.radiusKm) * (mostKm / 2) ** 2;
    const logBeta = heights
      ? logBeta0 +
        logLowAntennas(leastKm, heights.ductTxM, heights.ductRxM, conditions.radiusKm, inland) +
        logRoughGround(roughnessM, 0)
      : logBeta0;
    const { timed } = this;
    if (timed.leastKm !== leastKm || timed.mostKm !== mostKm || timed.logBeta !== logBeta) {
      timed.timeDb = Math.min(ductTimeDb(leastKm, logBeta, conditions), ductTimeDb(mostKm, logBeta, conditions));
      timed.leastKm = leastKm;
      timed.mostKm = mostKm;
      timed.logBeta = logBeta;
    }
    return couplingDb + alongDb + timed.timeDb - SLACK_DB;
  }
}
