import { inputError } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import type { Warning } from '../../contract/warnings.js';
import type { Bounds } from '../../geo/bounds.js';
import { courseBetween, type LatLon } from '../../geo/geodesic.js';
import type { CoastMap } from '../coast.js';
import {
  type ElevationSource,
  emptyTally,
  type FilledVoid,
  overlapOf,
  type PixelBox,
  type Placement,
  pixelAt,
  pointAt,
} from '../elevation-source.js';
import { roomForHeights } from '../memory.js';
import type { Raster } from '../raster.js';
import { type Frame, frameOf, rasterOf } from './frame.js';
import { type Layer, layersOf, pixelSizeM, placeOfPixel, widened } from './layers.js';
import { paint } from './paint.js';
import { repairReach } from './repair.js';
import { raiseSeaBed } from './sea-surface.js';
import { closeSeams, type Placed } from './seams.js';
import { paintThinned } from './thin.js';
import { warningsOf } from './warnings.js';

/** 400 MB of heights, for all rasters together. */
const MAX_NODES = 100_000_000;
/** A profile gains nothing from more nodes than this to a step. */
const NODES_PER_STEP = 5;
/** A seam reads its neighbours a pixel beyond the bounds; this caps that reach for very coarse ones. */
const MAX_SEAM_M = 2000;
/** Reading more pixels than this would take an hour or so. */
const MAX_SOURCE_PIXELS = 1e11;

export interface AssemblyOptions extends Supervision {
  profileStepM: number;
  maxNodes?: number;
  /** Gives the sea its surface. It is called only if some ground lies below 0 m. */
  coast?: () => Promise<CoastMap | null>;
}

/** A filled void, as a circle that holds all the ground whose height rests on the fill. */
export interface Fill extends LatLon, Pick<FilledVoid, 'riseM' | 'dropM'> {
  radiusM: number;
}

export interface Mosaic {
  rasters: Raster[];
  /** Those of them that were thinned. */
  thinned: Raster[];
  fills: Fill[];
  /** The sources that were read. */
  used: ElevationSource[];
  warnings: Warning[];
}

function strideForStep(pixelM: number, profileStepM: number): number {
  return Math.max(1, Math.floor(profileStepM / NODES_PER_STEP / pixelM + 1e-6));
}

/** Pixels beyond the bounds that the heights within them depend on, through repairs, thinning and seams. */
function marginPixels(pixelM: number, profileStepM: number): number {
  return repairReach(pixelM) + 3 * strideForStep(pixelM, profileStepM);
}

/** Coarsens whichever frame has most nodes, until all fit. */
function stridesOf(frames: Frame[], { profileStepM, maxNodes = MAX_NODES }: AssemblyOptions): number[] {
  const strides = frames.map(({ layer }) => strideForStep(pixelSizeM(layer), profileStepM));
  for (;;) {
    const counts = frames.map(({ box }, i) => (box.columns * box.rows) / strides[i] ** 2);
    if (counts.reduce((sum, count) => sum + count, 0) <= maxNodes) return strides;
    const largest = counts.indexOf(counts.reduce((a, b) => Math.max(a, b)));
    strides[largest] = Math.ceil(strides[largest] * 1.02);
  }
}

/** The nodes over a frame, with one to spare all round for the rim. They are counted from the system's origin. */
function nodesOf({ layer, box }: Frame, stride: number): PixelBox {
  const origin = pixelAt(layer.placement, [0, 0]).map((pixel) => Math.floor(pixel + 0.25));
  const [left, top] = [box.left, box.top].map(
    (first, axis) => origin[axis] + stride * Math.floor((first - 1 - origin[axis]) / stride),
  );
  const columns = Math.ceil((box.left + box.columns - left) / stride) + 1;
  return { left, top, columns, rows: Math.ceil((box.top + box.rows - top) / stride) + 1 };
}

function placementOf(at: Placement, { left, top }: PixelBox, stride: number): Placement {
  const [x0, y0] = pointAt(at, left, top);
  const [xPerColumn, xPerRow, yPerColumn, yPerRow] = [at.xPerColumn, at.xPerRow, at.yPerColumn, at.yPerRow].map(
    (step) => step * stride,
  );
  return { x0, y0, xPerColumn, xPerRow, yPerColumn, yPerRow };
}

function sourcesOf({ layer, box }: Frame): ElevationSource[] {
  return [...new Set(layer.tiles.filter((tile) => overlapOf(tile, box)).map(({ source }) => source))];
}

function fillOf(layer: Layer, { box, riseM, dropM }: FilledVoid): Fill {
  const centre = placeOfPixel(layer, box.left + (box.columns - 1) / 2, box.top + (box.rows - 1) / 2);
  const corner = placeOfPixel(layer, box.left - 1, box.top - 1);
  return { ...centre, radiusM: courseBetween(centre, corner).distanceM, riseM, dropM };
}

/** Reads the sources within the bounds into as few rasters as their lattices allow. Earlier sources win. */
export async function assemble(
  sources: readonly ElevationSource[],
  bounds: Bounds,
  options: AssemblyOptions,
): Promise<Mosaic> {
  const { profileStepM, signal, onProgress } = options;
  const sizesM = new Set(sources.map(pixelSizeM));
  const reach = widened(bounds, sizesM.size > 1 ? Math.min(MAX_SEAM_M, 3 * Math.max(...sizesM)) : 0);
  const marginOf = (of: Pick<ElevationSource, 'crs' | 'placement'>): number =>
    marginPixels(pixelSizeM(of), profileStepM);
  // Twice over, since a degree's pixels may be twice as wide as they are high.
  const layers = layersOf(sources, reach, (source) => 2 * marginOf(source) * pixelSizeM(source));
  const frames = layers.flatMap((layer) => frameOf(layer, reach, marginOf(layer)) ?? []);
  const total = frames.reduce((sum, { box }) => sum + box.columns * box.rows, 0);
  if (total > MAX_SOURCE_PIXELS) {
    throw inputError('terrain', 'has too many pixels to read over this area. Use a coarser model, or a smaller radius');
  }
  const strides = stridesOf(frames, options);
  let done = 0;
  const onPixels = (count: number): void => {
    done = Math.min(total, done + count);
    onProgress?.({ stage: 'Reading terrain', done, total });
  };
  const tallies = frames.map(emptyTally);
  const boxes = frames.map((frame, i) => nodesOf(frame, strides[i]));
  const heights = roomForHeights(boxes.map(({ columns, rows }) => columns * rows));
  const placed: Placed[] = [];
  for (const [i, frame] of frames.entries()) {
    signal?.throwIfAborted();
    const [{ layer }, stride, reading] = [frame, strides[i], { tally: tallies[i], signal, onPixels }];
    const box = boxes[i];
    const nodes = { ...box, heightsM: heights[i].heightsM };
    await (stride === 1 ? paint(layer, nodes, reading) : paintThinned(layer, nodes, stride, reading));
    placed.push({
      layer,
      raster: rasterOf(frame, box, stride, heights[i]),
      placement: placementOf(layer.placement, box, stride),
    });
  }
  const isLow = tallies.map(({ belowSea, deep }) => belowSea + deep > 0);
  const coast = isLow.includes(true) && (await options.coast?.());
  const hasSeaBed = placed.map((one, i) => !!coast && isLow[i] && raiseSeaBed(one, coast, tallies[i].deep > 0));
  const stepsM = closeSeams(placed);
  return {
    rasters: placed.map(({ raster }) => raster),
    thinned: placed.filter((_, i) => strides[i] > 1).map(({ raster }) => raster),
    fills: frames.flatMap(({ layer }, i) => tallies[i].filled.map((filled) => fillOf(layer, filled))),
    used: [...new Set(frames.flatMap(sourcesOf))],
    warnings: frames.flatMap((frame, i) => [
      ...warningsOf(sourcesOf(frame), strides[i], tallies[i], stepsM[i], hasSeaBed[i]),
    ]),
  };
}
