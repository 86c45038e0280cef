import type { Mechanism } from '../contract/result/result.js';
import type { PathGeometry } from './geometry.js';
import { withCouplingDb } from './terms/blend.js';
import { scatterCouplingDb } from './terms/troposcatter.js';

/** A path's loss in two parts, since only troposcatter depends on the antennas. */
export interface LossParts {
  /** Lbam: by line of sight, diffraction and ducting. */
  directDb: number;
  /** Without the antennas' coupling loss; Infinity in a model that has no troposcatter. */
  scatterDb: number;
}

export interface PathLoss extends LossParts {
  geometry: PathGeometry;
  freeSpaceDb: number;
  gasDb: number;
  /** The loss if nothing stood in the way. */
  clearDb: number;
  /** Whether ducting rather than diffraction sets `directDb`. */
  ducted: boolean;
}

/** Lb, between antennas whose gains along the path add up to `bothGainsDbi`. */
export function totalLossDb({ directDb, scatterDb }: LossParts, bothGainsDbi: number): number {
  return withCouplingDb(directDb, scatterDb, bothGainsDbi);
}

/** What carries most of a path's power. */
export function mechanismOf({ scatterDb, directDb, ducted, geometry }: PathLoss, bothGainsDbi: number): Mechanism {
  if (scatterDb + scatterCouplingDb(bothGainsDbi) < directDb) return 'troposcatter';
  if (geometry.lineOfSight) return 'line-of-sight';
  return ducted ? 'ducting' : 'diffraction';
}
