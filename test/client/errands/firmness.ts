import { expect, it } from 'vitest';
import { placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import {
  answer,
  button,
  eventually,
  expectAccessible,
  field,
  openPanels,
  openTab,
  rowsOf,
  unfold,
} from '../browser.js';

export function firmness() {
  it('settles a left-out final, shows how firm the pass is, and adopts a row', async () => {
    const plain = scenarioWith({
      operation: { spacingM: 500, verticalToleranceDeg: 0.36, lateralToleranceM: 60 },
      propagation: { model: 'free-space' },
      // Beside the runway's far end: over 2 km from the approach, and 100 m from the roll-out.
      stations: [stationWith({ ...placeAt(0, 2100), heightAglM: 3, powerDbm: -12 })],
      advice: 'auto',
    });
    const final = 'VOR-A (VOR A): it ends in a circling part';
    const page = await openPanels({ ...plain, airport: { ...plain.airport, finalsLeftOut: [final] } });
    expect(await answer(page)).toMatch(/Incomplete/);
    await button(page, `Take off the list: ${final}`).click();

    await page.locator('summary', { hasText: 'How firm is this pass?' }).click();
    const table = page.getByRole('table', { name: 'How firm is this pass?' });
    await eventually(() => rowsOf(table)).toContainEqual([
      'Roll-out and go-around',
      expect.stringMatching(/^Would fail/),
      'Adopt',
    ]);
    expect(await answer(page)).toMatch(/The study passes/);
    await expectAccessible(page);
    await button(page, 'Adopt in the study: Roll-out and go-around').click();
    await eventually(() => answer(page)).toMatch(/The study fails.*with roll-out and go-around/s);
    await openTab(page, 'Set-up');
    await unfold(page, 'Where aircraft may be');
    expect(await field(page, 'Go-around').isChecked()).toBe(true);
  });
}
