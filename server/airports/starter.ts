import type { PublishedAirports, PublishedStarter } from '../contract/api/airport-files.js';
import type { Starter } from '../contract/api/reference.js';
import { InputError, inputError } from '../contract/errors.js';
import { DEFAULT_RADAR } from '../contract/radars.js';
import type { Airport } from '../contract/scenario/airport.js';
import { checkScenario } from '../contract/scenario/check.js';
import { ILLUSTRATIVE_NOTE } from '../contract/scenario/illustrative.js';
import type { ScenarioInput } from '../contract/scenario/schema.js';
import { STARTING_GRID, STARTING_TOLERANCES } from '../contract/scenario/starting.js';
import type { Warning } from '../contract/warnings.js';
import { listOf } from '../contract/wording.js';
import { runwayProblems } from '../flight/tracks.js';
import { quoted } from '../formats/text.js';
import { aixmPublication } from './aixm/publication.js';
import { arincPublication } from './arinc/publication.js';
import { findAirport } from './database.js';
import type { AirportFiles } from './files.js';
import { type FlownFinals, flownFinals } from './finals.js';
import { today } from './kept.js';
import { overlaid, readOurAirports } from './ourairports.js';
import { presetClasses } from './presets.js';
import type { ListedAirport, Publication } from './published.js';
import { airportRowOf, type NewerTables, NO_NEWER_TABLES } from './tables.js';

const LISTED_AIRPORTS = 8;

/** A scenario that runs as it is, with all that should be checked against the AIP written out. */
async function starterWith(flown: { airport: Airport } | FlownFinals, found: Warning[]): Promise<Starter> {
  const { airport } = flown;
  const unknown = airport.runways
    .flatMap(({ ends }) => ends)
    .filter((end) => end.elevationM === undefined)
    .map(({ id }) => id);
  const message = `No elevation is known for ${unknown.join(', ')}. Add it from the AIP, or it will be taken from the terrain.`;
  const scenario: ScenarioInput = {
    version: 1,
    name: `${airport.name} (${airport.id})`,
    note: `${ILLUSTRATIVE_NOTE} Check the runways against the AIP.`,
    ...flown,
    ...STARTING_TOLERANCES,
    radar: { id: DEFAULT_RADAR },
    terrain: { source: 'copernicus-90' },
    stations: [],
    zones: { ...STARTING_GRID, transmitters: presetClasses() },
  };
  return { scenario, warnings: unknown.length > 0 ? [...found, { code: 'runway-elevation-missing', message }] : found };
}

export async function starterScenario(code: string, newer = NO_NEWER_TABLES): Promise<Starter> {
  const { airport, warnings } = await findAirport(code, newer);
  return starterWith({ airport }, warnings);
}

function publicationOf({ kind, files }: AirportFiles): Publication {
  return kind === 'arinc' ? arincPublication(files) : aixmPublication(files, today());
}

/** Those with the text as a code, and then those that have it in their code or name. */
function matching(airports: ListedAirport[], text: string): ListedAirport[] {
  const wanted = text.trim().toUpperCase();
  const rankOf = ({ code, iata }: ListedAirport): number => [code, iata, wanted].indexOf(wanted);
  return airports
    .filter(({ code, iata, name }) => `${code} ${iata ?? ''} ${name}`.toUpperCase().includes(wanted))
    .sort((a, b) => rankOf(a) - rankOf(b));
}

export function publishedAirports(given: AirportFiles, text: string): PublishedAirports {
  const { airports } = given.kind === 'ourairports' ? { airports: [] } : publicationOf(given);
  return {
    kind: given.kind,
    airportCount: airports.length,
    airports: matching(airports, text).slice(0, LISTED_AIRPORTS),
  };
}

/** A file knows an airport by fewer codes than the database does. */
async function codeAmong(airports: ListedAirport[], code: string, place: string): Promise<string> {
  const wanted = code.trim().toUpperCase();
  const near = matching(airports, wanted);
  if (near[0]?.code === wanted || near[0]?.iata === wanted) return near[0].code;
  const row = await airportRowOf(wanted, NO_NEWER_TABLES);
  const known = airports.find((airport) => airport.code === row?.code || airport.code === row?.otherCode);
  if (known) return known.code;
  const offered = listOf((near.length > 0 ? near : airports).map((airport) => `${airport.code} (${airport.name})`));
  throw inputError(
    place,
    `has no airport with the code ${quoted(code)}. ${offered ? `Use one that it has: ${offered}` : 'It has no airports at all, so give another file'}`,
  );
}

/** Says that the fault lies in the file, since the user has written no scenario yet. */
function checkStarter({ scenario }: Starter, place: string): void {
  try {
    const problems = [...runwayProblems(checkScenario(scenario).airport as Airport)];
    if (problems.length > 0) throw new InputError(problems);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((problem) => ({
        place,
        message: `gives an airport that cannot be right: ${problem.place} ${problem.message}`,
      })),
    );
  }
}

async function fromOurAirports(
  code: string,
  { files }: AirportFiles,
  kept: NewerTables,
  place: string,
): Promise<Starter> {
  const given = readOurAirports(files, 'which bears no date');
  const newer = overlaid(kept, given);
  const starter = await starterScenario(code, newer);
  const { id, source } = starter.scenario.airport as Airport;
  if (given.runways.some((runways) => runways.source === source)) return starter;
  throw inputError(
    place,
    `has no runways of ${id}. Give a runways.csv that has them, or leave out the files to use the database`,
  );
}

/** From the user's files, with every final or with those that are named. */
export async function starterFromFiles(
  code: string,
  given: AirportFiles,
  { finals: names, kept = NO_NEWER_TABLES }: { finals?: string[]; kept?: NewerTables } = {},
): Promise<PublishedStarter> {
  const place = listOf(given.files.map(({ name }) => name));
  if (given.kind === 'ourairports') {
    if (names) throw inputError(place, 'has no finals to pick from. List the approaches in the scenario instead');
    const starter = await fromOurAirports(code, given, kept, place);
    checkStarter(starter, place);
    return { ...starter, finals: [] };
  }
  const { airports, read } = publicationOf(given);
  const published = read(await codeAmong(airports, code, place));
  const { flown, warnings } = flownFinals(published, names);
  const starter = await starterWith(flown, [...published.warnings, ...warnings]);
  checkStarter(starter, place);
  const finals = published.finals.map(({ id, title, slope, line, fault }) => {
    const shape = slope ? `Straight in, at ${slope.glideSlopeDeg}°` : fault ? 'Flown in part' : 'Offset or curved';
    return { id, title, shape: slope || line ? shape : 'Cannot be flown as coded' };
  });
  return { ...starter, finals };
}
