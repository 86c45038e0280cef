import { inputError } from '../../contract/errors.js';
import type { StationField, StationFile } from '../../contract/scenario/station-file.js';
import { readCoordinate, splitPosition } from '../../geo/coordinates.js';
import type { Crs } from '../../geo/crs.js';
import { WGS_84_EPSG } from '../../geo/earth.js';
import { courseBetween, type LatLon } from '../../geo/geodesic.js';
import { SEVERAL_SHAPES } from '../tables/features.js';
import type { Column } from './columns.js';
import { type Layout, textOf } from './layout.js';
import type { RowReader } from './row-reader.js';

/** Coordinate systems by EPSG code. Under `undefined` is that of the rows which name none. */
export type Systems = Map<number | undefined, Crs>;

export interface Position extends LatLon {
  /** For eastings and northings: where it would be with the two exchanged. */
  swapped?: LatLon;
  /** For a place on a datum whose shift is not known to a few metres: how far out it may be. */
  errorM?: number;
}

const MAX_SYSTEMS = 130;
/** Far outside its area, a projection gives a place that does not project back to where it came from. */
const ROUND_TRIP_UNITS = 10;

/** No two shifts of one datum differ by this much. */
const SAME_SYSTEM_M = 1000;
/** A place that is written in a feature's columns may be rounded. */
const SAME_PLACE_M = 150;

const codeIn = (text: string): number => Number(/^(?:epsg:? ?)?(\d{4,6})$/i.exec(text)?.[1]);

const isGeometry = (column?: Column): boolean => column?.heading.startsWith('geometry ') === true;

function checkSameSystem({ table, byField, sample }: Layout, given: Crs, spelt: Crs): void {
  const axes = [byField.easting, byField.northing].map((columns) => columns?.find(isGeometry)?.index ?? -1);
  const isElsewhere = sample.some(({ cells }) => {
    const point = axes.map((index) => Number(cells[index]));
    const [one, other] = [given, spelt].map((crs) => converted(crs, point[0], point[1]));
    return !Number.isNaN(one.lat + other.lat) && courseBetween(one, other).distanceM > SAME_SYSTEM_M;
  });
  if (isElsewhere)
    throw inputError(table.name, `says that it is in ${spelt.name}, not ${given.name}. Leave out "epsg"`);
}

/** Loads the systems that the options, the file, a heading or a column name. Most lists name none. */
export async function systemsOf(layout: Layout, options: StationFile): Promise<Systems> {
  const { table, byField } = layout;
  const inHeading = /epsg\D{0,2}(\d{4,6})/i.exec(byField.easting?.[0].heading ?? '')?.[1];
  const declared = table.epsg ?? (inHeading ? Number(inHeading) : undefined);
  if (declared && options.epsg && declared !== options.epsg) {
    throw inputError(table.name, `says that it is in EPSG:${declared}, not ${options.epsg}. Leave out "epsg"`);
  }
  const common = options.epsg ?? declared;
  const codes = new Map<number | undefined, number>(common ? [[undefined, common]] : []);
  for (const { index } of byField.epsg ?? []) {
    table.scan(({ cells }) => {
      const code = codeIn(textOf(cells[index]));
      if (code) codes.set(code, code);
      if (codes.size <= MAX_SYSTEMS) return true;
      throw inputError(table.name, `names more coordinate systems than the limit of ${MAX_SYSTEMS}`);
    });
  }
  const systems: Systems = new Map();
  for (const [key, code] of codes) {
    if (code === WGS_84_EPSG && !byField.easting && !byField.epsg) continue;
    systems.set(key, await (await import('../../geo/crs.js')).crsOf(code, table.name));
  }
  if (table.wkt) {
    const spelt = (await import('../../geo/wkt.js')).crsOfWkt(table.wkt, table.name);
    const given = systems.get(undefined);
    if (!given) systems.set(undefined, await spelt);
    // The user's code is the cure for a system that cannot be used, and chooses the datum's shift for one that can.
    else checkSameSystem(layout, given, await spelt.catch(() => given));
  }
  return systems;
}

const NOWHERE: LatLon = { lat: Number.NaN, lon: Number.NaN };

function converted(crs: Crs, x: number, y: number): Position {
  const [lon, lat] = crs.toLonLat([x, y]);
  const [backX, backY] = crs.fromLonLat([lon, lat]);
  if (!(Math.abs(lat) <= 90 && Math.hypot(backX - x, backY - y) < ROUND_TRIP_UNITS)) return NOWHERE;
  const errorM = crs.errorM({ lat, lon });
  return errorM > 0 ? { lat, lon, errorM } : { lat, lon };
}

const END_FIELDS = {
  near: { lat: 'lat', lon: 'lon', easting: 'easting', northing: 'northing' },
  far: { lat: 'farLat', lon: 'farLon', easting: 'farEasting', northing: 'farNorthing' },
} as const;

type EndFields = (typeof END_FIELDS)[keyof typeof END_FIELDS];

function fromDegrees(row: RowReader, fields: EndFields): LatLon {
  return {
    lat: row.coordinate(fields.lat, 'lat') ?? row.refuse(fields.lat, '. Give the latitude'),
    lon: row.coordinate(fields.lon, 'lon') ?? row.refuse(fields.lon, '. Give the longitude'),
  };
}

function fromOneCell(row: RowReader, text: string): LatLon {
  const halves = splitPosition(text);
  const lat = (halves && readCoordinate(halves.lat, 'lat')) ?? Number.NaN;
  const lon = (halves && readCoordinate(halves.lon, 'lon')) ?? Number.NaN;
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  row.refuse('position', ', which is not a latitude and a longitude. Write a form like "51.1321, 16.8012"');
  return NOWHERE;
}

function fromGrid(row: RowReader, { easting, northing }: EndFields, crs: Crs | undefined): Position {
  const isPlainXY = !crs && /^(?!utm)(\w+[ _])?x$/i.test(row.column(easting)?.heading ?? '');
  if (crs?.isGeographic || (isPlainXY && /^-?\d{1,3}([.,]\d+)?$/.test(row.text(easting) ?? ''))) {
    if (isPlainXY) row.remarks.push('plainXY');
    const lon = row.coordinate(easting, 'lon') ?? row.refuse(easting, '. Give the longitude');
    const lat = row.coordinate(northing, 'lat') ?? row.refuse(northing, '. Give the latitude');
    return crs ? converted(crs, lon, lat) : { lat, lon };
  }
  const x = row.quantity(easting) ?? row.refuse(easting, '. Give the easting');
  const y = row.quantity(northing) ?? row.refuse(northing, '. Give the northing');
  if (Number.isNaN(x + y)) return NOWHERE;
  if (!crs) {
    row.refuse(easting, ', in no known coordinate system. Give its EPSG code as "epsg", such as 27700');
    return NOWHERE;
  }
  const place = Math.abs(x) <= 180 && Math.abs(y) <= 180 ? NOWHERE : converted(crs, x, y);
  if (Number.isNaN(place.lat)) row.refuse(easting, `, which is no place in ${crs.name}. Check it, and the EPSG code`);
  return { ...place, swapped: converted(crs, y, x) };
}

/** The place that a row's columns give in degrees, or else on a grid. */
function fromColumns(row: RowReader, end: 'near' | 'far', systems: Systems): Position | undefined {
  const fields = END_FIELDS[end];
  const code = row.text('epsg');
  const crs = systems.get(code === undefined ? undefined : codeIn(code));
  if (code !== undefined && !crs) return { ...NOWHERE, lat: row.refuse('epsg', ', which is not an EPSG code') };
  const hasDegrees = row.column(fields.lat) ?? row.column(fields.lon);
  const whole = end === 'near' && !hasDegrees ? row.text('position') : undefined;
  if (!hasDegrees && whole === undefined) {
    return (row.column(fields.easting) ?? row.column(fields.northing)) && fromGrid(row, fields, crs);
  }
  const place = whole === undefined ? fromDegrees(row, fields) : fromOneCell(row, whole);
  if (place.lat === 0 && place.lon === 0) {
    return {
      ...NOWHERE,
      lat: row.refuse(whole ? 'position' : fields.lat, ', and 0, 0 stands for no place. Give the true one'),
    };
  }
  if (Number.isInteger(place.lat) && Number.isInteger(place.lon) && !row.layout.register) {
    const hasFractions =
      /\d[.,]\d|['′:]/.test(whole ?? row.text(fields.lat) ?? '') || row.column(fields.lat)?.companions.minutes;
    if (!hasFractions) row.remarks.push('wholeDegrees');
  }
  return crs?.isGeographic ? converted(crs, place.lon, place.lat) : place;
}

/** One end's place on WGS 84: undefined if the row gives none, and NaN if it is refused. */
export function readPosition(row: RowReader, end: 'near' | 'far', systems: Systems): Position | undefined {
  const fields = END_FIELDS[end];
  const drawn: StationField | undefined = [fields.easting, fields.lon].find((field) =>
    row.layout.byField[field]?.some((column) => isGeometry(column) && row.cell(column.index) !== undefined),
  );
  const column = drawn && row.layout.byField[drawn]?.find(isGeometry);
  if (drawn && SEVERAL_SHAPES.test(String(row.cell(column?.index)))) {
    return { ...NOWHERE, lat: row.refuse(drawn, '. Give the station’s position, as one point', column) };
  }
  const crs = systems.get(undefined);
  if (drawn !== fields.easting || !crs) return fromColumns(row, end, systems);
  // A point that was moved in a GIS leaves the columns that it was made from as they were.
  const place = fromGrid(row, fields, crs);
  const written = row.column(fields.lat) ?? (end === 'near' ? row.column('position') : undefined);
  if (!written || Number.isNaN(place.lat)) return place;
  const readings = [systems, new Map()].map((known) => fromColumns(row.anew(), end, known) ?? NOWHERE);
  const offM = Math.min(
    ...readings.flatMap((other) => (Number.isNaN(other.lat + other.lon) ? [] : courseBetween(place, other).distanceM)),
  );
  if (offM <= SAME_PLACE_M || !Number.isFinite(offM)) return place;
  const cure = 'Correct one of them, or choose one in "columns"';
  const fault = `, but the feature is drawn ${Math.round(offM)} m from there. ${cure}`;
  return { ...NOWHERE, lat: row.refuse(written.field, fault, written) };
}
