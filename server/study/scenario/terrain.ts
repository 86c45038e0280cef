import { z } from 'zod';
import { fileName, quantity } from './fields.js';

/** One of `files`, `flatM` and `source`. */
export const terrainSchema = z
  .strictObject({
    files: z.array(fileName).min(1).max(1000).optional().describe('Files or folders; earlier ones win'),
    flatM: quantity(-450, 5000, 'Level ground at this many metres above mean sea level').optional(),
    source: z.enum(['copernicus-90', 'copernicus-30']).optional().describe('Terrain to download'),
    baseUrl: z
      .url({ protocol: /^https?$/ })
      .optional()
      .describe('A mirror of the source'),
  })
  .refine(
    ({ files, flatM, source }) => [files, flatM, source].filter((choice) => choice !== undefined).length === 1,
    'needs exactly one of files, flatM and source',
  );

export type TerrainChoice = z.output<typeof terrainSchema>;
