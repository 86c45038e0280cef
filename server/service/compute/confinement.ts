import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, type InputProblem } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import { checkScenario } from '../../contract/scenario/check.js';
import { namedFiles } from '../../contract/scenario/named-files.js';
import { MAX_PROBLEMS } from '../../contract/scenario/parse.js';
import type { Scenario } from '../../contract/scenario/schema.js';
import type { TerrainChoice } from '../../contract/scenario/terrain.js';
import type { RunOptions } from '../../run/engine.js';
import { isUploadName } from '../store/uploads.js';

/** All that a scenario sent to this server may reach. File names start at `dataDir`. */
export interface Confinement {
  dataDir: string;
  /** The operator's folders, which scenarios name as terrain/NAME. */
  terrainFolders: string[];
  /** Null where the server downloads nothing. Without `baseUrl`, terrain comes from its publisher. */
  downloads: { baseUrl?: string } | null;
}

function isOperatorTerrain({ terrainFolders }: Confinement, name: string): boolean {
  const [root, folder, ...rest] = name.split('/');
  const isPlain = (part: string): boolean => /^[^\\:\p{Cc}]*[^\\:\p{Cc}. ]$/u.test(part);
  return root === 'terrain' && terrainFolders.includes(folder) && rest.every(isPlain);
}

/** `value` is a scenario, or the part of one under its key. */
export function fileProblems(confinement: Confinement, value: object): InputProblem[] {
  return namedFiles(value).flatMap(({ place, name }) => {
    const isTerrain = place.startsWith('terrain.') && isOperatorTerrain(confinement, name);
    if (!isTerrain && !isUploadName(name)) {
      const message = `is "${name.slice(0, 200)}", but this server reads only files that were uploaded to it. Upload the file, and use the name that it is given`;
      return [{ place, message }];
    }
    if (existsSync(join(confinement.dataDir, name))) return [];
    return [{ place, message: `is "${name}", which this server does not have. Upload the file again` }];
  });
}

function sourceProblems({ downloads }: Confinement, { source, baseUrl }: TerrainChoice): InputProblem[] {
  if (baseUrl !== undefined) {
    return [{ place: 'terrain.baseUrl', message: 'is a URL, which only the server’s operator may set. Remove it' }];
  }
  if (source === undefined || downloads) return [];
  return [
    {
      place: 'terrain',
      message:
        'would have to be downloaded, but this server downloads nothing. Upload terrain, or choose another source',
    },
  ];
}

/** Refuses whatever lies outside the confinement, and points a download at the operator's mirror. */
export function confine<Value extends { terrain: TerrainChoice }>(confinement: Confinement, value: Value): Value {
  const problems = [...sourceProblems(confinement, value.terrain), ...fileProblems(confinement, value)];
  if (problems.length > 0) throw new InputError(problems.slice(0, MAX_PROBLEMS));
  const baseUrl = value.terrain.source && confinement.downloads?.baseUrl;
  return baseUrl ? { ...value, terrain: { ...value.terrain, baseUrl } } : value;
}

export function admitScenario(confinement: Confinement, scenario: unknown): Scenario {
  return confine(confinement, checkScenario(scenario));
}

/** `allowFile` also covers the names that only appear inside a file, such as a station list's patterns. */
export function runOptions(confinement: Confinement, supervision: Supervision): RunOptions {
  const allowFile = (name: string): boolean => isUploadName(name) || isOperatorTerrain(confinement, name);
  return { ...supervision, baseDir: confinement.dataDir, allowFile };
}
