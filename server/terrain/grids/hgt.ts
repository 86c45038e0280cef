import { inputError } from '../../contract/errors.js';
import { refuseOtherKinds } from '../../contract/file-kinds.js';
import { type ElevationSource, northUp, type Patch, type PixelBox, type Tally } from '../elevation-source.js';
import { type Content, patchesOf, type RangeReader } from '../files/content.js';
import { ruleOfSettings, toHeights } from '../files/heights.js';
import type { TerrainFile } from '../files/list.js';

/** Columns and rows: 3″, 1″, and the 2″ by 1″ that is published north of 50°. The edges are shared with the neighbours. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];
const ROWS_AT_ONCE = 128;

function cornerOf(name: string, tileName: string): { southDeg: number; westDeg: number } {
  const match = /([NS])(\d\d)([EW])(\d{3})[^\\/]*$/i.exec(tileName) ?? [];
  const southDeg = Number(match[2]) * (/s/i.test(match[1] ?? '') ? -1 : 1);
  const westDeg = Number(match[4]) * (/w/i.test(match[3] ?? '') ? -1 : 1);
  if (southDeg >= -90 && southDeg < 90 && westDeg >= -180 && westDeg < 180) return { southDeg, westDeg };
  throw inputError(
    name,
    'has no coordinates in its name. Name an SRTM tile by its south-west corner, as in N55W004.hgt',
  );
}

export function openHgt(file: TerrainFile, content: Content): ElevationSource {
  const { name, path, settings } = file;
  const { southDeg, westDeg } = cornerOf(name, content.name);
  const shape = SHAPES.find(([columns, rows]) => columns * rows * 2 === content.byteCount);
  if (!shape) {
    refuseOtherKinds(content.head, name, 'terrain');
    const sizes = 'an SRTM tile has 2884802 (3″) or 25934402 (1″)';
    throw inputError(name, `has ${content.byteCount} bytes, and ${sizes}. It may be cut short: download it again`);
  }
  const [columns, rows] = shape;

  function* read(rangeOf: RangeReader, box: PixelBox, tally: Tally): Generator<Patch> {
    for (let top = box.top; top < box.top + box.rows; top += ROWS_AT_ONCE) {
      const count = Math.min(ROWS_AT_ONCE, box.top + box.rows - top);
      const bytes = rangeOf(top * columns * 2, count * columns * 2);
      const values = new Int16Array(count * columns);
      for (let i = 0; i < values.length; i++) values[i] = (bytes[2 * i] << 8) | bytes[2 * i + 1];
      const heightsM = new Float32Array(values.length);
      toHeights(values, ruleOfSettings(settings), tally, heightsM);
      yield { left: 0, top, columns, rows: count, heightsM };
    }
  }
  return {
    name,
    files: [{ name, path }],
    columns,
    rows,
    placement: northUp(westDeg, southDeg + 1, 1 / (columns - 1), 1 / (rows - 1)),
    isStriped: true,
    read: (box, tally) => patchesOf(file, content, (rangeOf) => read(rangeOf, box, tally)),
  };
}
