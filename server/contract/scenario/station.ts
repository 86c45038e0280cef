import { z } from 'zod';
import { fileName, identifier, latitude, longitude, quantity, spectralMask } from './fields.js';

export const heightAglM = quantity(0.1, 1000, 'Height of the antenna above the ground, in metres');
export const frequencyMhz = quantity(1000, 50_000, 'Centre frequency in MHz, not GHz: 32.6 GHz is 32600');
export const bandwidthMhz = quantity(0.001, 5000, 'Width of the emission, in MHz');
const groundAmslM = quantity(-500, 9000, 'Ground level, in metres above mean sea level');
export const powerDbm = quantity(-100, 100, 'Power at the antenna port, in dBm');

/** What an antenna is, apart from where it points. */
export const antennaShape = {
  pattern: z
    .enum(['isotropic', 'f699', 'f1245', 'class2', 'class3', 'class4', 'm2101', 'measured'])
    .default('f699')
    .describe('f699, f1245 and the classes of EN 302 217-4 are dishes, m2101 is a 5G array, and measured reads `file`'),
  gainDbi: quantity(-30, 75, 'Peak gain in dBi; an array or a measured pattern may supply its own').optional(),
  file: fileName
    .optional()
    .describe('For measured: a Planet/MSI, NSMA, SPLAT! (.az) or Radio Mobile file, or a table of angle and gain'),
  array: z
    .strictObject({
      rows: z.int().min(1).max(64).default(8),
      columns: z.int().min(1).max(64).default(8),
      spacingWavelengths: quantity(0.1, 2, 'Distance between elements, in wavelengths').default(0.5),
      steerAzimuthDeg: quantity(-90, 90, 'The beam, in degrees clockwise of where the panel faces').default(0),
      steerElevationDeg: quantity(-90, 90, 'The beam, in degrees above where the panel faces').default(0),
    })
    .optional()
    .describe('For m2101; default 8 × 8 at half a wavelength, unsteered'),
};

export const MIN_DISH_GAIN_DBI = 20;

/** The patterns that stand for an antenna class of EN 302 217-4. */
export const ANTENNA_CLASSES: Partial<Record<AntennaType['pattern'], 2 | 3 | 4>> = { class2: 2, class3: 3, class4: 4 };

export function isDishPattern(pattern: AntennaType['pattern']): boolean {
  return pattern === 'f699' || pattern === 'f1245' || pattern in ANTENNA_CLASSES;
}

const antennaTypeSchema = z.strictObject(antennaShape);
export type AntennaType = z.output<typeof antennaTypeSchema>;

function checkAntenna({ pattern, gainDbi, file, array }: AntennaType, context: z.RefinementCtx): void {
  const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  const isDish = isDishPattern(pattern);
  if (gainDbi === undefined && (isDish || pattern === 'isotropic'))
    refuse('gainDbi', 'is missing. Give the gain in dBi');
  if (isDish && gainDbi !== undefined && gainDbi < MIN_DISH_GAIN_DBI) {
    refuse(
      'gainDbi',
      `is ${gainDbi}, but a dish needs ${MIN_DISH_GAIN_DBI} dBi or more. Use the pattern "isotropic" or "measured"`,
    );
  }
  if (pattern === 'measured' && file === undefined) refuse('file', 'is missing. Name the pattern’s file');
  if (pattern !== 'measured' && file !== undefined) refuse('file', 'is read only when pattern is "measured"');
  if (pattern !== 'm2101' && array !== undefined) refuse('array', 'is read only when pattern is "m2101"');
}

export const antennaType = antennaTypeSchema.superRefine(checkAntenna);

export const stationSchema = z.strictObject({
  id: identifier,
  lat: latitude,
  lon: longitude,
  heightAglM,
  frequencyMhz,
  bandwidthMhz,
  powerDbm,
  antenna: z
    .strictObject({
      ...antennaShape,
      azimuthDeg: quantity(-360, 360, 'Degrees clockwise from true north; aimed the worst way if left out').optional(),
      elevationDeg: quantity(-90, 90, 'Degrees above the horizontal; aimed the worst way if left out').optional(),
    })
    .superRefine(checkAntenna),
  proposed: z.boolean().optional().describe('Not yet licensed: the result gives its headroom beside the others'),
  groundAmslM: groundAmslM
    .optional()
    .describe('The ground level that its papers give, in metres above mean sea level; tried beside the terrain’s'),
  positionErrorM: quantity(
    0,
    10_000,
    'How far from this position it may really be, in metres; it is tried that far away on every side',
  ).optional(),
  farEnd: z
    .strictObject({
      lat: latitude,
      lon: longitude,
      heightAglM: heightAglM.optional(),
      groundAmslM: groundAmslM.optional(),
      frequencyMhz: frequencyMhz.optional().describe('What the far end sends, in MHz; default, the same as this end'),
    })
    .optional()
    .describe('The other end of its link. Unless a station sends back from there, one like this is tried there'),
  oneWay: z.boolean().optional().describe('Its far end only receives'),
  emissionMask: spectralMask.optional().describe('The spectrum; default, a rectangle as wide as bandwidthMhz'),
  pulse: z
    .strictObject({
      widthUs: quantity(0.001, 100_000, 'Pulse width, in microseconds'),
      ratePps: quantity(0.1, 1e7, 'Pulses a second'),
    })
    .refine(({ widthUs, ratePps }) => widthUs * ratePps <= 1e6, 'has pulses that overlap. Lower widthUs or ratePps')
    .optional()
    .describe('Makes it a pulsed source, with powerDbm as its peak'),
  receiver: z
    .strictObject({
      noiseFigureDb: quantity(0, 40, 'Noise figure, in dB'),
      inDb: quantity(-40, 40, 'The receiver’s own criterion: the highest I/N, in dB').default(-10),
      frequencyMhz: frequencyMhz.optional().describe('What it listens to, in MHz; default, the station’s frequency'),
      bandwidthMhz: bandwidthMhz.optional().describe('Its width, in MHz; default, the station’s bandwidth'),
    })
    .optional()
    .describe('A receiver on the same antenna, to be assessed with the radar as the source'),
});

export type Station = z.output<typeof stationSchema>;
export type StationInput = z.input<typeof stationSchema>;
