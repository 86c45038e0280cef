import type { Draft } from '../../contract/api/index.js';
import { InputError } from '../../contract/errors.js';
import { checkScenario } from '../../contract/scenario/check.js';
import type { Station } from '../../contract/scenario/station.js';
import type { StationFile } from '../../contract/scenario/station-file.js';
import type { StationPreview } from '../../contract/station-preview.js';
import type { Warning } from '../../contract/warnings.js';
import { previewStations } from '../../formats/stations/read.js';
import type { Scope } from '../../formats/stations/scope.js';
import { listScope } from '../../run/area.js';
import { readWithCompanions } from '../../run/files.js';
import { patternProblems, withPatternFrom } from '../../run/load-stations.js';
import { airportOf } from '../../run/resolve.js';
import { withEnds } from '../../study/links/ends.js';
import { type Confinement, fileProblems, runOptions } from './confinement.js';

/** Only what says where aircraft fly, and with what radar, is read, so the rest of the draft may be unfinished. */
async function scopeOf(
  { airport, approaches, routes, operation, radar, propagation }: Draft,
  maxDistanceKm?: number,
): Promise<Scope> {
  const scenario = checkScenario({ version: 1, airport, approaches, routes, operation, radar, propagation });
  return listScope(scenario, (await airportOf(scenario)).airport, maxDistanceKm);
}

export async function previewUpload(input: {
  confinement: Confinement;
  stations: StationFile;
  scenario?: Draft;
}): Promise<StationPreview> {
  const { confinement, stations, scenario } = input;
  const problems = fileProblems(confinement, { stations });
  if (problems.length > 0) throw new InputError(problems);
  const { bytes, companions } = await readWithCompanions(stations.file, 'stations.file', runOptions(confinement, {}));
  const preview = await previewStations(
    bytes,
    { ...stations, companions },
    scenario && (await scopeOf(scenario, stations.maxDistanceKm)),
  );
  const located = (list: Station[]): Station[] => list.map((station) => withPatternFrom(stations.file, station));
  const [kept, suspectedStations] = [located(preview.stations), located(preview.suspectedStations)];
  // The rows themselves are sound, and a pattern can still be uploaded, so these are no refusals.
  const faults = await patternProblems([...kept, ...suspectedStations], runOptions(confinement, {}));
  const warnings = faults.map(
    ({ place, message }): Warning => ({
      code: 'stations-pattern',
      message: `No study can run until this is mended. ${place}: ${message}.`,
    }),
  );
  const links = preview.links?.map(({ link, rows }) => ({
    link: withEnds(link, (end) => withPatternFrom(stations.file, end)),
    rows,
  }));
  return { ...preview, links, stations: kept, suspectedStations, warnings: [...warnings, ...preview.warnings] };
}
