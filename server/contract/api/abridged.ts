import { inputError } from '../errors.js';
import { type KeyPath, valueAt, withValue } from '../scenario/key-path.js';

// In an abridged list, a span stands for entries that an earlier list has too, so that only the others are sent.

/** From `from` up to but not including `to`. A list's own entries are objects, and never look like this. */
type Span = [from: number, to: number];

function abridgedList(list: readonly unknown[], earlier: readonly unknown[]): unknown[] {
  const pieces: unknown[] = [];
  let indexes: Map<unknown, number> | undefined;
  let span: Span | undefined;
  let next = 0;
  for (const [i, entry] of list.entries()) {
    // An entry that took another's place leaves the rest where they were, and then none needs looking up.
    const isInPlace = entry === earlier[i];
    const isReplacement = list.length === earlier.length && list[i + 1] === earlier[i + 1];
    if (!isInPlace && !isReplacement) indexes ??= new Map(earlier.map((own, index) => [own, index]));
    const index = isInPlace ? i : (indexes?.get(entry) ?? -1);
    if (index < next) {
      pieces.push(entry);
      span = undefined;
      continue;
    }
    if (!span || index > next) {
      span = [index, index];
      pieces.push(span);
    }
    next = span[1] = index + 1;
  }
  return pieces;
}

/** Spans must rise, so that a short request can never stand for a list longer than it and the earlier one together. */
function restoredList(pieces: readonly unknown[], earlier: readonly unknown[], place: string): unknown[] {
  const list: unknown[] = [];
  let next = 0;
  for (const [i, piece] of pieces.entries()) {
    if (!Array.isArray(piece)) {
      list.push(piece);
      continue;
    }
    const [from, to] = piece;
    if (piece.length !== 2 || !piece.every(Number.isInteger) || from < next || to < from || to > earlier.length) {
      const message = `is no span of the earlier list. Write [from, to] in whole numbers that rise from ${next} to at most ${earlier.length}`;
      throw inputError(`${place}[${i}]`, message);
    }
    for (let index = from; index < to; index++) list.push(earlier[index]);
    next = to;
  }
  return list;
}

function withLists(
  value: object,
  earlier: object,
  paths: readonly KeyPath[],
  change: (list: unknown[], earlier: unknown[], place: string) => unknown[],
): object {
  return paths.reduce((sofar, path) => {
    const [list, before] = [valueAt(value, path), valueAt(earlier, path)];
    if (!Array.isArray(list)) return sofar;
    return withValue(sofar, path, change(list, Array.isArray(before) ? before : [], path.join('.')));
  }, value);
}

/** A copy in which these lists have spans for the entries that are the very objects that `earlier` has. */
export function abridged<Whole extends object>(value: Whole, earlier: Whole, paths: readonly KeyPath[]): object {
  return withLists(value, earlier, paths, abridgedList);
}

export function restored<Whole extends object>(value: object, earlier: Whole, paths: readonly KeyPath[]): Whole {
  return withLists(value, earlier, paths, restoredList) as Whole;
}
