import { expect, it } from 'vitest';
import { distributionOf, drawsToShow, probabilityOf } from '../../../server/study/deployment/statistics.js';

it('gives Clopper and Pearson’s interval', () => {
  // With no hit, (1 - p)ⁿ = 0.025; the interval for 5 in 100 is in every table.
  expect(probabilityOf(0, 100_000).high).toBeCloseTo(1 - 0.025 ** 1e-5, 5);
  expect(probabilityOf(0, 1000)).toEqual({ estimate: 0, low: 0, high: 0.003683 });
  expect(probabilityOf(1000, 1000)).toEqual({ estimate: 1, low: 0.996317, high: 1 });
  expect(probabilityOf(5, 100).low).toBeCloseTo(0.0164, 4);
  expect(probabilityOf(5, 100).high).toBeCloseTo(0.1128, 4);
});

it.each([0.5, 0.05, 0.01, 1e-4])('knows the draws that it takes to show a chance under %d', (target) => {
  expect(probabilityOf(0, drawsToShow(target)).high).toBeLessThanOrEqual(target);
  expect(drawsToShow(target)).toBeLessThanOrEqual(Math.ceil((1.02 * Math.log(0.025)) / Math.log(1 - target)));
});

it('takes the higher draw for a percentile, and a level at the criterion as a pass', () => {
  const { percentilesInDb, exceedance } = distributionOf([3, -Infinity, -6, -20], -6);
  expect([0, 1, 50, 67, 100].map((percent) => percentilesInDb[percent])).toEqual([null, -20, -6, 3, 3]);
  expect(exceedance.estimate).toBe(0.25);
});
