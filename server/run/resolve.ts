import { presetClasses } from '../airports/presets.js';
import { InputError, inputError } from '../contract/errors.js';
import type { Airport, RunwayEnd } from '../contract/scenario/airport.js';
import { approachesOf, ceilingOf, radarChoices, spacingOf } from '../contract/scenario/check.js';
import { offBandWarnings } from '../contract/scenario/frequencies.js';
import { ILLUSTRATIVE_NOTE, trueNote } from '../contract/scenario/illustrative.js';
import type {
  ResolvedAirport,
  ResolvedEnd,
  ResolvedScenario,
  Scenario,
  SizedScenario,
} from '../contract/scenario/schema.js';
import { round } from '../contract/units.js';
import type { Warning } from '../contract/warnings.js';
import { withPlainCredit } from '../contract/wording.js';
import { clippedRouteWarnings, meanElevationM, runwayProblems } from '../flight/tracks.js';
import { standardAtmosphere } from '../propagation/atmosphere.js';
import type { Terrain } from '../terrain/raster.js';
import { groundHeightM } from '../terrain/surface.js';

/** More than a surface model's trees and roofs can explain. */
const SUSPECT_GAP_M = 30;

/** The scenario's airport in full, from the runway database if it gives only a code. */
export async function airportOf({
  airport,
  approaches,
  operation,
}: Scenario): Promise<{ airport: Airport; warnings: Warning[]; credits: string[] }> {
  const found =
    typeof airport === 'string'
      ? await (await import('../airports/database.js')).findAirport(airport)
      : { airport, warnings: [] };
  const problems = [...runwayProblems(found.airport)];
  if (problems.length > 0) throw new InputError(problems);
  // A code alone asks for every runway. With its own list of approaches, or none in Mode 1, a study says which it means.
  const isChosen = typeof airport === 'string' && (approaches !== undefined || operation.mode === 1);
  const { leftOut: _leftOut, ...chosen } = found.airport;
  return {
    airport: isChosen ? chosen : found.airport,
    warnings: found.warnings,
    credits: found.airport.source ? [`Runways from ${withPlainCredit(found.airport.source)}`] : [],
  };
}

function withElevations(airport: Airport, terrain: Terrain, warnings: Warning[]): ResolvedAirport {
  const resolveEnd = (end: RunwayEnd): ResolvedEnd => {
    const { id, lat, lon, elevationM: _given, ...thresholds } = end;
    const groundM = groundHeightM(terrain, lat, lon);
    if (Number.isNaN(groundM)) {
      const cure = 'Add terrain that covers the airport, or check the end’s lat and lon';
      throw inputError('terrain', `does not cover runway end ${id}, at latitude ${lat} and longitude ${lon}. ${cure}`);
    }
    const elevationM = end.elevationM ?? round(groundM, 1);
    if (end.elevationM === undefined) {
      warnings.push({
        code: 'elevation-from-terrain',
        message: `Runway end ${id} has no elevation, so the terrain’s ${elevationM} m was used. Check it against the AIP.`,
      });
    } else if (elevationM - groundM > SUSPECT_GAP_M) {
      const fault = `Runway end ${id} is ${Math.round(elevationM - groundM)} m above the terrain there`;
      warnings.push({
        code: 'runway-above-terrain',
        message: `${fault}. Check that both are in metres above mean sea level.`,
      });
    } else if (groundM - elevationM > SUSPECT_GAP_M) {
      const fault = `The terrain is ${Math.round(groundM - elevationM)} m above runway end ${id}, and may shield where the ground does not`;
      warnings.push({
        code: 'terrain-above-runway',
        message: `${fault}. Check the end’s elevation, and the terrain’s height unit and datum.`,
      });
    }
    return { id, lat, lon, elevationM, ...thresholds };
  };
  return {
    ...airport,
    runways: airport.runways.map(({ ends }) => ({ ends: [resolveEnd(ends[0]), resolveEnd(ends[1])] })),
  };
}

/** The scenario's weather, with the standard atmosphere at this elevation for what it leaves out. */
export function propagationAt({ propagation }: Scenario, elevationM: number): ResolvedScenario['propagation'] {
  const standard = standardAtmosphere(elevationM);
  return {
    ...propagation,
    pressureHpa: propagation.pressureHpa ?? round(standard.pressureHpa, 3),
    temperatureC: propagation.temperatureC ?? round(standard.temperatureC, 3),
  };
}

/** The mean elevation of the runway ends. It reads the terrain only if an end has none. */
export async function airportElevationM(airport: Airport, readTerrain: () => Promise<Terrain>): Promise<number> {
  const isKnown = airport.runways.every(({ ends }) => ends.every(({ elevationM }) => elevationM !== undefined));
  return meanElevationM(isKnown ? (airport as ResolvedAirport) : withElevations(airport, await readTerrain(), []));
}

/** Fills in the defaults that need the airport or the terrain. */
export function resolveScenario(
  scenario: SizedScenario,
  given: Airport,
  terrain: Terrain,
): { scenario: ResolvedScenario; warnings: Warning[] } {
  const warnings = [...offBandWarnings(scenario, radarChoices(scenario))];
  const airport = withElevations(given, terrain, warnings);
  const { note, zones } = scenario;
  const resolved = {
    ...scenario,
    ...(note?.includes(ILLUSTRATIVE_NOTE) && { note: trueNote(note, zones?.transmitters ?? [], presetClasses()) }),
    airport,
    approaches: approachesOf(scenario, airport),
    operation: {
      ...scenario.operation,
      ceilingM: ceilingOf(scenario),
      spacingM: spacingOf(scenario),
    },
    propagation: propagationAt(scenario, meanElevationM(airport)),
  };
  return { scenario: resolved, warnings: [...warnings, ...clippedRouteWarnings(resolved)] };
}
