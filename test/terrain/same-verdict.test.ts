import { expect, it, onTestFinished } from 'vitest';
import { crsOf } from '../../server/geo/crs.js';
import { Engine } from '../../server/run/engine.js';
import { scratchDir } from '../support/cli.js';
import { placeAt, scenarioWith, stationWith, THRESHOLD } from '../support/studies.js';
import { geoTiff, hgt, put, zipped } from './support/make-files.js';
import { copernicusTile, standIn } from './support/stand-in.js';

/** Generated: a plain at sea level, and a ridge 400 m high across the way to the north-east. Four tiles meet at the airport. */
function ridge(lon: number, lat: number) {
  const [eastKm, northKm] = [(lon - THRESHOLD.lon) * 78.847, (lat - THRESHOLD.lat) * 111.132];
  return Math.round(400 * Math.max(0, 1 - Math.abs(northKm - 6) / 1.5) * Math.min(1, Math.max(0, eastKm)));
}

const CORNERS = [
  [44, 9],
  [44, 10],
  [45, 9],
  [45, 10],
];

it('gives one verdict from SRTM zips, a UTM copy and the download server', async () => {
  const utm = await crsOf(32632);
  const [x, y] = utm.fromLonLat([THRESHOLD.lon, THRESHOLD.lat]);
  const dir = put(scratchDir(), {
    ...Object.fromEntries(
      CORNERS.map(([south, west]) => {
        const name = `N${south}E${String(west).padStart(3, '0')}.hgt`;
        return [`srtm/${name}.zip`, zipped({ [name]: hgt(south, west, ridge) })];
      }),
    ),
    'utm.tif': geoTiff({
      columns: 300,
      rows: 330,
      origin: [x - 9000, y + 12_000],
      step: [60, 60],
      epsg: 32632,
      value: (east, north) => ridge(...utm.toLonLat([east, north])),
    }),
  });
  const { baseUrl } = await standIn(
    Object.fromEntries(
      CORNERS.map(([south, west]) => [
        `Copernicus_DSM_COG_30_N${south}_00_E${String(west).padStart(3, '0')}_00_DEM`,
        copernicusTile(south, west, 1200, 1200, ridge),
      ]),
    ),
  );
  const engine = new Engine({ threads: 1 });
  onTestFinished(() => engine.close());
  const study = async (terrain: object, stations: object[]) =>
    (await engine.run(scenarioWith({ terrain, stations }), { baseDir: dir, cacheDir: dir })).result;
  // In free space at 10 km, 30 dBm into a 30 dBi antenna is about -83 dBm: 7 dB over the noise.
  const hidden = stationWith({ id: 'hidden', ...placeAt(25, 10_000), powerDbm: 30 });
  const open = stationWith({ id: 'open', ...placeAt(-25, 10_000), powerDbm: 30 });
  expect((await study({ flatM: 0 }, [hidden])).verdict).toBe('fail');
  const levelsDb: number[][] = [];
  for (const terrain of [{ files: ['srtm'] }, { files: ['utm.tif'] }, { source: 'copernicus-90', baseUrl }]) {
    const [alone, both] = [await study(terrain, [hidden]), await study(terrain, [hidden, open])];
    expect([alone.verdict, both.verdict]).toEqual(['pass', 'fail']);
    expect(both.warnings.filter(({ code }) => code.startsWith('terrain'))).toEqual([]);
    expect(JSON.stringify(both).includes('Copernicus WorldDEM-90')).toBe('source' in terrain);
    levelsDb.push([alone.worst?.inDb ?? Number.NaN, both.worst?.inDb ?? Number.NaN]);
  }
  for (const [hiddenDb, openDb] of levelsDb) {
    expect(Math.abs(hiddenDb - levelsDb[0][0])).toBeLessThan(1);
    expect(Math.abs(openDb - levelsDb[0][1])).toBeLessThan(0.01);
  }
  const beyond = stationWith({ ...placeAt(90, 15_000), powerDbm: -40 });
  expect((await study({ files: ['utm.tif'] }, [hidden, beyond])).verdict).toBe('incomplete');
});
