import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { warningsOf } from '../../contract/result/verdict.js';
import type { ExportFormat } from '../../formats/export-formats.js';
import { formatList, wholeNumber } from '../options.js';
import { summaryOf } from '../summary.js';
import { clearProgress, EXIT, printable, printWarnings, showProgress } from '../terminal.js';

interface RunFlags {
  out: string;
  threads?: number;
  format: ExportFormat[];
  epsg?: number;
  failOnInterference?: boolean;
}

async function run(scenarioPath: string, { out, threads, format, epsg, failOnInterference }: RunFlags): Promise<void> {
  // A run of a few seconds spends a quarter of its time in V8's compiler, and less if that inlines less.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=250');
  const { runStudy } = await import('../../run/run-study.js');
  const { result, files, supersededFiles } = await runStudy(scenarioPath, {
    outDir: out,
    threads,
    formats: format,
    epsg,
    onProgress: showProgress,
  });
  clearProgress();
  printWarnings(warningsOf(result));
  const moved =
    supersededFiles.length > 0 ? [`Moved the earlier ${supersededFiles.join(', ')} to the folder "superseded".`] : [];
  console.log(printable([...summaryOf(result), '', `Wrote ${files.join(', ')} in ${out}`, ...moved].join('\n')));
  if (failOnInterference && result.verdict !== 'pass') process.exitCode = EXIT.interference;
}

export function register(program: Command): void {
  program
    .command('run')
    .description('assess a scenario’s stations, and draw its zones')
    .argument('<scenario>', 'a scenario file; "glideguard init CODE" prints one to start from')
    .requiredOption('--out <dir>', 'the folder for result.json, zones.geojson and the other formats')
    .option('--threads <n>', 'threads to compute on (default: all cores)', wholeNumber(1, 256))
    .option('--format <list>', 'also write any of kmz,gpkg,tif,csv,pdf,shp,dxf,links', formatList, [])
    .option(
      '--epsg <code>',
      'the coordinate system of gpkg, shp and dxf (default: 4326, and UTM for dxf)',
      wholeNumber(1024, 999_999),
    )
    .option('--fail-on-interference', 'exit with status 3 unless the verdict is "pass"')
    .action(run);
}
