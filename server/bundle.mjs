import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'rolldown';

// Node takes longer to find and link a few hundred small files than a small study takes to run, so the server is bundled.

const OUT_DIR = 'dist/server';

/** What a program, a thread or a child process starts from. Each keeps its path. */
const ENTRIES = [
  'index',
  'cli/main',
  'study/tasks',
  'batch/child',
  'service/compute/child',
  'processes/offer-tasks',
  'processes/watchdog',
];

const WORKER = resolve('server/study/tasks.ts');
/** What a study with a list of stations, a GeoTIFF and zones loads. */
const PLAIN_RUN = [
  'server/run/run-study.ts',
  'server/formats/stations/read.ts',
  'server/world/territory.ts',
  'node_modules/geotiff/dist-module/geotiff.js',
].map((path) => resolve(path));

const manifestOf = (dir) => JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));

/** These are installed with the product, and all else goes into the bundle. zod is installed only for the library's types. */
const installed = Object.keys(manifestOf('.').dependencies).filter((name) => name !== 'zod');

function licenceOf(dir) {
  const { name, version, license, author } = manifestOf(dir);
  const texts = readdirSync(dir)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(dir, file), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} states no licence, so it may not be bundled.`);
  return [[`${name} ${version}`, license, author?.name ?? author].filter(Boolean).join(', '), ...texts].join('\n\n');
}

const licences = {
  name: 'licences',
  generateBundle(_options, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const dirs = modules.flatMap((id) => id.match(/^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []);
    const source = `${[...new Set(dirs)]
      .sort()
      .map(licenceOf)
      .join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
  },
};

/** Other steps of the build write in the same folder, so it cannot be emptied. */
const removeEarlierScripts = {
  name: 'remove-earlier-scripts',
  renderStart() {
    const files = existsSync(OUT_DIR) ? readdirSync(OUT_DIR, { recursive: true }) : [];
    for (const file of files) if (file.endsWith('.js')) rmSync(join(OUT_DIR, file));
  },
};

await build([
  {
    input: Object.fromEntries(ENTRIES.map((name) => [name, `server/${name}.ts`])),
    platform: 'node',
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
    // This package reads a file that lies beside it, which a bundle has not. Its form for browsers holds the same data.
    resolve: { alias: { '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js') } },
    checks: { ineffectiveDynamicImport: false },
    plugins: [removeEarlierScripts, licences],
    output: {
      dir: OUT_DIR,
      chunkFileNames: 'chunks/[name].js',
      comments: false,
      // Each group takes in all that it imports. A worker loads the first, and a plain run both.
      codeSplitting: {
        groups: [
          {
            debugName: 'threads',
            name: (id, graph) => (graph.getModuleInfo(id)?.importers.includes(WORKER) ? 'threads' : null),
          },
          { name: 'run', test: (id) => PLAIN_RUN.includes(id) },
        ],
      },
    },
  },
  // The later steps of the build, which are not installed.
  {
    input: {
      'build-wasm': 'server/base/build-wasm.ts',
      'pack-data': 'server/base/pack-data.ts',
      'pack-world': 'server/world/pack.ts',
    },
    platform: 'node',
    external: /^[@a-z][^:]*$/,
    output: { dir: 'dist/build', cleanDir: true },
  },
]);
