import { z } from 'zod';
import { fileName, quantity } from './fields.js';
import { antennaShape, bandwidthMhz, frequencyMhz, heightAglM, powerDbm } from './station.js';

/** What a column of a station list can hold. The unit is the column's own, so these names carry none. */
export const STATION_FIELDS = [
  'id',
  'lat',
  'lon',
  'position',
  'easting',
  'northing',
  'epsg',
  'height',
  'frequency',
  'bandwidth',
  'power',
  'eirp',
  'erp',
  'feederLoss',
  'pattern',
  'patternFile',
  'gain',
  'diameter',
  'azimuth',
  'elevation',
  'downtilt',
  'groundLevel',
  'positionError',
  'farLat',
  'farLon',
  'farEasting',
  'farNorthing',
  'farHeight',
  'farGroundLevel',
  'farPower',
  'farEirp',
  'farGain',
  'oneWay',
  'role',
  'proposed',
  'emissionMask',
  'arrayRows',
  'arrayColumns',
  'arraySpacing',
  'steerAzimuth',
  'steerElevation',
  'pulseWidth',
  'pulseRate',
  'noiseFigure',
  'receiverCriterion',
  'receiverFrequency',
  'receiverBandwidth',
] as const;

export type StationField = (typeof STATION_FIELDS)[number];

const columnName = z.string().min(1).max(200);

const columnChoice = z
  .union([columnName, z.strictObject({ name: columnName, unit: z.string().min(1).max(20).optional() }), z.null()])
  .optional()
  .describe('The column’s heading, or {name, unit}; null if no column is to be read as this');

const columnChoices = Object.fromEntries(STATION_FIELDS.map((field) => [field, columnChoice]));

/** The range for the standard radars. An end that has this value moves with a radar that is retuned. */
export const STANDARD_RANGE = { minFrequencyMhz: 31_000, maxFrequencyMhz: 34_200 };

/** A station list, with what the file cannot say for itself. */
export const stationFileSchema = z.strictObject({
  file: fileName,
  maxDistanceKm: quantity(
    1,
    1000,
    'Rows farther than this from every path are left out; a pass must still hold with those in reach',
  ).optional(),
  minFrequencyMhz: quantity(
    1000,
    50_000,
    'Rows below this are left out; 31000 stands for 800 MHz below the radar’s range',
  ).default(STANDARD_RANGE.minFrequencyMhz),
  maxFrequencyMhz: quantity(
    1000,
    50_000,
    'Rows above this are left out; 34200 stands for 800 MHz above the radar’s range',
  ).default(STANDARD_RANGE.maxFrequencyMhz),
  sheet: columnName.optional().describe('The one sheet or layer to read; default, every one that lists stations'),
  encoding: z.string().min(1).max(40).optional().describe('The text’s encoding, such as windows-1250'),
  decimalMark: z.enum(['.', ',']).optional().describe('The decimal mark, where the numbers leave it in doubt'),
  epsg: z.int().min(1024).max(999_999).optional().describe('EPSG code of the coordinates, such as 27700'),
  columns: z
    .strictObject(columnChoices as Record<StationField, typeof columnChoice>)
    .optional()
    .describe('Which column holds what, for headings that are not recognised or give no unit'),
  defaults: z
    .strictObject({
      heightAglM: heightAglM.optional(),
      frequencyMhz: frequencyMhz.optional(),
      bandwidthMhz: bandwidthMhz.optional(),
      powerDbm: powerDbm.optional(),
      gainDbi: antennaShape.gainDbi,
      pattern: antennaShape.pattern.unwrap().optional(),
      proposed: z.boolean().optional(),
    })
    .optional()
    .describe('Values for absent columns and empty cells'),
});

export type StationFile = z.output<typeof stationFileSchema>;
