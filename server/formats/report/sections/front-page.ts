import type { StationResult, StudyResult } from '../../../contract/result/result.js';
import { CONCLUSIONS, type Conclusion, type Reason, statementOf } from '../../../contract/result/verdict.js';
import { radarChoices } from '../../../contract/scenario/check.js';
import { withPlainCredit } from '../../../contract/wording.js';
import { studyTitle } from '../../exports/presentation.js';
import { counted, exact, given, listed, NO_VALUE, shortened, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, flagged, table, textColumn } from '../layout/table.js';
import { INK, PAGE, TEXT_WIDTH } from '../layout/theme.js';
import { forReader, idsWithStatus, marginDb, pathName, rankedStations } from '../wording.js';
import { findings } from './findings.js';
import { studyFirmness } from './firmness.js';

const CONTENTS_ROW = 14;
/** Two columns hold as many sections as a report can have. */
const CONTENTS_ROWS = 7;
/** The statement of standing and the contents, which end the page. */
const CLOSING_HEIGHT = 205;
/** A longer note follows the findings, so that the verdict stays at the top. */
const SHORT_NOTE_LENGTH = 400;

const VERDICT_INKS: Record<Conclusion, { colour: string; tint: string }> = {
  pass: { colour: INK.pass, tint: '#edf7f2' },
  fail: { colour: INK.fail, tint: '#fdf1f0' },
  incomplete: { colour: INK.caution, tint: '#fdf6e7' },
  'no-stations': { colour: INK.accent, tint: INK.panel },
};

function drawTitle(pages: Pages, result: StudyResult): void {
  const { airport, operation } = result.scenario;
  const title = studyTitle(result);
  pages.doc.rect(0, 0, PAGE.width, 14).fill(INK.accent);
  pages.y = 52;
  pages.paragraph('RADAR INTERFERENCE ASSESSMENT  ·  ITU-R M.1466-1', {
    font: 'bold',
    size: 8,
    colour: INK.muted,
  });
  pages.paragraph(shortened(title, 160), {
    font: 'bold',
    size: title.length > 70 ? 14 : title.length > 32 ? 19 : 25,
    colour: INK.accent,
  });
  pages.y -= 5;
  const facts = [
    shortened(airport.name && airport.name !== title ? `${airport.id}, ${airport.name}` : airport.id, 90),
    counted(result.approaches.length, 'flight path'),
    listed(radarChoices(result.scenario).map(({ id, name }) => name ?? forReader(id))),
    `Mode ${operation.mode}, up to ${exact(operation.ceilingM, 'm')}`,
  ];
  pages.paragraph(facts.join('  ·  '), { size: 9.6, colour: INK.muted });
  if (airport.source)
    pages.paragraph(`Runways from ${shortened(withPlainCredit(airport.source), 200)}`, { size: 8, colour: INK.muted });
  pages.y += 4;
}

/** A headline on the colour of a conclusion, and what it means beside it. */
export function drawBanner(pages: Pages, conclusion: Conclusion, headline: string, text: string): void {
  const { colour, tint } = VERDICT_INKS[conclusion];
  const style = { size: 10.4 };
  const size = headline.length > 12 ? 11 : headline.length > 4 ? 14 : 24;
  const wordStyle = { font: 'bold', size, colour: INK.paper, align: 'center' } as const;
  const wordWidth = TEXT_WIDTH / 4;
  const words = pages.wrap(headline.toUpperCase(), wordWidth - 8, wordStyle);
  const lines = pages.wrap(text, TEXT_WIDTH - wordWidth - 28, style);
  const textHeight = lines.length * pages.lineHeight(style);
  const height = Math.max(62, textHeight + 22);
  pages.doc
    .rect(PAGE.left, pages.y, TEXT_WIDTH, height)
    .fill(tint)
    .rect(PAGE.left, pages.y, wordWidth, height)
    .fill(colour);
  const wordsHeight = (words.length - 1) * pages.lineHeight(wordStyle) + 1.16 * size;
  pages.putLines(words, PAGE.left + wordWidth / 2, pages.y + (height - wordsHeight) / 2, wordStyle);
  pages.putLines(lines, PAGE.left + wordWidth + 14, pages.y + (height - textHeight) / 2 + 1, style);
  pages.y += height;
}

function drawKeyFigures(pages: Pages, result: StudyResult): void {
  const { worst, criterionDb, stations } = result;
  const failing = idsWithStatus(result, 'fail').length;
  const zoneDb = result.zones.at(0)?.criterionDb ?? criterionDb;
  const zoneLimit = zoneDb === criterionDb ? [] : [['I/N limit of the zones', exact(zoneDb, 'dB')]];
  const figures = [
    ['Worst I/N of the sum', signed(worst?.inDb, 'dB')],
    [zoneLimit.length > 0 ? 'I/N limit of the sum' : 'I/N limit', exact(criterionDb, 'dB')],
    ['Margin of the sum', signed(marginDb(result, worst?.inDb), 'dB')],
    ['Stations that fail alone', stations.length > 0 ? `${exact(failing)} of ${exact(stations.length)}` : NO_VALUE],
    ...zoneLimit,
  ];
  for (const [i, [label, value]] of figures.entries()) {
    const x = PAGE.left + ((i + 0.5) * TEXT_WIDTH) / figures.length;
    pages.put(value, x, pages.y + 11, { font: 'bold', size: value.length > 12 ? 11 : 14, align: 'center' });
    pages.put(label, x, pages.y + 30, { size: 7.8, colour: INK.muted, align: 'center' });
  }
  pages.rule(pages.y + 48);
  pages.y += 56;
}

function drawReasons(pages: Pages, reasons: readonly Reason[], colour: string): void {
  if (reasons.length > 0) pages.subheading('Why this is not a pass');
  for (const { why, settledBy } of reasons) pages.bullet(forReader(`${why} To settle it: ${settledBy}`), colour);
}

/** As many as the page has room for. */
function drawStrongest(pages: Pages, result: StudyResult): void {
  const rows = Math.min(5, Math.floor((PAGE.bottom - CLOSING_HEIGHT - pages.y - 50) / 16));
  const strongest = rankedStations(result).filter(({ marginDb, status }) => marginDb !== null && status !== 'pulsed');
  if (rows < 3 || strongest.length === 0) return;
  const cuts = new Map(result.advice?.powerCuts?.cuts.map(({ station, cutDb }) => [station, cutDb]));
  pages.y += 6;
  table<StationResult>(pages, strongest.slice(0, rows), [
    textColumn('Strongest stations', ({ id }) => shortened(id, 30)),
    textColumn('Worst on', ({ approach }) => shortened(pathName(result, String(approach)), 22)),
    figureColumn('I/N alone', ({ worstInDb }) => signed(worstInDb, 'dB')),
    figureColumn('Margin', ({ marginDb, status }) => flagged(signed(marginDb, 'dB'), status === 'fail')),
    ...(cuts.size > 0
      ? [figureColumn<StationResult>('Power cut for the sum', ({ id }) => given(cuts.get(id), 'dB'))]
      : []),
  ]);
}

function drawStanding(pages: Pages): void {
  pages.subheading('What this report is', 50);
  pages.paragraph(
    'This is an engineering analysis: a prediction from models and from the data supplied. It is not a measurement, a ' +
      'licence or a safety approval. I/N is the ratio of interference to the radar’s own noise. A margin is the ' +
      'limit less the I/N, so a negative one fails. The radar antenna patterns, the scan sector of radar 3 and the ground antennas’ reference patterns are second-hand: they come from ' +
      'independent implementations, not from the ITU’s text, and are marked [2nd] among the assumptions. Check them ' +
      'against that text before a decision rests on a small margin.',
    { size: 8.4 },
  );
}

/** The verdict and what follows from it. Gives a function that fills in the contents, once the sections are known. */
export function frontPage(pages: Pages, result: StudyResult): () => void {
  const { note = '' } = result.scenario;
  const drawNote = (): void => pages.paragraph(`Note: ${note}`, { colour: INK.caution, font: 'bold', size: 8.6 });
  pages.doc.outline.addItem('Verdict');
  drawTitle(pages, result);
  if (note !== '' && note.length <= SHORT_NOTE_LENGTH) drawNote();
  pages.y += 2;
  const statement = statementOf(result);
  const { conclusion, meaning, scope } = statement;
  drawBanner(pages, conclusion, CONCLUSIONS[conclusion], `${meaning} The verdict is ${shortened(scope, 600)}.`);
  drawKeyFigures(pages, result);
  drawReasons(pages, statement.reasons, VERDICT_INKS[conclusion].colour);
  const list = findings(result, statement.reasons);
  if (list.length > 0) pages.subheading('Findings');
  for (const { text, colour } of list) pages.bullet(text, colour);
  if (note.length > SHORT_NOTE_LENGTH) drawNote();
  studyFirmness(pages, result);
  drawStrongest(pages, result);
  drawStanding(pages);

  pages.subheading('Contents', CONTENTS_ROWS * CONTENTS_ROW);
  const [pageIndex, top] = [pages.pageCount - 1, pages.y];
  return () => {
    pages.doc.switchToPage(pageIndex);
    const rows = Math.ceil(pages.sections.length / 2);
    const width = (TEXT_WIDTH - 30) / 2;
    for (const [i, { label, title, page }] of pages.sections.entries()) {
      const [x, y] = [i < rows ? PAGE.left : PAGE.right - width, top + (i % rows) * CONTENTS_ROW];
      pages.put(label, x, y, { size: 8.6, colour: INK.muted });
      pages.put(title, x + 16, y, { size: 8.6 });
      pages.put(String(page), x + width, y, { size: 8.6, align: 'right' });
      pages.doc
        .moveTo(x, y + 11.5)
        .lineTo(x + width, y + 11.5)
        .lineWidth(0.4)
        .stroke(INK.faintRule);
      pages.doc.goTo(x, y, width, CONTENTS_ROW, `section-${label}`);
    }
  };
}
