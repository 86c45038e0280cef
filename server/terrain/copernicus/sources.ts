import envPaths from 'env-paths';
import { type InputError, inputError } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import type { TerrainChoice } from '../../contract/scenario/terrain.js';
import type { Warning } from '../../contract/warnings.js';
import type { Bounds } from '../../geo/bounds.js';
import type { ElevationSource } from '../elevation-source.js';
import { DEFAULT_PATIENCE, Downloader, DownloadFailure, type Patience } from './download.js';
import { type Holding, TileStore } from './store.js';
import { creditOf, type Square, seaSource, squaresOver, tileNameOf } from './tiles.js';

const DOWNLOADS_AT_ONCE = 4;

export interface SourceOptions extends Supervision {
  cacheDir?: string;
  patience?: Patience;
}

/** A square, and what each set in turn has been found to hold for it. */
interface Search {
  square: Square;
  holdings: Holding[];
}

function sourceOf({ holdings }: Search): ElevationSource | undefined {
  return holdings.find((holding) => typeof holding === 'object');
}

/** Asks the sets in turn, until one has a tile, all have none, or `ask` has no answer. */
async function advance(
  search: Search,
  stores: TileStore[],
  ask: (store: TileStore) => Promise<Holding | undefined>,
): Promise<void> {
  while (!sourceOf(search) && search.holdings.length < stores.length) {
    const holding = await ask(stores[search.holdings.length]);
    if (!holding) return;
    search.holdings.push(holding);
  }
}

function notDownloaded(open: Search[], stores: TileStore[], reason: string): InputError {
  const lines = stores.flatMap((store, i) => {
    const urls = open.filter(({ holdings }) => holdings.length === i).map(({ square }) => store.urlOf(square));
    return urls.length > 0
      ? [`Put these in ${store.folder}`, ...[...urls, `${store.url}/tileList.txt`].map((url) => `  ${url}`)]
      : [];
  });
  return inputError(
    'terrain',
    [
      `could not be downloaded (${reason}). Check the network, or use terrain files of your own.`,
      'If the network needs a proxy, name it in HTTPS_PROXY. Or fetch the tiles on another machine:',
      ...lines,
      'A tile that does not exist is open sea; tileList.txt tells which those are.',
    ].join('\n'),
  );
}

/** Settles every search, or stops them all at the first failure. */
async function download(
  open: Search[],
  stores: TileStore[],
  stop: AbortController,
  { onProgress }: Supervision,
): Promise<void> {
  const shares = open.map(() => 0);
  const report = (i: number, share: number): void => {
    shares[i] = Math.max(shares[i], share);
    onProgress?.({ stage: 'Downloading terrain', done: shares.reduce((a, b) => a + b), total: open.length });
  };
  const queue = open.entries();
  const work = async (): Promise<void> => {
    for (const [i, search] of queue) {
      report(i, 0);
      await advance(
        search,
        stores,
        async (store) =>
          (await store.cached(search.square)) ?? store.fetched(search.square, (share) => report(i, share)),
      );
      report(i, 1);
    }
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, () => work().catch((error) => stop.abort(error))));
}

function* warningsOf(searches: Search[], stores: TileStore[]): Generator<Warning> {
  const namesOf = (some: Search[]): string =>
    some.map(({ square }) => tileNameOf(square, 90).replace(/.*_30_|_00|_DEM/g, '')).join(', ');
  const coarse = searches.filter((search) => sourceOf(search) && search.holdings.length > 1);
  if (coarse.length > 0) {
    yield {
      code: 'terrain-fallback',
      message: `The 30 m set has no tile for ${namesOf(coarse)}, so the 90 m set is used there.`,
    };
  }
  const doubtful = searches.filter(({ holdings }) => holdings.at(-1) === 'unconfirmed');
  if (doubtful.length === 0) return;
  if (!searches.some(sourceOf)) {
    throw inputError('terrain', `found neither tiles nor tileList.txt at ${stores[0].url}. Check terrain.baseUrl`);
  }
  const message = `The server has no tile for ${namesOf(doubtful)}, and no tileList.txt to confirm that this is open sea. It is taken as 0 m.`;
  yield { code: 'terrain-sea-unconfirmed', message };
}

/** The Copernicus DEM over the bounds, from the cache and the network. */
export async function copernicusSources(
  { source, baseUrl }: TerrainChoice,
  bounds: Bounds,
  options: SourceOptions,
): Promise<{ sources: ElevationSource[]; credits: string[]; warnings: Warning[] }> {
  const cacheDir =
    options.cacheDir ?? (process.env.GLIDEGUARD_CACHE_DIR || envPaths('glideguard', { suffix: '' }).cache);
  const stop = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, stop.signal]) : stop.signal;
  const downloader = new Downloader(options.patience ?? DEFAULT_PATIENCE, signal);
  const resolutions = source === 'copernicus-30' ? ([30, 90] as const) : ([90] as const);
  const stores = resolutions.map((resolution) => new TileStore(resolution, cacheDir, baseUrl, downloader));
  const searches = squaresOver(bounds).map((square): Search => ({ square, holdings: [] }));
  const unsettled = (): Search[] =>
    searches.filter((search) => !sourceOf(search) && search.holdings.length < stores.length);
  for (const search of searches) await advance(search, stores, (store) => store.cached(search.square));
  await download(unsettled(), stores, stop, options).finally(() => downloader.close());
  options.signal?.throwIfAborted();
  const failure = stop.signal.reason;
  if (failure) throw failure instanceof DownloadFailure ? notDownloaded(unsettled(), stores, failure.message) : failure;
  const used = stores.filter(
    (_, i) => i === 0 || searches.some((search) => sourceOf(search) && search.holdings.length > i),
  );
  return {
    sources: searches.map((search) => sourceOf(search) ?? seaSource(search.square, resolutions[0])),
    credits: used.map(({ resolution }) => creditOf(resolution)),
    warnings: [...warningsOf(searches, stores)],
  };
}
