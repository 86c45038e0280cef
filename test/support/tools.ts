import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';

function isProgram(path: string) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The path of the first of these programs that is on PATH. Without one it says so and gives undefined, which suits
 * `describe.skipIf(!path)`; under GLIDEGUARD_REQUIRE_TOOLS=1 it throws.
 */
export function findTool(...names: string[]) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  const path = names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isProgram);
  if (path) return path;
  const missing = `${names.join(' or ')} is not on PATH`;
  if (process.env.GLIDEGUARD_REQUIRE_TOOLS === '1') throw new Error(`${missing}, and GLIDEGUARD_REQUIRE_TOOLS is 1`);
  process.stderr.write(`Skipped: ${missing}, so the tests that need it do not run.\n`);
  return undefined;
}

/** The same from inside a test, which is skipped if the program is missing. */
export function needTool(context: TestContext, ...names: string[]): string {
  return findTool(...names) ?? context.skip(`${names.join(' or ')} is not on PATH`);
}
