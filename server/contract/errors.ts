/** One thing wrong with the input: where it is, and what to do about it. */
export interface InputProblem {
  /** A scenario key such as `operation.ceilingM`, or a file with its row and column. */
  place: string;
  message: string;
}

/** Input that the user can correct. The command line exits 2 on it, and the API answers 400. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: InputProblem[];

  constructor(problems: InputProblem[]) {
    super(problems.map(({ place, message }) => `${place}: ${message}`).join('\n'));
    this.problems = problems;
  }
}

export function inputError(place: string, message: string): InputError {
  return new InputError([{ place, message }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const CAUSES: [code: RegExp, words: string][] = [
  [/ECONNREFUSED/, 'the connection was refused'],
  [/ENOTFOUND|EAI_[A-Z]+/, 'the server’s name was not found, as happens with no network'],
  [/ENETUNREACH|ENETDOWN|EHOSTUNREACH|EADDRNOTAVAIL/, 'there is no network'],
  [/ETIMEDOUT|UND_ERR_\w*TIMEOUT/, 'the server did not answer in time'],
  [/ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT/, 'the connection was cut'],
  [/CERT|UNABLE_TO_VERIFY|ERR_(TLS|SSL)/, 'the server’s certificate was not trusted'],
  [/EACCES|EPERM/, 'permission was denied'],
  [/EROFS/, 'the disk is read-only'],
  [/ENOSPC|EDQUOT/, 'the disk is full'],
];

/** Why a call on the network or the disk failed, in words and without the system's code. */
export function causeOf(error: unknown): string {
  const { code, cause } = Object(error);
  const known = CAUSES.find(([pattern]) => pattern.test(String(code ?? cause?.code)));
  return known?.[1] ?? messageOf(error).replace(/^E[A-Z]+: ([^,]*).*/s, '$1');
}
