import type { PathLoss } from './path-loss.js';
import type { Profile } from './profile.js';
import type { Conditions } from './terms/conditions.js';

/** `slant-path` is for Mode 1: P.452 takes sea-level gas all the way, which at altitude is too much by over 10 dB. */
export type ModelKind = 'p452' | 'slant-path' | 'free-space';

/** What a model has besides free space and diffraction. */
export interface FloorTerms {
  conditions: Conditions;
  /** Focusing, ducts and troposcatter. */
  hasWeather: boolean;
  /** P.452's gas. Without it, a ray between two altitudes has at least `gasAloftDbPerKm`. */
  hasGas: boolean;
  gasAloftDbPerKm(txAmslM: number, rxAmslM: number): number;
}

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
  /** What a `LossFloor` needs, to do the same for bundles of paths over terrain. */
  readonly floorTerms: FloorTerms;
}
