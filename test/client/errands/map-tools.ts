import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { boxOf } from '../../study/deployment/support.js';
import { placeAt, scenarioWith, THRESHOLD } from '../../support/studies.js';
import { collection, converted } from '../../support/vectors.js';
import {
  button,
  downloaded,
  drop,
  eventually,
  expectAccessible,
  field,
  openStudy,
  openTab,
  openZonesPage,
  textOf,
  unfold,
} from '../browser.js';
import { clickAt, colourAt, drawnIn } from '../map.js';

export function mapTools() {
  it('keeps a layer, deploys in it, colours the limits, measures, and goes to a place', async (context) => {
    const districts = collection([boxOf(1, 2, 0, 1), { name: '<b>East' }], [boxOf(-3, -1, 0, 1), { name: 'West' }]);
    const { files } = converted(context, districts, 'districts.shp', '-t_srs EPSG:32632');
    const dish = { id: 'dish', heightAglM: 30, bandwidthMhz: 28, powerDbm: 0, antenna: { gainDbi: 30 } };
    const page = await openStudy(
      scenarioWith({
        operation: { spacingM: 1000 },
        propagation: { model: 'free-space' },
        zones: { radiusKm: 4, cellM: 500, eirpSurface: true, transmitters: [dish] },
      }),
    );
    await button(page, 'Layers').waitFor();
    await drop(page, 'districts.zip', zipSync(files));
    await button(page, 'Add as a map layer').click();
    await page.getByText('2 features').waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await eventually(async () => new Set((await drawnIn(page, 'own-areas')).map(({ name }) => name))).toEqual(
      new Set(['<b>East', 'West']),
    );

    await button(page, 'Measure').click();
    await clickAt(page, THRESHOLD);
    await clickAt(page, placeAt(120, 6000));
    const [km, bearingDeg, backDeg] = (await page.locator('.map-hint').innerText()).match(/[\d.]+/g).map(Number);
    // A pixel is about 30 m here.
    expect(Math.abs(km - 6)).toBeLessThan(0.1);
    expect(Math.max(Math.abs(bearingDeg - 120), Math.abs(backDeg - 300))).toBeLessThan(1);
    await button(page, 'Measure').click();

    await openTab(page, 'Zones');
    await button(page, 'Run the study').click();
    await field(page, 'Colour the map by').selectOption('eirp');
    await page
      .getByRole('img', { name: /From dark at −20 dBm/ })
      .first()
      .waitFor();
    const [near, far, beyond] = [placeAt(45, 700), placeAt(100, 3500), placeAt(100, 6000)];
    const greens = [(await colourAt(page, near))[1], (await colourAt(page, far))[1], (await colourAt(page, beyond))[1]];
    expect(greens[0]).toBeLessThan(greens[1]);
    expect(greens[1]).toBeLessThan(greens[2]);
    await expectAccessible(page);

    await openZonesPage(page, 'Future deployments');
    await field(page, 'Or take an area from a layer').selectOption('districts: West');
    await button(page, 'Use this area').click();
    await unfold(page, 'Equipment');
    await field(page, 'Use the class dish').check();
    await button(page, 'Export').click();
    const saved = unzipSync((await downloaded(page, button(page, 'Download Scenario file'))).bytes);
    await page.keyboard.press('Escape');
    const { layers, deployments } = JSON.parse(Buffer.from(saved['scenario.json']).toString());
    expect(Object.keys(unzipSync(saved[layers[0].file]))).toEqual(Object.keys(files));
    expect(deployments).toMatchObject([{ id: 'West', area: { type: 'MultiPolygon' }, links: { classes: ['dish'] } }]);

    const search = page.getByRole('combobox', { name: /Find an airport/ });
    await search.fill('cremona');
    await page.getByRole('option', { name: /^Cremona Go there · IT/ }).click();
    await textOf(page.locator('.callout')).toMatch(/Cremona.*45\.1\d+° N, 10\.0\d+° E/s);
    await search.fill(`45°00'36"N 9°58'48"E`);
    await search.press('Enter');
    await textOf(page.locator('.callout')).toMatch(/In the zone of dish.*45\.01000° N, 9\.98000° E/s);
  });
}
