import { ZONE } from '../propagation/climate.js';
import type { Lattice } from './raster.js';
import { columnOf, rowOf } from './surface.js';

/** What the coastline says of a place. It can be a few kilometres out, so near the shore the heights have a say too. */
export const SETTING = { inland: 0, nearSea: 1, shore: 2, sea: 3 } as const;

/** Plain data, for the threads. */
export interface CoastMap extends Lattice {
  settings: Uint8Array;
  /** On level ground that the user has set, heights say nothing about the shore. */
  heightsAreReal: boolean;
}

const COASTAL_BELOW_M = 100;
/** Elevation models put the sea at 0 m. Ground higher than this is land, whatever the coastline says. */
const SEA_UP_TO_M = 5;
const SEA_LEVEL_WITHIN_M = 0.5;

/** P.452's zone at a place whose ground is this high, or NaN. */
export function zoneAt(coast: CoastMap, lat: number, lon: number, heightM: number): number {
  const column = Math.round(columnOf(coast, lon));
  const row = Math.round(rowOf(coast, lat));
  if (column < 0 || column >= coast.columns || row < 0 || row >= coast.rows) return ZONE.inland;
  const setting = coast.settings[row * coast.columns + column];
  if (setting === SETTING.inland) return ZONE.inland;
  if (setting === SETTING.sea && !(coast.heightsAreReal && heightM > SEA_UP_TO_M)) return ZONE.sea;
  if (setting === SETTING.shore && coast.heightsAreReal && Math.abs(heightM) < SEA_LEVEL_WITHIN_M) return ZONE.sea;
  return heightM >= COASTAL_BELOW_M ? ZONE.inland : ZONE.coastal;
}
