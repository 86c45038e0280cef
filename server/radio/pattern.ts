/** A ground antenna's pattern. Azimuths are clockwise of its axis; elevations are above the horizontal. */
export interface Pattern {
  peakGainDbi: number;
  gainDbi(azimuthOffDeg: number, axisElevationDeg: number, pathElevationDeg: number): number;
  /** No path at least this far round from the axis, either way, and between these elevations, has a higher gain. */
  ceilingDbi(
    leastAzimuthOffDeg: number,
    axisElevationDeg: number,
    lowElevationDeg: number,
    highElevationDeg: number,
  ): number;
  /**
   * Where the ceiling stays above the gain however narrow the range (side lobes, lopsided beams): an angle over which
   * the gain changes too little to hide a peak. Otherwise 0.
   */
  detailDeg: number;
}

export function isotropicPattern(gainDbi: number): Pattern {
  return { peakGainDbi: gainDbi, gainDbi: () => gainDbi, ceilingDbi: () => gainDbi, detailDeg: 0 };
}
