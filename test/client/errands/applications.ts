import { expect, test } from 'vitest';
import { courseBetween } from '../../../server/geo/geodesic.js';
import { hop, letterPages, MOST_POWER_DBM, officeStudy } from '../../support/applications.js';
import { placeAt } from '../../support/studies.js';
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
  openApplications,
  openStudy,
  openTab,
  openZonesPage,
  rowsOf,
  textOf,
  unfold,
} from '../browser.js';
import { clickAt, dragTo, drawnIn } from '../map.js';

/** Two rows that face each other. */
function listOf(id: string, powerDbm: number) {
  const rows = hop(id, powerDbm).ends.map(
    ({ lat, lon, frequencyMhz }, i) =>
      `${id}/${'AB'[i]},${lat},${lon},30,${frequencyMhz},28,${powerDbm},38,${180 * i},0`,
  );
  return ['id,lat,lon,heightAglM,frequencyMhz,bandwidthMhz,powerDbm,gainDbi,azimuthDeg,elevationDeg', ...rows].join(
    '\n',
  );
}

async function importApplication(page, id: string, powerDbm: number) {
  await drop(page, `${id}.csv`, listOf(id, powerDbm));
  await field(page, 'These are applications').check();
  await button(page, 'Record 1 application').click();
  await textOf(page.locator('.site-head h2')).toContain(id);
}

export function applications() {
  test('takes a link from import, through a remedy and a grant, to its letter; the next has less room', async (context) => {
    const page = await openStudy(officeStudy());
    const stored = async () => (await callApi(new URL(page.url()).pathname)).scenario;
    await answer(page);

    await openZonesPage(page, 'Variants');
    await enter(page, 'Keep these inputs as', 'Before');
    await page.getByRole('table', { name: 'Results' }).waitFor();

    // With nobody there before it, the second link would be acceptable.
    await importApplication(page, 'Second', -25);
    expect(await answer(page, 'This link')).toMatch(/^Acceptable as it stands[\s\S]*margin \+3\.\d dB/);
    await button(page, 'Remove this link').click();

    await importApplication(page, 'First', -15);
    expect(await answer(page, 'This link')).toMatch(
      /^Not acceptable as it stands[\s\S]*over the limit: margin −6\.\d dB/,
    );
    await page
      .getByRole('img', { name: /^The terrain along First/ })
      .locator('svg')
      .waitFor();
    await button(page, 'Apply: Less power').click();
    expect(await answer(page, 'This link')).toMatch(/^Acceptable as it stands/);
    expect(await answer(page, 'Decision')).toMatch(/^Acceptable with conditions.*End B: power .* instead of −15\sdBm/);
    await expectAccessible(page);

    await button(page, 'Grant…').click();
    await field(page, 'Reference').fill('2027/14');
    await field(page, 'Applicant').fill('Example Networks');
    await field(page, 'Your office').fill('The Test Office');
    await button(page, 'Grant').click();
    const letter = await downloaded(page, button(page, 'Letter (PDF)'));
    expect(letter.name).toBe('letter-2027-14.pdf');
    expect(letterPages(context, letter.bytes)[0]).toMatch(/The Test Office.*Example Networks.*2027\/14.*granted/);
    expect((await rowsOf(page.getByRole('table', { name: 'End B' })))[3].slice(0, 2)).toEqual(['Power', '−15 dBm']);
    const [granted] = (await stored()).links;
    expect(granted.proposed).toBe(false);
    expect(Math.abs(granted.ends[1].powerDbm - MOST_POWER_DBM)).toBeLessThan(1);
    expect(await button(page, 'Undo').count()).toBe(0);

    // Going back to an earlier variant does not take the licence out of the study.
    await openZonesPage(page, 'Variants');
    await unfold(page, 'Rename or go back to Before');
    await button(page, 'Go back to its inputs').click();

    await openApplications(page);
    await textOf(page.getByRole('list', { name: 'Applications' })).toMatch(
      /First[\s\S]*Granted[\s\S]*Second[\s\S]*Open/,
    );
    await button(page, /^Second/).click();
    await button(page, 'Put it into the study').click();
    expect(await answer(page, 'This link')).toMatch(/^Not acceptable as it stands/);
    await openTab(page, 'Stations');
    const rows = await rowsOf(page.getByRole('table', { name: 'Stations' }));
    expect(rows.map((row) => row.at(-1))).toEqual(['Licensed link', 'Proposed link']);

    // A third is drawn, and one end dragged.
    await openApplications(page);
    await button(page, 'Draw a link').click();
    const [a, b] = [placeAt(345, 9000), placeAt(25, 12_000)];
    for (const place of [a, placeAt(20, 9000)]) await clickAt(page, place);
    await field(page, 'Channel').selectOption('31829');
    await dragTo(page, button(page, /^Move end B/), b);
    await answer(page, 'This link');
    const [azimuths] = await rowsOf(page.getByRole('table', { name: 'The link’s budget' }));
    for (const [i, course] of [courseBetween(a, b), courseBetween(b, a)].entries())
      expect(Math.abs(Number(azimuths[i + 1]) - ((course.startAzimuthDeg + 360) % 360))).toBeLessThan(3);
    await eventually(async () => (await stored()).links[2]?.ends.map((end) => end.frequencyMhz)).toEqual([
      31_829, 32_641,
    ]);
    expect(await drawnIn(page, 'chosen-link')).not.toEqual([]);
  });
}
