import { z } from 'zod';
import type { StationInput } from '../scenario/station.js';
import type { TransmitterClass } from '../scenario/zones.js';
import { objectOf, postedScenario, type Route, warningsSchema } from './route.js';

const healthSchema = z.object({ status: z.literal('ok'), productVersion: z.string() });

const baseMapSchema = z.object({
  id: z.string(),
  name: z.string(),
  tiles: z.string().describe('The address of a Web Mercator tile, with {z}, {x} and {y}'),
  credit: z.string(),
  creditUrl: z.string().optional(),
  maxZoom: z.int(),
  tileSize: z.int(),
});

const settingsSchema = z.object({
  productVersion: z.string(),
  terrainSources: z
    .array(
      z.object({
        label: z.string(),
        terrain: z
          .object({
            source: z.enum(['copernicus-90', 'copernicus-30']).optional(),
            files: z.array(z.string()).optional(),
          })
          .describe('The value for a scenario’s terrain key'),
      }),
    )
    .describe('What the operator has set up, the default first. Flat ground and uploads are always allowed'),
  baseMaps: z.array(baseMapSchema).describe('The maps that a user may lay over the relief'),
  maxUploadBytes: z.int(),
  office: z.string().describe('The name that heads letters; empty until it has been set'),
});

const presetsSchema = z
  .object({
    stations: z.array(
      z.object({
        id: z.string(),
        label: z.string(),
        values: objectOf<Omit<StationInput, 'id' | 'lat' | 'lon'>>('A station without its id and place'),
      }),
    ),
    transmitters: z.array(z.object({ label: z.string(), values: objectOf<TransmitterClass>('A transmitter class') })),
  })
  .describe('All are illustrative');

const airportMatchSchema = z.object({
  code: z.string().describe('What /airports/{code}/scenario and a scenario’s airport key take'),
  otherCode: z.string().nullable().describe('A code that it has been given since, which is taken too'),
  iata: z.string().nullable(),
  name: z.string(),
  city: z.string().nullable(),
  country: z.string().nullable().describe('ISO 3166 code'),
  lat: z.number(),
  lon: z.number(),
  kind: z.string().describe('Such as large_airport, heliport or closed'),
  hasRunways: z.boolean().describe('False where the database lacks their coordinates, so they must be typed'),
});

export const starterSchema = z.object({ scenario: postedScenario, warnings: warningsSchema });

export type BaseMap = z.output<typeof baseMapSchema>;
const coordinateSystemSchema = z.object({ name: z.string(), warnings: warningsSchema });

export type CoordinateSystem = z.output<typeof coordinateSystemSchema>;
export type Settings = z.output<typeof settingsSchema>;
export type Presets = z.output<typeof presetsSchema>;
export type AirportMatch = z.output<typeof airportMatchSchema>;
export type Starter = z.output<typeof starterSchema>;

export const referenceRoutes = {
  health: { method: 'get', path: '/health', summary: 'Whether the server works. Needs no token', answer: healthSchema },
  settings: { method: 'get', path: '/settings', summary: 'What this server offers', answer: settingsSchema },
  presets: { method: 'get', path: '/presets', summary: 'Illustrative stations and classes', answer: presetsSchema },
  demonstrationScenario: {
    method: 'get',
    path: '/demonstration/scenario',
    summary: 'The demonstration as it came, to start a study from. Its airport and terrain are invented',
    answer: starterSchema,
  },
  searchAirports: {
    method: 'get',
    path: '/airports',
    summary: 'Airports by name, city or code, best match first',
    query: z.object({ q: z.string().max(200), limit: z.coerce.number().int().min(1).max(100).default(10) }),
    answer: z.object({ airports: z.array(airportMatchSchema) }),
  },
  starterScenario: {
    method: 'get',
    path: '/airports/{code}/scenario',
    summary: 'A ready scenario for an airport, with its runways in full, on this server’s default terrain',
    params: z.object({ code: z.string().max(200) }),
    answer: starterSchema,
  },
  coordinateSystem: {
    method: 'get',
    path: '/coordinate-systems/{epsg}',
    summary: 'The name of a system to export in, and a warning if its datum is not known to a few metres at this place',
    params: z.object({ epsg: z.coerce.number().int().min(1) }),
    query: z.object({ lat: z.coerce.number().min(-90).max(90), lon: z.coerce.number().min(-180).max(180) }),
    answer: coordinateSystemSchema,
  },
  scenarioSchema: {
    method: 'get',
    path: '/scenario.schema.json',
    summary: 'The JSON Schema of a scenario',
    answer: objectOf<object>('JSON Schema, draft 2020-12'),
  },
  openApi: {
    method: 'get',
    path: '/openapi.json',
    summary: 'This description',
    answer: objectOf<object>('OpenAPI 3.1'),
  },
} satisfies Record<string, Route>;
