import { figureAt } from '../../server/contract/scenario/labels.js';
import { round, wrapDeg } from '../../server/contract/units.js';
import type { LatLon } from '../../server/geo/geodesic.js';

const NO_VALUE = '–';

/** With a true minus sign, and no "-0.0". */
export function fixed(value: number, decimals = 1): string {
  return round(value, decimals).toFixed(decimals).replace('-', '−');
}

export function signed(value: number, decimals = 1): string {
  return `${value < 0 ? '−' : value > 0 ? '+' : ''}${fixed(Math.abs(value), decimals)}`;
}

export function measure(value: number | null | undefined, unit: string, decimals = 1): string {
  if (value === null || value === undefined) return NO_VALUE;
  return `${fixed(value, decimals)}${unit === '°' || unit === '' ? '' : ' '}${unit}`;
}

export function decibels(levelDb: number | null | undefined): string {
  return measure(levelDb, 'dB');
}

// An I/N and a margin are both in decibels, and have opposite senses, so neither is ever shown without its name.

export function iOverN(inDb: number | null | undefined): string {
  return `I/N ${decibels(inDb)}`;
}

/** The limit less the I/N, so negative fails. It always has its sign, and is never rounded to nothing. */
export function margin(marginDb: number): string {
  const sizeDb = Math.abs(marginDb);
  if (marginDb < 0 && sizeDb < 0.005) return 'margin just under 0 dB';
  return `margin ${signed(marginDb, sizeDb < 0.05 ? 2 : 1)} dB`;
}

/** As it is typed, to a centimetre. */
export function typedPlace({ lat, lon }: LatLon): string {
  return `${figureAt('lat', lat)}, ${figureAt('lon', lon)}`;
}

/** "20 dBm, 30 m". A draft may hold text for either. */
export function powerAndMast({ powerDbm, heightAglM }: { powerDbm: number; heightAglM: number }): string {
  return `${figureAt('powerDbm', powerDbm)} dBm, ${figureAt('heightAglM', heightAglM)} m`.replace(/^-/, '−');
}

export function distance(distanceM: number): string {
  return Math.abs(distanceM) < 1000 ? measure(distanceM, 'm', 0) : measure(distanceM / 1000, 'km');
}

export function area(areaKm2: number): string {
  return measure(areaKm2, 'km²', areaKm2 < 10 ? 2 : 1);
}

export function percent(share: number): string {
  return measure(100 * share, '%');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

export function position({ lat, lon }: LatLon): string {
  const lonDeg = wrapDeg(lon);
  return `${Math.abs(lat).toFixed(5)}° ${lat < 0 ? 'S' : 'N'}, ${Math.abs(lonDeg).toFixed(5)}° ${lonDeg < 0 ? 'W' : 'E'}`;
}

/** From 0 up to but not including 360. */
export function compassDeg(azimuthDeg: number): number {
  return wrapDeg(azimuthDeg - 180) + 180;
}

export function compassPoint(azimuthDeg: number): string {
  const points = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
  return points[Math.round(compassDeg(azimuthDeg) / 45) % 8];
}

export function moment(isoTime: string): string {
  return new Date(isoTime).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
}

/** A typed number. A comma may be the decimal mark, except where it could as well mark thousands. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) || !/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?$/i.test(plain))
    return null;
  return Number(plain.replace(',', '.'));
}

/** A file's own name, without the folder that the server keeps it in. */
export function baseName(file: string): string {
  return file.split(/[\\/]/).at(-1) ?? file;
}
