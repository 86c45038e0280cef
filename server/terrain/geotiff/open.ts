import type { GeoTIFFImage } from 'geotiff';
import { inputError } from '../../contract/errors.js';
import { type ElevationSource, type Patch, pointAt } from '../elevation-source.js';
import { ByteReader, refusalOf } from '../files/bytes.js';
import type { TerrainFile } from '../files/list.js';
import { pixelSizeM } from '../mosaic/layers.js';
import { bandOf } from './blocks.js';
import { descriptionOf } from './description.js';
import { readPatches, type Stored } from './patches.js';
import { placementOf } from './placement.js';
import { type CrsCache, systemOf } from './system.js';
import { datumWarnings, heightRuleOf } from './vertical.js';

export type { CrsCache };

/** Overviews and their masks; a damaged file can chain its images in a ring. */
const MAX_IMAGES = 40;
const MAX_TAG_BYTES = 2 ** 26;
const FINEST_PIXEL_M = 0.01;
const SUBFILE_MASK = 4;
/** TIFF's codes for RGB, CMYK, YCbCr and CIELab. */
const COLOUR_MODELS = [2, 5, 6, 8];

async function imagesOf(reader: ByteReader): Promise<GeoTIFFImage[]> {
  const { GeoTIFF } = await import('geotiff');
  // geotiff reads ahead, past the end of a small file; it is given zeros there, but only so many.
  const bytesAt = ({ offset, length }: { offset: number; length: number }): ArrayBuffer => {
    if (offset >= reader.size || length > Math.min(MAX_TAG_BYTES, reader.size + 4096))
      throw new Error('it ends too soon');
    const bytes = new Uint8Array(length);
    bytes.set(reader.read(offset, Math.min(length, reader.size - offset)));
    return bytes.buffer;
  };
  const tiff = await GeoTIFF.fromSource({
    fetch: async (slices) => slices.map(bytesAt),
    fetchSlice: async (slice) => ({ ...slice, data: bytesAt(slice) }),
    fileSize: reader.size,
    close: async () => {},
  });
  // Its lazy loading reads the block offsets of a big-endian file as little-endian.
  tiff.parser.eager = true;
  const images = [await tiff.getImage(0)];
  while (images.length < MAX_IMAGES && images[images.length - 1].getFileDirectory().nextIFDByteOffset !== 0) {
    images.push(await tiff.getImage(images.length));
  }
  return images;
}

/** Which band holds the heights, and which, if any, is an alpha band. */
async function bandsOf(
  image: GeoTIFFImage,
  { name, settings }: TerrainFile,
): Promise<{ heights: number; alpha?: number }> {
  const tags = image.getFileDirectory();
  const count = image.getSamplesPerPixel();
  const extras = Array.from(tags.getValue('ExtraSamples') ?? []);
  const alphaAt = extras.findIndex((kind) => kind === 1 || kind === 2);
  const alpha = alphaAt < 0 ? undefined : count - extras.length + alphaAt;
  if (settings.band && settings.band > count)
    throw inputError(name, `has no band ${settings.band}. The last is ${count}`);
  if (settings.band) return { heights: settings.band - 1, alpha };
  const model = tags.getValue('PhotometricInterpretation') ?? 1;
  if (COLOUR_MODELS.includes(model) || model === 3) {
    throw inputError(
      name,
      'is a colour picture (RGB or a palette), not heights. Use the elevation model that it was drawn from',
    );
  }
  if (count > (alpha === undefined ? 1 : 2)) {
    throw inputError(
      name,
      `has ${count} bands. Say which holds the heights with "band": 1 in terrain (--band for the elevation command)`,
    );
  }
  if (
    image.getBitsPerSample(0) <= 8 &&
    !settings.heightUnit &&
    !(await tags.loadValue('GDAL_METADATA'))?.match(/"(SCALE|UNITTYPE)"/)
  ) {
    throw inputError(
      name,
      'has 8-bit pixels, like a shaded picture. If they are heights, say so with "heightUnit": "m" in terrain (--height-unit for the elevation command)',
    );
  }
  return { heights: 0, alpha };
}

async function maskOf(images: GeoTIFFImage[], file: TerrainFile, size: number): Promise<Stored | undefined> {
  const { alpha } = await bandsOf(images[0], file);
  const inner = images.slice(1).find((image) => image.getFileDirectory().getValue('NewSubfileType') === SUBFILE_MASK);
  if (inner) return { band: await bandOf(inner, 0, file.name, size), path: file.path };
  if (alpha !== undefined) return { band: await bandOf(images[0], alpha, file.name, size), path: file.path };
  if (!file.sidecars.mask) return undefined;
  const { name, path } = file.sidecars.mask;
  const reader = new ByteReader(path);
  try {
    return { band: await bandOf((await imagesOf(reader))[0], 0, name, reader.size), path };
  } finally {
    reader.close();
  }
}

export function checkPlace(source: ElevationSource): void {
  const { name, columns, rows, crs, placement } = source;
  const middle = pointAt(placement, (columns - 1) / 2, (rows - 1) / 2);
  const [lon, lat] = crs ? crs.toLonLat(middle) : middle;
  // Degrees that are labelled as metres give pixels of a millimetre or less.
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360 && pixelSizeM(source) >= FINEST_PIXEL_M) return;
  const fault = `has coordinates around ${middle.map(Math.round).join(', ')}, which do not fit ${crs?.name ?? 'WGS 84 degrees'}`;
  throw inputError(name, `${fault}. Give the right CRS with "epsg" in terrain (--epsg for the elevation command)`);
}

/** Always at full resolution: overviews are averages, which raise ground in places. */
export async function openGeoTiff(file: TerrainFile, reader: ByteReader, systems: CrsCache): Promise<ElevationSource> {
  const { name, path } = file;
  const images = await imagesOf(reader);
  const index = (await bandsOf(images[0], file)).heights;
  const band = await bandOf(images[0], index, name, reader.size);
  const description = await descriptionOf(images[0], index, file);
  const placement = placementOf(images[0], description, name);
  const crs = await systemOf(description, file, systems);
  const rule = await heightRuleOf(description, file, band.format === 3 && band.bits === 32, crs?.unitM ?? 1);
  const mask = await maskOf(images, file, reader.size);
  if (mask && (mask.band.columns !== band.columns || mask.band.rows !== band.rows))
    throw new Error('its mask has another size');
  const source: ElevationSource = {
    name,
    files: [{ name, path }, ...Object.values(file.sidecars)],
    columns: band.columns,
    rows: band.rows,
    crs,
    placement,
    isStriped: !band.isTiled,
    warnings: await datumWarnings(description, file),
    async *read(box, tally): AsyncGenerator<Patch> {
      try {
        yield* readPatches({ band, path }, mask, rule, box, tally);
      } catch (error) {
        throw refusalOf(name, error);
      }
    },
  };
  checkPlace(source);
  return source;
}
