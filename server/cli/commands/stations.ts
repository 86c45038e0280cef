import { stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError, inputError } from '../../contract/errors.js';
import { listOf } from '../../contract/wording.js';
import type { LatLon } from '../../geo/geodesic.js';
import { decimalIn, placeOption } from '../options.js';
import { printable, printWarnings } from '../terminal.js';

type Pairs = Record<string, string>;

interface Flags {
  column?: Pairs;
  unit?: Pairs;
  default?: Pairs;
  near?: LatLon;
  showColumns?: boolean;
}

const DEFAULT_REACH_KM = 100;

function addPair(text: string, earlier: Pairs = {}): Pairs {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1).trim() };
}

/** What is not a number or a truth value stays text, and the schema then says what was expected. */
function typed(text: string): string | number | boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  const value = decimalIn(text);
  return Number.isNaN(value) ? text : value;
}

function columnChoices(names: Pairs, units: Pairs): Record<string, unknown> {
  const stray = Object.keys(units).find((field) => !names[field]);
  if (stray) throw inputError(`--unit ${stray}`, `needs its column to be named. Add --column ${stray}=HEADING`);
  const choices = Object.entries(names).map(([field, name]) => [field, name ? { name, unit: units[field] } : null]);
  return Object.fromEntries(choices);
}

async function checkIsFile(file: string): Promise<void> {
  await stat(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw inputError(file, `cannot be read (${code}). Give the path of a station list`);
  });
}

async function printStations(file: string, flags: Flags): Promise<void> {
  const { column = {}, unit = {}, default: defaults = {}, near, showColumns, ...keys } = flags;
  const { parseWith } = await import('../../contract/scenario/parse.js');
  const { stationFileSchema } = await import('../../contract/scenario/station-file.js');
  const { previewStations } = await import('../../formats/stations/read.js');
  const { ANYWHERE } = await import('../../formats/stations/scope.js');
  const { patternProblems, withPatternFrom } = await import('../../run/load-stations.js');
  const { readWithCompanions } = await import('../../run/files.js');
  const { courseBetween } = await import('../../geo/geodesic.js');
  const options = parseWith(stationFileSchema, {
    ...keys,
    file,
    columns: columnChoices(column, unit),
    defaults: Object.fromEntries(Object.entries(defaults).map(([key, text]) => [key, typed(text)])),
  });
  if (options.maxDistanceKm && !near) throw inputError('--max-distance-km', 'needs a centre. Add --near=LAT,LON');
  const reachM = (options.maxDistanceKm ?? DEFAULT_REACH_KM) * 1000;
  const isNear = near && ((other: LatLon): boolean => courseBetween(near, other).distanceM <= reachM);

  await checkIsFile(file);
  const { bytes, companions } = await readWithCompanions(file, 'stations', {});
  const { stations, suspectedStations, columns, problems, warnings } = await previewStations(
    bytes,
    { ...options, companions },
    isNear && { ...ANYWHERE, isNear },
  );
  problems.push(
    ...(await patternProblems(
      stations.map((station) => withPatternFrom(file, station)),
      {},
    )),
  );
  for (const { name, field, unit: unitName } of showColumns ? columns : []) {
    process.stderr.write(`${printable(name)}: ${field ?? 'not read'}${unitName ? ` in ${unitName}` : ''}\n`);
  }
  if (problems.length > 0) throw new InputError(problems);
  if (suspectedStations.length > 0) {
    const ids = listOf(suspectedStations.map(({ id }) => id));
    warnings.push({
      code: 'stations-suspected',
      message: `A study of this list also tries these, which are not printed: ${ids}.`,
    });
  }
  printWarnings(warnings);
  process.stdout.write(`${JSON.stringify(stations, null, 2)}\n`);
}

export function register(program: Command): void {
  program
    .command('stations')
    .description('print a station list as it is understood, and check the patterns that it names')
    .argument('<file>', 'CSV, TSV, xlsx, GeoPackage, shapefile, GeoJSON, Esri JSON, KML or KMZ')
    .option('--column <field=heading>', 'read this column as this field; no heading reads none (repeatable)', addPair)
    .option('--unit <field=unit>', 'the unit of a column named with --column (repeatable)', addPair)
    .option('--default <key=value>', 'a value for empty cells, such as bandwidthMhz=28 (repeatable)', addPair)
    .option('--epsg <code>', 'the coordinate system, such as 27700', typed)
    .option('--sheet <name>', 'the one sheet or layer to read')
    .option('--encoding <name>', 'the text’s encoding, such as windows-1250')
    .option('--decimal-mark <mark>', '"." or ",", where the numbers leave it in doubt')
    .option('--min-frequency-mhz <mhz>', 'leave out rows below this (default: 31000)', typed)
    .option('--max-frequency-mhz <mhz>', 'leave out rows above this (default: 34200)', typed)
    .option('--near <lat,lon>', 'leave out rows far from this place', placeOption)
    .option('--max-distance-km <km>', `how far, with --near (default: ${DEFAULT_REACH_KM})`, typed)
    .option('--show-columns', 'say how each column is read, on standard error')
    .action(printStations);
}
