import { expect, test } from 'vitest';
import { gridAround } from '../../server/geo/local-grid.js';
import { outlineCells } from '../../server/geo/outline.js';
import { groundChanges } from '../../server/study/zones/ground-change.js';
import { cellsOf } from '../geo/masks.js';

type Box = [westKm: number, eastKm: number, southKm: number, northKm: number];

/** Zones that are boxes of whole cells, so that every area is a product of two sides. */
async function variant(
  boxes: Record<string, Box>,
  { cellM = 500, assessedM = Infinity, centre = { lat: 45, lon: 10 } } = {},
) {
  const grid = gridAround(centre, 10_000, cellM);
  const features = Object.entries(boxes).map(async ([transmitter, [west, east, south, north]]) => {
    const mask = Uint8Array.from({ length: grid.size ** 2 }, (_, i) => {
      const [x, y] = [(i % grid.size) + 0.5 - grid.size / 2, grid.size / 2 - Math.floor(i / grid.size) - 0.5].map(
        (cells) => (cells * cellM) / 1000,
      );
      return Number(x > west && x < east && y > south && y < north);
    });
    const kind = transmitter === 'void' ? 'not-assessed' : 'exclusion';
    const reachKm = Math.hypot(Math.max(-west, east), Math.max(-south, north));
    return { geometry: (await outlineCells(cellsOf(mask), grid)).geometry, properties: { kind, transmitter, reachKm } };
  });
  return { features: await Promise.all(features), centre, cellM, assessedM };
}

async function areas(first, second, transmitter: string | null = 'a') {
  const changes = (await groundChanges(await first, await second)).map(({ properties }) => properties);
  return Object.fromEntries(
    changes.filter((one) => one.transmitter === transmitter).map(({ change, areaKm2 }) => [change, areaKm2]),
  );
}

test.each([
  ['the same grid', {}, {}],
  ['cells of another size', {}, { cellM: 250 }],
  ['the antimeridian', { centre: { lat: -17, lon: 179.99 } }, { centre: { lat: -17, lon: 179.99 } }],
])('zones that share edges are compared exactly, on %s', async (_, first, second) => {
  // 6 km by 4, and 8 km by 3: they share 4 km by 3.
  expect(await areas(variant({ a: [-4, 2, -2, 2] }, first), variant({ a: [-2, 6, -2, 1] }, second))).toEqual({
    kept: 12,
    added: 12,
    freed: 12,
  });
  expect(await areas(variant({ a: [-4, 2, -2, 2] }, first), variant({ a: [-4, 2, -2, 2] }, second))).toEqual({
    kept: 24,
    added: 0,
    freed: 0,
  });
});

test('ground that the other variant did not assess is neither freed nor newly excluded', async () => {
  const [wide, narrow] = [variant({ a: [0, 8, 0, 1] }), variant({ a: [0, 2, 0, 1], void: [5, 9, -3, 3] })];
  expect(await areas(wide, narrow)).toEqual({ kept: 2, added: 0, freed: 3, unknown: 3 });
  expect(await areas(narrow, wide)).toEqual({ kept: 2, added: 3, freed: 0, unknown: 3 });
  // Of a square of 8 km, a variant with a radius of 3 km has seen only that disc.
  const { freed, unknown } = await areas(
    variant({ a: [-4, 4, -4, 4] }),
    variant({ a: [0, 0, 0, 0] }, { assessedM: 3000 }),
  );
  expect(freed).toBeCloseTo(9 * Math.PI, 0);
  expect(freed + unknown).toBeCloseTo(64, 3);
});

test('a class that was renamed is compared among all classes together', async () => {
  expect(await areas(variant({ a: [0, 2, 0, 2], b: [1, 3, 0, 2] }), variant({ c: [0, 4, 0, 1] }), null)).toEqual({
    kept: 3,
    added: 1,
    freed: 3,
  });
});
