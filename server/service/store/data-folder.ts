import { randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** The files of a finished run, in its folder. */
export const RUN_FILES = {
  result: 'result.json',
  zones: 'zones.geojson',
  stations: 'stations.json',
  surface: (index: number): string => `surface-${index}.f32`,
};

export function runFolder(dataDir: string, runId: string): string {
  return join(dataDir, 'runs', runId);
}

/** Everything is written here first, and gets its real name only once it is whole. */
export function scratchPath(dataDir: string, name: string = randomUUID()): string {
  return join(dataDir, 'scratch', name);
}

export function discard(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Drops whatever an earlier server left half-written. The folder must be locked first. */
export async function clearScratch(dataDir: string): Promise<void> {
  await discard(scratchPath(dataDir, ''));
  await mkdir(scratchPath(dataDir, ''));
}

async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return; // it cannot open a folder, and journals names itself
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Writes a new file through to the disk. */
export async function writeDurably(path: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const handle = await open(path, 'wx');
  try {
    for await (const chunk of content instanceof Uint8Array ? [content] : content) await handle.appendFile(chunk);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Gives a whole folder its real name, in a way that outlasts a power cut. */
export async function publish(scratch: string, path: string): Promise<void> {
  await syncFolder(scratch);
  await mkdir(dirname(path), { recursive: true });
  await rename(scratch, path);
  await syncFolder(dirname(path));
  await syncFolder(dirname(dirname(path)));
}
