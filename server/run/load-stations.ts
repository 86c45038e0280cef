import { dirname, isAbsolute, join } from 'node:path';
import { InputError, type InputProblem, inputError } from '../contract/errors.js';
import type { InputDigest } from '../contract/result/result.js';
import type { Airport } from '../contract/scenario/airport.js';
import { STUDY_LIMITS } from '../contract/scenario/limits.js';
import { MAX_PROBLEMS } from '../contract/scenario/parse.js';
import type { Scenario } from '../contract/scenario/schema.js';
import type { AntennaType, Station } from '../contract/scenario/station.js';
import { stationFileSchema } from '../contract/scenario/station-file.js';
import type { Warning } from '../contract/warnings.js';
import { listOf } from '../contract/wording.js';
import { readAs } from '../formats/stations/other-readings.js';
import { likelySlip } from '../formats/stations/screen.js';
import type { PatternFiles } from '../radio/ground-antenna.js';
import type { MeasuredPattern } from '../radio/pattern.js';
import { listScope, nearFlights } from './area.js';
import { readWithCompanions } from './files.js';
import type { RunOptions } from './options.js';

/** A list names pattern files from its own folder, and a scenario from its own. */
export function withPatternFrom<Owner extends { antenna: AntennaType }>(listName: string, station: Owner): Owner {
  const { file } = station.antenna;
  if (file === undefined || isAbsolute(file)) return station;
  return { ...station, antenna: { ...station.antenna, file: join(dirname(listName), file).replaceAll('\\', '/') } };
}

/** Only transmitters in the band are left out as far, so a list with such rows was understood, and has none here. */
function allowingNoneNear(warnings: Warning[]): Warning[] {
  const hasFarRows = warnings.some(({ code }) => code === 'stations-far');
  return hasFarRows ? warnings.filter(({ code }) => code !== 'stations-none') : warnings;
}

const FAR_CURE = 'Check for swapped lat and lon, or a lost minus sign';

/** A swapped coordinate or a lost sign puts a station far away, where it would pass unnoticed. */
export function farWarnings(
  scenario: Scenario,
  airport: Airport,
  masts: readonly Pick<Station, 'id' | 'lat' | 'lon'>[],
): Warning[] {
  const isNear = nearFlights(scenario, airport);
  const far = masts.filter((mast) => !isNear(mast)).map(({ id }) => id);
  const message = `Assessed, but suspiciously far from the airport: ${listOf(far)}. ${FAR_CURE}.`;
  return far.length > 0 ? [{ code: 'stations-far', message }] : [];
}

function checkReach(scenario: Scenario, airport: Airport, stations: readonly Station[]): Warning[] {
  const warnings = farWarnings(scenario, airport, stations);
  if (warnings.length === 0) return warnings;
  const isInReach = nearFlights(scenario, airport, STUDY_LIMITS.reachKm);
  const message = `is past the limit of ${STUDY_LIMITS.reachKm} km from every flight. ${FAR_CURE}`;
  const problems = stations.flatMap((station, i) =>
    isInReach(station) ? [] : [{ place: `stations[${i}].lat`, message }],
  );
  if (problems.length > 0) throw new InputError(problems.slice(0, MAX_PROBLEMS));
  return warnings;
}

/** Where such stations would stand with the slip put right. */
function meantStations(scenario: Scenario, airport: Airport, stations: readonly Station[]): Station[] {
  const isNear = nearFlights(scenario, airport);
  return stations.flatMap((station) => {
    const found = isNear(station) ? undefined : likelySlip(station, isNear);
    if (!found) return [];
    const { farEnd } = station;
    const moved = farEnd && !isNear(farEnd) && { farEnd: { ...farEnd, ...found.corrected(farEnd) } };
    return readAs({ ...station, ...found.corrected(station), ...moved }, `with ${found.slip}`);
  });
}

export async function loadStations(
  scenario: Scenario,
  airport: Airport,
  options: RunOptions,
): Promise<{ stations: Station[]; suspectedStations: Station[]; inputs: InputDigest[]; warnings: Warning[] }> {
  const { stations, suspectedStations = [] } = scenario;
  if (Array.isArray(stations)) {
    const warnings = checkReach(scenario, airport, stations);
    const meant = warnings.length > 0 ? meantStations(scenario, airport, stations) : [];
    return { stations, suspectedStations: [...suspectedStations, ...meant], inputs: [], warnings };
  }
  const list = typeof stations === 'string' ? stationFileSchema.parse({ file: stations }) : stations;
  const { bytes, companions, digests } = await readWithCompanions(list.file, 'stations', options);
  const { readStations } = await import('../formats/stations/read.js');
  const read = await readStations(bytes, { ...list, companions }, listScope(scenario, airport, list.maxDistanceKm));
  return {
    stations: read.stations.map((station) => withPatternFrom(list.file, station)),
    suspectedStations: [
      ...suspectedStations,
      ...read.suspectedStations.map((station) => withPatternFrom(list.file, station)),
    ],
    inputs: digests,
    warnings: options.listCoversManyAirports ? allowingNoneNear(read.warnings) : read.warnings,
  };
}

/** What a run would say of the pattern files that a list's stations name: the first fault of each file. */
export async function patternProblems(stations: readonly Station[], options: RunOptions): Promise<InputProblem[]> {
  const owners = new Map<string, Station>();
  for (const station of stations) {
    const { file, gainDbi } = station.antenna;
    // One with no gain of its own asks the most of the file.
    if (file !== undefined && (!owners.has(file) || gainDbi === undefined)) owners.set(file, station);
  }
  const problems: InputProblem[] = [];
  for (const owner of owners.values()) {
    if (problems.length >= MAX_PROBLEMS) break;
    await loadPatterns([owner], options).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    });
  }
  return problems;
}

/** Reads each pattern file that a station or a class names, once. */
export async function loadPatterns(
  owners: readonly { id: string; antenna: AntennaType }[],
  options: RunOptions,
): Promise<{ patterns: PatternFiles; inputs: InputDigest[] }> {
  const patterns = new Map<string, MeasuredPattern>();
  const inputs: InputDigest[] = [];
  for (const { id, antenna } of owners) {
    if (antenna.file === undefined) continue;
    if (!patterns.has(antenna.file)) {
      const { bytes, companions, digests } = await readWithCompanions(
        antenna.file,
        `antenna.file of "${id}"`,
        options,
        'pattern',
      );
      const { readPattern } = await import('../formats/patterns/read.js');
      patterns.set(antenna.file, readPattern(bytes, antenna.file, companions['.el']));
      inputs.push(...digests);
    }
    if (antenna.gainDbi === undefined && patterns.get(antenna.file)?.peakGainDbi === null) {
      throw inputError(
        `antenna.gainDbi of "${id}"`,
        `is missing, and ${antenna.file} gives only relative levels. Give the peak gain in dBi`,
      );
    }
  }
  return { patterns, inputs };
}
