import { clamp } from '../../../contract/units.js';
import { exact, multiplesBetween, niceStep } from './figures.js';
import type { Pages } from './pages.js';
import { INK, PAGE, type TextStyle } from './theme.js';

/** Levels of I/N against the limit. */
export interface LevelChart {
  title: string;
  xLabel: string;
  /** The values at the left and right ends; they may fall. */
  xRange: [number, number];
  dbRange: [number, number];
  /** A null level breaks the line. */
  points: [x: number, db: number | null][];
  criterionDb: number;
  /** A level to be picked out: a dot, or a level line where its place is not known. */
  peak?: { x?: number; db: number; label: string };
  /** Upright lines. */
  marks?: { x: number; label: string }[];
}

export const CHART_HEIGHT = 178;
const SMALL = { size: 7.2, colour: INK.muted };
const OVER_THE_LIMIT = '#fdf1f0';
const MAX_SPAN_DB = 80;

/** Multiples of 5 dB round the levels and the limit. Levels far below both the limit and the peak fall off the foot. */
export function levelRange(levelsDb: readonly (number | null)[], criterionDb: number): [number, number] {
  const known = levelsDb.filter((level) => level !== null);
  const high = known.reduce((a, b) => Math.max(a, b), criterionDb);
  const low = known.reduce((a, b) => Math.min(a, b), criterionDb - 3);
  const floor = Math.min(high - MAX_SPAN_DB, criterionDb - 20);
  return [5 * Math.floor(Math.max(low, floor) / 5), 5 * Math.ceil((high + 2 + (high - Math.max(low, floor)) / 10) / 5)];
}

export function levelChart(pages: Pages, chart: LevelChart): void {
  const { doc } = pages;
  const { xRange, dbRange, criterionDb, peak } = chart;
  pages.need(CHART_HEIGHT);
  pages.put(chart.title, PAGE.left, pages.y + 2, { font: 'bold', size: 8.6 });
  const [left, right, top, bottom] = [PAGE.left + 38, PAGE.right, pages.y + 18, pages.y + CHART_HEIGHT - 32];
  const xOf = (x: number): number => left + ((right - left) * (x - xRange[0])) / (xRange[1] - xRange[0]);
  const yOf = (db: number): number =>
    bottom - (bottom - top) * clamp((db - dbRange[0]) / (dbRange[1] - dbRange[0]), 0, 1);
  const [lowX, highX] = [Math.min(...xRange), Math.max(...xRange)];

  doc.rect(left, top, right - left, yOf(criterionDb) - top).fill(OVER_THE_LIMIT);
  doc.lineWidth(0.4);
  for (const db of multiplesBetween(...dbRange, niceStep((dbRange[1] - dbRange[0]) / 8))) {
    doc.moveTo(left, yOf(db)).lineTo(right, yOf(db)).stroke(INK.faintRule);
    pages.put(exact(db), left - 4, yOf(db) - 4, { ...SMALL, align: 'right' });
  }
  for (const x of multiplesBetween(lowX, highX, niceStep((highX - lowX) / 12))) {
    doc
      .moveTo(xOf(x), bottom)
      .lineTo(xOf(x), bottom + 3)
      .stroke(INK.muted);
    pages.put(exact(x), xOf(x), bottom + 5, { ...SMALL, align: 'center' });
  }
  doc.rect(left, top, right - left, bottom - top).stroke(INK.muted);
  pages.put(chart.xLabel, (left + right) / 2, bottom + 16, { ...SMALL, align: 'center' });
  doc.save().rotate(-90, { origin: [PAGE.left, (top + bottom) / 2] });
  pages.put('I/N (dB)', PAGE.left, (top + bottom) / 2, { ...SMALL, align: 'center' });
  doc.restore();

  for (const { x, label } of (chart.marks ?? []).filter(({ x }) => x > lowX && x < highX)) {
    doc.moveTo(xOf(x), top).lineTo(xOf(x), bottom).dash(1, { space: 2 }).stroke(INK.muted).undash();
    pages.put(label, xOf(x), top - 10, { ...SMALL, align: xOf(x) > right - 20 ? 'right' : 'center' });
  }
  doc.moveTo(left, yOf(criterionDb)).lineTo(right, yOf(criterionDb));
  doc.lineWidth(0.9).dash(4, { space: 2 }).stroke(INK.fail).undash();

  doc.save().lineCap('round').lineJoin('round').lineWidth(1.3);
  chart.points.forEach(([x, db], i) => {
    if (db === null) return;
    if (i === 0 || chart.points[i - 1][1] === null) doc.moveTo(xOf(x), yOf(db));
    doc.lineTo(xOf(x), yOf(db));
  });
  doc.stroke(INK.accent).restore();

  const peakX = peak?.x === undefined ? right : xOf(peak.x);
  const isPeakLeft = peakX < (left + right) / 2;
  // The limit's name stands at the end away from the peak, on the side away from the line.
  const isLineAbove = (chart.points.at(isPeakLeft ? -1 : 0)?.[1] ?? -Infinity) > criterionDb - 0.5;
  const limitY = yOf(criterionDb) + (isLineAbove && yOf(criterionDb) < bottom - 11 ? 3 : -10);
  const limitStyle = { size: 7.2, colour: INK.fail, align: isPeakLeft ? 'right' : 'left' } as const;
  /** On the colour of the chart behind it, so that no upright line runs through a figure. */
  const putFigure = (text: string, x: number, y: number, style: TextStyle & { align: 'left' | 'right' }): void => {
    const width = pages.widthOf(text, style);
    const behind = y + 4 < yOf(criterionDb) ? OVER_THE_LIMIT : INK.paper;
    doc
      .save()
      .fillOpacity(0.85)
      .rect(style.align === 'left' ? x : x - width, y + 1, width, 7)
      .fill(behind)
      .restore();
    pages.put(text, x, y, style);
  };
  putFigure(`I/N limit ${exact(criterionDb, 'dB')}`, isPeakLeft ? right - 4 : left + 4, limitY, limitStyle);
  if (peak) {
    const colour = peak.db > criterionDb ? INK.fail : INK.accent;
    const y = yOf(peak.db);
    if (peak.x === undefined) doc.moveTo(left, y).lineTo(right, y).lineWidth(0.4).stroke(colour);
    else doc.circle(peakX, y, 2.6).lineWidth(0.7).fillAndStroke(colour, INK.paper);
    const style = { font: 'bold', size: 7.2, colour, align: isPeakLeft ? 'left' : 'right' } as const;
    putFigure(peak.label, peakX + (isPeakLeft ? 5 : -5), Math.max(top + 1, y - 11), style);
  }
  pages.y += CHART_HEIGHT;
}
