import { z } from 'zod';
import type { LayerFeatures } from '../layer-features.js';
import { mapLayerSchema } from '../scenario/layer.js';
import { stationFileSchema } from '../scenario/station-file.js';
import type { StationPreview } from '../station-preview.js';
import { draftSchema, objectOf, type Route } from './route.js';

const uploadSchema = z.object({
  file: z.string().describe('How a scenario names it: uploads/HASH/NAME. The same bytes and name give the same value'),
  sha256: z.string(),
  sizeBytes: z.int(),
});

const previewRequestSchema = z.strictObject({
  stations: stationFileSchema.describe('As in a scenario: an uploaded file, with its column mapping and other options'),
  scenario: draftSchema
    .optional()
    .describe('With it, rows far from its flights are counted as its study will count them'),
});

export type { StationPreview };
export type Upload = z.output<typeof uploadSchema>;
export type PreviewRequest = z.input<typeof previewRequestSchema>;

export const uploadRoutes = {
  upload: {
    method: 'post',
    path: '/uploads',
    summary: 'Keeps a station list, a terrain file, a map layer or an antenna pattern. The body is the file itself',
    query: z.object({
      name: z.string().min(1).max(255).describe('The file’s own name, with its extension'),
      beside: z
        .union([z.string(), z.array(z.string()).max(100)])
        .optional()
        .describe(
          'Earlier uploads that it needs in its folder: the patterns that a list names, a shapefile’s other files, or a .prj or .tfw. May be repeated',
        ),
    }),
    body: 'bytes',
    answer: uploadSchema,
    status: 201,
  },
  previewStations: {
    method: 'post',
    path: '/station-previews',
    summary: 'How an uploaded list is understood: its columns, its stations, and the rows refused or skipped',
    body: previewRequestSchema,
    answer: objectOf<StationPreview>('The stations, the columns, the refused rows and the skipped counts'),
  },
  layerFeatures: {
    method: 'post',
    path: '/layer-features',
    summary: 'The shapes of an uploaded map layer, on WGS 84',
    body: z.strictObject({ layer: mapLayerSchema.describe('As in a scenario’s layers') }),
    answer: objectOf<LayerFeatures>(
      'features, each with its name, points, lines and polygons of [lon, lat]; and warnings',
    ),
  },
} satisfies Record<string, Route>;
