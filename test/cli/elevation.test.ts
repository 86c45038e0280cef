import { expect, it } from 'vitest';
import { glideguard, scratchDir } from '../support/cli.js';
import { geoTiff, put } from '../terrain/support/make-files.js';

const bare = geoTiff({
  columns: 4,
  rows: 4,
  origin: [-70, -30],
  step: [0.01, 0.01],
  isPoint: true,
  epsg: null,
  value: (_x, _y, column) => 100 * column,
});

it('prints a line for each place, with null where the ground is unknown', async () => {
  const args = ['elevation', 'a.tif', '--epsg=4326', '--height-unit=ft', '--nodata=300', '--offset-m=-1'];
  const places = ['--at=-30.01,-69.985', '--at=5,5', '--at=-30.01,-69.97'];
  expect(await glideguard([...args, ...places], { cwd: put(scratchDir(), { 'a.tif': bare }) })).toEqual({
    status: 0,
    stdout: '44.72\nnull\nnull\n',
    stderr: '',
  });
});

it.each([
  ['--at=0,0', /a\.tif.*CRS.*--epsg/],
  ['--at=91,0', /latitude, then longitude/],
  ['--at=1,', /latitude, then longitude/],
])('exits 2 on bad input (%s)', async (place, message) => {
  const outcome = await glideguard(['elevation', 'a.tif', place], { cwd: put(scratchDir(), { 'a.tif': bare }) });
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
