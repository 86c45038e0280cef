import { unzipSync } from 'fflate';
import { inputError } from '../../server/contract/errors.js';
import { checkScenario } from '../../server/contract/scenario/check.js';
import { valueAt, withValue } from '../../server/contract/scenario/key-path.js';
import { namedFiles, renameFiles } from '../../server/contract/scenario/named-files.js';
import type { ScenarioInput } from '../../server/contract/scenario/schema.js';
import { isOfType, TERRAIN_TYPES, upload } from '../api/uploads.js';
import { baseName } from '../model/format.js';
import { parseJson } from '../model/routes.js';
import { terrainPath } from '../model/terrain-options.js';
import { settings } from '../state/opened.js';

const ARCHIVED_SCENARIO = 'scenario.json';

export interface ScenarioFiles {
  name: string;
  text: string;
  /** What came with it, each under its path where that is known. */
  others: File[];
}

async function unpacked(archive: File): Promise<ScenarioFiles | null> {
  const bytes = new Uint8Array(await archive.arrayBuffer());
  const take = (isWanted: (name: string) => boolean): [string, Uint8Array<ArrayBuffer>][] => {
    let totalBytes = 0;
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      totalBytes += isWanted(name) ? originalSize : 0;
      return isWanted(name) && totalBytes <= settings.maxUploadBytes;
    };
    return Object.entries(unzipSync(bytes, { filter })) as [string, Uint8Array<ArrayBuffer>][];
  };
  try {
    const [scenario] = take((name) => name === ARCHIVED_SCENARIO);
    if (!scenario) return null;
    const others = take((name) => name !== ARCHIVED_SCENARIO && !name.endsWith('/'));
    return {
      name: archive.name,
      text: new TextDecoder().decode(scenario[1]),
      others: others.map(([name, content]) => new File([content], name)),
    };
  } catch {
    return null;
  }
}

/** The scenario among some files, plain or in the archive that the workbench saves; null if there is none. */
export async function scenarioAmong(files: File[]): Promise<ScenarioFiles | null> {
  for (const file of files) {
    const archived = /(?<!\.hgt)\.zip$/i.test(file.name) ? await unpacked(file) : null;
    if (archived) return archived;
    if (!/\.json$/i.test(file.name)) continue;
    const text = await file.text();
    const content = parseJson(text);
    const has = (key: string): boolean => valueAt(content, [key]) !== undefined;
    const isOfFeatures = has('type') || has('features') || (has('layers') && !has('airport'));
    if (!isOfFeatures) return { name: file.name, text, others: files.filter((other) => other !== file) };
  }
  return null;
}

export function readScenario({ name, text }: ScenarioFiles): ScenarioInput {
  const content = parseJson(text);
  if (content === undefined) throw inputError(name, 'is not a scenario file: it is not valid JSON');
  checkScenario(content);
  return content as ScenarioInput;
}

function fileFor(named: string, offered: File[]): File | undefined {
  return offered.find(({ name }) => name === named) ?? offered.find(({ name }) => name === baseName(named));
}

/** A scenario names files on the disk where it was written, and the browser may read only those it is handed. */
export function missingFiles(scenario: ScenarioInput, offered: File[]): string[] {
  const onServer = settings.terrainSources.flatMap(({ terrain }) => terrain.files ?? []);
  const named = new Set(namedFiles(scenario).map(({ name }) => name));
  return [...named].filter((name) => !fileFor(name, offered) && !onServer.includes(name));
}

/** A browser cannot follow a folder's name, so the tiles that were handed over stand in for one folder of terrain. */
export function withFolderListed(scenario: ScenarioInput, offered: File[]): ScenarioInput {
  const entries = scenario.terrain?.files ?? [];
  const missing = missingFiles(scenario, offered);
  const folders = entries.filter((entry) => missing.includes(terrainPath(entry)) && !/\.\w+$/.test(terrainPath(entry)));
  const named = entries.map((entry) => fileFor(terrainPath(entry), offered));
  const tiles = offered.filter((file) => isOfType(file, TERRAIN_TYPES) && !named.includes(file));
  if (folders.length !== 1 || tiles.length === 0) return scenario;
  const [folder] = folders;
  const paths = tiles.map(({ name }) => name).sort();
  const listed = paths.map((path) => (typeof folder === 'string' ? path : { ...folder, path }));
  return withValue(scenario, ['terrain', 'files'], entries.toSpliced(entries.indexOf(folder), 1, ...listed));
}

/** The scenario, naming the server's copies of its files. */
export async function withUploads(scenario: ScenarioInput, offered: File[]): Promise<ScenarioInput> {
  const kept = new Map<string, string>();
  const namesOfFiles = new Map<File, string>();
  for (const { name } of namedFiles(scenario)) {
    const file = fileFor(name, offered);
    if (!file || kept.has(name)) continue;
    if (namesOfFiles.has(file)) throw inputError(name, `has the same name as ${namesOfFiles.get(file)}. Rename one`);
    namesOfFiles.set(file, name);
    kept.set(name, await upload(file, offered));
  }
  return renameFiles(scenario, ({ name }) => kept.get(name) ?? name);
}
