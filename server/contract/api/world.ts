import { z } from 'zod';
import type { Town, WorldMap } from '../world.js';
import { objectOf, type Route } from './route.js';

const longitude = z.coerce.number().min(-720).max(720);
const latitude = z.coerce.number().min(-90).max(90);

export const worldRoutes = {
  worldMap: {
    method: 'get',
    path: '/world',
    summary: 'Countries, borders, coasts and the largest towns within some bounds, in as much detail as a screen shows',
    query: z.object({
      westDeg: longitude,
      eastDeg: longitude.describe('Greater than westDeg: across the antimeridian, go on past 180'),
      southDeg: latitude,
      northDeg: latitude,
    }),
    answer: objectOf<WorldMap>(
      'countries, each with name and polygons; borders and coasts, as lines of [lon, lat]; and towns, the largest first. From Natural Earth (public domain) and GeoNames (CC BY 4.0)',
    ),
  },
  searchTowns: {
    method: 'get',
    path: '/towns',
    summary: 'Towns by name, best match first',
    query: z.object({
      q: z.string().max(200).describe('A name or its start, perhaps with a country’s code after a comma: Paris, US'),
      limit: z.coerce.number().int().min(1).max(100).default(10),
      lat: latitude.optional().describe('With lon, a place whose neighbours come first'),
      lon: longitude.optional(),
    }),
    answer: objectOf<{ towns: Town[] }>(
      'towns, each with name, country, population, lat and lon. From GeoNames (CC BY 4.0)',
    ),
  },
} satisfies Record<string, Route>;
