import { InputError, inputError } from '../../contract/errors.js';
import { endId } from '../../contract/scenario/link.js';
import type { Station } from '../../contract/scenario/station.js';
import type { StationFile } from '../../contract/scenario/station-file.js';
import type { FarEnd, StationPreview } from '../../contract/station-preview.js';
import type { Warning } from '../../contract/warnings.js';
import { linksAmong } from '../../study/links/listed.js';
import { layerTable } from '../tables/features.js';
import { openTables, type Source } from '../tables/open.js';
import { mayHaveGoneOn } from './columns.js';
import { farEndToAimAt } from './far-ends.js';
import { headingScore, type Layout, layoutOf, rowName } from './layout.js';
import { columnReadings, layoutProblems, listed, unreadHeadings } from './layout-check.js';
import { systemsOf } from './position.js';
import { readRows } from './rows.js';
import { ANYWHERE, bandsOf, type Scope } from './scope.js';
import { Tally } from './tally.js';
import { largerDishHeadings, neededHeadings, passedOverRows } from './unread.js';

/** A list's options, with the files that came with it. */
type ListSource = StationFile & Pick<Source, 'companions'>;

function columnDoubts(layout: Layout, options: StationFile): Warning[] {
  const doubt = (headings: string[], fault: string, cure: string): Warning[] =>
    headings.length > 0
      ? [{ code: 'stations-uncertain', message: `${layout.table.name}: ${fault}: ${listed(headings)}. ${cure}.` }]
      : [];
  return [
    ...doubt(
      neededHeadings(layout, options),
      'these columns were not read, but seem to hold a far end, or a value that is given as a default',
      'Say what each column holds, or that it is not to be read',
    ),
    ...doubt(
      layout.columns.filter(mayHaveGoneOn).map(({ heading }) => heading),
      'these headings were cut off, and may have ended in words such as “per MHz” or “above sea level”',
      'If a column holds the whole power, or the height above the ground, give its unit',
    ),
    ...doubt(
      largerDishHeadings(layout),
      'these columns were not read, but seem to give a far end a larger dish than its near end',
      'Add a column for the far end’s gain',
    ),
  ];
}

function* layoutWarnings(layout: Layout, isRead: boolean, options: StationFile): Generator<Warning> {
  const { table, register } = layout;
  const unread = unreadHeadings(layout);
  if (isRead) yield* columnDoubts(layout, options);
  for (const message of isRead ? layout.assumptions : [])
    yield { code: 'stations-assumed', message: `${table.name}: ${message}` };
  if (!isRead) {
    yield { code: 'stations-unread', message: `${table.name} has no headings of a station list, and was not read.` };
  } else if (register?.caution) {
    yield { code: 'stations-register', message: `${table.name}: ${register.caution}` };
  } else if (!register && unread.length > 0) {
    yield { code: 'stations-unread', message: `${table.name}: these columns were not read: ${listed(unread)}.` };
  }
}

function datumWarnings(file: string, stations: readonly Station[]): Warning[] {
  const errorM = stations.reduce((most, { positionErrorM = 0 }) => Math.max(most, positionErrorM), 0);
  const fault = `its positions may be up to ${errorM} m out, by its own account or because the shift from its datum to WGS 84 is not known more closely here`;
  const message = `${file}: ${fault}. Each station is given that position error, which the verdict allows for.`;
  return errorM > 0 ? [{ code: 'stations-datum', message }] : [];
}

/** A far end that its row describes, and that has no row of its own, follows that row as `ID/B`, and is no doubt. */
function withDescribedFarEnds({
  stations,
  suspectedStations,
  describedFarEnds,
}: Tally): Pick<StationPreview, 'stations' | 'suspectedStations'> {
  if (describedFarEnds.size === 0) return { stations, suspectedStations };
  const ids = new Set(stations.map(({ id }) => id));
  const suspected = new Set(suspectedStations);
  const counted = stations.flatMap((near) => {
    const [far, id] = [describedFarEnds.get(near), endId(near.id, 1)];
    if (!far || ids.has(id) || !suspected.delete(far)) return [near];
    const { oneWay: _oneWay, ...sender } = far;
    return [near, { ...sender, id }];
  });
  return { stations: counted, suspectedStations: [...suspected] };
}

/** The list as it is written, and as a study counts it: with the far ends that its rows describe. */
async function readList(
  bytes: Uint8Array,
  options: ListSource,
  scope: Scope = ANYWHERE,
): Promise<{ preview: StationPreview; counted: Pick<StationPreview, 'stations' | 'suspectedStations'> }> {
  const { file } = options;
  const bands = bandsOf(options, scope.radars);
  const { tables, layers, warnings } = await openTables(bytes, options, (cells) => headingScore(cells, options));
  tables.push(...layers.map((layer) => layerTable(layer, layer.name, options.epsg)));
  const layouts = tables.map((table) => layoutOf(table, options)).filter(({ headings }) => headings.length > 0);
  if (layouts.length === 0) throw inputError(file, 'is empty. Give a list with headings, and a station in each row');
  const lists = layouts.some(({ isList }) => isList) ? layouts.filter(({ isList }) => isList) : layouts;

  const tally = new Tally(file);
  for (const layout of lists) {
    const problems = layoutProblems(layout, options);
    if (problems.length > 0 && lists.length > 1) {
      problems.push({ place: layout.table.name, message: 'can be left out by naming the sheet that is to be read' });
    }
    tally.problems.push(...problems);
    readRows(
      { layout, options, systems: await systemsOf(layout, options), scope, bands },
      tally,
      problems.length === 0,
    );
  }
  for (const layout of layouts.filter((one) => !lists.includes(one))) {
    for (const row of passedOverRows(layout, bands, scope.isNear)) {
      tally.remarks.add('passedOver', () => `${layout.table.name}, ${rowName(row, layout)}`);
    }
  }
  tally.close();

  const { stations, suspectedStations, problems, counts } = tally;
  if (counts.kept + counts.refused === 0) {
    const why = counts.rows > 0 ? `All ${counts.rows} of its rows were left out` : 'It has no rows';
    const message = `No station of ${file} is in the study. ${why}.`;
    warnings.unshift({ code: 'stations-none', message });
  }
  if (lists.length > 1) {
    const message = `${file}: ${lists.length} ${layers.length > 0 ? 'layers' : 'sheets'} were read as one list. Name the sheet to read only one.`;
    warnings.push({ code: 'stations-sheets', message });
  }
  warnings.push(...layouts.flatMap((layout) => [...layoutWarnings(layout, lists.includes(layout), options)]));
  warnings.push(...tally.remarks.warnings(file), ...datumWarnings(file, stations));
  const farEnds = stations.flatMap((station): [string, FarEnd][] => {
    const farEnd = farEndToAimAt(station);
    return farEnd ? [[station.id, farEnd]] : [];
  });
  const columns = lists.flatMap(columnReadings);
  const preview = { stations, suspectedStations, farEnds, columns, problems, counts, warnings };
  return { preview, counted: withDescribedFarEnds(tally) };
}

/** Reads a list, and reports bad headings and rows instead of throwing. Throws only if the file cannot be gone through. */
export async function previewStations(bytes: Uint8Array, options: ListSource, scope?: Scope): Promise<StationPreview> {
  const { preview, counted } = await readList(bytes, options, scope);
  const ids = new Set(preview.stations.map(({ id }) => id));
  const links = linksAmong(counted.stations).map(({ link, rows }) => ({
    link,
    rows: rows.filter((id) => ids.has(id)),
  }));
  return { ...preview, links };
}

/** Reads a list for a study, or throws an InputError that names every bad row with its column. */
export async function readStations(
  bytes: Uint8Array,
  options: ListSource,
  scope?: Scope,
): Promise<Pick<StationPreview, 'stations' | 'suspectedStations' | 'warnings'>> {
  const { preview, counted } = await readList(bytes, options, scope);
  if (preview.problems.length > 0) throw new InputError(preview.problems);
  return { ...counted, warnings: preview.warnings };
}
