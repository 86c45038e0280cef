import type { Position } from 'geojson';
import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import type { CellRuns } from './cell-runs.js';
import { cornerSlackArcsec, cornerStepFor, MAX_M_PER_ARCSEC, snapCorner } from './dms.js';
import { outlineMarginM, tooNearPole } from './grid-mesh.js';
import { type EastNorth, fromLocal, gridPoint, type LocalGrid, toLocal } from './local-grid.js';
import type { Outline } from './outline.js';
import { alongEdge, publishedOutline } from './published-outline.js';

const SIDE_SAMPLES = 32;
const MAX_ROUNDS = 30;

function along(point: EastNorth, direction: EastNorth): number {
  return point.eastM * direction.eastM + point.northM * direction.northM;
}

/** How far the marked cells go in each direction. */
function reachesM({ columns, rowStarts }: CellRuns, grid: LocalGrid, directions: EastNorth[]): number[] {
  return directions.map((direction) => {
    let reachM = -Infinity;
    for (let row = 0; row < grid.size; row++) {
      if (rowStarts[row] === rowStarts[row + 1]) continue;
      const column = columns[direction.eastM > 0 ? rowStarts[row + 1] - 1 : rowStarts[row]];
      reachM = Math.max(reachM, along(gridPoint(grid, column, direction.northM > 0 ? row : row + 1), direction));
    }
    return reachM;
  });
}

/** Corner i lies between sides i - 1 and i. */
function cornersAt({ centre }: LocalGrid, normals: EastNorth[], offsetsM: number[]): Position[] {
  return normals.map((normal, i) => {
    const before = (i + 3) % 4;
    const { lat, lon } = fromLocal(centre, {
      eastM: normal.eastM * offsetsM[i] + normals[before].eastM * offsetsM[before],
      northM: normal.northM * offsetsM[i] + normals[before].northM * offsetsM[before],
    });
    return [centre.lon + wrapDeg(lon - centre.lon), lat];
  });
}

/**
 * The four corners of the least rectangle along `azimuthDeg` that contains the outline of the marked cells. A side
 * drawn straight in longitude and latitude bows toward the equator, so sides that would bow into the zone stand back.
 */
export async function alignedRectangle(cells: CellRuns, grid: LocalGrid, azimuthDeg: number): Promise<Outline> {
  const normals = [0, 1, 2, 3].map((side) => {
    const azimuthRad = (azimuthDeg - 90 * side) * RAD_PER_DEG;
    return { eastM: Math.sin(azimuthRad), northM: Math.cos(azimuthRad) };
  });
  const reaches = reachesM(cells, grid, normals);
  if (reaches[0] === -Infinity) return publishedOutline(grid.centre, []);
  const stepArcsec = cornerStepFor(Math.min(reaches[0] + reaches[2], reaches[1] + reaches[3]) / 100);
  const slackM = 2 * outlineMarginM(grid) + Math.SQRT2 * cornerSlackArcsec(stepArcsec) * MAX_M_PER_ARCSEC;
  const neededM = reaches.map((reachM) => reachM + slackM);
  const offsetsM = [...neededM];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const corners = cornersAt(grid, normals, offsetsM);
    const shortfallsM = normals.map((normal, i) => {
      const side = alongEdge((place) => toLocal(grid.centre, place), corners[i], corners[(i + 1) % 4], SIDE_SAMPLES);
      const nearestM = Math.min(...side.map((point) => along(point, normal)));
      // The deepest point of the bow can lie between two samples.
      return neededM[i] - nearestM + (offsetsM[i] - nearestM) / 100;
    });
    if (shortfallsM.every((shortM) => shortM < 0.01)) {
      return publishedOutline(grid.centre, [corners.map((corner) => snapCorner(corner, stepArcsec))]);
    }
    shortfallsM.forEach((shortM, i) => {
      offsetsM[i] += Math.max(0, 1.02 * shortM);
    });
  }
  throw tooNearPole();
}
