/** A number is one that the file stored as such; all else is text, not yet trimmed. */
export type Cell = string | number;

export interface Row {
  /** As the user's own program counts it. */
  number: number;
  /** May be short, and may have holes. */
  cells: readonly (Cell | undefined)[];
}

/** Rows that can be gone through more than once, and are not all held at one time. */
export interface Table {
  /** For messages: the file, with the sheet if there are several. */
  name: string;
  /**
   * In `text`, a cell's column rests on counting separators. The first row of `features` is the properties' names, and
   * that of `turned`, which is a table with its rows and columns exchanged, is their labels.
   */
  kind: 'text' | 'sheet' | 'features' | 'turned';
  /** The system that the file declares for its geometry: by its code, or else spelt out. */
  epsg?: number;
  wkt?: string;
  /** Visits the rows that are not blank, until `visit` returns false. */
  scan(visit: (row: Row) => boolean): void;
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return typeof cell === 'number' || (cell !== undefined && cell.trim() !== '');
}

export function firstRows(table: Table, count: number): Row[] {
  const rows: Row[] = [];
  table.scan((row) => rows.push(row) < count);
  return rows;
}
