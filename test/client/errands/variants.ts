import { expect, test } from 'vitest';
import { letterPages } from '../../support/applications.js';
import { classWith, placeAt, scenarioWith } from '../../support/studies.js';
import {
  button,
  callApi,
  downloaded,
  enter,
  eventually,
  expectAccessible,
  field,
  hasFocusIn,
  openStudy,
  openTab,
  openZonesPage,
  rowsOf,
  storedScenario,
  textOf,
  unfold,
} from '../browser.js';
import { colourAt, drawnIn, restingMap } from '../map.js';

// In free space, 16.5 dBm reaches the limit at 10.2 km. So 4.5 dBm does at 2.55 km, and with 6 dB apportioned at 5.1 km.
const ZONES = { radiusKm: 8, cellM: 250, transmitters: [classWith({ id: 'Own', powerDbm: 4.5 })] };
const STUDY = scenarioWith({
  operation: { ceilingM: 60, spacingM: 250 },
  propagation: { model: 'free-space' },
  zones: ZONES,
});

export function variants() {
  test('keeps two, maps the ground between them, and exports the comparison', async (context) => {
    const page = await openStudy(STUDY);
    const keep = async (name: string) => {
      await openZonesPage(page, 'Variants');
      await enter(page, 'Keep these inputs as', name);
      await eventually(() => field(page, 'To').innerText()).toContain(name);
    };
    await keep('<b>Alone');
    await openTab(page, 'Zones');
    await unfold(page, 'Extent and sharing');
    await enter(page, 'Apportionment', 6);
    await keep('Shared');
    await enter(page, 'Keep these inputs as', 'Shared');
    await page.getByText('This study has a variant called “Shared”').waitFor();
    await field(page, 'To').selectOption({ label: 'Shared' });

    const table = (name: string) => page.getByRole('table', { name });
    await textOf(table('Results').locator('thead')).toMatch(/<b>Alone\s+Shared/);
    expect(await rowsOf(table('Inputs that differ'))).toEqual([['Zones › Apportionment', '0 dB', '6 dB']]);
    const results = await rowsOf(table('Results'));
    expect(results).toContainEqual(['Verdict on the stations', 'No stations', 'No stations']);
    expect(results).toContainEqual(['Limit on I/N for zones', '−6.0\u00a0dB', '−12.0\u00a0dB']);
    await table('Ground gained and lost').waitFor();
    const [keptKm2, addedKm2, freedKm2] = (await rowsOf(table('Ground gained and lost'))).map(([, text]) =>
      Number.parseFloat(text),
    );
    const [aloneKm2, sharedKm2] = results.at(-1).slice(1).map(Number.parseFloat);
    expect(Math.abs(keptKm2 - aloneKm2)).toBeLessThan(0.2);
    expect(Math.abs(keptKm2 + addedKm2 - sharedKm2)).toBeLessThan(0.3);
    expect(freedKm2).toBe(0);
    await page.getByText('may show as freed or newly excluded').waitFor();

    // Ahead of the aircraft and between the two reaches, the ground is orange one way and blue the other.
    const between = placeAt(15, 4200);
    const warmth = async () => colourAt(page, between).then(([red, , blue]) => red - blue);
    await restingMap(page);
    await eventually(warmth).toBeGreaterThan(80);
    expect(await drawnIn(page, 'zones')).toEqual([]);
    await expectAccessible(page);

    const saved = (format: string) => downloaded(page, button(page, `Download the comparison as ${format}`));
    const [, added] = JSON.parse(String((await saved('GeoJSON')).bytes)).features;
    expect(added.properties).toMatchObject({
      change: 'added',
      first: '<b>Alone',
      second: 'Shared',
      areaKm2: expect.closeTo(addedKm2, 0),
    });
    expect(letterPages(context, (await saved('PDF')).bytes).join(' ')).toMatch(
      /Shared.*Apportionment.*Newly excluded/s,
    );

    await field(page, 'From').selectOption({ label: 'Shared' });
    await field(page, 'To').selectOption({ label: '<b>Alone' });
    await eventually(warmth).toBeLessThan(-80);

    await field(page, 'From').selectOption({ label: '<b>Alone' });
    await unfold(page, 'Rename or go back to <b>Alone');
    await enter(page, 'Its name', 'Plain');
    await textOf(table('Results').locator('thead')).toContain('Plain');
    await button(page, 'Go back to its inputs').click();
    await eventually(async () => (await storedScenario(page)).zones).toEqual(ZONES);
    const { runs } = await callApi(`${new URL(page.url()).pathname}/runs`);
    expect(runs.map(({ name }) => name)).toEqual(['Shared', 'Plain']);
    await button(page, 'Back to Zones').press('Enter');
    await hasFocusIn(page, '#panel');
  });
}
