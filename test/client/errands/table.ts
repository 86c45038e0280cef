import { expect, test } from 'vitest';
import { placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import { answer, eventually, field, openPanels, openTab, rowsOf } from '../browser.js';

const COUNT = 10_000;

/** All pass but one. */
export async function openLongList() {
  const stations = Array.from({ length: COUNT }, (_, i) =>
    stationWith({ id: `S${i + 1}`, ...placeAt(i % 360, 9000 + i), powerDbm: i === 4241 ? 90 : -60 }),
  );
  const page = await openPanels(
    scenarioWith({
      stations,
      operation: { spacingM: 5000 },
      propagation: { model: 'free-space', profileStepM: 1000 },
    }),
  );
  await answer(page);
  await openTab(page, 'Stations');
  return page;
}

export function table() {
  test('sorts, filters and scrolls 10,000 rows, of which only a screenful exist', async () => {
    const page = await openLongList();
    const grid = page.getByRole('table', { name: 'Stations' });
    const names = async () => (await rowsOf(grid)).map(([name]) => name);
    expect(await grid.getAttribute('aria-rowcount')).toBe(String(COUNT + 1));
    expect((await names())[0]).toBe('S4242');

    await grid.getByRole('button', { name: 'Station', exact: true }).click();
    expect((await names()).slice(0, 3)).toEqual(['S1', 'S2', 'S3']);
    await page.locator('.station-table').evaluate((box) => box.scrollTo(0, box.scrollHeight / 2));
    await eventually(names).toContain('S5001');
    expect((await names()).length).toBeLessThan(50);

    await grid.getByRole('button', { name: 'S5001' }).press('End');
    await page.keyboard.press('ArrowUp');
    await eventually(() => page.evaluate(() => document.activeElement.textContent)).toBe('S9999');

    await field(page, 'Filter by name').fill('s999');
    await eventually(async () => (await names()).length).toBe(11);
    await field(page, 'Filter by name').fill('');
    await field(page, 'Filter by result').selectOption({ label: 'Over the limit' });
    await eventually(names).toEqual(['S4242']);
  });
}
