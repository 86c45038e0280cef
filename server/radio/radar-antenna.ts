/** Where the beam points: clockwise from the nose, and above the horizontal. An array does not tilt. */
export interface Pointing {
  scanDeg: number;
  tiltDeg: number | null;
}

/** Power that reaches the aircraft from one direction, as an isotropic antenna would take it. */
export interface Arrival {
  powerMw: number;
  offNoseDeg: number;
  elevationDeg: number;
}

export interface PointedSum extends Pointing {
  sumMw: number;
}

/** Directions are clockwise from the nose, from -180 to 180, and above the local horizontal. */
export interface RadarAntenna {
  readonly peakGainDbi: number;
  readonly scanHalfWidthDeg: number;
  gainDbi(pointing: Pointing, offNoseDeg: number, elevationDeg: number): number;
  /** The pointing that hears this direction best, and the gain that it has. */
  worstPointing(offNoseDeg: number, elevationDeg: number): Pointing;
  worstGainDbi(offNoseDeg: number, elevationDeg: number): number;
  /** No direction at least this far off the nose, and between these elevations, has a higher worst gain. */
  ceilingDbi(leastOffNoseDeg: number, lowElevationDeg: number, highElevationDeg: number): number;
  /** The one pointing that takes most from all arrivals together. It may stop short if that cannot exceed `toBeatMw`. */
  strongestSum(arrivals: readonly Arrival[], toBeatMw: number): PointedSum;
}
