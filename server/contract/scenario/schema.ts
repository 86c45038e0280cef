import { z } from 'zod';
import type { Airport, Approach, RunwayEnd } from './airport.js';
import { airportSchema, approachSchema, operationSchema, routeSchema } from './airport.js';
import { deploymentSchema } from './deployment.js';
import { fileName, identifier, quantity } from './fields.js';
import { MAX_MAP_LAYERS, mapLayerSchema } from './layer.js';
import { STUDY_LIMITS } from './limits.js';
import { linkSchema } from './link.js';
import { radarSchema } from './radar.js';
import { stationSchema } from './station.js';
import { stationFileSchema } from './station-file.js';
import { terrainSchema } from './terrain.js';
import { type ZoneSettings, zonesSchema } from './zones.js';

const protectionSchema = z.strictObject({
  inDb: quantity(-40, 20, 'Highest total interference over noise, in dB; M.1466-1 gives -6').default(-6),
  safetyMarginDb: quantity(0, 40, 'Taken off the criterion, in dB').default(0),
  negligibleDb: quantity(
    6,
    60,
    'An application this far under the criterion, in dB, is acceptable whatever the sum',
  ).default(20),
});

const uncertaintySchema = z.strictObject({
  positionM: quantity(0, 200, 'How far a mast may stand from its given place, in metres').default(0),
  heightM: quantity(0, 50, 'How much higher or lower an antenna may be against the terrain, in metres').default(0),
  aimDeg: quantity(0, 10, 'How far an antenna may be aimed from its given direction, in degrees').default(0),
});

export type Uncertainty = z.output<typeof uncertaintySchema>;

const propagationSchema = z.strictObject({
  model: z.enum(['p452', 'free-space']).default('p452').describe('free-space gives no credit for terrain or gas'),
  timePercent: quantity(0.001, 50, 'The loss is lower than computed for this share of time, in per cent').default(1),
  deltaN: quantity(1, 100, 'Fall in refractivity over the lowest kilometre, in N-units').default(45),
  n0: quantity(200, 450, 'Refractivity at sea level, in N-units').default(325),
  pressureHpa: quantity(
    400,
    1100,
    'Dry air pressure in hPa; default, the standard atmosphere at the airport',
  ).optional(),
  temperatureC: quantity(-70, 60, 'Air temperature in °C; default, the standard atmosphere at the airport').optional(),
  surface: z.enum(['auto', 'inland']).default('auto').describe('auto finds sea and coast, where ducts carry far'),
  profileStepM: quantity(STUDY_LIMITS.minProfileStepM, 1000, 'Step of a terrain profile, in metres').default(50),
});

export const scenarioSchema = z.strictObject({
  $schema: z.string().max(4096).optional().describe('Where an editor finds the JSON Schema'),
  version: z.literal(1).describe('The format of this file: 1'),
  name: z.string().max(500).optional(),
  note: z.string().max(5000).optional().describe('Shown with every result, such as that the study is illustrative'),
  airport: z.union([identifier, airportSchema]).describe('An ICAO or IATA code, or the runways in full'),
  approaches: z.array(approachSchema).max(80).optional().describe('Default, every runway end; in Mode 1, none'),
  routes: z.array(routeSchema).max(80).default([]),
  operation: operationSchema.prefault({}),
  uncertainty: uncertaintySchema.prefault({}),
  radar: z
    .union([radarSchema, z.array(radarSchema).min(1).max(6)])
    .prefault({})
    .describe('One radar, or several'),
  protection: protectionSchema.prefault({}),
  propagation: propagationSchema.prefault({}),
  terrain: terrainSchema
    .prefault({ source: 'copernicus-90' })
    .describe('{"files": ["NAME"]}, {"flatM": 0} or {"source": "copernicus-90"}'),
  stations: z
    .union([
      fileName,
      z
        .array(stationSchema.describe('A station in full; for a file, put its name in place of the whole list'))
        .max(STUDY_LIMITS.stations),
      stationFileSchema,
    ])
    .default([])
    .describe('A file, a file with options, or the stations themselves'),
  links: z
    .array(linkSchema)
    .max(STUDY_LIMITS.stations / 2)
    .optional()
    .describe('Pairs of dishes that are aimed at each other'),
  unassessed: z
    .array(z.string().min(1).max(500))
    .max(100)
    .optional()
    .describe('Stations that exist but are missing here, in words. While any is listed, the study cannot pass'),
  suspectedStations: z
    .array(stationSchema)
    .max(STUDY_LIMITS.stations)
    .optional()
    .describe('What rows that look mistyped may have meant. They are not counted, but a pass must hold with them too'),
  zones: zonesSchema.optional(),
  deployments: z.array(deploymentSchema).max(8).default([]),
  layers: z
    .array(mapLayerSchema)
    .max(MAX_MAP_LAYERS)
    .optional()
    .describe('Your own map layers, which the workbench draws. They change no result'),
  advice: z
    .enum(['auto', 'all', 'none'])
    .default('auto')
    .describe('Remedies, headroom and power cuts; auto gives them while few stations fail'),
});

/** A scenario as it is written. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
/** A scenario that has been checked, with the defaults that need no look-up. */
export type Scenario = z.output<typeof scenarioSchema>;

/** A scenario whose zones have their radius as a number. */
export interface SizedScenario extends Scenario {
  zones?: ZoneSettings;
}

export type ResolvedEnd = RunwayEnd & { elevationM: number };

export interface ResolvedAirport extends Airport {
  runways: { ends: [ResolvedEnd, ResolvedEnd] }[];
}

/** A scenario with every default filled in. It is still a valid scenario, and gives the same result. */
export interface ResolvedScenario extends SizedScenario {
  airport: ResolvedAirport;
  approaches: Approach[];
  operation: Scenario['operation'] & { ceilingM: number; spacingM: number };
  propagation: Required<Scenario['propagation']>;
}
