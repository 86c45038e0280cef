import { stat } from 'node:fs/promises';
import { posix, resolve } from 'node:path';
import { InputError } from '../contract/errors.js';
import { figuresOf } from '../contract/radars.js';
import { radarChoices } from '../contract/scenario/check.js';
import { namedFiles } from '../contract/scenario/named-files.js';
import { stationFileSchema } from '../contract/scenario/station-file.js';
import { previewStations } from '../formats/stations/read.js';
import { ANYWHERE } from '../formats/stations/scope.js';
import { readWithCompanions } from '../run/files.js';
import { withPatternFrom } from '../run/load-stations.js';
import { digestOf } from '../terrain/files/digest.js';
import { terrainFiles } from '../terrain/load.js';
import type { BatchPlan, InputFile } from './job.js';
import { relativeName, type Template } from './template.js';

/** A list that cannot be read at all is refused once, here. A bad row fails only the airports that it is near. */
async function listAndPatterns({ stations, radar }: Template, baseDir: string): Promise<string[]> {
  if (Array.isArray(stations)) return [];
  const list = stationFileSchema.parse(typeof stations === 'string' ? { file: stations } : stations);
  const { bytes, companions, names } = await readWithCompanions(list.file, 'stations', { baseDir });
  const preview = await previewStations(
    bytes,
    { ...list, companions },
    { ...ANYWHERE, radars: radarChoices({ radar }).map(figuresOf) },
  );
  if (preview.stations.length === 0 && preview.problems.length > 0) throw new InputError(preview.problems);
  return [
    ...names,
    ...[...preview.stations, ...preview.suspectedStations].flatMap(
      (station) => withPatternFrom(list.file, station).antenna.file ?? [],
    ),
  ];
}

/** The other half of a SPLAT! pattern, in the letter case of the first. */
function withElevationFile(name: string): string[] {
  return [name, name.replace(/\.az$/, '.el').replace(/\.AZ$/, '.EL')];
}

async function filesUnder(terrainName: string, baseDir: string): Promise<string[]> {
  const paths = await terrainFiles({ files: [terrainName] }, baseDir);
  return paths.map((path) => posix.join(terrainName, relativeName(resolve(baseDir, terrainName), path)));
}

/** Every file that any airport's study may read, with its checksum. */
export async function inputFiles(
  template: Template,
  baseDir: string,
): Promise<Pick<BatchPlan, 'inputs' | 'terrainNames'>> {
  const terrainNames = namedFiles(template.terrain).map(({ name }) => name);
  const terrain = new Set((await Promise.all(terrainNames.map((name) => filesUnder(name, baseDir)))).flat());
  const others = [
    ...(await listAndPatterns(template, baseDir)),
    ...namedFiles({ ...template, terrain: null }).map(({ name }) => name),
  ];
  const inputs: InputFile[] = [];
  for (const name of new Set([...terrain, ...others.flatMap(withElevationFile)])) {
    const path = resolve(baseDir, name);
    const found = await stat(path).catch(() => undefined);
    // A pattern that is missing is reported by each airport that needs it.
    if (!found?.isFile()) continue;
    const { sha256 } = await digestOf({ name, path });
    inputs.push({ name, isTerrain: terrain.has(name), sizeBytes: found.size, sha256 });
  }
  return { inputs, terrainNames };
}
