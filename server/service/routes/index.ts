import type { ROUTES } from '../../contract/api/index.js';
import type { Handlers } from '../http/router.js';
import { applicationHandlers } from './applications.js';
import { checkHandlers } from './checks.js';
import { classHandlers } from './classes.js';
import type { Context } from './context.js';
import { referenceHandlers } from './reference.js';
import { runHandlers } from './runs.js';
import { studyHandlers } from './studies.js';
import { terrainHandlers } from './terrain.js';
import { uploadHandlers } from './uploads.js';
import { worldHandlers } from './world.js';

export function allHandlers(context: Context): Handlers<typeof ROUTES> {
  return {
    ...referenceHandlers(context),
    ...uploadHandlers(context),
    ...studyHandlers(context),
    ...checkHandlers(context),
    ...applicationHandlers(context),
    ...runHandlers(context),
    ...classHandlers(context),
    ...terrainHandlers(context),
    ...worldHandlers(context),
  };
}
