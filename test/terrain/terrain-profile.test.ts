import { randomLcg } from 'd3-random';
import { expect, it } from 'vitest';
import { PathTracer, pathEndOf } from '../../server/coupling/path.js';
import { quickCourse } from '../../server/geo/bearings.js';
import { travel } from '../../server/geo/geodesic.js';
import { cubicAt, curvePieces } from '../../server/geo/geodesic-curve.js';
import { setZones } from '../../server/propagation/climate.js';
import { propagationModel } from '../../server/propagation/models.js';
import { totalLossDb } from '../../server/propagation/path-loss.js';
import { Profile } from '../../server/propagation/profile.js';
import { type CoastMap, zoneAt } from '../../server/terrain/coast.js';
import { roomForHeights } from '../../server/terrain/memory.js';
import type { Raster, Terrain } from '../../server/terrain/raster.js';
import { groundHeightM } from '../../server/terrain/surface.js';
import { WEATHER } from '../propagation/profiles.js';

const CENTRE = { lat: 62, lon: 179.9 };
const SIZE = 301;

function latticeOf(spanKm: number, nodes: number) {
  const [latStepDeg, lonStepDeg] = [spanKm / 111 / nodes, spanKm / 52 / nodes];
  const corner = { westDeg: CENTRE.lon - (lonStepDeg * nodes) / 2, northDeg: CENTRE.lat + (latStepDeg * nodes) / 2 };
  return { ...corner, latStepDeg, lonStepDeg, columns: nodes, rows: nodes };
}

/** Waves with noise on them, in rasters that span so many kilometres each. */
function rough(
  baseM: number,
  reliefM: number,
  spansKm: number[],
  voidShare = 0,
): Extract<Terrain, { kind: 'rasters' }> {
  const random = randomLcg(reliefM + baseM);
  const rasters = roomForHeights(spansKm.map(() => SIZE * SIZE)).map((heights, i): Raster => {
    for (let cell = 0; cell < SIZE * SIZE; cell++) {
      const wave = Math.sin((cell % SIZE) / 17) * Math.cos(cell / SIZE / 23);
      heights.heightsM[cell] = random() < voidShare ? Number.NaN : baseM + reliefM * (wave + random() / 10);
    }
    return { kind: 'geographic', ...heights, ...latticeOf(spansKm[i], SIZE) };
  });
  return { kind: 'rasters', rasters };
}

/** The same pixels, turned by 37° against the meridian. */
function turned({ rasters: [{ heightsM, memory }] }: ReturnType<typeof rough>, spanKm: number): Terrain {
  const meshPixels = Float64Array.of(-60, 120, 180, -60, 120, 360, 360, 180);
  const mesh = latticeOf(2 * spanKm, 2);
  mesh.westDeg += mesh.lonStepDeg / 2;
  mesh.northDeg -= mesh.latStepDeg / 2;
  const raster: Raster = { kind: 'projected', heightsM, memory, columns: SIZE, rows: SIZE, mesh, meshPixels };
  return { kind: 'rasters', rasters: [raster] };
}

function patchyCoast(): CoastMap {
  const random = randomLcg(7);
  const settings = Uint8Array.from({ length: 2500 }, (_, node) => (node % 50 < 25 ? 3 : 4 * random()));
  return { ...latticeOf(50, 50), settings, heightsAreReal: true };
}

it.each<[string, Terrain, number, CoastMap?]>([
  ['level ground, far past the horizon', { kind: 'flat', heightM: 123.4 }, 200],
  ['a plain', rough(150, 20, [170]), 80],
  ['high mountains', rough(4000, 1500, [30]), 15],
  ['pixels of 3 m', rough(900, 10, [1]), 0.5],
  ['voids, with a wider raster behind, and past its edge', rough(300, 100, [20, 40], 0.001), 25],
  ['a projected raster', turned(rough(300, 100, [30]), 30), 15],
  ['a coast', rough(20, 120, [60]), 30, patchyCoast()],
])('traces %s to within 0.01 dB of the plain loops', (_, terrain, reachKm, coast) => {
  const random = randomLcg(reachKm);
  const shadows = { clear: 0, blocked: 0 };
  for (const [stepM, timePercent] of [
    [50, 1],
    [20, 0.01],
    [400, 50],
  ]) {
    const tracer = new PathTracer(terrain, coast ?? null, stepM);
    const propagation = propagationModel('p452', 32_600, { ...WEATHER, timePercent });
    for (let trial = 0; trial < 40; trial++) {
      const [from, to] = [40, 3000].map((mostM) => {
        const { lat, lon } = travel(CENTRE, 360 * random(), 1000 * reachKm * random());
        return pathEndOf({ lat, lon, groundM: groundHeightM(terrain, lat, lon), heightAglM: mostM ** random() });
      });
      if (Number.isNaN(from.groundM + to.groundM)) continue;
      const { loss } = tracer.trace(propagation, from, to);

      const course = quickCourse(from.heading, to.heading);
      const steps = Math.max(3, Math.ceil(course.distanceM / stepM));
      const plain = new Profile();
      const zones: number[] = [];
      plain.resize(steps);
      for (const piece of curvePieces(from.heading, to.heading, course, steps)) {
        for (let i = piece.from; i <= piece.to; i++) {
          const [lat, lon] = [piece.lat, piece.lon].map((own) =>
            cubicAt(own, (i - piece.from) / (piece.to - piece.from)),
          );
          plain.groundM[i] = groundHeightM(terrain, lat, lon);
          if (coast) zones[i] = zoneAt(coast, lat, lon, plain.groundM[i]);
        }
      }
      plain.spaceEvenly(Math.max(10, course.distanceM) / 1000);
      if (coast) setZones(plain, zones);
      else plain.setInland();
      Object.assign(plain, {
        txAmslM: from.altitudeAmslM,
        rxAmslM: to.altitudeAmslM,
        midLatDeg: tracer.profile.midLatDeg,
      });
      const expected = propagation.lossOf(plain);
      expect(tracer.profile.hasUnknownGround).toBe(plain.hasUnknownGround);
      expect(tracer.profile.seaShare).toBeCloseTo(plain.seaShare, 9);
      expect(Math.abs(totalLossDb(loss, 60) - totalLossDb(expected, 60))).toBeLessThan(0.01);
      shadows[expected.geometry.lineOfSight ? 'clear' : 'blocked']++;
    }
  }
  expect(Math.min(shadows.clear, shadows.blocked)).toBeGreaterThan(10);
});
