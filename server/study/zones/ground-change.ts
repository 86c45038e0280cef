import type { MultiPolygon } from 'geojson';
import { GROUND_CHANGES, type GroundChange, type GroundChangeKind } from '../../contract/result/comparison.js';
import type { ZoneFeature } from '../../contract/result/study.js';
import { round } from '../../contract/units.js';
import { runsOf } from '../../geo/cell-runs.js';
import { courseBetween, type LatLon } from '../../geo/geodesic.js';
import { gridAround, gridIndex, gridPoint, type LocalGrid, toLocal } from '../../geo/local-grid.js';
import { outlineCells } from '../../geo/outline.js';
import { spansAt, stepsBetween } from '../../geo/spans.js';
import { edgeParts } from './ground.js';

// Two variants' zones are laid on one grid and compared cell by cell. Their edges mostly coincide, which is where
// clipping one polygon by another fails. On the grid that both were drawn on, the count is exact.

/** A variant's zones, and how far it looked. */
export interface DrawnZones {
  features: ZoneFeature[];
  centre: LatLon;
  cellM: number;
  /** Infinite where no zone could reach beyond the radius that was used. */
  assessedM: number;
}

/** As many as a run may have. */
const MOST_CELLS_A_SIDE = 5000;

/** The bits of a cell: it is in the first variant's zone, in the second's, or was not assessed by the one or the other. */
const IN_ZONE = [1, 2];
const UNASSESSED = [4, 8];

function changeOf(bits: number): GroundChangeKind | undefined {
  const [isInFirst, isInSecond] = IN_ZONE.map((bit) => (bits & bit) !== 0);
  if (isInFirst === isInSecond) return isInFirst ? 'kept' : undefined;
  if (bits & UNASSESSED[isInFirst ? 1 : 0]) return 'unknown';
  return isInFirst ? 'freed' : 'added';
}

const ofKind = ({ features }: DrawnZones, kind: string): ZoneFeature[] =>
  features.filter(({ properties }) => properties.kind === kind);

function commonGrid(variants: DrawnZones[]): LocalGrid {
  const { centre } = variants[1];
  const reachesM = variants.flatMap((variant) => {
    const slackM = courseBetween(centre, variant.centre).distanceM + 2 * variant.cellM;
    return ofKind(variant, 'exclusion').map(({ properties }) => 1000 * Number(properties.reachKm) + slackM);
  });
  const reachM = Math.max(...reachesM);
  const cellM = Math.min(...variants.map((variant) => variant.cellM));
  const size = (2 * reachM) / cellM;
  return gridAround(centre, reachM, (cellM * Math.ceil(size / MOST_CELLS_A_SIDE)) / edgeParts(size));
}

/** Sets a bit in each cell whose middle is inside the shape. */
function markShape(cells: Uint8Array, grid: LocalGrid, shape: MultiPolygon, bit: number): void {
  const rings = shape.coordinates.flat().map((ring) =>
    ring.map(([lon, lat]) => {
      const { column, row } = gridIndex(grid, toLocal(grid.centre, { lat, lon }));
      return [column, row];
    }),
  );
  for (const [row, spans] of spansAt(rings, stepsBetween(0, grid.size, grid.size)).entries()) {
    for (let i = 0; i < spans.length; i += 2) {
      const end = Math.min(grid.size, Math.round(spans[i + 1]));
      for (let column = Math.max(0, Math.round(spans[i])); column < end; column++)
        cells[row * grid.size + column] |= bit;
    }
  }
}

function markBeyond(cells: Uint8Array, grid: LocalGrid, { centre, assessedM }: DrawnZones, bit: number): void {
  const middle = toLocal(grid.centre, centre);
  for (let row = 0; row < grid.size; row++) {
    for (let column = 0; column < grid.size; column++) {
      const { eastM, northM } = gridPoint(grid, column + 0.5, row + 0.5);
      if ((eastM - middle.eastM) ** 2 + (northM - middle.northM) ** 2 > assessedM ** 2)
        cells[row * grid.size + column] |= bit;
    }
  }
}

/** Each class that both have; and all classes together, unless that would only repeat the one. */
function classesToCompare(variants: DrawnZones[]): (string | null)[] {
  const [first, second] = variants.map((variant) =>
    ofKind(variant, 'exclusion').map(({ properties }) => String(properties.transmitter)),
  );
  if (first.length === 0 || second.length === 0) return [];
  const shared = second.filter((id) => first.includes(id));
  return first.length === 1 && second.length === 1 && shared.length === 1 ? shared : [...shared, null];
}

/** For each class, the ground that both variants exclude, that only one does, and that only one assessed. */
export async function groundChanges(first: DrawnZones, second: DrawnZones): Promise<GroundChange[]> {
  const variants = [first, second];
  const classes = classesToCompare(variants);
  if (classes.length === 0) return [];
  const grid = commonGrid(variants);
  const unassessed = new Uint8Array(grid.size ** 2);
  for (const [i, variant] of variants.entries()) {
    if (variant.assessedM < Infinity) markBeyond(unassessed, grid, variant, UNASSESSED[i]);
    for (const { geometry } of ofKind(variant, 'not-assessed')) markShape(unassessed, grid, geometry, UNASSESSED[i]);
  }
  const changes: GroundChange[] = [];
  const mask = new Uint8Array(unassessed.length);
  for (const transmitter of classes) {
    const cells = unassessed.slice();
    for (const [i, variant] of variants.entries()) {
      for (const { geometry, properties } of ofKind(variant, 'exclusion')) {
        if (transmitter === null || properties.transmitter === transmitter)
          markShape(cells, grid, geometry, IN_ZONE[i]);
      }
    }
    for (const change of Object.keys(GROUND_CHANGES) as GroundChangeKind[]) {
      const isOfChange = Uint8Array.from({ length: 16 }, (_, bits) => Number(changeOf(bits) === change));
      let count = 0;
      for (let i = 0; i < cells.length; i++) {
        mask[i] = isOfChange[cells[i]];
        count += mask[i];
      }
      if (change === 'unknown' && count === 0) continue;
      const properties = { change, transmitter, areaKm2: round((count * grid.cellM ** 2) / 1e6, 4), cellM: grid.cellM };
      changes.push({
        type: 'Feature',
        properties,
        geometry: (await outlineCells(runsOf(mask, grid.size), grid)).geometry,
      });
    }
  }
  return changes;
}
