import { expect, it } from 'vitest';
import { ARINC } from '../../airports/samples.js';
import { scenarioWith } from '../../support/studies.js';
import { button, callApi, drop, enter, eventually, expectAccessible, field, openPanels, openTab } from '../browser.js';

export function published() {
  it('takes the picked finals of a dropped file, and lets an end be renamed and a runway be added', async () => {
    const plain = scenarioWith({ operation: { spacingM: 500 } });
    const page = await openPanels({ ...plain, airport: { ...plain.airport, id: 'ZZXA' } });
    const stored = async () => (await callApi(new URL(page.url()).pathname)).scenario;
    await openTab(page, 'Set-up');
    await drop(page, 'CYCLE', ARINC);
    await field(page, 'LDA runway 36').uncheck();
    await expectAccessible(page);
    await button(page, 'Replace this study’s runways and finals').click();

    await page.locator('summary', { hasText: 'Runway 36' }).click();
    await enter(page, 'Designator', '18');
    await page.getByText('Another end is called 18.').waitFor();
    await enter(page, 'Designator', '36L');
    await page.locator('summary', { hasText: 'Add a runway' }).click();
    await enter(page, 'First end', '36R');
    await enter(page, 'First end’s coordinates', '45, 10.01');
    await enter(page, 'Second end', '18L');
    await enter(page, 'Second end’s coordinates', '45.018, 10.01');
    await button(page, 'Add the runway').click();

    await eventually(async () => (await stored()).approaches.map(({ runway }) => runway)).toEqual([
      '18',
      '36L',
      '36L',
      '36R',
      '18L',
    ]);
    const { airport, routes } = await stored();
    expect(routes).toMatchObject([{ id: 'H36-Z', runway: '36L' }, { id: 'VOR-A' }]);
    expect(airport).toMatchObject({
      source: expect.stringMatching(/cycle 2503.*changed by hand/),
      finalsLeftOut: [expect.stringMatching(/VOR-A/)],
    });
  });
}
