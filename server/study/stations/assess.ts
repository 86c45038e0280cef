import { clamp, wrapDeg } from '../../contract/units.js';
import type { AssessedStation, Assessment } from '../../coupling/alone.js';
import { assessAlone } from '../../coupling/alone.js';
import { Interferer } from '../../coupling/interferer.js';
import type { PackedPaths } from '../../coupling/mast-paths.js';
import type { Transmitter } from '../../coupling/siting.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { RunContext } from '../context.js';
import { rangesOf, task } from '../threads.js';

/** Paths in one task: enough to dwarf the cost of sending it, and few enough to share the work out evenly. */
const PATHS_PER_TASK = { least: 2000, most: 20_000 };
const TASKS_PER_THREAD = 8;
const OBJECT_BYTES = 3000;

function bytesOf({ levels }: Assessment): number {
  return levels.reduce((sum, { portMw, arrivals }) => sum + 2 * portMw.byteLength + arrivals.byteLength, OBJECT_BYTES);
}

interface AssessInput {
  /** Each with its paths, if they are known already. */
  stations: { station: Transmitter; paths?: PackedPaths[] }[];
  returnPaths: boolean;
}

export const ASSESS_TASK = task('assess', (model, { stations, returnPaths }: AssessInput) =>
  stations.map(({ station, paths = [] }) => {
    const interferer = new Interferer(model, station);
    for (const [i, packed] of paths.entries()) interferer.masts[i].unpack(packed);
    const assessment = assessAlone(model, interferer);
    const kept = returnPaths ? interferer.masts : [];
    return { assessment, paths: kept.map((mast) => mast.pack()) };
  }),
);

/** Stations on one bearing from the airport read the same ground, which is quicker while it is in the processor's cache. */
function byBearing(centre: LatLon, stations: readonly LatLon[], indexes: number[]): number[] {
  const bearings = new Float64Array(stations.length);
  for (const i of indexes)
    bearings[i] = Math.atan2(wrapDeg(stations[i].lon - centre.lon), stations[i].lat - centre.lat);
  return indexes.sort((a, b) => bearings[a] - bearings[b]);
}

/** Assesses each station alone, on the threads, reusing whatever an earlier run has left in memory. */
export async function assessAll(context: RunContext, stations: readonly Transmitter[]): Promise<AssessedStation[]> {
  const { model, threads, memory } = context;
  const { spec } = model;
  const pathsKey = ({
    lat,
    lon,
    heightAglM,
    frequencyMhz,
    isAtPlausibleWorst,
    groundAmslM,
    uncertainty,
  }: Transmitter): string =>
    `paths ${spec.pathsKey} ${lat} ${lon} ${heightAglM} ${frequencyMhz} ${isAtPlausibleWorst && groundAmslM} ${uncertainty?.heightM}`;
  const given = [spec.key];
  const keys = stations.map((station) =>
    memory.isOn ? memory.about(station, 'key', given, () => `station ${spec.key} ${JSON.stringify(station)}`) : '',
  );
  const assessments = keys.map((key) => memory.recall<Assessment>(key));
  const missing = byBearing(
    model.flights.positions[0],
    stations,
    [...stations.keys()].filter((index) => !assessments[index]),
  );

  const positions = model.flights.positions.length;
  const paths = clamp(
    (missing.length * positions) / (threads.count * TASKS_PER_THREAD),
    PATHS_PER_TASK.least,
    PATHS_PER_TASK.most,
  );
  const tasks = rangesOf(missing.length, Math.ceil(paths / positions)).map(({ from, to }) => ({
    stations: missing
      .slice(from, to)
      .map((index) => ({ station: stations[index], paths: memory.recall<PackedPaths[]>(pathsKey(stations[index])) })),
    returnPaths: memory.isOn,
  }));
  const outcomes = await threads.runAll(ASSESS_TASK, tasks, 'Assessing the stations', context);
  for (const [i, { assessment, paths }] of outcomes.flat().entries()) {
    const index = missing[i];
    assessments[index] = assessment;
    if (paths.length > 0)
      memory.keep(
        pathsKey(stations[index]),
        paths,
        paths.reduce((sum, { byteLength }) => sum + byteLength, 0),
      );
    memory.keep(keys[index], assessment, bytesOf(assessment));
  }
  return stations.map((station, index) => ({ station, assessment: assessments[index] as Assessment }));
}
