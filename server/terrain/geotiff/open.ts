import type { GeoTIFFImage } from 'geotiff';
import { inputError } from '../../errors.js';
import { ByteReader, refusalOf } from '../files/bytes.js';
import { type HeightRule, toHeights } from '../files/heights.js';
import type { TerrainFile } from '../files/list.js';
import { overlapOf, type Patch, type PixelBox, pointAt, type Sheet, type Tally } from '../sheet.js';
import { type Band, bandOf, blocksIn } from './blocks.js';
import { descriptionOf, heightRuleOf, placementOf } from './description.js';
import { type CrsCache, systemOf } from './system.js';

export type { CrsCache };

/** Overviews and their masks; a damaged file can chain its images in a ring. */
const MAX_IMAGES = 40;
const MAX_TAG_BYTES = 2 ** 26;
const SUBFILE_MASK = 4;
/** TIFF's codes for RGB, CMYK, YCbCr and CIELab. */
const COLOUR_MODELS = [2, 5, 6, 8];

interface Stored {
  band: Band;
  path: string;
}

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

/** 1 for each pixel of the box that the mask lets through. */
async function readMask({ band, path }: Stored, box: PixelBox): Promise<Uint8Array> {
  const shown = new Uint8Array(box.columns * box.rows);
  const reader = new ByteReader(path);
  try {
    for await (const { values, ...block } of blocksIn(reader, band, box)) {
      const part = overlapOf(block, box);
      if (!values || !part) continue;
      for (let row = part.top; row < part.top + part.rows; row++) {
        for (let column = part.left; column < part.left + part.columns; column++) {
          const value = values[((row - block.top) * block.columns + column - block.left) * band.samples + band.sample];
          shown[(row - box.top) * box.columns + column - box.left] = value > 0 ? 1 : 0;
        }
      }
    }
  } finally {
    reader.close();
  }
  return shown;
}

async function* readPatches(
  heights: Stored,
  mask: Stored | undefined,
  rule: HeightRule,
  box: PixelBox,
  tally: Tally,
): AsyncGenerator<Patch> {
  const { samples, sample } = heights.band;
  const shown = mask && (await readMask(mask, box));
  const reader = new ByteReader(heights.path);
  let store = new Float32Array(0);
  try {
    for await (const { values, ...block } of blocksIn(reader, heights.band, box)) {
      const part = overlapOf(block, box);
      if (!values || !part) continue;
      if (store.length < part.columns * part.rows) store = new Float32Array(part.columns * part.rows);
      for (let row = 0; row < part.rows; row++) {
        const line = store.subarray(row * part.columns, (row + 1) * part.columns);
        const first = (part.top + row - block.top) * block.columns + part.left - block.left;
        toHeights(values, rule, tally, line, first * samples + sample, samples);
        const start = (part.top + row - box.top) * box.columns + part.left - box.left;
        for (let i = 0; shown && i < line.length; i++) if (!shown[start + i]) line[i] = Number.NaN;
      }
      yield { ...part, heightsM: store };
    }
  } finally {
    reader.close();
  }
}

function checkPlace({ name, columns, rows, crs, placement }: Sheet): void {
  const middle = pointAt(placement, (columns - 1) / 2, (rows - 1) / 2);
  const [lon, lat] = crs ? crs.toLonLat(middle) : middle;
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360) return;
  const fault = `has coordinates around ${middle.map(Math.round).join(', ')}, which do not fit ${crs?.name ?? 'WGS 84 degrees'}`;
  throw inputError(name, `${fault}. Give the right CRS with "epsg" in terrain (--epsg for the elevation command)`);
}

/** Always at full resolution: overviews are averages, which raise ground in places. */
export async function openGeoTiff(file: TerrainFile, reader: ByteReader, systems: CrsCache): Promise<Sheet> {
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
  const sheet: Sheet = {
    name,
    files: [{ name, path }, ...Object.values(file.sidecars)],
    columns: band.columns,
    rows: band.rows,
    crs,
    placement,
    isStriped: !band.isTiled,
    async *read(box, tally): AsyncGenerator<Patch> {
      try {
        yield* readPatches({ band, path }, mask, rule, box, tally);
      } catch (error) {
        throw refusalOf(name, error);
      }
    },
  };
  checkPlace(sheet);
  return sheet;
}
