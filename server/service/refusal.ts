import { sep } from 'node:path';
import { causeOf, InputError, type InputProblem } from '../contract/errors.js';

/** A request that is turned down for a reason other than its content being wrong. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const NO_ROOM_CODES = new Set(['ENOSPC', 'EDQUOT', 'EFBIG', 'SQLITE_FULL', 'SQLITE_IOERR_WRITE']);
const NO_ROOM =
  'The server’s disk is full, so this was not saved. Earlier work is safe. Free some space, and try again';

export function isDiskFull(error: unknown): boolean {
  return NO_ROOM_CODES.has(Object(error).code);
}

function classify(error: unknown): { status: number; problems: InputProblem[] } {
  if (error instanceof InputError) return { status: 400, problems: error.problems };
  const { status } = Object(error);
  if (isDiskFull(error)) return { status: 507, problems: [{ place: 'server', message: NO_ROOM }] };
  // Express marks its own refusals with a status, as Refusal does.
  const refused = status >= 400 && status < 500;
  return {
    status: refused ? status : 500,
    problems: [{ place: refused ? 'request' : 'server', message: causeOf(error) }],
  };
}

/** What a client is told of an error. Where the data folder lies is not its business. */
export function describeError(error: unknown, dataDir: string): { status: number; problems: InputProblem[] } {
  const { status, problems } = classify(error);
  const relative = (text: string): string => text.replaceAll(dataDir + sep, '');
  return {
    status,
    problems: problems.map(({ place, message }) => ({ place: relative(place), message: relative(message) })),
  };
}
