import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { mesh } from 'topojson-client';
import { sha256Of } from './hash.js';
import { epsgFileOf, FONT_FILES, packedPath, SHORES_FILE } from './packed-data.js';

// A step of the build. Three packages hold 60 MB, of which the product reads 4, so only those are installed with it.

const { resolve } = createRequire(import.meta.url);
const read = (file: string): Buffer => readFileSync(resolve(file));

function write(name: string, content: string | Uint8Array): void {
  mkdirSync(dirname(packedPath(name)), { recursive: true });
  writeFileSync(packedPath(name), name.endsWith('.gz') ? gzipSync(content) : content);
}

function packEpsg(): void {
  const files = new Map<string, Record<string, unknown>>();
  for (const [code, entry] of Object.entries(JSON.parse(String(read('epsg-index/all.json'))))) {
    const file = epsgFileOf(Number(code));
    files.set(file, Object.assign(files.get(file) ?? {}, { [code]: entry }));
  }
  for (const [file, entries] of files) write(file, JSON.stringify(entries));
}

function packShores(): void {
  const lines = mesh(JSON.parse(String(read('world-atlas/land-10m.json')))).coordinates;
  const degrees = lines.flatMap((line) => [...line.flat(), Number.NaN, Number.NaN]);
  write(SHORES_FILE, new Uint8Array(new Float32Array(degrees).buffer));
}

const LICENCES = { 'epsg-index': 'license.md', 'dejavu-fonts-ttf': 'LICENSE', 'world-atlas': 'LICENSE' };
const sources = [
  ...Object.keys(LICENCES).map((name) => `${name}/package.json`),
  fileURLToPath(import.meta.url),
  './packed-data.js',
];
const key = sha256Of(Buffer.concat(sources.map(read)));
if (!existsSync(packedPath('key')) || readFileSync(packedPath('key'), 'utf8') !== key) {
  packEpsg();
  for (const file of Object.values(FONT_FILES)) write(file, read(`dejavu-fonts-ttf/ttf/${file}`));
  packShores();
  for (const [name, file] of Object.entries(LICENCES)) write(`licences/${name}.txt`, read(`${name}/${file}`));
  write('key', key);
}
