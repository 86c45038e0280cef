import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { scratchDir } from '../support/cli.js';
import { findTool } from '../support/tools.js';
import { survivesDamage } from './support/damage.js';
import { around, geoTiff, ground, put, zipped } from './support/make-files.js';

const DEGREES =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
const HEADER = 'ncols 3\nnrows 2\nxllcorner 10\nyllcorner 50\ncellsize 0.01\nNODATA_value -99.9\n';
const GRID = `${HEADER}110.5 120 130\n-4.25 220 230\n`;
const open = (files, choice = {}) =>
  ground(put(scratchDir(), files), { files: ['.'], ...choice }, around(50.01, 10.01));

describe('an Esri ASCII grid', () => {
  it.each([
    ['as it is', { 'a.asc': GRID }],
    [
      'placed by a centre',
      { 'a.asc': GRID.replace('xllcorner 10', 'XLLCENTER 10.005').replace('yllcorner 50', 'YLLCENTER\t50.005') },
    ],
    [
      'with dx and dy, and wrapped rows',
      { 'a.asc': GRID.replace('cellsize 0.01', 'dx 0.01\ndy 0.01').replace('120 130\n', '1.2e+2\n130 ') },
    ],
    [
      'with decimal commas, from Windows',
      { 'a.asc': `\ufeff${GRID.replaceAll('.', ',').replaceAll('\n', '\r\n')}\x1a` },
    ],
    ['in UTF-16', { 'a.asc': Buffer.from(`\ufeff${GRID}`, 'utf16le') }],
    ['in big-endian UTF-16', { 'a.asc': Buffer.from(`\ufeff${GRID}`, 'utf16le').swap16() }],
    ['by gzip', { 'a.asc.gz': gzipSync(GRID) }],
    ['in a zip', { 'b.zip': zipped({ 'x/B.asc': Buffer.from(GRID), 'x/B.prj': Buffer.from(DEGREES) }) }],
    [
      'with an ArcInfo .prj',
      { 'a.asc': GRID, 'a.prj': 'Projection GEOGRAPHIC\nDatum WGS84\nUnits DD\nZunits NO\nParameters\n' },
    ],
  ])('is read %s', async (_name, files) => {
    const { at } = await open({ 'a.prj': DEGREES, ...files });
    // The first cell's corner is at 10° E, so its centre is half a cell in; the first row is the northern one.
    expect([at(50.015, 10.005), at(50.005, 10.005), at(50.01, 10.02)].map((m) => m.toFixed(2))).toEqual([
      '110.50',
      '-4.25',
      '175.00',
    ]);
  });

  it('takes its no-data value for no ground, however it is rounded', async () => {
    const { rasters } = await open({ 'a.asc': GRID.replace('220 230', '-99.90000152 nan') }, { epsg: 4326 });
    expect(rasters[0].heightsM.some((heightM) => heightM < -5)).toBe(false);
  });

  it.each([
    [GRID.replace('120 ', ''), /promises 3 × 2 heights, and 5 follow/],
    [`${GRID}7`, /and 7 follow/],
    [GRID.replace('220', '2x0'), /"2x0" for a height in row 2/],
    [GRID.replace('cellsize 0.01', 'cellsize 0'), /cellsize or dx/],
    [GRID.replace('ncols 3', 'ncols 199999'), /too short/],
    [GRID.replace('ncols 3', 'ncols 3000000000'), /up to 200000/],
  ])('is refused with the cause: %#', (text, message) =>
    expect(open({ 'a.asc': text, 'a.prj': DEGREES })).rejects.toThrow(message),
  );

  it('asks for its coordinate system', () => expect(open({ 'a.asc': GRID })).rejects.toThrow(/"epsg"/));

  it('is read or refused when damaged', () => {
    const archive = zipped({ 'a.asc': Buffer.from(GRID), 'a.prj': Buffer.from(DEGREES) });
    return Promise.all([
      survivesDamage('a.zip', archive, around(50, 10), 100),
      survivesDamage('a.asc', Buffer.from(GRID), around(50, 10), 300, { epsg: 4326 }),
    ]);
  });
});

const translate = findTool('gdal_translate');

describe.skipIf(!translate)('as GDAL writes them', () => {
  const heightM = (column: number, row: number) => 3 * column + 2 * row - 40;
  function written(name: string, plan, ...options: string[]) {
    const source = geoTiff({ ...plan, isPoint: true, value: (_x, _y, column, row) => heightM(column, row) });
    const dir = put(scratchDir(), { 'in.tif': source });
    execFileSync(translate as string, ['-q', ...options, 'in.tif', name], { cwd: dir, stdio: 'pipe' });
    return dir;
  }

  it('reads an ASCII grid on the British grid, with Esri’s .prj, where the GeoTIFF lies', async () => {
    const dir = written('a.asc', { columns: 40, rows: 30, origin: [325_000, 674_000], step: [50, 25], epsg: 27700 });
    const [grid, tiff] = await Promise.all(
      ['a.asc', 'in.tif'].map((file) => ground(dir, { files: [file] }, around(55.95, -3.19))),
    );
    expect(tiff.at(55.95, -3.19)).toBeGreaterThan(0);
    expect(grid.at(55.95, -3.19)).toBeCloseTo(tiff.at(55.95, -3.19), 2);
  });

  it('reads DTED in the south and west, with its half as many meridians and its negative heights', async () => {
    const dir = written(
      'a.dt0',
      { columns: 61, rows: 121, origin: [-70, -52], step: [1 / 60, 1 / 120] },
      '-ot',
      'Int16',
    );
    const { at } = await ground(dir, { files: ['a.dt0'] }, around(-52.3, -69.7, 0.4));
    for (const [column, row] of [
      [5, 7],
      [30, 60],
    ])
      expect(at(-52 - row / 120, -70 + column / 60)).toBeCloseTo(heightM(column, row), 2);
    const bytes = readFileSync(join(dir, 'a.dt0'));
    await survivesDamage('a.dt0', bytes, around(-52.5, -69.5), 150);
    bytes[3428 + 30 * 254 + 99] ^= 1;
    await expect(ground(put(dir, { 'a.dt0': bytes }), { files: ['a.dt0'] }, around(-52.5, -69.5))).rejects.toThrow(
      'checksum of record 31',
    );
  });
});
