import { expect, it } from 'vitest';
import { crsOf } from '../../server/geo/crs.js';
import { courseBetween } from '../../server/geo/geodesic.js';

it.each([
  ['the origin of a UTM zone', 32633, [500_000, 0], 0, 15, 0.001],
  ["Ordnance Survey's worked example", 27700, [651_409.903, 313_177.27], 52.658008, 1.716074, 4],
  ['the same, with heights', 7405, [651_409.903, 313_177.27], 52.658008, 1.716074, 4],
  ['the tower at Amersfoort', 28992, [155_000, 463_000], 52.155174, 5.387206, 1],
  ['the old observatory at Bern', 2056, [2_600_000, 1_200_000], 46.951083, 7.438632, 1],
])('places %s', async (_name, code, point, lat, lon, toleranceM) => {
  const crs = await crsOf(code);
  const found = crs.toLonLat(point);
  expect(courseBetween({ lat, lon }, { lon: found[0], lat: found[1] }).distanceM).toBeLessThan(toleranceM);
  const [x, y] = crs.fromLonLat(found);
  expect(Math.hypot(x - point[0], y - point[1])).toBeLessThan(0.02);
});

it('tells degrees, metres and feet apart', async () => {
  expect(await crsOf(4258)).toMatchObject({ name: 'ETRS89', isGeographic: true });
  expect(await crsOf(2180)).toMatchObject({ isGeographic: false, unitM: 1 });
  expect((await crsOf(2263)).unitM).toBeCloseTo(1200 / 3937, 12);
});

it('gives NaN where there is no answer', async () => {
  expect((await crsOf(32633)).toLonLat([Number.NaN, 0])).toEqual([Number.NaN, Number.NaN]);
});

it.each([
  [1, /not the EPSG code/],
  [4326.5, /not the EPSG code/],
  [5701, /not the EPSG code/],
  [4978, /not the EPSG code/],
  [4608, /shift from its datum/],
  [4807, /not in degrees/],
  [4087, /programs disagree/],
])('refuses %d', async (code, message) => {
  await expect(crsOf(code, 'stations.epsg')).rejects.toMatchObject({
    problems: [{ place: 'stations.epsg', message: expect.stringMatching(message) }],
  });
});
