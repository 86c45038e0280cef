import { z } from 'zod';
import { BAND } from '../radars.js';
import { identifier, quantity } from './fields.js';
import { STUDY_LIMITS } from './limits.js';
import { antennaType, bandwidthMhz, frequencyMhz, heightAglM, powerDbm } from './station.js';

export const transmitterClassSchema = z.strictObject({
  id: identifier,
  heightAglM,
  frequencyMhz: frequencyMhz
    .default(BAND.minFrequencyMhz)
    .describe('Frequency for the path losses, in MHz; default, the lowest of the radars’ bands'),
  bandwidthMhz,
  powerDbm,
  antenna: antennaType,
  pointing: z
    .strictObject({
      minElevationDeg: quantity(-90, 90, 'Lowest elevation that the dish may have, in degrees').default(-5),
      maxElevationDeg: quantity(-90, 90, 'Highest elevation that the dish may have, in degrees').default(5),
      avoidAzimuthDeg: quantity(0, 180, 'The dish is turned at least this far from every approach, in degrees').default(
        0,
      ),
    })
    .refine((p) => p.minElevationDeg <= p.maxElevationDeg, 'has minElevationDeg above maxElevationDeg. Swap them')
    .prefault({}),
});

const levels = (low: number, high: number, description: string): z.ZodDefault<z.ZodArray<z.ZodNumber>> =>
  z
    .array(quantity(low, high, description))
    .max(12)
    .default([])
    .describe(description);

export const zonesSchema = z.strictObject({
  radiusKm: z
    .union([z.number().min(0.5).max(STUDY_LIMITS.radiusKm), z.literal('auto')])
    .default(100)
    .describe('How far from the airport zones are drawn, in kilometres; auto goes as far as any zone could reach'),
  cellM: quantity(
    10,
    5000,
    'Side of a grid cell, in metres; over real terrain, larger ones are refined toward 100',
  ).default(100),
  apportionmentDb: quantity(0, 60, 'Share of the criterion kept for others, in dB: 10 log n for n sharers').default(0),
  transmitters: z.array(transmitterClassSchema).min(1).max(STUDY_LIMITS.transmitterClasses),
  contourVertices: z.int().min(4).max(5000).default(200).describe('The most corners that a general contour may have'),
  remainingBudget: z.boolean().default(false).describe('Also draw each zone against what the licensed stations leave'),
  eirpSurface: z.boolean().default(false).describe('Compute the highest permitted EIRP at each place'),
  mastSurface: z.boolean().default(false).describe('Compute the highest mast that passes at each place'),
  mastHeightsAglM: z
    .array(heightAglM)
    .min(1)
    .max(30)
    .default([2, 5, 10, 15, 20, 30, 40, 50, 75, 100])
    .describe('The heights that the mast surface tries, in metres above the ground'),
  eirpLevelsDbm: levels(-100, 150, 'Draw a zone for each of these EIRPs toward the approaches, in dBm'),
  tierLevelsDbm: z
    .array(quantity(-100, 150, 'An EIRP toward the flight paths, in dBm'))
    .max(12)
    .optional()
    .describe('Draw nested tiers: nothing is allowed in the first, and each of these EIRPs outside one more, in dBm'),
  inLevelsDb: levels(-60, 100, 'Draw where each class, at its peak EIRP, exceeds each of these I/N, in dB'),
});

export type TransmitterClass = z.output<typeof transmitterClassSchema>;
/** With the radius chosen. */
export type ZoneSettings = z.output<typeof zonesSchema> & { radiusKm: number };
