import { describe, expect, it } from 'vitest';
import { InputError } from '../../server/contract/errors.js';
import { fromLocal, gridPoint, type LocalGrid } from '../../server/geo/local-grid.js';
import { outlineCells } from '../../server/geo/outline.js';
import { judgeCovers } from '../support/gdal.js';
import { cellsOf, maskOf, randomZones, ringFaults } from './masks.js';

const centre = { lat: 51, lon: 17 };

function outlineOf(rows: string[], at = centre) {
  const size = rows.length;
  return outlineCells(cellsOf(maskOf(size, (column, row) => rows[row][column] === '#')), {
    centre: at,
    cellM: 100,
    size,
  });
}

/** The corners and the middle of each cell with this mark, by the exact geodesic. */
function cellPoints(mask: Uint8Array, grid: LocalGrid) {
  const offsets = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
    [0.5, 0.5],
  ];
  const cells = [...mask.keys()].filter((i) => mask[i]);
  const coordinates = cells
    .filter((_, i) => i % Math.ceil(cells.length / 300) === 0)
    .flatMap((i) => offsets.map(([x, y]) => gridPoint(grid, (i % grid.size) + x, Math.floor(i / grid.size) + y)))
    .map((point) => fromLocal(grid.centre, point))
    .map(({ lat, lon }) => [lon, lat]);
  return { type: 'MultiPoint' as const, coordinates };
}

describe('outlineCells', () => {
  it('gives no polygons for no cells', async () => {
    expect(await outlineOf(['..', '..'])).toEqual({ geometry: { type: 'MultiPolygon', coordinates: [] }, areaKm2: 0 });
  });

  it('draws one cell a metre larger all round, in its place', async () => {
    const { geometry, areaKm2 } = await outlineOf(['.#', '..']);
    expect(areaKm2).toBe(0.0104); // 102 m squared
    const [lons, lats] = [0, 1].map((axis) => geometry.coordinates[0][0].map((position) => position[axis]));
    // At 51°, a degree is 111,248 m of latitude and 70,198 m of longitude.
    expect(Math.max(...lats)).toBeCloseTo(51 + 101 / 111_248, 5);
    expect(Math.min(...lons)).toBeCloseTo(17 - 1 / 70_198, 5);
  });

  it('joins cells that touch at a corner, and keeps the hole that they enclose', async () => {
    const { geometry } = await outlineOf(['.#..', '#.#.', '.#..', '....']);
    expect(geometry.coordinates.map((polygon) => polygon.length)).toEqual([2]);
  });

  it('gives an island in a lake its own polygon, with its own hole', async () => {
    const mask = maskOf(10, (column, row) => Math.max(Math.abs(column - 4), Math.abs(row - 4)) % 2 === 1);
    const { geometry } = await outlineCells(cellsOf(mask), { centre, cellM: 100, size: 10 });
    expect(geometry.coordinates.map((polygon) => polygon.length)).toEqual([1, 2, 2]);
  });

  it('cuts at the antimeridian, and leaves each hole with the piece that holds it', async (context) => {
    const rows = ['########', '#.###.##', '########', '#.......', '########', '#####.##', '########', '........'];
    const { geometry } = await outlineOf(rows, { lat: -17, lon: 180 });
    expect(geometry.coordinates.map((polygon) => polygon.length)).toEqual([2, 2, 2]);
    expect(judgeCovers(context, [{ outer: geometry, inner: geometry }])).toEqual([{ valid: true, covers: true }]);
  });

  it('follows a straight edge of 150 km round its curve', async (context) => {
    const grid = { centre: { lat: 69, lon: 19 }, cellM: 100, size: 1500 };
    const mask = new Uint8Array(1500 ** 2).fill(1, 0, 1500);
    const { geometry } = await outlineCells(cellsOf(mask), grid);
    const verdicts = judgeCovers(context, [{ outer: geometry, inner: cellPoints(mask, grid) }]);
    expect(verdicts).toEqual([{ valid: true, covers: true }]);
  });

  it('is valid, holds every cell and little else, on random masks', async (context) => {
    const pairs = [];
    for (const { mask, grid } of randomZones(120, 1)) {
      const { geometry, areaKm2 } = await outlineCells(cellsOf(mask), grid);
      expect(ringFaults(geometry)).toEqual([]);
      const cellsKm2 = (mask.filter(Boolean).length * grid.cellM ** 2) / 1e6;
      expect(areaKm2).toBeGreaterThan(cellsKm2 - 1e-4);
      expect(areaKm2).toBeLessThan(cellsKm2 * 1.11 + 1e-4); // a lone 10 m cell, with 25 cm all round
      pairs.push({ outer: geometry, inner: cellPoints(mask, grid) });
    }
    expect(judgeCovers(context, pairs)).toEqual(pairs.map(() => ({ valid: true, covers: true })));
  });

  it('refuses a grid over the pole', async () => {
    await expect(outlineOf(['##', '##'], { lat: -90, lon: 0 })).rejects.toThrow(InputError);
  });
});
