import { z } from 'zod';
import { identifier, quantity } from './fields.js';
import { antennaType, bandwidthMhz, frequencyMhz, stationSchema } from './station.js';

/** Illustrative: a 28 MHz radio at a middling modulation. */
export const DEFAULT_THRESHOLD_DBM = -70;
/** No link in this band is nearly so short or so long: such a one has a mistake in its coordinates. */
export const LINK_LENGTH_M = { least: 5, most: 200_000 };
export const END_NAMES = ['A', 'B'] as const;

const linkEndSchema = stationSchema
  .pick({
    lat: true,
    lon: true,
    heightAglM: true,
    powerDbm: true,
    groundAmslM: true,
    positionErrorM: true,
    emissionMask: true,
    receiver: true,
  })
  .extend({
    frequencyMhz: frequencyMhz.describe('The centre frequency that this end sends, in MHz'),
    antenna: antennaType.describe('It is aimed at the other end'),
    thresholdDbm: quantity(-130, 0, 'The weakest signal that this end can use, in dBm; default -70').optional(),
  });

export const linkSchema = z.strictObject({
  id: identifier,
  bandwidthMhz,
  proposed: z.boolean().default(false).describe('Not yet licensed: the result decides it as an application'),
  oneWay: z.boolean().optional().describe('Only the first end sends, so the second’s power and frequency are unused'),
  ends: z.tuple([linkEndSchema, linkEndSchema]).describe('End A and end B'),
});

export type Link = z.output<typeof linkSchema>;
export type LinkInput = z.input<typeof linkSchema>;
export type LinkEnd = Link['ends'][number];

/** The id that an end of one of the scenario's links has among the stations. */
export function endId(linkId: string, end: number): string {
  return `${linkId}/${END_NAMES[end]}`;
}

/** The numbers of the ends that transmit. */
export function sendingEnds({ oneWay }: Pick<Link, 'oneWay'>): number[] {
  return oneWay ? [0] : [0, 1];
}

export const DUPLEX_MHZ = 812;

/** The 28 MHz raster of the band: each channel, with its return channel. */
export const RASTER = Array.from({ length: 27 }, (_, i) => {
  const lowMhz = 31_801 + 28 * (i + 1);
  return { channel: i + 1, lowMhz, highMhz: lowMhz + DUPLEX_MHZ };
});

/** What the other end sends, if this end's frequency is on the raster. */
export function returnChannelMhz(sentMhz: number): number | undefined {
  const pair = RASTER.find(({ lowMhz, highMhz }) => sentMhz === lowMhz || sentMhz === highMhz);
  return pair && pair.lowMhz + pair.highMhz - sentMhz;
}
