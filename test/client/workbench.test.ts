import { afterAll, beforeAll, describe } from 'vitest';
import { findTool } from '../support/tools.js';
import { startWorkbench, stopWorkbench } from './browser.js';
import { applications } from './errands/applications.js';
import { demonstration } from './errands/demonstration.js';
import { firmness } from './errands/firmness.js';
import { keeping } from './errands/keeping.js';
import { layout } from './errands/layout.js';
import { mapTools } from './errands/map-tools.js';
import { planner } from './errands/planner.js';
import { published } from './errands/published.js';
import { regulator } from './errands/regulator.js';
import { table } from './errands/table.js';
import { trust } from './errands/trust.js';
import { variants } from './errands/variants.js';
import { words } from './errands/words.js';
import { world } from './errands/world.js';

const chromium = findTool('chromium', 'chromium-browser', 'google-chrome', 'chrome');

// One file, so that there is one browser at a time: without a GPU, each takes every core.
describe.skipIf(!chromium)('the workbench', { timeout: 600_000 }, () => {
  beforeAll(() => startWorkbench(chromium));
  afterAll(stopWorkbench);

  describe('the demonstration', demonstration);
  describe('the planner', planner);
  describe('applications', applications);
  describe('the regulator', regulator);
  describe('the world and the tiers', world);
  describe('variants', variants);
  describe('words and forms', words);
  describe('the layout', layout);
  describe('published finals', published);
  describe('firmness', firmness);
  describe('map tools', mapTools);
  describe('trust', trust);
  describe('keeping work', keeping);
  describe('the station table', table);
});
