import { z } from 'zod';
import type { Advice, Remedies } from '../result/advice.js';
import type { Firmness } from '../result/firmness.js';
import type { LinkProfile, LinkRemedies } from '../result/links.js';
import type { OfficeDecision } from '../result/office-decision.js';
import type { PathExplanation } from '../result/path-explanation.js';
import type { StudyResult } from '../result/result.js';
import { linkSchema } from '../scenario/link.js';
import { type Station, stationSchema } from '../scenario/station.js';
import { objectOf, postedScenario, type Route, warningsSchema } from './route.js';

export const resultSchema = objectOf<StudyResult>('result.json, as the command line writes it');
export const stationsSchema = z.array(objectOf<Station>('A station as it was understood, in the scenario’s form'));

const checkRequestSchema = z.strictObject({ scenario: postedScenario });
const nextCheckRequestSchema = checkRequestSchema.extend({
  keep: z.boolean().optional().describe('Asks for a key, which a later check can give as its since'),
  since: z
    .string()
    .max(100)
    .optional()
    .describe(
      'An earlier check’s key. In the lists of stations and links, here and in the answer, [from, to] then stands for those entries of the earlier list. Status 410 means that it is no longer kept',
    ),
});
const stationRequestSchema = checkRequestSchema.extend({ station: z.string().max(200).describe('The station’s id') });
const linkRequestSchema = checkRequestSchema.extend({ link: z.string().max(200).describe('The link’s id') });
const findingRequestSchema = checkRequestSchema.extend({
  kind: z.enum(['link', 'station']),
  applied: z
    .union([linkSchema, stationSchema])
    .describe('The figures as applied for. The scenario has the figures being tried, proposed, under the same id'),
});
const firmnessRequestSchema = checkRequestSchema.extend({
  application: z
    .string()
    .max(200)
    .optional()
    .describe('The id of a proposed link or station; default, the whole study'),
});
const checkSchema = z.object({
  result: resultSchema,
  stations: stationsSchema,
  suspectedStations: stationsSchema
    .optional()
    .describe('If a station file has rows that look mistyped: what they may have meant'),
  key: z.string().optional().describe('If the request had keep or since: the name of this check'),
});
const adviceSchema = z.object({
  advice: objectOf<Advice>('As in result.json, without the remedies'),
  warnings: warningsSchema,
});

export type AdviceAnswer = z.output<typeof adviceSchema>;
export type CheckRequest = z.input<typeof checkRequestSchema>;
export type NextCheckRequest = z.input<typeof nextCheckRequestSchema>;
export type StationRequest = z.input<typeof stationRequestSchema>;
export type LinkRequest = z.input<typeof linkRequestSchema>;
export type FindingRequest = z.input<typeof findingRequestSchema>;
export type FirmnessRequest = z.input<typeof firmnessRequestSchema>;
export type Check = z.output<typeof checkSchema>;

/** These answer at once and store nothing. A request that is abandoned is not computed. */
export const checkRoutes = {
  check: {
    method: 'post',
    path: '/checks',
    summary: 'Assesses the stations, each alone and all together. Zones, deployments and advice are left out',
    body: nextCheckRequestSchema,
    answer: checkSchema,
  },
  advice: {
    method: 'post',
    path: '/advice',
    summary: 'Headroom, each station’s share of a sum that fails, and the power cuts that would make it pass',
    body: checkRequestSchema,
    answer: adviceSchema,
  },
  remedies: {
    method: 'post',
    path: '/remedies',
    summary: 'The smallest change of each kind that makes one station pass',
    body: stationRequestSchema,
    answer: objectOf<Remedies>('One entry of advice.remedies in result.json'),
  },
  explainPath: {
    method: 'post',
    path: '/path-explanations',
    summary: 'The path from one station to its worst place',
    body: stationRequestSchema,
    answer: objectOf<PathExplanation>('The profile, the ray, the ruling obstacle and the budget'),
  },
  linkRemedies: {
    method: 'post',
    path: '/link-remedies',
    summary: 'The changes that make a link pass and leave it working, the cheapest in fade margin first',
    body: linkRequestSchema,
    answer: objectOf<LinkRemedies>('As `glideguard remedies --link` prints them'),
  },
  linkProfile: {
    method: 'post',
    path: '/link-profiles',
    summary: 'The ground between a link’s ends, its Fresnel clearance and its fade margins',
    body: linkRequestSchema,
    answer: objectOf<LinkProfile>('The profile, with the link’s budget as in result.json'),
  },
  finding: {
    method: 'post',
    path: '/findings',
    summary: 'What a decision on a proposed link or station would find, with its conditions',
    body: findingRequestSchema,
    answer: objectOf<OfficeDecision>('As an entry of applications in result.json'),
  },
  firmness: {
    method: 'post',
    path: '/firmness',
    summary: 'Whether a pass would hold under each stricter assumption, as far as the scenario’s advice allows',
    body: firmnessRequestSchema,
    answer: objectOf<Firmness>('The keys firmness and isFirmnessOmitted, as in result.json'),
  },
} satisfies Record<string, Route>;
