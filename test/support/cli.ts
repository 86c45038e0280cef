import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../server/package-info.js';

export const CLI = packagePath('dist', 'server', 'cli', 'main.js');

/** Runs the built command line. */
export function glideguard(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const settings = { cwd: options.cwd, env: { ...process.env, ...options.env }, maxBuffer: 1e8 };
    execFile(process.execPath, [CLI, ...args], settings, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** An empty folder that goes when the running test ends. */
export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), 'glideguard-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
