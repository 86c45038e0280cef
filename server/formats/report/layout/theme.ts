import type { FONT_FILES } from '../../../base/packed-data.js';

/** Lengths in the report are in points, 72 to the inch, from the top left of an A4 page. */
export const PAGE = { width: 595.28, height: 841.89, left: 56, right: 539.28, top: 68, bottom: 776 } as const;
export const TEXT_WIDTH = PAGE.right - PAGE.left;

export const INK = {
  text: '#1f2933',
  muted: '#5b6773',
  accent: '#12355b',
  rule: '#c9d1d9',
  faintRule: '#e4e8ec',
  panel: '#f3f5f8',
  fail: '#c62828',
  caution: '#a35f00',
  pass: '#1b7f5c',
  paper: '#ffffff',
} as const;

export interface TextStyle {
  font?: keyof typeof FONT_FILES;
  size?: number;
  colour?: string;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}
