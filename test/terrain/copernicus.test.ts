import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { InputError } from '../../server/contract/errors.js';
import type { Progress } from '../../server/contract/progress.js';
import { squaresOver, tileNameOf } from '../../server/terrain/copernicus/tiles.js';
import { scratchDir } from '../support/cli.js';
import { around, ground, put } from './support/make-files.js';
import { copernicusTile, standIn } from './support/stand-in.js';

const plane = (lon: number, lat: number) => 1500 + 600 * (lon - 10) + 1200 * (lat - 50);
const NORTH = 'Copernicus_DSM_COG_30_N50_00_E010_00_DEM';
const SOUTH = 'Copernicus_DSM_COG_30_N49_00_E010_00_DEM';
const TILES = { [NORTH]: copernicusTile(50, 10, 800, 1200, plane), [SOUTH]: copernicusTile(49, 10, 1200, 1200, plane) };
/** Small, where the shape of the tile is not what is tested. */
const SMALL = { [NORTH]: copernicusTile(50, 10, 80, 120, plane) };
const INLAND = around(50.5, 10.5);
const patience = { timeoutMs: 20_000, retryDelaysMs: [1, 1] };

function fetchGround(baseUrl: string, cacheDir: string, bounds = INLAND, options = {}) {
  return ground('.', { source: 'copernicus-90', baseUrl }, bounds, { cacheDir, patience, ...options });
}

function filesIn(dir: string) {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

describe('tiles', () => {
  it('names them by the south-west corner', () => {
    expect(tileNameOf({ southDeg: -2, westDeg: 30 }, 90)).toBe('Copernicus_DSM_COG_30_S02_00_E030_00_DEM');
    expect(tileNameOf({ southDeg: 0, westDeg: -180 }, 30)).toBe('Copernicus_DSM_COG_10_N00_00_W180_00_DEM');
  });

  it('asks for the neighbour that holds the south row or the east column, across 180° too', () => {
    const corners = (lat: number, lon: number) =>
      squaresOver(around(lat, lon, 0)).map(({ southDeg, westDeg }) => `${southDeg} ${westDeg}`);
    expect(corners(-16.5, 179.5)).toEqual(['-17 179']);
    expect(corners(-16.9996, 179.9996)).toEqual(['-17 179', '-17 -180', '-18 179', '-18 -180']);
  });
});

describe('a server that behaves', () => {
  it('joins the bands at 50°, takes open sea as 0 m, and then works from the cache alone', async () => {
    const [server, cacheDir, progress] = [await standIn(TILES), scratchDir(), [] as Progress[]];
    const first = await fetchGround(server.baseUrl, cacheDir, around(50, 10), {
      onProgress: (p: Progress) => progress.push(p),
    });
    for (let lat = 49.998; lat < 50.002; lat += 0.0001)
      expect(first.at(lat, 10.0123)).toBeCloseTo(plane(10.0123, lat), 2);
    expect([first.at(50.02, 9.98), first.at(50.0004, 9.98), first.at(49.98, 9.98)]).toEqual([0, 0, 0]);
    expect(first.credits).toEqual([
      expect.stringMatching(
        /^produced using Copernicus WorldDEM-90 © DLR.*all rights reserved\. .* do not incur any liability .*WorldDEM-90\.$/,
      ),
    ]);
    expect(first.inputs.map(({ name }) => name)).toEqual([`${NORTH}.tif`, `${SOUTH}.tif`]);
    expect(progress).toContainEqual({ stage: 'Downloading terrain', done: 4, total: 4 });
    server.stop();
    const second = await fetchGround(server.baseUrl, cacheDir, around(50, 10));
    expect([second.inputs, second.warnings, second.at(50.01, 10.01)]).toEqual([
      first.inputs,
      first.warnings,
      first.at(50.01, 10.01),
    ]);
  });

  it('falls back from the 30 m set to the 90 m set, and credits both', async () => {
    const fine = { Copernicus_DSM_COG_10_N50_00_E011_00_DEM: copernicusTile(50, 11, 240, 360, plane) };
    const { baseUrl } = await standIn({ ...fine, ...SMALL });
    const { at, codes, credits } = await ground('.', { source: 'copernicus-30', baseUrl }, around(50.5, 11), {
      cacheDir: scratchDir(),
    });
    for (const lon of [10.97, 10.995, 11, 11.03]) expect(at(50.5, lon)).toBeCloseTo(plane(lon, 50.5), 2);
    expect(codes).toEqual(['terrain-fallback']);
    expect(credits.map((credit) => /WorldDEM-\d+/.exec(credit)?.[0])).toEqual(['WorldDEM-30', 'WorldDEM-90']);
  });

  it('takes the cache folder from the environment, and lets two studies fill it at once', async () => {
    const [{ baseUrl }, cacheDir] = [await standIn(SMALL), scratchDir()];
    vi.stubEnv('GLIDEGUARD_CACHE_DIR', cacheDir);
    await Promise.all([1, 2].map(() => fetchGround(baseUrl, cacheDir, INLAND, { cacheDir: undefined })));
    expect(filesIn(cacheDir).map((path) => readFileSync(path))).toEqual([SMALL[NORTH]]);
  });

  it('goes through the proxy that the environment names', async () => {
    const server = await standIn(SMALL);
    const tunnels: unknown[] = [];
    const proxy = createServer().on('connect', (request, client) => {
      tunnels.push(request.url);
      const onward = connect(server.port, '127.0.0.1', () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      client
        .on('error', () => onward.destroy())
        .pipe(onward.on('error', () => client.destroy()))
        .pipe(client);
    });
    await new Promise<void>((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void proxy.close());
    vi.stubEnv('HTTP_PROXY', `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`);
    expect((await fetchGround(server.baseUrl, scratchDir())).at(50.5, 10.5)).toBeCloseTo(2400, 2);
    expect(tunnels).toEqual([`127.0.0.1:${server.port}`]);
  });

  it.each(['127.0.0.1:1', 'localhost:1', 'user:secret@127.0.0.1:1'])(
    'names the variable that holds %s',
    async (proxy) => {
      const server = await standIn(SMALL);
      vi.stubEnv('HTTP_PROXY', proxy);
      const { message } = await fetchGround(server.baseUrl, scratchDir()).catch((error) => error);
      expect(message).toContain('the variable HTTP_PROXY must begin with http:// or https://');
      expect(message).not.toContain('secret');
    },
  );
});

describe('a server that fails', () => {
  const tile = SMALL[NORTH];
  const faults: [string, Parameters<typeof standIn>[1]][] = [
    ['503', (_path, response) => !!response.writeHead(503).end()],
    [
      'a dropped connection',
      (_path, response) => {
        response
          .writeHead(200, { 'content-length': tile.length })
          .write(tile.subarray(0, 700), () => response.destroy());
        return true;
      },
    ],
    ['half a tile, called whole', (_path, response) => !!response.end(tile.subarray(0, 700))],
    ['a tile with wrong bytes', (_path, response) => !!response.end(Buffer.from(tile).fill(7, 650, 660))],
    ['the tile of another place', (_path, response) => !!response.end(copernicusTile(1, 1, 8, 8, () => 0))],
    ['a login page', (_path, response) => !!response.end('<html>Log in</html>')],
  ];

  it.each(faults)('tries again after %s', async (_name, fault) => {
    let count = 0;
    const { baseUrl } = await standIn(SMALL, (path, response) => count++ < 2 && fault?.(path, response));
    expect((await fetchGround(baseUrl, scratchDir())).at(50.5, 10.5)).toBeCloseTo(2400, 2);
    expect(count).toBe(3);
  });

  it.each([
    ...faults,
    ['403', (_path, response) => !!response.writeHead(403).end()],
    ['404 for a listed tile', (path, response) => path.endsWith('.tif') && !!response.writeHead(404).end()],
    ['404 for everything', (_path, response) => !!response.writeHead(404).end()],
  ] as typeof faults)('never takes %s for sea, or keeps it', async (_name, fault) => {
    const [{ baseUrl }, cacheDir] = [await standIn(SMALL, fault), scratchDir()];
    await expect(fetchGround(baseUrl, cacheDir)).rejects.toBeInstanceOf(InputError);
    expect(filesIn(cacheDir).filter((path) => !path.endsWith('tileList.txt'))).toEqual([]);
  });

  it('gives up on silence', async () => {
    const { baseUrl } = await standIn(SMALL, () => true);
    const options = { patience: { timeoutMs: 50, retryDelaysMs: [] } };
    await expect(fetchGround(baseUrl, scratchDir(), INLAND, options)).rejects.toThrow(
      /could not be downloaded \(the server did not answer in time\)/,
    );
  });

  it('stops when it is told to, and leaves nothing behind', async () => {
    const [stop, cacheDir] = [new AbortController(), scratchDir()];
    const { baseUrl } = await standIn(SMALL, () => stop.abort(new Error('enough')) ?? true);
    await expect(fetchGround(baseUrl, cacheDir, INLAND, { signal: stop.signal })).rejects.toThrow(/^enough$/);
    expect(filesIn(cacheDir)).toEqual([]);
  });

  it('warns when a mirror has no list to confirm the sea', async () => {
    const { baseUrl } = await standIn(
      SMALL,
      (path, response) => path === '/tileList.txt' && !!response.writeHead(404).end(),
    );
    expect((await fetchGround(baseUrl, scratchDir(), around(50.5, 10))).codes).toContain('terrain-sea-unconfirmed');
  });

  it('says which tiles to put where, and then needs no server', async () => {
    const [{ baseUrl }, cacheDir] = [await standIn({}, (_path, response) => !!response.destroy()), scratchDir()];
    const { message } = await fetchGround(baseUrl, cacheDir, around(50.5, 10)).catch((error) => error);
    expect(message).toContain(`${baseUrl}/${NORTH}/${NORTH}.tif`);
    put(/Put these in (.*)/.exec(message)?.[1] ?? cacheDir, { [`${NORTH}.tif`]: tile, 'tileList.txt': NORTH });
    const { at } = await fetchGround(baseUrl, cacheDir, around(50.5, 10));
    expect([at(50.5, 10.025), at(50.5, 9.96)].map(Math.round)).toEqual([2115, 0]);
  });

  it('replaces a tile that was cut short or has rotted in the cache', async () => {
    const [{ baseUrl }, cacheDir] = [await standIn(SMALL), scratchDir()];
    await fetchGround(baseUrl, cacheDir);
    const [path] = filesIn(cacheDir);
    writeFileSync(path, tile.subarray(0, 700));
    await fetchGround(baseUrl, cacheDir);
    expect(readFileSync(path)).toEqual(tile);
    writeFileSync(path, Buffer.from(tile).fill(7, 650, 660));
    await expect(fetchGround(baseUrl, cacheDir)).rejects.toThrow(/has been set aside/);
    expect(readFileSync(`${path}.damaged`)).toEqual(Buffer.from(tile).fill(7, 650, 660));
    expect((await fetchGround(baseUrl, cacheDir)).at(50.5, 10.5)).toBeCloseTo(2400, 2);
  });
});
