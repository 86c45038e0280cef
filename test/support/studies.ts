import { randomLcg } from 'd3-random';
import { checkScenario } from '../../server/contract/scenario/check.js';
import { modelOf } from '../../server/coupling/study-model.js';
import { courseBetween, type LatLon, travel } from '../../server/geo/geodesic.js';
import { prepareInputs } from '../../server/run/prepare.js';
import type { RunContext } from '../../server/study/context.js';
import { specOf } from '../../server/study/context.js';
import { stationsOf } from '../../server/study/links/ends.js';
import { Memory } from '../../server/study/memory.js';
import { computeStudy } from '../../server/study/study.js';
import { Threads } from '../../server/study/threads.js';
import { roomForHeights } from '../../server/terrain/memory.js';
import type { Terrain } from '../../server/terrain/raster.js';

/** The threshold of runway 36, at sea level. The runway is 2 km long, and runs due north along a meridian. */
export const THRESHOLD: LatLon = { lat: 45, lon: 10 };

/** The place at a bearing and a distance from the threshold. */
export function placeAt(bearingDeg: number, distanceM: number): LatLon {
  const { lat, lon } = travel(THRESHOLD, bearingDeg, distanceM);
  return { lat, lon };
}

/** One approach, to runway 36, over flat inland ground at sea level, in the ITU's example air. `propagation` is merged. */
export function scenarioWith({ propagation, ...changes }: Record<string, unknown> = {}) {
  return {
    version: 1,
    airport: {
      id: 'TEST',
      runways: [
        {
          ends: [
            { id: '36', ...THRESHOLD, elevationM: 0 },
            { id: '18', ...placeAt(0, 2000), elevationM: 0 },
          ],
        },
      ],
    },
    approaches: [{ runway: '36' }],
    terrain: { flatM: 0 },
    propagation: { surface: 'inland', pressureHpa: 1013.25, temperatureC: 15, ...(propagation as object) },
    advice: 'none',
    ...changes,
  };
}

/** An isotropic 0 dBi station. */
export function stationWith(changes: Record<string, unknown> = {}) {
  return {
    id: 'A',
    ...placeAt(0, 10_000),
    heightAglM: 30,
    frequencyMhz: 32_000,
    bandwidthMhz: 28,
    powerDbm: 0,
    antenna: { pattern: 'isotropic', gainDbi: 0 },
    ...changes,
  };
}

/** Ground within about 20 km of the threshold, in 90 m pixels, from a function of kilometres east and north of it. */
export function terrainFrom(heightAt: (eastKm: number, northKm: number) => number): Terrain {
  const size = 481;
  const [latStepDeg, lonStepDeg] = [0.09 / 111.132, 0.09 / 78.847];
  const half = (size - 1) / 2;
  const [{ heightsM, memory }] = roomForHeights([size * size]);
  for (let cell = 0; cell < heightsM.length; cell++) {
    heightsM[cell] = heightAt(0.09 * ((cell % size) - half), 0.09 * (half - Math.floor(cell / size)));
  }
  const corner = { westDeg: THRESHOLD.lon - half * lonStepDeg, northDeg: THRESHOLD.lat + half * latStepDeg };
  return {
    kind: 'rasters',
    rasters: [{ kind: 'geographic', heightsM, memory, columns: size, rows: size, latStepDeg, lonStepDeg, ...corner }],
  };
}

/** The rasters of these terrains as one terrain, the first on top. */
export function layered(...terrains): Terrain {
  const rasters = terrains.flatMap((terrain) => terrain.rasters);
  const rooms = roomForHeights(rasters.map(({ heightsM }) => heightsM.length));
  for (const [i, { heightsM }] of rooms.entries()) heightsM.set(rasters[i].heightsM);
  return { kind: 'rasters', rasters: rasters.map((raster, i) => ({ ...raster, ...rooms[i] })) };
}

/** The pixels of `terrainFrom`, as a projected raster that is turned about the threshold. */
export function turned(terrain, angleDeg: number): Terrain {
  const [{ heightsM, memory, columns, rows, lonStepDeg, latStepDeg }] = terrain.rasters;
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((angleDeg * Math.PI) / 180));
  const [half, stride, nodes] = [(columns - 1) / 2, 60, 13];
  const steps = { lonStepDeg: stride * lonStepDeg, latStepDeg: stride * latStepDeg };
  const meshPixels = Float64Array.from({ length: 2 * nodes ** 2 }, (_, i) => {
    const [x, y] = [(i >> 1) % nodes, Math.floor((i >> 1) / nodes)].map((node) => (node - 6) * stride);
    return half + (i % 2 === 0 ? x * cos - y * sin : x * sin + y * cos);
  });
  const corner = { westDeg: THRESHOLD.lon - 6 * steps.lonStepDeg, northDeg: THRESHOLD.lat + 6 * steps.latStepDeg };
  const mesh = { ...corner, ...steps, columns: nodes, rows: nodes };
  return { kind: 'rasters', rasters: [{ kind: 'projected', heightsM, memory, columns, rows, mesh, meshPixels }] };
}

/** Random hills of up to about `reliefM`, which sink to sea level along the runway and its approach. */
export function hills(seed: number, reliefM = 200): Terrain {
  const random = randomLcg(seed);
  const waves = [9, 6, 4, 2.5, 1.6, 1].map((lengthKm) => ({
    lengthKm,
    angle: Math.PI * random(),
    phase: 7 * random(),
  }));
  return terrainFrom((eastKm, northKm) => {
    const wave = waves.reduce((sum, { lengthKm, angle, phase }) => {
      const alongKm = eastKm * Math.cos(angle) + northKm * Math.sin(angle);
      return sum + (lengthKm / 24) * Math.sin(phase + (2 * Math.PI * alongKm) / lengthKm);
    }, 0);
    const asideKm = Math.hypot(eastKm, Math.max(0, northKm - 2, -5.5 - northKm));
    return reliefM * (0.5 + wave / 2) * Math.min(1, Math.max(0, asideKm - 0.3) / 2);
  });
}

let grounds = 0;

/** All that a run works with, on one thread. `terrain`, if given, replaces the scenario's. Runs on it may share a memory. */
export async function contextOf(
  scenario: unknown,
  terrain?: Terrain,
  threads = new Threads(1),
  { memory, groundKey } = { memory: new Memory(0), groundKey: `ground ${grounds++}` },
): Promise<RunContext> {
  const prepared = await prepareInputs(checkScenario(scenario), memory, {});
  if (terrain) {
    const { links = [] } = prepared.scenario;
    const ends = links.flatMap((link) => stationsOf(link, terrain));
    prepared.stations.splice(prepared.stations.length - ends.length, ends.length, ...ends);
  }
  const inputs = terrain ? { ...prepared, terrain, groundKey } : prepared;
  return { inputs, model: modelOf(specOf(inputs)), threads, memory, supervision: {} };
}

/** A link of two 38 dBi dishes on 30 m masts, on a channel and its return. `a` and `b` change its ends. */
export function linkWith(a: object, b: object, changes: Record<string, unknown> = {}) {
  const end = { heightAglM: 30, powerDbm: 10, antenna: { pattern: 'f699', gainDbi: 38 } };
  const ends = [
    { ...end, frequencyMhz: 32_025, ...a },
    { ...end, frequencyMhz: 32_837, ...b },
  ];
  return { id: 'L', bandwidthMhz: 28, ends, ...changes };
}

export async function studyOf(scenario: unknown, terrain?: Terrain) {
  return computeStudy(await contextOf(scenario, terrain));
}

/** A class of isotropic 0 dBi transmitters. */
export function classWith(changes: Record<string, unknown> = {}) {
  return {
    id: 'class',
    heightAglM: 30,
    bandwidthMhz: 28,
    powerDbm: 20,
    antenna: { pattern: 'isotropic', gainDbi: 0 },
    ...changes,
  };
}

/** Dishes and panels within 14 km, aimed at the approach, on four neighbouring channels. */
export function randomStations(seed: number, count: number) {
  const random = randomLcg(seed);
  return Array.from({ length: count }, (_, i) => {
    const place = placeAt(360 * random(), 300 + 14_000 * random() ** 2);
    const azimuthDeg = courseBetween(place, placeAt(180, 5000 * random())).startAzimuthDeg;
    const antenna = {
      pattern: ['f699', 'f1245', 'm2101'][i % 3],
      gainDbi: 38 + 6 * (i % 3),
      azimuthDeg,
      elevationDeg: 3 * random(),
    };
    return stationWith({
      id: `S${i}`,
      ...place,
      heightAglM: 5 + 30 * random(),
      frequencyMhz: 32_200 + 28 * (i % 4),
      powerDbm: 20 * random(),
      antenna,
    });
  });
}
