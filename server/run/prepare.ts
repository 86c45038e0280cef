import { endId } from '../contract/scenario/link.js';
import type { Scenario, SizedScenario } from '../contract/scenario/schema.js';
import type { Warning } from '../contract/warnings.js';
import { meanElevationM } from '../flight/tracks.js';
import { aimAtFarEnds } from '../formats/stations/far-ends.js';
import { airportCentre } from '../geo/airport-centre.js';
import type { LatLon } from '../geo/geodesic.js';
import type { StudyInputs } from '../study/context.js';
import { checkDeploymentReach } from '../study/deployment/area.js';
import { stationsOf } from '../study/links/ends.js';
import { linksAmong } from '../study/links/listed.js';
import type { Memory } from '../study/memory.js';
import { shieldingFills, withHigherGround } from '../terrain/doubts.js';
import type { Terrain } from '../terrain/raster.js';
import { groundHeightM } from '../terrain/surface.js';
import { flownPlaces, studyBounds } from './area.js';
import { checkLinks } from './check-links.js';
import { type Ground, loadGround } from './load-ground.js';
import { farWarnings, loadPatterns, loadStations } from './load-stations.js';
import type { RunOptions } from './options.js';
import { airportElevationM, airportOf, resolveScenario } from './resolve.js';
import { checkPathCount, checkRouteReach } from './size.js';
import { withZoneRadius } from './zone-radius.js';

function untriedWarnings(count: number): Warning[] {
  const fault = `The study is too large for ${count} of its suspected stations to be tried`;
  const message = `${fault}. Take fewer approaches or radars at once, or raise operation.spacingM.`;
  return count > 0 ? [{ code: 'stations-uncertain', message }] : [];
}

/** Reads all that a checked scenario names. The terrain comes last, since it may have to be downloaded. */
export async function prepareInputs(checked: Scenario, memory: Memory, options: RunOptions): Promise<StudyInputs> {
  const found = await airportOf(checked);
  checkDeploymentReach(checked.deployments, airportCentre(found.airport));
  checkRouteReach(checked, found.airport);
  const listed = await loadStations(checked, found.airport, options);
  checkLinks(checked, found.airport, listed.stations);
  const { links = [] } = checked;
  const linkEnds = links.flatMap(({ id, ends }) => ends.map((own, end) => ({ ...own, id: endId(id, end) })));
  const room = checkPathCount(checked, found.airport, listed.stations.length + linkEnds.length);
  const tried = listed.suspectedStations.slice(0, room);
  const stations = [...listed.stations, ...tried];
  const measured = await loadPatterns([...stations, ...linkEnds, ...(checked.zones?.transmitters ?? [])], options);
  const masts = [...stations, ...linkEnds, ...stations.flatMap(({ farEnd }) => farEnd ?? [])];
  const groundFor = (study: SizedScenario, places: LatLon[]): Promise<Ground> =>
    loadGround(study, studyBounds(study, found.airport, places), memory, options);
  const airfield = async (): Promise<Terrain> =>
    (await groundFor({ ...checked, zones: undefined, deployments: [] }, [])).terrain;
  const sized = await withZoneRadius(checked, found.airport, measured.patterns, () =>
    airportElevationM(found.airport, airfield),
  );
  const ground = await groundFor(sized, masts);
  const groundM = ({ lat, lon }: LatLon): number => groundHeightM(ground.terrain, lat, lon);
  const aimed = aimAtFarEnds(listed.stations, groundM);
  const { scenario, warnings } = resolveScenario(sized, found.airport, ground.terrain);
  const onGround = [ground.key];
  const senders = links.map((link) => memory.about(link, 'ends', onGround, () => stationsOf(link, ground.terrain)));
  const ends = senders.flat();
  const raised = await withHigherGround(ground, [...aimed.stations, ...ends], options.signal);
  // A station that is as it was in the last run stays the same object, so that what is known of it is found at once.
  const sited = [...listed.stations, ...ends].map((given, i) =>
    raised.stations[i] === given ? given : memory.about(given, 'sited', onGround, () => raised.stations[i]),
  );
  const suspected = await withHigherGround(ground, aimAtFarEnds(tried, groundM).stations, options.signal);
  const flown = flownPlaces(checked, found.airport);
  return {
    scenario,
    stations: sited,
    links: [
      ...linksAmong(listed.stations, memory),
      ...links.map((link, i) => ({ link, rows: senders[i].map(({ id }) => id) })),
    ],
    suspectedStations: suspected.stations,
    patterns: measured.patterns,
    terrain: ground.terrain,
    coast: checked.propagation.surface === 'inland' ? null : ground.coast,
    terrainErrorM: ground.datumErrorM,
    groundKey: ground.key,
    inputs: [
      ...(options.scenarioFile ? [options.scenarioFile.digest] : []),
      ...listed.inputs,
      ...measured.inputs,
      ...ground.inputs,
    ],
    credits: [...found.credits, ...ground.credits],
    warnings: [
      ...(options.scenarioFile?.warnings ?? []),
      ...found.warnings,
      ...warnings,
      ...listed.warnings,
      ...farWarnings(checked, found.airport, linkEnds),
      ...untriedWarnings(listed.suspectedStations.length - tried.length),
      ...aimed.warnings,
      ...ground.warnings,
      ...raised.warnings,
      ...shieldingFills(ground, [...stations, ...ends], flown, meanElevationM(scenario.airport)),
    ],
  };
}
