import { afterAll, beforeAll, test } from 'vitest';
import { travel } from '../../server/geo/geodesic.js';
import { findTool } from '../support/tools.js';
import { answer, button, callApi, openPage, openTab, startWorkbench, stopWorkbench } from './browser.js';
import { openLongList } from './errands/table.js';
import { clickAt, pixelOf, restingMap } from './map.js';

// Prints the figures of docs/workbench.md. It is no part of `npm test`, and judges nothing.

const MOVES = 40;
const FRAMES = 120;

function print(what: string, timesMs: number[]) {
  const sorted = timesMs.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(0);
  console.log(`${what}: median ${at(0.5)} ms, 90th percentile ${at(0.9)} ms, most ${at(1)} ms`);
}

beforeAll(() => startWorkbench(findTool('chromium', 'chromium-browser', 'google-chrome', 'chrome')));
afterAll(stopWorkbench);

test('from a drag to its answer', async () => {
  const [end] = (await callApi('/demonstration/scenario')).scenario.airport.runways[0].ends;
  const page = await openPage('/', { width: 1440, height: 900 }, 1);
  await button(page, 'Download GeoJSON').waitFor();
  await openTab(page, 'Site');
  const start = travel(end, 320, 9000);
  await clickAt(page, start);
  await answer(page, 'This station');
  const [x, y] = await pixelOf(page, start);

  const times = await page.evaluateHandle(() => {
    const times = { shownMs: [], paintedMs: [] };
    const card = document.querySelector('[aria-label="This station"]');
    let movedMs = 0;
    addEventListener('pointermove', ({ timeStamp }) => (movedMs = timeStamp), true);
    new MutationObserver(() => {
      if (card.dataset.standing !== 'current') return;
      times.shownMs.push(performance.now() - movedMs);
      requestAnimationFrame(() => setTimeout(() => times.paintedMs.push(performance.now() - movedMs)));
    }).observe(card, { attributeFilter: ['data-standing'] });
    return times;
  });
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(x + 6 * move, y + 4 * move);
    await page.waitForFunction(([times, move]) => times.paintedMs.length >= move, [times, move], { polling: 50 });
    await restingMap(page);
  }
  const { shownMs, paintedMs } = await times.jsonValue();
  print('Drag to the answer in the page', shownMs);
  print('Drag to the end of the next frame', paintedMs);
});

test('scrolling a long list', async () => {
  const page = await openLongList();
  await restingMap(page);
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
