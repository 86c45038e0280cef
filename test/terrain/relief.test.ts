import { randomLcg } from 'd3-random';
import { expect, it } from 'vitest';
import { fromLocal, gridAround } from '../../server/geo/local-grid.js';
import { ZonePlane } from '../../server/study/zones/plane.js';
import { sweepModuleOn } from '../../server/study/zones/sweep-module.js';
import { memoryOf } from '../../server/terrain/memory.js';
import { pyramidsOf } from '../../server/terrain/relief.js';
import { groundHeightM } from '../../server/terrain/surface.js';
import { layered, THRESHOLD, terrainFrom, turned } from '../support/studies.js';

const random = randomLcg(3);
const rough = terrainFrom(() => 300 * random());
const holed = terrainFrom((eastKm, northKm) => (Math.hypot(eastKm, northKm) < 4 ? Number.NaN : 500 + 100 * random()));

// Zones take a box's lowest ground as an obstacle, and its highest as a mast's foot.
it.each([
  ['rough ground', rough],
  ['ground with a hole', holed],
  ['a raster that fills another’s hole', layered(holed, rough)],
  ['a projected raster over another', layered(turned(holed, 25), rough)],
])('brackets every height in a box of %s, out to its edge and beyond', (_, terrain) => {
  const pyramids = pyramidsOf(terrain, THRESHOLD, 25_000, sweepModuleOn(memoryOf(terrain)).coarsen);
  const plane = new ZonePlane({ grid: gridAround(THRESHOLD, 25_000, 100), reachM: 25_000, terrain, pyramids }).lay();
  let known = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const [eastM, northM] = [46_000 * (random() - 0.5), 46_000 * (random() - 0.5)];
    const [acrossM, upM] = [5 * 400 ** random(), 5 * 400 ** random()];
    const { lowM, highM } = plane.groundIn(eastM / 1000, northM / 1000, acrossM, upM);
    const heightsM = Array.from({ length: 12 }, (_, i) => {
      const [x, y] = i < 4 ? [i & 1 ? 1 : -1, i & 2 ? 1 : -1] : [2 * random() - 1, 2 * random() - 1];
      const { lat, lon } = fromLocal(THRESHOLD, { eastM: eastM + x * acrossM, northM: northM + y * upM });
      return groundHeightM(terrain, lat, lon);
    });
    expect(heightsM.filter((heightM) => heightM > highM + 1e-3)).toEqual([]);
    if (Number.isNaN(lowM)) continue;
    known++;
    expect(Math.min(...heightsM)).toBeGreaterThanOrEqual(lowM - 1e-3);
  }
  expect(known).toBeGreaterThan(900);
});
