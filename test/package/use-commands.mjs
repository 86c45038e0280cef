// Run by .ci/check-package, in a folder where glideguard has been installed.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const glideguard = 'node_modules/.bin/glideguard';
const demo = 'node_modules/glideguard/data/demo';
const scenario = JSON.parse(readFileSync(`${demo}/scenario.json`, 'utf8'));
const zones = { radiusKm: 2, transmitters: scenario.zones.transmitters.slice(0, 1) };
const terrain = { files: [`${demo}/terrain.tif`] };
writeFileSync('small.json', JSON.stringify({ version: 1, airport: scenario.airport, terrain, zones }));
execFileSync(glideguard, ['run', 'small.json', '--out', 'out', '--format', 'kmz,gpkg,pdf', '--epsg', '3857']);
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
  assert.match(await (await fetch(`${url}/manual/`)).text(), /What glideguard is for/);
  assert.equal((await fetch(`${url}/manual/images/decide-link.png`)).headers.get('content-type'), 'image/png');
} finally {
  server.kill();
  await once(server, 'exit');
}
