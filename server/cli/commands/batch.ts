import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import type { AirportChoice } from '../../batch/airport-list.js';
import type { Runner } from '../../batch/job.js';
import type { ExportFormat } from '../../formats/export-formats.js';
import { formatList, redisOption, redisUrl, wholeNumber } from '../options.js';
import { clearProgress, EXIT, printable, showProgress } from '../terminal.js';

interface BatchFlags extends AirportChoice {
  out: string;
  stations?: string;
  format: ExportFormat[];
  epsg?: number;
  threads?: number;
  redis?: string;
  failOnInterference?: boolean;
}

function onNotice(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

async function runnerFor({ redis, threads, out }: BatchFlags): Promise<Runner> {
  if (redis !== undefined)
    return (await import('../../batch/redis/coordinator.js')).redisRunner(redisUrl(redis), out, onNotice);
  return (await import('../../batch/local-runner.js')).localRunner(threads ?? availableParallelism());
}

async function batch(templatePath: string, flags: BatchFlags): Promise<void> {
  const { runBatch } = await import('../../batch/batch.js');
  const options = { ...flags, outDir: flags.out, formats: flags.format, onProgress: showProgress, onNotice };
  const { rows, failures } = await runBatch(templatePath, { ...options, runner: await runnerFor(flags) });
  clearProgress();
  const kinds = rows.map(({ verdict, stations }) =>
    verdict === 'pass' && stations === 0 ? 'with no stations' : verdict,
  );
  const counts = ['pass', 'fail', 'incomplete', 'with no stations', 'error', 'not-studied']
    .map((kind) => ({ kind, count: kinds.filter((other) => other === kind).length }))
    .filter(({ count }) => count > 0);
  console.log(`Airports: ${counts.map(({ kind, count }) => `${count} ${kind}`).join(', ')}`);
  console.log(printable(`Wrote summary.csv, zones.geojson, zones.gpkg and a folder for each airport in ${flags.out}`));
  if (failures.length > 0) {
    process.exitCode = failures.every(({ isBadInput }) => isBadInput) ? EXIT.badInput : EXIT.fault;
  } else if (flags.failOnInterference && rows.some(({ verdict }) => verdict === 'fail' || verdict === 'incomplete')) {
    process.exitCode = EXIT.interference;
  }
}

export function register(program: Command): void {
  program
    .command('batch')
    .description('study many airports from one template; run it again to resume')
    .argument('<template>', 'a scenario file, whose airport is replaced by each in turn')
    .requiredOption('--out <dir>', 'the folder for the summary, the merged zones and each airport’s results')
    .option('--country <code>', 'every airport of a country, such as PL')
    .option('--airports <list>', 'ICAO or IATA codes, between commas')
    .option('--airports-file <file>', 'a file of codes, or a JSON list that may give runways in full')
    .option('--stations <file>', 'the national station list, in place of the template’s')
    .option(
      '--format <list>',
      'also write, for each airport, any of kmz,gpkg,tif,csv,pdf,shp,dxf,links',
      formatList,
      [],
    )
    .option(
      '--epsg <code>',
      'the coordinate system of gpkg, shp and dxf (default: 4326, and UTM for dxf)',
      wholeNumber(1024, 999_999),
    )
    .option('--threads <n>', 'cores to use on this machine (default: all)', wholeNumber(1, 256))
    .addOption(redisOption('hand the airports to `glideguard worker` processes through this Redis'))
    .option('--fail-on-interference', 'exit with status 3 unless every verdict is "pass"')
    .action(batch);
}
