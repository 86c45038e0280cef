import { z } from 'zod';
import type { ClassInput } from '../scenario/illustrative.js';
import { idParams, objectOf, type Route } from './route.js';

const values = objectOf<ClassInput>('A transmitter class, as under zones.transmitters in a scenario');
const entrySchema = z.object({ id: z.string(), values });
const librarySchema = z.object({ classes: z.array(entrySchema) });

export type LibraryClass = z.output<typeof entrySchema>;

export const classRoutes = {
  listClasses: {
    method: 'get',
    path: '/transmitter-classes',
    summary: 'The library of classes that all studies share, by name',
    answer: librarySchema,
  },
  keepClass: {
    method: 'post',
    path: '/transmitter-classes',
    summary: 'Keeps a class in the library, in place of any of the same name, and gives the library',
    body: z.strictObject({ values }),
    answer: librarySchema,
  },
  deleteClass: {
    method: 'delete',
    path: '/transmitter-classes/{id}',
    summary: 'Takes a class out of the library. Studies that use it keep their copies',
    params: idParams,
  },
} satisfies Record<string, Route>;
