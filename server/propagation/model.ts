import type { LossFloor } from './loss-floor.js';
import type { PathLoss } from './path-loss.js';
import type { Profile } from './profile.js';

/** `slant-path` is for Mode 1: P.452 takes sea-level gas all the way, which at altitude is too much by over 10 dB. */
export type ModelKind = 'p452' | 'slant-path' | 'free-space';

/** A way to work out path loss, at one frequency and in one weather. Nothing outside this folder asks which it is. */
export interface PropagationModel {
  readonly wavelengthM: number;
  /** The Earth's effective radius, over which rays are straight. */
  readonly earthRadiusKm: number;
  readonly isShieldedByTerrain: boolean;
  lossOf(profile: Profile): PathLoss;
  /**
   * A proof: no path that is at least this long, over the ground and along its ray, loses less. `latDeg` is the most that
   * its middle can be from the equator.
   */
  leastLossDb(groundM: number, rayM: number, latDeg?: number): number;
  /** The same for bundles of paths over terrain, whose ends are within `reachKm` of a latitude. */
  lossFloor(latDeg: number, reachKm: number): LossFloor;
}
