import { z } from 'zod';
import type { GroundChanges } from '../result/comparison.js';
import type { ZoneCollection } from '../result/study.js';
import { CONCLUSIONS, type Conclusion } from '../result/verdict.js';
import { resultSchema, stationsSchema } from './checks.js';
import { idParams, objectOf, postedScenario, problemsSchema, type Route, timestamp } from './route.js';

const surfaceSchema = z.object({
  kind: z.enum(['eirp', 'mast']),
  transmitter: z.string(),
  unit: z.enum(['dBm', 'm']),
  grid: z
    .object({ centre: z.object({ lat: z.number(), lon: z.number() }), cellM: z.number(), size: z.int() })
    .describe('size × size cells, azimuthal equidistant on WGS 84 about the corner that the middle four share'),
});

export const runSchema = z.object({
  id: z.string(),
  studyId: z.string(),
  name: z.string().nullable().describe('A run that has a name is a variant of its study'),
  status: z.enum(['queued', 'running', 'done', 'failed', 'cancelled']),
  createdAt: timestamp,
  finishedAt: timestamp.nullable(),
  progress: z
    .object({ stage: z.string(), done: z.number(), total: z.number() })
    .nullable()
    .describe('Of the present stage, while it runs'),
  problems: problemsSchema.shape.problems.describe('Why it failed'),
  outcome: z
    .object({
      verdict: z.enum(['pass', 'fail', 'incomplete']),
      conclusion: z
        .enum(Object.keys(CONCLUSIONS) as Conclusion[])
        .optional()
        .describe('The verdict as people are told it. Runs that were stored earlier lack it'),
      worstInDb: z.number().nullable(),
      hasZones: z.boolean(),
      surfaces: z.array(surfaceSchema).describe('In the order of /runs/{id}/surfaces/{index}'),
    })
    .nullable()
    .describe('Once it is done'),
});

const variantName = z.string().trim().min(1).max(100).describe('No other variant of the study may have it');

const startRunSchema = z.strictObject({
  name: variantName.optional(),
  scenario: postedScenario.optional().describe('Default, the study’s own'),
});

const downloadFormat = z
  .enum(['json', 'geojson', 'kmz', 'gpkg', 'tif', 'csv', 'pdf', 'shp', 'dxf', 'links', 'scenario'])
  .describe(
    'tif, csv and shp come as a zip of files. links is GeoJSON. scenario is a zip that `glideguard run` takes once unpacked',
  );

const comparisonFormat = z.enum(['pdf', 'geojson', 'csv']);
const pairParams = idParams.extend({ secondId: idParams.shape.id });

export type ComparisonFormat = z.output<typeof comparisonFormat>;
export type Run = z.output<typeof runSchema>;
export type DownloadFormat = z.output<typeof downloadFormat>;

const ofRun = { method: 'get', params: idParams } as const;

/** What a run gave answers 409 until the run is done, and never changes afterward. */
export const runRoutes = {
  startRun: {
    method: 'post',
    path: '/studies/{id}/runs',
    summary: 'Queues a whole study, and keeps its scenario with it',
    params: idParams,
    body: startRunSchema,
    answer: runSchema,
    status: 202,
  },
  listRuns: {
    ...ofRun,
    path: '/studies/{id}/runs',
    summary: 'A study’s runs, newest first',
    answer: z.object({ runs: z.array(runSchema) }),
  },
  readRun: { ...ofRun, path: '/runs/{id}', summary: 'A run’s state and progress; poll it', answer: runSchema },
  cancelRun: {
    method: 'post',
    path: '/runs/{id}/cancel',
    summary: 'Stops a run that is queued or running. One that has ended stays as it is',
    params: idParams,
    answer: runSchema,
  },
  nameRun: {
    method: 'put',
    path: '/runs/{id}/name',
    summary: 'Makes a run a variant, renames it, or with null takes its name away. Answers 409 if the name is in use',
    params: idParams,
    body: z.strictObject({ name: variantName.nullable() }),
    answer: runSchema,
  },
  runScenario: {
    ...ofRun,
    path: '/runs/{id}/scenario',
    summary: 'The scenario that it was started with. Start a run with it to repeat the decision',
    answer: postedScenario,
  },
  runResult: { ...ofRun, path: '/runs/{id}/result', summary: 'Its result', answer: resultSchema },
  runStations: { ...ofRun, path: '/runs/{id}/stations', summary: 'Its stations', answer: stationsSchema },
  runZones: {
    ...ofRun,
    path: '/runs/{id}/zones',
    summary: 'Its zones; 404 if it has none',
    answer: objectOf<ZoneCollection>('zones.geojson, as the command line writes it'),
  },
  runSurface: {
    method: 'get',
    path: '/runs/{id}/surfaces/{index}',
    summary: 'A limit surface: little-endian Float32, row by row from the north-west, NaN where there is no value',
    params: idParams.extend({ index: z.coerce.number().int().min(0) }),
    answer: 'application/octet-stream',
  },
  exportRun: {
    method: 'get',
    path: '/runs/{id}/exports/{format}',
    summary: 'A file to download. The PDF holds all advice, whatever the run asked for',
    params: idParams.extend({ format: downloadFormat }),
    query: z.object({
      epsg: z.coerce.number().int().min(1).optional().describe('The system of a GeoPackage, shapefile or DXF'),
    }),
    answer: 'application/octet-stream',
  },
  compareRuns: {
    method: 'get',
    path: '/runs/{id}/comparisons/{secondId}',
    summary: 'The ground gained and lost from this run’s zones to another’s; empty unless both have zones',
    params: pairParams,
    answer: objectOf<GroundChanges>(
      'GeoJSON. Each feature has change (kept, added, freed or unknown), transmitter, areaKm2 and cellM',
    ),
  },
  exportComparison: {
    method: 'get',
    path: '/runs/{id}/comparisons/{secondId}/exports/{format}',
    summary: 'That comparison as a file to download. The PDF and the CSV add the figures and the inputs that differ',
    params: pairParams.extend({ format: comparisonFormat }),
    answer: 'application/octet-stream',
  },
} satisfies Record<string, Route>;
