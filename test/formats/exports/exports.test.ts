import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, it, type TestContext, vi } from 'vitest';
import { InputError } from '../../../server/contract/errors.js';
import { EXPORT_FORMATS, type ExportFormat } from '../../../server/formats/export-formats.js';
import { csvText } from '../../../server/formats/exports/csv.js';
import { geoPackage } from '../../../server/formats/exports/geopackage.js';
import { OUTPUT_NAME, uniqueNameParts } from '../../../server/formats/exports/output-file.js';
import { studyFiles } from '../../../server/formats/study-files.js';
import { writeFiles } from '../../../server/formats/write-files.js';
import { travel } from '../../../server/geo/geodesic.js';
import type { FullStudy } from '../../../server/study/context.js';
import { scratchDir } from '../../support/cli.js';
import { queryFile, runTool } from '../../support/gdal.js';
import { needTool } from '../../support/tools.js';
import { sampleStudy } from './sample-study.js';

const FIJI = { lat: -16.7, lon: -179.99 };
const AWKWARD = '<b>Łódź</b> & "co" ]]> $[x]';

async function exported(study: FullStudy, format: ExportFormat, name: string, epsg?: number) {
  const dir = scratchDir();
  await writeFiles(dir, await studyFiles(study, [format], { epsg }));
  return join(dir, name);
}

/** GDAL's validator is a module of the Python that its own scripts name. */
function validateGeoPackage(context: TestContext, path: string) {
  const script = needTool(context, 'gdal_calc.py');
  const python = readFileSync(script, 'utf8').split('\n')[0].slice(2).trim().split(' ');
  const args = [...python.slice(1), '-m', 'osgeo_utils.samples.validate_gpkg', path];
  const { status, stdout, stderr } = spawnSync(python[0], args, { encoding: 'utf8' });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' });
}

describe('studyFiles', () => {
  it('gives result.json alone for a study without zones', async () => {
    const files = await studyFiles({ ...(await sampleStudy()), zones: null }, []);
    expect(files.map(({ name }) => name)).toEqual(['result.json']);
  });

  it('gives the same bytes on another day, under names that it knows again', async () => {
    const first = await studyFiles(await sampleStudy(), EXPORT_FORMATS);
    vi.setSystemTime('2040-06-01');
    const second = await studyFiles(await sampleStudy(), EXPORT_FORMATS).finally(() => vi.useRealTimers());
    expect(first.filter(({ bytes }, i) => Buffer.compare(bytes, second[i].bytes)).map(({ name }) => name)).toEqual([]);
    expect(first.filter(({ name }) => !OUTPUT_NAME.test(name))).toEqual([]);
  });
});

describe('KMZ', () => {
  it('opens in GDAL with valid zones, stations and paths in the air', async (context) => {
    const study = await sampleStudy({ stationIds: [AWKWARD] });
    const path = await exported(study, 'kmz', 'zones.kmz');
    const zones = queryFile(
      context,
      path,
      'SELECT ST_IsValid(geometry) v, ST_Area(geometry, 1) m2 FROM "Exclusion zone"',
    );
    expect(zones[0].v).toBe('1');
    expect(Number(zones[0].m2) / 60e6).toBeCloseTo(1, 1);
    expect(queryFile(context, path, 'SELECT Name, marginDb FROM Stations')).toEqual([
      { Name: AWKWARD, marginDb: '-10' },
    ]);
    expect(queryFile(context, path, 'SELECT ST_MaxZ(geometry) z FROM Approaches')).toEqual([{ z: '365' }]);
  });

  it('keeps markup and control characters out of the file and of its balloons', async () => {
    const files = await studyFiles(await sampleStudy({ name: 'a\u0001b', classId: '<script>' }), ['kmz']);
    const kml = strFromU8(unzipSync(files[2].bytes)['doc.kml']);
    expect(kml).toContain('<name>a\ufffdb</name>');
    expect(kml).not.toContain('<script');
    const balloons = kml.match(/<description>.*?<\/description>/g)?.join('');
    expect(balloons).toContain('&#38;#60;script');
    expect(balloons).not.toContain('&#60;script');
  });
});

describe('GeoPackage', () => {
  it.for([
    { epsg: 4326, centre: FIJI },
    { epsg: 32760, centre: FIJI },
    { epsg: 2180, centre: { lat: 51, lon: 17 } },
    { epsg: 2263, centre: { lat: 40.7, lon: -73.8 } },
  ])('is valid, and in the right place, in EPSG:$epsg', async ({ epsg, centre }, context) => {
    const study = await sampleStudy({ centre, stationIds: [AWKWARD] });
    const path = await exported(study, 'gpkg', 'zones.gpkg', epsg);
    validateGeoPackage(context, path);
    // Where a projection closes up the antimeridian, shapes differ along the seam by a fraction of a millimetre.
    const exact = "(SELECT geom FROM zones WHERE kind = 'exclusion')";
    const covers = `ST_Area(ST_Intersection(geom, ${exact})) / ST_Area(${exact}) > 1 - 1e-7`;
    const zones = queryFile(context, path, `SELECT ST_IsValid(geom) valid, ${covers} covers FROM zones`);
    expect(zones).toEqual(Array(3).fill({ valid: '1', covers: '1' }));
    const back = runTool(context, 'ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', path, 'stations', '-t_srs', 'EPSG:4326');
    const [{ geometry, properties }] = JSON.parse(back).features;
    expect(geometry.coordinates[0]).toBeCloseTo(study.stations[0].lon, 4);
    expect(geometry.coordinates[1]).toBeCloseTo(study.stations[0].lat, 4);
    expect(properties).toMatchObject({ id: AWKWARD, marginDb: -10, lineOfSight: false });
  });

  it('cuts a path at the antimeridian', async (context) => {
    const path = await exported(await sampleStudy({ centre: FIJI }), 'gpkg', 'zones.gpkg');
    const [{ parts, degrees }] = queryFile(
      context,
      path,
      'SELECT ST_NumGeometries(geom) parts, ST_Length(geom) degrees FROM approaches',
    );
    expect(parts).toBe('2');
    expect(Number(degrees)).toBeCloseTo(5.2 / 106.6, 3);
  });

  it('holds an empty zone and an empty layer', async (context) => {
    const geometry = { type: 'MultiPolygon' as const, coordinates: [] };
    const bytes = await geoPackage([
      { name: 'zones', type: 'MultiPolygon', features: [{ type: 'Feature', properties: { areaKm2: 0 }, geometry }] },
      { name: 'none', type: 'Point', features: [] },
    ]);
    const path = join(scratchDir(), 'empty.gpkg');
    writeFileSync(path, bytes);
    validateGeoPackage(context, path);
    expect(runTool(context, 'ogrinfo', path, 'zones')).toMatch(/areaKm2 \(Real\) = 0/);
  });

  it.each([
    [999_999, /not the EPSG code/],
    [4937, /no definition/],
    [32760, /does not reach/],
  ])('refuses EPSG:%d', async (epsg, message) => {
    const attempt = studyFiles(await sampleStudy({ centre: { lat: 0, lon: 88 } }), ['gpkg'], { epsg });
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow(message);
  });
});

describe('shapefiles', () => {
  it.for([
    { epsg: undefined, centre: FIJI },
    { epsg: 2180, centre: { lat: 51, lon: 17 } },
  ])('open in GDAL with their holes, text and heights, in EPSG:$epsg', async ({ epsg, centre }, context) => {
    const study = await sampleStudy({ centre, classId: AWKWARD, stationIds: ['東京 =1+1'] });
    const long = 'Żółć and more. '.repeat(36).trim();
    Object.assign(study.zones.features[0].properties, { conditions: long });
    study.zones.features[2].geometry.coordinates = [];
    const path = `/vsizip/${await exported(study, 'shp', 'zones.shp.zip', epsg)}`;
    const area = 'ST_Area(ST_Transform(geometry, 4326), 1)';
    const zones = queryFile(context, path, `SELECT *, ST_IsValid(geometry) valid, ${area} m2 FROM zones`);
    expect(zones[0]).toMatchObject({ kind: 'exclusion', class: AWKWARD, valid: '1', limitInDb: '-6' });
    expect(Number(zones[0].m2) / 60e6).toBeCloseTo(1, 1);
    expect(zones[0].conditions + zones[0].conditio_2 + zones[0].conditio_3).toBe(long);
    expect(zones[2]).toMatchObject({ kind: 'rectangle', m2: '' });
    expect(queryFile(context, path, 'SELECT ST_MaxZ(geometry) z FROM approaches')).toEqual([{ z: '365' }]);
    const back = runTool(context, 'ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', path, 'stations', '-t_srs', 'EPSG:4326');
    const [{ geometry, properties }] = JSON.parse(back).features;
    expect(geometry.coordinates).toEqual(
      [study.stations[0].lon, study.stations[0].lat].map((deg) => expect.closeTo(deg, 5)),
    );
    expect(properties).toMatchObject({ id: '東京 =1+1', marginDb: -10 });
  });
});

describe('DXF', () => {
  it('opens in GDAL, in metres of the airport’s UTM zone, with its holes apart', async (context) => {
    const study = await sampleStudy({ centre: { lat: 0.001, lon: 15 } });
    const path = await exported(study, 'dxf', 'zones.dxf');
    const shape = 'ST_Area(ST_BuildArea(geometry)) m2, ST_X(ST_Centroid(geometry)) x';
    const rows = queryFile(
      context,
      path,
      `SELECT Layer, ${shape} FROM entities WHERE Layer LIKE 'exclusion%' AND Text IS NULL`,
    );
    // On the middle meridian of a UTM zone, the easting is 500 km. The squares' sides are 8 km and 2 km.
    expect(rows.map(({ Layer, m2, x }) => [Layer, Math.round(m2 / 1e6), Math.round(x)])).toEqual([
      ['exclusion_link', 64, 500_000],
      ['exclusion_link-holes', 4, 500_000],
    ]);
    const heights = queryFile(context, path, "SELECT ST_MaxZ(geometry) z FROM entities WHERE Layer = 'approaches'");
    expect(heights).toEqual([{ z: '365' }]);
    expect(readFileSync(path, 'utf8')).toMatch(/\$INSUNITS\n70\n6\n[\s\S]*EPSG:32633/);
  });

  it('keeps text from becoming a format code or a value of the file', async (context) => {
    const ids = [AWKWARD, '東京 {\\P} ^J', 'a\n0\nEOF', '%%d'];
    const path = await exported(await sampleStudy({ stationIds: ids, classId: 'a/b:"c"' }), 'dxf', 'zones.dxf', 2180);
    const texts = queryFile(context, path, "SELECT Text FROM entities WHERE Layer = 'stations-text'");
    expect(texts.map(({ Text }) => Text)).toEqual([ids[0], ids[1], 'a 0 EOF', '% %d']);
    expect(queryFile(context, path, "SELECT count(*) n FROM entities WHERE Layer = 'exclusion_a-b-c'")).toEqual([
      { n: '1' },
    ]);
  });
});

describe('GeoTIFF', () => {
  it.for([{ lat: 51, lon: 17 }, FIJI])('has each value in its place at $lon°', async (centre, context) => {
    const path = await exported(await sampleStudy({ centre, classId: AWKWARD }), 'tif', 'limit-eirp-b-lodz-b-co-x.tif');
    const valueAt = (azimuthDeg: number, distanceM: number) => {
      const { lat, lon } = travel(centre, azimuthDeg, distanceM);
      return Number(runTool(context, 'gdallocationinfo', '-valonly', '-wgs84', path, String(lon), String(lat)));
    };
    // 8995 m east and north is 5 m inside row 5, column 94; 9005 m west and south is 5 m inside row 95, column 4.
    expect(valueAt(45, 8995 * Math.SQRT2)).toBe(594);
    expect(valueAt(225, 9005 * Math.SQRT2)).toBe(9504);
    expect(valueAt(1, 9900)).toBe(-9999);
    const info = JSON.parse(runTool(context, 'gdalinfo', '-json', path));
    expect(info.bands[0]).toMatchObject({ type: 'Float32', unit: 'dBm', noDataValue: -9999 });
    expect(info.metadata['']).toMatchObject({ transmitter: AWKWARD, heightAglM: '30' });
  });

  it('makes safe and different names of any ids', () => {
    const parts = uniqueNameParts(['Link', 'link', 'link-2', '../..', '東京', 'x'.repeat(200), 'Link']);
    expect([...parts.values()]).toEqual(['link', 'link-2', 'link-2-2', 'class', 'class-2', 'x'.repeat(60)]);
  });
});

describe('CSV', () => {
  it('gives each station its budget, each sample its margin, and each corner in both notations', async () => {
    const files = await studyFiles(await sampleStudy(), ['csv']);
    const table = (name: string) => {
      const text = Buffer.from(files.find((file) => file.name === `result-${name}.csv`)?.bytes ?? []).toString();
      expect(text[0]).toBe('\ufeff');
      return Papa.parse(text, { header: true, skipEmptyLines: true }).data;
    };
    expect(table('stations')[0]).toMatchObject({ id: 'Łódź-1', marginDb: '-10', pathLossDb: '146', gainDbi: '38' });
    expect(table('samples').slice(1, 3)).toMatchObject([{ marginDb: '-10' }, { inDb: '', marginDb: '' }]);
    // The rectangle's northern corners are 4 km, or 2′09″, north of 51°.
    expect(table('corners').at(-4)).toMatchObject({ kind: 'rectangle', latDms: expect.stringMatching(/^51°02′09/) });
  });

  it('keeps text from running as a formula, and leaves negative numbers alone', () => {
    const cells = ['=1+1', ' @x', '-a\nb', '\t+1', 'a;=1', -6, 'plain'];
    const rows = Papa.parse<string[]>(csvText(cells.map((cell) => ({ cell }))), {
      delimiter: ',',
      skipEmptyLines: true,
    }).data;
    expect(rows.slice(1).flat()).toEqual(["'=1+1", "' @x", "'-a\nb", "'\t'+1", "a;'=1", '-6', 'plain']);
  });
});
