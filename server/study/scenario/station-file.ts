import { z } from 'zod';
import { fileName, quantity } from './fields.js';

/** A station list, with what the file cannot say for itself. */
export const stationFileSchema = z.strictObject({
  file: fileName,
  maxDistanceKm: quantity(1, 1000, 'Rows farther than this from every path are counted and left out').optional(),
  minFrequencyMhz: quantity(1000, 50_000, 'Rows below this frequency are counted and left out').default(31_000),
  maxFrequencyMhz: quantity(1000, 50_000, 'Rows above this frequency are counted and left out').default(34_200),
});

export type StationFile = z.output<typeof stationFileSchema>;
