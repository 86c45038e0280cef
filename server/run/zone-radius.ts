import type { Airport } from '../contract/scenario/airport.js';
import { radarChoices } from '../contract/scenario/check.js';
import { STUDY_LIMITS } from '../contract/scenario/limits.js';
import type { Scenario, SizedScenario } from '../contract/scenario/schema.js';
import type { TransmitterClass } from '../contract/scenario/zones.js';
import { airportCentre } from '../geo/airport-centre.js';
import { courseBetween, type LatLon } from '../geo/geodesic.js';
import { modelKindOf, propagationModel } from '../propagation/models.js';
import type { PatternFiles } from '../radio/ground-antenna.js';
import { buildRadar } from '../radio/radar.js';
import { classGainOf, classRejectionDb } from '../study/zones/targets.js';
import { flownPlaces, kmToPolarLimit } from './area.js';
import { propagationAt } from './resolve.js';

type GivenZones = NonNullable<Scenario['zones']>;

/** A zone that comes within a cell of the radius counts as cut, and its last cell may lie mostly outside it. */
const SPARE_CELLS = 3;
/** A chosen radius asks for no more terrain than this, which is 1 GB before it is compressed. */
const MOST_DOWNLOADED_HEIGHTS = 250e6;
const PIXEL_KM = { 'copernicus-90': 0.09, 'copernicus-30': 0.03 } as const;
const CELL_STEP_M = 10;

/** The path loss under which a class exceeds some level that is drawn for it, in the main beam of some radar. */
function harmfulLossDb(scenario: Scenario, zones: GivenZones, given: TransmitterClass, patterns: PatternFiles): number {
  const { protection, uncertainty } = scenario;
  const eirpDbm = given.powerDbm + classGainOf(given, { patterns, uncertainty })(-90, 90);
  const limitDb = protection.inDb - protection.safetyMarginDb - zones.apportionmentDb;
  const eirpOverLimitDb = Math.max(
    ...[eirpDbm, ...zones.eirpLevelsDbm, ...(zones.tierLevelsDbm ?? [])].map((levelDbm) => levelDbm - limitDb),
    ...zones.inLevelsDb.map((inDb) => eirpDbm - inDb),
  );
  const radars = radarChoices(scenario).map((choice) => buildRadar(choice));
  return (
    eirpOverLimitDb +
    Math.max(...radars.map((radar) => radar.figures.gainDbi - classRejectionDb(given, radar) - radar.noiseDbm))
  );
}

/**
 * The whole kilometres from an aircraft beyond which no class does harm over any ground. The horizon gives no credit,
 * since high ground behind it may see the aircraft, and ducts carry past it. So the mast's height plays no part.
 */
function harmfulWithinKm(scenario: Scenario, zones: GivenZones, elevationM: number, patterns: PatternFiles): number {
  const weather = propagationAt(scenario, elevationM);
  let reachKm = 1;
  for (const transmitter of zones.transmitters) {
    const { leastLossDb } = propagationModel(modelKindOf(scenario), transmitter.frequencyMhz, weather);
    const lossDb = harmfulLossDb(scenario, zones, transmitter, patterns);
    while (reachKm < STUDY_LIMITS.radiusKm && leastLossDb(1000 * reachKm, 1000 * reachKm) < lossDb) reachKm++;
  }
  return reachKm;
}

export function mostRadiusKm({ terrain }: Pick<Scenario, 'terrain'>, centre: LatLon): number {
  const downloadKm = terrain.source ? (PIXEL_KM[terrain.source] * Math.sqrt(MOST_DOWNLOADED_HEIGHTS)) / 2 : Infinity;
  // Half the way, since the ground that is read is a box about the circle, with margins.
  return Math.max(1, Math.floor(Math.min(STUDY_LIMITS.radiusKm, downloadKm, kmToPolarLimit(centre) / 2)));
}

/**
 * Turns a `radiusKm` of "auto" into the radius that holds every zone, within the limits, and enlarges the cells if there
 * would be too many. The airport's elevation sets the air's absorption, and is asked for only then.
 */
export async function withZoneRadius(
  scenario: Scenario,
  airport: Airport,
  patterns: PatternFiles,
  elevationM: () => Promise<number>,
): Promise<SizedScenario> {
  const { zones, operation, uncertainty } = scenario;
  if (!zones) return scenario as SizedScenario;
  if (zones.radiusKm !== 'auto') return { ...scenario, zones: { ...zones, radiusKm: zones.radiusKm } };
  const centre = airportCentre(airport);
  const flownM = flownPlaces(scenario, airport).reduce(
    (most, place) => Math.max(most, courseBetween(centre, place).distanceM + operation.lateralToleranceM),
    0,
  );
  const reachM = flownM + 1000 * harmfulWithinKm(scenario, zones, await elevationM(), patterns) + uncertainty.positionM;
  const mostKm = mostRadiusKm(scenario, centre);
  // The grid holds the flights too.
  const halfWidthM = Math.max(flownM, Math.min(reachM + 1000, 1000 * mostKm));
  const finestM = halfWidthM / (Math.sqrt(STUDY_LIMITS.cells) / 2 - SPARE_CELLS);
  const cellM = Math.max(zones.cellM, CELL_STEP_M * Math.ceil(finestM / CELL_STEP_M));
  const radiusKm = Math.min(mostKm, Math.ceil((reachM + SPARE_CELLS * cellM) / 1000));
  return { ...scenario, zones: { ...zones, radiusKm, cellM: Math.min(cellM, 500 * radiusKm) } };
}
