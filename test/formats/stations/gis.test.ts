import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { readWithCompanions } from '../../../server/run/files.js';
import { collection, converted } from '../../support/vectors.js';
import { damaged } from './damage.js';
import { LINK, only, parsesOrRefuses, RADIO, read, refusal, STATION, warned } from './samples.js';

const { lat, lon } = LINK;
const point = (...coordinates: number[]) => ({ type: 'Point', coordinates });
const site = (geometry: object = point(lon, lat), change = {}): [object, object] => [
  geometry,
  { id: 'Quarry', ...RADIO, ...change },
];
const QUARRY = collection(site());
/** Within about 5 m, which is how far two shifts of one datum differ. */
const near = (latDeg: number, lonDeg: number) => ({ lat: expect.closeTo(latDeg, 4), lon: expect.closeTo(lonDeg, 4) });
const packed = (files: Record<string, Uint8Array>) => zipSync(files, { mtime: '2020-01-02' });

describe('a shapefile', () => {
  it.for([
    [27700, lat, lon, '-dim XYZM'],
    [2100, 38.1, 23.7, '-nlt MULTIPOINT'],
    [27572, 47.2, 2.9, '-dim XYM'],
    [2048, -33.9, 18.6, ''],
    [3002, -5.1, 119.5, ''],
    [2263, 40.7, -73.8, ''],
  ] as const)('is read in EPSG:%i, with its names cut to ten letters', async ([epsg, y, x, flags], context) => {
    const { files } = converted(context, collection(site(point(x, y))), 'a.shp', `-t_srs EPSG:${epsg} ${flags}`);
    expect(await only(packed(files))).toMatchObject({ ...STATION, ...near(y, x) });
  });

  it('is read loose, in its code page, and with its deleted records left out', async (context) => {
    const sites = collection(site(undefined, { id: 'Łódź' }), site(undefined, { id: 'Gone' }));
    const { path, folder, files } = converted(context, sites, 'a.shp', '-lco ENCODING=CP1250');
    const { bytes, companions, names } = await readWithCompanions(path, 'stations', {});
    expect(names.map((name) => name.slice(-3))).toEqual(['shp', 'dbf', 'shx', 'prj', 'cpg']);
    const dbf = Buffer.from(files['a.dbf']);
    dbf[dbf.readUInt16LE(8) + dbf.readUInt16LE(10)] = '*'.charCodeAt(0);
    expect(await only(bytes, { companions: { ...companions, '.dbf': dbf } })).toEqual({ ...STATION, id: 'Łódź' });
    dbf.writeUInt32LE(1, 4);
    expect(await refusal(bytes, { companions: { '.dbf': dbf } })).toMatch(/2 shapes, but 1 records/);
    rmSync(join(folder, 'a.dbf'));
    expect(
      await refusal(bytes, await readWithCompanions(path, 'stations', {}).then(({ companions }) => ({ companions }))),
    ).toMatch(/lacks its \.dbf/);
  });

  it('is in doubt beside a list that is not opened', async (context) => {
    const { files } = converted(context, QUARRY, 'a.shp');
    expect(await warned(packed({ ...files, 'more.xlsx': Buffer.of(1) }))).toMatch(/stations-uncertain.*"more.xlsx"/);
  });

  it('needs its system to be named, and not to be contradicted', async (context) => {
    const { bytes, companions } = converted(context, QUARRY, 'a.shp', '-t_srs EPSG:27700');
    const bare = { ...companions, '.prj': undefined };
    expect(await refusal(bytes, { companions: bare })).toMatch(/no known coordinate system/);
    expect(await only(bytes, { companions: bare, epsg: 27700 })).toMatchObject(near(lat, lon));
    expect(await refusal(bytes, { companions, epsg: 32630 })).toMatch(/says that it is in British_National_Grid/);
    const unknown = Buffer.from(companions['.prj'].toString().replaceAll('OSGB_1936', 'Nowhere'));
    expect(await refusal(bytes, { companions: { ...companions, '.prj': unknown } })).toMatch(/datum.*not known/);
  });
});

describe('a GeoPackage', () => {
  it('gives a line as a link, whatever its axes', async (context) => {
    const line = {
      type: 'MultiLineString',
      coordinates: [
        [
          [lon, lat, 9],
          [lon, lat + 0.02, 9],
        ],
      ],
    };
    const { bytes } = converted(
      context,
      collection(site(line, { azimuthDeg: undefined })),
      'a.gpkg',
      '-t_srs EPSG:3035 -dim XYZM',
    );
    const antenna = { azimuthDeg: expect.toSatisfy((deg) => Math.abs(((deg + 180) % 360) - 180) < 0.01) };
    expect(await only(bytes)).toMatchObject({ ...near(lat, lon), farEnd: near(lat + 0.02, lon), antenna });
  });

  it('reads every layer of stations, and doubts one that may hold more', async (context) => {
    const { folder } = converted(context, QUARRY, 'a.gpkg', '-nln one');
    const add = (title: string, ...features: Parameters<typeof collection>) =>
      converted(context, collection(...features), 'a.gpkg', `-update -nln ${title} -t_srs EPSG:27700`, folder).bytes;
    add('towns', [point(lon, lat), { name: 'Leith', type: 'port' }]);
    const sound = add('two', site(undefined, { id: 'Hill' }));
    expect((await read(sound)).stations.map(({ id }) => id)).toEqual(['Quarry', 'Hill']);
    expect(await warned(sound)).toMatch(/stations-unread list, layer "towns"/);
    expect(await warned(sound)).not.toMatch(/uncertain/);
    const doubtful = add('foreign', [point(lon, lat), { taajuus: 32.249, teho: 20 }]);
    expect(await warned(doubtful)).toMatch(/stations-uncertain.*layer "foreign", feature 1/);
    expect(await only(doubtful, { sheet: 'TWO' })).toMatchObject({ id: 'Hill' });
    expect(await refusal(doubtful, { sheet: 'three' })).toMatch(/Its layers are "one", "towns", "two", "foreign"/);
    expect(await refusal(sound, { companions: { '.gpkg-wal': Buffer.of(1) } })).toMatch(/open in another program/);
  });
});

const esri = (geometry: object, rest = {}, change = {}) =>
  JSON.stringify({ features: [{ attributes: site(geometry, change)[1], geometry }], ...rest });
const BRITISH = { spatialReference: { wkid: 27700 } };

describe('Esri JSON', () => {
  it('is read in the system that it names', async () => {
    const radiusM = 6378137;
    const [x, y] = [(radiusM * lon * Math.PI) / 180, radiusM * Math.atanh(Math.sin((lat * Math.PI) / 180))];
    const spatialReference = { wkid: 102100 };
    expect(await only(esri({ x, y }, { spatialReference }))).toEqual({ ...STATION, ...near(lat, lon) });
    expect(await only(esri({ points: [[x, y, 3]], spatialReference }))).toMatchObject(near(lat, lon));
    expect(await refusal(esri({ x, y }))).toMatch(/no known coordinate system/);
  });

  it.each([
    [esri({ x: lon, y: lat }, { exceededTransferLimit: true }), /only the first 1 features/],
    [
      esri(
        {
          points: [
            [322000, 674000],
            [323000, 674000],
          ],
        },
        BRITISH,
        { lat, lon },
      ),
      /"2 points".*as one point/,
    ],
    [esri({ x: 325000, y: 674000 }, BRITISH, { lat, lon }), /is drawn \d{4} m from there/],
    [esri({ x: lon, y: lat }, {}, { powerDbm: undefined, 'EIRP (dBm/': 40 }), /no column for the power/],
  ])('is refused where a station could be lost or misread: %#', async (text, fault) => {
    expect(await refusal(text)).toMatch(fault);
  });
});

describe('they parse or refuse', () => {
  const SETTINGS = { seed: 1466, numRuns: 150 };
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
  ];
  const changed = (bytes: Uint8Array, places = [...bytes.keys()]) =>
    fc
      .array(fc.tuple(fc.constantFrom(...places), fc.nat(255)), { maxLength: 3 })
      .map((edits) => edits.reduce((so, [at, byte]) => so.with(at, byte), Uint8Array.from(bytes)))
      .chain((whole) =>
        fc.oneof(
          { weight: 5, arbitrary: fc.constant(whole) },
          fc.nat(whole.length).map((end) => whole.slice(0, end)),
        ),
      );

  it.for([point(lon, lat), { type: 'Polygon', coordinates: [ring] }])(
    'a damaged shapefile of a $type',
    (geometry, context) => {
      const { companions } = converted(
        context,
        collection(site(geometry)),
        'a.shp',
        '-t_srs EPSG:3857 -lco ENCODING=UTF-8',
      );
      const parts = fc
        .constantFrom(...Object.keys(companions))
        .chain((ending) => changed(companions[ending]).map((bytes) => ({ ...companions, [ending]: bytes })));
      return fc.assert(
        fc.asyncProperty(parts, (all) => parsesOrRefuses(all['.shp'], { companions: all })),
        SETTINGS,
      );
    },
  );

  it('a damaged GeoPackage', (context) => {
    const { bytes } = converted(context, QUARRY, 'a.gpkg', '-lco SPATIAL_INDEX=NO');
    const blob = bytes.indexOf('GP\0');
    const places = [...bytes.keys()].filter(
      (at) => (bytes[at] !== 0 && at % 23 === 0) || (at > blob - 20 && at < blob + 100),
    );
    return fc.assert(
      fc.asyncProperty(changed(bytes, places), (one) => parsesOrRefuses(one)),
      SETTINGS,
    );
  });

  it('damaged Esri JSON', () => {
    const sources = fc.oneof(
      damaged(esri({ paths: [ring] }, BRITISH)),
      fc
        .tuple(fc.constantFrom('x', 'points', 'paths', 'rings', 'spatialReference'), fc.jsonValue())
        .map(([key, value]) => esri({ [key]: value })),
    );
    return fc.assert(
      fc.asyncProperty(sources, (text) => parsesOrRefuses(text)),
      SETTINGS,
    );
  });
});
