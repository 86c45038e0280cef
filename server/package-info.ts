import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageAround(path: string): string {
  const dir = dirname(path);
  return dir === path || existsSync(join(dir, 'package.json')) ? dir : packageAround(dir);
}

// This code runs from server/ under test, and from wherever in dist/ the build has put it.
const root = packageAround(fileURLToPath(import.meta.url));

/** A path inside the installed package, for reading only. Threads and processes always start from `dist`. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export const PRODUCT_VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
