import { randomFillSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../package-info.js';
import type { Heights, Terrain } from './raster.js';

// A terrain's heights lie in one WebAssembly memory, which all threads share. Its first page holds a random number that
// names it, and the modules' constants. Then come the rasters, and then whatever the threads have taken for themselves.

const PAGE_BYTES = 65_536;
/** It may grow by as much again, for the pyramids, and by a gigabyte for the threads. */
const THREADS_PAGES = 16_384;
/** SIMD reads four heights at a time, and so may read past a raster's last. */
const SPARE_HEIGHTS = 4;

function newMemory(bytes: number): WebAssembly.Memory {
  const initial = 1 + Math.ceil(bytes / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial, maximum: 2 * initial + THREADS_PAGES, shared: true });
    randomFillSync(new Uint8Array(memory.buffer, 16, 8));
    return memory;
  } catch (cause) {
    // Node sets aside 10 GB of addresses for each such memory, though it uses only what is written.
    const cure =
      'If virtual memory is limited (ulimit -v), lift the limit, or set NODE_OPTIONS=--disable-wasm-trap-handler';
    throw new Error(`The system refused memory for the terrain. ${cure}.`, { cause });
  }
}

/** Where each of several grids begins, if they follow each other from 0; and last, where they end. */
function startsOf(counts: readonly number[]): number[] {
  const starts = [0];
  for (const [i, count] of counts.entries()) starts.push(starts[i] + 16 * Math.ceil((count + SPARE_HEIGHTS) / 4));
  return starts;
}

/** Room for all the rasters of one terrain, with this many heights each. A raster's `byteOffset` is its address. */
export function roomForHeights(counts: readonly number[]): Heights[] {
  const starts = startsOf(counts);
  const memory = newMemory(starts[counts.length]);
  return counts.map((count, i) => ({
    memory,
    heightsM: new Float32Array(memory.buffer, PAGE_BYTES + starts[i], count),
  }));
}

/** The addresses of room for further grids of heights, which last as long as the terrain. */
export function addressesOfMore(memory: WebAssembly.Memory, counts: readonly number[]): number[] {
  const starts = startsOf(counts);
  const first = PAGE_BYTES * memory.grow(Math.ceil(starts[counts.length] / PAGE_BYTES));
  return counts.map((_, i) => first + starts[i]);
}

let withoutHeights: WebAssembly.Memory | undefined;

export function memoryOf(terrain: Terrain): WebAssembly.Memory {
  if (terrain.kind === 'rasters' && terrain.rasters.length > 0) return terrain.rasters[0].memory;
  withoutHeights ??= newMemory(0);
  return withoutHeights;
}

const modules = new Map<string, WebAssembly.Module>();
const instances = new Map<string, { firstPiece: number; exports: WeakRef<object> }>();

function newPiece(memory: WebAssembly.Memory): number {
  const address = memory.grow(1) * PAGE_BYTES;
  new Uint32Array(memory.buffer, address, 1)[0] = address + PAGE_BYTES;
  return address;
}

/**
 * This thread's one instance of a module of server/wasm on a memory; the caller vouches for its type. `host` has what the
 * module's `host.ts` declares. A view of the memory may be kept, but does not reach what the module takes later.
 */
export function instanceOf<Exports extends object>(
  name: string,
  memory: WebAssembly.Memory,
  host: object = {},
): Exports {
  const key = `${name} ${new BigUint64Array(memory.buffer, 16, 1)[0]}`;
  const known = instances.get(key);
  const live = known?.exports.deref();
  if (live) return live as Exports;
  const module =
    modules.get(name) ?? new WebAssembly.Module(readFileSync(packagePath('dist', 'server', 'wasm', `${name}.wasm`)));
  modules.set(name, module);
  const firstPiece = known?.firstPiece ?? newPiece(memory);
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, heap: { firstPiece }, host });
  instances.set(key, { firstPiece, exports: new WeakRef(exports) });
  return exports as Exports;
}
