import { z } from 'zod';
import { fileName, identifier } from './fields.js';
import { stationFileSchema } from './station-file.js';

const { sheet, epsg, encoding } = stationFileSchema.shape;

/** A file of the user's own shapes. It is only drawn, so it changes no result. */
export const mapLayerSchema = z.strictObject({
  id: identifier,
  file: fileName.describe('GeoJSON, Esri JSON, KML, KMZ, a shapefile or a GeoPackage'),
  sheet: sheet.describe('The one layer of the file to draw; default, all'),
  epsg: epsg.describe('EPSG code of the coordinates, for a file that does not give it'),
  encoding,
});

export type MapLayer = z.output<typeof mapLayerSchema>;

export const MAX_MAP_LAYERS = 12;
