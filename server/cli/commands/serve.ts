import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { BaseMap } from '../../contract/api/reference.js';
import { inputError } from '../../contract/errors.js';
import { dataFolder, wholeNumber } from '../options.js';
import { stopSignal } from '../terminal.js';

interface ServeOptions {
  port: number;
  host: string;
  data?: string;
  token?: string;
  publicUrl?: URL;
  terrainFolder?: Map<string, string>;
  terrainUrl?: URL;
  download: boolean;
  baseMaps?: string;
  logLevel: string;
}

function webUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new InvalidArgumentError('Give a URL that starts with http:// or https://.');
}

function siteUrl(text: string): URL {
  const url = webUrl(text);
  if (url.href === `${url.origin}/`) return url;
  throw new InvalidArgumentError('The server needs a name of its own: give a URL with no path.');
}

function namedFolder(text: string, earlier = new Map<string, string>()): Map<string, string> {
  const [, name, folder] = /^([a-z0-9][a-z0-9_-]{0,39})=(.+)$/i.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give NAME=DIR, where NAME has only letters, digits, - and _.');
  if (earlier.has(name)) throw new InvalidArgumentError('Give each folder its own NAME.');
  return earlier.set(name, folder);
}

async function readBaseMaps(path: string): Promise<BaseMap[]> {
  const [{ baseMapsFrom }, { parseJson }, { decodeText }] = await Promise.all([
    import('../../service/base-maps.js'),
    import('../../formats/json.js'),
    import('../../formats/text.js'),
  ]);
  const bytes = await readFile(path).catch(({ code }: NodeJS.ErrnoException) => {
    throw inputError('--base-maps', `cannot be read (${code}). Give the path of a JSON list of base maps`);
  });
  return baseMapsFrom(parseJson(decodeText(bytes, path), path));
}

async function serve(options: ServeOptions): Promise<void> {
  const [{ startService }, { createLog }] = await Promise.all([
    import('../../service/service.js'),
    import('../log.js'),
  ]);
  const log = createLog(options.logLevel);
  const dataDir = await dataFolder(options.data);
  const service = await startService({
    ...options,
    dataDir,
    baseMaps: options.baseMaps === undefined ? undefined : await readBaseMaps(options.baseMaps),
    terrainFolders: options.terrainFolder ?? new Map(),
    downloads: options.download ? { baseUrl: options.terrainUrl?.href } : null,
    log,
  });
  const stopped = stopSignal();
  log.info({ url: service.url, dataDir }, 'listening');
  process.stdout.write(`glideguard is at ${service.url}\n`);
  log.info({ signal: await stopped }, 'stopping');
  await service.close();
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('start the web application and its API')
    .option('--port <N>', 'the port; 0 takes any free one', wholeNumber(0, 65_535), 8466)
    .option('--host <ADDRESS>', 'the address to listen on; any but loopback needs a token', '127.0.0.1')
    .option('--data <DIR>', 'where studies are kept (default: the user’s data folder)')
    .addOption(new Option('--token <SECRET>', 'the access token; safer in the environment').env('GLIDEGUARD_TOKEN'))
    .option('--public-url <URL>', 'the name that users reach it by, as through a proxy; needs a token', siteUrl)
    .option('--terrain-folder <NAME=DIR>', 'offer a folder of terrain to all studies; may be repeated', namedFolder)
    .addOption(
      new Option('--terrain-url <URL>', 'download terrain from this mirror').argParser(webUrl).conflicts('download'),
    )
    .option('--base-maps <FILE>', 'a JSON list of the XYZ or WMTS maps to offer, in place of OpenStreetMap')
    .option('--no-download', 'never download terrain or runways')
    .addOption(new Option('--log-level <LEVEL>').choices(['debug', 'info', 'warn', 'error']).default('info'))
    .action(serve);
}
