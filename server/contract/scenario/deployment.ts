import { z } from 'zod';
import { identifier, latitude, longitude, quantity } from './fields.js';
import { areaFault, areaKm2Of, polygonsIn } from './polygon.js';
import { bandwidthMhz, heightAglM, MIN_DISH_GAIN_DBI, powerDbm } from './station.js';

export const DEPLOYMENT_LIMITS = {
  corners: 5000,
  /** Of an area, and of each part. */
  parts: 500,
  rings: 100,
  draws: 100_000,
  sitesPerDraw: 20_000,
  /** Sites in a draw, times draws. */
  sites: 20_000_000,
  apportionmentDb: 60,
} as const;

/** P.2108's clutter holds from 10 GHz up. */
const frequencyMhz = quantity(10_000, 50_000, 'Centre frequency in MHz, not GHz: 32.6 GHz is 32600');

function between(value: z.ZodNumber, low: number, high: number, what: string): z.ZodDefault<z.ZodArray<z.ZodNumber>> {
  return z
    .array(value)
    .length(2)
    .refine(([one, other]) => !(one > other), 'must be [lowest, highest]. Swap them')
    .default([low, high])
    .describe(`${what}: [lowest, highest], drawn evenly`);
}

function oneOf(value: z.ZodNumber, choices: number[], what: string): z.ZodDefault<z.ZodArray<z.ZodNumber>> {
  return z.array(value).min(1).max(60).default(choices).describe(`${what}: one of the list is drawn`);
}

/** The lower half of the 28 MHz channel plan for fixed links in the standard band. */
const RASTER_MHZ = Array.from({ length: 27 }, (_, channel) => 31_801 + 28 * (channel + 1));

/** What a transmitter class gives in place of the links' own keys. */
export const KEYS_OF_CLASSES = ['powerDbm', 'heightAglM', 'pattern', 'gainsDbi', 'bandwidthsMhz'] as const;

const linksSchema = z.strictObject({
  classes: z
    .array(identifier)
    .min(1)
    .max(60)
    .optional()
    .describe(
      'The study’s transmitter classes, by id. One is drawn for each link’s power, mast, antenna and bandwidth',
    ),
  powerDbm: between(powerDbm, 10, 23, 'Power at the antenna port, in dBm'),
  heightAglM: between(heightAglM, 15, 40, 'Height of each end above the ground, in metres'),
  hopKm: between(quantity(0.01, 100, 'Length of a hop, in kilometres'), 1, 6, 'Length of the hop, in kilometres'),
  pattern: z
    .enum(['f699', 'f1245', 'isotropic'])
    .default('f699')
    .describe('f699 follows the side lobes’ peaks, f1245 their mean'),
  gainsDbi: oneOf(quantity(-30, 75, 'Peak gain in dBi'), [38, 44], 'Gain of the dishes, in dBi'),
  bandwidthsMhz: oneOf(bandwidthMhz, [28, 56, 112], 'Width of the emission, in MHz'),
  frequenciesMhz: oneOf(frequencyMhz, RASTER_MHZ, 'Centre of the lower channel, in MHz'),
  duplexMhz: quantity(0, 5000, 'How much higher the return channel is, in MHz').default(812),
  bothEnds: z.boolean().default(true).describe('The far end transmits too, on the other channel'),
  clutter: z.boolean().default(false).describe('Credit P.2108 clutter, as for antennas below the roofs'),
});

const cellsSchema = z.strictObject({
  eirpDbm: quantity(-50, 100, 'EIRP along the panel’s own axis, in dBm').default(48),
  heightAglM: heightAglM.default(6),
  downtiltDeg: quantity(-30, 60, 'How far the panel faces below the horizontal, in degrees').default(10),
  bandwidthMhz: bandwidthMhz.default(200),
  frequenciesMhz: oneOf(frequencyMhz, [32_600], 'Centre frequency, in MHz'),
  rows: z.int().min(1).max(64).default(8).describe('Rows of elements in the panel'),
  columns: z.int().min(1).max(64).default(8).describe('Columns of elements in the panel'),
  spacingWavelengths: quantity(0.1, 2, 'Distance between elements, in wavelengths').default(0.5),
  loadPercent: quantity(0.1, 100, 'Share of the time that a cell serves a user, in per cent').default(20),
  downlinkPercent: quantity(0.1, 100, 'Share of that time in which the site transmits, in per cent').default(80),
  radiusM: quantity(5, 5000, 'Users are spread evenly out to this many metres').default(100),
  sectorDeg: quantity(0, 180, 'Width of the sector that they are in, in degrees').default(120),
  userHeightAglM: heightAglM.default(1.5).describe('Height of a user’s antenna above the ground, in metres'),
  clutter: z.boolean().default(true).describe('Credit P.2108 clutter, as for antennas below the roofs'),
});

const ringsSchema = z
  .array(
    z
      .array(z.tuple([longitude, latitude]))
      .min(4)
      .max(DEPLOYMENT_LIMITS.corners),
  )
  .min(1)
  .max(DEPLOYMENT_LIMITS.rings);

const areaSchema = z
  .discriminatedUnion('type', [
    z.strictObject({ type: z.literal('Polygon'), coordinates: ringsSchema }),
    z.strictObject({
      type: z.literal('MultiPolygon'),
      coordinates: z.array(ringsSchema).min(1).max(DEPLOYMENT_LIMITS.parts),
    }),
  ])
  .describe('A GeoJSON Polygon or MultiPolygon of [lon, lat]');

const shape = z.strictObject({
  id: identifier,
  area: areaSchema,
  kind: z.enum(['links', 'cells']).default('links').describe('Point-to-point links, or 5G cells'),
  densityPerKm2: quantity(1e-6, 1000, 'Links, or 5G sites, in a square kilometre'),
  links: linksSchema.optional().describe('The links’ equipment. Every default is illustrative'),
  cells: cellsSchema.optional().describe('The cells’ equipment. Every default is illustrative'),
  withStations: z.boolean().default(false).describe('Add the study’s stations to the sum of every draw'),
  draws: z.int().min(10).max(DEPLOYMENT_LIMITS.draws).default(1000).describe('How many whole deployments are drawn'),
  seed: z.int().min(0).default(1).describe('The same seed gives the same draws'),
  targetProbability: quantity(1e-4, 0.5, 'The highest acceptable chance of exceeding the criterion').default(0.05),
  minApportionmentDb: quantity(
    -DEPLOYMENT_LIMITS.apportionmentDb,
    DEPLOYMENT_LIMITS.apportionmentDb,
    'The least apportionment to try, in dB. Below 0, a site outside the zone may fail alone',
  ).default(0),
  cellM: quantity(10, 5000, 'Side of a cell of the zone, in metres').default(100),
});

export type Deployment = z.output<typeof shape>;
export type LinkEquipment = z.output<typeof linksSchema>;
export type CellEquipment = z.output<typeof cellsSchema>;

function checkDeployment(deployment: Deployment, context: z.RefinementCtx): void {
  // After a fault in a key, the rest may not be fit to compute with.
  if (context.issues.length > 0) return;
  const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
  const { area, kind, links, densityPerKm2, draws } = deployment;
  const other = kind === 'links' ? 'cells' : 'links';
  if (deployment[other]) refuse(other, `is read only when kind is "${other}". Set the kind, or remove it`);
  const usual = linksSchema.parse({});
  const unread = links?.classes && KEYS_OF_CLASSES.find((key) => String(links[key]) !== String(usual[key]));
  if (unread) refuse('links', `has ${unread}, which its classes give. Remove it, or remove the classes`);
  if (links && links.pattern !== 'isotropic' && Math.min(...links.gainsDbi) < MIN_DISH_GAIN_DBI)
    refuse(
      'links',
      `has a gain under ${MIN_DISH_GAIN_DBI} dBi, which is no dish’s. Raise gainsDbi, or use the pattern "isotropic"`,
    );
  const corners = polygonsIn(area.coordinates).flat(2).length;
  const fault =
    corners > DEPLOYMENT_LIMITS.corners
      ? `has ${corners} corners, and the limit is ${DEPLOYMENT_LIMITS.corners}. Simplify it`
      : areaFault(area.coordinates);
  if (fault) {
    refuse('area', fault);
    return;
  }
  const sites = Math.round(densityPerKm2 * areaKm2Of(area.coordinates));
  if (sites > DEPLOYMENT_LIMITS.sitesPerDraw) {
    const cure = 'Lower it, or draw a smaller area';
    refuse(
      'densityPerKm2',
      `makes ${sites} sites in a draw, and the limit is ${DEPLOYMENT_LIMITS.sitesPerDraw}. ${cure}`,
    );
  } else if (sites * draws > DEPLOYMENT_LIMITS.sites) {
    const cure = `Lower it to ${Math.floor(DEPLOYMENT_LIMITS.sites / sites)}, or draw a smaller area`;
    refuse('draws', `makes ${sites * draws} sites in all, and the limit is ${DEPLOYMENT_LIMITS.sites}. ${cure}`);
  }
}

/** Transmitters that do not exist yet, drawn at random over an area. Once checked, it has the equipment of its kind. */
export const deploymentSchema = shape
  .superRefine(checkDeployment)
  .overwrite((deployment) =>
    deployment.kind === 'cells'
      ? { ...deployment, cells: deployment.cells ?? cellsSchema.parse({}) }
      : { ...deployment, links: deployment.links ?? linksSchema.parse({}) },
  );
