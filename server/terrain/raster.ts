/** A regular lattice in longitude and latitude. The north-west figures are those of the first node, not of a corner. */
export interface Lattice {
  /** The lattice runs east from here, past 180 if it must. */
  westDeg: number;
  northDeg: number;
  /** Both steps are positive: columns go east, and rows go south. */
  lonStepDeg: number;
  latStepDeg: number;
  columns: number;
  rows: number;
}

/** Heights above mean sea level, row by row; NaN where unknown. */
export interface Heights {
  heightsM: Float32Array;
  /** Where they lie. It is the same for all the rasters of a terrain. */
  memory: WebAssembly.Memory;
}

/** Pixels whose centres are the nodes of a lattice. */
export interface GeographicRaster extends Heights, Lattice {
  kind: 'geographic';
}

/** Pixels in any other system, kept as they came. A coarse mesh stands in for the projection in inner loops. */
export interface ProjectedRaster extends Heights {
  kind: 'projected';
  columns: number;
  rows: number;
  mesh: Lattice;
  /** For each node of the mesh, its column and then its row in the raster, where whole numbers are pixel centres. */
  meshPixels: Float64Array;
}

export type Raster = GeographicRaster | ProjectedRaster;

/** The ground: level everywhere, or rasters of which the first that knows a place wins. Plain data, for the threads. */
export type Terrain = { kind: 'flat'; heightM: number } | { kind: 'rasters'; rasters: Raster[] };
