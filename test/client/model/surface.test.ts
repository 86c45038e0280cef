import { expect, test } from 'vitest';
import { extentBelow, surfaceValueAt, toMapRaster } from '../../../client/model/surface.js';
import { fromLocal, gridPoint } from '../../../server/geo/local-grid.js';

function surfaceWith(centre, size, cells) {
  const values = new Float32Array(size * size).fill(80);
  for (const [column, row, value] of cells) values[row * size + column] = value;
  return { grid: { centre, cellM: 100, size }, values };
}

const middleOf = ({ grid }, column, row) => fromLocal(grid.centre, gridPoint(grid, column + 0.5, row + 0.5));

function pixelAt({ bounds, size, values }, { lat, lon }) {
  const northing = (deg) => Math.log(Math.tan(Math.PI / 4 + (deg * Math.PI) / 360));
  const x = ((lon - bounds.westDeg + 360) % 360) / (bounds.eastDeg - bounds.westDeg);
  const y = (northing(bounds.northDeg) - northing(lat)) / (northing(bounds.northDeg) - northing(bounds.southDeg));
  return values[Math.floor(y * size) * size + Math.floor(x * size)];
}

test('rows run from the north-west', () => {
  const surface = surfaceWith({ lat: 50, lon: 10 }, 4, [[3, 0, 7]]);
  // 150 m north and 150 m east of the centre.
  expect(surfaceValueAt(surface, { lat: 50.00135, lon: 10.0021 })).toBe(7);
  expect(surfaceValueAt(surface, { lat: 49.99865, lon: 10.0021 })).toBe(80);
  expect(surfaceValueAt(surface, { lat: 50, lon: 10.01 })).toBeNaN();
});

test('a zone is cut off where it meets the edge or unknown ground', () => {
  const surface = surfaceWith({ lat: 0, lon: 0 }, 8, [
    [2, 2, 10],
    [5, 5, 20],
    [5, 6, Number.NaN],
  ]);
  expect(extentBelow(surface, 10)).toEqual({ areaKm2: 0, truncated: false });
  expect(extentBelow(surface, 15)).toEqual({ areaKm2: 0.01, truncated: false });
  expect(extentBelow(surface, 25)).toEqual({ areaKm2: 0.02, truncated: true });
  expect(extentBelow(surfaceWith({ lat: 0, lon: 0 }, 8, [[7, 3, 0]]), 5).truncated).toBe(true);
});

test.each([
  ['in the far north', { lat: 69, lon: 19 }, 200],
  ['across 180°', { lat: -16.7, lon: 179.99 }, 200],
  ['with more cells than pixels', { lat: 46, lon: 8 }, 3000],
])('a single cell keeps its place on the map %s', (_, centre, size) => {
  const [column, row] = [0.8 * size, 0.2 * size];
  const surface = surfaceWith(centre, size, [[column, row, 5]]);
  const raster = toMapRaster(surface);
  expect(pixelAt(raster, middleOf(surface, column, row))).toBe(5);
  expect(pixelAt(raster, middleOf(surface, column + 4, row))).toBe(80);
});
