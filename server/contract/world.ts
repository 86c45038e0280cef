import { joined } from './wording.js';

export const WORLD_CREDITS = [
  'Borders and coasts: Natural Earth, 1:10 million (public domain)',
  'Towns: GeoNames, geonames.org (CC BY 4.0)',
];

/** A country that a zone misses by less than this is named too, since the mapped border may be that far out. */
export const NEAR_BORDER_KM = 3;

export const BORDER_CAVEAT =
  'Borders and coasts are drawn for a map at 1:10 million, and can be a few kilometres from the true line. They show who holds the ground, and take no side in a dispute. Check an official map before starting or ruling out a coordination.';

export const TOWN_CAVEAT =
  'A town counts if its centre is inside. The list has places of about 1000 people or more, and seats of local government.';

export interface Town {
  name: string;
  /** ISO 3166 code. */
  country: string;
  /** 0 where it is not known. */
  population: number;
  lat: number;
  lon: number;
}

export type LonLat = [lon: number, lat: number];

export interface Country {
  name: string;
  /** Each a shell and its holes, not closed. */
  polygons: LonLat[][][];
}

/** The world within some bounds. Longitudes run on past ±180° as those of the bounds do. */
export interface WorldMap {
  countries: Country[];
  borders: LonLat[][];
  coasts: LonLat[][];
  /** The largest first. */
  towns: Town[];
}

/** Where a zone lies. */
export interface Territory {
  /** Those that it enters, by their share of it. */
  countries: { name: string; areaKm2: number }[];
  /** The rest of its area. */
  seaKm2: number;
  /** Those that it does not enter, but comes within `NEAR_BORDER_KM` of. */
  nearCountries: string[];
  /** The largest first. */
  towns: Town[];
}

/** No more digits than a coarse border can bear. */
export function coarseArea(areaKm2: number): string {
  return areaKm2 < 0.1 ? 'under 0.1 km²' : `${areaKm2.toFixed(areaKm2 < 10 ? 1 : 0)} km²`;
}

/** "Spain 212 km², Andorra 4.1 km²; within 3 km of France". */
export function countriesInWords({ countries, seaKm2, nearCountries }: Omit<Territory, 'towns'>): string {
  const shares = [...countries, ...(seaKm2 > 0 ? [{ name: 'sea', areaKm2: seaKm2 }] : [])];
  const entered = shares.map(({ name, areaKm2 }) => `${name} ${coarseArea(areaKm2)}`).join(', ');
  const near = nearCountries.length > 0 ? `; within ${NEAR_BORDER_KM} km of ${joined(nearCountries)}` : '';
  return (countries.length > 0 ? entered : 'None on the map') + near;
}

/** The largest by name, and the rest by number. */
export function townsInWords(towns: readonly Town[], most: number): string {
  const names = towns.slice(0, most).map(({ name }) => name);
  return towns.length > most ? `${names.join(', ')} and ${towns.length - most} more` : names.join(', ') || 'None';
}
