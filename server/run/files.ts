import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { sha256Of } from '../base/hash.js';
import { checkSize, READ_LIMITS } from '../base/read-limits.js';
import { inputError } from '../contract/errors.js';
import type { InputDigest } from '../contract/result/result.js';
import { companionEndings } from '../contract/scenario/named-files.js';
import { parseJson } from '../formats/json.js';
import type { Companions } from '../formats/tables/shapefile.js';
import { decodeWithWarnings } from '../formats/text.js';
import type { RunOptions } from './options.js';

type Role = Exclude<InputDigest['role'], 'terrain'>;

const MAX_FILE_BYTES: Record<Role, number> = {
  scenario: READ_LIMITS.featureBytes,
  stations: READ_LIMITS.textBytes,
  pattern: READ_LIMITS.patternBytes,
};

const CAUSES: Record<string, string> = {
  ENOENT: 'does not exist. Check its name; paths in a scenario start at the scenario’s folder',
  EACCES: 'may not be read. Check its permissions',
};

export function checkAllowed(name: string, place: string, { allowFile }: RunOptions): void {
  if (allowFile && !allowFile(name))
    throw inputError(place, `names "${name}", which is not an uploaded file. Upload it, and use its name`);
}

/** Reads a file that the user named at `place`. */
export async function readInput(
  role: Role,
  name: string,
  place: string,
  options: RunOptions,
): Promise<{ bytes: Uint8Array; digest: InputDigest }> {
  checkAllowed(name, place, options);
  const path = resolve(options.baseDir ?? '.', name);
  const refuse = ({ code = '' }: NodeJS.ErrnoException): never => {
    throw inputError(place, `the file "${name}" ${CAUSES[code] ?? `cannot be read (${code})`}`);
  };
  const found = await stat(path).catch(refuse);
  if (found.isDirectory()) throw inputError(place, `"${name}" is a folder. Name the file itself`);
  checkSize(place, `the file "${name}" is`, found.size, MAX_FILE_BYTES[role]);
  const bytes = await readFile(path).catch(refuse);
  const sha256 = sha256Of(bytes);
  return { bytes, digest: { role, name: isAbsolute(name) ? basename(name) : name, sha256 } };
}

/** Reads a list, a layer or a pattern with the files that go with it, as a shapefile's do. `names` and `digests` cover them all. */
export async function readWithCompanions(
  name: string,
  place: string,
  options: RunOptions,
  role: Role = 'stations',
): Promise<{ bytes: Uint8Array; companions: Companions; names: string[]; digests: InputDigest[] }> {
  const { bytes, digest } = await readInput(role, name, place, options);
  const read = { bytes, companions: {} as Companions, names: [name], digests: [digest] };
  const endings = companionEndings(name);
  const beside = endings.length > 0 ? await readdir(dirname(resolve(options.baseDir ?? '.', name))) : [];
  for (const ending of endings) {
    const wanted = basename(name).replace(/\.\w+$/, ending);
    const found = beside.includes(wanted)
      ? wanted
      : beside.find((other) => other.toLowerCase() === wanted.toLowerCase());
    if (!found) continue;
    const foundName = name.slice(0, -basename(name).length) + found;
    const companion = await readInput(role, foundName, place, options);
    read.companions[ending] = companion.bytes;
    read.names.push(foundName);
    read.digests.push(companion.digest);
  }
  return read;
}

/** A scenario file's content, not yet checked, and the options that running it needs. */
export async function readScenarioFile(path: string): Promise<{ scenario: unknown; options: RunOptions }> {
  const { bytes, digest } = await readInput('scenario', path, 'scenario', {});
  const name = basename(path);
  const { text, warnings } = decodeWithWarnings(bytes, path);
  const message = `${name} is not in UTF-8, so its names may be garbled. Save it as UTF-8.`;
  const scenarioFile = { digest: { ...digest, name }, warnings: warnings.map(({ code }) => ({ code, message })) };
  return { scenario: parseJson(text, path), options: { baseDir: dirname(resolve(path)), scenarioFile } };
}
