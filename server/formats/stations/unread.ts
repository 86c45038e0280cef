import type { StationField, StationFile } from '../../contract/scenario/station-file.js';
import { readCoordinate } from '../../geo/coordinates.js';
import { courseBetween } from '../../geo/geodesic.js';
import { readNumber } from '../numbers.js';
import type { Row } from '../tables/table.js';
import { isMostlyNumbers, type Layout, textOf } from './layout.js';
import { unreadHeadings } from './layout-check.js';
import { RowReader } from './row-reader.js';
import { type Bands, gapMhz, type IsNear } from './scope.js';
import { squashed } from './units.js';

/** For each default, the fields that it stands in for, and the words of a heading that may hold them. */
const STAND_INS: [key: keyof NonNullable<StationFile['defaults']>, fields: StationField[], words: RegExp][] = [
  ['heightAglM', ['height'], /height/],
  ['frequencyMhz', ['frequency'], /freq|ghz/],
  ['bandwidthMhz', ['bandwidth'], /bandwidth/],
  ['powerDbm', ['power', 'eirp', 'erp'], /power|eirp|dbm|dbw/],
  ['gainDbi', ['gain', 'diameter'], /gain|dbi/],
];
/** Two spellings of one place, even on different datums, are nearer than the first of these. */
const LINK_LENGTHS_M = [300, 200_000];

const isInBand = (value: number, { usual }: Bands): boolean =>
  [1, 1e3, 1e-3, 1e-6].some((step) => gapMhz(usual, value * step) <= 0);

/** Whether a row that is not read holds a frequency of the band, and a place that is near. */
export function looksLikeStation({ cells }: Row, bands: Bands, isNear: IsNear): boolean {
  if (!isMostlyNumbers(cells)) return false;
  const texts = Array.from(cells, textOf);
  const numbers = texts.map((text) => readNumber(text)?.value ?? Number.NaN);
  const isPlace = (latText = '', lonText = ''): boolean => {
    const [lat = Number.NaN, lon = Number.NaN] = [readCoordinate(latText, 'lat'), readCoordinate(lonText, 'lon')];
    return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && !Number.isInteger(lat) && isNear({ lat, lon });
  };
  return (
    numbers.some((value) => isInBand(value, bands)) &&
    texts.some((text, i) => isPlace(text, texts[i + 1]) || isPlace(text, texts[i - 1]))
  );
}

/** The rows of a table that is not read which may be stations. A layer's feature has a place, whatever its columns say. */
export function passedOverRows({ table, top, sample, columns, headings }: Layout, bands: Bands, isNear: IsNear): Row[] {
  if (table.kind !== 'features') return [...top, ...sample].filter((row) => looksLikeStation(row, bands, isNear));
  const unknown = [...headings.keys()].filter(
    (i) => !columns.some(({ index, field }) => index === i && field !== 'frequency'),
  );
  const rows: Row[] = [];
  table.scan((row) => {
    const numbers = unknown.flatMap((i) => readNumber(textOf(row.cells[i]))?.value ?? []);
    if (numbers.length > 1 && numbers.some((value) => isInBand(value, bands))) rows.push({ ...row, cells: [] });
    return true;
  });
  return rows;
}

function farEndHeadings(layout: Layout, options: StationFile, unread: string[]): string[] {
  const { table, byField, headings, sample } = layout;
  if (byField.farLat || byField.farEasting || options.columns?.farLat === null) return [];
  const pair = [/lat/, /lon|lng/].flatMap((word) => unread.find((heading) => word.test(squashed(heading))) ?? []);
  if (pair.length < 2) return [];
  const isElsewhere = ({ cells }: Row): boolean => {
    const row = new RowReader(layout, options, cells);
    const [latText, lonText] = pair.map((heading) => textOf(cells[headings.indexOf(heading)]));
    const [lat, lon] = [row.coordinate('lat', 'lat'), row.coordinate('lon', 'lon')];
    const [farLat, farLon] = [readCoordinate(latText, 'lat'), readCoordinate(lonText, 'lon')];
    if (!farLat || !farLon || Math.abs(farLat) > 90) return false;
    if (!lat || !lon) return table.kind === 'features' && !byField.lat;
    const { distanceM } = courseBetween({ lat, lon }, { lat: farLat, lon: farLon });
    return distanceM > LINK_LENGTHS_M[0] && distanceM < LINK_LENGTHS_M[1];
  };
  return sample.some(isElsewhere) ? pair : [];
}

/** A far end with no gain of its own is given the near end's, which is too little if its dish is larger. */
export function largerDishHeadings(layout: Layout): string[] {
  const { byField, headings, sample } = layout;
  const near = byField.diameter?.[0];
  if (!near || !(byField.farLat || byField.farEasting) || byField.farGain) return [];
  const sizeIn = ({ cells }: Row, index: number): number => readNumber(textOf(cells[index]))?.value ?? Number.NaN;
  return unreadHeadings(layout).filter(
    (heading) =>
      /diam|dish|antennasize/.test(squashed(heading)) &&
      sample.some((row) => sizeIn(row, headings.indexOf(heading)) > sizeIn(row, near.index)),
  );
}

/** The unread columns that seem to hold a far end, or a value that a default has taken the place of. */
export function neededHeadings(layout: Layout, options: StationFile): string[] {
  const unread = unreadHeadings(layout);
  const replaced = STAND_INS.flatMap(([key, fields, words]) => {
    const isSettled = fields.some((field) => layout.byField[field] || options.columns?.[field] === null);
    return options.defaults?.[key] === undefined || isSettled
      ? []
      : unread.filter((name) => words.test(squashed(name)));
  });
  return [...new Set([...replaced, ...farEndHeadings(layout, options, unread)])];
}
