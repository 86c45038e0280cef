import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { causeOf, inputError } from '../contract/errors.js';
import { DEFAULT_PATIENCE, Downloader } from '../terrain/copernicus/download.js';
import { type AirportFiles, airportFilesAmong } from './files.js';
import { overlaid, readOurAirports } from './ourairports.js';
import { type NewerTables, NO_NEWER_TABLES, snapshotSource } from './tables.js';

// OurAirports' files, once read, are kept in the data folder, and new studies start from them.

const PUBLISHER_URL = 'https://davidmegginson.github.io/ourairports-data/';
const FORMAT = 1;

const pathIn = (dataDir: string): string => join(dataDir, 'airports', 'ourairports.json');
export const today = (): string => new Date().toISOString().slice(0, 10);

let lastRead: { key: string; tables: NewerTables } | undefined;

export async function keptTables(dataDir: string): Promise<NewerTables> {
  const path = pathIn(dataDir);
  try {
    const { mtimeMs, size, ino } = await stat(path);
    const key = [path, mtimeMs, size, ino].join(' ');
    if (lastRead?.key === key) return lastRead.tables;
    const { format, airports, runways } = JSON.parse(await readFile(path, 'utf8'));
    if (format !== FORMAT || !Array.isArray(airports) || !Array.isArray(runways))
      throw new Error('it is in another format');
    lastRead = { key, tables: { airports, runways } };
    return lastRead.tables;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return NO_NEWER_TABLES;
    throw inputError(
      'The kept runways',
      'cannot be read. Run `glideguard airports --forget`, and read or download them again',
    );
  }
}

export function forgetTables(dataDir: string): Promise<void> {
  return rm(pathIn(dataDir), { force: true });
}

/** Adds to what is kept. Nothing changes unless all of the files are sound. */
export async function keepTables(
  dataDir: string,
  { kind, files }: AirportFiles,
  dated = `read on ${today()}`,
): Promise<void> {
  if (kind !== 'ourairports')
    throw inputError(
      files[0].name,
      'is not from OurAirports, whose files alone are kept. Start a study from it with `glideguard init CODE --from FILE`',
    );
  const tables = overlaid(await keptTables(dataDir), readOurAirports(files, dated));
  const [path, partial] = [pathIn(dataDir), `${pathIn(dataDir)}.${randomUUID()}`];
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(partial, JSON.stringify({ format: FORMAT, ...tables }), { flush: true });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** From the publisher, or from the mirror that GLIDEGUARD_AIRPORTS_URL names. */
export async function downloadTables(
  dataDir: string,
  signal: AbortSignal = new AbortController().signal,
): Promise<void> {
  const baseUrl = (process.env.GLIDEGUARD_AIRPORTS_URL || PUBLISHER_URL).replace(/\/?$/, '/');
  const downloader = new Downloader(DEFAULT_PATIENCE, signal);
  const path = `${pathIn(dataDir)}.${randomUUID()}`;
  const given: { name: string; bytes: Uint8Array }[] = [];
  await mkdir(dirname(path), { recursive: true });
  try {
    for (const name of ['runways.csv', 'airports.csv']) {
      const fault = await downloader
        .fetch({ url: baseUrl + name, path, check: async () => {} })
        .then((isThere) => (isThere ? undefined : 'the server has no such file'), causeOf);
      signal.throwIfAborted();
      if (fault)
        throw inputError(
          name,
          `could not be downloaded: ${fault}. Try again, or get it from ourairports.com/data and give it as a file`,
        );
      given.push({ name, bytes: await readFile(path) });
    }
  } finally {
    await downloader.close();
    await rm(path, { force: true });
  }
  await keepTables(dataDir, airportFilesAmong(given), `downloaded on ${today()}`);
}

/** Where new studies get their runways, newest first. */
export async function runwaySources(dataDir: string): Promise<string[]> {
  const { airports, runways } = await keptTables(dataDir);
  const counts = new Map<string, number>();
  for (const { source } of runways) counts.set(source, (counts.get(source) ?? 0) + 1);
  const inWords = (count: number): string => `${count} ${count === 1 ? 'airport' : 'airports'}`;
  return [
    ...[...counts].map(([source, count]) => `Runways of ${inWords(count)} from ${source}`),
    ...(airports.length > 0 ? [`Names and codes of ${inWords(airports.length)} from OurAirports’ airports.csv`] : []),
    `${counts.size > 0 ? 'All other runways' : 'Runways'} from ${await snapshotSource()}`,
  ];
}
