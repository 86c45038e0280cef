import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { crsOf } from '../../server/geo/crs.js';
import { courseBetween } from '../../server/geo/geodesic.js';
import { crsOfWkt } from '../../server/geo/wkt.js';
import { runStudy } from '../../server/run/run-study.js';
import { scratchDir } from '../support/cli.js';
import { needTool } from '../support/tools.js';
import { around, geoTiff, ground, put } from '../terrain/support/make-files.js';

const BANGKOK = { lat: 13.7, lon: 100.7 };
const PRAGUE = { lat: 50.1, lon: 14.26 };

it.for([
  [24047, BANGKOK, true],
  [2436, { lat: 40, lon: 116.6 }, true],
  [5514, PRAGUE, true],
  [26714, { lat: 33, lon: -97 }, true],
  [27700, { lat: 55.95, lon: -3.37 }, false],
  [28992, { lat: 52.3, lon: 4.76 }, false],
  [2056, { lat: 47.45, lon: 8.55 }, false],
  [2180, { lat: 51.1, lon: 16.9 }, false],
] as const)(
  'EPSG:%d is within a few metres of PROJ, or says how far out it may be',
  async ([code, place, isUnsure], context) => {
    const crs = await crsOf(code);
    const input = crs.fromLonLat([place.lon, place.lat]).join(' ');
    const printed = execFileSync(
      needTool(context, 'gdaltransform'),
      ['-s_srs', `EPSG:${code}`, '-t_srs', 'EPSG:4326'],
      { input },
    );
    const [lon, lat] = String(printed).split(' ').map(Number);
    expect(crs.errorM(place) > 0).toBe(isUnsure);
    expect(courseBetween(place, { lat, lon }).distanceM).toBeLessThanOrEqual(crs.errorM(place) || 5);
  },
);

it('knows the datum of a .prj file by its name, and doubts a shift that it cannot check', async () => {
  const prj = (datum: string, shift = '') =>
    `GEOGCS["Any",DATUM["${datum}",SPHEROID["Everest",6377276.345,300.8017]${shift}],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;
  expect((await crsOfWkt(prj('D_Indian_1975'), 'a.prj')).errorM(BANGKOK)).toBeGreaterThan(180);
  expect((await crsOfWkt(prj('Local', ',TOWGS84[200,800,300]'), 'a.prj')).errorM(BANGKOK)).toBe(50);
});

it('says so of terrain', async () => {
  const origin = (await crsOf(24047)).fromLonLat([BANGKOK.lon, BANGKOK.lat]);
  const dir = put(scratchDir(), {
    'a.tif': geoTiff({ columns: 9, rows: 9, origin, step: [30, 30], epsg: 24047, value: () => 5 }),
  });
  const { codes, datumErrorM } = await ground(dir, { files: ['a.tif'] }, around(BANGKOK.lat, BANGKOK.lon));
  expect([codes, datumErrorM > 180]).toEqual([['terrain-datum'], true]);
});

it('makes a doubt of a list’s positions, and warns in an export and beside it', async () => {
  const [x, y] = (await crsOf(5514)).fromLonLat([PRAGUE.lon, PRAGUE.lat + 0.1]);
  const list = `id,easting,northing,height (m),frequency (MHz),bandwidth (MHz),power (dBm),gain (dBi)\nA,${x},${y},30,32600,28,-70,38`;
  const dir = put(scratchDir(), { 'a.csv': list });
  const ends = [
    { id: '36', ...PRAGUE, elevationM: 0 },
    { id: '18', ...PRAGUE, lat: PRAGUE.lat + 0.02, elevationM: 0 },
  ];
  const scenario = {
    version: 1,
    airport: { id: 'TEST', runways: [{ ends }] },
    terrain: { flatM: 0 },
    propagation: { model: 'free-space', surface: 'inland' },
    stations: { file: 'a.csv', epsg: 5514 },
  };
  const { result } = await runStudy(scenario, {
    baseDir: dir,
    outDir: join(dir, 'out'),
    formats: ['gpkg', 'dxf'],
    epsg: 5514,
    threads: 1,
  });
  expect([result.verdict, result.doubts]).toMatchObject([
    'pass',
    [{ code: 'position-uncertain', preventsPass: false }],
  ]);
  expect(result.warnings.map(({ code }) => code)).toEqual(expect.arrayContaining(['stations-datum', 'export-datum']));
  for (const name of ['result.json', 'zones.gpkg', 'zones.dxf'])
    expect(readFileSync(join(dir, 'out', name), 'latin1'), name).toMatch(/\(EPSG:5514\) may be up to \d+ m out/);
});
