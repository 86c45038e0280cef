import type { EastNorth } from '../../geo/local-grid.js';
import type { PathLoss } from '../../propagation/path-loss.js';

/** What a sweep is for. It is told of each path that may get under its cell's bar. */
export interface Sink {
  readonly bars: Int32Array;
  /** No bar is, or will be, higher than this. */
  readonly highestBarDb: number;
  /** Whether a cell stands for all its ground, or only for its centre. */
  readonly coversCells: boolean;
  /** Places too near an aircraft for rays to resolve, which are traced point by point. */
  nearPlaces(aircraft: EastNorth, reachM: number): Iterable<EastNorth>;
  record(cell: number, loss: PathLoss, radarGainDbi: number, rank: number): void;
}
