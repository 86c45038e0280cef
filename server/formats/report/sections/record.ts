import type { InputDigest, StudyResult } from '../../../contract/result/result.js';
import type { Warning } from '../../../contract/warnings.js';
import { withPlainCredit } from '../../../contract/wording.js';
import { WORLD_CREDITS } from '../../../contract/world.js';
import { counted } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { table, textColumn } from '../layout/table.js';
import { INK, PAGE, TEXT_WIDTH } from '../layout/theme.js';
import { capitalised, forReader } from '../wording.js';

/** Every one, in full, under its code. */
export function warningsSection(pages: Pages, warnings: readonly Warning[]): void {
  pages.section('Warnings', warnings.length > 0 ? 60 : 16);
  if (warnings.length === 0) pages.paragraph('The run raised no warnings.');
  for (const code of new Set(warnings.map((warning) => warning.code))) {
    const group = warnings.filter((warning) => warning.code === code);
    pages.need(56);
    pages.paragraph(group.length > 1 ? `${code} (${counted(group.length, 'time')})` : code, {
      font: 'bold',
      size: 8.4,
      colour: INK.caution,
    });
    pages.y -= 3;
    for (const { message } of group) pages.bullet(forReader(message), INK.caution);
    pages.y += 3;
  }
}

export function signatureLines(pages: Pages, labels: string[]): void {
  const width = TEXT_WIDTH / Math.max(2, labels.length);
  pages.need(56);
  for (const [i, label] of labels.entries()) {
    const [x, y] = [PAGE.left + i * width, pages.y + 38];
    pages.doc
      .moveTo(x, y)
      .lineTo(x + width - 16, y)
      .lineWidth(0.5)
      .stroke(INK.muted);
    pages.put(label, x, y + 4, { size: 7.8, colour: INK.muted });
  }
  pages.y += 56;
}

/** Two formats add to what a run computes, and so to result.json. They are named only where this result has that. */
function repeatCommand({ scenario, inputs }: StudyResult): string {
  const name = inputs.find(({ role }) => role === 'scenario')?.name ?? 'scenario.json';
  const { zones, advice } = scenario;
  const formats = [...(zones?.eirpSurface || zones?.mastSurface ? ['tif'] : []), ...(advice === 'auto' ? [] : ['pdf'])];
  const file = /^[\w.-]+$/.test(name) ? name : 'SCENARIO';
  return `glideguard run ${file} --out out${formats.length > 0 ? ` --format ${formats.join(',')}` : ''}`;
}

export function recordSection(pages: Pages, result: StudyResult, resultSha256: string): void {
  pages.section('Data and repeatability', 190);
  pages.paragraph(
    `Computed by glideguard ${result.productVersion}. The same version and inputs give the same result.json, byte for ` +
      'byte, and that file holds the scenario with every default filled in. To repeat the study, check the inputs ' +
      'against these hashes and run:',
  );
  pages.paragraph(repeatCommand(result), { font: 'mono', size: 8 }, 13);
  table<Omit<InputDigest, 'role'> & { role: string }>(
    pages,
    [...result.inputs, { role: 'result', name: 'result.json', sha256: resultSha256 }],
    [
      textColumn('Role', ({ role }) => capitalised(role)),
      textColumn('File', ({ name }) => name, 0.28),
      textColumn('SHA-256', ({ sha256 }) => ({ text: sha256, font: 'mono', size: 6.8 })),
    ],
  );
  pages.subheading('Data credits', 30);
  for (const credit of new Set([...result.credits, ...WORLD_CREDITS])) pages.bullet(withPlainCredit(credit));
  if (
    result.inputs.some(({ role }) => role !== 'scenario') ||
    result.credits.every((credit) => WORLD_CREDITS.includes(credit))
  ) {
    pages.bullet(
      'Whoever supplied the scenario and its files answers for their content, and for any credit that they need.',
    );
  }
  signatureLines(pages, ['Prepared by', 'Checked by', 'Date']);
}
