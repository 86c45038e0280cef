import { expect, it } from 'vitest';
import { Clutter } from '../../server/propagation/clutter.js';

it('gives P.2108’s check values', () => {
  expect(new Clutter(30_000, 0.05).lossDb(2)).toBeCloseTo(7.65, 2);
  expect(new Clutter(32_600, 0.5).lossDb(3)).toBeCloseTo(29.46, 2);
});

it('leaves only the spread between places at the zenith, and takes a path downward as level', () => {
  // Q⁻¹(0.95) = -1.645.
  expect(new Clutter(32_600, 0.95).lossDb(90)).toBeCloseTo(0.6 * 1.645, 2);
  expect(new Clutter(32_600, 0.5).lossDb(-4)).toBe(new Clutter(32_600, 0.5).lossDb(0));
});

it.each([1e-4, 0.01, 0.5, 0.999])('is never under its least for a range of elevations, at the share %d', (share) => {
  const clutter = new Clutter(32_600, share);
  for (let elevationDeg = 0; elevationDeg <= 80; elevationDeg += 2) {
    expect(clutter.lossDb(elevationDeg)).toBeGreaterThanOrEqual(clutter.leastLossDb(0, 80));
  }
});
