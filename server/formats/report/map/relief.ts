import { InputError } from '../../../contract/errors.js';
import { clamp, wrapDeg } from '../../../contract/units.js';
import { GridMesh } from '../../../geo/grid-mesh.js';
import { gridAround, gridIndex } from '../../../geo/local-grid.js';
import type { Terrain } from '../../../terrain/raster.js';
import { groundHeightM } from '../../../terrain/surface.js';
import type { View } from './view.js';

const PIXELS_PER_POINT = 1.4;
/** Greys, from 0 for black. Ground without data is as white as the paper. */
const LEVEL_GREY = 236;
const UNKNOWN_GREY = 255;

export const LEVEL_GROUND_COLOUR = '#e9ebec';

export interface Relief {
  /** Row by row from the top. */
  greys: Uint8Array;
  width: number;
  height: number;
  hasGaps: boolean;
}

/** Over so few pixels, a row of the map is straight in longitude and latitude. */
const STRAIGHT_PIXELS = 16;

/** `columns` has those of the row's pixels on the mesh's grid. */
function sampleRow(terrain: Terrain, mesh: GridMesh, columns: Float64Array, row: number, heightsM: Float32Array): void {
  for (let first = 0; first < columns.length; first += STRAIGHT_PIXELS) {
    const last = Math.min(first + STRAIGHT_PIXELS, columns.length) - 1;
    const from = mesh.position(columns[first], row);
    const to = mesh.position(columns[last], row);
    for (let x = first; x <= last; x++) {
      const share = (x - first) / (last - first || 1);
      const lon = wrapDeg(from[0] + share * (to[0] - from[0]));
      heightsM[x] = groundHeightM(terrain, from[1] + share * (to[1] - from[1]), lon);
    }
  }
}

function sampleHeightsM(terrain: Terrain, view: View, width: number, height: number): Float32Array {
  const { box } = view;
  const corners = [view.fromPage(box.x, box.y), view.fromPage(box.x + box.width, box.y + box.height)];
  const radiusM = Math.max(...corners.flatMap(({ eastM, northM }) => [Math.abs(eastM), Math.abs(northM)]));
  const grid = gridAround(view.origin, radiusM, view.mPerPoint);
  const mesh = new GridMesh(grid, view.mPerPoint / 4);
  const heightsM = new Float32Array(width * height);
  // North is up, so a pixel's column on the grid follows from its x alone, and its row from its y.
  const indexAt = (x: number, y: number): { column: number; row: number } =>
    gridIndex(grid, view.fromPage(box.x + ((x + 0.5) * box.width) / width, box.y + ((y + 0.5) * box.height) / height));
  const columns = Float64Array.from({ length: width }, (_, x) => indexAt(x, 0).column);
  for (let y = 0; y < height; y++) sampleRow(terrain, mesh, columns, indexAt(0, y).row, heightsM.subarray(y * width));
  return heightsM;
}

/** How steeply the ground of one row falls to the north-west. Gives the sum of the squares. */
function findSlopes(
  heightsM: Float32Array,
  first: number,
  width: number,
  pixelM: number,
  slopes: Float32Array,
): number {
  let squares = 0;
  for (let i = first + 1; i < first + width - 1; i++) {
    slopes[i] = (heightsM[i + width + 1] - heightsM[i - width - 1]) / (2 * Math.SQRT2 * pixelM) || 0;
    squares += slopes[i] * slopes[i];
  }
  return squares;
}

/** Lit from the north-west. The contrast follows the land's own roughness, so that a plain shows its relief too. */
function shaded(heightsM: Float32Array, width: number, pixelM: number): Uint8Array {
  const slopes = new Float32Array(heightsM.length);
  let squares = 0;
  for (let first = width; first < slopes.length - width; first += width)
    squares += findSlopes(heightsM, first, width, pixelM, slopes);
  const contrast = 1 / (2.5 * Math.max(Math.sqrt(squares / slopes.length), 0.03));
  const greys = new Uint8Array(slopes.length);
  for (let i = 0; i < greys.length; i++) {
    const light = Math.tanh(slopes[i] * contrast);
    greys[i] = Number.isNaN(heightsM[i]) ? UNKNOWN_GREY : clamp(LEVEL_GREY + light * (light > 0 ? 18 : 66), 0, 254);
  }
  return greys;
}

/** Shaded relief for a view; null for level ground, and round the pole. */
export function reliefOf(terrain: Terrain, view: View): Relief | null {
  if (terrain.kind === 'flat') return null;
  const width = Math.round(view.box.width * PIXELS_PER_POINT);
  const height = Math.round(view.box.height * PIXELS_PER_POINT);
  try {
    const greys = shaded(sampleHeightsM(terrain, view, width, height), width, view.mPerPoint / PIXELS_PER_POINT);
    return { greys, width, height, hasGaps: greys.includes(UNKNOWN_GREY) };
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
