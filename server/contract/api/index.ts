import { airportFileRoutes } from './airport-files.js';
import { applicationRoutes } from './applications.js';
import { checkRoutes } from './checks.js';
import { classRoutes } from './classes.js';
import { referenceRoutes } from './reference.js';
import { runRoutes } from './runs.js';
import { studyRoutes } from './studies.js';
import { terrainRoutes } from './terrain.js';
import { uploadRoutes } from './uploads.js';
import { worldRoutes } from './world.js';

export type * from './airport-files.js';
export type * from './applications.js';
export type * from './checks.js';
export type * from './classes.js';
export type * from './reference.js';
export type { Draft, Problems } from './route.js';
export type * from './runs.js';
export type * from './studies.js';
export type * from './terrain.js';
export type * from './uploads.js';

/** Every operation of the API, by its OpenAPI operationId. Inferred, its type is too long for a declaration file. */
export const ROUTES: typeof referenceRoutes &
  typeof uploadRoutes &
  typeof airportFileRoutes &
  typeof studyRoutes &
  typeof checkRoutes &
  typeof runRoutes &
  typeof classRoutes &
  typeof applicationRoutes &
  typeof terrainRoutes &
  typeof worldRoutes = {
  ...referenceRoutes,
  ...uploadRoutes,
  ...airportFileRoutes,
  ...studyRoutes,
  ...checkRoutes,
  ...runRoutes,
  ...classRoutes,
  ...applicationRoutes,
  ...terrainRoutes,
  ...worldRoutes,
};
