import { InvalidArgumentError } from 'commander';
import type { LatLon } from '../geo/geodesic.js';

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
