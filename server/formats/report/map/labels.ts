import { clamp } from '../../../contract/units.js';
import type { Pages } from '../layout/pages.js';
import { type Box, INK } from '../layout/theme.js';
import { backing } from './furniture.js';
import type { PagePoint, View } from './view.js';

export interface Label {
  at: PagePoint;
  text: string;
  colour?: string;
  /** How far from the point it may stand, nearest first. Unless it is `BESIDE`, a line leads to the point. */
  gaps?: number[];
  /** It names an area, and stands on the point itself. */
  isCentred?: boolean;
  font?: 'regular' | 'bold';
}

export const BESIDE = 5.5;
export const AT_A_DISTANCE = [18, 28, 40];
const HEIGHT = 9;
/** East, west, north, south, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Names a point, on whichever side is free, and adds the room to `taken`. With no side free, it gives false. */
export function drawLabel(pages: Pages, view: View, label: Label, taken: Box[]): boolean {
  const {
    at: [x, y],
    text,
    colour = INK.text,
    gaps = [BESIDE],
    isCentred = false,
    font = 'bold',
  } = label;
  const style = { font, size: 6.6, colour };
  const width = pages.widthOf(text, style) + 4;
  const roomAt = (gap: number, [east, south]: number[]): Box & { gap: number } => {
    const step = gap / (Math.hypot(east, south) || 1);
    return {
      x: x + east * step + ((east - 1) * width) / 2,
      y: y + south * step + ((south - 1) * HEIGHT) / 2,
      width,
      height: HEIGHT,
      gap,
    };
  };
  const room = gaps
    .flatMap((gap) => (isCentred ? [[0, 0]] : SIDES).map((side) => roomAt(gap, side)))
    .filter((box) => view.shows([box.x, box.y]) && view.shows([box.x + width, box.y + HEIGHT]))
    .find((box) => !taken.some((other) => overlap(box, other)));
  if (!room) return false;
  taken.push(room);
  if (room.gap > BESIDE) {
    const [endX, endY] = [clamp(x, room.x, room.x + width), clamp(y, room.y, room.y + HEIGHT)];
    pages.doc.moveTo(x, y).lineTo(endX, endY).lineWidth(0.5).stroke(INK.text);
  }
  backing(pages, room);
  pages.put(text, room.x + 2, room.y + 0.7, style);
  return true;
}
