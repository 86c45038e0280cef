import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { z } from 'zod';
import { inputError } from '../../contract/errors.js';
import { DECISIONS } from '../../contract/result/links.js';
import { localDate } from '../../contract/wording.js';
import { clearProgress, printable, printWarnings, showProgress } from '../terminal.js';

interface LetterFlags {
  application: string;
  office: string;
  out: string;
  reference?: string;
  applicant?: string;
  date?: string;
}

async function letter(scenarioPath: string, flags: LetterFlags): Promise<void> {
  const { parseWith } = await import('../../contract/scenario/parse.js');
  const { renderLetter } = await import('../../formats/report/letter/index.js');
  const { writeFiles } = await import('../../formats/write-files.js');
  const { Engine, stationsOnly } = await import('../../run/engine.js');
  const { readScenarioFile } = await import('../../run/files.js');
  const { application: id, office, out, reference = id, applicant = '', date = localDate(new Date()) } = flags;
  if (!/\.pdf$/i.test(out)) throw inputError('--out', 'must name a file that ends in .pdf');
  if (!z.iso.date().safeParse(date).success) throw inputError('--date', 'must be a day, written like 2027-03-31');
  const name = z.string().trim().min(1).max(200);
  parseWith(z.object({ '--office': name, '--reference': name }), { '--office': office, '--reference': reference });

  const given = await readScenarioFile(scenarioPath);
  const options = { ...given.options, onProgress: showProgress };
  const engine = new Engine();
  try {
    const finding = await engine.decideApplication(given.scenario, id, options);
    if (finding.decision === 'undecided')
      throw inputError(id, `is undecided, so it has no letter. ${[finding.why, ...finding.settledBy].join(' ')}`);
    const study = await engine.run(stationsOnly(given.scenario), options);
    const firmness = await engine.firmness(given.scenario, id, options);
    const bytes = await renderLetter({ office, reference, applicant, date }, { ...finding, ...firmness }, study);
    await writeFiles(dirname(out), [{ name: basename(out), bytes }]);
    clearProgress();
    printWarnings(study.result.warnings);
    console.log(printable(`${id}: ${DECISIONS[finding.decision].toLowerCase()}. Wrote ${out}`));
  } finally {
    await engine.close();
  }
}

export function register(program: Command): void {
  program
    .command('letter')
    .description('write the letter that decides a proposed link or station')
    .argument('<scenario>', 'a scenario file')
    .requiredOption('--application <id>', 'the id of the proposed link or station')
    .requiredOption('--office <name>', 'the office that sends the letter')
    .requiredOption('--out <file>', 'the PDF to write')
    .option('--reference <text>', 'the office’s reference (default: the id)')
    .option('--applicant <name>', 'whom it is addressed to')
    .option('--date <day>', 'such as 2027-03-31 (default: today)')
    .action(letter);
}
