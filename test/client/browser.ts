import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { unzipSync } from 'fflate';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { writeFiles } from '../../server/formats/write-files.js';
import { glideguard, scratchDir } from '../support/cli.js';
import { startServer, type TestServer } from '../support/server.js';

/** Only a guard against hangs. Every wait is for a condition. */
const PATIENCE_MS = 400_000;

const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Only the map needs the emulated GPU. The rest of the page is far cheaper without it.
  '--disable-gpu-compositing',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

let browser: Browser;
let server: TestServer;

export async function startWorkbench(executablePath: string) {
  server = await startServer();
  browser = await chromium.launch({ executablePath, args: FLAGS });
}

export async function stopWorkbench() {
  await browser?.close();
  await server?.stop();
}

export async function callApi(path: string, body?: object, method = body ? 'POST' : 'GET') {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(`${server.url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
  expect(response.ok).toBe(true);
  return response.json();
}

const WINDOW = { width: 1120, height: 800 };

/** Tabs that tests have left, by their kind. The application loads four times as fast in a tab that has run it. */
const idleTabs = new Map<string, Page>();

async function newTab(deviceScaleFactor: number, hasMap: boolean) {
  const context = await browser.newContext({ deviceScaleFactor, reducedMotion: 'reduce' });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  if (!hasMap) await withoutMap(page);
  return page;
}

/** Leaves nothing of a test in its tab: no other window, mock, listener or stored setting. */
async function clearTab(page: Page) {
  for (const other of page.context().pages()) if (other !== page) await other.close();
  await page.unrouteAll({ behavior: 'ignoreErrors' });
  await page.goto(`${server.url}/api/v1/health`);
  await page.evaluate('localStorage.clear(), sessionStorage.clear()');
  await page.mouse.move(0, 0);
  for (const event of ['request', 'requestfailed', 'pageerror', 'console', 'dialog']) page.removeAllListeners(event);
}

/** For a test that needs the terrain, but not its picture, which is the dearest thing on the map. */
export function withoutRelief(page: Page) {
  return page.route('**/terrain-layers/*/**', (route) => route.fulfill({ status: 404 }));
}

/** As in a browser that has no WebGL, where all but the map works. An emulated GPU costs seconds for each page. */
export function withoutMap(page: Page) {
  return page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
}

/**
 * The test fails if the page throws, opens an alert, breaks the content policy, or asks for anything outside. At half
 * scale there are a quarter of the pixels to draw without a GPU.
 */
export async function openPage(path = '/', viewport = WINDOW, deviceScaleFactor = 0.5, hasMap = true) {
  const kind = `${deviceScaleFactor} ${hasMap}`;
  const page = idleTabs.get(kind) ?? (await newTab(deviceScaleFactor, hasMap));
  idleTabs.delete(kind);
  await page.setViewportSize(viewport);
  const faults: string[] = [];
  // The browser resolves no name, so this is the end of every request for another host that a test has not answered.
  page.on('requestfailed', (request) => {
    if (request.failure()?.errorText.includes('NAME_NOT_RESOLVED')) faults.push(`asked for ${request.url()}`);
  });
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  page.on('dialog', (dialog) => {
    faults.push(`opened ${dialog.type()}`);
    return dialog.dismiss();
  });
  onTestFinished(async () => {
    await clearTab(page);
    await idleTabs.get(kind)?.context().close();
    idleTabs.set(kind, page);
    expect(faults).toEqual([]);
  });
  await page.goto(server.url + path);
  return page;
}

export async function openStudy(scenario: object) {
  const { id } = await callApi('/studies', { scenario });
  return openPage(`/studies/${id}`);
}

/** For a test that has no use for the map. */
export async function openPanels(scenario: object) {
  const { id } = await callApi('/studies', { scenario });
  return openPage(`/studies/${id}`, WINDOW, 0.5, false);
}

export const storedScenario = async (page: Page) => (await callApi(new URL(page.url()).pathname)).scenario;

export const eventually = <Value>(read: () => Value | Promise<Value>) => expect.poll(read, { timeout: PATIENCE_MS });
export const textOf = (locator: Locator) => eventually(() => locator.innerText());
export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click();
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true }).filter({ visible: true });

/** Opens the fold with this title, if it is closed. */
export async function unfold(page: Page, title: string) {
  const summary = page.locator('summary', { hasText: title }).first();
  if (!(await summary.evaluate(({ parentElement }) => parentElement.open))) await summary.click();
}

/** A page of the errand of zones. */
export async function openZonesPage(page: Page, name: 'Variants' | 'Future deployments') {
  await openTab(page, 'Zones');
  await page.locator('.page-link', { hasText: name }).click();
}

/** The planner's tab, with nothing chosen. */
export async function openApplications(page: Page) {
  await openTab(page, 'Applications');
  const back = button(page, 'Back to all applications');
  if (await back.isVisible()) await back.click();
}

export async function enter(page: Page, label: string, text: string | number) {
  await field(page, label).fill(String(text));
  await field(page, label).press('Enter');
}

/** The words of an answer, once it is for the inputs on screen. */
export function answer(page: Page, name: 'Verdict' | 'This station' | 'This link' | 'Decision' = 'Verdict') {
  return page
    .locator(`[aria-label="${name}"][data-standing="current"]`)
    .innerText()
    .then((text) => text.replaceAll('\u00a0', ' '));
}

/** A figure as the workbench prints it. */
export const printed = (value: number, decimals = 1) =>
  (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−');

export function rowsOf(table: Locator): Promise<string[][]> {
  return table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));
}

export async function downloaded(page: Page, press: Locator) {
  const [download] = await Promise.all([page.waitForEvent('download'), press.click()]);
  return {
    name: download.suggestedFilename(),
    path: await download.path(),
    bytes: readFileSync(await download.path()),
  };
}

/** Saves the scenario from the page, and gives what the command line makes of that file. */
export async function runSavedScenario(page: Page) {
  await button(page, 'Export').click();
  const saved = await downloaded(page, button(page, 'Download Scenario file'));
  await page.keyboard.press('Escape');
  const dir = scratchDir();
  const files = saved.name.endsWith('.zip') ? unzipSync(saved.bytes) : { 'scenario.json': saved.bytes };
  for (const [name, bytes] of Object.entries(files)) {
    await writeFiles(join(dir, name, '..'), [{ name: basename(name), bytes }]);
  }
  const { status, stderr } = await glideguard(['run', 'scenario.json', '--out', 'out', '--threads', '1'], { cwd: dir });
  expect(status, stderr).toBe(0);
  const read = (name: string) => JSON.parse(readFileSync(join(dir, 'out', name), 'utf8'));
  return { saved, result: read('result.json'), read };
}

/** As from a file manager. */
export async function drop(page: Page, name: string, content: Uint8Array | string) {
  await page.evaluate(
    ([name, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, Buffer.from(content).toString('base64')],
  );
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Whether the focus is on something in this part of the page. */
export const hasFocusIn = (page: Page, part: string) =>
  eventually(() => page.evaluate((part) => Boolean(document.activeElement.closest(part)), part)).toBe(true);

export async function expectAccessible(page: Page) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
}
