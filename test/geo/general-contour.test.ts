import { randomLcg } from 'd3-random';
import type { MultiPolygon, Position } from 'geojson';
import { describe, expect, it } from 'vitest';
import { cornersOf, formatDms } from '../../server/geo/dms.js';
import { generalContour } from '../../server/geo/general-contour/index.js';
import { courseBetween } from '../../server/geo/geodesic.js';
import { toLocal } from '../../server/geo/local-grid.js';
import { outlineCells } from '../../server/geo/outline.js';
import { alignedRectangle } from '../../server/geo/rectangle.js';
import { judgeCovers } from '../support/gdal.js';
import { cellsOf, maskOf, randomZones, ringFaults } from './masks.js';

const grid = { centre: { lat: 51, lon: 17 }, cellM: 100, size: 400 };

function readDms(text: string) {
  const [degrees, minutes, seconds, hemisphere] = text.split(/[°′″]/);
  return ('SW'.includes(hemisphere) ? -1 : 1) * (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600);
}

/** The shape as someone would type it in from the table of corners. */
function retyped(geometry: MultiPolygon): MultiPolygon {
  const coordinates = geometry.coordinates.map((_, i) => {
    const corners = cornersOf(geometry).filter(({ part }) => part === i + 1);
    return [[...corners, corners[0]].map(({ latDms, lonDms }) => [readDms(lonDms), readDms(latDms)])];
  });
  return { type: 'MultiPolygon', coordinates };
}

/**
 * Of any two points of a ring, the most that the shorter way round it is, in multiples of the straight line between
 * them. That is large across a leg, a neck or a narrow inlet. Ways of under 2 km, a twentieth of the grid, do not count.
 */
function worstDetour(ring: Position[]) {
  const corners = ring.map(([lon, lat]) => toLocal(grid.centre, { lat, lon }));
  const points = [];
  let roundM = 0;
  for (const [i, to] of corners.slice(1).entries()) {
    const [eastM, northM] = [to.eastM - corners[i].eastM, to.northM - corners[i].northM];
    const sideM = Math.hypot(eastM, northM);
    for (let t = 0; t < 1; t += 200 / sideM)
      points.push([corners[i].eastM + t * eastM, corners[i].northM + t * northM, roundM + t * sideM]);
    roundM += sideM;
  }
  let worst = 1;
  for (const a of points) {
    for (const b of points) {
      const wayM = Math.min(b[2] - a[2], roundM - b[2] + a[2]);
      if (wayM > 2000) worst = Math.max(worst, wayM / Math.hypot(a[0] - b[0], a[1] - b[1]));
    }
  }
  return worst;
}

describe('generalContour', () => {
  it('is empty for an empty zone', async () => {
    expect((await generalContour(cellsOf(new Uint8Array(400 ** 2)), grid, 200)).geometry.coordinates).toEqual([]);
  });

  it('adds under 2 % to a disc', async () => {
    const disc = maskOf(400, (x, y) => Math.hypot(x - 199.5, y - 199.5) < 190);
    const { areaKm2 } = await generalContour(cellsOf(disc), grid, 200);
    expect(areaKm2 / (Math.PI * 19 ** 2)).toBeGreaterThan(1);
    expect(areaKm2 / (Math.PI * 19 ** 2)).toBeLessThan(1.02);
  });

  it('does not spend corners on the steps of a coarse grid', async () => {
    const diamond = maskOf(80, (x, y) => Math.abs(x - 39.5) + Math.abs(y - 39.5) < 40);
    const { geometry } = await generalContour(cellsOf(diamond), { ...grid, cellM: 500, size: 80 }, 1000);
    expect(cornersOf(geometry).length).toBeLessThan(60); // the steps have over 300
  });

  it('keeps the hollow of an L, which its convex hull would fill', async () => {
    const { areaKm2 } = await generalContour(cellsOf(maskOf(400, (x, y) => x < 100 || y < 100)), grid, 8);
    expect(areaKm2).toBeLessThan(1.04 * (1600 - 900)); // the hull has 1150 km²
  });

  it('keeps distant patches apart, and closes their pinholes', async () => {
    const patches = maskOf(400, (x, y) => (x < 100 || x >= 300) && y < 100 && (x % 7 !== 3 || y % 7 !== 3));
    const { geometry, areaKm2 } = await generalContour(cellsOf(patches), grid, 40);
    expect(geometry.coordinates.map((polygon) => polygon.length)).toEqual([1, 1]);
    expect(areaKm2).toBeLessThan(1.06 * 200);
  });

  it.each([
    [1, 200],
    [2, 200],
    [3, 200],
    [4, 60],
    [5, 60],
    [6, 24],
  ])('reaches scattered hilltops without legs, for seed %d and %d vertices', async (seed, maxVertices) => {
    const random = randomLcg(seed);
    const hilltops = Array.from({ length: 30 }, () => [10 + 380 * random(), 10 + 380 * random(), 1 + 4 * random()]);
    const discs = [[200, 200, 60], ...hilltops];
    const mask = maskOf(400, (column, row) => discs.some(([x, y, r]) => (column - x) ** 2 + (row - y) ** 2 < r * r));
    const { geometry } = await generalContour(cellsOf(mask), grid, maxVertices);
    expect(geometry.coordinates.length).toBeGreaterThan(1);
    // A parallel leg has twice its length over its width. A wedge with a tip of 14° has 1 / sin 7°, which is 8.2.
    expect(Math.max(...geometry.coordinates.map(([ring]) => worstDetour(ring)))).toBeLessThan(8.2);
  });

  it('contains the exact zone within its count of vertices, also as printed, on random masks', async (context) => {
    const pairs = [];
    for (const [i, { mask, grid }] of randomZones(100, 2).entries()) {
      const maxVertices = [4, 5, 12, 40, 200, 200, 1000][i % 7];
      const exact = await outlineCells(cellsOf(mask), grid);
      const { geometry, areaKm2 } = await generalContour(cellsOf(mask), grid, maxVertices);
      const isCut = geometry.coordinates.flat(2).some(([lon]) => Math.abs(lon) === 180);
      expect(cornersOf(geometry).length).toBeLessThanOrEqual(Math.max(maxVertices, isCut ? 8 : 4));
      expect(geometry.coordinates.every((polygon) => polygon.length === 1)).toBe(true);
      expect(ringFaults(geometry)).toEqual([]);
      expect(areaKm2).toBeGreaterThan(exact.areaKm2);
      pairs.push({ outer: geometry, inner: exact.geometry }, { outer: retyped(geometry), inner: exact.geometry });
    }
    expect(judgeCovers(context, pairs)).toEqual(pairs.map(() => ({ valid: true, covers: true })));
  });
});

describe('alignedRectangle', () => {
  it('is empty for an empty zone', async () => {
    expect((await alignedRectangle(cellsOf(new Uint8Array(400 ** 2)), grid, 30)).areaKm2).toBe(0);
  });

  it('lies along the azimuth, and is no larger than it must be', async () => {
    // Cells on the diagonal from south-west to north-east: 40 km × √2 long, and 100 m × √2 wide.
    const { geometry } = await alignedRectangle(cellsOf(maskOf(400, (x, y) => x + y === 399)), grid, 45);
    const corners = cornersOf(geometry);
    const sides = corners.map((corner, i) => courseBetween(corner, corners[(i + 1) % 4]));
    sides.sort((a, b) => a.distanceM - b.distanceM);
    expect(sides[3].distanceM / 56_569).toBeCloseTo(1, 2);
    expect(sides[0].distanceM).toBeLessThan(141 + 82 + 2 * 13); // the bow of a 57 km side, and room for rounding
    expect(((sides[3].startAzimuthDeg + sides[3].endAzimuthDeg + 720) / 2) % 180).toBeCloseTo(45, 0);
  });

  it('contains the exact zone, also as printed, on random masks', async (context) => {
    const pairs = [];
    for (const [i, { mask, grid }] of randomZones(80, 3).entries()) {
      const exact = await outlineCells(cellsOf(mask), grid);
      const { geometry } = await alignedRectangle(cellsOf(mask), grid, i % 4 === 0 ? 90 : i * 37.3);
      expect(ringFaults(geometry)).toEqual([]);
      pairs.push({ outer: geometry, inner: exact.geometry }, { outer: retyped(geometry), inner: exact.geometry });
    }
    expect(judgeCovers(context, pairs)).toEqual(pairs.map(() => ({ valid: true, covers: true })));
  });
});

describe('formatDms', () => {
  it.each([
    [51.108799, 'lat', '51°06′31.7″N'],
    [-0.5, 'lon', '000°30′00.0″W'],
    [-16.99999, 'lat', '17°00′00.0″S'],
    [-1e-9, 'lat', '00°00′00.0″N'],
    [180, 'lon', '180°00′00.0″E'],
  ] as const)('writes %d', (angleDeg, axis, text) => {
    expect(formatDms(angleDeg, axis)).toBe(text);
  });
});
