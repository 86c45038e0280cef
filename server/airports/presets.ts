import { readFileSync } from 'node:fs';
import type { ClassInput } from '../contract/scenario/illustrative.js';
import { packagePath } from '../package-info.js';

/** The illustrative classes that a new study starts with. */
export function presetClasses(): ClassInput[] {
  const presets: { transmitters: { values: ClassInput }[] } = JSON.parse(
    readFileSync(packagePath('data', 'presets.json'), 'utf8'),
  );
  return presets.transmitters.map(({ values }) => values);
}
