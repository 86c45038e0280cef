import { expect, test } from 'vitest';
import { classWith, scenarioWith, stationWith } from '../../support/studies.js';
import { answer, callApi, eventually, expectAccessible, openPage, openTab } from '../browser.js';

export function layout() {
  test('leaves a laptop most of its window for the map, and a phone all of the map', async () => {
    const zones = { radiusKm: 5, transmitters: [classWith()] };
    const scenario = scenarioWith({ note: 'A note.', operation: { spacingM: 500 }, stations: [stationWith()], zones });
    const { id } = await callApi('/studies', { scenario });
    const page = await openPage(`/studies/${id}`, { width: 1366, height: 650 });
    const boxOf = (part: string) => page.locator(part).boundingBox();
    await answer(page);
    expect(await page.getByRole('tablist', { name: 'Errands' }).getByRole('tab').allInnerTexts()).toEqual([
      'Applications',
      'Zones',
      'Set-up',
    ]);
    expect((await boxOf('.map')).height).toBeGreaterThan(520);
    await openTab(page, 'Approaches');
    expect((await boxOf('.map')).height).toBeGreaterThan(340);

    await page.setViewportSize({ width: 390, height: 700 });
    await eventually(() => page.locator('.under-map .legend[open]').count()).toBe(1);
    for (const errand of ['Zones', 'Applications']) {
      await openTab(page, errand);
      const map = await boxOf('.map');
      for (const part of ['.legend', '.map-alerts'])
        expect((await boxOf(part)).y).toBeGreaterThanOrEqual(map.y + map.height - 0.5);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
    await expectAccessible(page);
  });
}
