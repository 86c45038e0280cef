import type { Position } from 'geojson';
import type { Point } from '../../contract/plane.js';
import { RAD_PER_DEG } from '../../contract/units.js';
import { type CellRuns, forEachRun } from '../cell-runs.js';
import { ARCSEC_PER_DEG, type CornerStepArcsec, cornerSlackArcsec, cornerStepFor, MAX_M_PER_ARCSEC } from '../dms.js';
import { meshOf, outlineMarginM } from '../grid-mesh.js';
import type { LocalGrid } from '../local-grid.js';

/** Pixels of longitude and latitude, about square on the ground, row by row from the south-west. */
export interface Cover {
  pixels: Uint8Array;
  width: number;
  westDeg: number;
  southDeg: number;
  lonStepDeg: number;
  latStepDeg: number;
  /** The side of a cell of the grid. */
  cellPixels: number;
  stepArcsec: CornerStepArcsec;
}

/** Along the zone's longer side. The loss to whole pixels is about half a pixel all round. */
const PIXELS_ACROSS = 400;
/** Empty pixels round the zone, for parts to grow into. */
export const BORDER_PIXELS = 10;
/** A finer pixel would be lost when corners are rounded. */
const MIN_PIXEL_ARCSEC = 0.4;
const M_PER_DEG_LAT = 110_500;

export function coverPosition(cover: Cover, { x, y }: Point): Position {
  return [cover.westDeg + x * cover.lonStepDeg, cover.southDeg + y * cover.latStepDeg];
}

/** West, south, east and north of each stretch of marked cells in a row, and of them all. */
function stretchBoxes(cells: CellRuns, grid: LocalGrid): { boxes: number[]; whole: Float64Array } {
  const mesh = meshOf(grid);
  const boxes: number[] = [];
  const whole = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  // Rows run nearly along the parallels, so a stretch of this length is hardly higher than a cell.
  const stretchCells = Math.max(1, Math.min(16, Math.floor(mesh.stepCells)));
  let row = 0;
  const addRun = (from: number, to: number): void => {
    let upper = mesh.position(from, row);
    let lower = mesh.position(from, row + 1);
    for (let column = from; column < to; ) {
      column = Math.min(to, column + stretchCells);
      const nextUpper = mesh.position(column, row);
      const nextLower = mesh.position(column, row + 1);
      const west = Math.min(upper[0], lower[0], nextUpper[0], nextLower[0]);
      const south = Math.min(upper[1], lower[1], nextUpper[1], nextLower[1]);
      const east = Math.max(upper[0], lower[0], nextUpper[0], nextLower[0]);
      const north = Math.max(upper[1], lower[1], nextUpper[1], nextLower[1]);
      boxes.push(west, south, east, north);
      whole[0] = Math.min(whole[0], west);
      whole[1] = Math.min(whole[1], south);
      whole[2] = Math.max(whole[2], east);
      whole[3] = Math.max(whole[3], north);
      upper = nextUpper;
      lower = nextLower;
    }
  };
  for (; row < grid.size; row++) forEachRun(cells, row, addRun);
  return { boxes, whole };
}

function markBoxes(cover: Cover, boxes: number[], padLonDeg: number, padLatDeg: number): void {
  const { pixels, width, westDeg, southDeg, lonStepDeg, latStepDeg } = cover;
  for (let i = 0; i < boxes.length; i += 4) {
    const left = Math.floor((boxes[i] - padLonDeg - westDeg) / lonStepDeg);
    const bottom = Math.floor((boxes[i + 1] - padLatDeg - southDeg) / latStepDeg);
    const right = Math.ceil((boxes[i + 2] + padLonDeg - westDeg) / lonStepDeg);
    const top = Math.ceil((boxes[i + 3] + padLatDeg - southDeg) / latStepDeg);
    for (let y = bottom; y < top; y++) for (let x = left; x < right; x++) pixels[y * width + x] = 1;
  }
}

/**
 * Marks every pixel that the outline of the marked cells could touch, with room for corners to be rounded afterwards.
 * Lines that are straight on these pixels are straight in GeoJSON. Null if no cell is marked.
 */
export function coverCells(cells: CellRuns, grid: LocalGrid): Cover | null {
  const { boxes, whole } = stretchBoxes(cells, grid);
  if (boxes.length === 0) return null;
  const [west, south, east, north] = whole;
  const squeeze = Math.cos(((south + north) / 2) * RAD_PER_DEG);
  const extentDeg = Math.max(north - south, (east - west) * squeeze);
  const latStepDeg = Math.max(extentDeg / PIXELS_ACROSS, MIN_PIXEL_ARCSEC / ARCSEC_PER_DEG);
  const lonStepDeg = latStepDeg / squeeze;
  const stepArcsec = cornerStepFor(latStepDeg * ARCSEC_PER_DEG * MAX_M_PER_ARCSEC);

  // The outline's own margin, at a corner, and the mesh's error in it and in the boxes.
  const marginDeg = (2.5 * outlineMarginM(grid)) / M_PER_DEG_LAT;
  const slackDeg = cornerSlackArcsec(stepArcsec) / ARCSEC_PER_DEG;
  const padLatDeg = slackDeg + marginDeg;
  const padLonDeg = slackDeg + marginDeg / Math.cos(Math.max(-south, north) * RAD_PER_DEG);
  const westDeg = west - padLonDeg - BORDER_PIXELS * lonStepDeg;
  const southDeg = south - padLatDeg - BORDER_PIXELS * latStepDeg;
  const width = Math.ceil((east + padLonDeg - westDeg) / lonStepDeg) + BORDER_PIXELS;
  const height = Math.ceil((north + padLatDeg - southDeg) / latStepDeg) + BORDER_PIXELS;
  const pixels = new Uint8Array(width * height);
  const cellPixels = grid.cellM / (latStepDeg * M_PER_DEG_LAT);
  const cover = { pixels, width, westDeg, southDeg, lonStepDeg, latStepDeg, cellPixels, stepArcsec };
  markBoxes(cover, boxes, padLonDeg, padLatDeg);
  return cover;
}
