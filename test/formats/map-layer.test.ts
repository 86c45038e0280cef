import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../server/contract/errors.js';
import { readMapLayer } from '../../server/formats/map-layer.js';
import { shapesOfWkb } from '../../server/formats/tables/wkb.js';
import { collection, converted } from '../support/vectors.js';
import { damaged } from './stations/damage.js';

const box = (west: number, south: number, side: number) =>
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [west + x * side, south + y * side]);
const PARTS = [[box(10, 45, 1), box(10.25, 45.25, 0.5).toReversed()], [box(10.4, 45.4, 0.2)]];
const LAKE = collection([
  { type: 'MultiPolygon', coordinates: PARTS },
  { code: 7, NAME_EN: 'Shore' },
]);

const read = (bytes: Uint8Array | string, options = {}) =>
  readMapLayer(Buffer.from(bytes), { id: 'a', file: 'a', ...options });
const cornersOf = (polygons: number[][][][]) =>
  polygons.map((rings) =>
    rings.map((ring) => [...new Set(ring.map((place) => place.map((deg) => deg.toFixed(6)).join()))].sort()),
  );

it.for([
  ['a.shp', '-t_srs EPSG:32632 -dim XYZ'],
  ['a.gpkg', '-t_srs EPSG:3035 -nlt MULTISURFACE'],
  ['a.kml', '-dsco NameField=NAME_EN -f KML'],
  ['a.geojson', '-t_srs EPSG:3857'],
])('reads an island in a lake from %s', async ([name, flags], context) => {
  const { bytes, companions } = converted(context, LAKE, name, flags);
  const { features } = await read(bytes, { companions });
  expect(features.map((feature) => [feature.name, cornersOf(feature.polygons)])).toEqual([['Shore', cornersOf(PARTS)]]);
});

it('follows a circular arc', () => {
  const header = Buffer.from([1, 8, 0, 0, 0, 3, 0, 0, 0]);
  const [line] = shapesOfWkb(Buffer.concat([header, Buffer.from(Float64Array.of(5, 0, -3, -4, 0, 5).buffer)]), () => {})
    .lines as number[][][];
  for (const [x, y] of line) expect(Math.hypot(x, y)).toBeCloseTo(5, 9);
  const length = line.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - line[i][0], y - line[i][1]), 0);
  expect(length).toBeCloseTo(7.5 * Math.PI, 2);
});

it('says what it cannot draw or place', async () => {
  const at = (x: number, y: number) =>
    JSON.stringify({ features: [{ attributes: {}, geometry: { x, y } }, { attributes: {} }] });
  await expect(read(at(500_000, 0))).rejects.toThrow(/does not say what coordinate system/);
  expect(await read(at(500_000, 0), { epsg: 32632 })).toMatchObject({
    features: [{ points: [[9, 0]] }],
    warnings: [{ message: expect.stringMatching(/1 of its 2 features/) }],
  });
  await expect(read(collection([{ type: 'Point', coordinates: [500_000, 0] }]))).rejects.toThrow(
    /feature 1: has a point that is no place/,
  );
  // On Thailand's Indian 1975 datum.
  expect((await read(at(660_000, 1_520_000), { epsg: 24047 })).warnings).toContainEqual(
    expect.objectContaining({ code: 'layer-datum' }),
  );
  await expect(read('a,b\n1,2')).rejects.toThrow(/no points, lines or areas/);
});

it('parses or refuses', () => {
  const kml = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${box(1, 2, 1).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;
  const isSound = async (text: string) => {
    const { features } = await read(text).catch((error) =>
      error instanceof InputError ? { features: [] } : Promise.reject(error),
    );
    for (const { points, lines, polygons } of features) {
      expect([points, lines, polygons].flat(4).every(Number.isFinite)).toBe(true);
      for (const ring of polygons.flat()) expect(ring.at(-1)).toEqual(ring[0]);
    }
  };
  return fc.assert(fc.asyncProperty(fc.oneof(damaged(LAKE), damaged(kml)), isSound), { seed: 1466, numRuns: 400 });
});
