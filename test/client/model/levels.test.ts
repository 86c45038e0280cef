import { expect, test } from 'vitest';
import { distanceAtHeightM, gradeOfLevel, levelsAlong } from '../../../client/model/levels.js';

const sample = (distanceM, inDb) => ({ distanceM, heightAboveRunwayM: 15 + distanceM / 20, inDb });
const approach = { id: '09', samples: [sample(0, -30), sample(1000, -20), sample(3000, -25)] };
const peak = (id, distanceM, worstInDb) => ({ approach: id, status: 'pass', aircraft: sample(distanceM), worstInDb });

test('a peak between samples is drawn, in its place', () => {
  const stations = [peak('09', 400, -12), peak('09', 600, -14), peak('09', 2000, -22), peak('27', 500, 0)];
  const levels = levelsAlong({ stations, worst: { ...sample(2500, 3), approach: '09' } }, approach);
  expect(levels.map(({ distanceM, inDb }) => [distanceM, inDb])).toEqual([
    [3000, -25],
    [2500, 3],
    [1000, -20],
    [400, -12],
    [0, -30],
  ]);
});

test('the 150 m mark lies where the path comes through that height', () => {
  const samples = approach.samples.toReversed();
  expect(distanceAtHeightM(samples, 150)).toBeCloseTo(135 * 20, 6);
  expect(distanceAtHeightM(samples, 200)).toBeNull();
  expect(distanceAtHeightM(samples, 10)).toBeNull();
});

test('a level at the limit is not over it', () => {
  const grades = [-5.999, -6, -11.9, -12, null].map((inDb) => gradeOfLevel(inDb, -6));
  expect(grades).toEqual(['over', 'close', 'close', 'clear', 'silent']);
});
