import type { classRoutes } from '../../contract/api/classes.js';
import { InputError } from '../../contract/errors.js';
import { parseWith } from '../../contract/scenario/parse.js';
import { transmitterClassSchema } from '../../contract/scenario/zones.js';
import { fileProblems } from '../compute/confinement.js';
import type { Handlers } from '../http/router.js';
import type { Context } from './context.js';

export function classHandlers({ classes, confinement }: Context): Handlers<typeof classRoutes> {
  return {
    listClasses: () => ({ classes: classes.list() }),
    keepClass: ({ body: { values } }) => {
      const problems = fileProblems(confinement, parseWith(transmitterClassSchema, values));
      if (problems.length > 0) throw new InputError(problems);
      // As it was given: with no frequency of its own, a class follows the radar of each study that takes it.
      classes.keep(values);
      return { classes: classes.list() };
    },
    deleteClass: ({ params }) => void classes.delete(params.id),
  };
}
