import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { boundsOf, circleAround } from '../../server/geo/bounds.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { median, secondsOf, tool } from './processes.js';

export interface Area {
  terrainFile: string;
  centre: LatLon;
  radiusM: number;
  cellM: number;
}

/** Gives a function that times `gdal_viewshed` on the zones' grid, from 300 m up to masts of 30 m. */
export function viewshedTimer(dir: string, { terrainFile, centre, radiusM, cellM }: Area) {
  const projection = `+proj=aeqd +lat_0=${centre.lat} +lon_0=${centre.lon} +datum=WGS84`;
  const extent = ['-te', -radiusM, -radiusM, radiusM, radiusM, '-tr', cellM, cellM];
  tool(
    dir,
    'gdalwarp',
    '-q',
    '-t_srs',
    projection,
    ...extent,
    '-r',
    'bilinear',
    '-ot',
    'Float32',
    terrainFile,
    'grid.tif',
  );
  const run = () => tool(dir, 'gdal_viewshed', '-q', '-ox', 0, '-oy', 0, '-oz', 300, '-tz', 30, 'grid.tif', 'seen.tif');
  return () => median(Array.from({ length: 7 }, () => secondsOf(run)));
}

/** SPLAT!'s path-loss map of the same area, from one position. Its model stops at 20 GHz, so it runs there. */
export function splatSeconds(dir: string, { terrainFile, centre, radiusM }: Area) {
  const { westDeg, eastDeg, southDeg, northDeg } = boundsOf(circleAround(centre, radiusM));
  const half = 1 / 2400;
  const degrees = (value: number, digits: number, signs: string) =>
    signs[Number(value < 0)] + `${Math.abs(value)}`.padStart(digits, '0');
  for (let lat = Math.floor(southDeg); lat < northDeg; lat++) {
    for (let lon = Math.floor(westDeg); lon < eastDeg; lon++) {
      const name = `${degrees(lat, 2, 'NS')}${degrees(lon, 3, 'EW')}.hgt`;
      const extent = ['-te', lon - half, lat - half, lon + 1 + half, lat + 1 + half, '-ts', 1201, 1201];
      tool(dir, 'gdalwarp', '-q', '-overwrite', ...extent, '-ot', 'Int16', terrainFile, 'tile.tif');
      tool(dir, 'gdal_translate', '-q', '-of', 'SRTMHGT', 'tile.tif', name);
      tool(dir, 'srtm2sdf', '-d', '/dev/null', name);
    }
  }
  // SPLAT! counts longitude westward.
  writeFileSync(join(dir, 'site.qth'), `Aircraft\n${centre.lat}\n${(360 - centre.lon) % 360}\n300 meters\n`);
  writeFileSync(join(dir, 'site.lrp'), `${[22, 0.003, 325, 20_000, 5, 1, 0.5, 0.01].join('\n')}\n`);
  return secondsOf(() =>
    tool(dir, 'splat', '-t', 'site.qth', '-L', 30, '-R', radiusM / 1000, '-metric', '-N', '-o', 'map.ppm'),
  );
}
