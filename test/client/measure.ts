import { afterAll, beforeAll, test } from 'vitest';
import { travel } from '../../server/geo/geodesic.js';
import { findTool } from '../support/tools.js';
import { answer, button, callApi, openPage, openTab, startWorkbench, stopWorkbench } from './browser.js';
import { openLongList } from './errands/table.js';
import { clickAt, pixelOf, restingMap } from './map.js';

// Prints the figures of docs/performance.md. It is no part of `npm test`, and judges nothing.

const MOVES = 40;
const FRAMES = 120;

function print(what: string, timesMs: number[]) {
  const sorted = timesMs.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(0);
  console.log(`${what}: median ${at(0.5)} ms, 90th percentile ${at(0.9)} ms, most ${at(1)} ms`);
}

beforeAll(() => startWorkbench(findTool('chromium', 'chromium-browser', 'google-chrome', 'chrome')));
afterAll(stopWorkbench);

const SUBJECTS = [
  { name: 'a transmitter', tool: 'Place a transmitter', label: 'This station', others: [] },
  { name: 'a link’s end', tool: 'Draw a link', label: 'This link', others: [[330, 5000]] },
] as const;

test.for(SUBJECTS)('from a drag of $name to its answer', async ({ name, tool, label, others }) => {
  const { scenario } = await callApi('/demonstration/scenario');
  const [end] = scenario.airport.runways[0].ends;
  const { id } = await callApi('/studies', { scenario });
  await callApi(`/studies/${id}/runs`, {});
  const page = await openPage(`/studies/${id}`, { width: 1440, height: 900 }, 1);
  await openTab(page, 'Zones');
  await button(page, 'Download GeoJSON').waitFor();
  await openTab(page, 'Applications');
  await button(page, tool).click();
  const start = travel(end, 320, 9000);
  for (const [azimuthDeg, distanceM] of others) await clickAt(page, travel(end, azimuthDeg, distanceM));
  await clickAt(page, start);
  await answer(page, label);
  await answer(page, 'Decision');
  const [x, y] = await pixelOf(page, start);

  const times = await page.evaluateHandle((label) => {
    const times = { shownMs: [], paintedMs: [] };
    const card = document.querySelector(`[aria-label="${label}"]`);
    let movedMs = 0;
    addEventListener('pointermove', ({ timeStamp }) => (movedMs = timeStamp), true);
    new MutationObserver(() => {
      if (card.dataset.standing !== 'current') return;
      times.shownMs.push(performance.now() - movedMs);
      requestAnimationFrame(() => setTimeout(() => times.paintedMs.push(performance.now() - movedMs)));
    }).observe(card, { attributeFilter: ['data-standing'] });
    return times;
  }, label);
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x + 6 * move, y + 4 * move);
    await page.waitForFunction(([times, move]) => times.paintedMs.length >= move, [times, move], { polling: 50 });
    await restingMap(page);
  }
  const { shownMs, paintedMs } = await times.jsonValue();
  print(`Drag of ${name} to the answer in the page`, shownMs);
  print(`Drag of ${name} to the end of the next frame`, paintedMs);
});

test('scrolling a long list', async () => {
  const page = await openLongList();
  const framesMs = await page.locator('.station-table').evaluate(async (box, frames) => {
    const times = [];
    for (let frame = 0, lastMs = performance.now(); frame < frames; frame++) {
      box.scrollTop += frame < frames / 2 ? 120 : 3000;
      await new Promise(requestAnimationFrame);
      times.push(performance.now() - lastMs);
      lastMs = performance.now();
    }
    return times;
  }, FRAMES);
  print('A frame while 10,000 rows scroll', framesMs);
});
