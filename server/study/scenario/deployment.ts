import { z } from 'zod';
import { identifier, latitude, longitude, quantity } from './fields.js';

/** Transmitters that do not exist yet, drawn at random over an area. */
export const deploymentSchema = z.strictObject({
  id: identifier,
  area: z
    .strictObject({
      type: z.literal('Polygon'),
      coordinates: z
        .array(
          z
            .array(z.tuple([longitude, latitude]))
            .min(4)
            .max(5000),
        )
        .min(1)
        .max(100),
    })
    .describe('A GeoJSON Polygon of [lon, lat]'),
  kind: z.enum(['links', 'cells']).default('links').describe('Point-to-point links, or 5G cells'),
  densityPerKm2: quantity(1e-6, 1000, 'Sites in a square kilometre'),
  draws: z.int().min(10).max(100_000).default(1000).describe('How many whole deployments are drawn'),
  seed: z.int().min(0).default(1).describe('The same seed gives the same draws'),
  targetProbability: quantity(1e-4, 0.5, 'The highest acceptable chance of exceeding the criterion').default(0.05),
});

export type Deployment = z.output<typeof deploymentSchema>;
