import { unzipSync } from 'fflate';
import { inputError } from '../../server/contract/errors.js';
import { KIND_HEAD_BYTES, refuseOtherKinds } from '../../server/contract/file-kinds.js';
import { companionEndings } from '../../server/contract/scenario/named-files.js';
import { baseName } from '../model/format.js';
import { api } from './calls.js';

export const TERRAIN_TYPES = ['.tif', '.tiff', '.asc', '.asc.gz', '.dt0', '.dt1', '.dt2', '.hgt', '.hgt.gz', '.zip'];
export const SIDECAR_TYPES = ['.prj', '.tfw', '.tifw', '.wld', '.xml'];
export const TERRAIN_FILTER = [...TERRAIN_TYPES, ...SIDECAR_TYPES].join();
export const PATTERN_TYPES = ['.msi', '.pln', '.adf', '.nsma', '.az', '.el', '.ant'];

export function isOfType({ name }: File, types: string[]): boolean {
  return types.some((type) => name.toLowerCase().endsWith(type));
}

/** The names in a zip; none if it is not one. */
export async function namesInArchive(file: File): Promise<string[]> {
  const names: string[] = [];
  try {
    if (isOfType(file, ['.zip']))
      unzipSync(new Uint8Array(await file.arrayBuffer()), { filter: ({ name }) => names.push(name) < 0 });
  } catch {
    // The server says what is wrong with it.
  }
  return names;
}

function hasStemOf(file: File, other: File, endings: string[]): boolean {
  return endings.some((ending) => other.name.toLowerCase() === file.name.replace(/\.\w+$/, ending).toLowerCase());
}

/** What a GIS writes beside a shapefile or a GeoPackage, and is not read. */
const UNREAD_ENDINGS = ['.sbn', '.sbx', '.qix', '.qpj', '.qmd', '.qml', '.shp.xml', '.gpkg-shm'];

/** The files that stand for themselves, and are not parts of another. */
export function withoutCompanions(files: File[]): File[] {
  const wholes = files.filter(({ name }) => companionEndings(name).length > 0);
  return files.filter(
    (file) => !wholes.some((whole) => hasStemOf(whole, file, [...companionEndings(whole.name), ...UNREAD_ENDINGS])),
  );
}

/** Terrain and shapefiles need the files that share their name; a station list, the patterns in its folder. */
function companionsOf(file: File, offered: File[]): File[] {
  const folderOf = ({ name }: File): string => name.slice(0, -baseName(name).length);
  const isTerrain = isOfType(file, TERRAIN_TYPES);
  const isBeside = (other: File): boolean =>
    isTerrain
      ? isOfType(other, SIDECAR_TYPES) && other.name.startsWith(file.name.replace(/\w+(\.gz)?$/i, ''))
      : other.size > 0 && hasStemOf(file, other, companionEndings(file.name));
  const takesPatterns = !isOfType(file, PATTERN_TYPES) && (!isTerrain || isOfType(file, ['.zip']));
  return offered.filter(
    (other) =>
      isBeside(other) || (takesPatterns && isOfType(other, PATTERN_TYPES) && folderOf(other) === folderOf(file)),
  );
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
  if (names.length > 0) return names;
  const [first] = files;
  refuseOtherKinds(new Uint8Array(await first.slice(0, KIND_HEAD_BYTES).arrayBuffer()), first.name, 'terrain');
  throw inputError(first.name, `is not named as terrain is. Choose ${TERRAIN_TYPES.join(', ')} files`);
}
