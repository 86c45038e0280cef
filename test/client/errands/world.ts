import { expect, test } from 'vitest';
import { classWith, scenarioWith } from '../../support/studies.js';
import {
  button,
  downloaded,
  enter,
  eventually,
  expectAccessible,
  openStudy,
  openTab,
  rowsOf,
  textOf,
} from '../browser.js';
import { drawnIn } from '../map.js';

/** An invented runway on level ground, in the valley that leads from Spain to Andorra. */
const ENDS = [
  { id: '36', lat: 42.42, lon: 1.48, elevationM: 0 },
  { id: '18', lat: 42.43, lon: 1.48, elevationM: 0 },
];

export function world() {
  test('shows the border and the towns offline, names a zone’s countries, and draws tiers', async () => {
    const page = await openStudy(
      scenarioWith({
        airport: { id: 'TEST', runways: [{ ends: ENDS }] },
        operation: { spacingM: 250 },
        zones: { radiusKm: 8, cellM: 400, transmitters: [classWith({ powerDbm: 30 })] },
      }),
    );
    await openTab(page, 'Zones');
    await page.locator('summary', { hasText: 'Rules by tier' }).click();
    await enter(page, 'EIRP limits of the tiers', '0, 10');
    await button(page, 'Export').click();
    const drawing = await downloaded(page, button(page, 'Download CAD drawing (DXF)'));
    expect(String(drawing.bytes)).toMatch(/tier_B_class[\s\S]*EPSG:32631/);
    await page.keyboard.press('Escape');

    const rows = await rowsOf(page.getByRole('table', { name: /^Tiers for a 30 m mast/ }));
    expect(rows.map((row) => row[1])).toEqual(['None allowed', '0', '10']);
    await textOf(page.getByRole('list', { name: 'Countries and towns' })).toMatch(
      /Andorra \d+ km²[\s\S]*Sant Julià de Lòria/,
    );
    await button(page, 'Show whole').click();
    const drawn = async (layer: string, key = 'name') => [
      ...new Set((await drawnIn(page, layer)).map((own) => own[key])),
    ];
    await eventually(() => drawn('country-names')).toContain('Andorra');
    expect(await drawn('borders', 'kind')).toEqual(['border']);
    expect(await drawn('towns')).not.toEqual([]);
    expect((await drawn('tier-names', 'caption')).sort()).toEqual([
      'Inside A: nothing allowed',
      'Inside B: up to 0 dBm',
    ]);
    expect(await page.locator('.maplibregl-ctrl-attrib').textContent()).toMatch(/Natural Earth.*GeoNames/);
    await expectAccessible(page);
  });
}
