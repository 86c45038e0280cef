import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { glideguard, scratchDir } from '../../support/cli.js';
import { runTool } from '../../support/gdal.js';
import { scenarioWith, stationWith } from '../../support/studies.js';

it('gives the result’s hash again by the command that the report prints', async (context) => {
  const cwd = scratchDir();
  const link = { id: 'link', heightAglM: 30, bandwidthMhz: 28, powerDbm: 0, antenna: { gainDbi: 38 } };
  const zones = { radiusKm: 4, cellM: 500, transmitters: [link] };
  writeFileSync(join(cwd, 'study.json'), JSON.stringify(scenarioWith({ stations: [stationWith()], zones })));
  const first = await glideguard(['run', 'study.json', '--out', 'first', '--format', 'csv,pdf,tif'], { cwd });
  expect(first.status).toBe(0);

  const text = runTool(context, 'pdftotext', '-layout', join(cwd, 'first', 'report.pdf'), '-');
  const command = text.match(/glideguard (run .*)/)?.[1] ?? '';
  expect((await glideguard(command.split(' '), { cwd })).status).toBe(0);
  const repeated = readFileSync(join(cwd, 'out', 'result.json'));
  expect(text).toContain(createHash('sha256').update(repeated).digest('hex'));
});
