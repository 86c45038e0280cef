import type { Warning } from './warnings.js';
import type { LonLat } from './world.js';

/** One of a layer's features, on WGS 84. */
export interface LayerFeature {
  /** Empty if none of its properties is a name. */
  name: string;
  points: LonLat[];
  lines: LonLat[][];
  /** Each an outline and its holes, all closed. */
  polygons: LonLat[][][];
}

export interface LayerFeatures {
  features: LayerFeature[];
  warnings: Warning[];
}
