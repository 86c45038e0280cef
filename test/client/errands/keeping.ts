import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import {
  answer,
  button,
  callApi,
  drop,
  enter,
  eventually,
  field,
  openPanels,
  openTab,
  textOf,
  withoutMap,
} from '../browser.js';

const SCENARIO = scenarioWith({ propagation: { model: 'free-space' }, stations: [stationWith({ id: 'Old' })] });
const pathOf = (page: Page) => new URL(page.url()).pathname;
const stored = async (page: Page) => (await callApi(pathOf(page))).scenario;

function listOf(id: string) {
  const { lat, lon } = placeAt(90, 5000);
  return `id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,gainDbi,azimuthDeg,elevationDeg
${id},${lat},${lon},20,32000,28,-60,38,90,0`;
}

export function keeping() {
  test('a tab in conflict never saves over the other, and no tab’s edits displace another’s', async () => {
    const page = await openPanels(SCENARIO);
    const other = await page.context().newPage();
    await withoutMap(other);
    await other.goto(page.url());
    for (const tab of [page, other]) await openTab(tab, 'Set-up');
    const theirs = { ...SCENARIO, protection: { safetyMarginDb: 6 } };
    await callApi(pathOf(page), { revision: 1, scenario: theirs }, 'PUT');
    await enter(page, 'Ceiling', 200);
    await enter(other, 'Ceiling', 100);
    await button(other, 'Drop mine').waitFor();

    for (let i = 0; i < 2; i++) {
      await page.reload();
      expect(await page.locator('.save-state').innerText()).toBe('Not saved');
    }
    for (const tab of [other, page]) await tab.goto(new URL('/api/v1/health', tab.url()).href);
    await page.goBack();
    expect(await field(page, 'Ceiling').inputValue()).toBe('200');
    await Promise.all([page.waitForEvent('load'), button(page, 'Drop mine').click()]);
    expect(await field(page, 'Ceiling').inputValue()).toBe('100');
    expect(await stored(page)).toEqual(theirs);
  });

  test('an import adds unless told twice to replace, and edits outlive their study’s deletion', async () => {
    const page = await openPanels(SCENARIO);
    const ids = async () => (await stored(page)).stations.map(({ id }) => id);
    await answer(page);
    const suspectedStations = [stationWith({ id: 'Mistyped' })];
    await page.route('**/station-previews', async (route) =>
      route.fulfill({
        json: { ...(await callApi('/station-previews', route.request().postDataJSON())), suspectedStations },
      }),
    );
    await drop(page, 'new.csv', listOf('New'));
    await page.locator('dialog .button.primary').click();
    await eventually(async () => (await callApi(pathOf(page))).revision).toBe(2);
    expect(await ids()).toEqual(['Old', 'New']);
    expect((await stored(page)).suspectedStations).toEqual(suspectedStations);

    await drop(page, 'only.csv', listOf('Only'));
    await button(page, 'Replace…').dblclick();
    await button(page, 'Replace…').click();
    await textOf(page.locator('dialog [role="alert"]')).toContain('removes the 2 stations');
    await button(page, 'Remove and replace').click();
    await eventually(async () => (await stored(page)).stations.file).toMatch(/only\.csv$/);
    expect(await stored(page)).not.toHaveProperty('suspectedStations');

    await page.evaluate((path) => fetch(`/api/v1${path}`, { method: 'DELETE' }).then(() => {}), pathOf(page));
    await openTab(page, 'Set-up');
    await enter(page, 'Ceiling', 200);
    await textOf(page.locator('.save-state')).toBe('Not saved');
    expect(await button(page, 'Keep mine as a new study').count()).toBe(1);
  });
}
