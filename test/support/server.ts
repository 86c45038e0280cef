import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '../../server/package-info.js';
import { isFirstStart, openDatabase, recordFirstStart } from '../../server/service/store/database.js';

export interface ServerOptions {
  /** Default: a new folder, which `stop` removes. */
  dataDir?: string;
  /** More flags for `serve`. It downloads no terrain unless they include --terrain-url, for a stand-in on loopback. */
  args?: string[];
  env?: Record<string, string>;
  /** False skips the demonstration, and the seconds that its first run takes. */
  demonstration?: boolean;
  /** A command that the server is started through. */
  wrapper?: string[];
}

export interface TestServer {
  /** With no slash at the end. */
  url: string;
  dataDir: string;
  child: ChildProcessWithoutNullStreams;
  /** Each line of its log so far. */
  log: string[];
  /** Resolves once it has gone. */
  stop(signal?: NodeJS.Signals): Promise<void>;
}

function skipDemonstration(dataDir: string): void {
  const database = openDatabase(dataDir);
  if (isFirstStart(database)) recordFirstStart(database, () => {});
  database.close();
}

/** Starts the built `glideguard serve` on a free port of loopback, and waits until its demonstration is finished. */
export async function startServer(options: ServerOptions = {}): Promise<TestServer> {
  const { args = [], wrapper = [] } = options;
  const dataDir = options.dataDir ?? mkdtempSync(join(tmpdir(), 'glideguard-server-'));
  if (options.demonstration === false) skipDemonstration(dataDir);
  const offline = args.includes('--terrain-url') ? [] : ['--no-download'];
  const serve = [packagePath('dist', 'server', 'cli', 'main.js'), 'serve', '--port', '0', '--data', dataDir];
  const [command, ...rest] = [...wrapper, process.execPath, ...serve, ...offline, ...args];
  const child = spawn(command, rest, { env: { ...process.env, GLIDEGUARD_TOKEN: undefined, ...options.env } });
  const closed = once(child, 'close');
  const log: string[] = [];
  createInterface(child.stderr).on('line', (line) => log.push(line));

  const killAtExit = (): void => void child.kill('SIGKILL');
  process.on('exit', killAtExit);
  async function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    child.kill(signal);
    await closed;
    process.off('exit', killAtExit);
    if (!options.dataDir) rmSync(dataDir, { recursive: true, force: true });
  }

  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  const url = /http:\S+/.exec(String(line))?.[0];
  if (!url) {
    await stop();
    throw new Error(`The server did not start:\n${log.join('\n')}`);
  }
  const isRunningDemonstration = (): boolean =>
    log.some((entry) => entry.includes('running the demonstration')) &&
    !log.some((entry) => entry.includes('run ended'));
  while (isRunningDemonstration() && child.exitCode === null && child.signalCode === null) await sleep(50);
  return { url, dataDir, child, log, stop };
}
