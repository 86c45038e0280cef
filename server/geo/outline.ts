import type { MultiPolygon, Position } from 'geojson';
import { round } from '../contract/units.js';
import { cutAtAntimeridian } from './antimeridian.js';
import { cellRings, type FlatRing, ringAreaCells } from './cell-rings.js';
import type { CellRuns } from './cell-runs.js';
import { type GridMesh, meshOf, outlineMarginM } from './grid-mesh.js';
import type { LocalGrid } from './local-grid.js';

/** Ground on the map, as RFC 7946 wants it. */
export interface Outline {
  geometry: MultiPolygon;
  areaKm2: number;
}

/** Six decimals move a corner by 8 cm at most. */
const STEPS_PER_DEG = 1e6;

/** A long edge is a curve in longitude and latitude, so it gains a corner at each line of the mesh that it crosses. */
function unprojectRing(ring: FlatRing, mesh: GridMesh, marginCells: number): Position[] {
  const positions: Position[] = [];
  const add = (column: number, row: number): void => {
    const position = mesh.position(column, row);
    position[0] = Math.round(position[0] * STEPS_PER_DEG) / STEPS_PER_DEG;
    position[1] = Math.round(position[1] * STEPS_PER_DEG) / STEPS_PER_DEG;
    positions.push(position);
  };
  const { stepCells } = mesh;
  for (let i = 0; i < ring.length; i += 2) {
    add(ring[i], ring[i + 1]);
    const next = (i + 2) % ring.length;
    const axis = ring[i] === ring[next] ? 1 : 0;
    const way = Math.sign(ring[next + axis] - ring[i + axis]);
    const clearCells = 4 * marginCells;
    const stop = way * ring[next + axis] - clearCells;
    for (let line = Math.ceil((way * ring[i + axis] + clearCells) / stepCells); line * stepCells < stop; line++) {
      if (axis === 0) add(way * line * stepCells, ring[i + 1]);
      else add(ring[i], way * line * stepCells);
    }
  }
  positions.push([...positions[0]]);
  return positions;
}

/**
 * Valid polygons that hold every marked cell whole. They run a hundredth of a cell outside the cells, and
 * at least 25 cm, which joins cells that touch at a corner. The area is that of the polygons.
 */
export async function outlineCells(cells: CellRuns, grid: LocalGrid): Promise<Outline> {
  const marginCells = outlineMarginM(grid) / grid.cellM;
  let areaCells = 0;
  const polygons = cellRings(cells, marginCells).map((rings) =>
    rings.map((ring) => {
      areaCells += ringAreaCells(ring);
      return unprojectRing(ring, meshOf(grid), marginCells);
    }),
  );
  return {
    geometry: { type: 'MultiPolygon', coordinates: await cutAtAntimeridian(polygons) },
    areaKm2: round((areaCells * grid.cellM ** 2) / 1e6, 4),
  };
}
