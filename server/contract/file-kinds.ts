import { inputError } from './errors.js';

// Tells what a file is by its first bytes, so that one which is not read is refused for what it is.

type Use = 'stations' | 'terrain' | 'pattern';

interface Kind extends Partial<Record<Use, string>> {
  /** Tried on the first bytes, one character to a byte; for an archive, on each name in it. */
  mark: RegExp;
  is: string;
  /** The uses whose own reader takes it, or has more to say about it. */
  readAs?: Use[];
  /** For every use that has no cure of its own. */
  cure?: string;
}

export const KIND_HEAD_BYTES = 1024;

const USES: Record<Use, { as: string; cure: string }> = {
  stations: {
    as: 'a station list or a layer',
    cure: 'Save it as CSV, .xlsx, GeoJSON, KML, a shapefile or a GeoPackage',
  },
  terrain: { as: 'terrain', cure: 'Give a GeoTIFF, an Esri ASCII grid, a DTED file or an SRTM tile' },
  pattern: {
    as: 'an antenna pattern',
    cure: 'Give a Planet/MSI, NSMA, SPLAT! or Radio Mobile file, or a table of angle and gain as CSV',
  },
};

const UNPACK = { cure: 'Unpack it, and give the file inside' };
const RASTER = { terrain: 'Save it as a GeoTIFF (in QGIS: Export, Save As)' };
const POINTS = {
  terrain: 'Make a grid of heights from it, and save that as a GeoTIFF, or ask its publisher for the grid',
};
const LAYER = {
  stations: 'Open it in a GIS, and export it as a GeoPackage (in QGIS: Export, Save Features As)',
  ...POINTS,
};
const SHEET = { stations: 'Save it as .xlsx or CSV', pattern: 'Save the table of angle and gain as CSV' };
const DOCUMENT = {
  cure: 'Ask for the data that it was made from',
  stations: 'Copy its table into a spreadsheet, and save that as .xlsx or CSV',
};
const PICTURE = { cure: 'Ask for the data that it was drawn from' };
const SHAPEFILE_PART = { stations: 'Give the .shp file, with its other parts beside it, or a zip of them all' };

/** The marks are text, since a pattern's source may not spell out control characters. */
const starts = (source: string, flags = 's'): RegExp => new RegExp(`^(?:\\xef\\xbb\\xbf)?(?:${source})`, flags);

const KINDS: Kind[] = [
  { mark: starts('%PDF-'), is: 'a PDF document', ...DOCUMENT },
  { mark: starts('\\{\\\\rtf'), is: 'an RTF document', ...DOCUMENT },
  {
    mark: starts('\\xd0\\xcf\\x11\\xe0'),
    is: 'an old .xls workbook or .doc document, or one with a password',
    ...SHEET,
    stations: 'Save it as .xlsx or CSV, without a password',
  },
  {
    mark: starts('\\x00\\x01\\x00\\x00Standard (Jet|ACE)'),
    is: 'an Access database',
    stations: 'Export its table as .xlsx or CSV',
  },
  { mark: starts('PAR1[\\x15\\x19]'), is: 'a Parquet table', ...LAYER },
  {
    mark: starts('PK(\\x03\\x04|\\x05\\x06)'),
    is: 'a zip archive or an .xlsx workbook',
    readAs: ['stations', 'terrain'],
    pattern: 'Unpack it, or save the table as CSV',
  },
  { mark: starts('\\x1f\\x8b\\x08'), is: 'a gzip archive', ...UNPACK },
  { mark: starts('7z\\xbc\\xaf'), is: 'a 7-Zip archive', ...UNPACK },
  { mark: starts('Rar!\\x1a'), is: 'a RAR archive', ...UNPACK },
  { mark: starts('BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd'), is: 'a bzip2, xz or Zstandard archive', ...UNPACK },
  { mark: starts('.{257}ustar[\\x00 ][0 ]'), is: 'a tar archive', ...UNPACK },
  { mark: starts('\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|BM.{4}\\x00{4}|RIFF.{4}WEBP'), is: 'a picture', ...PICTURE },
  { mark: starts('II[*+]\\x00|MM\\x00[*+]'), is: 'a TIFF raster, such as terrain', readAs: ['terrain'] },
  {
    mark: starts('\\s*(ncols|nrows)[ \\t]+\\d+\\s', 'i'),
    is: 'an Esri ASCII grid, such as terrain',
    readAs: ['terrain'],
  },
  { mark: starts('UHL1\\d{7}[EW]'), is: 'DTED terrain', readAs: ['terrain'] },
  { mark: starts('\\x00{3}\\x0cjP  |\\xff\\x4f\\xff\\x51'), is: 'a JPEG 2000 raster', ...RASTER },
  { mark: starts('EHFA_HEADER_TAG'), is: 'an Erdas Imagine raster', ...RASTER },
  { mark: starts('CDF[\\x01\\x02\\x05]|\\x89HDF|\\x0e\\x03\\x13\\x01'), is: 'a NetCDF or HDF file', ...RASTER },
  { mark: starts('DSAA\\s+\\d|DSBB.{4}|DSRB\\x04'), is: 'a Surfer grid', ...RASTER },
  { mark: starts('GRID1\\.2\\x00'), is: 'part of an Esri binary grid', ...RASTER },
  { mark: starts('binterr1'), is: 'a VTP binary terrain file', ...RASTER },
  { mark: starts('ENVI\\s+\\w+ *=|BYTEORDER\\s+[IML]'), is: 'the header of an ENVI or Esri .bil raster', ...RASTER },
  { mark: starts('\\s*(north|proj): +[-\\d][^\\n]*\\n(south|zone):', 'i'), is: 'a GRASS ASCII grid', ...RASTER },
  { mark: starts('.{546,816}\\d\\.\\d{15}D\\+0\\d'), is: 'a USGS DEM file', ...RASTER },
  {
    mark: starts('\\s*<VRTDataset'),
    is: 'a GDAL list of rasters (VRT)',
    terrain: 'Give the files that it lists, or their folder',
  },
  { mark: starts('LASF.{20}\\x01'), is: 'a lidar point cloud (LAS or LAZ)', ...POINTS },
  {
    mark: starts('([xX][ ,;\\t]+[yY][ ,;\\t]+[zZ]\\s+)?( *(-?[\\d.]+[ ,;\\t]+){2}-?[\\d.]+ *\\r?\\n){3}'),
    is: 'a list of points (XYZ)',
    readAs: ['stations', 'pattern'],
    ...POINTS,
  },
  { mark: starts('SQLite format 3\\x00'), is: 'a GeoPackage or an SQLite database', readAs: ['stations'], ...RASTER },
  { mark: starts('\\x00\\x00\\x27\\x0a'), is: 'a shapefile', readAs: ['stations'], ...POINTS },
  {
    mark: starts('[\\x03\\x30\\x83\\x8b].[\\x01-\\x0c][\\x01-\\x1f].{8}\\x00\\x00.{29}[CNFDL]'),
    is: 'a dBASE table, as a shapefile has',
    ...SHAPEFILE_PART,
  },
  {
    mark: starts('\\s*(PROJCS|GEOGCS|PROJCRS|GEOGCRS|COMPD_CS)\\["'),
    is: 'a coordinate system (.prj)',
    cure: 'Give the file that it belongs to, and leave this one beside it',
  },
  { mark: starts('fgb\\x03'), is: 'a FlatGeobuf layer', ...LAYER },
  { mark: starts('!table\\s|version +\\d+\\s+charset ', 'i'), is: 'a MapInfo table', ...LAYER },
  {
    mark: starts('AC10\\d\\d\\x00|AutoCAD Binary DXF|(999\\s[^\\n]*\\s+)?\\s*0\\s+SECTION\\s'),
    is: 'a CAD drawing (DWG or DXF)',
    ...LAYER,
  },
  { mark: starts('\\s*(<[?!][^>]*>\\s*)*<gpx\\b'), is: 'a GPX file', ...LAYER },
  { mark: starts('\\s*(<[?!][^>]*>\\s*)*<(?!(\\w+:)?kml)[^>]*opengis\\.net/gml'), is: 'a GML file', ...LAYER },
  {
    mark: starts('\\s*<(!doctype html|html)', 'i'),
    is: 'a web page',
    readAs: ['stations'],
    cure: 'A download may have failed: fetch the file again',
  },
  { mark: starts('\\s*<(\\?xml|kml)'), is: 'an XML or KML file', readAs: ['stations'] },
  { mark: starts('\\s*\\{\\s*"'), is: 'a JSON file', readAs: ['stations'] },
  {
    mark: starts('version https://git-lfs'),
    is: 'a Git LFS pointer to a file',
    cure: 'Fetch the file itself, with "git lfs pull"',
  },
];

const ARCHIVE_KINDS: Kind[] = [
  { mark: /^word\/document\.xml$/, is: 'a Word document', ...DOCUMENT },
  { mark: /^xl\/workbook\.bin$/, is: 'a binary workbook (.xlsb)', ...SHEET },
  { mark: /^xl\/workbook\.xml$/, is: 'a workbook' },
  { mark: /^content\.xml$/, is: 'an OpenDocument file, such as .ods', ...SHEET },
  { mark: /^Index\/Document\.iwa$/, is: 'a Numbers or Pages document', ...SHEET },
  { mark: /\.gdbtable$/i, is: 'an Esri file geodatabase', ...LAYER, ...RASTER },
  { mark: /\.qgs$/i, is: 'a QGIS project', cure: 'Give the file of the layer itself' },
  { mark: /\.(tab|mif)$/i, is: 'an archive of a MapInfo table', ...LAYER },
  { mark: /\.(las|laz|xyz)$/i, is: 'an archive of points (LAS, LAZ or XYZ)', ...POINTS },
  { mark: /\.(img|jp2|bil|flt|adf|dem|nc)$/i, is: 'an archive of a raster in another format', ...RASTER },
];

function refuse(kind: Kind | undefined, name: string, use: Use): void {
  if (!kind || kind.readAs?.includes(use)) return;
  const asTerrain = use === 'stations' && kind.terrain ? `If it is meant as terrain: ${kind.terrain}` : undefined;
  const cure = kind[use] ?? kind.cure ?? asTerrain ?? USES[use].cure;
  throw inputError(name, `is ${kind.is}, which is not read as ${USES[use].as}. ${cure}`);
}

/** Throws an InputError if the file is of a known kind that is not read for this use. */
export function refuseOtherKinds(bytes: Uint8Array, name: string, use: Use): void {
  const head = String.fromCharCode(...bytes.subarray(0, KIND_HEAD_BYTES));
  refuse(
    KINDS.find(({ mark }) => mark.test(head)),
    name,
    use,
  );
}

/** The same for a zip archive in which nothing was found to read, by the names in it. */
export function refuseOtherArchives(names: readonly string[], name: string, use: Use): void {
  refuse(
    ARCHIVE_KINDS.find(({ mark }) => names.some((one) => mark.test(one))),
    name,
    use,
  );
}
