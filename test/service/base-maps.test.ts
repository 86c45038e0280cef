import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { baseMapsFrom } from '../../server/service/base-maps.js';
import { scratchDir } from '../support/cli.js';
import { startServer } from '../support/server.js';

const HOST = 'http://127.0.0.1:8099';
const map = (url: string, rest = {}) => ({ name: 'Survey', credit: 'The survey', url, ...rest });

it('takes a WMTS template, or a service’s own address', () => {
  const tilesOf = (entry: object) => baseMapsFrom([entry])[0].tiles;
  expect(tilesOf(map(`${HOST}/g/{TileMatrix}/{TileRow}/{TileCol}.jpg`))).toBe(`${HOST}/g/{z}/{y}/{x}.jpg`);
  const wmts = { layer: 'a b', tileMatrixSet: 'PM', tileMatrixPrefix: 'PM:' };
  expect(
    Object.fromEntries(new URL(tilesOf(map(`${HOST}/wmts?key=1&request=GetCapabilities`, { wmts }))).searchParams),
  ).toEqual({
    key: '1',
    SERVICE: 'WMTS',
    REQUEST: 'GetTile',
    VERSION: '1.0.0',
    LAYER: 'a b',
    STYLE: 'default',
    FORMAT: 'image/png',
    TILEMATRIXSET: 'PM',
    TILEMATRIX: 'PM:{z}',
    TILEROW: '{y}',
    TILECOL: '{x}',
  });
});

it.each([
  `${HOST}/{z}/{x}`,
  `${HOST}/{Style}/{z}/{x}/{y}`,
  'http://{s}.localhost/{z}/{x}/{y}',
  `${HOST};script-src/{z}/{x}/{y}`,
])('refuses %s', (url) => expect(() => baseMapsFrom([map(url)])).toThrow(/baseMaps\[0\]\.url/));

it('offers the operator’s maps, and lets the browser reach no other host', async () => {
  const path = join(scratchDir(), 'maps.json');
  writeFileSync(path, JSON.stringify([map(`${HOST}/{z}/{x}/{y}.png`)]));
  const server = await startServer({ demonstration: false, args: ['--base-maps', path] });
  onTestFinished(() => server.stop());
  const response = await fetch(`${server.url}/api/v1/settings`);
  expect((await response.json()).baseMaps).toMatchObject([{ name: 'Survey', tiles: `${HOST}/{z}/{x}/{y}.png` }]);
  expect(response.headers.get('content-security-policy').match(/https?:[^ ;]+/g)).toEqual([HOST, HOST]);
});
