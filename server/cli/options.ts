import { InvalidArgumentError, Option } from 'commander';
import { inputError } from '../contract/errors.js';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/export-formats.js';
import type { LatLon } from '../geo/geodesic.js';

/** Makes a parser for an option that takes a whole number. */
export function wholeNumber(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${low} to ${high}.`);
  };
}

/** NaN for anything but a number with a point as its decimal mark. */
export function decimalIn(text: string): number {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
}

/** Parses an option that takes LAT,LON. */
export function placeOption(text: string): LatLon {
  const [lat, lon, ...rest] = text.split(',').map(decimalIn);
  if (rest.length === 0 && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InvalidArgumentError('Give latitude, then longitude, in decimal degrees, as in 55.95,-3.37');
}

/** Parses `--format`, which may be given more than once. */
export function formatList(text: string, earlier: ExportFormat[]): ExportFormat[] {
  const names = [...earlier, ...(text.toLowerCase().match(/[^\s,]+/g) ?? [])];
  const formats = EXPORT_FORMATS.filter((format) => names.includes(format));
  if (formats.length === new Set(names).size) return formats;
  throw new InvalidArgumentError(`Choose among ${EXPORT_FORMATS.join(', ')}.`);
}

/** The variable keeps a password out of the list of processes. */
export function redisOption(description: string): Option {
  return new Option('--redis <url>', description).env('GLIDEGUARD_REDIS_URL');
}

/** Not a parser of the option, since commander would print the password along with the complaint. */
export function redisUrl(text: string): URL {
  if (/^rediss?:\/\/./.test(text) && URL.canParse(text)) return new URL(text);
  throw inputError('--redis', 'must look like redis://HOST:6379, or rediss://USER:PASSWORD@HOST:6379 for TLS');
}

/** The value of --data, or else the user's data folder. */
export async function dataFolder(given: string | undefined): Promise<string> {
  return given ?? (await import('env-paths')).default('glideguard', { suffix: '' }).data;
}
