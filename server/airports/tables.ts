import { AIRPORTS_FILE, packedPath } from '../base/packed-data.js';
import { PACKAGED_BY } from '../contract/wording.js';

export type AirportKind =
  'large_airport' | 'medium_airport' | 'small_airport' | 'seaplane_base' | 'heliport' | 'balloonport' | 'closed';

export interface AirportRow {
  /** The ICAO code where there is one, and otherwise a national or made-up one. */
  code: string;
  /** A code that it has been given since, as Lima's SPIM is now SPJC. */
  otherCode: string | null;
  iata: string | null;
  name: string;
  city: string | null;
  country: string;
  lat: number;
  lon: number;
  elevationFt: number | null;
  kind: AirportKind;
}

/** A runway joined to one of its ends. A runway with no coordinates has one row, whose `id` is null. */
export interface EndRow {
  runwayId: number;
  lengthFt: number;
  id: string | null;
  lat: number;
  lon: number;
  elevationFt: number | null;
  displacedFt: number | null;
  isClosed?: true;
  /** Its designators, where it has no coordinates and they are known. */
  name?: string;
}

/** Rows from OurAirports' own files. Airport by airport, they take the place of the packaged ones. */
export interface NewerTables {
  airports: AirportRow[];
  runways: { code: string; source: string; ends: EndRow[] }[];
}

export const NO_NEWER_TABLES: NewerTables = { airports: [], runways: [] };

const AIRPORT_COLUMNS = `icao AS code, nullif(faa, icao) AS otherCode, iata, name, city, country_code AS country,
  latitude AS lat, longitude AS lon, elevation_ft AS elevationFt, type AS kind`;

async function select<Row>(sql: string, ...values: (string | number)[]): Promise<Row[]> {
  const { readSqliteFile } = await import('../base/sqlite.js');
  return readSqliteFile(packedPath(AIRPORTS_FILE), (database) => database.prepare(sql).all(...values) as Row[], true);
}

/** The packaged database, with the day on which it was made. */
export async function snapshotSource(): Promise<string> {
  const [{ day }] = await select<{ day: string }>('SELECT day FROM snapshot');
  return `OurAirports (public domain), snapshot of ${day}, ${PACKAGED_BY} (ODbL 1.0)`;
}

/** For runways whose airport is in no table: it lies at the first of their ends. */
function rowFromRunways({ code, ends }: NewerTables['runways'][number]): AirportRow {
  const { lat = 0, lon = 0 } = ends.find(({ id }) => id !== null) ?? {};
  const unknown = { otherCode: null, iata: null, city: null, country: '', elevationFt: null };
  return { ...unknown, code, name: code, lat, lon, kind: 'small_airport' };
}

/** Some national codes have three letters; the IATA code goes first. */
export async function airportRowOf(code: string, newer: NewerTables): Promise<AirportRow | undefined> {
  const sql = `SELECT ${AIRPORT_COLUMNS} FROM airports WHERE iata = ? OR icao = ? OR faa = ?`;
  const rows = [...newer.airports, ...(await select<AirportRow>(sql, code, code, code))];
  const [row] = (['iata', 'code', 'otherCode'] as const).flatMap((key) => rows.find((one) => one[key] === code) ?? []);
  return row ?? newer.runways.filter((runways) => runways.code === code).map(rowFromRunways)[0];
}

/** Less the few whose national code is another airport's IATA code, and so would lead to that one. */
export async function allAirportRows(newer: NewerTables): Promise<(AirportRow & { hasRunways: boolean })[]> {
  const located =
    'SELECT airport_id FROM runways WHERE id IN (SELECT runway_id FROM runway_ends GROUP BY 1 HAVING count(*) = 2)';
  const packaged = await select<AirportRow & { hasRunways: 0 | 1 }>(
    `SELECT ${AIRPORT_COLUMNS}, id IN (${located}) AS hasRunways FROM airports`,
  );
  const hasRunways = new Map(packaged.map((row) => [row.code, row.hasRunways === 1]));
  for (const { code, ends } of newer.runways)
    hasRunways.set(
      code,
      ends.some(({ runwayId, isClosed }, i) => !isClosed && runwayId === ends[i + 1]?.runwayId),
    );
  const all = [...newer.runways.map(rowFromRunways), ...packaged, ...newer.airports];
  const rows = [...new Map(all.map((row) => [row.code, row])).values()];
  const iatas = new Set(rows.map(({ iata }) => iata));
  return rows
    .filter(({ code, iata }) => code === iata || !iatas.has(code))
    .map((row) => ({ ...row, hasRunways: hasRunways.get(row.code) ?? false }))
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}

export async function endRowsOf(
  { code, otherCode }: AirportRow,
  newer: NewerTables,
): Promise<{ source: string; ends: EndRow[] }> {
  const isOwn = (runways: { code: string }): boolean => runways.code === code;
  // OurAirports may have filed the runways under the new code since the snapshot was made.
  const isRenamed = async (): Promise<boolean> =>
    otherCode !== null && (await airportRowOf(otherCode, newer))?.code === code;
  const found = newer.runways.find(isOwn) ?? newer.runways.find((runways) => runways.code === otherCode);
  if (found && (isOwn(found) || (await isRenamed()))) return found;
  const sql = `SELECT r.id AS runwayId, r.length_ft AS lengthFt, e.ident AS id, e.latitude_deg AS lat, e.longitude_deg AS lon,
      e.elevation_ft AS elevationFt, e.displaced_threshold_ft AS displacedFt
    FROM runways r LEFT JOIN runway_ends e ON e.runway_id = r.id
    WHERE r.airport_id = (SELECT id FROM airports WHERE icao = ?) ORDER BY r.id, e.id`;
  return { source: await snapshotSource(), ends: await select(sql, code) };
}
