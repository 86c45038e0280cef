import { anomalyPercent, anomalyWeight, inlandFactor } from './anomaly.js';
import { clearWeight, shortWeight } from './blend.js';
import { ANOMALOUS_RADIUS_KM, type Conditions, EARTH_RADIUS_KM } from './conditions.js';
import {
  ductDbPerMrad,
  ductEntryDb,
  ductTimeDb,
  logLowAntennas,
  logRoughGround,
  seaCouplingDb,
  siteShieldingDb,
} from './ducts.js';
import { bulgeMPerKm2, bullingtonDb, edgeNu } from './knife-edge.js';
import { focusingDbPerDecade, freeSpaceDb } from './line-of-sight.js';
import { log10 } from './math.js';
import { sphericalEarthDb } from './spherical-earth.js';
import { SCATTER_DB_PER_MRAD, troposcatterDb } from './troposcatter.js';

/** The lowest that focusing's factor of time can be, where β0 is this. */
export function focusingDecades(beta0Percent: number, conditions: Conditions): number {
  if (conditions.timePercent < beta0Percent) return conditions.logTimeRatio;
  const weight = anomalyWeight(conditions.timePercent, beta0Percent);
  return Math.min(conditions.logTimeRatio, weight * log10(beta0Percent / 50));
}

/** Ground that every path of a bundle crosses at one of its inner points. */
export class Obstacle {
  /** The least that it stands above the direct ray; -Infinity for no obstacle. */
  aboveRayM: number = -Infinity;
  /** The least and the most that it is from the transmitter, and from the receiver. */
  leastTxKm: number = 0;
  mostTxKm: number = 0;
  leastRxKm: number = 0;
  mostRxKm: number = 0;
}

/** The land and sea under a bundle: the least that its longest runs can be, and the range of its share of sea. */
export class BundleClimate {
  longestLandKm: number = 0;
  longestInlandKm: number = 0;
  leastSeaShare: number = 0;
  mostSeaShare: number = 0;
}

/** The most that the antennas can be above the smooth surfaces of ducting and of diffraction. */
export class EffectiveHeights {
  ductTxM: number = 0;
  ductRxM: number = 0;
  smoothTxM: number = 0;
  smoothRxM: number = 0;
}

/** What is known of all the paths from one piece of ground to one piece of a flight. Each figure is a bound. */
export class Bundle {
  leastKm: number = 0;
  mostKm: number = 0;
  leastRayKm: number = 0;
  /** The lowest and the highest that each antenna is above sea level, and the least that both are above their ground. */
  lowTxM: number = 0;
  highTxM: number = 0;
  lowRxM: number = 0;
  highRxM: number = 0;
  leastAglM: number = 0;
  /** The highest obstacle known as each end sees it. */
  txObstacle: Obstacle = new Obstacle();
  rxObstacle: Obstacle = new Obstacle();
  /** The least that the horizon angles can be. */
  txMrad: number = 0;
  rxMrad: number = 0;
  /** The least and the most that the transmitter's horizon can be from it, and the least for the receiver's. */
  txNearKm: number = 0;
  txFarKm: number = 0;
  rxNearKm: number = 0;
  /** Null where all is inland. */
  climate: BundleClimate | null = null;
  /** Null where they are not known. */
  heights: EffectiveHeights | null = null;
}

/** The terms that β0 sets, at their most favourable. */
class AnomalyTerms {
  /** Stands for the lengths of land that they hold for. */
  key: number = -1;
  /** A(p) for paths between these two lengths. */
  timeDb: number = 0;
  timedKm: number = -1;
  mostKm: number = 0;
  inland: number = 0;
  logBeta0: number = 0;
  weight: number = 0;
  decades: number = 0;
}

/** For rounding, and for the plane that the zones are worked out on. */
const SLACK_DB = 0.02;

/**
 * A loss that no path of a bundle is under. It is the model's own formulas, with each term at its most favourable.
 * It leaves its answers in fields, since the zones ask millions of times.
 */
export class LossFloor {
  directDb: number = 0;
  scatterDb: number = 0;
  /** What diffraction adds at the least. */
  private shadowDb: number = 0;
  private sightDb: number = 0;
  private gasDbPerKm: number = 0;
  /** Troposcatter's loss at no angle. */
  private levelScatterDb: number = 0;
  private anomaly: AnomalyTerms = new AnomalyTerms();
  private readonly anomalies: Map<number, AnomalyTerms> = new Map<number, AnomalyTerms>();
  private readonly relief: number;

  /**
   * `hasWeather` is for a model with focusing, ducts and troposcatter. `gasAloftDbPerKm` is for one without P.452's gas.
   * Both ends of each path are within `reachKm` of `latDeg`.
   */
  constructor(
    private readonly conditions: Conditions,
    private readonly hasWeather: boolean,
    private readonly hasGas: boolean,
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
    const conditions = this.conditions;
    const climate = bundle.climate;
    const rayKm = bundle.leastRayKm;
    this.gasDbPerKm = this.hasGas
      ? conditions.gasDbPerKm(climate ? climate.leastSeaShare : 0)
      : this.gasAloftDbPerKm(bundle.highTxM, bundle.highRxM);
    // Focusing grows more slowly with length than spreading does, so the shortest ray has the least of both together.
    this.anomaly = this.anomalyOf(bundle);
    const focusingDb = this.hasWeather ? this.anomaly.decades * focusingDbPerDecade(rayKm) : 0;
    this.sightDb = freeSpaceDb(rayKm, conditions) + this.gasDbPerKm * rayKm + focusingDb - SLACK_DB;
    this.directDb = this.sightDb;
    this.shadowDb = 0;
    this.levelScatterDb = this.hasWeather ? troposcatterDb(bundle.leastKm, 0, conditions) - SLACK_DB : Infinity;
    this.scatterDb = this.levelScatterDb;
  }

  /** With the obstacles too. */
  boundShadowed(bundle: Bundle): void {
    const radiusKm = this.conditions.radiusKm;
    const medianDb = this.diffractionDb(bundle, 0, radiusKm);
    const weight = this.anomaly.weight;
    const anomalousDb = weight > 0 && medianDb > 0 ? this.diffractionDb(bundle, this.relief, ANOMALOUS_RADIUS_KM) : 0;
    this.shadowDb = medianDb + weight * Math.min(0, anomalousDb - medianDb);
    this.directDb = this.sightDb;
    if (this.shadowDb === 0) return;
    const angleMrad = Math.max(0, (1000 * bundle.leastKm) / radiusKm + bundle.txMrad + bundle.rxMrad);
    this.scatterDb = this.levelScatterDb + SCATTER_DB_PER_MRAD * angleMrad;
    this.boundDucted(bundle);
  }

  /** The part of `boundShadowed` that depends on how far away the horizons are. */
  boundDucted(bundle: Bundle): void {
    const sightDb = this.sightDb;
    let lossDb = sightDb + this.shadowDb;
    const ductedDb = Math.max(sightDb, this.ductingDb(bundle));
    if (ductedDb < lossDb) lossDb = ductedDb + (lossDb - ductedDb) * shortWeight(bundle.mostKm);
    // Over sea, a grazing path is let off its diffraction.
    const overSeaDb = sightDb + (1 - mostSeaShareOf(bundle)) * this.shadowDb;
    if (overSeaDb < lossDb) {
      const tx = bundle.txObstacle;
      lossDb += (overSeaDb - lossDb) * (tx.aboveRayM > 0 ? clearWeight(tx.aboveRayM / tx.mostTxKm) : 1);
    }
    this.directDb = lossDb;
  }

  /** β0 falls with latitude, and with land on the path. */
  private anomalyOf(bundle: Bundle): AnomalyTerms {
    const climate = bundle.climate;
    const landKm = Math.floor(climate ? climate.longestLandKm : bundle.leastKm);
    const inlandKm = Math.floor(climate ? climate.longestInlandKm : bundle.leastKm);
    const mostLandKm = Math.ceil(bundle.mostKm / 8) * 8;
    const key = (landKm * 2048 + inlandKm) * 256 + mostLandKm / 8;
    if (key === this.anomaly.key) return this.anomaly;
    if (this.anomalies.has(key)) return this.anomalies.get(key) as AnomalyTerms;
    const timePercent = this.conditions.timePercent;
    const latDeg = Math.abs(this.latDeg);
    const reachDeg = (this.reachKm / EARTH_RADIUS_KM) * (180 / Math.PI);
    const terms = new AnomalyTerms();
    terms.key = key;
    terms.mostKm = mostLandKm;
    terms.inland = inlandFactor(inlandKm);
    const mostPercent = anomalyPercent(Math.max(0, latDeg - reachDeg), landKm, terms.inland);
    const leastPercent = anomalyPercent(latDeg + reachDeg, mostLandKm, inlandFactor(mostLandKm));
    terms.logBeta0 = log10(mostPercent);
    terms.weight = timePercent === 50 ? 0 : anomalyWeight(timePercent, mostPercent);
    terms.decades = focusingDecades(leastPercent, this.conditions);
    this.anomalies.set(key, terms);
    return terms;
  }

  /** ν of one obstacle as an edge on its own, with the Earth's bulge less by `relief`. */
  private ownNu(own: Obstacle, relief: number): number {
    const heightM = own.aboveRayM - relief * (relief > 0 ? own.mostTxKm * own.mostRxKm : own.leastTxKm * own.leastRxKm);
    const perKm = heightM > 0 ? 1 / own.mostTxKm + 1 / own.mostRxKm : 1 / own.leastTxKm + 1 / own.leastRxKm;
    return heightM * Math.sqrt((0.002 * perKm) / this.conditions.wavelengthM);
  }

  /** Any obstacles of a path give a lower ν than all of them do. The smooth Earth's term is left out unless it is known. */
  private diffractionDb(bundle: Bundle, relief: number, radiusKm: number): number {
    const tx = bundle.txObstacle;
    const rx = bundle.rxObstacle;
    if (tx.aboveRayM === -Infinity) return 0;
    const txSlope = tx.aboveRayM / tx.mostTxKm - relief * (relief > 0 ? tx.mostRxKm : 0);
    const rxSlope = rx.aboveRayM / rx.mostRxKm - relief * (relief > 0 ? rx.mostTxKm : 0);
    const bothNu =
      txSlope > 0 && rxSlope > 0 ? edgeNu(txSlope, rxSlope, bundle.leastKm, this.conditions.wavelengthM) : -Infinity;
    const nu = Math.max(bothNu, Math.max(this.ownNu(tx, relief), this.ownNu(rx, relief)));
    const heights = bundle.heights;
    const edgeDb = bullingtonDb(nu, bundle.leastKm);
    return heights ? edgeDb + this.curvatureDb(bundle, heights.smoothTxM, heights.smoothRxM, radiusKm) : edgeDb;
  }

  /** What the smooth Earth costs beyond its own edge. */
  private curvatureDb(bundle: Bundle, txM: number, rxM: number, radiusKm: number): number {
    const conditions = this.conditions;
    const leastKm = bundle.leastKm;
    const bulge = bulgeMPerKm2(radiusKm);
    if (Math.sqrt(bulge) * leastKm <= Math.sqrt(txM) + Math.sqrt(rxM)) return 0;
    const raySlope = (rxM - txM) / leastKm;
    const txSlope = bulge * leastKm - raySlope - 2 * Math.sqrt(bulge * txM);
    const rxSlope = bulge * leastKm + raySlope - 2 * Math.sqrt(bulge * rxM);
    const edgeDb = bullingtonDb(edgeNu(txSlope, rxSlope, leastKm, conditions.wavelengthM), leastKm);
    const seaShare = mostSeaShareOf(bundle);
    const landDb = sphericalEarthDb(leastKm, 0, txM, rxM, radiusKm, conditions);
    const seaDb = seaShare > 0 ? sphericalEarthDb(leastKm, seaShare, txM, rxM, radiusKm, conditions) : landDb;
    return Math.max(0, Math.min(landDb, seaDb) - edgeDb);
  }

  /** What a horizon costs a duct. It rises and then falls with the horizon's distance, so its least is at an end. */
  private horizonDb(mrad: number, nearKm: number, farKm: number): number {
    const conditions = this.conditions;
    const perMrad = ductDbPerMrad(conditions);
    if (mrad <= 0.1 * nearKm) return perMrad * mrad;
    return Math.min(
      siteShieldingDb(mrad, nearKm, conditions) + perMrad * 0.1 * nearKm,
      siteShieldingDb(mrad, farKm, conditions) + perMrad * Math.min(mrad, 0.1 * farKm),
    );
  }

  private ductingDb(bundle: Bundle): number {
    const conditions = this.conditions;
    const leastKm = bundle.leastKm;
    const mostKm = bundle.mostKm;
    const seaShare = mostSeaShareOf(bundle);
    const couplingDb =
      ductEntryDb(Math.min(leastKm, bundle.txNearKm + bundle.rxNearKm), conditions) +
      this.horizonDb(bundle.txMrad, bundle.txNearKm, bundle.txFarKm) +
      this.horizonDb(bundle.rxMrad, bundle.rxNearKm, mostKm) +
      seaCouplingDb(seaShare, 0, 0, bundle.lowTxM) +
      seaCouplingDb(seaShare, 0, 0, bundle.lowRxM);
    const alongDb = leastKm * (this.gasDbPerKm + (1000 * ductDbPerMrad(conditions)) / conditions.radiusKm);
    const heights = bundle.heights;
    return couplingDb + alongDb + (heights ? this.rareTimeDb(bundle, heights) : this.usualTimeDb(leastKm)) - SLACK_DB;
  }

  /** A(p) changes slowly with length, so its least is at an end of any range. */
  private leastTimeDb(leastKm: number, mostKm: number, logBeta: number): number {
    return Math.min(ductTimeDb(leastKm, logBeta, this.conditions), ductTimeDb(mostKm, logBeta, this.conditions));
  }

  /** A(p), if ducts are no rarer than β0. */
  private usualTimeDb(leastKm: number): number {
    const terms = this.anomaly;
    if (terms.timedKm !== Math.floor(leastKm)) {
      terms.timedKm = Math.floor(leastKm);
      terms.timeDb = this.leastTimeDb(terms.timedKm, terms.mostKm, terms.logBeta0);
    }
    return terms.timeDb;
  }

  /** A(p), with the credit for low antennas and rough ground. */
  private rareTimeDb(bundle: Bundle, heights: EffectiveHeights): number {
    const radiusKm = this.conditions.radiusKm;
    // The ground between the horizons is at least as far above the direct ray as any obstacle is.
    const aboveRayM = Math.max(bundle.txObstacle.aboveRayM, bundle.rxObstacle.aboveRayM);
    const roughnessM = aboveRayM + bundle.leastAglM - (bulgeMPerKm2(radiusKm) * bundle.mostKm * bundle.mostKm) / 4;
    const logBeta =
      this.anomaly.logBeta0 +
      logLowAntennas(bundle.leastKm, heights.ductTxM, heights.ductRxM, radiusKm, this.anomaly.inland) +
      logRoughGround(roughnessM, 0);
    return this.leastTimeDb(bundle.leastKm, bundle.mostKm, logBeta);
  }
}

function mostSeaShareOf(bundle: Bundle): number {
  const climate = bundle.climate;
  return climate ? climate.mostSeaShare : 0;
}
