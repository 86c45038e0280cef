import { encode } from 'fast-png';
import { DEG_PER_RAD, RAD_PER_DEG, wrapDeg } from '../../contract/units.js';
import type { Terrain } from '../../terrain/raster.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { LayerDefinition } from '../store/terrain-layers.js';

export interface TileAddress {
  z: number;
  x: number;
  y: number;
}

type Surround = Pick<LayerDefinition, 'bounds' | 'fillM'>;

const TILE_PIXELS = 256;
const EQUATOR_M = 40_075_017;
/** Terrarium: height = red × 256 + green + blue / 256 − 32768, in metres. */
const OFFSET_M = 32_768;

/** The zoom whose pixels come nearest to `stepM` on the ground. */
export function zoomShowing(stepM: number, lat: number): number {
  return Math.round(Math.log2((EQUATOR_M * Math.cos(lat * RAD_PER_DEG)) / (TILE_PIXELS * stepM)));
}

/** Known ground runs out into the fill over this distance. A cliff there would be shaded as a line across the map. */
const RUN_OUT_DEG = 0.1;
const RUN_OUT_HALVINGS = 9;

/** What to draw where the ground is unknown: the last known height on the way from the middle, fading to the fill. */
function runOutM(terrain: Terrain, lat: number, lon: number, { bounds, fillM }: Surround): number {
  const northDeg = (bounds.southDeg + bounds.northDeg) / 2 - lat;
  const eastDeg = wrapDeg((bounds.westDeg + bounds.eastDeg) / 2 - lon);
  const reach = Math.min(1, RUN_OUT_DEG / Math.hypot(northDeg, eastDeg * Math.cos(lat * RAD_PER_DEG)));
  const inwardM = (share: number): number =>
    groundHeightM(terrain, lat + share * reach * northDeg, wrapDeg(lon + share * reach * eastDeg));
  let edgeM = inwardM(1);
  if (Number.isNaN(edgeM)) return fillM;
  let [unknown, known] = [0, 1];
  for (let i = 0; i < RUN_OUT_HALVINGS; i++) {
    const share = (unknown + known) / 2;
    const heightM = inwardM(share);
    if (Number.isNaN(heightM)) unknown = share;
    else [known, edgeM] = [share, heightM];
  }
  return fillM + (edgeM - fillM) * Math.cos((Math.PI / 2) * unknown) ** 2;
}

/** A PNG of the heights at the centres of a Web Mercator tile's pixels, to the nearest eighth of a metre. */
export function terrariumTile(terrain: Terrain, { z, x, y }: TileAddress, surround: Surround): Uint8Array {
  const data = new Uint8Array(3 * TILE_PIXELS ** 2);
  const shareOfWorld = (tile: number, pixel: number): number => (tile + (pixel + 0.5) / TILE_PIXELS) / 2 ** z;
  for (let row = 0, at = 0; row < TILE_PIXELS; row++) {
    const lat = Math.atan(Math.sinh(Math.PI * (1 - 2 * shareOfWorld(y, row)))) * DEG_PER_RAD;
    for (let column = 0; column < TILE_PIXELS; column++) {
      const lon = 360 * shareOfWorld(x, column) - 180;
      const heightM = groundHeightM(terrain, lat, lon);
      const code =
        32 * Math.round(8 * ((Number.isNaN(heightM) ? runOutM(terrain, lat, lon, surround) : heightM) + OFFSET_M));
      data[at++] = code >> 16;
      data[at++] = code >> 8;
      data[at++] = code;
    }
  }
  return encode({ width: TILE_PIXELS, height: TILE_PIXELS, channels: 3, data }, { zlib: { level: 1 } });
}
