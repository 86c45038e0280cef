import { instanceOf } from '../../terrain/memory.js';
import type { Coarsen } from '../../terrain/relief.js';

/** Numbers in the order that the function of the same name takes them in wasm/sweep/index.ts, which names them all. */
type Call<Outcome = void> = (...figures: (number | boolean)[]) => Outcome;

/** The sweep, as WebAssembly. Its objects and arrays go by their addresses. */
export interface SweepModule {
  coarsen: Coarsen;
  startRelief(flatM: number): void;
  newNumbers(count: number): number;
  startPyramid: Call;
  addLevel(columns: number, lowsM: number, highsM: number): void;
  addLayer: Call;
  setPlane: Call;
  setNode(address: number, lon: number, lat: number): void;
  heightM(eastKm: number, northKm: number): number;
  lowestM(eastKm: number, northKm: number, halfEastM: number, halfNorthM: number): number;
  highestM(): number;
  setConditions: Call;
  startPass: Call<number>;
  newPart: Call<number>;
  addRoot(part: number): void;
  setClimate: Call;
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
