import { classGainDbi, radarGainDbi } from './host.js';
import { clamped, whole } from './numbers.js';

/** Directions are widened to whole steps of these, so that a gain that was asked for once serves many paths. */
const ELEVATION_STEPS_PER_DEG: f64 = 64;
const AZIMUTH_STEPS_PER_DEG: f64 = 8;
const SLOT_BITS = 14;

function stepBelow(elevationDeg: f64): i32 {
  return whole(clamped(90 + elevationDeg, 0, 180) * ELEVATION_STEPS_PER_DEG);
}

function stepAbove(elevationDeg: f64): i32 {
  return whole(Math.ceil(clamped(90 + elevationDeg, 0, 180) * ELEVATION_STEPS_PER_DEG));
}

/** Upper bounds on the antennas' gains. The antennas themselves are the host's, and this keeps its latest answers. */
export class Gains {
  private readonly keys: StaticArray<i64> = new StaticArray<i64>(1 << SLOT_BITS);
  private readonly gainsDbi: StaticArray<f64> = new StaticArray<f64>(1 << SLOT_BITS);

  /** Within this of the nose, the azimuth is nothing to any radar. */
  constructor(private readonly scanHalfWidthDeg: f64) {}

  /** For paths that leave a target's mast between two elevations. */
  classDbi(target: i32, lowDeg: f64, highDeg: f64): f64 {
    return this.boundDbi(-1 - target, 0, stepBelow(lowDeg), stepAbove(highDeg));
  }

  /** For paths that arrive between two elevations, and at least `offNoseDeg` to either side. */
  radarDbi(radar: i32, offNoseDeg: f64, lowDeg: f64, highDeg: f64): f64 {
    const aside = offNoseDeg > this.scanHalfWidthDeg ? whole(offNoseDeg * AZIMUTH_STEPS_PER_DEG) : 0;
    return this.boundDbi(1 + radar, aside, stepBelow(lowDeg), stepAbove(highDeg));
  }

  private boundDbi(antenna: i32, aside: i32, low: i32, high: i32): f64 {
    const key = (i64(antenna) << 48) | (i64(aside) << 32) | (i64(low) << 16) | high;
    const slot = ((low + 31 * high + 1021 * aside + 65_521 * antenna) * 0x61c8_8647) >>> (32 - SLOT_BITS);
    if (this.keys[slot] !== key) {
      const lowDeg = f64(low) / ELEVATION_STEPS_PER_DEG - 90;
      const highDeg = f64(high) / ELEVATION_STEPS_PER_DEG - 90;
      this.keys[slot] = key;
      this.gainsDbi[slot] =
        antenna < 0
          ? classGainDbi(-1 - antenna, lowDeg, highDeg)
          : radarGainDbi(antenna - 1, 180, 180 - f64(aside) / AZIMUTH_STEPS_PER_DEG, lowDeg, highDeg);
    }
    return this.gainsDbi[slot];
  }
}
