import { expect, it } from 'vitest';
import { areaOfPolygons } from '../../../client/model/layer-area.js';
import { bandOf, rampOf } from '../../../client/model/ramp.js';
import { deploymentSchema } from '../../../server/contract/scenario/deployment.js';
import { areaKm2Of } from '../../../server/contract/scenario/polygon.js';

/** On the equator, a hundredth of a degree is 1.1132 km east and 1.1057 km north. */
const CELL_KM2 = 1.1132 * 1.1057;
const cell = (x: number, y: number) => [
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([i, j]) => [(x + i) / 100, (y + j) / 100]),
];
const accepted = (area: object) => deploymentSchema.parse({ id: 'a', area, densityPerKm2: 0.01 }).area.coordinates;

it('merges districts that share an edge, overlap, or meet at a corner', () => {
  const { area, toleranceM } = areaOfPolygons([cell(0, 0), cell(1, 0), cell(0.5, 0), cell(2, 1)], 'a');
  expect([area.coordinates.length, toleranceM]).toEqual([2, 0]);
  expect(areaKm2Of(accepted(area))).toBeCloseTo(3 * CELL_KM2, 3);
});

it('simplifies an edge with too many corners', () => {
  const ring = Array.from({ length: 8001 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => f((Math.PI * (i % 8000)) / 4000) / 10),
  );
  const { area, toleranceM } = areaOfPolygons([[ring]], 'a');
  expect(toleranceM).toBe(1);
  expect(areaKm2Of(accepted(area)) / (100 * Math.PI * CELL_KM2)).toBeCloseTo(1, 3);
});

it('puts a limit in the band that begins at or below it, and any lower one in the first', () => {
  const ramp = rampOf('eirp', []);
  const lowEdges = [-50, 29.9, 30, 100, Infinity, Number.NaN].map((dbm) => ramp.edges[bandOf(ramp, dbm)]);
  expect(lowEdges).toEqual([-20, 20, 30, 100, 100, 100]);
  expect(rampOf('mast', [10, 5]).edges).toEqual([0, 5, 10]);
});
