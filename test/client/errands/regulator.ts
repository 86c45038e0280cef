import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { travel } from '../../../server/geo/geodesic.js';
import { packagePath } from '../../../server/package-info.js';
import { placeAt, scenarioWith } from '../../support/studies.js';
import {
  answer,
  button,
  callApi,
  downloaded,
  drop,
  enter,
  eventually,
  expectAccessible,
  field,
  openStudy,
  openTab,
  openZonesPage,
  printed,
  rowsOf,
  runSavedScenario,
  textOf,
  unfold,
  withoutRelief,
} from '../browser.js';
import { clickAt, colourAt, drawnIn, expectZonesDrawn, pixelOf } from '../map.js';

const DEMO = JSON.parse(readFileSync(packagePath('data', 'demo', 'scenario.json'), 'utf8'));
const [END] = DEMO.airport.runways[0].ends;

function stationList() {
  const row = (name, azimuthDeg, frequency) => {
    const { lat, lon } = travel(END, azimuthDeg, 9000);
    return `${name};${lat.toFixed(5)};${lon.toFixed(5)};20;${frequency};28;-13;38;${azimuthDeg};0;x`;
  };
  return [
    'Name;Latitude;Longitude;Height AGL (m);Frequency (GHz);Bandwidth (MHz);Power (dBW);Gain (dBi);Azimuth (deg);Elevation (deg);Owner',
    row('North', 10, '32.1'),
    row('East', 85, '32.6'),
    row('Broken', 200, 'unknown'),
  ].join('\n');
}

export function regulator() {
  test('brings a list and terrain, sets the assumptions, draws zones, compares and exports', async () => {
    const zones = { radiusKm: 14, cellM: 200, transmitters: [{ ...DEMO.zones.transmitters[0], powerDbm: -20 }] };
    const page = await openStudy({
      version: 1,
      airport: DEMO.airport,
      terrain: { flatM: END.elevationM },
      propagation: DEMO.propagation,
      zones,
      advice: 'none',
    });
    await withoutRelief(page);
    await answer(page);

    await drop(page, 'licences.csv', stationList());
    await textOf(page.getByRole('list', { name: 'Refused rows' })).toMatch(/licences\.csv.*row 4.*Frequency/);
    expect(await field(page, 'Read Power (dBW) as').inputValue()).toBe('power');
    expect(await field(page, 'Unit of Frequency (GHz)').inputValue()).toBe('GHz');
    expect(await field(page, 'Read Owner as').inputValue()).toBe('');
    await expectAccessible(page);
    await button(page, 'Accept 2 stations').click();
    await textOf(page.locator('.study-notes')).toContain('Not assessed: 1 refused row of licences.csv');

    await drop(page, 'hills.tif', readFileSync(packagePath('data', 'demo', 'terrain.tif')));
    await page.locator('summary', { hasText: 'hills.tif' }).waitFor();
    await enter(page, 'Ceiling', 150);
    await enter(page, 'Time percentage', 10);
    await enter(page, 'Safety margin', 3);
    await page.locator('summary', { hasText: `Runway ${END.id}` }).click();
    await enter(page, 'Glide slope', '3,5');
    await enter(page, 'Displaced threshold', 100);
    await expectAccessible(page);

    await openTab(page, 'Zones');
    await unfold(page, 'Further zones');
    await field(page, 'Permitted EIRP everywhere').check();
    await button(page, 'Run the study').click();
    const file = JSON.parse((await downloaded(page, button(page, 'Download GeoJSON'))).bytes.toString());
    await expectZonesDrawn(page, file);
    expect(await drawnIn(page, 'contours')).not.toEqual([]);

    const { result, read, saved } = await runSavedScenario(page);
    expect(file).toEqual(read('zones.geojson'));
    expect(result.scenario).toMatchObject({
      operation: { ceilingM: 150 },
      propagation: { timePercent: 10 },
      approaches: [{ glideSlopeDeg: 3.5 }, { glideSlopeDeg: 3 }],
      airport: { runways: [{ ends: [{ displacedThresholdM: 100 }, {}] }] },
      stations: [{ powerDbm: 17, frequencyMhz: 32_100 }, { id: 'East' }],
    });
    expect(result.scenario.unassessed).toEqual(['1 refused row of licences.csv']);
    expect(result.verdict).not.toBe('pass');
    expect(await answer(page)).not.toMatch(/passes/);
    const worst = result.approaches[0].worstInDb;
    await openTab(page, 'Approaches');
    await textOf(page.locator('.approach figcaption').first()).toContain(`worst I/N ${printed(worst)} dB`);
    const [{ areaKm2 }] = result.zones;
    expect((await rowsOf(page.getByRole('table', { name: 'Exclusion zones' })))[0][1]).toBe(printed(areaKm2));

    // The slider's zone covers a place once the slider passes the limit that the pointer reads there.
    const place = travel(END, 260, 8000);
    await field(page, 'EIRP toward the approaches').fill('-20');
    await page.mouse.move(...(await pixelOf(page, place)));
    const readout = await page
      .locator('.readout')
      .getByText(/^Permitted EIRP .* dBm/)
      .innerText();
    const limitDbm = Number(/EIRP (\S+)/.exec(readout)[1].replace('−', '-'));
    const bare = await colourAt(page, place);
    const requests = [];
    page.on('request', (request) => request.method() === 'POST' && requests.push(request.url()));
    await field(page, 'EIRP toward the approaches').fill(String(Math.floor(limitDbm) - 2));
    expect(await colourAt(page, place)).toEqual(bare);
    await field(page, 'EIRP toward the approaches').fill(String(Math.ceil(limitDbm) + 2));
    await eventually(async () => (await colourAt(page, place))[1]).toBeLessThan(bare[1] - 20);
    expect(requests).toEqual([]);
    await expectAccessible(page);
    await button(page, 'Back to the zones').click();

    await unfold(page, 'Extent and sharing');
    await enter(page, 'Apportionment', 6);
    await page.getByText('The zones are stale.').waitFor();
    await button(page, 'Run now').click();
    await button(page, 'Download GeoJSON').waitFor();
    await openZonesPage(page, 'Variants');
    await field(page, 'From').selectOption({ index: 2 });
    const inputs = page.getByRole('table', { name: 'Inputs that differ' });
    await eventually(() => rowsOf(inputs)).toEqual([['Zones › Apportionment', '0 dB', '6 dB']]);
    const [, then, now] = (await rowsOf(page.getByRole('table', { name: 'Results' })))
      .at(-1)
      .map((cell) => Number(/[\d.]+/.exec(cell)?.[0]));
    expect(then).toBeCloseTo(areaKm2, 0);
    expect(now).toBeGreaterThan(then);
    await page.getByRole('table', { name: 'Ground gained and lost' }).waitFor();
    expect(await drawnIn(page, 'ground-changes')).toContainEqual(expect.objectContaining({ change: 'added' }));

    await button(page, 'Export').click();
    await expectAccessible(page);
    const exported = async (title) => (await downloaded(page, button(page, `Download ${title}`))).bytes;
    expect(Object.keys(unzipSync(await exported('Google Earth (KMZ)')))).toContain('doc.kml');
    expect((await exported('GeoPackage')).subarray(0, 6).toString()).toBe('SQLite');
    expect(Object.keys(unzipSync(await exported('Limit surfaces (GeoTIFF)')))[0]).toMatch(/\.tif$/);
    expect(Object.keys(unzipSync(await exported('Tables (CSV)')))).toContain('result-stations.csv');
    await page.keyboard.press('Escape');

    // The saved scenario opens again, with its terrain, as a study of its own.
    await openTab(page, 'Applications');
    const [before, verdict] = [page.url(), await answer(page)];
    await Promise.all([page.waitForEvent('load'), drop(page, saved.name, saved.bytes)]);
    expect(page.url()).not.toBe(before);
    expect(await answer(page)).toBe(verdict);
  });

  test('cancels a run, draws a deployment area, and sees its distribution', async () => {
    const page = await openStudy(scenarioWith({ operation: { spacingM: 250 } }));
    await openZonesPage(page, 'Future deployments');
    await button(page, 'Draw an area').click();
    for (const corner of [placeAt(20, 4000), placeAt(60, 5500), placeAt(80, 2500)]) await clickAt(page, corner);
    await button(page, 'Finish').click();
    await enter(page, 'Density', 20);
    await enter(page, 'Draws', 100_000);
    await button(page, 'Run the study').click();
    await textOf(page.locator('.run-progress')).not.toMatch(/Starting|Waiting/);
    await button(page, 'Cancel').click();
    await button(page, 'Run the study').waitFor();
    const runs = async () => (await callApi(`${new URL(page.url()).pathname}/runs`)).runs;
    expect((await runs()).map(({ status }) => status)).toEqual(['cancelled']);

    await enter(page, 'Density', 1);
    await enter(page, 'Draws', 40);
    await button(page, 'Run the study').click();
    await page
      .getByRole('img', { name: /^Distribution of the worst I\/N/ })
      .locator('svg')
      .waitFor();
    const [deployment] = (await runSavedScenario(page)).result.deployments;
    await textOf(page.locator('.outcome')).toContain(`${printed(100 * deployment.exceedance.estimate)} %`);
    expect((await rowsOf(page.getByRole('table', { name: 'Approaches under Area 1' })))[0][1]).toBe(
      `${printed(deployment.approaches[0].percentilesInDb[50])} dB`,
    );
    await expectAccessible(page);
  });
}
