/** An estimate from the draws, with its 95 % confidence interval. */
export interface Probability {
  estimate: number;
  low: number;
  high: number;
}

/** The worst aggregate I/N of each draw, over the draws. */
export interface Distribution {
  /** For each whole percentile from 0 to 100; null where a draw has no power. */
  percentilesInDb: (number | null)[];
  exceedance: Probability;
}

export interface DeploymentResult extends Distribution {
  id: string;
  draws: number;
  areaKm2: number;
  sitesPerDraw: number;
  approaches: (Distribution & { id: string })[];
  /** The least apportionment whose zone keeps the exceedance under the target; null where none does. */
  apportionment: { apportionmentDb: number; targetProbability: number; exceedance: Probability } | null;
}
