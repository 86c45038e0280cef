import type { Budget } from '../contract/result/result.js';
import { DEG_PER_RAD, fromDb, toDb, wrapDeg } from '../contract/units.js';
import type { Segment } from '../flight/segments.js';
import { BEARING_ERROR_DEG } from '../geo/bearings.js';
import { MEAN_RADIUS_M } from '../geo/earth.js';
import { estimateBetween } from '../propagation/nearby-paths.js';
import type { LossParts } from '../propagation/path-loss.js';
import { mechanismOf } from '../propagation/path-loss.js';
import { type Directions, oneDirection } from '../radio/angles.js';
import { aimOf, GroundAntenna, patternOf } from '../radio/ground-antenna.js';
import type { Radar } from '../radio/radar.js';
import type { Arrival } from '../radio/radar-antenna.js';
import { portDbm } from './budget.js';
import type { MastPaths } from './mast-paths.js';
import type { AntennaSpace, Transmitter } from './siting.js';
import { antennaSpaceOf, mastsOf, uncertaintyOf } from './siting.js';
import type { StudyModel } from './study-model.js';
import { TOLERANCES } from './tolerances.js';
import type { View } from './view.js';
import { joinedDirections, viewOf, widen } from './view.js';

/** An arrival, and what it puts into the radar's port at the worst pointing for it alone. */
export interface PortArrival extends Arrival {
  portMw: number;
}

/** The terms of a budget that depend on where the aircraft is. */
interface Terms {
  powerDbm: number;
  stationDbi: number;
  radarDbi: number;
  loss: LossParts | number;
  from: Directions;
}

function arrivalOf({ powerDbm, stationDbi, radarDbi, loss, from }: Terms): PortArrival {
  const levelDbm = portDbm(powerDbm, stationDbi, radarDbi, loss);
  const { azimuthDeg, spreadDeg, lowDeg, highDeg } = from;
  return { portMw: fromDb(levelDbm), powerMw: fromDb(levelDbm - radarDbi), azimuthDeg, spreadDeg, lowDeg, highDeg };
}

function louder(one: PortArrival, other: PortArrival): PortArrival {
  return other.portMw > one.portMw ? other : one;
}

function eitherOf(one: PortArrival, other: PortArrival): PortArrival {
  const { azimuthDeg, spreadDeg, lowDeg, highDeg } = joinedDirections(one, other);
  const portMw = Math.max(one.portMw, other.portMw);
  return { portMw, powerMw: Math.max(one.powerMw, other.powerMw), azimuthDeg, spreadDeg, lowDeg, highDeg };
}

/**
 * A transmitter standing in a study. It gives its power at an aircraft, and upper bounds on that over a segment.
 * Where its place is uncertain, the antennas are read at their worst from anywhere that it may be, and the path loss is
 * the least of its masts'.
 */
export class Interferer {
  readonly antenna: GroundAntenna;
  private readonly space: AntennaSpace | null;

  /** `alongRayDb` is a further gain that is read along the direct ray: the most that it is in those directions. */
  constructor(
    model: StudyModel,
    readonly station: Transmitter,
    readonly masts: readonly MastPaths[] = mastsOf(model, station),
    private readonly alongRayDb?: (rays: Directions) => number,
  ) {
    const aim = aimOf(station.antenna);
    aim.spreadDeg += station.swingDeg ?? 0;
    const { aimDeg } = uncertaintyOf(model, station);
    this.antenna = new GroundAntenna(patternOf(station.antenna, model.spec.patterns), aim, aimDeg);
    this.space = antennaSpaceOf(model, station, masts);
  }

  private directView(mast: MastPaths, segment: Segment): View {
    return viewOf(mast.directRays(segment), segment, mast.end.altitudeAmslM);
  }

  private powerDbm(mast: MastPaths, segment: Segment): number {
    return this.station.powerDbm + (this.alongRayDb?.(this.directView(mast, segment).departures) ?? 0);
  }

  /** A proof that traces nothing: as if the air were clear, and terrain could bend a ray to any steeper angle. */
  private clearTerms(mast: MastPaths, radar: Radar, segment: Segment): Terms {
    const view = this.directView(mast, segment);
    const { departures, arrivals } = view;
    const powerDbm = this.station.powerDbm + (this.alongRayDb?.(departures) ?? 0);
    if (this.space) widen(view, mast.end.altitudeAmslM, view, this.space);
    departures.spreadDeg += BEARING_ERROR_DEG;
    arrivals.spreadDeg += BEARING_ERROR_DEG;
    departures.lowDeg -= BEARING_ERROR_DEG;
    arrivals.lowDeg -= BEARING_ERROR_DEG;
    if (mast.propagation.isShieldedByTerrain) departures.highDeg = arrivals.highDeg = 90;
    const stationDbi = this.antenna.gainBoundDbi(departures);
    const latDeg = Math.abs(mast.mast.lat) + ((view.cornerRayM + segment.widthM) / MEAN_RADIUS_M) * DEG_PER_RAD;
    const loss = mast.propagation.leastLossDb(view.groundM, view.rayM, latDeg);
    return { powerDbm, stationDbi, radarDbi: radar.antenna.worstGainDbi(arrivals), loss, from: arrivals };
  }

  /** From the paths to the corners. It closes in on the level as the segment shrinks, and in a shadow is an estimate. */
  private tracedTerms(mast: MastPaths, radar: Radar, segment: Segment, isGroundSame = false): Terms {
    const { corners, widthM, halves } = segment;
    const powerDbm = this.powerDbm(mast, segment);
    if (corners.length === 1 && !this.space) {
      const path = mast.to(corners[0]);
      const from = oneDirection(path.offNoseDeg, path.arrivalDeg);
      const stationDbi = this.antenna.gainDbi(path.azimuthDeg, path.elevationDeg);
      return { powerDbm, stationDbi, radarDbi: radar.antenna.worstGainDbi(from), loss: path.loss, from };
    }
    const paths = mast.toCorners(segment);
    const view = viewOf(paths, segment, mast.end.altitudeAmslM);
    if (this.space) {
      const central = mast === this.masts[0] ? view : this.directView(this.masts[0], segment);
      widen(view, mast.end.altitudeAmslM, central, this.space);
    }
    const { departures, arrivals } = view;
    let stationDbi = this.antenna.gainBoundDbi(departures);
    let radarDbi = radar.antenna.worstGainDbi(arrivals);
    const apartM = isGroundSame || (corners.length > 2 && widthM < TOLERANCES.sameGroundM) ? 0 : widthM;
    const best = estimateBetween(
      paths,
      stationDbi + radarDbi,
      apartM,
      apartM > 0 && !!halves,
      mast.propagation.wavelengthM,
    );
    if (best.txSinkDeg > 0) {
      departures.lowDeg = Math.max(-90, departures.lowDeg - best.txSinkDeg);
      arrivals.lowDeg = Math.max(-90, arrivals.lowDeg - best.rxSinkDeg);
      stationDbi = this.antenna.gainBoundDbi(departures);
      radarDbi = radar.antenna.worstGainDbi(arrivals);
    }
    const loss = best.lossDb + 2 * toDb(Math.min(1, view.rayM / view.cornerRayM));
    return { powerDbm, stationDbi, radarDbi, loss, from: arrivals };
  }

  clearBound(radar: Radar, segment: Segment): PortArrival {
    if (this.space || this.masts.length === 1) return arrivalOf(this.clearTerms(this.masts[0], radar, segment));
    return this.masts.map((mast) => arrivalOf(this.clearTerms(mast, radar, segment))).reduce(eitherOf);
  }

  /** For a single position, this is the arrival itself. `isGroundSame` allows for no lower ground between the paths. */
  traced(radar: Radar, segment: Segment, isGroundSame = false): PortArrival {
    if (this.masts.length === 1) return arrivalOf(this.tracedTerms(this.masts[0], radar, segment, isGroundSame));
    const each = this.masts.map((mast) => arrivalOf(this.tracedTerms(mast, radar, segment, isGroundSame)));
    return each.reduce(segment.corners.length === 1 ? louder : eitherOf);
  }

  /** Whether any corner is in plain view. Then the paths to a segment of many intervals say nothing of those between. */
  seesCornerOf({ corners }: Segment): boolean {
    return this.masts.some((mast) => corners.some((corner) => mast.to(corner).loss.nu < 0));
  }

  /** Of these masts, the one that is loudest at a position, and its level there. */
  worstMast(radar: Radar, point: Segment, masts = this.masts): { paths: MastPaths; portMw: number } {
    return masts
      .map((paths) => ({ paths, portMw: arrivalOf(this.tracedTerms(paths, radar, point)).portMw }))
      .reduce((one, other) => (other.portMw > one.portMw ? other : one));
  }

  /** Every term of the level at a position, at the radar's worst pointing and tuning. */
  budgetAt(radar: Radar, point: Segment): Budget {
    const { paths } = this.worstMast(radar, point);
    const terms = this.tracedTerms(paths, radar, point);
    const { powerDbm, stationDbi: stationGainDbi, radarDbi: radarGainDbi } = terms;
    const { path, loss } = paths.trace(point.corners[0]);
    const levelDbm = portDbm(powerDbm, stationGainDbi, radarGainDbi, terms.loss);
    const pathLossDb = powerDbm + stationGainDbi + radarGainDbi - levelDbm;
    const rejectionDb = -toDb(radar.receiver.peakShare(this.station));
    return {
      radar: radar.name,
      frequencyMhz: radar.receiver.averagesChannels ? null : radar.receiver.rejectionOf(this.station).bestTuningMhz,
      ...radar.antenna.worstPointing(path.offNoseDeg, path.arrivalDeg),
      powerDbm,
      stationGainDbi,
      radarGainDbi,
      pathLossDb,
      rejectionDb,
      interferenceDbm: levelDbm - rejectionDb,
      noiseDbm: radar.noiseDbm,
      freeSpaceDb: loss.freeSpaceDb,
      gasDb: loss.gasDb,
      terrainAndWeatherDb: pathLossDb - loss.freeSpaceDb - loss.gasDb,
      mechanism: mechanismOf(loss, stationGainDbi + radarGainDbi),
      lineOfSight: loss.geometry.lineOfSight,
      pathLengthM: path.lengthM,
      pathAzimuthDeg: wrapDeg(path.azimuthDeg - 180) + 180,
      pathElevationDeg: path.elevationDeg,
      arrivalOffNoseDeg: path.offNoseDeg,
      arrivalElevationDeg: path.arrivalDeg,
    };
  }
}
