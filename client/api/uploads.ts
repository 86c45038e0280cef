import { inputError } from '../../server/contract/errors.js';
import { baseName } from '../model/format.js';
import { api } from './calls.js';

export const TERRAIN_TYPES = ['.tif', '.tiff', '.hgt', '.zip'];
export const SIDECAR_TYPES = ['.prj', '.tfw', '.tifw', '.wld', '.xml'];
export const TERRAIN_FILTER = [...TERRAIN_TYPES, ...SIDECAR_TYPES].join();
export const PATTERN_TYPES = ['.msi', '.pln', '.adf', '.nsma'];

export function isOfType({ name }: File, types: string[]): boolean {
  return types.some((type) => name.toLowerCase().endsWith(type));
}

/** A terrain file needs the sidecars that share its name; a station list, the patterns in its folder. */
function companionsOf(file: File, offered: File[]): File[] {
  const folderOf = ({ name }: File): string => name.slice(0, -baseName(name).length);
  if (isOfType(file, PATTERN_TYPES)) return [];
  return isOfType(file, TERRAIN_TYPES)
    ? offered.filter((other) => isOfType(other, SIDECAR_TYPES) && other.name.startsWith(file.name.replace(/\w+$/, '')))
    : offered.filter((other) => isOfType(other, PATTERN_TYPES) && folderOf(other) === folderOf(file));
}

/** Gives the name by which a scenario knows the server's copy. */
export async function upload(file: File, offered: File[] = []): Promise<string> {
  const beside: string[] = [];
  for (const companion of companionsOf(file, offered)) beside.push(await upload(companion));
  return (await api.upload(file, baseName(file.name), beside)).file;
}

/** Sends the terrain among these files, each with its sidecars, and gives the names of the server's copies. */
export async function uploadTerrain(files: File[]): Promise<string[]> {
  const names: string[] = [];
  for (const file of files) if (isOfType(file, TERRAIN_TYPES)) names.push(await upload(file, files));
  if (names.length === 0) throw inputError(files[0].name, `is not terrain. Choose ${TERRAIN_TYPES.join(', ')} files`);
  return names;
}
