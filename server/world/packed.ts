import { existsSync, readFileSync } from 'node:fs';
import { packagePath } from '../package-info.js';

// The packages' own files take a second to parse, so the build turns them into one file that needs no parsing:
// the length of a JSON head, the head, the tables as little-endian 32-bit integers, and the towns' names in UTF-8.

export const WORLD_FILE = packagePath('dist', 'server', 'world', 'world.bin');

/** Every angle in the tables is a whole number of these steps, of about a metre. */
export const STEPS_PER_DEG = 1e5;

export const SHAPE_KINDS = { shell: 0, hole: 1, border: 2, coast: 3 } as const;
/** Kind, country, first point, count of points, west, south, east and north. Holes follow their shell. */
export const SHAPE_FIGURES = 8;
/** Longitude, latitude, population, and where its text ends. The largest town comes first. */
export const TOWN_FIGURES = 4;

export interface PackedWorld {
  /** Names what it was made from. */
  key: string;
  countries: string[];
  shapes: Int32Array;
  /** Longitude and latitude. Along a ring that crosses the antimeridian, longitudes run on past it. */
  points: Int32Array;
  towns: Int32Array;
  /** For each town, the two letters of its country and then its name. */
  townTexts: Buffer;
}

const WORD_BYTES = Int32Array.BYTES_PER_ELEMENT;

export function packedBytes({ key, countries, shapes, points, towns, townTexts }: PackedWorld): Buffer {
  const tables = [shapes, points, towns];
  const json = JSON.stringify({ key, countries, lengths: tables.map(({ length }) => length) });
  const head = Buffer.alloc(WORD_BYTES * Math.ceil(Buffer.byteLength(json) / WORD_BYTES), ' ');
  head.write(json);
  const words = [Int32Array.of(head.length), ...tables].map(({ buffer }) => Buffer.from(buffer));
  return Buffer.concat([words[0], head, ...words.slice(1), townTexts]);
}

export function readPackedWorld(): PackedWorld {
  if (!existsSync(WORLD_FILE)) throw new Error('The map of the world has not been built. Run "npm run build".');
  const bytes = readFileSync(WORLD_FILE);
  let at = WORD_BYTES + bytes.readInt32LE(0);
  const { key, countries, lengths } = JSON.parse(bytes.toString('utf8', WORD_BYTES, at));
  const [shapes, points, towns] = (lengths as number[]).map((length) => {
    const table = new Int32Array(bytes.buffer, bytes.byteOffset + at, length);
    at += table.byteLength;
    return table;
  });
  return { key, countries, shapes, points, towns, townTexts: bytes.subarray(at) };
}
