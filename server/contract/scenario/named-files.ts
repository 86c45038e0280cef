import { placeOf } from './parse.js';

export interface NamedFile {
  /** The key that names it, such as `terrain.files[0]`. */
  place: string;
  name: string;
}

/** Text under one of these keys is a file's name, at whatever depth. */
const FILE_KEYS = new Set(['file', 'files', 'path', 'stations']);

/** The endings of the files that share this one's name, and are read with it. */
export function companionEndings(name: string): string[] {
  if (/\.shp$/i.test(name)) return ['.dbf', '.shx', '.prj', '.cpg'];
  if (/\.az$/i.test(name)) return ['.el'];
  return /\.gpkg$/i.test(name) ? ['.gpkg-wal'] : [];
}

/** Copies only what holds a changed name, since a list of stations is long. `path` is the way here, and is left as it was. */
function visit(value: unknown, path: PropertyKey[], key: string, change: (file: NamedFile) => string): unknown {
  if (typeof value === 'string') return FILE_KEYS.has(key) ? change({ place: placeOf(path), name: value }) : value;
  if (typeof value !== 'object' || value === null) return value;
  const isList = Array.isArray(value);
  let changed: [string, unknown][] | undefined;
  const names = Object.keys(value);
  for (let i = 0; i < names.length; i++) {
    const item: unknown = Reflect.get(value, names[i]);
    path.push(isList ? i : names[i]);
    const own = visit(item, path, isList ? key : names[i], change);
    path.pop();
    if (Object.is(own, item)) continue;
    changed ??= Object.entries(value);
    changed[i][1] = own;
  }
  if (!changed) return value;
  return isList ? changed.map(([, item]) => item) : Object.fromEntries(changed);
}

/** A scenario, checked or not, with each file's name changed. It shares all else with the one that was given. */
export function renameFiles<Value extends object>(scenario: Value, change: (file: NamedFile) => string): Value {
  return visit(scenario, [], '', change) as Value;
}

/** The files that a scenario itself names. A station list may name patterns besides. */
export function namedFiles(scenario: object): NamedFile[] {
  const files: NamedFile[] = [];
  renameFiles(scenario, (file) => {
    files.push(file);
    return file.name;
  });
  return files;
}
