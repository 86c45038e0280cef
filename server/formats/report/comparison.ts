import {
  type ComparedRow,
  type ComparedTable,
  classLabel,
  EDGE_CAUTION,
  GROUND_CHANGES,
  type GroundChange,
} from '../../contract/result/comparison.js';
import type { StudyResult } from '../../contract/result/result.js';
import type { ZoneFeature } from '../../contract/result/study.js';
import { statementOf, warningsOf } from '../../contract/result/verdict.js';
import { withoutUploadFolders } from '../../contract/wording.js';
import type { FullStudy } from '../../study/context.js';
import { studyTitle } from '../exports/presentation.js';
import { area, shortened } from './layout/figures.js';
import { Pages } from './layout/pages.js';
import { figureColumn, table, textColumn } from './layout/table.js';
import { INK } from './layout/theme.js';
import { Atlas } from './map/map.js';
import { tint } from './map/symbols.js';

export interface Comparison {
  /** The first, and the second. */
  variants: { title: string; result: StudyResult }[];
  tables: ComparedTable[];
  changes: GroundChange[];
}

const MAP_HEIGHT = 268;
const MOST_ROWS = 200;

function groundSection(pages: Pages, { changes }: Comparison, atlas: Atlas): void {
  if (changes.length === 0) return;
  pages.section('Ground gained and lost');
  table<GroundChange>(pages, changes, [
    textColumn('Class', ({ properties }) => classLabel(properties.transmitter)),
    textColumn('From the first to the second', ({ properties }) => GROUND_CHANGES[properties.change].label),
    figureColumn('Area\nkm²', ({ properties }) => area(properties.areaKm2)),
  ]);
  pages.paragraph(EDGE_CAUTION);
  pages.footnote(
    `The exact zones are compared on cells of ${changes[0].properties.cellM} m. Ground that lies in one variant’s zone, and beyond the other’s radius or terrain, counts as neither freed nor newly excluded.`,
  );
  for (const transmitter of new Set(changes.map(({ properties }) => properties.transmitter))) {
    const zones = changes
      .filter(({ properties }) => properties.transmitter === transmitter)
      .map(({ geometry, properties: { change, areaKm2 } }) => {
        const { label, colour } = GROUND_CHANGES[change];
        const feature: ZoneFeature = { type: 'Feature', geometry, properties: { kind: 'exclusion', areaKm2 } };
        return { feature, symbol: { label, shape: 'area', colour: tint(colour) } as const };
      });
    const extent = atlas.extentWith(
      zones.map(({ feature }) => feature),
      [],
    );
    const caption = `${shortened(classLabel(transmitter), 80)}: from the first variant to the second.`;
    atlas.draw(pages, { extent, height: MAP_HEIGHT, zones, stations: [], caption });
  }
}

/** Two variants side by side, as a PDF. Its maps show the terrain and the flights of `second`. */
export async function renderComparison(comparison: Comparison, second: FullStudy): Promise<Uint8Array> {
  const { variants, tables } = comparison;
  const [from, to] = variants.map(({ title }) => shortened(title, 60));
  const subject = shortened(studyTitle(second.result), 160);
  const imprint = `glideguard ${second.result.productVersion}`;
  const pages = new Pages(`${subject}: comparison of variants`, imprint);
  pages.paragraph(subject, { font: 'bold', size: 17, colour: INK.accent });
  pages.paragraph(`Two variants compared. The first is “${from}”, and the second is “${to}”.`);
  for (const note of new Set(variants.flatMap(({ result }) => result.scenario.note || [])))
    pages.paragraph(note, { colour: INK.muted });
  for (const { title, heading, rows } of tables) {
    pages.section(title);
    if (rows.length === 0) pages.paragraph('None.');
    const columns = [heading, from, to].map((name, i) =>
      textColumn<ComparedRow>(name, (row) => row[i], i > 0 ? 0.28 : 0.44),
    );
    table(pages, rows, columns, { limit: { most: MOST_ROWS, restIn: 'comparison.csv' } });
  }
  groundSection(pages, comparison, new Atlas(second));
  pages.section('Scope and warnings');
  for (const { title, result } of variants) {
    pages.subheading(shortened(title, 120));
    pages.paragraph(`Computed by glideguard ${result.productVersion} ${statementOf(result).scope}.`);
    for (const { message } of warningsOf(result)) pages.bullet(withoutUploadFolders(message), INK.caution);
  }
  for (const credit of new Set(variants.flatMap(({ result }) => result.credits))) pages.footnote(credit);
  pages.addMargins(subject, 'Comparison of variants', `${imprint}  ·  engineering analysis`);
  return pages.bytes();
}
