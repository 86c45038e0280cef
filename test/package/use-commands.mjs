// Run by .ci/check-package, in a folder where glideguard has been installed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createInterface } from 'node:readline';

const glideguard = 'node_modules/.bin/glideguard';
execFileSync(glideguard, [
  'run',
  'node_modules/glideguard/data/demo/scenario.json',
  '--out',
  'out',
  '--format',
  'kmz,gpkg,pdf',
]);
assert.deepEqual(readdirSync('out').sort(), ['report.pdf', 'result.json', 'zones.geojson', 'zones.gpkg', 'zones.kmz']);

const server = spawn(glideguard, ['serve', '--port', '0', '--data', 'data'], {
  stdio: ['ignore', 'pipe', 'ignore'],
  timeout: 120_000,
});
try {
  const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const [url] = line.match(/http:\/\/127\.0\.0\.1:\d+/);
  const [, script] = (await (await fetch(url)).text()).match(/<script[^>]* src="([^"]+)"/);
  assert.match((await fetch(new URL(script, url))).headers.get('content-type'), /javascript/);
  assert.match(await (await fetch(`${url}/api/v1/studies`)).text(), /Demonstration/);
} finally {
  server.kill();
  await once(server, 'exit');
}
