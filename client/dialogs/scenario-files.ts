import { unzipSync } from 'fflate';
import { inputError } from '../../server/errors.js';
import { checkScenario } from '../../server/study/scenario/check.js';
import type { ScenarioInput } from '../../server/study/scenario/schema.js';
import { api } from '../api/calls.js';
import { baseName } from '../model/format.js';
import { fileKeys } from '../model/inputs.js';
import { valueAt, withValue } from '../model/key-path.js';
import { parseJson } from '../model/routes.js';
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
    const isGeoJson = valueAt(parseJson(text), ['type']) !== undefined;
    if (!isGeoJson) return { name: file.name, text, others: files.filter((other) => other !== file) };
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
  const named = new Set(fileKeys(scenario).map((path) => String(valueAt(scenario, path))));
  return [...named].filter((name) => !fileFor(name, offered) && !onServer.includes(name));
}

/** The scenario, naming the server's copies of its files. */
export async function withUploads(scenario: ScenarioInput, offered: File[]): Promise<ScenarioInput> {
  const uploads = new Map<File, { named: string; kept: string }>();
  let result = scenario;
  for (const path of fileKeys(scenario)) {
    const named = String(valueAt(scenario, path));
    const file = fileFor(named, offered);
    if (!file) continue;
    const upload = uploads.get(file) ?? { named, kept: (await api.upload(new File([file], baseName(file.name)))).file };
    if (upload.named !== named) throw inputError(named, `has the same name as ${upload.named}. Rename one of them`);
    uploads.set(file, upload);
    result = withValue(result, path, upload.kept);
  }
  return result;
}
