import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from server/ under test, and from dist/server/ once built.
const parent = dirname(dirname(fileURLToPath(import.meta.url)));
const root = existsSync(join(parent, 'package.json')) ? parent : dirname(parent);

/** A path inside the installed package, for reading only. Threads and processes always start from `dist`. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}

export const PRODUCT_VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
