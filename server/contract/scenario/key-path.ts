/** The way to a value in a scenario, such as `['zones', 'transmitters', 0, 'powerDbm']`. */
export type KeyPath = readonly (string | number)[];

export function isContainer(value: unknown): value is Record<string | number, unknown> {
  return typeof value === 'object' && value !== null;
}

export function valueAt(root: unknown, path: KeyPath): unknown {
  return path.reduce((value: unknown, key) => (isContainer(value) ? value[key] : undefined), root);
}

/** A copy with one value replaced, sharing all the rest. `undefined` removes the key, or the entry of a list. */
export function withValue<Root>(root: Root, path: KeyPath, value: unknown): Root {
  if (path.length === 0) return value as Root;
  const [key, ...rest] = path;
  if (value === undefined && valueAt(root, path) === undefined) return root;
  const child = withValue(valueAt(root, [key]), rest, value);
  if (typeof key === 'number') {
    const list: unknown[] = Array.isArray(root) ? root : [];
    return (child === undefined ? list.toSpliced(key, 1) : list.toSpliced(key, 1, child)) as Root;
  }
  const copy: Record<string, unknown> = { ...(isContainer(root) ? root : {}), [key]: child };
  if (child === undefined) delete copy[key];
  return copy as Root;
}

/** The inverse of the scenario's `placeOf`. */
export function pathOf(place: string): KeyPath {
  return [...place.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([key, index]) => (index === undefined ? key : Number(index)));
}

export function isWithin(place: string, parent: string): boolean {
  return place === parent || place.startsWith(`${parent}.`) || place.startsWith(`${parent}[`);
}

/** Equality of JSON values, whatever the order of their keys. Shared parts cost nothing. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isContainer(a) || !isContainer(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  for (const key in a) if (!isSame(a[key], b[key])) return false;
  for (const key in b) if (!Object.hasOwn(a, key) && b[key] !== undefined) return false;
  return true;
}
