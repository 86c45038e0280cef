import { expect, test } from 'vitest';
import { placeAt, scenarioWith, stationWith } from '../../support/studies.js';
import {
  answer,
  button,
  callApi,
  enter,
  eventually,
  expectAccessible,
  field,
  openApplications,
  openPanels,
  openStudy,
  openTab,
  textOf,
  withoutRelief,
} from '../browser.js';
import { drawnIn, restingMap } from '../map.js';

const MARKUP = '<img src=x onerror=alert(1)>';
const verdict = (page) => page.getByRole('status', { name: 'Verdict' });
const studyPath = (page) => new URL(page.url()).pathname;

async function choose(page, id) {
  await openTab(page, 'Stations');
  await page.getByRole('table', { name: 'Stations' }).getByRole('button', { name: id, exact: true }).click();
}

// Free space over 10.2 km at 32 GHz is 142.7 dB, so with the radar's 30 dBi and its noise of -90.2 dBm, the limit of
// -6 dB allows 16.5 dBm. One station of 14.5 dBm passes by 2 dB, and two fail by 1 dB.
const FREE_SPACE = { propagation: { model: 'free-space' } };
const marginal = (id) => stationWith({ id, powerDbm: 14.5, ...placeAt(0, 10_450) });

export function trust() {
  test('never shows a pass for a sum that fails, for other inputs, or for a late answer', async () => {
    const page = await openStudy(scenarioWith({ ...FREE_SPACE, stations: [marginal(MARKUP), marginal('B')] }));
    await choose(page, MARKUP);
    expect(await answer(page, 'This station')).toMatch(/the sum fails[\s\S]*margin \+2\.0 dB[\s\S]*1\.0 dB over/);
    await textOf(page.locator('.site-head h2')).toBe(MARKUP);
    await textOf(page.locator('.site-tag b')).toBe(MARKUP);
    await openApplications(page);
    await button(page, /^Find the power cuts/).click();
    await textOf(page.getByRole('table', { name: /^Shares/ })).toContain(MARKUP);
    expect(await page.locator('img[src="x"]').count()).toBe(0);
    await button(page, /^Apply \d power cuts?/).click();
    expect(await answer(page)).toContain('The study passes');

    await choose(page, 'B');
    await field(page, 'Power').fill('40');
    await textOf(verdict(page)).toMatch(/^Not applied yet/);
    await field(page, 'Power').press('Escape');
    expect(await answer(page)).toContain('The study passes');

    // The answer for a harmless power is held back until a harmful one has been typed, and the next one after that.
    const held = [];
    await page.route('**/checks', (route) => held.push(route));
    await enter(page, 'Power', -30);
    await eventually(() => held.length).toBe(1);
    await enter(page, 'Power', 40);
    await held[0].continue().catch(() => {});
    await eventually(() => held.length).toBe(2);
    expect(await verdict(page).innerText()).toMatch(/^Checking/);
    await eventually(async () => (await drawnIn(page, 'stations')).map(({ icon }) => icon)).toEqual(['stale']);
    expect(await page.locator('.answer.pass').count()).toBe(0);

    // Nor does a server that has gone leave the last answer standing.
    await held[1].abort();
    await textOf(verdict(page)).toMatch(/^No answer/);
    await page.unroute('**/checks');
    await button(page, 'Try again').click();
    expect(await answer(page)).toContain('The study fails');
  });

  test('says why a link without its far end is no pass, and settles it either way', async () => {
    // The link stands on the centre line and sends away from the runway, so its far end looks at the aircraft.
    const antenna = { pattern: 'f699', gainDbi: 44, azimuthDeg: 0, elevationDeg: 0 };
    const farEnd = placeAt(0, 12_000);
    const hop = stationWith({ id: 'Hop', powerDbm: 0, ...placeAt(0, 8000), antenna, farEnd });
    const page = await openPanels(scenarioWith({ ...FREE_SPACE, stations: [hop] }));
    expect(await answer(page)).toMatch(/^Incomplete[\s\S]*for radar 3, on approach .*, up to 300\sm/);
    await openApplications(page);
    await textOf(page.locator('.reason')).toMatch(/To settle it: .*one-way/);
    await choose(page, 'Hop');
    await button(page, 'Open the row Hop').click();
    expect(await answer(page, 'This station')).toMatch(/^Within the limit alone, but not cleared/);

    await field(page, 'One-way link').check();
    expect(await answer(page)).toContain('The study passes');
    await field(page, 'One-way link').uncheck();
    await button(page, 'Add the far end as a station').click();
    expect(await answer(page, 'This station')).toMatch(/^Fails: margin −/);
    await eventually(async () => (await callApi(studyPath(page))).scenario.stations).toMatchObject([
      { id: 'Hop', farEnd },
      { ...farEnd, antenna: { azimuthDeg: 180 } },
    ]);
  });

  test('puts an error beside its field, and loses nothing to a reload or to another window', async () => {
    const page = await openPanels(scenarioWith({ ...FREE_SPACE, stations: [marginal('A')] }));
    await openTab(page, 'Set-up');
    await enter(page, 'Safety margin', 1);
    expect(await answer(page)).toContain('1.0 dB under');

    // The server never hears of this edit before the reload.
    await page.route('**/api/v1/studies/*', (route) =>
      route.request().method() === 'PUT' ? route.abort() : route.continue(),
    );
    await enter(page, 'Ceiling', 400);
    await textOf(page.locator('.field', { has: field(page, 'Ceiling') })).toContain(
      'Ceiling is 400, but Mode 2 ends at 300 m',
    );
    await textOf(verdict(page)).toMatch(/^No answer/);
    await page.getByText('Your changes are not saved yet.').waitFor();
    await expectAccessible(page);
    await openApplications(page);
    await page.reload();
    await page.unroute('**/api/v1/studies/*');
    await button(page, 'Show the field').click();
    await eventually(() => page.evaluate(() => document.activeElement.value)).toBe('400');
    await eventually(async () => (await callApi(studyPath(page))).scenario.operation?.ceilingM).toBe(400);

    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    expect(await answer(page)).toContain('2.0 dB under');
    await textOf(page.locator('.save-state')).toBe('Saved');

    const { revision, scenario } = await callApi(studyPath(page));
    await callApi(studyPath(page), { revision, scenario: { ...scenario, name: 'Theirs' } }, 'PUT');
    const theirs = studyPath(page);
    await enter(page, 'Safety margin', 5);
    await Promise.all([page.waitForEvent('load'), button(page, 'Keep mine as a new study').click()]);
    expect((await callApi(theirs)).scenario).toEqual({ ...scenario, name: 'Theirs' });
    expect((await callApi(studyPath(page))).scenario.protection.safetyMarginDb).toBe(5);
  });

  test('says what was not assessed or was cut off, and keeps the display apart from the study', async () => {
    const { scenario } = await callApi('/demonstration/scenario');
    const far = { ...scenario.stations[0], id: 'Off the terrain', lat: scenario.stations[0].lat + 0.9 };
    const zones = { radiusKm: 70, cellM: 1000, transmitters: scenario.zones.transmitters.slice(0, 1) };
    const page = await openStudy({
      ...scenario,
      stations: [far],
      links: [],
      zones,
      propagation: { model: 'free-space', profileStepM: 1000 },
    });
    await withoutRelief(page);
    expect(await answer(page)).toMatch(/^Incomplete/);
    await openTab(page, 'Zones');
    await button(page, 'Run the study').click();
    await textOf(page.locator('.map-alerts')).toMatch(/1 zone is cut off.* km² of ground was not assessed/);
    await button(page, 'Show whole').click();
    expect(await drawnIn(page, 'not-assessed')).toContainEqual(expect.objectContaining({ kind: 'not-assessed' }));
    await (await restingMap(page)).evaluate((map) => void map.jumpTo({ zoom: 7 }));
    expect(await drawnIn(page, 'radius')).not.toEqual([]);
    expect(await drawnIn(page, 'not-assessed')).toContainEqual(expect.objectContaining({ kind: 'beyond-radius' }));
    await button(page, 'Show whole').click();

    const [before, stored] = [await answer(page), await callApi(studyPath(page))];
    const asked = [];
    await page.route('https://tile.openstreetmap.org/**', (route) => {
      asked.push(route.request().url());
      return route.abort();
    });
    await page.locator('.legend summary').click();
    await field(page, 'Exact zone').uncheck();
    await button(page, 'Layers').click();
    await field(page, 'Base map').selectOption('streets');
    await page.keyboard.press('Escape');
    await page.getByText('The base map cannot be reached').waitFor();
    await restingMap(page);
    expect(asked).not.toEqual([]);
    expect(await drawnIn(page, 'zones')).toEqual([]);
    expect(await drawnIn(page, 'not-assessed')).not.toEqual([]);
    expect(await answer(page)).toBe(before);
    expect(await callApi(studyPath(page))).toEqual(stored);
    await expectAccessible(page);
  });
}
