import { exact, shortened } from './figures.js';
import type { Pages } from './pages.js';
import { INK, PAGE, TEXT_WIDTH, type TextStyle } from './theme.js';

export type TableCell = string | ({ text: string } & TextStyle);

export interface Column<Item> {
  /** A second line, after a line break, gives the unit. */
  heading: string;
  cell: (item: Item, index: number) => TableCell;
  /** Text stands to the left, and wraps; the default is a figure, which stands to the right. */
  isText?: boolean;
  /** A share of the page's width, for tables that should line up with each other. */
  share?: number;
}

export interface TableOptions {
  /** A subheading and a paragraph, which stay on one page with the first rows. */
  title?: string;
  intro?: string;
  /** Further rows are left out, with a note that names the file in which they can be found. */
  limit?: { most: number; restIn: string };
  /** Keeps the table in one piece, however long. */
  isWhole?: boolean;
}

const SIZE = 8;
const SHORT_TABLE_HEIGHT = 110;
const PAD_X = 4;
const PAD_Y = 2.3;
const HEADING: TextStyle = { font: 'bold', size: 7.4, colour: INK.accent };
/** Keeps any row well within a page. */
const MAX_CELL_LENGTH = 700;

type Styled = { text: string } & TextStyle;

export function textColumn<Item>(heading: string, cell: Column<Item>['cell'], share?: number): Column<Item> {
  return { heading, cell, isText: true, share };
}

export function figureColumn<Item>(heading: string, cell: Column<Item>['cell']): Column<Item> {
  return { heading, cell };
}

/** Red and bold where it fails. */
export function flagged(text: string, fails: boolean): TableCell {
  return fails ? { text, font: 'bold', colour: INK.fail } : text;
}

/** Spare room is shared out evenly. Where there is too little, the widest columns give way. */
function columnWidths(naturalWidths: number[]): number[] {
  const spare = TEXT_WIDTH - naturalWidths.reduce((sum, width) => sum + width, 0);
  if (spare >= 0) return naturalWidths.map((width) => width + spare / naturalWidths.length);
  let room = TEXT_WIDTH;
  let cap = 0;
  for (const [i, width] of naturalWidths.toSorted((a, b) => a - b).entries()) {
    cap = room / (naturalWidths.length - i);
    if (width > cap) break;
    room -= width;
  }
  return naturalWidths.map((width) => Math.min(width, cap));
}

/** A table across the page. Rows stay whole, and the headings come again on each page. Nothing is drawn for no items. */
export function table<Item>(
  pages: Pages,
  items: readonly Item[],
  columns: Column<Item>[],
  options: TableOptions = {},
): void {
  const { title, intro, limit, isWhole } = options;
  if (items.length === 0) return;
  const styled = (cell: TableCell): Styled => {
    const { text, ...style } = typeof cell === 'string' ? { text: cell } : cell;
    return { size: SIZE, ...style, text: shortened(text, MAX_CELL_LENGTH) };
  };
  const cells = [
    columns.map(({ heading }): Styled => ({ ...HEADING, text: heading })),
    ...items.slice(0, limit?.most).map((item, i) => columns.map(({ cell }) => styled(cell(item, i)))),
  ];
  const naturalWidth = (cell: Styled): number =>
    Math.max(...cell.text.split('\n').map((line) => pages.widthOf(line, cell)));
  // Text that follows a figure stands off from it.
  const indents = columns.map(({ isText }, i) => (isText && i > 0 && !columns[i - 1].isText ? 8 : 0));
  const widths = columnWidths(
    columns.map(({ share }, i) =>
      share ? share * TEXT_WIDTH : indents[i] + 2 * PAD_X + Math.max(...cells.map((row) => naturalWidth(row[i]))),
    ),
  );
  const [heading, ...rows] = cells.map((row) => {
    const lines = row.map((cell, i) => pages.wrap(cell.text, widths[i] - indents[i] - 2 * PAD_X, cell));
    return {
      row,
      lines,
      height: 2 * PAD_Y + Math.max(...lines.map(({ length }, i) => length * pages.lineHeight(row[i]))),
    };
  });

  const draw = ({ row, lines, height }: typeof heading): void => {
    let x: number = PAGE.left;
    for (const [i, { isText }] of columns.entries()) {
      const style = { ...row[i], align: isText ? 'left' : 'right' } as const;
      pages.putLines(lines[i], isText ? x + indents[i] + PAD_X : x + widths[i] - PAD_X, pages.y + PAD_Y + 0.8, style);
      x += widths[i];
    }
    pages.y += height;
  };
  const drawHeading = (): void => {
    pages.doc.rect(PAGE.left, pages.y, TEXT_WIDTH, heading.height).fill(INK.panel);
    draw(heading);
    pages.rule(pages.y, INK.accent);
  };
  // A short table stays in one piece, and a long one leaves no lone row on either page.
  const heightOf = (some: typeof rows): number => some.reduce((sum, { height }) => sum + height, 0);
  const introHeight = intro ? pages.wrap(intro, TEXT_WIDTH, {}).length * pages.lineHeight({}) + 6 : 0;
  const kept = isWhole || heightOf(rows) < SHORT_TABLE_HEIGHT ? rows : rows.slice(0, 3);
  pages.need((title ? 24 : 0) + introHeight + heading.height + heightOf(kept));
  if (title) pages.subheading(title, 0);
  if (intro) pages.paragraph(intro);
  drawHeading();
  for (const [i, row] of rows.entries()) {
    if (pages.y + (i === rows.length - 2 ? heightOf(rows.slice(i)) : row.height) > PAGE.bottom) {
      pages.newPage();
      drawHeading();
    }
    draw(row);
    pages.rule(pages.y, INK.faintRule);
  }
  pages.y += 7;
  if (limit && items.length > limit.most) {
    pages.footnote(
      `These are the first ${exact(limit.most)} of ${exact(items.length)} rows. All are in ${limit.restIn}.`,
    );
  }
}
