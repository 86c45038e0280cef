import { instanceOf } from '../../terrain/memory.js';
import type { Coarsen } from '../../terrain/relief.js';

/** What wasm/sweep/index.ts exports. Its objects and arrays go by their addresses. */
export interface SweepModule {
  coarsen: Coarsen;
  startRelief(flatM: number): void;
  newNumbers(count: number): number;
  startPyramid(heightsM: number, columns: number, rows: number, hasGaps: boolean): void;
  addLevel(columns: number, lowsM: number, highsM: number): void;
  addLayer(
    westDeg: number,
    northDeg: number,
    lonStepDeg: number,
    latStepDeg: number,
    meshColumns: number,
    meshRows: number,
    meshPixels: number,
    columnsPerEastM: number,
    columnsPerNorthM: number,
    rowsPerEastM: number,
    rowsPerNorthM: number,
  ): void;
  setPlane(
    size: number,
    cellM: number,
    meshHalfKm: number,
    nodesPerKm: number,
    nodesAcross: number,
    meshErrorM: number,
    twist: number,
  ): void;
  setNode(address: number, lon: number, lat: number): void;
  heightM(eastKm: number, northKm: number): number;
  lowestM(eastKm: number, northKm: number, halfEastM: number, halfNorthM: number): number;
  highestM(): number;
  setConditions(
    frequencyGhz: number,
    timePercent: number,
    deltaN: number,
    n0: number,
    isVertical: boolean,
    scatterGasDbPerKm: number,
    landGasDbPerKm: number,
    halfSeaGasDbPerKm: number,
    seaGasDbPerKm: number,
  ): void;
  startPass(
    hasWeather: boolean,
    hasGas: boolean,
    hasCoast: boolean,
    latDeg: number,
    reachKm: number,
    stepKm: number,
    shortestKm: number,
    lowAglM: number,
    highAglM: number,
    leastAglM: number,
    positionM: number,
    horizonShare: number,
    scanHalfWidthDeg: number,
    tileCells: number,
    rootCount: number,
    targets: number,
  ): number;
  newPart(
    id: number,
    root: number,
    eastKm: number,
    northKm: number,
    cornersKm: number,
    lowM: number,
    highM: number,
    groundM: number,
    noseDeg: number,
    noseSpreadDeg: number,
    sizeM: number,
  ): number;
  addRoot(part: number): void;
  setClimate(
    climate: number,
    longestLandKm: number,
    longestInlandKm: number,
    leastSeaShare: number,
    mostSeaShare: number,
  ): void;
  startMarking(overNoiseDb: number, heightAglM: number, parts: number): void;
  startLeastLoss(radar: number): void;
  sweepTile(column: number, row: number): void;
}

/** What it asks back, of the ground and of a pass over it; see wasm/sweep/host.ts. */
export interface GroundHost {
  placeNode(address: number, x: number, y: number): void;
}

export interface PassHost {
  halfOf(part: number, half: number): number;
  topOf(part: number): number;
  limitDb(target: number, part: number): number;
  radarGainDbi(radar: number, azimuthDeg: number, spreadDeg: number, lowDeg: number, highDeg: number): number;
  classGainDbi(target: number, lowDeg: number, highDeg: number): number;
  gasAloftDbPerKm(txAmslM: number, rxAmslM: number): number;
  readClimate(address: number, linesKm: number): boolean;
  take(column: number, row: number, cells: number, found: number): void;
}

/** A thread's sweep serves one ground and one pass at a time: these. */
export const served: { ground?: GroundHost; pass?: PassHost } = {};

const pass = (): PassHost => served.pass as PassHost;

const HOST: GroundHost & PassHost = {
  placeNode: (address, x, y) => served.ground?.placeNode(address, x, y),
  halfOf: (part, half) => pass().halfOf(part, half),
  topOf: (part) => pass().topOf(part),
  limitDb: (target, part) => pass().limitDb(target, part),
  radarGainDbi: (radar, azimuthDeg, spreadDeg, lowDeg, highDeg) =>
    pass().radarGainDbi(radar, azimuthDeg, spreadDeg, lowDeg, highDeg),
  classGainDbi: (target, lowDeg, highDeg) => pass().classGainDbi(target, lowDeg, highDeg),
  gasAloftDbPerKm: (txAmslM, rxAmslM) => pass().gasAloftDbPerKm(txAmslM, rxAmslM),
  readClimate: (address, linesKm) => pass().readClimate(address, linesKm),
  take: (column, row, cells, found) => pass().take(column, row, cells, found),
};

export function sweepModuleOn(memory: WebAssembly.Memory): SweepModule {
  return instanceOf<SweepModule>('sweep', memory, HOST);
}
