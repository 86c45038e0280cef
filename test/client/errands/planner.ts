import { expect, test } from 'vitest';
import { courseBetween, travel } from '../../../server/geo/geodesic.js';
import { scenarioWith } from '../../support/studies.js';
import {
  answer,
  button,
  callApi,
  downloaded,
  enter,
  expectAccessible,
  field,
  hasFocusIn,
  openPage,
  openStudy,
  openTab,
  printed,
  rowsOf,
  runSavedScenario,
  textOf,
  unfold,
} from '../browser.js';
import { clickAt, dragTo } from '../map.js';

export function planner() {
  test('finds an airport, places a transmitter, mends it, and takes the report', async () => {
    const page = await openStudy(scenarioWith());
    await page.getByRole('combobox', { name: /Find an airport/ }).fill('Edinburgh');
    await page.getByRole('option', { name: /EGPH/ }).click();
    await field(page, 'Terrain').selectOption({ label: 'Level ground' });
    await expectAccessible(page);
    // Unasked advice would be worked out after each edit and in each run, and other tests are about it.
    await page.route('**/api/v1/studies', (route) =>
      route.continue({ postData: { scenario: { ...route.request().postDataJSON().scenario, advice: 'none' } } }),
    );
    await Promise.all([page.waitForEvent('load'), button(page, 'Start the study').click()]);
    await page.unroute('**/api/v1/studies');
    expect(await answer(page)).toContain('No stations yet');
    // Whole zones would only slow the runs of the saved scenario.
    await openTab(page, 'Zones');
    await unfold(page, 'Extent and sharing');
    expect(await field(page, 'Radius').inputValue()).toBe('auto');
    await enter(page, 'Radius', 2);
    await enter(page, 'Cell size', 1000);
    await openTab(page, 'Applications');

    // Beyond the far end of the runway, in the beam of a landing radar.
    const [start, end] = (await callApi('/airports/EGPH/scenario')).scenario.airport.runways[0].ends;
    const courseDeg = courseBetween(start, end).endAzimuthDeg;
    await button(page, 'Place a transmitter').click();
    await field(page, 'Kind of transmitter').selectOption({ index: 1 });
    await clickAt(page, travel(end, courseDeg + 20, 3000));
    const first = await answer(page, 'This station');
    expect(first).toMatch(/^Fails: margin −/);

    const site = travel(end, courseDeg + 35, 5500);
    await dragTo(page, page.locator('.site-pin'), site);
    const [lat, lon] = (await field(page, 'Coordinates').inputValue()).split(', ').map(Number);
    expect(courseBetween(site, { lat, lon }).distanceM).toBeLessThan(100);
    expect(await answer(page, 'This station')).not.toBe(first);

    const towardDeg = courseBetween(site, start).startAzimuthDeg + 360;
    await dragTo(page, page.getByRole('slider', { name: 'Direction of the beam' }), start);
    expect(Math.abs(Number(await field(page, 'Azimuth').inputValue()) - (towardDeg % 360))).toBeLessThan(2);

    const failing = (await runSavedScenario(page)).result.stations[0];
    expect(await answer(page, 'This station')).toContain(`Fails: margin ${printed(failing.marginDb)} dB`);
    expect(await answer(page, 'This station')).toContain(`I/N ${printed(failing.worstInDb)} dB`);
    await textOf(page.locator('.site-tag')).toContain(`alone: margin ${printed(failing.marginDb)} dB`);

    await button(page, 'Path and budget').click();
    await page
      .getByRole('img', { name: /The terrain between Site 1/ })
      .locator('svg')
      .waitFor();
    const budget = new Map(
      (await rowsOf(page.getByRole('table', { name: 'Budget' }))).map(([name, value]) => [name, value]),
    );
    expect(budget.get('Free space')).toBe(printed(-failing.budget.freeSpaceDb));
    expect(budget.get('I/N')).toBe(printed(failing.worstInDb));

    await button(page, /^Apply: Cut the power/).waitFor();
    expect(await page.locator('.sectors').count()).toBe(await button(page, /^Apply: Turn/).count());
    await expectAccessible(page);
    await button(page, /^Apply: Cut the power/).click();
    expect(await answer(page, 'This station')).toMatch(/^Passes/);
    expect((await runSavedScenario(page)).result.verdict).toBe('pass');

    const report = await downloaded(page, button(page, 'Report (PDF)'));
    expect(report.bytes.subarray(0, 5).toString()).toBe('%PDF-');

    // A whole drag is one step back: the remedy, the turn, then the move.
    for (let step = 0; step < 3; step++) await button(page, 'Undo').click();
    expect(await answer(page, 'This station')).toBe(first);
  });

  test('does it all from the keyboard, on a tablet', async () => {
    const { id } = await callApi('/studies', { scenario: scenarioWith() });
    const page = await openPage(`/studies/${id}`, { width: 768, height: 1024 });
    await button(page, 'Place a transmitter').press('Enter');
    await enter(page, 'Coordinates', 'by the church');
    await textOf(page.locator('.field .error')).toContain('not a position');
    await enter(page, 'Coordinates', '45°06′00″N 10°00′00″E');
    expect(await field(page, 'Coordinates').inputValue()).toBe('45.1, 10');
    await hasFocusIn(page, '.site-head');

    // Shift makes a step 250 m, which is 0.00225° here.
    await page.locator('.site-pin').press('Shift+ArrowUp');
    expect(await field(page, 'Coordinates').inputValue()).toBe('45.10225, 10');
    await enter(page, 'Azimuth', 180);
    await page.getByRole('slider', { name: 'Direction of the beam' }).press('Shift+ArrowRight');
    expect(await field(page, 'Azimuth').inputValue()).toBe('190');

    await button(page, /^Apply: Turn the beam/).waitFor();
    expect(await page.locator('.sectors path').count()).toBeGreaterThan(0);
    await button(page, /^Apply: Turn the beam/).press('Enter');
    expect(await answer(page, 'This station')).toMatch(/^Passes/);
    await hasFocusIn(page, '.site-head');

    await button(page, 'Back to all applications').press('Enter');
    await hasFocusIn(page, '#panel');
    await button(page, 'Place a transmitter').press('Enter');
    await page.locator('.map canvas').press('Enter');
    await textOf(page.locator('.site-head h2')).toBe('Site 2');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);
  });
}
