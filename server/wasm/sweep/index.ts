// The zones' sweep, in AssemblyScript. study/zones/sweep-module.ts runs it, and calls these in the order that they stand
// in: first for the ground, then for a pass over it, and then for each tile.
import { Conditions } from '../../propagation/terms/conditions.js';
import { bulgeMPerKm2 } from '../../propagation/terms/knife-edge.js';
import { type BundleClimate, LossFloor } from '../../propagation/terms/loss-floor.js';
import { Blocks, coarsen } from './blocks.js';
import { PathBundle } from './bundle.js';
import { CellBounds } from './cell-bounds.js';
import { Clearance } from './clearance.js';
import { Gains } from './gains.js';
import { gasAloftDbPerKm } from './host.js';
import { LeastLoss } from './least-loss.js';
import { Marking } from './marking.js';
import { pairOf } from './numbers.js';
import { Part } from './part.js';
import { Plane } from './plane.js';
import { Pyramid } from './pyramid.js';
import { Layer, Relief, USUAL_PIXELS } from './relief.js';
import { SurroundingsReader } from './surroundings.js';
import { Tile } from './tile.js';

let relief!: Relief;
let pyramid!: Pyramid;
let plane!: Plane;
let conditions!: Conditions;
let bounds!: CellBounds;
let tile!: Tile;
let targetCount = 0;
let roots: Part | null = null;
let marking: Marking | null = null;
let leastLoss: LeastLoss | null = null;

export { coarsen };

/** Forgets all that came before. */
export function startRelief(flatM: f64): void {
  heap.reset();
  relief = new Relief(flatM);
  roots = null;
  marking = null;
}

export function newNumbers(count: i32): StaticArray<f64> {
  return new StaticArray<f64>(count);
}

export function startPyramid(heightsM: usize, columns: i32, rows: i32, hasGaps: bool): void {
  pyramid = new Pyramid(heightsM, columns, rows, hasGaps);
}

export function addLevel(columns: i32, lowsM: usize, highsM: usize): void {
  pyramid.levels[pyramid.levelCount++] = new Blocks(columns, lowsM, highsM);
}

/** Lays the pyramid over those before it. */
export function addLayer(
  westDeg: f64,
  northDeg: f64,
  lonStepDeg: f64,
  latStepDeg: f64,
  meshColumns: i32,
  meshRows: i32,
  meshPixels: usize,
  columnsPerEastM: f64,
  columnsPerNorthM: f64,
  rowsPerEastM: f64,
  rowsPerNorthM: f64,
): void {
  const layer = new Layer(
    pyramid,
    westDeg,
    northDeg,
    1 / lonStepDeg,
    1 / latStepDeg,
    meshColumns,
    meshRows,
    meshPixels,
    pairOf(columnsPerEastM, rowsPerEastM),
    pairOf(columnsPerNorthM, rowsPerNorthM),
  );
  layer.next = relief.first;
  relief.first = layer;
}

export function setPlane(
  size: i32,
  cellM: f64,
  meshHalfKm: f64,
  nodesPerKm: f64,
  nodesAcross: i32,
  meshErrorM: f64,
  twist: f64,
): void {
  plane = new Plane(relief, size, cellM, meshHalfKm, nodesPerKm, nodesAcross, meshErrorM, twist);
}

export function setNode(address: usize, lon: f64, lat: f64): void {
  store<f64>(address, lon);
  store<f64>(address, lat, 8);
}

export function heightM(eastKm: f64, northKm: f64): f64 {
  plane.locate(eastKm, northKm);
  return relief.heightM(plane.lon, plane.lat);
}

/** The lowest ground in a box about a place. `highestM` then gives its highest. */
export function lowestM(eastKm: f64, northKm: f64, halfEastM: f64, halfNorthM: f64): f64 {
  plane.locate(eastKm, northKm);
  relief.read(plane.lon, plane.lat, halfEastM + plane.meshErrorM, halfNorthM + plane.meshErrorM, USUAL_PIXELS);
  return relief.lowM;
}

export function highestM(): f64 {
  return relief.highM;
}

export function setConditions(
  frequencyGhz: f64,
  timePercent: f64,
  deltaN: f64,
  n0: f64,
  isVertical: bool,
  scatterGasDbPerKm: f64,
  landGasDbPerKm: f64,
  halfSeaGasDbPerKm: f64,
  seaGasDbPerKm: f64,
): void {
  conditions = new Conditions(
    frequencyGhz,
    timePercent,
    deltaN,
    n0,
    isVertical,
    scatterGasDbPerKm,
    landGasDbPerKm,
    halfSeaGasDbPerKm,
    seaGasDbPerKm,
  );
}

/** It gives the address of the tile's `wanted`. */
export function startPass(
  hasWeather: bool,
  hasGas: bool,
  hasCoast: bool,
  latDeg: f64,
  reachKm: f64,
  stepKm: f64,
  shortestKm: f64,
  lowAglM: f64,
  highAglM: f64,
  leastAglM: f64,
  positionM: f64,
  horizonShare: f64,
  scanHalfWidthDeg: f64,
  tileCells: i32,
  rootCount: i32,
  targets: i32,
): usize {
  const bundle = new PathBundle(plane, bulgeMPerKm2(conditions.radiusKm), stepKm, shortestKm, lowAglM, highAglM);
  bundle.leastAglM = leastAglM;
  const loss = new LossFloor(conditions, hasWeather, hasGas, gasAloftDbPerKm, latDeg, reachKm);
  const surroundings = new SurroundingsReader(plane, hasCoast);
  bounds = new CellBounds(
    bundle,
    loss,
    new Gains(scanHalfWidthDeg),
    surroundings,
    hasWeather,
    positionM,
    conditions.wavelengthM,
    horizonShare,
    rootCount,
  );
  tile = new Tile(tileCells);
  targetCount = targets;
  return changetype<usize>(tile.wanted);
}

export function newPart(
  id: i32,
  root: i32,
  eastKm: f64,
  northKm: f64,
  cornersKm: StaticArray<f64>,
  lowM: f64,
  highM: f64,
  groundM: f64,
  noseDeg: f64,
  noseSpreadDeg: f64,
  sizeM: f64,
): Part {
  plane.locate(eastKm, northKm);
  return new Part(
    id,
    root,
    eastKm,
    northKm,
    plane.lon,
    plane.lat,
    cornersKm,
    lowM,
    highM,
    groundM,
    noseDeg,
    noseSpreadDeg,
    sizeM,
    targetCount,
  );
}

/** Puts a whole part before those that were added so far. */
export function addRoot(part: Part): void {
  part.whole = part;
  part.next = roots;
  roots = part;
}

export function setClimate(
  climate: BundleClimate,
  longestLandKm: f64,
  longestInlandKm: f64,
  leastSeaShare: f64,
  mostSeaShare: f64,
): void {
  climate.longestLandKm = longestLandKm;
  climate.longestInlandKm = longestInlandKm;
  climate.leastSeaShare = leastSeaShare;
  climate.mostSeaShare = mostSeaShare;
}

export function startMarking(overNoiseDb: StaticArray<f64>, heightAglM: f64, parts: f64): void {
  marking = new Marking(new Clearance(bounds, targetCount, overNoiseDb), tile, roots, heightAglM, parts);
}

export function startLeastLoss(radar: i32): void {
  leastLoss = new LeastLoss(bounds, tile, roots, radar);
}

export function sweepTile(column: i32, row: i32): void {
  tile.column = column;
  tile.row = row;
  if (marking) (marking as Marking).sweepTile();
  else (leastLoss as LeastLoss).sweepTile();
}
