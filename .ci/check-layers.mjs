#!/usr/bin/env node
// Holds the imports to the layers, and forbids circles between files and between folders. Imports of types count too.
// usage: node .ci/check-layers.mjs [ROOT]
//
// dependency-cruiser would do this, but it needs Node 22, and a compiler API that TypeScript 7 no longer has.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** What stands in server/, lowest first. Each may import from earlier rows only. */
const LAYERS = [
  ['contract'],
  ['package-info'],
  ['base', 'processes'],
  ['geo'],
  ['radio', 'world'],
  ['propagation'],
  ['terrain', 'wasm'],
  ['flight'],
  ['coupling'],
  ['study'],
  ['formats'],
  ['airports'],
  ['run'],
  ['service', 'batch'],
  ['cli', 'index'],
];
const OPEN_TO_CLIENT = ['contract', 'geo'];

const root = process.argv[2] ?? '.';

/** A module is named by its path without the ending, so that `a.js` in an import is the file `a.ts`. */
const moduleOf = (path) => path.replace(/\.[jt]sx?$/, '');

function importsOf(file) {
  const found = readFileSync(join(root, file), 'utf8').matchAll(/\b(?:from |import |import\(\s*)['"](\.[^'"]*)['"]/g);
  return [...found].map(([, path]) => [moduleOf(file), moduleOf(posix.join(posix.dirname(file), path))]);
}

const partOf = (module) => module.split('/')[1];
const layerOf = (module) => LAYERS.findIndex((parts) => parts.includes(partOf(module)));
const isOfServer = (module) => module.startsWith('server/');

function layerFault([from, to]) {
  if (!isOfServer(from)) {
    const isAllowed = to.startsWith('client/') || (isOfServer(to) && OPEN_TO_CLIENT.includes(partOf(to)));
    return isAllowed ? [] : `${from} imports ${to}, but the client may use only ${OPEN_TO_CLIENT.join(' and ')}.`;
  }
  const isAllowed = isOfServer(to) && (partOf(to) === partOf(from) || layerOf(to) < layerOf(from));
  return isAllowed ? [] : `${from} imports ${to}, which is not in a lower layer.`;
}

/** The files or folders, side by side in one folder, that an import leads from and to. A folder ends in a slash. */
function siblingsOf(modules) {
  const paths = modules.map((module) => module.split(/(?<=\/)/));
  const depth = paths[0].findIndex((name, i) => name !== paths[1][i]);
  return paths.map((path) => path.slice(0, depth + 1).join(''));
}

function circleFaults(imports) {
  /** From a sibling to each that it imports, with one import as the example. */
  const graph = new Map();
  for (const modules of imports) {
    const [from, to] = siblingsOf(modules);
    graph.set(from, (graph.get(from) ?? new Map()).set(to, modules.join(' imports ')));
  }
  const faults = [];
  const finished = new Set();
  function visit(node, trail) {
    if (finished.has(node)) return;
    if (trail.includes(node)) {
      const circle = [...trail.slice(trail.indexOf(node)), node];
      const steps = circle.slice(1).map((to, i) => `\n    ${graph.get(circle[i]).get(to)}`);
      faults.push(`A circle: ${circle.join(' > ')}${steps.join('')}`);
      return;
    }
    for (const next of graph.get(node)?.keys() ?? []) visit(next, [...trail, node]);
    finished.add(node);
  }
  for (const node of graph.keys()) visit(node, []);
  return faults;
}

const files = ['server', 'client']
  .flatMap((top) =>
    readdirSync(join(root, top), { recursive: true }).map((path) => `${top}/${path.replaceAll('\\', '/')}`),
  )
  .filter((file) => /\.tsx?$/.test(file))
  .sort();
const imports = files.flatMap(importsOf);
const unplaced = files.map(moduleOf).filter((module) => isOfServer(module) && layerOf(module) < 0);
const faults = [
  ...[...new Set(unplaced.map(partOf))].map(
    (part) => `server/${part} is in no layer. Give it a row in .ci/check-layers.mjs.`,
  ),
  ...imports.flatMap(layerFault),
  ...circleFaults(imports),
];
console.log(
  faults.join('\n') || `${imports.length} imports in ${files.length} files keep to the layers, with no circle.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
