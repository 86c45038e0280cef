import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROUTES } from '../../server/contract/api/index.js';
import { glideguard, scratchDir } from '../support/cli.js';
import { queryFile, runTool } from '../support/gdal.js';
import { startServer, type TestServer } from '../support/server.js';
import { geoTiff, put } from '../terrain/support/make-files.js';
import { clientOf, eventually, SMALL_ZONES, scenarioWith, send, station } from './support.js';

let server: TestServer;
let api: ReturnType<typeof clientOf>;
beforeAll(async () => {
  server = await startServer({ demonstration: false });
  api = clientOf(server);
});
afterAll(() => server.stop());

/** Sea level at the threshold, rising to the east and the north. */
const slopeM = (lon: number, lat: number) => 300 * (lon - 10) + 100 * (lat - 45);
const TERRAIN = geoTiff({ columns: 120, rows: 80, origin: [9.7, 45.2], step: [0.005, 0.005], value: slopeM });
const HEADINGS = 'id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,gainDbi,azimuthDeg,elevationDeg,patternFile';
const PATTERN = 'angle,gain\n0,20\n10,0\n180,-10\n';

describe('studies', () => {
  test('any draft is kept as it is, and is named after its airport', async () => {
    const scenario = { airport: { id: `'); DROP TABLE studies; <b>Wrocław` }, operation: { ceilingM: 'high' } };
    const { status, body } = await api.post('/studies', { scenario });
    expect([status, body]).toMatchObject([201, { name: scenario.airport.id, revision: 1, scenario, latestRun: null }]);
    expect(ROUTES.readStudy.answer.parse((await api.get(`/studies/${body.id}`)).body)).toEqual(body);
    expect((await api.get('/studies')).body.studies[0]).toEqual({ ...body, scenario: undefined });
    expect((await api.post(`/studies/${body.id}/runs`)).body.problems).toContainEqual(
      expect.objectContaining({ place: 'operation.ceilingM' }),
    );
    expect((await api.call('DELETE', `/studies/${body.id}`)).status).toBe(204);
    expect((await api.get(`/studies/${body.id}`)).status).toBe(404);
  });

  test('of two tabs that edit one revision, one is told, and overwrites nothing', async () => {
    const { id } = (await api.post('/studies', { scenario: {} })).body;
    const answers = await Promise.all(
      ['A', 'B'].map((name) => api.call('PUT', `/studies/${id}`, { revision: 1, scenario: { name } })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect((await api.get(`/studies/${id}`)).body).toEqual(answers.find(({ status }) => status === 200)?.body);
    expect((await api.call('PUT', `/studies/${id}`, { scenario: {} })).body.problems[0].place).toBe('revision');
  });

  test('a study’s own URL gives the workbench, and a missing file does not', async () => {
    expect(await send(`${server.url}/studies/any`)).toMatchObject({
      status: 200,
      body: expect.stringContaining('<div id="app">'),
    });
    for (const path of ['/assets/none.js', '/api/v2/studies', '/api/v1/none'])
      expect((await send(server.url + path)).status).toBe(404);
  });

  test.for([
    [400, '{"scenario": {', 'application/json'],
    [400, Buffer.from([0x22, 0xff, 0x22]), 'application/json'],
    [400, '{"scenario": []}', 'application/json'],
    [415, '{"scenario": {}}', 'text/plain'],
  ] as const)('a body that is no study gets %i', async ([status, body, type]) => {
    const answer = await api.call('POST', '/studies', body, { 'content-type': type });
    expect([answer.status, answer.body.problems.length]).toEqual([status, 1]);
  });
});

test('an airport is found by name, and gives a scenario to start from', async () => {
  const { airports } = ROUTES.searchAirports.answer.parse((await api.get('/airports?q=edinburgh&limit=1')).body);
  expect(airports).toMatchObject([{ code: 'EGPH', iata: 'EDI', hasRunways: true }]);
  const { scenario, warnings } = (await api.get('/airports/edi/scenario')).body;
  expect(scenario.airport.runways[0].ends.map(({ id }: { id: string }) => id)).toEqual(['06', '24']);
  expect(warnings).toContainEqual(expect.objectContaining({ code: 'terrain-needed' }));
  expect((await api.get('/airports/ZZZZ9/scenario')).body.problems[0].place).toBe('airport');
  expect(ROUTES.presets.answer.parse((await api.get('/presets')).body).stations.length).toBeGreaterThan(0);
});

describe('uploads', () => {
  test('a name stands for one content', async () => {
    const { body } = await api.post('/uploads?name=a.csv', 'one');
    expect(body).toMatchObject({ sizeBytes: 3, sha256: createHash('sha256').update('one').digest('hex') });
    expect(await api.upload('a.csv', 'one')).toBe(body.file);
    expect(await api.upload('a.csv', 'two')).not.toBe(body.file);
    expect(readFileSync(join(server.dataDir, body.file), 'utf8')).toBe('one');
    expect((await api.post('/uploads?name=a.csv', '')).body.problems[0].message).toContain('empty');
  });

  test('a list is previewed under a mapping, with its refused and distant rows', async () => {
    const file = await api.upload(
      'list.csv',
      `${HEADINGS.replace('powerDbm', 'Q7')}\n007,44.98,10,20,32000,28,1,38,0,0,\nbad,44.98,10,20,32000,28,x,38,0,0,\nfar,20,10,20,32000,28,1,38,0,0,\n`,
    );
    const stations = { file, columns: { power: { name: 'Q7', unit: 'W' } } };
    const { body } = await api.post('/station-previews', { stations, scenario: scenarioWith({ zones: 'unfinished' }) });
    expect(body).toMatchObject({
      stations: [{ id: '007', powerDbm: 30 }],
      counts: { rows: 3, kept: 1, refused: 1, far: 1 },
    });
  });
});

describe('checks', () => {
  const scenario = scenarioWith({ stations: [station('quiet', -40), station('loud', 30)], zones: SMALL_ZONES });

  test('a site check gives each station’s margin, and draws no zones', async () => {
    const { result, stations } = (await api.post('/checks', { scenario })).body;
    expect(result).toMatchObject({ verdict: 'fail', zones: [], stations: [{ status: 'pass' }, { status: 'fail' }] });
    expect(result.stations[0].marginDb - result.stations[1].marginDb).toBeGreaterThan(69);
    expect(stations).toMatchObject([{ id: 'quiet' }, { id: 'loud' }]);
    const misspelt = await api.post('/checks', { scenario: scenarioWith({ protection: { inDB: -6 } }) });
    expect([misspelt.status, misspelt.body.problems]).toEqual([
      400,
      [{ place: 'protection.inDB', message: expect.stringContaining('inDb') }],
    ]);
  });

  test('a remedy passes when it is applied, and the explanation is of the same path', async () => {
    const { power } = (await api.post('/remedies', { scenario, station: 'loud' })).body;
    const cured = scenarioWith({ stations: [station('loud', power.powerDbm)] });
    const [loud] = (await api.post('/checks', { scenario: cured })).body.result.stations;
    expect(loud.status).toBe('pass');
    expect((await api.post('/path-explanations', { scenario: cured, station: 'loud' })).body.inDb).toBeCloseTo(
      loud.worstInDb,
      2,
    );
    expect((await api.post('/advice', { scenario })).body.advice.shares[0].station).toBe('loud');
    expect((await api.post('/remedies', { scenario, station: 'absent' })).status).toBe(400);
  });
});

test('terrain tiles hold the ground’s heights, before any run', async () => {
  const draft = {
    ...scenarioWith(),
    stations: 'unfinished',
    terrain: { files: [await api.upload('slope.tif', TERRAIN)] },
  };
  const layer = ROUTES.terrainLayer.answer.parse((await api.post('/terrain-layers', { scenario: draft })).body);
  const tile = (path: string) => send(server.url + layer.tiles.replace('{z}/{x}/{y}', path));
  const heightM = (png: Buffer, column: number, row: number) => {
    const [red, green, blue] = decode(png).data.subarray(3 * (256 * row + column));
    return 256 * red + green + blue / 256 - 32768;
  };
  // Tile 10/540/368 spans 9.84375° to 10.1953125° E, and 45.08904° down to 44.84029° N.
  const { bytes } = await tile('10/540/368');
  expect(Math.abs(heightM(bytes, 0, 0) - slopeM(9.84444, 45.08855))).toBeLessThan(0.07);
  expect(Math.abs(heightM(bytes, 255, 255) - slopeM(10.19463, 44.84078))).toBeLessThan(0.07);
  expect(heightM((await tile('10/0/0')).bytes, 0, 0)).toBe(0);
  expect((await tile('1/2/0')).status).toBe(404);
  const flat = (await api.post('/terrain-layers', { scenario: { ...draft, terrain: { flatM: 7 } } })).body;
  expect(flat.tiles).not.toBe(layer.tiles);
});

describe('a run', () => {
  let scenario: object;
  let run: Awaited<ReturnType<typeof api.run>>;
  const exported = async (format: string) => {
    const { status, bytes, headers } = await api.get(`/runs/${run.id}/exports/${format}`);
    expect(status, String(bytes)).toBe(200);
    const path = join(scratchDir(), /filename="?([^"]+)/.exec(headers['content-disposition'])?.[1] ?? '');
    writeFileSync(path, bytes);
    return { path, bytes };
  };

  beforeAll(async () => {
    const list = `${HEADINGS}\nPanel,44.98,10.01,20,32000,28,30,,270,0,my panel.csv\n`;
    scenario = scenarioWith({
      terrain: { files: [await api.upload('slope.tif', TERRAIN)] },
      stations: await api.upload('list.csv', list, await api.upload('my panel.csv', PATTERN)),
      zones: { ...SMALL_ZONES, eirpSurface: true },
    });
    run = ROUTES.readRun.answer.parse(await api.run(scenario));
    expect(run).toMatchObject({ status: 'done', outcome: { verdict: 'fail', hasZones: true } });
  });

  test('keeps its inputs when the study moves on, and can be repeated', async () => {
    await api.call('PUT', `/studies/${run.studyId}`, { revision: 1, scenario: {} });
    const kept = (await api.get(`/runs/${run.id}/scenario`)).body;
    expect(kept).toEqual(scenario);
    const again = await api.watch((await api.post(`/studies/${run.studyId}/runs`, { scenario: kept })).body.id);
    expect((await api.get(`/runs/${again.id}/result`)).body).toEqual((await api.get(`/runs/${run.id}/result`)).body);
    expect((await api.get(`/studies/${run.studyId}/runs`)).body.runs).toEqual([again, run]);
    expect((await api.get(`/runs/${run.id}/stations`)).body).toMatchObject([{ id: 'Panel' }]);
  });

  test('gives an archive from which the command line gets the same figures', async () => {
    const dir = put(scratchDir(), unzipSync((await exported('scenario')).bytes));
    expect((await glideguard(['run', 'scenario.json', '--out', 'out', '--threads', '1'], { cwd: dir })).status).toBe(0);
    expect(readFileSync(join(dir, 'out', 'zones.geojson'), 'utf8')).toBe(String((await exported('geojson')).bytes));
    const { inputs, ...result } = JSON.parse(readFileSync(join(dir, 'out', 'result.json'), 'utf8'));
    const withoutScenarioFile = inputs.filter(({ role }: { role: string }) => role !== 'scenario');
    expect(JSON.parse(String((await exported('json')).bytes))).toEqual({ ...result, inputs: withoutScenarioFile });
  });

  test('gives shapefiles and a drawing, in the system that is asked for', async (context) => {
    const { path } = await exported('shp?epsg=32632');
    expect(runTool(context, 'ogrinfo', '-so', path, 'zones')).toMatch(/Polygon[\s\S]*UTM zone 32N/);
    expect(String((await exported('dxf?epsg=3035')).bytes)).toContain('(EPSG:3035)');
  });

  test('gives its limit surface as Float32', async () => {
    // Over real terrain the cells are refined to 100 m, and the grid is 24 km across.
    expect(run.outcome.surfaces).toMatchObject([{ kind: 'eirp', unit: 'dBm', grid: { cellM: 100, size: 240 } }]);
    const { bytes } = await api.get(`/runs/${run.id}/surfaces/0`);
    const at = (column: number, row: number) => bytes.readFloatLE(4 * (240 * row + column));
    expect([bytes.length, at(0, 0)]).toEqual([4 * 240 * 240, Number.NaN]);
    // The radar looks north, along the runway, so less is allowed ahead of it than as far to the side.
    expect(at(120, 22)).toBeLessThan(at(217, 120) - 10);
    expect((await api.get(`/runs/${run.id}/surfaces/1`)).status).toBe(404);
  });

  test('gives each format', async (context) => {
    const namesIn = async (format: string) => Object.keys(unzipSync((await exported(format)).bytes));
    expect(await namesIn('kmz')).toContain('doc.kml');
    expect(await namesIn('tif')).toEqual(['limit-eirp-small.tif']);
    expect(await namesIn('csv')).toContain('result-stations.csv');
    expect((await api.get(`/runs/${run.id}/exports/gpkg?epsg=999998`)).status).toBe(400);
    const { path } = await exported('gpkg?epsg=32632');
    expect(queryFile(context, path, 'SELECT DISTINCT srs_id FROM gpkg_contents')).toEqual([{ srs_id: '32632' }]);
  });

  test('gives a report with the remedies that the run did not ask for', async (context) => {
    const { power } = (await api.post('/remedies', { scenario, station: 'Panel' })).body;
    expect((await api.get(`/runs/${run.id}/result`)).body.advice).toBeUndefined();
    const text = runTool(context, 'pdftotext', (await exported('pdf')).path, '-');
    expect(text.replaceAll('−', '-')).toContain(`${power.powerDbm.toFixed(1)} dBm`);
  });

  test('gives no fresh advice beside levels that no longer come out the same', async (context) => {
    const { power } = (await api.post('/remedies', { scenario, station: 'Panel' })).body;
    const path = join(server.dataDir, 'runs', run.id, 'result.json');
    const result = JSON.parse(readFileSync(path, 'utf8'));
    result.stations[0].worstInDb += 1;
    writeFileSync(path, JSON.stringify(result));
    const text = runTool(context, 'pdftotext', (await exported('pdf')).path, '-').replace(/\s+/g, ' ');
    expect(text).toContain('has changed since this run');
    expect(text.replaceAll('−', '-')).not.toContain(`${power.powerDbm.toFixed(1)} dBm`);
    await eventually(() => expect(readdirSync(join(server.dataDir, 'scratch'))).toEqual([]));
  });
});

test('the world is served within bounds, across the antimeridian too', async () => {
  const { body } = await api.get('/world?westDeg=179&eastDeg=181&southDeg=-17.5&northDeg=-16');
  expect(body.countries.map(({ name }) => name)).toEqual(['Fiji']);
  expect(body.coasts.flat().some(([lon]) => lon > 180)).toBe(true);
  const refused = await api.get('/world?westDeg=179&eastDeg=-179&southDeg=0&northDeg=1');
  expect([refused.status, refused.body.problems[0].place]).toEqual([400, 'eastDeg']);
});
