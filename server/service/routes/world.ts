import type { worldRoutes } from '../../contract/api/world.js';
import { inputError } from '../../contract/errors.js';
import { Content, type Handlers } from '../http/router.js';
import type { Context } from './context.js';

export function worldHandlers({ processPools }: Context): Handlers<typeof worldRoutes> {
  return {
    searchTowns: async ({ query, signal }) => ({ towns: await processPools.run('searchTowns', query, { signal }) }),
    worldMap: async ({ query, signal }) => {
      if (query.eastDeg <= query.westDeg)
        throw inputError('eastDeg', 'must be greater than westDeg. Across the antimeridian, go on past 180');
      if (query.northDeg <= query.southDeg) throw inputError('northDeg', 'must be greater than southDeg. Swap them');
      return new Content('application/json', await processPools.run('worldMap', query, { signal }));
    },
  };
}
