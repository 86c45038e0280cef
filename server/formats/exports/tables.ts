import type { Remedies } from '../../contract/result/advice.js';
import type { StudyResult } from '../../contract/result/result.js';
import type { ZoneCollection, ZoneFeature } from '../../contract/result/study.js';
import { round } from '../../contract/units.js';
import { countriesInWords } from '../../contract/world.js';
import { cornersOf } from '../../geo/dms.js';
import type { FullStudy } from '../../study/context.js';

export type Cell = string | number | boolean | null | undefined;
export type Row = Record<string, Cell>;

/** Every key that any row has, in the order first met. */
export function columnsOf(rows: readonly Row[]): string[] {
  const columns = new Set<string>();
  for (const row of rows) for (const key in row) columns.add(key);
  return [...columns];
}

/** A column with no values is taken for a figure, as every level that can be null is one. */
export function columnType(cells: Cell[]): 'REAL' | 'BOOLEAN' | 'TEXT' {
  const types = new Set(cells.filter((cell) => cell !== null && cell !== undefined).map((cell) => typeof cell));
  if (types.has('string') || types.size > 1) return 'TEXT';
  return types.has('boolean') ? 'BOOLEAN' : 'REAL';
}

/** By station id, the link that it is an end of. */
function linkIdsOf({ links = [] }: StudyResult): Map<string | null, string> {
  return new Map(links.flatMap(({ id, ends }) => ends.map(({ station }) => [station, id])));
}

/** The remedies of the stations that are no end of a link with remedies of its own. */
export function loneRemedies(result: StudyResult): Remedies[] {
  const linkIds = linkIdsOf(result);
  const remedied = new Set<string | undefined>(result.advice?.linkRemedies?.map(({ link }) => link));
  return result.advice?.remedies.filter(({ station }) => !remedied.has(linkIds.get(station))) ?? [];
}

/** Each station's result, what it was assessed with, and every term of its budget. */
export function stationRows({ result, stations }: FullStudy): Row[] {
  const inputs = new Map(stations.map((station) => [station.id, station]));
  const linkIds = linkIdsOf(result);
  const headroom = new Map(
    result.advice?.headroom.map(({ station, note, ...limits }) => [station, { ...limits, headroomNote: note }]),
  );
  return result.stations.map(({ id, status, worstInDb, marginDb, aircraft, budget, ...place }) => {
    const station = inputs.get(id);
    const { frequencyMhz: radarFrequencyMhz, ...terms } = budget ?? { frequencyMhz: null };
    return {
      id,
      status,
      worstInDb,
      marginDb,
      ...place,
      aircraftHeightAboveRunwayM: aircraft?.heightAboveRunwayM,
      heightAglM: station?.heightAglM,
      frequencyMhz: station?.frequencyMhz,
      bandwidthMhz: station?.bandwidthMhz,
      pattern: station?.antenna.pattern,
      gainDbi: station?.antenna.gainDbi,
      azimuthDeg: station?.antenna.azimuthDeg,
      elevationDeg: station?.antenna.elevationDeg,
      proposed: station?.proposed ?? false,
      ...(linkIds.size > 0 && { link: linkIds.get(id) }),
      radarFrequencyMhz,
      powerDbm: station?.powerDbm,
      ...terms,
      ...headroom.get(id),
    };
  });
}

export function sampleRows({ approaches, criterionDb }: StudyResult): Row[] {
  return approaches.flatMap(({ id, samples }) =>
    samples.map((sample) => ({
      approach: id,
      ...sample,
      marginDb: sample.inDb === null ? null : round(criterionDb - sample.inDb, 3),
    })),
  );
}

export function hasCorners({ properties: { kind } }: ZoneFeature): boolean {
  return kind === 'general-contour' || kind === 'rectangle' || kind === 'tier';
}

export function cornerRows(zones: ZoneCollection | null): Row[] {
  return (zones?.features ?? [])
    .filter(hasCorners)
    .flatMap(({ properties: { transmitter, kind, tier, limitEirpDbm }, geometry }) =>
      cornersOf(geometry).map((corner) => ({ transmitter, kind, ...corner, ...(tier && { tier, limitEirpDbm }) })),
    );
}

/** A row for each tier, and one for the ground outside them all. */
export function tierRows({ tierRules = [] }: StudyResult): Row[] {
  return tierRules.flatMap(({ tiers, outside, conditions, ...own }) =>
    [
      ...tiers.map(({ territory, ...tier }) => ({ ...tier, countries: territory && countriesInWords(territory) })),
      { tier: 'outside', ...outside },
    ].map((row) => ({ ...own, ...row, conditions: conditions.join(' ') })),
  );
}

export function sectorsText({ sectors }: NonNullable<Remedies['azimuth']>): string {
  return sectors.map(({ fromDeg, toDeg }) => `${fromDeg}° to ${toDeg}°`).join(', ');
}

/** A row for each station that fails alone, or that is on the list of power cuts for the sum. */
export function remedyRows({ advice }: StudyResult): Row[] {
  const remedies = new Map(advice?.remedies.map((remedy) => [remedy.station, remedy]));
  const cuts = new Map(advice?.powerCuts?.cuts.map((cut) => [cut.station, cut]));
  return [...new Set([...remedies.keys(), ...cuts.keys()])].map((station) => {
    const { goal, power, mast, azimuth, place, notes } = remedies.get(station) ?? {};
    return {
      station,
      goal,
      powerDbm: power?.powerDbm,
      powerCutDb: power?.cutDb,
      powerMarginDb: power?.marginDb,
      mastHeightAglM: mast?.heightAglM,
      mastMarginDb: mast?.marginDb,
      azimuthNearestDeg: azimuth?.nearestDeg,
      azimuthSectors: azimuth && sectorsText(azimuth),
      azimuthMarginDb: azimuth?.marginDb,
      placeLat: place?.lat,
      placeLon: place?.lon,
      placeDistanceM: place?.distanceM,
      placeBearingDeg: place?.bearingDeg,
      placeMarginDb: place?.marginDb,
      aggregatePowerDbm: cuts.get(station)?.powerDbm,
      aggregateCutDb: cuts.get(station)?.cutDb,
      notes: notes?.join(' '),
    };
  });
}
