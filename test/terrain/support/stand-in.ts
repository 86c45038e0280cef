import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { geoTiff } from './make-files.js';

/** A tile as the publisher describes it: PixelIsPoint, without its south row and east column. */
export function copernicusTile(
  southDeg: number,
  westDeg: number,
  columns: number,
  rows: number,
  heightM: (lon: number, lat: number) => number,
) {
  return geoTiff({
    columns,
    rows,
    origin: [westDeg, southDeg + 1],
    step: [1 / columns, 1 / rows],
    isPoint: true,
    value: heightM,
  });
}

/** Returns true if it has dealt with the request. */
type Mischief = (path: string, response: ServerResponse) => unknown;

/** A server on loopback that is laid out like the Copernicus DEM's. It stops when the test ends. */
export async function standIn(tiles: Record<string, Uint8Array>, mischief?: Mischief) {
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    requests.push(url);
    if (mischief?.(url, response) === true) return;
    const name = /^\/(\w+)\/\1\.tif$/.exec(url)?.[1] ?? '';
    const body = url === '/tileList.txt' ? `${Object.keys(tiles).join('\r\n')}\r\n` : tiles[name];
    response.statusCode = body ? 200 : 404;
    response.end(body ?? '<Error><Code>NoSuchKey</Code></Error>');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  // The machine's own proxy must not be asked for loopback.
  for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
    vi.stubEnv(name, undefined);
    vi.stubEnv(name.toUpperCase(), undefined);
  }
  onTestFinished(() => {
    stop();
    vi.unstubAllEnvs();
  });
  const { port } = server.address() as AddressInfo;
  return { baseUrl: `http://127.0.0.1:${port}`, port, requests, stop };
}
