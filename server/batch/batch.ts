import type { Progress } from '../contract/progress.js';
import type { ZoneFeature } from '../contract/result/study.js';
import type { ExportFormat } from '../formats/export-formats.js';
import { csvText } from '../formats/exports/csv.js';
import { exportWarnings } from '../formats/exports/datum-warning.js';
import { SUPERSEDED_FOLDER, writeFiles } from '../formats/write-files.js';
import { crsOf } from '../geo/crs.js';
import { PRODUCT_VERSION } from '../package-info.js';
import { airportFolder, isFinished, keepResults, setAsideResults } from './airport-folder.js';
import { type AirportChoice, listSites } from './airport-list.js';
import type { AirportJob, BatchPlan, Failure, Runner } from './job.js';
import { airportZones, mergedZoneFiles } from './merged-zones.js';
import { planBatch } from './plan.js';
import { SUMMARY_MARK, type SummaryRow, summariseAirport, summaryColumns } from './summary.js';
import { readTemplate, type Template } from './template.js';

export interface BatchOptions extends AirportChoice {
  stations?: string;
  outDir: string;
  formats: ExportFormat[];
  epsg?: number;
  runner: Runner;
  onProgress: (progress: Progress) => void;
  onNotice: (message: string) => void;
}

const NO_RUNWAYS = 'The database has no runway coordinates for it. Give them with --airports-file';
const NO_STATION_ANYWHERE =
  'No row of the list was kept at any airport. Check its coordinates and frequencies, and that it is the list for these airports';
const MAX_NAMED_AIRPORTS = 40;

/** Computes what is not in the output folder yet. Returns the failures, by airport. */
async function computeMissing(plan: BatchPlan, options: BatchOptions): Promise<Map<AirportJob, Failure>> {
  const { outDir, runner, onProgress, onNotice } = options;
  const jobs: AirportJob[] = [];
  for (const job of plan.jobs) if (!(await isFinished(outDir, job))) jobs.push(job);
  const total = plan.jobs.length;
  let done = total - jobs.length;
  if (done > 0) onNotice(`${done} of ${total} airports are finished already`);
  const failures = new Map<AirportJob, Failure>();
  if (jobs.length === 0) return failures;
  const report = (): void => onProgress({ stage: `${done} of ${total} airports`, done, total });
  report();
  await runner({ ...plan, jobs }, async (job, outcome) => {
    if ('files' in outcome) {
      await keepResults(outDir, job, outcome.files);
    } else {
      failures.set(job, outcome);
      await setAsideResults(outDir, job);
    }
    onNotice(`[${++done}/${total}] ${job.code}: ${'files' in outcome ? 'done' : `error: ${outcome.failure}`}`);
    report();
  });
  return failures;
}

function noticesOf({ note }: Template, rows: SummaryRow[], credits: Set<string>): string[] {
  const missing = rows.filter(({ problem }) => problem).map(({ airport }) => airport);
  const more =
    missing.length > MAX_NAMED_AIRPORTS ? `, and ${missing.length - MAX_NAMED_AIRPORTS} more in summary.csv` : '';
  return [
    `Engineering analysis by glideguard ${PRODUCT_VERSION} against ITU-R M.1466-1.`,
    ...(missing.length > 0
      ? [
          `These airports were not assessed, and have no zones here: ${missing.slice(0, MAX_NAMED_AIRPORTS).join(', ')}${more}.`,
        ]
      : []),
    ...(note ? [note] : []),
    ...credits,
  ];
}

/** Studies each airport, then merges what lies in their folders, in the order of the list. */
export async function runBatch(
  templatePath: string,
  options: BatchOptions,
): Promise<{ rows: SummaryRow[]; failures: Failure[] }> {
  const { outDir, epsg } = options;
  const { template, baseDir } = await readTemplate(templatePath, options.stations);
  const { sites, withoutRunways } = await listSites(options);
  // What would fail at the very end is tried first.
  if (epsg !== undefined) await crsOf(epsg, '--epsg');
  const plan = await planBatch(template, baseDir, sites, options);
  await writeFiles(outDir, []);
  const failures = await computeMissing(plan, options);

  const rows: SummaryRow[] = [];
  const features: ZoneFeature[] = [];
  const credits = new Set<string>();
  for (const job of plan.jobs) {
    const failure = failures.get(job);
    if (failure) {
      rows.push({ airport: job.code, verdict: 'error', problem: failure.failure });
      continue;
    }
    const summary = await summariseAirport(job.code, airportFolder(outDir, job));
    rows.push(summary.row);
    for (const credit of summary.credits) credits.add(credit);
    if (template.zones) features.push(...(await airportZones(job.code, airportFolder(outDir, job))));
  }
  for (const { code, name } of withoutRunways)
    rows.push({ airport: code, name, verdict: 'not-studied', problem: NO_RUNWAYS });
  if (plan.jobs.some((job) => job.isListUnused && !failures.has(job))) options.onNotice(NO_STATION_ANYWHERE);

  const summary = csvText(rows, summaryColumns(template.zones?.transmitters ?? []));
  const corners = features.flatMap(({ geometry }) => geometry.coordinates[0]?.[0].slice(0, 1) ?? []);
  const places = corners.map(([lon, lat]) => ({ lat, lon }));
  const cautions = (epsg === undefined ? [] : await exportWarnings(epsg, places)).map(({ message }) => message);
  for (const caution of cautions) options.onNotice(caution);
  const zoneFiles = await mergedZoneFiles(features, [...noticesOf(template, rows, credits), ...cautions], epsg);
  const moved = await writeFiles(
    outDir,
    [...zoneFiles, { name: SUMMARY_MARK.name, bytes: Buffer.from(summary) }],
    SUMMARY_MARK,
  );
  if (moved.length > 0) options.onNotice(`Moved the earlier ${moved.join(', ')} to the folder "${SUPERSEDED_FOLDER}"`);
  return { rows, failures: [...failures.values()] };
}
