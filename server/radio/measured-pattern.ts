/** One plane of a pattern: loss below the peak at rising angles off the axis, from -180 to 180. */
export interface PatternCut {
  anglesDeg: number[];
  lossesDb: number[];
}

/** A pattern from a file. Plain data, for the threads. */
export interface MeasuredPattern {
  /** Null where the file gives only relative levels. */
  peakGainDbi: number | null;
  /** Positive clockwise, seen from above. */
  horizontal: PatternCut;
  /** Positive upward. */
  vertical: PatternCut;
}
