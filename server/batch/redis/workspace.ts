import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, stat, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, posix, resolve, sep } from 'node:path';
import type { InputFile } from '../job.js';
import type { Manifest } from './connection.js';

async function checkWhole(path: string, { name, sha256 }: InputFile): Promise<void> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  if (hash.digest('hex') !== sha256)
    throw new Error(`This worker’s copy of ${name} is not the batch’s. Run the batch again`);
}

function stepsUp(name: string): number {
  return posix
    .normalize(name)
    .split('/')
    .filter((part) => part === '..').length;
}

/**
 * Lays a batch's files out under `root` as they lie on the machine that sent them, so that every name in a result is
 * the same. Returns the stand-in for the template's folder, which is deep enough for names that start with "../".
 */
export async function layOut(
  root: string,
  { inputs, sharedTerrain }: Manifest,
  contentOf: (file: InputFile) => AsyncIterable<Uint8Array>,
): Promise<string> {
  const depth = [...inputs, ...sharedTerrain.links].reduce((most, { name }) => Math.max(most, stepsUp(name)), 0);
  const baseDir = join(root, ...Array.from({ length: depth + 1 }, () => '~'));
  await mkdir(baseDir, { recursive: true });

  async function placeFor(name: string): Promise<string> {
    const path = resolve(baseDir, name);
    if (!path.startsWith(root + sep)) throw new Error(`A batch may not write to ${name}`);
    await mkdir(dirname(path), { recursive: true });
    return path;
  }

  for (const file of inputs) {
    const path = await placeFor(file.name);
    await writeFile(path, contentOf(file));
    await checkWhole(path, file);
  }
  // All places are made before any link, so that nothing is ever written through one.
  const links = await Promise.all(
    sharedTerrain.links.map(async (link) => ({ ...link, at: await placeFor(link.name) })),
  );
  for (const { name, path, at } of links) {
    const target = await stat(path).catch(() => undefined);
    if (!target) throw new Error(`The terrain ${name} is too large to send, so each worker needs it at ${path}`);
    await symlink(path, at, target.isDirectory() ? 'junction' : 'file');
  }
  for (const file of sharedTerrain.files) await checkWhole(resolve(baseDir, file.name), file);
  return baseDir;
}
