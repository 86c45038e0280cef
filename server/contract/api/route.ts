import { z } from 'zod';
import type { ScenarioInput } from '../scenario/schema.js';
import type { WarningCode } from '../warnings.js';

export const API_ROOT = '/api/v1';

/** One operation. The router checks requests against it, and the OpenAPI description is made from it. */
export interface Route {
  method: 'get' | 'post' | 'put' | 'delete';
  /** Below API_ROOT, with parameters in braces. */
  path: string;
  summary: string;
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** The schema of a JSON body, or 'bytes' for a file as it is. */
  body?: z.ZodType | 'bytes';
  /** The schema of a JSON answer, or the media type of any other. Left out where there is no content. */
  answer?: z.ZodType | string;
  /** Default: 200, or 204 where there is no content. */
  status?: number;
}

export function statusOf({ status, answer }: Route): number {
  return status ?? (answer ? 200 : 204);
}

export const problemsSchema = z
  .object({
    problems: z.array(
      z.object({
        place: z.string().describe('A scenario key such as operation.ceilingM, a file with its row, or "request"'),
        message: z.string(),
      }),
    ),
  })
  .describe('Why the request was refused, and the cure');

/**
 * The body of every error: 400 bad input, 401 no token, 403 foreign Host or Origin, 404, 409 changed meanwhile or not
 * ready, 410 no longer kept, 413 too large, 429 queue full, 500 a fault, 507 disk full.
 */
export type Problems = z.output<typeof problemsSchema>;

export const warningsSchema = z.array(z.object({ code: z.string<WarningCode>(), message: z.string() }));
export const timestamp = z.iso.datetime();
export const idParams = z.object({ id: z.string().max(100) });

/** An object whose keys another module defines. The description says where the manual lists them. */
export function objectOf<Value>(description: string): z.ZodType<Value, Value> {
  return z.looseObject({}).describe(description) as unknown as z.ZodType<Value, Value>;
}

/** Any JSON object: work in progress need not be a valid scenario yet. */
export type Draft = Record<string, unknown>;
export const draftSchema = objectOf<Draft>('A scenario, which may be unfinished or invalid');

/** Checked in full where it is computed, so that each problem's place is a key of the scenario. */
export const postedScenario = objectOf<ScenarioInput>('A scenario').meta({ $ref: '#/components/schemas/Scenario' });
