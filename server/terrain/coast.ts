import type { LatLon } from '../geo/geodesic.js';
import { type Cubic, type CurvePiece, cubicAt } from '../geo/geodesic-curve.js';
import { ZONE, ZoneTally } from '../propagation/climate.js';
import type { Profile } from '../propagation/profile.js';
import type { Lattice } from './raster.js';
import { columnOf, cubicsOn, rowOf } from './surface.js';

/** What the coastline says of a place. It can be a few kilometres out, so near the shore the heights have a say too. */
export const SETTING = { inland: 0, nearSea: 1, shore: 2, sea: 3 } as const;

/** Plain data, for the threads. */
export interface CoastMap extends Lattice {
  settings: Uint8Array;
  /** On level ground that the user has set, heights say nothing about the shore. */
  heightsAreReal: boolean;
}

/** No polder lies this far below the sea. */
export const DEEPEST_POLDER_M = 10;
const CASPIAN_LEVEL_M = -28;
const COASTAL_BELOW_M = 100;
/** Elevation models put the sea at 0 m. Ground higher than this is land, whatever the coastline says. */
const SEA_UP_TO_M = 5;
const SEA_LEVEL_WITHIN_M = 0.5;

function settingNear({ columns, rows, settings }: CoastMap, atColumn: number, atRow: number): number {
  const column = Math.round(atColumn);
  const row = Math.round(atRow);
  const isInside = column >= 0 && column < columns && row >= 0 && row < rows;
  return isInside ? settings[row * columns + column] : SETTING.inland;
}

export function settingAt(coast: CoastMap, lat: number, lon: number): number {
  return settingNear(coast, columnOf(coast, lon), rowOf(coast, lat));
}

/** The Caspian is the one sea of the coastline whose surface is not at 0 m. */
export function seaLevelM({ lat, lon }: LatLon): number {
  return lat > 36 && lat < 49 && lon > 45 && lon < 56 ? CASPIAN_LEVEL_M : 0;
}

/** P.452's zone at a place whose ground is this high, or NaN. */
export function zoneAt(coast: CoastMap, lat: number, lon: number, heightM: number): number {
  return zoneIn(coast, settingAt(coast, lat, lon), heightM);
}

function zoneIn(coast: CoastMap, setting: number, heightM: number): number {
  if (setting === SETTING.inland) return ZONE.inland;
  if (setting === SETTING.sea && !(coast.heightsAreReal && heightM > SEA_UP_TO_M)) return ZONE.sea;
  if (setting === SETTING.shore && coast.heightsAreReal && Math.abs(heightM) < SEA_LEVEL_WITHIN_M) return ZONE.sea;
  return heightM >= COASTAL_BELOW_M ? ZONE.inland : ZONE.coastal;
}

/** A curve's rate changes by far less than this share between two nodes. */
const RATE_CHANGE = 0.01;

/** How much further the parameter of a cubic may run before the nearest whole number changes. */
function untilNextNode(cubic: Cubic, t: number, value: number): number {
  const rate = cubic[1] + t * (2 * cubic[2] + 3 * t * cubic[3]);
  return (0.5 + Math.sign(rate) * (Math.round(value) - value)) / (Math.abs(rate) * (1 + RATE_CHANGE));
}

/** What `setZones` would make of `zoneAt` each point of a profile that was read along these pieces. */
export function setZonesAlong(profile: Profile, coast: CoastMap, pieces: readonly CurvePiece[]): void {
  const { groundM, last, lengthKm } = profile;
  const tally = new ZoneTally();
  let zone = 0;
  let startKm = 0;
  for (const piece of pieces) {
    const { column, row } = cubicsOn(coast, piece);
    const steps = piece.to - piece.from;
    const end = piece.to === last ? last + 1 : piece.to;
    for (let i = piece.from; i < end; ) {
      const t = (i - piece.from) / steps;
      const x = cubicAt(column, t);
      const y = cubicAt(row, t);
      const setting = settingNear(coast, x, y);
      const sameSteps = steps * Math.min(1, untilNextNode(column, t, x), untilNextNode(row, t, y));
      for (const next = Math.min(end, i + 1 + Math.floor(sameSteps)); i < next; i++) {
        const own = zoneIn(coast, setting, groundM[i]);
        if (own === zone) continue;
        const changeKm = Math.max(0, ((i - 0.5) * lengthKm) / last);
        if (i > 0) tally.add(zone, changeKm - startKm);
        zone = own;
        startKm = changeKm;
      }
    }
  }
  tally.add(zone, lengthKm - startKm);
  tally.describe(profile, 'tx');
}
