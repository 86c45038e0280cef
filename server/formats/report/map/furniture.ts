import { wrapDeg } from '../../../contract/units.js';
import { fromLocal } from '../../../geo/local-grid.js';
import { exact, multiplesBetween, niceStep } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { type Box, INK } from '../layout/theme.js';
import type { PagePoint, View } from './view.js';

const GRATICULE_STEPS_MIN = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];
const LINE_PIECES = 24;

export function trace(doc: PDFKit.PDFDocument, points: readonly PagePoint[]): PDFKit.PDFDocument {
  for (const [i, [x, y]] of points.entries()) doc[i === 0 ? 'moveTo' : 'lineTo'](x, y);
  return doc;
}

/** Pale backing, which keeps what stands on it legible over the map. */
export function backing({ doc }: Pages, { x, y, width, height }: Box): void {
  doc.save().roundedRect(x, y, width, height, 1.5).fillOpacity(0.85).fill(INK.paper).restore();
}

function angleLabel(minutes: number, hemispheres: string): string {
  const size = Math.abs(minutes);
  const hemisphere = size % (180 * 60) === 0 ? '' : hemispheres[Number(minutes < 0)];
  return `${Math.floor(size / 60)}°${String(size % 60).padStart(2, '0')}′${hemisphere}`;
}

/** Where a line first passes this value of x (axis 0) or y (axis 1). */
function crossing(line: PagePoint[], axis: 0 | 1, value: number): PagePoint | undefined {
  const i = line.findIndex((point, j) => j > 0 && point[axis] < value !== line[j - 1][axis] < value);
  if (i < 0) return undefined;
  const [from, to] = [line[i - 1], line[i]];
  const share = (value - from[axis]) / (to[axis] - from[axis]);
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** Meridians named along the top, and parallels named down the left. Gives the room that the names take. */
export function drawGraticule(pages: Pages, view: View): Box[] {
  const { box } = view;
  const { westDeg, eastDeg, southDeg, northDeg } = view.bounds();
  const linesBetween = (lowDeg: number, highDeg: number): number[] => {
    const step = GRATICULE_STEPS_MIN.find((minutes) => (60 * (highDeg - lowDeg)) / minutes < 6) ?? 5400;
    return multiplesBetween(60 * lowDeg, 60 * highDeg, step);
  };
  const pieces = (low: number, high: number): number[] =>
    Array.from({ length: LINE_PIECES + 1 }, (_, i) => low + ((high - low) * i) / LINE_PIECES);
  const meridians = linesBetween(westDeg, eastDeg).map((minutes) => ({
    line: pieces(southDeg, northDeg).map((lat) => view.at({ lat, lon: minutes / 60 })),
    label: angleLabel(Math.round(60 * wrapDeg(minutes / 60)), 'EW'),
    isMeridian: true,
  }));
  const parallels = linesBetween(southDeg, northDeg).map((minutes) => ({
    line: pieces(westDeg, eastDeg).map((lon) => view.at({ lat: minutes / 60, lon })),
    label: angleLabel(minutes, 'NS'),
    isMeridian: false,
  }));
  const style = { size: 6.2, colour: INK.muted };
  return [...meridians, ...parallels].flatMap(({ line, label, isMeridian }) => {
    trace(pages.doc.save(), line).lineWidth(0.3).strokeOpacity(0.35).stroke(INK.text).restore();
    const at = isMeridian ? crossing(line, 1, box.y + 2) : crossing(line, 0, box.x + 2);
    if (!at) return [];
    const width = pages.widthOf(label, style) + 3;
    const room = { x: at[0] - (isMeridian ? width / 2 : 0), y: at[1] - (isMeridian ? 0 : 4), width, height: 8 };
    // The corners are kept for the arrow and the other set of names.
    const [start, end] = isMeridian ? [room.x - box.x, box.width - 60] : [room.y - box.y, box.height - 12];
    if (start < 12 || start > end) return [];
    backing(pages, room);
    pages.put(label, room.x + 1.5, room.y + 0.4, style);
    return [room];
  });
}

/** Under the map's left corner, where it hides nothing. Gives the place where it ends. */
export function drawScale(pages: Pages, { box, mPerPoint }: View): number {
  const lengthM = niceStep((mPerPoint * box.width) / 12);
  const length = lengthM / mPerPoint;
  const [x, y] = [box.x + 2, box.y + box.height + 9];
  pages.doc.rect(x, y, length / 2, 3.5).fill(INK.text);
  pages.doc.rect(x, y, length, 3.5).lineWidth(0.5).stroke(INK.text);
  pages.put('0', x, y + 7, { size: 7, align: 'center' });
  pages.put(exact(lengthM / 1000, 'km'), x + length, y + 7, { size: 7, align: 'center' });
  return x + length + 24;
}

/** It points along the meridian where it stands. */
export function drawNorth(pages: Pages, view: View): Box {
  const room = { x: view.box.x + view.box.width - 28, y: view.box.y + 6, width: 22, height: 36 };
  const [x, y] = [room.x + 11, room.y + 22];
  const { lat, lon } = fromLocal(view.origin, view.fromPage(x, y));
  const [southX, southY] = view.at({ lat: Math.max(-90, lat - 0.01), lon });
  backing(pages, room);
  pages.put('N', x, room.y + 2, { font: 'bold', size: 7.5, align: 'center' });
  pages.doc.save().rotate((Math.atan2(x - southX, southY - y) * 180) / Math.PI, { origin: [x, y] });
  pages.doc
    .polygon([x, y - 10], [x + 5, y + 10], [x, y + 6], [x - 5, y + 10])
    .fill(INK.text)
    .restore();
  return room;
}
