import { trimmed, withoutUploadFolders } from '../wording.js';
import { fieldInfo } from './field-info.js';
import { isContainer, isSame, type KeyPath } from './key-path.js';
import { describePath, unitOf } from './labels.js';
import type { ScenarioInput } from './schema.js';

export interface Difference {
  what: string;
  before: string;
  after: string;
}

function inWords(value: unknown, path: KeyPath): string {
  const shown = value ?? fieldInfo(path).fallback;
  if (shown === undefined) return 'not set';
  if (typeof shown === 'boolean') return shown ? 'on' : 'off';
  if (Array.isArray(shown)) return shown.some(isContainer) ? `a list of ${shown.length}` : shown.join(', ') || 'none';
  if (isContainer(shown)) return String(shown.file ?? shown.path ?? 'given');
  return typeof shown === 'number'
    ? `${shown} ${unitOf(String(path.at(-1)))}`.trim().replace(/^-/, '−')
    : String(shown);
}

/** Without upload folders and long decimals, unless the two would then read alike. */
function briefly(before: string, after: string): Pick<Difference, 'before' | 'after'> {
  const [a, b] = [before, after].map(withoutUploadFolders);
  if (a === b) return { before: a, after: `another ${b}` };
  const [shortA, shortB] = [a, b].map((text) => text.replace(/\d+\.\d{7,}/g, (long) => trimmed(Number(long), 6)));
  return shortA === shortB ? { before: a, after: b } : { before: shortA, after: shortB };
}

function nameOf(entry: unknown, index: number): unknown {
  return isContainer(entry) ? (entry.id ?? entry.runway ?? index) : index;
}

/** How two scenarios differ, in the words of the form. Entries of a list are matched by name. */
export function differences(earlier: ScenarioInput, later: ScenarioInput): Difference[] {
  function* inList(before: unknown[], after: unknown[], path: KeyPath): Generator<Difference> {
    const unmatched = new Map(before.map((entry, i) => [nameOf(entry, i), i]));
    for (const [i, entry] of after.entries()) {
      const match = unmatched.get(nameOf(entry, i));
      unmatched.delete(nameOf(entry, i));
      if (match === undefined) yield { what: describePath(later, [...path, i]), before: 'none', after: 'added' };
      else yield* inValue(before[match], entry, [...path, i]);
    }
    for (const i of unmatched.values()) {
      yield { what: describePath(earlier, [...path, i]), before: 'present', after: 'removed' };
    }
  }

  function* inValue(before: unknown, after: unknown, path: KeyPath): Generator<Difference> {
    if (isSame(before, after)) return;
    const sides = [before, after].filter((side) => side !== undefined);
    if (path.at(-1) === 'coordinates') {
      yield { what: describePath(later, path), before: 'one outline', after: 'another' };
    } else if (sides.every((side) => Array.isArray(side) && side.every(isContainer))) {
      yield* inList((before ?? []) as unknown[], (after ?? []) as unknown[], path);
    } else if (sides.every((side) => isContainer(side) && !Array.isArray(side))) {
      const [a, b] = [before ?? {}, after ?? {}] as Record<string, unknown>[];
      for (const key of Object.keys({ ...a, ...b })) yield* inValue(a[key], b[key], [...path, key]);
    } else if (isContainer(before) || inWords(before, path) !== inWords(after, path)) {
      yield { what: describePath(later, path), ...briefly(inWords(before, path), inWords(after, path)) };
    }
  }

  return [...inValue(earlier, later, [])];
}
