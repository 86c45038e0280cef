import { type Route, routeSchema } from '../../server/contract/scenario/airport.js';
import { valueAt } from '../../server/contract/scenario/key-path.js';
import { freeName } from './inputs.js';

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The lines of a GeoJSON file as routes, or why it will not do. */
export function routesIn(text: string, taken: readonly { id: string }[]): Route[] | string {
  const content = parseJson(text);
  const features = valueAt(content, ['features']);
  const routes: Route[] = [];
  for (const feature of Array.isArray(features) ? features : [content]) {
    const geometry = valueAt(feature, ['geometry']) ?? feature;
    const line = { type: valueAt(geometry, ['type']), coordinates: valueAt(geometry, ['coordinates']) };
    const route = routeSchema.safeParse({ id: freeName('Route', [...taken, ...routes]), line });
    if (!route.success)
      return 'must hold only GeoJSON LineStrings, each point with a longitude, a latitude and an altitude of at most 9000 m';
    routes.push(route.data);
  }
  return routes.length > 0 ? routes : 'holds no line';
}
