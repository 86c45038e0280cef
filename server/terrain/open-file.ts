import { inputError } from '../contract/errors.js';
import { refuseOtherArchives, refuseOtherKinds } from '../contract/file-kinds.js';
import type { ElevationSource } from './elevation-source.js';
import { ByteReader, refusalOf } from './files/bytes.js';
import { type Content, gzippedContent, plainContent, zippedContent } from './files/content.js';
import { GRID_ENDING, type TerrainFile } from './files/list.js';
import { type CrsCache, openGeoTiff } from './geotiff/open.js';
import { openAsciiGrid } from './grids/ascii-grid.js';
import { isAsciiGrid } from './grids/ascii-header.js';
import { isDted, openDted } from './grids/dted.js';
import { openHgt } from './grids/hgt.js';

const TIFF = /^(49492[ab]00|4d4d002[ab])$/;
const MAX_PRJ_BYTES = 100_000;

/** The kinds that may also come packed. */
async function openGrid(
  file: TerrainFile,
  content: Content,
  systems: CrsCache,
  wkt?: string,
): Promise<ElevationSource> {
  if (isAsciiGrid(content)) return openAsciiGrid(file, content, systems, wkt);
  if (isDted(content)) return openDted(file, content, systems);
  if (/\.hgt$/i.test(content.name)) return openHgt(file, content);
  if (TIFF.test(content.head.toString('hex', 0, 4))) throw inputError(file.name, 'holds a GeoTIFF. Unpack it first');
  refuseOtherKinds(content.head, file.name, 'terrain');
  const cure = 'If it is terrain of another kind, save it as a GeoTIFF (in QGIS: Export, Save As)';
  throw inputError(file.name, `is not a GeoTIFF, an Esri ASCII grid, a DTED file or an SRTM tile (.hgt). ${cure}`);
}

/** A zip may hold one grid or many. */
async function openZip(file: TerrainFile, reader: ByteReader, systems: CrsCache): Promise<ElevationSource[]> {
  const entries = (await import('../base/zip-entries.js')).zipEntries(reader);
  const names = entries.map(({ name }) => name);
  const grids = entries.filter(({ name }) => GRID_ENDING.test(name) && !/(^|\/)\.[^/]*$/.test(name));
  // A folder may hold any archive, but one that may hold terrain must not be passed over.
  const holdsMore = names.some((name) => /\.(tiff?|zip)$/i.test(name));
  if (grids.length === 0 && (!file.isFound || holdsMore)) {
    if (!holdsMore) refuseOtherArchives(names, file.name, 'terrain');
    throw inputError(
      file.name,
      'holds no .hgt tile, ASCII grid or DTED file. If it holds GeoTIFFs or more zips, unzip it first',
    );
  }
  const projections = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const sources: ElevationSource[] = [];
  for (const grid of grids) {
    const prj = projections.get(grid.name.toLowerCase().replace(/\w+$/, 'prj'));
    const wkt = prj && prj.byteCount <= MAX_PRJ_BYTES ? String(prj.unpack(reader)) : undefined;
    sources.push(await openGrid(file, zippedContent(file, reader, grid), systems, wkt));
  }
  return sources;
}

/** Reads a file's header, and gives the grids that it holds. Throws an InputError, and nothing else. */
export async function openFile(file: TerrainFile, systems: CrsCache = new Map()): Promise<ElevationSource[]> {
  let reader: ByteReader | undefined;
  try {
    reader = new ByteReader(file.path);
    const content = plainContent(file, reader);
    const start = content.head.toString('hex', 0, 4);
    if (TIFF.test(start)) return [await openGeoTiff(file, reader, systems)];
    if (/^504b(0304|0506)$/.test(start)) return await openZip(file, reader, systems);
    // A signature that was downloaded with the tiles has the same ending as an ASCII grid.
    if (file.isFound && content.head.includes('-----BEGIN PGP')) return [];
    const isGzipped = start.startsWith('1f8b') && !/\.hgt$/i.test(file.path);
    return [await openGrid(file, isGzipped ? gzippedContent(file, reader) : content, systems)];
  } catch (error) {
    throw refusalOf(file.name, error);
  } finally {
    reader?.close();
  }
}
