import type { EastNorth } from '../../../geo/local-grid.js';
import type { Pages } from '../layout/pages.js';
import { INK, PAGE } from '../layout/theme.js';
import { trace } from './furniture.js';
import type { PagePoint, View } from './view.js';

/** How a thing is drawn, on the map and in its legend alike. */
export type MapSymbol = { label: string; colour: string } & (
  | { shape: 'area'; rim?: string }
  | { shape: 'line'; width: number; dash?: number[] }
  | { shape: 'dot' | 'square' | 'diamond' | 'triangle' | 'ring'; radius: number }
);

/** Lengths of line and of gap, in turn. */
export const DASHED = [4, 2.5];

/** Finer than a printer draws. */
const FINEST_POINTS = 0.2;

/** The colour of a zone's fill: opaque, and pale enough for lines and markers to stand out on it. */
export function tint(colour: string): string {
  const channels = [1, 3, 5].map((at) =>
    Math.round(255 - 0.48 * (255 - Number.parseInt(colour.slice(at, at + 2), 16))),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Fills or strokes the path that `makePath` draws. */
export function paint(doc: PDFKit.PDFDocument, symbol: MapSymbol, makePath: () => void): void {
  doc.save().lineJoin('round');
  if (symbol.shape === 'area') {
    doc
      .fillColor(symbol.colour)
      .strokeColor(symbol.rim ?? symbol.colour)
      .lineWidth(0.4);
    makePath();
    if (symbol.rim) doc.fillAndStroke('even-odd');
    else doc.fill('even-odd');
  } else if (symbol.shape === 'line') {
    doc.strokeColor(symbol.colour).lineWidth(symbol.width);
    if (symbol.dash) doc.addContent(`[${symbol.dash.join(' ')}] 0 d`);
    makePath();
    doc.stroke();
  }
  doc.restore();
}

/** Written straight into the page, since an exact zone has some hundred thousand corners. */
export function traceRings(doc: PDFKit.PDFDocument, view: View, rings: readonly EastNorth[][]): void {
  const operators: string[] = [];
  for (const ring of rings) {
    let last: PagePoint | undefined;
    for (const point of ring) {
      const [x, y] = view.toPage(point);
      // A small ring keeps all its corners, or it would vanish.
      if (last && ring.length > 8 && Math.abs(x - last[0]) + Math.abs(y - last[1]) < FINEST_POINTS) continue;
      operators.push(`${Math.round(x * 100) / 100} ${Math.round(y * 100) / 100} ${last ? 'l' : 'm'}`);
      last = [x, y];
    }
    operators.push('h');
  }
  doc.addContent(operators.join('\n'));
}

export function drawMarker(doc: PDFKit.PDFDocument, symbol: MapSymbol, [x, y]: PagePoint): void {
  if (symbol.shape === 'area' || symbol.shape === 'line') return;
  const { shape, radius: r, colour } = symbol;
  if (shape === 'ring') {
    doc.circle(x, y, r).lineWidth(2.4).stroke(INK.paper).circle(x, y, r).lineWidth(1.2).stroke(colour);
    return;
  }
  if (shape === 'dot') doc.circle(x, y, r);
  else if (shape === 'square') doc.rect(x - r, y - r, 2 * r, 2 * r);
  else if (shape === 'diamond') doc.polygon([x, y - r], [x + r, y], [x, y + r], [x - r, y]);
  else doc.polygon([x, y - r], [x + r, y + 0.75 * r], [x - r, y + 0.75 * r]);
  doc.lineWidth(0.5).fillAndStroke(colour, INK.paper);
}

/** In rows across the page, from `left`. It is at least two rows high, as the scale beside it is. */
export function drawLegend(pages: Pages, symbols: readonly MapSymbol[], left: number): void {
  const { doc } = pages;
  const style = { size: 7.4 };
  const leastEnd = pages.y + 29;
  let x = left;
  pages.y += 7;
  for (const symbol of symbols) {
    const keyWidth = 'radius' in symbol ? 9 : 16;
    const width = keyWidth + 4 + pages.widthOf(symbol.label, style);
    if (x + width > PAGE.right) [x, pages.y] = [left, pages.y + 12];
    const y = pages.y + 4.4;
    const ends: PagePoint[] = [
      [x, y],
      [x + keyWidth, y],
    ];
    drawMarker(doc, symbol, [x + keyWidth / 2, y]);
    paint(doc, symbol, () => (symbol.shape === 'area' ? doc.rect(x, y - 4, keyWidth, 8) : trace(doc, ends)));
    pages.put(symbol.label, x + keyWidth + 4, pages.y, style);
    x += width + 13;
  }
  pages.y = Math.max(pages.y + 12, leastEnd);
}
