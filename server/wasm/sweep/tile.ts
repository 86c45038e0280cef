import { whole } from './numbers.js';

/** A tile is halved no more often than this, on the way to a small part of the largest cell. */
export const MOST_DEPTH = 24;

/** The tile that is being swept. */
export class Tile {
  column: i32 = 0;
  row: i32 = 0;
  /** For each of its cells, the bits of the targets that must be looked at there. The host fills it. */
  readonly wanted: StaticArray<u16>;

  /** It is `cells` across. */
  constructor(readonly cells: i32) {
    this.wanted = new StaticArray<u16>(cells * cells);
  }

  /** The bits that some cell of a square has. */
  wantedIn(column: f64, row: f64, cells: f64): i32 {
    const count = max(1, whole(cells));
    const first = (whole(row) - this.row) * this.cells + whole(column) - this.column;
    let wanted = 0;
    for (let y = 0; y < count && wanted !== 0xffff; y++) {
      for (let x = 0; x < count; x++) wanted |= this.wanted[first + y * this.cells + x];
    }
    return wanted;
  }
}
