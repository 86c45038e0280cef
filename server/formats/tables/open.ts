import { posix } from 'node:path';
import { checkSize, READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import { refuseOtherArchives, refuseOtherKinds } from '../../contract/file-kinds.js';
import { companionEndings } from '../../contract/scenario/named-files.js';
import type { Warning } from '../../contract/warnings.js';
import { listOf } from '../../contract/wording.js';
import { decodeWithWarnings, quoted, startsWith } from '../text.js';
import type { Archive } from '../zip.js';
import { delimitedTable, type HeadingScore } from './delimited.js';
import type { Layer } from './features.js';
import type { Companions } from './shapefile.js';
import type { Table } from './table.js';

export interface Source {
  file: string;
  /** The one sheet or layer that is wanted. */
  sheet?: string;
  encoding?: string;
  companions?: Companions;
}

/** What a file holds: plain tables, and a GIS's layers, each with its name for messages. */
export interface Opened {
  tables: Table[];
  layers: (Layer & { name: string })[];
  warnings: Warning[];
}

type Content = Partial<Omit<Opened, 'layers'> & { layers: Layer[] }>;

const ZIP = [0x50, 0x4b, 3, 4];
const SHAPEFILE = [0, 0, 0x27, 0x0a];
const SQLITE = [...Buffer.from('SQLite format 3\0')];

/** What a Mac adds to an archive. */
const IS_HIDDEN = /^__MACOSX|(^|\/)\._/;
/** Parts that may hold stations too, and are not opened beside a shapefile or a GeoPackage. */
const OTHER_LISTS = /\.(xlsx?|ods|kmz|zip|json|tab|mif|gml)$/i;

const folded = (title: string): string => title.trim().toLowerCase();
const isWantedBy = ({ sheet }: Source, title = ''): boolean => sheet === undefined || folded(title) === folded(sheet);

async function openText(bytes: Uint8Array, { file, encoding }: Source, score: HeadingScore): Promise<Content> {
  const { text, warnings } = decodeWithWarnings(bytes, file, encoding);
  const start = text.trimStart().slice(0, 1000);
  const isJson = /^(\{|\[\s*[[{\]])/.test(start) || (/json$/i.test(file) && start !== '');
  const isXml = /^<([?!]|(\w+:)?(kml|html|table|Document|Folder|Placemark)\b)/i.test(start);
  if (!isJson && !isXml) return { tables: [delimitedTable(text, file, score)], warnings };
  checkSize(file, 'has', text.length, READ_LIMITS.featureBytes);
  if (isJson) return { layers: (await import('./geojson.js')).jsonLayers(text, file), warnings };
  return { layers: [(await import('./kml.js')).kmlLayer([text], file)], warnings };
}

async function openPlain(bytes: Uint8Array, source: Source, score: HeadingScore): Promise<Content> {
  const { file, companions = {} } = source;
  if (startsWith(bytes, SHAPEFILE)) {
    const { layer, warnings } = (await import('./shapefile.js')).shapefileLayer(
      bytes,
      companions,
      file,
      source.encoding,
    );
    return { layers: [layer], warnings };
  }
  if (!startsWith(bytes, SQLITE)) return openText(bytes, source, score);
  if (companions['.gpkg-wal']?.length) {
    throw inputError(
      file,
      'is open in another program, and its last changes are in the file beside it. Close it there',
    );
  }
  return {
    layers: (await import('./geopackage.js')).geoPackageLayers(bytes, file, (title) => isWantedBy(source, title)),
  };
}

/** GDAL and QGIS write a KMZ as one document that links to another for each layer. */
async function openLinkedKml(archive: Archive, parts: string[], { file, encoding }: Source): Promise<Content> {
  let totalBytes = 0;
  const decoded = parts.map((part) => {
    const bytes = archive.read(part);
    totalBytes += bytes.length;
    checkSize(file, 'unpacks to', totalBytes, READ_LIMITS.featureBytes);
    return decodeWithWarnings(bytes, file, encoding);
  });
  const texts = decoded.map(({ text }) => text);
  const layer = (await import('./kml.js')).kmlLayer(texts, file, parts);
  return { layers: [layer], warnings: decoded.flatMap(({ warnings }) => warnings) };
}

function checkLayerCount(count: number, file: string): void {
  if (count <= READ_LIMITS.sheets) return;
  throw inputError(file, `has more layers than the limit of ${READ_LIMITS.sheets}. Export only those needed`);
}

/** Shapefiles and GeoPackages, with any list that came with them. Each goes by its file's name. */
async function openParts(archive: Archive, parts: string[], source: Source, score: HeadingScore): Promise<Content> {
  checkLayerCount(parts.length, source.file);
  let totalBytes = 0;
  const read = (part: string): Uint8Array => {
    const bytes = archive.read(part);
    totalBytes += bytes.length;
    checkSize(source.file, 'unpacks to', totalBytes, READ_LIMITS.featureBytes);
    return bytes;
  };
  const all: Required<Content> = { tables: [], layers: [], warnings: [] };
  for (const part of parts) {
    const { name: title, ext } = posix.parse(part);
    if (!/gpkg/i.test(ext) && !isWantedBy(source, title)) {
      all.layers.push({ title, features: [] });
      continue;
    }
    const companions = companionEndings(part).flatMap((ending) => {
      const found = archive.names.find((name) => folded(name) === folded(part.slice(0, -ext.length) + ending));
      return found ? [[ending, read(found)]] : [];
    });
    const file = parts.length > 1 ? `${source.file}, ${quoted(part)}` : source.file;
    const own = await openPlain(read(part), { ...source, file, companions: Object.fromEntries(companions) }, score);
    all.tables.push(...(own.tables ?? []));
    all.layers.push(...(own.layers ?? []).map((layer) => ({ title, ...layer })));
    all.warnings.push(...(own.warnings ?? []));
  }
  const unread = archive.names.filter((name) => OTHER_LISTS.test(name) && !IS_HIDDEN.test(name));
  if (unread.length > 0 && source.sheet === undefined) {
    const message = `${source.file} also holds ${listOf(unread.map(quoted))}, which was not read. Put what is wanted in one file.`;
    all.warnings.push({ code: 'stations-uncertain', message });
  }
  return all;
}

async function openArchive(archive: Archive, source: Source, score: HeadingScore): Promise<Content> {
  const named = (ending: RegExp): string[] =>
    archive.names.filter((name) => ending.test(name) && !IS_HIDDEN.test(name));
  const [lists, layers] = [named(/\.(kml|csv|tsv|geojson)$/i), named(/\.(shp|gpkg)$/i)];
  if (layers.length > 0) return openParts(archive, [...layers, ...lists], source, score);
  if (lists.length > 1 && lists.every((name) => /\.kml$/i.test(name))) return openLinkedKml(archive, lists, source);
  const candidates = lists.length > 0 ? lists : named(/\.json$/i);
  if (candidates.length === 1) return openText(archive.read(candidates[0]), source, score);
  refuseOtherArchives(archive.names, source.file, 'stations');
  throw inputError(
    source.file,
    'is neither an .xlsx workbook nor an archive of one list or of shapefiles. Save the list as .xlsx or CSV',
  );
}

/** Keeps the layers that are wanted, and names them. */
function chosen({ tables = [], layers = [], warnings = [] }: Content, source: Source): Opened {
  const { file, sheet } = source;
  checkLayerCount(layers.length, file);
  const titles = layers.flatMap(({ title }) => (title === undefined ? [] : quoted(title)));
  if (sheet !== undefined && titles.length === 0) {
    throw inputError(file, 'is not a workbook, so it has no sheets. Leave out "sheet"');
  }
  const wanted = layers.filter(({ title }) => isWantedBy(source, title));
  if (sheet !== undefined && wanted.length + tables.length === 0) {
    throw inputError(file, `has no layer ${quoted(sheet)}. Its layers are ${titles.join(', ')}`);
  }
  const nameOf = ({ title = '' }: Layer): string =>
    layers.length + tables.length > 1 ? `${file}, layer ${quoted(title)}` : file;
  return { tables, layers: wanted.map((layer) => ({ ...layer, name: nameOf(layer) })), warnings };
}

/** Opens a file by what it holds, whatever its name says. */
export async function openTables(bytes: Uint8Array, source: Source, score: HeadingScore): Promise<Opened> {
  const { file } = source;
  refuseOtherKinds(bytes, file, 'stations');
  if (!startsWith(bytes, ZIP)) return chosen(await openPlain(bytes, source, score), source);
  const archive = (await import('../zip.js')).openZip(bytes, file);
  if (!archive.names.includes('xl/workbook.xml')) return chosen(await openArchive(archive, source, score), source);
  const tables = (await import('./workbook.js')).workbookTables(archive, file, source.sheet);
  return { tables, layers: [], warnings: [] };
}
