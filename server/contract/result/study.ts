import type { Feature, FeatureCollection, MultiPolygon } from 'geojson';
import type { StudyResult } from './result.js';

export type ZoneKind =
  | 'exclusion'
  /** Both contain the exclusion zone of their transmitter, and state `extraAreaKm2`. */
  | 'general-contour'
  | 'rectangle'
  /** A class's zone against what the licensed stations leave of the criterion. */
  | 'remaining-budget'
  /** Drawn from a limit surface, at `eirpDbm` or at `inDb`. */
  | 'eirp-level'
  | 'in-level'
  /** One of the nested contours of a rule, with its `tier`, `limitEirpDbm`, `rule` and `conditions`. */
  | 'tier'
  /** Where a deployment's sites must not stand; `transmitter` is the deployment's id. */
  | 'deployment'
  | 'not-assessed';

/** Flat, so that a GIS shows them as columns. The assumptions follow the named keys. */
export interface ZoneProperties {
  kind: ZoneKind;
  transmitter?: string;
  criterionDb?: number;
  areaKm2: number;
  truncated?: boolean;
  [assumption: string]: string | number | boolean | null | undefined;
}

export type ZoneFeature = Feature<MultiPolygon, ZoneProperties>;
/** zones.geojson. */
export type ZoneCollection = FeatureCollection<MultiPolygon, ZoneProperties>;

/**
 * A square of cells on the azimuthal equidistant projection about `centre`, stored row by row from the north-west.
 * The centre is the corner that the middle four cells share, so `size` is even.
 */
export interface LocalGrid {
  centre: { lat: number; lon: number };
  cellM: number;
  size: number;
}

/** A value for each cell of a local grid; NaN beyond the radius, and where the ground is unknown. */
export interface LimitSurface {
  /**
   * eirp: the highest permitted EIRP toward the approaches in dBm, for the class's mast height, frequency and bandwidth.
   * mast: the highest of the heights tried at which the class passes, in metres above the ground; 0 where none does.
   */
  kind: 'eirp' | 'mast';
  transmitter: string;
  unit: 'dBm' | 'm';
  grid: LocalGrid;
  values: Float32Array;
}

/** All that a run gives. */
export interface Study {
  result: StudyResult;
  zones: ZoneCollection | null;
  surfaces: LimitSurface[];
}
