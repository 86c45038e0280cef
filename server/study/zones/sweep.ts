import { travel } from '../../geo/geodesic.js';
import { type EastNorth, fromLocal, gridIndex, toLocal } from '../../geo/local-grid.js';
import { ZONE } from '../../propagation/climate.js';
import { bulgeMPerKm2 } from '../../propagation/horizons.js';
import { type Climate, LossFloor } from '../../propagation/loss-floor.js';
import type { PropagationModel } from '../../propagation/model.js';
import type { Radar } from '../../radio/radar.js';
import { groundHeightM } from '../../terrain/surface.js';
import { DEG_PER_RAD, wrapDeg } from '../../units.js';
import type { Position } from '../flights.js';
import { groundUnderM } from '../path-tracer.js';
import type { Scene } from '../scene.js';
import { traceLink } from '../stations/link.js';
import { lossToBeatDb } from './bars.js';
import { type Quarter, quartersAround } from './fan.js';
import type { SweepGround } from './ground.js';
import { Ray } from './ray.js';
import type { Sink } from './sink.js';

const FLOOR_BINS_PER_CELL = 2;
/** Within this many cells of an aircraft, paths are traced point by point as well. */
const NEAR_CELLS = 2.9;
/** Under P.452's three quarters, by as much as counting whole steps can be out. */
const MOSTLY_SEA = 0.7;
const DEG_PER_MRAD = DEG_PER_RAD / 1000;

/**
 * Casts rays from an aircraft to every cell, for one radar, mast height and frequency. A path goes through up to three
 * tests, each dearer and closer than the last: its loss in clear air, a floor from its horizons, and the full formulas.
 * It is dropped as soon as one shows that it cannot get under its cell's bar.
 */
export class Sweep {
  private readonly ray: Ray;
  private readonly floors: Record<Climate, LossFloor>;
  /** The least of the floors' clear losses. */
  private readonly clearDb: Float64Array;
  private readonly binsPerKm: number;
  private readonly bulge: number;
  // Of the position being swept.
  private rank = 0;
  private noseDeg = 0;
  private gasDbPerKm = 0;

  constructor(
    private readonly scene: Scene,
    private readonly ground: SweepGround,
    private readonly radar: Radar,
    private readonly model: PropagationModel,
    private readonly heightAglM: number,
    private readonly sink: Sink,
  ) {
    const { size, cellM, centre } = ground.grid;
    this.binsPerKm = (1000 * FLOOR_BINS_PER_CELL) / cellM;
    const reachKm = (ground.radiusM + (size / 2 + 2) * cellM) / 1000;
    const floorFor = (climate: Climate): LossFloor =>
      new LossFloor(model, climate, centre.lat, this.binsPerKm, reachKm);
    const inland = floorFor('inland');
    this.floors = ground.zones
      ? { inland, coastal: floorFor('coastal'), sea: floorFor('sea') }
      : { inland, coastal: inland, sea: inland };
    this.clearDb = this.floors.sea.clearDb;
    this.bulge = bulgeMPerKm2(model.conditions.radiusKm);
    this.ray = new Ray(size, ground.zones !== null, centre.lat);
  }

  from(aircraft: Position, rank: number): void {
    const { grid, radiusM, highestM } = this.ground;
    const here = toLocal(grid.centre, aircraft);
    const ahead = toLocal(grid.centre, travel(aircraft, aircraft.noseDeg, 100));
    this.rank = rank;
    this.noseDeg = Math.atan2(ahead.eastM - here.eastM, ahead.northM - here.northM) * DEG_PER_RAD;
    this.gasDbPerKm = this.model.gas?.meanDbPerKm(highestM + this.heightAglM, aircraft.altitudeAmslM, 0) ?? 0;
    this.ray.placeAircraft(aircraft.altitudeAmslM, aircraft.groundM, groundUnderM(aircraft));
    const { column, row } = gridIndex(grid, here);
    for (const quarter of quartersAround(grid.size, radiusM / grid.cellM, column - 0.5, row - 0.5)) {
      for (let ray = -quarter.rays; ray <= quarter.rays; ray++) this.cast(quarter, ray);
    }
    this.traceNear(aircraft, here);
  }

  private traceNear(aircraft: Position, here: EastNorth): void {
    const { grid } = this.ground;
    const { sink, scene, radar, heightAglM } = this;
    for (const place of sink.nearPlaces(here, NEAR_CELLS * grid.cellM)) {
      const { column, row } = gridIndex(grid, place);
      const cell = Math.floor(row) * grid.size + Math.floor(column);
      if (!(sink.bars[cell] > 0)) continue;
      const { lat, lon } = fromLocal(grid.centre, place);
      const groundM = groundHeightM(scene.setting.terrain, lat, lon);
      if (Number.isNaN(groundM)) continue;
      const { link, loss } = traceLink(scene.tracer, this.model, { lat, lon, groundM, heightAglM }, aircraft);
      sink.record(cell, loss, radar.antenna.worstGainDbi(link.offNoseDeg, link.arrivalDeg), this.rank);
    }
  }

  /** Finds how far along a ray there is any cell whose bar a clear path could get under, and walks that far. */
  private cast(quarter: Quarter, index: number): void {
    const { clearDb, rank } = this;
    const { bars } = this.sink;
    const { lead, across, firstCell, alongStride, acrossStride } = quarter;
    const slope = index / quarter.rays;
    const first = quarter.firstOwnedStep(index);
    const offNoseDeg = wrapDeg(quarter.bearingRad(slope) * DEG_PER_RAD - this.noseDeg);
    const gainDbi = this.radar.antenna.ceilingDbi(Math.abs(offNoseDeg) - DEG_PER_RAD / (first + lead), -90, 90);
    const stepKm = (Math.sqrt(1 + slope * slope) * this.ground.grid.cellM) / 1000;
    const binsPerStep = stepKm * this.binsPerKm;
    const gasDbPerStep = stepKm * this.gasDbPerKm;
    let last = quarter.lastStep(slope);
    const outOfReachDb = this.sink.highestBarDb + gainDbi;
    for (let jump = last >> 1; jump > 0; jump >>= 1) {
      while (last - jump >= first && clearDb[((last - jump + lead) * binsPerStep) | 0] > outOfReachDb) last -= jump;
    }
    for (; last >= first; last--) {
      const along = last + lead;
      const cell = firstCell + last * alongStride + ((across + slope * along + 0.5) | 0) * acrossStride;
      if (clearDb[(along * binsPerStep) | 0] + along * gasDbPerStep - gainDbi < lossToBeatDb(bars[cell], rank)) {
        this.walk(quarter, slope, stepKm, first, last, offNoseDeg, gainDbi);
        return;
      }
    }
  }

  /** The inner loop of the zones. See `Ray` for the hull. */
  private walk(
    quarter: Quarter,
    slope: number,
    stepKm: number,
    first: number,
    last: number,
    offNoseDeg: number,
    gainDbi: number,
  ): void {
    const { ray, clearDb, binsPerKm, bulge, rank, gasDbPerKm, heightAglM } = this;
    const { distancesKm, groundM, hullSteps, hullKm, hullM, hullSlopes } = ray;
    const { heightsM, zones } = this.ground;
    const { bars } = this.sink;
    const { lead, across, firstCell, alongStride, acrossStride, ownedWithin } = quarter;
    const aircraftM = hullM[0];
    const shields = this.model.kind !== 'free-space';
    let top = 0;
    let tangent = 1;
    let seaSteps = 0;
    let floor = this.floors.inland;
    ray.restart();
    for (let step = 1; step <= last; step++) {
      const km = (step + lead) * stepKm;
      const exact = across + slope * (step + lead);
      const line = exact | 0;
      const share = exact - line;
      const before = (firstCell + Math.imul(step, alongStride) + Math.imul(line, acrossStride)) | 0;
      const beforeM = heightsM[before];
      const heightM = beforeM + (heightsM[(before + acrossStride) | 0] - beforeM) * share;
      const nearest = (share + 0.5) | 0;
      const cell = (before + Math.imul(nearest, acrossStride)) | 0;
      const dropM = bulge * km * km;
      distancesKm[step] = km;
      groundM[step] = heightM;
      if (zones !== null) {
        const zone = zones[cell];
        ray.zones[step] = zone;
        if (zone === ZONE.sea) seaSteps++;
        if (zone !== ZONE.inland || floor !== this.floors.inland)
          floor = seaSteps + 1 > MOSTLY_SEA * step ? this.floors.sea : this.floors.coastal;
      }

      if (step >= first) {
        const toBeatDb = lossToBeatDb(bars[cell], rank) - km * gasDbPerKm;
        const clearLossDb = clearDb[(km * binsPerKm) | 0];
        if (clearLossDb - gainDbi < toBeatDb && Math.abs(share - nearest) <= ownedWithin[step]) {
          const mastGroundM = Number.isNaN(heightM) ? heightsM[cell] : heightM;
          const mastM = mastGroundM + heightAglM - dropM;
          const fall = (mastM - aircraftM) / km;
          const rxSlope = top > 0 && shields ? hullSlopes[1] - fall : 0;
          let floorDb = clearLossDb;
          if (rxSlope > 0) {
            // The mast's horizon is the last vertex whose incoming edge, carried on, passes over the mast.
            tangent = Math.min(tangent, top);
            while (tangent < top && hullM[tangent + 1] + hullSlopes[tangent + 1] * (km - hullKm[tangent + 1]) > mastM)
              tangent++;
            while (tangent > 1 && !(hullM[tangent] + hullSlopes[tangent] * (km - hullKm[tangent]) > mastM)) tangent--;
            const txKm = km - hullKm[tangent];
            floorDb = floor.blockedDb(
              km,
              -fall - bulge * km,
              (hullM[tangent] - mastM) / txKm + fall,
              rxSlope,
              txKm,
              hullKm[1],
            );
          }
          if (floorDb - gainDbi < toBeatDb) {
            const missDeg = (quarter.turn * DEG_PER_RAD * (nearest - share)) / ((step + lead) * (1 + slope * slope));
            const radarDbi = this.gainToward(offNoseDeg + missDeg, km, fall + Math.max(0, rxSlope));
            if (floorDb - radarDbi < toBeatDb) {
              const profile = ray.profileFrom(step, top, mastGroundM, mastGroundM + heightAglM);
              this.sink.record(cell, this.model.lossOf(profile), radarDbi, rank);
            }
          }
        }
      }

      if (Number.isNaN(heightM)) continue;
      const pointM = heightM - dropM;
      while (top > 0 && pointM - hullM[top] >= hullSlopes[top] * (km - hullKm[top])) top--;
      hullSlopes[top + 1] = (pointM - hullM[top]) / (km - hullKm[top]);
      top++;
      hullSteps[top] = step;
      hullKm[top] = km;
      hullM[top] = pointM;
    }
  }

  /** The radar's worst gain toward a cell's centre, or toward any of the cell, along a ray that rises by `slope` m/km. */
  private gainToward(offNoseDeg: number, km: number, slope: number): number {
    const { antenna } = this.radar;
    const elevationDeg = 1000 * Math.atan(slope / 1000) * DEG_PER_MRAD;
    if (!this.sink.coversCells) return antenna.worstGainDbi(wrapDeg(offNoseDeg), elevationDeg);
    const halfCellDeg = (0.5 * this.ground.grid.cellM * DEG_PER_MRAD) / km;
    return antenna.ceilingDbi(Math.abs(wrapDeg(offNoseDeg)) - halfCellDeg, elevationDeg, elevationDeg);
  }
}
