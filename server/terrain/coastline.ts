import { readFile } from 'node:fs/promises';
import { packedPath, SHORES_FILE } from '../base/packed-data.js';
import { RAD_PER_DEG, wrapDeg } from '../contract/units.js';
import type { Bounds } from '../geo/bounds.js';
import { type CoastMap, SETTING } from './coast.js';
import type { Lattice } from './raster.js';
import { columnOf, rowOf } from './surface.js';

export const COASTLINE_CREDIT = 'Coastline: Natural Earth, 1:10 million (public domain)';

const KM_PER_DEG = 111.2;
const NODE_KM = 1;
const COASTAL_KM = 50;
const SHORE_KM = 3;

let shores: Promise<Float32Array> | undefined;

async function readShores(): Promise<Float32Array> {
  return new Float32Array(new Uint8Array(await readFile(packedPath(SHORES_FILE))).buffer);
}

/** Reaches far enough past the bounds to see any sea that makes land inside them coastal. */
function latticeOver({ westDeg, eastDeg, southDeg, northDeg }: Bounds): Lattice {
  const latStepDeg = NODE_KM / KM_PER_DEG;
  const lonStepDeg = latStepDeg / Math.cos(((southDeg + northDeg) / 2) * RAD_PER_DEG);
  const margin = Math.ceil((1.3 * COASTAL_KM) / NODE_KM);
  const columns = Math.min(Math.ceil((eastDeg - westDeg) / lonStepDeg) + 2 * margin, Math.floor(359 / lonStepDeg));
  const rows = Math.ceil((northDeg - southDeg) / latStepDeg) + 2 * margin;
  return {
    westDeg: westDeg - margin * lonStepDeg,
    northDeg: northDeg + margin * latStepDeg,
    lonStepDeg,
    latStepDeg,
    columns,
    rows,
  };
}

/** Walks south from the North Pole, which is sea, along each column's meridian; every shore crossed is a change. */
function markLand(lattice: Lattice, shoresDeg: Float32Array): Uint8Array {
  const { columns, rows } = lattice;
  const land = new Uint8Array(columns * rows);
  let to = columnOf(lattice, shoresDeg[0]);
  for (let i = 2; i < shoresDeg.length; i += 2) {
    const from = to;
    to = columnOf(lattice, shoresDeg[i]);
    if (!(Math.min(from, to) < columns && Math.max(from, to) > 0)) continue;
    const isOpposite =
      Math.abs(to - from) * lattice.lonStepDeg > Math.abs(wrapDeg(shoresDeg[i] - shoresDeg[i - 2])) + 1;
    if (isOpposite) continue;
    const end = Math.min(columns, Math.max(from, to));
    for (let column = Math.max(0, Math.ceil(Math.min(from, to))); column < end; column++) {
      const lat = shoresDeg[i - 1] + ((shoresDeg[i + 1] - shoresDeg[i - 1]) * (column - from)) / (to - from);
      const row = Math.max(0, Math.ceil(rowOf(lattice, lat)));
      if (row < rows) land[row * columns + column] ^= 1;
    }
  }
  for (let node = columns; node < land.length; node++) land[node] ^= land[node - columns];
  return land;
}

/** A chamfer distance, scaled so that it is never more than the true one. */
function seaDistancesKm({ columns, rows, northDeg, latStepDeg, lonStepDeg }: Lattice, land: Uint8Array): Float32Array {
  const distancesKm = new Float32Array(land.length);
  for (let node = 0; node < land.length; node++) if (land[node]) distancesKm[node] = Infinity;
  const scale = Math.cos(Math.PI / 8);
  for (const way of [1, -1]) {
    for (let row = way > 0 ? 1 : rows - 2; row >= 0 && row < rows; row += way) {
      const acrossKm =
        scale * KM_PER_DEG * lonStepDeg * Math.abs(Math.cos((northDeg - row * latStepDeg) * RAD_PER_DEG));
      const downKm = scale * NODE_KM;
      const diagonalKm = Math.hypot(acrossKm, downKm);
      for (let column = way > 0 ? 1 : columns - 2; column > 0 && column < columns - 1; column += way) {
        const node = row * columns + column;
        const behind = node - way * columns;
        const cornersKm = Math.min(distancesKm[behind - 1], distancesKm[behind + 1]) + diagonalKm;
        distancesKm[node] = Math.min(
          distancesKm[node],
          distancesKm[node - way] + acrossKm,
          distancesKm[behind] + downKm,
          cornersKm,
        );
      }
    }
  }
  return distancesKm;
}

/** Null where there is no sea within 50 km of the bounds. */
export async function loadCoast(bounds: Bounds, heightsAreReal: boolean): Promise<CoastMap | null> {
  shores ??= readShores();
  const lattice = latticeOver(bounds);
  const land = markLand(lattice, await shores);
  if (!land.includes(0)) return null;
  const settings = new Uint8Array(new SharedArrayBuffer(land.length));
  seaDistancesKm(lattice, land).forEach((km, node) => {
    if (km <= COASTAL_KM) settings[node] = km === 0 ? SETTING.sea : km <= SHORE_KM ? SETTING.shore : SETTING.nearSea;
  });
  return { ...lattice, settings, heightsAreReal };
}
