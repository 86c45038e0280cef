import type { StationResult, StudyResult } from '../../../server/contract/result/result.js';
import type { ZoneFeature } from '../../../server/contract/result/study.js';
import { checkScenario } from '../../../server/contract/scenario/check.js';
import type { ResolvedScenario } from '../../../server/contract/scenario/schema.js';
import { generalContour } from '../../../server/geo/general-contour/index.js';
import { type LatLon, travel } from '../../../server/geo/geodesic.js';
import { outlineCells } from '../../../server/geo/outline.js';
import { alignedRectangle } from '../../../server/geo/rectangle.js';
import type { FullStudy } from '../../../server/study/context.js';
import { cellsOf, maskOf } from '../../geo/masks.js';

const radarState = { radar: 'radar-3', frequencyMhz: 32600, scanDeg: 12, tiltDeg: null };
const emission = { heightAglM: 30, frequencyMhz: 32600, bandwidthMhz: 28, powerDbm: 20 };

function pathPoint(threshold: LatLon, distanceM: number) {
  const { lat, lon } = travel(threshold, 270, distanceM);
  return { distanceM, heightAboveRunwayM: 15 + distanceM / 20, altitudeAmslM: 115 + distanceM / 20, lat, lon };
}

function stationResult(centre: LatLon, id: string, index: number): StationResult {
  const { lat, lon } = travel(centre, 137.5 * index, 3000 + (index % 70) * 100);
  const worstInDb = 4 - 15 * Math.min(index, 5);
  const budget = {
    ...radarState,
    ...{ powerDbm: 20, stationGainDbi: 10, radarGainDbi: 30, pathLossDb: 150 - worstInDb, rejectionDb: 0 },
    ...{
      interferenceDbm: worstInDb - 90,
      noiseDbm: -90,
      freeSpaceDb: 140,
      gasDb: 1,
      terrainAndWeatherDb: 9 - worstInDb,
    },
    ...{ mechanism: 'diffraction' as const, lineOfSight: false, pathLengthM: 7300, pathAzimuthDeg: 200 },
    ...{ pathElevationDeg: 1, arrivalOffNoseDeg: 12, arrivalElevationDeg: -1 },
  };
  const place = { approach: '09', distanceM: 2000, aircraft: pathPoint(centre, 2000), groundAmslM: 100 };
  return { id, status: index ? 'pass' : 'fail', lat, lon, worstInDb, marginDb: -6 - worstInDb, ...place, budget };
}

/**
 * A made-up result, for the writers alone: nothing in it is computed by the radio model. The first station fails by
 * 10 dB. The zone is a square of 8 km with a hole of 2 km in it. The surface is 100 × row + column, and unknown in row 0.
 */
export async function sampleStudy({
  centre = { lat: 51, lon: 17 },
  name = 'Wrocław',
  classId = 'link',
  stationIds = ['Łódź-1', 'quiet'],
} = {}): Promise<FullStudy> {
  const far = travel(centre, 90, 2000);
  const antenna = { pattern: 'f699' as const, gainDbi: 38 };
  const ends = [
    { id: '09', ...centre, elevationM: 100 },
    { id: '27', lat: far.lat, lon: far.lon, elevationM: 100 },
  ];
  const scenario = checkScenario({
    version: 1,
    name,
    note: 'Made up for a test.',
    airport: { id: 'TEST', runways: [{ ends }] },
    approaches: [{ runway: '09' }],
    operation: { ceilingM: 300 },
    propagation: { pressureHpa: 1000, temperatureC: 15 },
    terrain: { flatM: 100 },
    zones: { radiusKm: 10, cellM: 200, transmitters: [{ id: classId, ...emission, antenna }] },
  }) as ResolvedScenario;
  const grid = { centre, cellM: 200, size: 100 };
  const ring = (x: number, y: number) => Math.max(Math.abs(x - 49.5), Math.abs(y - 49.5));
  const mask = maskOf(100, (x, y) => ring(x, y) > 5 && ring(x, y) < 20);
  const outlines = [
    ['exclusion', await outlineCells(cellsOf(mask), grid)],
    ['general-contour', await generalContour(cellsOf(mask), grid, 200)],
    ['rectangle', await alignedRectangle(cellsOf(mask), grid, 90)],
  ] as const;
  const zone = { transmitter: classId, criterionDb: -6, areaKm2: outlines[0][1].areaKm2, truncated: false };
  const features = outlines.map(
    ([kind, { geometry, areaKm2 }]): ZoneFeature => ({
      type: 'Feature',
      properties: { kind, ...zone, areaKm2, ...(kind !== 'exclusion' && { extraAreaKm2: areaKm2 - zone.areaKm2 }) },
      geometry,
    }),
  );
  const stations = stationIds.map((id, i) => stationResult(centre, id, i));
  const samples = [5000, 2000, 0, -200].map((x) => ({
    ...pathPoint(centre, x),
    inDb: x === 0 ? null : 4 - Math.abs(x - 2000) / 200,
  }));
  const worst = { ...pathPoint(centre, 2000), ...radarState, inDb: 4, approach: '09' };
  const result: StudyResult = {
    ...{ version: 1, verdict: 'fail', noiseDbm: -90, criterionDb: -6, worst },
    radars: [{ radar: 'radar-3', noiseDbm: -90, worst, worstNominal: worst }],
    approaches: [{ id: '09', worstInDb: 4, worstNominalInDb: 4, samples }],
    stations,
    zones: [{ ...zone, reachKm: 5.7 }],
    warnings: [{ code: 'stations-notes', message: 'A warning to be shown.' }],
    credits: ['© A credit to be shown'],
    scenario,
    inputs: [{ role: 'stations', name: 'stations.csv', sha256: '0123456789abcdef'.repeat(4) }],
    productVersion: '1.2.3',
  };
  const values = Float32Array.from({ length: 100 ** 2 }, (_, i) => (i < 100 ? Number.NaN : i));
  return {
    result,
    zones: { type: 'FeatureCollection', features },
    surfaces: [{ kind: 'eirp', transmitter: classId, unit: 'dBm', grid, values }],
    stations: stations.map(({ id, lat, lon }) => ({ id, lat, lon, ...emission, antenna })),
    terrain: { kind: 'flat', heightM: 100 },
  };
}
