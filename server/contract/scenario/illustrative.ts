import { joined } from '../wording.js';
import { isSame } from './key-path.js';
import type { ScenarioInput } from './schema.js';
import { transmitterClassSchema } from './zones.js';

export type ClassInput = NonNullable<ScenarioInput['zones']>['transmitters'][number];

/** Stands in the note of a study that took a preset class. */
export const ILLUSTRATIVE_NOTE = 'The transmitter classes are illustrative.';

/** Whether a class still has a preset's figures, under whatever name, and at whatever frequency the radar gives it. */
export function isIllustrative(transmitter: ClassInput, presets: readonly ClassInput[]): boolean {
  const figuresOf = (one: ClassInput): unknown =>
    transmitterClassSchema.safeParse({ ...one, id: 'any', frequencyMhz: undefined }).data;
  return presets.some((preset) => isSame(figuresOf(preset), figuresOf(transmitter)));
}

/** A study's note, which calls illustrative only the classes that the user has not made their own. */
export function trueNote(note: string, classes: readonly ClassInput[], presets: readonly ClassInput[]): string {
  const ids = classes.filter((transmitter) => isIllustrative(transmitter, presets)).map(({ id }) => id);
  if (ids.length > 0 && ids.length === classes.length) return note;
  const some = ids.length > 1 ? `The classes ${joined(ids)} are illustrative.` : `The class ${ids[0]} is illustrative.`;
  return note.replace(ILLUSTRATIVE_NOTE, () => (ids.length > 0 ? some : '')).trim();
}
