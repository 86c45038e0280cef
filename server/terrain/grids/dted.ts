import { inputError } from '../../contract/errors.js';
import { type ElevationSource, northUp, type Patch, type PixelBox, type Tally } from '../elevation-source.js';
import { type Content, patchesOf, type RangeReader } from '../files/content.js';
import { ruleOfSettings, toHeights } from '../files/heights.js';
import type { TerrainFile } from '../files/list.js';
import { type CrsCache, systemOf } from '../geotiff/system.js';

// MIL-PRF-89020B: three labels of fixed length, then a record for each meridian, west to east, that runs south to north.

/** Tapes had up to two labels of 80 bytes before the first. */
const FIRST_LABEL = /^((?:VOL.{77})?(?:HDR.{77})?)UHL/s;
const LABEL_BYTES = 80 + 648 + 2700;
const DATUM_AT = 80 + 144;
const DATUM_CODES: Record<string, number> = { WGS84: 4326, WGS72: 4322 };
const RECORD_MARK = 0xaa;
const [RECORD_HEAD_BYTES, CHECKSUM_BYTES] = [8, 4];
const TENTHS_PER_DEG = 36_000;
const COLUMNS_AT_ONCE = 256;

export function isDted({ head }: Content): boolean {
  return FIRST_LABEL.test(head.toString('latin1'));
}

/** DDDMMSSH. */
function angleDeg(text: string, sides: string): number {
  const [, degrees, minutes, seconds, side] = new RegExp(`^(\\d{3})([0-5]\\d)([0-5]\\d)([${sides}])$`).exec(text) ?? [];
  return (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600) * (side === sides[1] ? -1 : 1);
}

/** The first bit is the sign. Some writers use two's complement, which shows as a depth that no sea has. */
function heightOf(word: number): number {
  if (word < 0x8000) return word;
  return word > 0xc000 && word !== 0xffff ? word - 0x10000 : 0x8000 - word;
}

function checkRecord(record: Buffer, column: number): void {
  let sum = 0;
  for (let at = 0; at < record.length - CHECKSUM_BYTES; at++) sum += record[at];
  if (record[0] !== RECORD_MARK || record.readUInt16BE(4) !== column)
    throw new Error(`record ${column + 1} is out of place`);
  if (sum !== record.readUInt32BE(record.length - CHECKSUM_BYTES))
    throw new Error(`the checksum of record ${column + 1} is wrong`);
}

export async function openDted(file: TerrainFile, content: Content, systems: CrsCache): Promise<ElevationSource> {
  const { name, path, settings } = file;
  const startAt = FIRST_LABEL.exec(content.head.toString('latin1'))?.[1].length ?? 0;
  const field = (at: number, length: number): string =>
    content.head.toString('latin1', startAt + at, startAt + at + length);
  const [westDeg, southDeg] = [angleDeg(field(4, 8), 'EW'), angleDeg(field(12, 8), 'NS')];
  const [lonStep, latStep, columns, rows] = [20, 24, 47, 51].map((at) =>
    /^ *\d+$/.test(field(at, 4)) ? Number(field(at, 4)) : 0,
  );
  const isCell = [(columns - 1) * lonStep, (rows - 1) * latStep].every((span) => span > 0 && span <= TENTHS_PER_DEG);
  if (!isCell || !(Math.abs(westDeg) <= 180 && southDeg >= -90 && southDeg < 90))
    throw new Error('its DTED header describes no cell');
  const recordBytes = RECORD_HEAD_BYTES + 2 * rows + CHECKSUM_BYTES;
  if (content.byteCount < startAt + LABEL_BYTES + columns * recordBytes) throw new Error('it ends too soon');
  const code = settings.epsg ?? DATUM_CODES[field(DATUM_AT, 5).replace(/[\0 ]/g, '') || 'WGS84'];
  if (typeof code !== 'number') {
    throw inputError(
      name,
      'is on a datum other than WGS 84 or WGS 72. Give its EPSG code as "epsg" in terrain (--epsg for the elevation command)',
    );
  }

  function* read(rangeOf: RangeReader, box: PixelBox, tally: Tally): Generator<Patch> {
    for (let left = box.left; left < box.left + box.columns; left += COLUMNS_AT_ONCE) {
      const count = Math.min(COLUMNS_AT_ONCE, box.left + box.columns - left);
      const values = new Int16Array(count * box.rows);
      for (let i = 0; i < count; i++) {
        const record = Buffer.from(rangeOf(startAt + LABEL_BYTES + (left + i) * recordBytes, recordBytes));
        checkRecord(record, left + i);
        for (let row = 0; row < box.rows; row++) {
          values[row * count + i] = heightOf(record.readUInt16BE(RECORD_HEAD_BYTES + 2 * (rows - 1 - box.top - row)));
        }
      }
      const heightsM = new Float32Array(values.length);
      toHeights(values, ruleOfSettings(settings), tally, heightsM);
      yield { ...box, left, columns: count, heightsM };
    }
  }
  const northDeg = southDeg + ((rows - 1) * latStep) / TENTHS_PER_DEG;
  return {
    name,
    files: [{ name, path }],
    columns,
    rows,
    crs: await systemOf({ keys: { GeographicTypeGeoKey: code } }, file, systems),
    placement: northUp(westDeg, northDeg, lonStep / TENTHS_PER_DEG, latStep / TENTHS_PER_DEG),
    isStriped: false,
    read: (box, tally) => patchesOf(file, content, (rangeOf) => read(rangeOf, box, tally)),
  };
}
