import { wrapDeg } from '../../contract/units.js';
import type { Bounds } from '../../geo/bounds.js';
import type { Pair } from '../../geo/crs.js';
import { overlapOf, type PixelBox, pixelAt, pointAt } from '../elevation-source.js';
import type { Heights, Lattice, Raster } from '../raster.js';
import { type Layer, M_PER_DEG, meet, pixelSizeM, widened } from './layers.js';

/** Between nodes this far apart (1.7 km), straight lines stray from a map projection by about 0.1 m. */
const MESH_STEP_DEG = 1 / 64;
const MAX_MESH_NODES = 1_000_000;

/** The part of a layer that a study needs. */
export interface Frame {
  layer: Layer;
  /** In the layer's own pixels. */
  box: PixelBox;
  /** For a layer that is not in plain degrees: the layer's column and row at each node. */
  mesh?: { lattice: Lattice; pixels: Float64Array };
}

function isNorthUpDegrees({ crs, placement: at }: Layer): boolean {
  return !crs && at.xPerRow === 0 && at.yPerColumn === 0 && at.xPerColumn > 0 && at.yPerRow < 0;
}

/** Nodes at whole multiples of the step, so that a place's height does not depend on the bounds. */
function latticeOver({ westDeg, eastDeg, southDeg, northDeg }: Bounds, stepDeg: number): Lattice {
  const [west, north] = [Math.floor(westDeg / stepDeg), Math.ceil(northDeg / stepDeg)];
  const columns = Math.min(Math.ceil(eastDeg / stepDeg) - west, 360 / stepDeg) + 1;
  const rows = north - Math.floor(southDeg / stepDeg) + 1;
  if (columns * rows > MAX_MESH_NODES) return latticeOver({ westDeg, eastDeg, southDeg, northDeg }, 2 * stepDeg);
  return {
    westDeg: west * stepDeg,
    northDeg: north * stepDeg,
    lonStepDeg: stepDeg,
    latStepDeg: stepDeg,
    columns,
    rows,
  };
}

function pixelOf({ crs, placement, tiles }: Layer, lon: number, lat: number): Pair {
  if (!crs) return pixelAt(placement, [lon, lat]);
  const point = crs.fromLonLat([wrapDeg(lon), lat]);
  if (crs.isGeographic) {
    const [middleDeg] = pointAt(placement, tiles[0].columns / 2, tiles[0].rows / 2);
    point[0] = middleDeg + wrapDeg(point[0] - middleDeg);
  }
  return pixelAt(placement, point);
}

function meshOver(layer: Layer, bounds: Bounds): NonNullable<Frame['mesh']> {
  const lattice = latticeOver(bounds, MESH_STEP_DEG);
  const { westDeg, northDeg, lonStepDeg, columns, rows } = lattice;
  const pixels = new Float64Array(new SharedArrayBuffer(16 * columns * rows));
  // Where a projection is torn, as Mercator is at 180°, a cell of the mesh would span the whole map.
  const tornPixels = (100 * lonStepDeg * M_PER_DEG) / pixelSizeM(layer);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at += 2) {
      pixels.set(pixelOf(layer, westDeg + column * lonStepDeg, northDeg - row * lonStepDeg), at);
      if (column > 0 && Math.abs(pixels[at] - pixels[at - 2]) > tornPixels) pixels.fill(Number.NaN, at, at + 2);
    }
  }
  return { lattice, pixels };
}

/** The whole pixels around pairs of column and row, with a margin. */
function boxAround(pixels: ArrayLike<number>, margin: number): PixelBox {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] < low[i & 1]) low[i & 1] = pixels[i];
    if (pixels[i] > high[i & 1]) high[i & 1] = pixels[i];
  }
  const [left, top] = low.map((value) => Math.floor(value) - margin);
  return { left, top, columns: Math.ceil(high[0]) + margin + 1 - left, rows: Math.ceil(high[1]) + margin + 1 - top };
}

/** The layer's pixels within `margin` pixels of the bounds; undefined if it has none. */
export function frameOf(layer: Layer, bounds: Bounds, margin: number): Frame | undefined {
  const footprint = layer.tiles
    .map((tile) => tile.footprint)
    .reduce((a, b) => ({
      westDeg: Math.min(a.westDeg, b.westDeg),
      eastDeg: Math.max(a.eastDeg, b.eastDeg),
      southDeg: Math.min(a.southDeg, b.southDeg),
      northDeg: Math.max(a.northDeg, b.northDeg),
    }));
  const wanted = meet(widened(bounds, 2 * pixelSizeM(layer)), widened(footprint, 3 * pixelSizeM(layer)));
  if (!wanted) return undefined;
  const mesh = isNorthUpDegrees(layer) ? undefined : meshOver(layer, wanted);
  const corners = [
    [wanted.westDeg, wanted.northDeg],
    [wanted.eastDeg, wanted.southDeg],
  ];
  const reach = boxAround(mesh?.pixels ?? corners.flatMap((corner) => pixelAt(layer.placement, corner)), margin);
  const parts = layer.tiles.flatMap((tile) => overlapOf(tile, reach) ?? []);
  if (parts.length === 0) return undefined;
  const ends = parts.flatMap(({ left, top, columns, rows }) => [left, top, left + columns - 1, top + rows - 1]);
  return { layer, box: boxAround(ends, 0), mesh };
}

/** Makes the raster whose nodes are every `stride`-th pixel of the layer, from the first of `nodes`. */
export function rasterOf({ layer, mesh }: Frame, nodes: PixelBox, stride: number, heights: Heights): Raster {
  const { left, top, columns, rows } = nodes;
  if (mesh) {
    const meshPixels = mesh.pixels;
    for (let i = 0; i < meshPixels.length; i++) meshPixels[i] = (meshPixels[i] - (i & 1 ? top : left)) / stride;
    return { kind: 'projected', columns, rows, ...heights, mesh: mesh.lattice, meshPixels };
  }
  const [westDeg, northDeg] = pointAt(layer.placement, left, top);
  const [lonStepDeg, latStepDeg] = [layer.placement.xPerColumn * stride, -layer.placement.yPerRow * stride];
  return { kind: 'geographic', westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows, ...heights };
}
