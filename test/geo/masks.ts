import { randomLcg } from 'd3-random';
import fc from 'fast-check';
import type { MultiPolygon, Position } from 'geojson';
import { runsOf } from '../../server/geo/cell-runs.js';
import type { LocalGrid } from '../../server/geo/local-grid.js';

export function maskOf(size: number, isMarked: (column: number, row: number) => boolean) {
  return Uint8Array.from({ length: size * size }, (_, i) => Number(isMarked(i % size, Math.floor(i / size))));
}

export const cellsOf = (squareMask: Uint8Array) => runsOf(squareMask, Math.sqrt(squareMask.length));

/** Blobs with ragged rims, pinholes and stray specks; at high `noise`, nothing but cells that touch at corners. */
function raggedMask(size: number, seed: number, noise: number) {
  const random = randomLcg(seed);
  const blobs = Array.from({ length: 1 + (seed % 5) }, () => [random(), random(), 0.03 + random() / 4]);
  const mask = maskOf(size, (column, row) => {
    const inside = blobs.some(([x, y, r]) => Math.hypot(column / size - x, row / size - y) < r * (1 + random() / 3));
    return inside !== random() < noise;
  });
  mask[Math.floor(random() * mask.length)] = 255;
  return mask;
}

const centres = [
  { lat: 51.1, lon: 16.9 },
  { lat: 0, lon: 0 },
  { lat: -16.7, lon: 180 },
  { lat: 65, lon: -179.999 },
  { lat: -54.8, lon: 179.99 },
  { lat: 78.2, lon: 15.5 },
];

/** Seeded grids, in easy and awkward places, each with a mask that is not empty. */
export function randomZones(count: number, seed: number): { grid: LocalGrid; mask: Uint8Array }[] {
  const zone = fc.record({
    centre: fc.constantFrom(...centres),
    cellM: fc.constantFrom(10, 100, 100, 1000, 5000),
    size: fc.constantFrom(2, 8, 30, 60),
    maskSeed: fc.integer({ min: 1, max: 1e6 }),
    noise: fc.constantFrom(0, 0.002, 0.05, 0.5),
  });
  return fc.sample(zone, { numRuns: count, seed }).map(({ maskSeed, noise, ...grid }) => ({
    grid,
    mask: raggedMask(grid.size, maskSeed, noise),
  }));
}

function isAnticlockwise(ring: Position[]) {
  const [x0, y0] = ring[0];
  return (
    ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0) > 0
  );
}

/** What RFC 7946 asks of rings, beyond validity. */
export function ringFaults({ coordinates }: MultiPolygon) {
  return coordinates.flatMap((polygon) =>
    polygon.flatMap((ring, i) => {
      if (String(ring[0]) !== String(ring.at(-1))) return [`open at ${ring[0]}`];
      const jumps = ring.some(([lon], j) => Math.abs(lon) > 180 || (j > 0 && Math.abs(lon - ring[j - 1][0]) > 90));
      if (jumps) return [`not cut at ${ring[0]}`];
      return isAnticlockwise(ring) === (i === 0) ? [] : [`wound the wrong way at ${ring[0]}`];
    }),
  );
}
