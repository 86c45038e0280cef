import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { glideguard, scratchDir } from '../support/cli.js';
import { placeAt, scenarioWith, stationWith } from '../support/studies.js';

/** In free space the default station is at -22.108 dB for 0 dBm. */
function scenarioFile(stations: object[], advice = 'auto') {
  const path = join(scratchDir(), 'scenario.json');
  writeFileSync(path, JSON.stringify(scenarioWith({ stations, advice, propagation: { model: 'free-space' } })));
  return path;
}

test('remedies answers in words or as JSON, whatever the scenario’s advice', async () => {
  const args = ['remedies', scenarioFile([stationWith({ powerDbm: 17 })], 'none'), '--station', 'A'];
  const text = await glideguard(args);
  expect(text.status).toBe(0);
  expect(text.stdout).toContain('cut by 0.9 dB, to 16.1 dBm');
  expect(text.stdout).toContain('No lower mast passes');
  expect(JSON.parse((await glideguard([...args, '--json'])).stdout).power.powerDbm).toBe(16.1);
});

test('explain draws the path and sets out the budget, and keeps control characters off the terminal', async () => {
  const id = 'A\u001b[2J';
  const { stdout } = await glideguard(['explain', scenarioFile([stationWith({ id })]), '--station', id]);
  expect(stdout).toMatch(/Free-space loss +142\.30 dB/);
  expect(stdout).toMatch(/= I\/N +-22\.11 dB/);
  expect(stdout).toMatch(/30 m \|\*/);
  expect(stdout).not.toContain('\u001b');
});

test('an unknown station is bad input, and the like ones are named', async () => {
  const path = scenarioFile([stationWith({ id: 'North mast' }), stationWith({ id: 'Tower' })]);
  const { status, stderr } = await glideguard(['explain', path, '--station', 'north']);
  expect([status, stderr]).toEqual([
    2,
    'station: "north" is not one of the study’s stations. Choose among North mast\n',
  ]);
});

test('a run prints its advice, which is the same for any number of threads', async () => {
  const dish = { pattern: 'f699', gainDbi: 38, azimuthDeg: 185, elevationDeg: 0 };
  const proposals = [0, 1, 2, 3, 4].map((i) => stationWith({ id: `P${i}`, ...placeAt(i, 9000), proposed: true }));
  const path = scenarioFile([
    ...proposals,
    stationWith({ powerDbm: 14 }),
    stationWith({ id: 'B', powerDbm: 10, proposed: true }),
    stationWith({ id: 'C', powerDbm: -6, antenna: dish, proposed: true }),
  ]);
  const texts = [];
  for (const threads of ['1', '3']) {
    const out = join(scratchDir(), 'out');
    const { stdout } = await glideguard(['run', path, '--out', out, '--threads', threads]);
    for (const heading of ['Shares of the sum', 'power cuts the study passes', 'Single changes', 'Headroom'])
      expect(stdout).toContain(heading);
    texts.push(readFileSync(join(out, 'result.json'), 'utf8'));
  }
  expect(JSON.parse(texts[0]).advice.remedies.length).toBeGreaterThan(1);
  expect(texts[1]).toBe(texts[0]);
});

test('a run with many failing stations says how to get the rest', async () => {
  const path = scenarioFile(Array.from({ length: 11 }, (_, i) => stationWith({ id: `S${i}`, powerDbm: 20 })));
  const { stdout } = await glideguard(['run', path, '--out', join(scratchDir(), 'out')]);
  expect(stdout).toContain('Left out to save time: remedies, power cuts. For these, set "advice": "all"');
});
