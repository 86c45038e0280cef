import { readFile } from 'node:fs/promises';
import type { GeoTIFFImage } from 'geotiff';
import { inputError } from '../../errors.js';
import { epsgEntry } from '../../geo/crs.js';
import { type HeightRule, M_PER_UNIT, metresPerUnitNamed } from '../files/heights.js';
import type { TerrainFile } from '../files/list.js';
import { type Placement, pointAt } from '../sheet.js';
import type { GeoKeys } from './system.js';

/** What is said about a TIFF outside its pixels. GDAL's `.aux.xml` overrules the file, as it does in GDAL. */
export interface Description {
  keys: GeoKeys;
  /** A world file's text, or GDAL's six numbers. */
  worldFile?: string;
  geoTransform?: string;
  wkt?: string;
  noData?: string;
  scale?: string;
  offset?: string;
  unit?: string;
}

interface Auxiliary {
  SRS?: string;
  GeoTransform?: string;
  PAMRasterBand?: Record<string, string | undefined>[];
}

async function auxiliaryOf(path: string): Promise<Auxiliary> {
  const { XMLParser } = await import('fast-xml-parser');
  const parser = new XMLParser({
    ignoreAttributes: (name) => name !== 'band',
    parseTagValue: false,
    isArray: (name) => name === 'PAMRasterBand',
  });
  return parser.parse(await readFile(path, 'utf8')).PAMDataset ?? {};
}

export async function descriptionOf(
  image: GeoTIFFImage,
  band: number,
  { sidecars }: TerrainFile,
): Promise<Description> {
  const items = ((await image.getGDALMetadata(band)) ?? {}) as Record<string, string | undefined>;
  const auxiliary = sidecars.auxiliary ? await auxiliaryOf(sidecars.auxiliary.path) : {};
  const ofBand = auxiliary.PAMRasterBand?.find((entry) => Number(entry['@_band']) === band + 1) ?? {};
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const tags = image.getFileDirectory();
  // With a vertical system, GDAL keeps scale and offset in the third dimension of the tie to the map.
  const zScale = keys.VerticalCSTypeGeoKey && tags.getValue('ModelPixelScale')?.[2];
  const tie = tags.getValue('ModelTiepoint');
  const [tiedScale, tiedOffset] = zScale && tie ? [zScale, tie[5] - tie[2] * zScale].map(String) : [];
  const hasSystem = keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey;
  return {
    keys,
    worldFile: sidecars.world && (await readFile(sidecars.world.path, 'utf8')),
    geoTransform: auxiliary.GeoTransform,
    wkt:
      auxiliary.SRS ||
      (hasSystem ? undefined : sidecars.projection && (await readFile(sidecars.projection.path, 'utf8'))),
    noData: ofBand.NoDataValue ?? tags.getValue('GDAL_NODATA'),
    scale: ofBand.Scale ?? items.SCALE ?? tiedScale,
    offset: ofBand.Offset ?? items.OFFSET ?? tiedOffset,
    unit: ofBand.UnitType ?? items.UNITTYPE ?? items.units ?? items.UNITS,
  };
}

function movedBy(at: Placement, column: number, row: number): Placement {
  const [x0, y0] = pointAt(at, column, row);
  return { ...at, x0, y0 };
}

function statedPlacement(image: GeoTIFFImage, { keys, worldFile, geoTransform }: Description): Placement | undefined {
  if (geoTransform) {
    const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = geoTransform.split(',').map(Number);
    return movedBy({ x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow }, 0.5, 0.5);
  }
  const tags = image.getFileDirectory();
  const [scale, tie] = [tags.getValue('ModelPixelScale'), tags.getValue('ModelTiepoint')];
  const matrix = tags.getValue('ModelTransformation');
  // PixelIsPoint ties the centre of a pixel to the map; PixelIsArea, the default, ties its corner.
  const half = keys.GTRasterTypeGeoKey === 2 ? 0 : 0.5;
  if (scale?.[0] && tie) {
    const tied = {
      x0: tie[3],
      xPerColumn: scale[0],
      xPerRow: 0,
      y0: tie[4],
      yPerColumn: 0,
      yPerRow: -Math.abs(scale[1]),
    };
    return movedBy(tied, half - tie[0], half - tie[1]);
  }
  if (matrix) {
    const [xPerColumn, xPerRow, , x0, yPerColumn, yPerRow, , y0] = matrix;
    return movedBy({ x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow }, half, half);
  }
  if (!worldFile) return undefined;
  const [xPerColumn, yPerColumn, xPerRow, yPerRow, x0, y0] = worldFile
    .trim()
    .replaceAll(',', '.')
    .split(/\s+/)
    .map(Number);
  return { x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow };
}

export function placementOf(image: GeoTIFFImage, description: Description, name: string): Placement {
  const at = statedPlacement(image, description);
  const pixelArea = at ? Math.abs(at.xPerColumn * at.yPerRow - at.xPerRow * at.yPerColumn) : 0;
  if (at && pixelArea > 1e-18 && Object.values(at).every((value) => Math.abs(value) < 1e9)) return at;
  throw inputError(
    name,
    'has no coordinates for its pixels. Export it as a GeoTIFF with a CRS, or put its .tfw file beside it',
  );
}

const M_PER_UNIT_CODE: Record<number, number> = {
  9001: 1,
  9002: M_PER_UNIT.ft,
  9003: M_PER_UNIT['us-ft'],
  1033: 0.01,
  1025: 0.001,
};
const VERTICAL_UNIT = /VERT_?CS\[.*?UNIT\["[^"]*",\s*([\d.]+)/s;

/** Metres for each unit of height as the coordinate system has it, if it does. */
async function verticalUnitM({ keys, wkt }: Description, { name, settings }: TerrainFile): Promise<number | undefined> {
  const vertical = (await epsgEntry(keys.VerticalCSTypeGeoKey ?? 0))?.wkt ?? '';
  if (/AXIS\["Depth"/i.test(vertical)) throw inputError(name, 'holds depths, not heights. Use an elevation model');
  const system = settings.epsg ? (await epsgEntry(settings.epsg))?.wkt : wkt;
  const stated = VERTICAL_UNIT.exec(system ?? '') ?? VERTICAL_UNIT.exec(vertical);
  return M_PER_UNIT_CODE[keys.VerticalUnitsGeoKey ?? 0] ?? (stated ? Number(stated[1]) : undefined);
}

/** `mapUnitM` is the unit of eastings and northings. */
async function heightUnitM(description: Description, file: TerrainFile, mapUnitM: number): Promise<number> {
  if (file.settings.heightUnit) return M_PER_UNIT[file.settings.heightUnit];
  const refuse = (fault: string): never => {
    throw inputError(
      file.name,
      `${fault}. Say which unit it is with "heightUnit": "m" or "ft" in terrain (--height-unit for the elevation command)`,
    );
  };
  const text = description.unit?.trim();
  const ofBand =
    text && !/^(unknown|none|unspecified|elevation)$/i.test(text)
      ? (metresPerUnitNamed(text) ?? refuse(`gives its heights in "${text.slice(0, 40)}", which is not a known unit`))
      : undefined;
  const ofSystem = await verticalUnitM(description, file);
  if (ofBand && ofSystem && Math.abs(ofBand / ofSystem - 1) > 1e-3) refuse('gives two different units for its heights');
  return (
    ofBand ??
    ofSystem ??
    (Math.abs(mapUnitM - M_PER_UNIT.ft) < 1e-3
      ? refuse('is mapped in feet, and does not say whether its heights are in feet or metres')
      : 1)
  );
}

export async function heightRuleOf(
  description: Description,
  file: TerrainFile,
  isFloat32: boolean,
  mapUnitM: number,
): Promise<HeightRule> {
  const unitM = await heightUnitM(description, file, mapUnitM);
  const [scale, offset] = [Number(description.scale ?? 1), Number(description.offset ?? 0)];
  if (!Number.isFinite(scale + offset) || scale === 0) throw new Error('its scale or offset is not a number');
  // Text such as "nan" and "-inf" parses to NaN, which is harmless: such values are never taken for ground.
  const declared = Number.parseFloat(description.noData?.replace(',', '.') ?? '');
  const noData = [declared, file.settings.noData ?? Number.NaN].map((value) =>
    isFloat32 ? Math.fround(value) : value,
  );
  return { noData, scaleM: scale * unitM, offsetM: offset * unitM + (file.settings.offsetM ?? 0) };
}
