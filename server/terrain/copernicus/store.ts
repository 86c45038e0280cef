import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sha256Of } from '../../base/hash.js';
import { unusedPath } from '../../base/unused-path.js';
import { causeOf, InputError, inputError } from '../../contract/errors.js';
import { type ElevationSource, emptyTally, type Patch, pointAt } from '../elevation-source.js';
import { openFile } from '../open-file.js';
import { type Download, type Downloader, DownloadFailure } from './download.js';
import { namePrefixOf, type Resolution, type Square, tileNameOf } from './tiles.js';

const LIST_NAME = 'tileList.txt';
const TILE_NAME = /Copernicus_DSM_COG_[13]0_[NS]\d\d_00_[EW]\d{3}_00_DEM/;

/** What a set has for a square: a tile; none, on the word of its list; or none, with no list to confirm it. */
export type Holding = ElevationSource | 'none' | 'unconfirmed';

async function openTile(path: string, name: string, { southDeg, westDeg }: Square): Promise<ElevationSource> {
  const [source] = await openFile({ name, path, settings: {}, sidecars: {} });
  const [lon, lat] = source && !source.crs ? pointAt(source.placement, source.columns / 2, source.rows / 2) : [];
  if (Math.floor(lon ?? Number.NaN) === westDeg && Math.floor(lat ?? Number.NaN) === southDeg) return source;
  throw inputError(name, 'does not cover the place in its name');
}

async function setAside(path: string): Promise<void> {
  // Another process may have been first.
  await rename(path, await unusedPath(`${path}.damaged`)).catch((error) => !existsSync(path) || Promise.reject(error));
}

/** A tile that has rotted in the cache makes way for a new download. It is kept, as the fault may lie in the reading. */
function setAsideIfDamaged(source: ElevationSource, path: string): ElevationSource {
  return {
    ...source,
    async *read(box, tally): AsyncGenerator<Patch> {
      try {
        yield* source.read(box, tally);
      } catch {
        await setAside(path);
        throw inputError(source.name, 'could not be read from the cache, and has been set aside. Run the study again');
      }
    },
  };
}

async function readList(path: string): Promise<Set<string>> {
  const lines = (await readFile(path, 'utf8')).split(/\s+/).filter(Boolean);
  const names = lines.flatMap((line) => TILE_NAME.exec(line)?.[0] ?? []);
  if (names.length < lines.length) throw new DownloadFailure(`${LIST_NAME} is not a list of tiles`);
  return new Set(names);
}

/** One set of tiles: its server, and its folder in the cache. A file is given its name only once it has been checked. */
export class TileStore {
  readonly url: string;
  readonly folder: string;
  #list?: Promise<Set<string> | undefined>;

  constructor(
    readonly resolution: Resolution,
    cacheDir: string,
    baseUrl: string | undefined,
    readonly downloader: Downloader,
  ) {
    this.url = baseUrl?.replace(/\/+$/, '') ?? `https://copernicus-dem-${resolution}m.s3.amazonaws.com`;
    // A mirror's tiles are kept apart, so that a wrong mirror cannot spoil other studies.
    const mirror = baseUrl ? `-${sha256Of(this.url).slice(0, 12)}` : '';
    this.folder = join(cacheDir, `copernicus-${resolution}${mirror}`);
  }

  urlOf(square: Square): string {
    const name = tileNameOf(square, this.resolution);
    return `${this.url}/${name}/${name}.tif`;
  }

  /** What the cache knows, with no network. A damaged tile counts as absent, and is fetched again. */
  async cached(square: Square): Promise<Holding | undefined> {
    const name = tileNameOf(square, this.resolution);
    const path = join(this.folder, `${name}.tif`);
    if (existsSync(path)) {
      const source = await openTile(path, `${name}.tif`, square).catch(() => undefined);
      return source && setAsideIfDamaged(source, path);
    }
    const listPath = join(this.folder, LIST_NAME);
    if (!this.#list && existsSync(listPath)) {
      const names = this.#ofThisSet(await readList(listPath).catch(() => undefined));
      if (names) this.#list = Promise.resolve(names);
    }
    return (await this.#list)?.has(name) === false ? 'none' : undefined;
  }

  async fetched(square: Square, onShare: (share: number) => void): Promise<Holding> {
    const name = `${tileNameOf(square, this.resolution)}.tif`;
    const check = async (path: string): Promise<void> => {
      const source = await openTile(path, name, square);
      const whole = { left: 0, top: 0, columns: source.columns, rows: source.rows };
      for await (const _patch of source.read(whole, emptyTally())) this.downloader.signal.throwIfAborted();
    };
    if (await this.#save(name, { url: this.urlOf(square), onShare }, check))
      return openTile(join(this.folder, name), name, square);
    // A wrong address answers 404 too, and must not turn land into sea.
    this.#list ??= this.#fetchList();
    const names = await this.#list;
    if (names?.has(tileNameOf(square, this.resolution)))
      throw new DownloadFailure('the server lists a tile that it does not have');
    return names ? 'none' : 'unconfirmed';
  }

  #ofThisSet(names: Set<string> | undefined): Set<string> | undefined {
    return names && [...names].some((name) => name.startsWith(namePrefixOf(this.resolution))) ? names : undefined;
  }

  async #fetchList(): Promise<Set<string> | undefined> {
    let names: Set<string> | undefined;
    await this.#save(LIST_NAME, { url: `${this.url}/${LIST_NAME}` }, async (path) => {
      names = await readList(path);
    });
    return this.#ofThisSet(names);
  }

  async #save(
    name: string,
    request: Pick<Download, 'url' | 'onShare'>,
    check: (path: string) => Promise<void>,
  ): Promise<boolean> {
    const path = join(this.folder, `${name}.${randomUUID()}.part`);
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFile(path, '');
    } catch (error) {
      throw inputError(
        'terrain',
        `cannot be kept in ${this.folder} (${causeOf(error)}). Set GLIDEGUARD_CACHE_DIR to a folder that you may write in`,
      );
    }
    try {
      const isThere = await this.downloader.fetch({
        ...request,
        path,
        check: () =>
          check(path).catch((error) => {
            throw error instanceof InputError
              ? new DownloadFailure('what arrived is not a whole tile of that place')
              : error;
          }),
      });
      // Windows refuses to replace a file that another process has open, which then is the same tile.
      const target = join(this.folder, name);
      if (isThere) await rename(path, target).catch((error) => existsSync(target) || Promise.reject(error));
      return isThere;
    } finally {
      await rm(path, { force: true });
    }
  }
}
