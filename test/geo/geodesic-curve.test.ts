import fc from 'fast-check';
import { expect, it } from 'vitest';
import { headingAt, placeToward } from '../../server/geo/bearings.js';
import { courseBetween, travel } from '../../server/geo/geodesic.js';
import { cubicAt, curvePieces } from '../../server/geo/geodesic-curve.js';

it('stays within 5 cm of the geodesic, in every quadrant and across 180°', () => {
  const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      within(-79, 79),
      within(-180, 180),
      within(-180, 180),
      within(100, 500_000),
      (lat, lon, azimuthDeg, lengthM) => {
        const start = { lat, lon };
        const end = travel(start, azimuthDeg, lengthM);
        const steps = Math.ceil(lengthM / 50);
        for (const piece of curvePieces(start, end, courseBetween(start, end), steps)) {
          const middle = { lat: cubicAt(piece.lat, 0.5), lon: cubicAt(piece.lon, 0.5) };
          const truth = travel(start, azimuthDeg, (lengthM * (piece.from + piece.to)) / 2 / steps);
          expect(courseBetween(middle, truth).distanceM).toBeLessThan(0.05);
        }
      },
    ),
    { seed: 84, numRuns: 300 },
  );
});

it('finds a place out to 5 km within 1 cm of the geodesic’s end, at a pole and across 180° too', () => {
  for (const lat of [-90, -45, 0, 51, 89.99]) {
    for (let bearingDeg = 0; bearingDeg < 360; bearingDeg += 25) {
      const start = { lat, lon: 179.99 };
      const place = placeToward(headingAt(start, 10), bearingDeg, 5000);
      expect(courseBetween(place, travel(start, bearingDeg + 10, 5000)).distanceM).toBeLessThan(0.01);
    }
  }
});
