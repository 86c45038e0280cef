import { readFile } from 'node:fs/promises';
import type { GeoTIFFImage } from 'geotiff';
import type { NamedPath, TerrainFile } from '../files/list.js';

/** The keys that are read here; the rest only pass through. */
export interface GeoKeys {
  GTModelTypeGeoKey?: number;
  GTRasterTypeGeoKey?: number;
  GeographicTypeGeoKey?: number;
  GeogGeodeticDatumGeoKey?: number;
  GeogTOWGS84GeoKey?: ArrayLike<number>;
  ProjectedCSTypeGeoKey?: number;
  ProjectionGeoKey?: number;
  ProjCoordTransGeoKey?: number;
  ProjLinearUnitsGeoKey?: number;
  PCSCitationGeoKey?: string;
  VerticalCSTypeGeoKey?: number;
  VerticalUnitsGeoKey?: number;
}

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

/** The texts of an `.aux.xml` by their tags: those of the whole file, and those of one band, which counts from 0. */
async function auxiliaryOf(file: NamedPath | undefined, band: number): Promise<Partial<Record<string, string>>> {
  const texts: Record<string, string> = {};
  if (!file) return texts;
  const { walkXml } = await import('../../base/xml-reader.js');
  let isOfBand = false;
  walkXml(await readFile(file.path), file.name, {
    open(tag, attribute): void {
      if (tag === 'PAMRasterBand') isOfBand = Number(attribute('band')) === band + 1;
    },
    close(tag, text, parent): void {
      if (parent === 'PAMDataset' || (parent === 'PAMRasterBand' && isOfBand)) texts[tag] = text.trim();
    },
  });
  return texts;
}

/** What the files beside a grid say. A .prj file counts only if the grid names no system itself. */
export async function describedBeside(
  { sidecars }: TerrainFile,
  band: number,
  needsSystem: boolean,
): Promise<Omit<Description, 'keys'>> {
  const auxiliary = await auxiliaryOf(sidecars.auxiliary, band);
  return {
    worldFile: sidecars.world && (await readFile(sidecars.world.path, 'utf8')),
    geoTransform: auxiliary.GeoTransform,
    wkt:
      auxiliary.SRS ||
      (needsSystem ? sidecars.projection && (await readFile(sidecars.projection.path, 'utf8')) : undefined),
    noData: auxiliary.NoDataValue,
    scale: auxiliary.Scale,
    offset: auxiliary.Offset,
    unit: auxiliary.UnitType,
  };
}

export async function descriptionOf(image: GeoTIFFImage, band: number, file: TerrainFile): Promise<Description> {
  const items = ((await image.getGDALMetadata(band)) ?? {}) as Record<string, string | undefined>;
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const tags = image.getFileDirectory();
  // With a vertical system, GDAL keeps scale and offset in the third dimension of the tie to the map.
  const zScale = keys.VerticalCSTypeGeoKey && tags.getValue('ModelPixelScale')?.[2];
  const tie = tags.getValue('ModelTiepoint');
  const [tiedScale, tiedOffset] = zScale && tie ? [zScale, tie[5] - tie[2] * zScale].map(String) : [];
  const hasSystem = keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey;
  const beside = await describedBeside(file, band, hasSystem === undefined || hasSystem === 0);
  return {
    ...beside,
    keys,
    noData: beside.noData ?? tags.getValue('GDAL_NODATA'),
    scale: beside.scale ?? items.SCALE ?? tiedScale,
    offset: beside.offset ?? items.OFFSET ?? tiedOffset,
    unit: beside.unit ?? items.UNITTYPE ?? items.units ?? items.UNITS,
  };
}
