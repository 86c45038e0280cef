import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { packagePath } from '../../../server/package-info.js';
import { classWith, placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import {
  answer,
  button,
  callApi,
  enter,
  eventually,
  expectAccessible,
  field,
  openPanels,
  openTab,
  storedScenario,
  textOf,
  unfold,
} from '../browser.js';

/** A scenario's keys, the system's error codes, and packages. */
const JARGON = /\b(terrain|zones|operation)\.[a-z]|\b[a-z]{4,}(Km|Mhz|Db|Deg)\b|\bE[A-Z]{6,}|@tabletop|copernicus-/;
const TERRAIN = {
  name: 'hills.tif',
  mimeType: 'image/tiff',
  buffer: readFileSync(packagePath('data', 'demo', 'terrain.tif')),
};
const DEMO = JSON.parse(readFileSync(packagePath('data', 'demo', 'scenario.json'), 'utf8'));

async function chooseFile(page: Page, press: Locator) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press.click()]);
  await chooser.setFiles(TERRAIN);
}

/** The pairs of texts in the charts that are printed over one another. */
function overprinted(page: Page) {
  return page.locator('.approach .chart text').evaluateAll((texts) =>
    texts.flatMap((a, i) =>
      texts.slice(i + 1).flatMap((b) => {
        const [p, q] = [a.getBoundingClientRect(), b.getBoundingClientRect()];
        return p.left < q.right && q.left < p.right && p.top < q.bottom - 2 && q.top < p.bottom - 2
          ? [[a.textContent, b.textContent]]
          : [];
      }),
    ),
  );
}

export function words() {
  test('offers an upload for terrain that cannot be had, and shares a class with a study on the user’s own terrain', async () => {
    const page = await openPanels({ version: 1, airport: DEMO.airport, operation: { spacingM: 500 } });
    await textOf(page.locator('.map-alerts')).toContain('this server downloads nothing');
    expect(await page.locator('body').innerText()).not.toMatch(JARGON);
    await chooseFile(page, button(page, 'Upload terrain'));
    expect(await answer(page)).toContain('No stations yet');

    await openTab(page, 'Zones');
    await button(page, 'Add a class').click();
    await button(page, /^Add Link, pointing anywhere/).click();
    await textOf(page.getByRole('note')).toContain('classes are illustrative');
    await textOf(page.locator('.classes summary')).toContain('illustrative');
    await enter(page, 'Power', 11);
    await enter(page, 'Name', 'Backhaul');
    expect(await page.locator('main').innerText()).not.toContain('illustrative');
    await button(page, 'Save to the library').click();
    await page.getByText('It is in your library.').waitFor();

    await page.getByRole('combobox', { name: /Find an airport/ }).fill('EGPH');
    await page.getByRole('option', { name: /EGPH/ }).click();
    await textOf(page.locator('dialog')).toContain('OurAirports');
    expect(await page.locator('dialog').innerText()).not.toMatch(JARGON);
    await field(page, 'Terrain').selectOption({ label: 'Your own files' });
    await chooseFile(page, button(page, 'Choose terrain files'));
    await Promise.all([page.waitForEvent('load'), button(page, 'Start the study').click()]);
    expect((await storedScenario(page)).terrain).toEqual({ files: [expect.stringMatching(/hills\.tif$/)] });

    await openTab(page, 'Zones');
    await button(page, 'Add a class').click();
    await button(page, 'Add Backhaul').waitFor();
    await expectAccessible(page);
    await button(page, 'Add Backhaul').click();
    await textOf(page.getByRole('note')).toContain(
      'The classes link-any-azimuth and link-turned-away are illustrative.',
    );
    await eventually(async () => (await storedScenario(page)).zones.transmitters[2]).toMatchObject({
      id: 'Backhaul',
      powerDbm: 11,
    });

    await button(page, 'Add a class').click();
    await button(page, 'Remove Backhaul from the library').click();
    await button(page, 'Remove it for good').click();
    await eventually(() => callApi('/transmitter-classes')).toEqual({ classes: [] });

    // The home address opens this study, and not the one that was changed last.
    const address = page.url();
    await callApi('/studies', { scenario: scenarioWith() });
    await page.goto(new URL('/', address).href);
    await page.locator('.top-bar').waitFor();
    expect(page.url()).toBe(address);
  });

  test('keeps warnings of stations in view, prints figures plainly, and takes masks and channels', async () => {
    const antenna = { pattern: 'f699', gainDbi: 38, azimuthDeg: 123.456_789_123 };
    const page = await openPanels(
      scenarioWith({
        operation: { ceilingM: 150, spacingM: 250 },
        propagation: { model: 'free-space' },
        stations: [stationWith({ antenna, ...placeAt(0, 9000) })],
        zones: { radiusKm: 4, cellM: 500, transmitters: [classWith()] },
      }),
    );
    await answer(page);
    await page.locator('.approach svg text').first().waitFor();
    expect(await overprinted(page)).toEqual([]);
    await openTab(page, 'Zones');
    await button(page, 'Run the study').click();
    await button(page, 'Read 1 zone warning').click();
    await textOf(page.locator('#warnings')).toContain('Raise the radius');
    const [ofStations, ofZones] = await page.locator('.map-alerts .notice').allInnerTexts();
    expect([ofStations, ofZones]).toEqual([expect.stringMatching(/worst way/), expect.stringMatching(/cut off/)]);
    await unfold(page, 'Extent and sharing');
    await enter(page, 'Cell size', 3000);
    await textOf(page.locator('.map-alerts')).toContain('raise “Radius”');
    expect(await page.locator('body').innerText()).not.toMatch(JARGON);
    await button(page, 'Undo').click();

    await openTab(page, 'Set-up');
    await enter(page, 'Ceiling', 155);
    await textOf(page.locator('.approach .chart')).toContain('150 m up');
    expect(await overprinted(page)).toEqual([]);

    // 100 MHz off the only channel, a rectangle is not heard. A filter that is 30 dB down there lets a thousandth in.
    const worstInDb = async () => {
      await answer(page);
      return Number(
        /I\/N (\S+) dB/.exec(await page.locator('.approach figcaption').innerText())?.[1].replace('−', '-'),
      );
    };
    const onTuneDb = await worstInDb();
    await unfold(page, 'Override its figures');
    await enter(page, 'Chirp', 0);
    await enter(page, 'Channels', '32100,32200');
    await page.getByText('Put a space after each comma').waitFor();
    await enter(page, 'Channels', '32100');
    expect(await worstInDb()).toBeNaN();
    await field(page, 'Selectivity').check();
    await textOf(page.getByRole('status', { name: 'Verdict' })).toMatch(/^No answer/);
    await enter(page, 'Offset 3', 40);
    await enter(page, 'Level 3', -30);
    expect(Math.abs((await worstInDb()) - (onTuneDb - 30))).toBeLessThan(0.15);
    await expectAccessible(page);

    await openTab(page, 'Stations');
    await page.getByRole('table', { name: 'Stations' }).getByRole('button', { name: 'A', exact: true }).click();
    expect(await field(page, 'Azimuth').inputValue()).toBe('123.457');
    expect(await field(page, 'Coordinates').inputValue()).toMatch(/^45\.\d{1,7}, 10$/);
    await unfold(page, 'Mask, pulses and receiver');
    await field(page, 'Emission mask').check();
    await enter(page, 'Offset 3', 70);
    await enter(page, 'Level 3', -45);
    await eventually(async () => (await storedScenario(page)).stations[0]).toMatchObject({
      antenna,
      emissionMask: [
        { offsetMhz: 0, levelDb: 0 },
        { offsetMhz: 14, levelDb: 0 },
        { offsetMhz: 70, levelDb: -45 },
      ],
    });
  });
}
