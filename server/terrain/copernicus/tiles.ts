import { wrapDeg } from '../../contract/units.js';
import type { Bounds } from '../../geo/bounds.js';
import { type ElevationSource, northUp, type Patch } from '../elevation-source.js';

/** The sets are named for their pixels' size in metres. */
export type Resolution = 30 | 90;

/** One degree square, by its south-west corner. */
export interface Square {
  southDeg: number;
  westDeg: number;
}

export function creditOf(resolution: Resolution): string {
  return `produced using Copernicus WorldDEM-${resolution} © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved. The organisations in charge of the Copernicus programme by law or by delegation do not incur any liability for any use of the Copernicus WorldDEM-${resolution}.`;
}

export function namePrefixOf(resolution: Resolution): string {
  return `Copernicus_DSM_COG_${resolution / 3}_`;
}

export function tileNameOf({ southDeg, westDeg }: Square, resolution: Resolution): string {
  const lat = `${southDeg < 0 ? 'S' : 'N'}${String(Math.abs(southDeg)).padStart(2, '0')}`;
  const lon = `${westDeg < 0 ? 'W' : 'E'}${String(Math.abs(westDeg)).padStart(3, '0')}`;
  return `${namePrefixOf(resolution)}${lat}_00_${lon}_00_DEM`;
}

/** Columns of a 90 m tile, up to each latitude. */
const BANDS = [
  [50, 1200],
  [60, 800],
  [70, 600],
  [80, 400],
  [85, 240],
  [90, 120],
];

function shapeOf(southDeg: number, resolution: Resolution): { columns: number; rows: number } {
  const columns = BANDS.find(([limitDeg]) => Math.abs(southDeg + 0.5) < limitDeg)?.[1] ?? 120;
  return { columns: (columns * 90) / resolution, rows: (1200 * 90) / resolution };
}

/** A tile lacks its south row and its east column, so a place within a pixel of those edges needs the next tile too. */
export function squaresOver({ westDeg, eastDeg, southDeg, northDeg }: Bounds): Square[] {
  const squares: Square[] = [];
  const southmostDeg = Math.max(-90, Math.floor(southDeg - 1 / 1200));
  for (let south = Math.min(89, Math.floor(northDeg)); south >= southmostDeg; south--) {
    const eastmostDeg = Math.min(Math.floor(westDeg) + 359, Math.floor(eastDeg + 1 / shapeOf(south, 90).columns));
    for (let west = Math.floor(westDeg); west <= eastmostDeg; west++)
      squares.push({ southDeg: south, westDeg: wrapDeg(west) });
  }
  return squares;
}

/** Open sea, on the lattice that a tile there would have. */
export function seaSource({ southDeg, westDeg }: Square, resolution: Resolution): ElevationSource {
  const { columns, rows } = shapeOf(southDeg, resolution);
  return {
    name: 'open sea',
    files: [],
    columns,
    rows,
    placement: northUp(westDeg, southDeg + 1, 1 / columns, 1 / rows),
    isStriped: false,
    async *read(box): AsyncGenerator<Patch> {
      const heightsM = new Float32Array(box.columns);
      for (let top = box.top; top < box.top + box.rows; top++) yield { ...box, top, rows: 1, heightsM };
    },
  };
}
