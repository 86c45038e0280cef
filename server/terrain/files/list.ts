import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { causeOf, inputError } from '../../contract/errors.js';
import type { FileSettings, TerrainChoice } from '../../contract/scenario/terrain.js';

export interface NamedPath {
  /** As the scenario gives it, less the folders of an absolute path. */
  name: string;
  path: string;
}

const SIDECARS = {
  world: /^\.(tfw|tifw|tiffw|wld)$/,
  projection: /^\.prj$/,
  auxiliary: /^\.\w+\.aux\.xml$/,
  mask: /^\.tiff?\.msk$/,
};

export interface TerrainFile extends NamedPath {
  settings: FileSettings;
  /** Files beside a TIFF or an ASCII grid that hold part of its description. */
  sidecars: Partial<Record<keyof typeof SIDECARS, NamedPath>>;
  /** Found in a folder, not named by the user. */
  isFound?: boolean;
}

/** The grids that may be packed in a zip or by gzip. */
export const GRID_ENDING = /\.(hgt|asc|dt[0-2])$/i;
const TERRAIN_NAME = /\.(tiff?|zip|(hgt|asc|dt[0-2])(\.gz)?)$/i;
/** The endings of the files that may have sidecars. An ASCII grid goes by several. */
const OWNER_ENDING = /\.(tiff?|(asc|txt|grd|agr)(\.gz)?)$/i;
const SIDECAR_ENDING = /(\.\w+\.(aux\.xml|msk)|\.[^.]+)$/i;
/** Layers that the publishers of Copernicus, ASTER and ALOS ship beside the heights: masks, errors and counts. */
const COMPANION_NAME = /_(EDM|FLM|HEM|WBM|QL|num|MSK|STK)\.tiff?$/i;

/** Lists each folder once: sidecars' names by the stem that they share with their grid. */
function sidecarFinder(): (file: NamedPath) => Promise<TerrainFile['sidecars']> {
  const folders = new Map<string, Map<string, string[]>>();
  return async ({ name, path }) => {
    const [own] = OWNER_ENDING.exec(path.toLowerCase()) ?? [];
    if (!own) return {};
    const folder = resolve(path, '..');
    const byStem = folders.get(folder) ?? new Map<string, string[]>();
    if (!folders.has(folder)) {
      for (const entry of (await readdir(folder).catch(() => [])).sort()) {
        const stem = entry.replace(SIDECAR_ENDING, '');
        byStem.set(stem, [...(byStem.get(stem) ?? []), entry.slice(stem.length)]);
      }
      folders.set(folder, byStem);
    }
    // A TIFF and an ASCII grid of one name share only their .prj file.
    const isOwn = (ending: string): boolean =>
      /^\.\w+\./.test(ending)
        ? ending.toLowerCase().startsWith(own.slice(0, 4))
        : own.startsWith('.tif') || /prj/i.test(ending);
    const endings = byStem.get(basename(path).replace(OWNER_ENDING, ''))?.filter(isOwn) ?? [];
    return Object.fromEntries(
      Object.entries(SIDECARS).flatMap(([kind, pattern]) => {
        const ending = endings.find((candidate) => pattern.test(candidate.toLowerCase()));
        if (!ending) return [];
        return [
          [kind, { name: name.replace(OWNER_ENDING, '') + ending, path: path.replace(OWNER_ENDING, '') + ending }],
        ];
      }),
    );
  };
}

async function filesUnder(folder: NamedPath, seen: Set<string>): Promise<NamedPath[]> {
  const real = await realpath(folder.path);
  if (seen.has(real)) return [];
  seen.add(real);
  const found: NamedPath[] = [];
  for (const entry of (await readdir(folder.path)).sort()) {
    if (entry.startsWith('.') || entry === '__MACOSX') continue;
    const child = { name: `${folder.name.replace(/[\\/]+$/, '')}/${entry}`, path: join(folder.path, entry) };
    const status = await stat(child.path).catch(() => undefined);
    if (status?.isDirectory()) found.push(...(await filesUnder(child, seen)));
    else if (status?.isFile() !== false && TERRAIN_NAME.test(entry) && !COMPANION_NAME.test(entry)) found.push(child);
  }
  return found;
}

async function filesOf(entry: NamedPath): Promise<NamedPath[]> {
  try {
    const status = await stat(entry.path);
    if (!status.isFile() && !status.isDirectory()) throw new Error('it is neither a file nor a folder');
    return status.isFile() ? [entry] : await filesUnder(entry, new Set());
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const fault = isAbsent ? 'does not exist' : `cannot be opened (${causeOf(error)})`;
    throw inputError(entry.name, `${fault}. Check the path; in a scenario it starts from the scenario's folder`);
  }
}

/** The files that each entry of `files` stands for. None is opened. */
export async function listFiles(choice: TerrainChoice, baseDir: string): Promise<TerrainFile[][]> {
  const sidecarsOf = sidecarFinder();
  const groups: TerrainFile[][] = [];
  for (const given of choice.files ?? []) {
    const { path, ...own } = typeof given === 'string' ? { path: given } : given;
    const entry = { name: isAbsolute(path) ? basename(path) : path, path: resolve(baseDir, path) };
    const group: TerrainFile[] = [];
    for (const file of await filesOf(entry)) {
      group.push({
        ...file,
        settings: { ...choice, ...own },
        sidecars: await sidecarsOf(file),
        isFound: file !== entry,
      });
    }
    if (group.length === 0)
      throw inputError(entry.name, 'holds no terrain. Put .tif, .asc, .dt0 to .dt2, .hgt or .zip files in it');
    groups.push(group);
  }
  return groups;
}
