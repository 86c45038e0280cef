// Part of the build: compiles each folder of server/wasm, from its index.ts, to a module in dist/server/wasm.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { packagePath } from '../package-info.js';

/** The modules share a memory, so each keeps its constants in its own part of the first page. */
const CONSTANT_BYTES = 16_384;
const COMMON_SOURCES = [
  'server/base/build-wasm.ts',
  'server/wasm/heap.ts',
  'server/wasm/lanes.ts',
  'server/propagation/terms',
];

/** AssemblyScript has no `import type`, names a file without its ending, and marks a function to be inlined as TypeScript does not allow. */
function readSource(path: string): string | null {
  if (!statSync(packagePath(path), { throwIfNoEntry: false })?.isFile()) return null;
  return readFileSync(packagePath(path), 'utf8')
    .replace(/^(?:import|export) (?:type )?\{[^}]*\} from '.*';$/gm, (line) =>
      line.replace(/\btype /g, '').replace(".js'", "'"),
    )
    .replaceAll('// @inline', '@inline');
}

async function compile(name: string, index: number, outFile: string): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  // heap.ts stands in for the stub runtime. A runtime of any other name gets a stack, which the threads would share.
  Object.assign(asc.libraryFiles, { 'rt/index-stub': 'import "heap";', heap: readSource('server/wasm/heap.ts') });
  const flags = `-O3 --noAssert --uncheckedBehavior always --use abort= --enable simd,threads --debug
    --runtime stub --importMemory --sharedMemory --noExportMemory --initialMemory 1 --maximumMemory 65536
    --memoryBase ${1024 + index * CONSTANT_BYTES}`;
  const { error, stderr } = await asc.main([`server/wasm/${name}/index.ts`, '-o', outFile, ...flags.split(/\s+/)], {
    readFile: readSource,
    writeFile: (path, bytes) => writeFileSync(path, bytes),
  });
  if (error) throw new Error(`${stderr.toString()}server/wasm/${name} does not compile`);
}

/** When a file, or anything in a folder, last changed; 0 if it is not there. */
function changedMs(path: string): number {
  const stats = statSync(packagePath(path), { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(packagePath(path)) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside.map((name) => changedMs(`${path}/${name}`)));
}

const modules = readdirSync(packagePath('server/wasm'), { withFileTypes: true }).filter((entry) => entry.isDirectory());
mkdirSync(packagePath('dist/server/wasm'), { recursive: true });
for (const [index, { name }] of modules.entries()) {
  const outFile = `dist/server/wasm/${name}.wasm`;
  const sourcesMs = Math.max(...[`server/wasm/${name}`, ...COMMON_SOURCES].map(changedMs));
  if (changedMs(outFile) <= sourcesMs) await compile(name, index, packagePath(outFile));
}
