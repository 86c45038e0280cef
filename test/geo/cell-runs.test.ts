import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type CellRuns, cellCountOf, gapsOf, markRuns, runsOfBits, unionOf } from '../../server/geo/cell-runs.js';
import { near, outsideOf } from '../../server/geo/general-contour/raster.js';
import { cellsOf, maskOf } from './masks.js';

const SIZE = 12;
const anyMarks = fc.uint16Array({ minLength: SIZE ** 2, maxLength: SIZE ** 2 });
const pictured = (rows: string[]) => cellsOf(maskOf(rows.length, (column, row) => rows[row][column] === '#'));

function maskFrom(runs: CellRuns) {
  const mask = new Uint8Array(runs.width ** 2);
  markRuns(runs, mask);
  return mask;
}

describe('runs of cells', () => {
  it('hold the cells of each bit, and join and invert as those cells do', () => {
    fc.assert(
      fc.property(anyMarks, (marks) => {
        const having = (bits: number) => Uint8Array.from(marks, (mark) => Number((mark & bits) > 0));
        const all = runsOfBits(marks, SIZE, 16);
        for (const bit of [0, 7, 15]) expect(maskFrom(all[bit])).toEqual(having(1 << bit));
        expect(unionOf([all[0], all[9], all[15]])).toEqual(cellsOf(having(0x8201)));
        expect(gapsOf(all[3])).toEqual(cellsOf(having(8).map((cell) => 1 - cell)));
        expect(cellCountOf(all[3])).toBe(having(8).filter(Boolean).length);
      }),
      { numRuns: 30, seed: 1 },
    );
  });

  it('widen by a disc, but not onto the outermost cells', () => {
    expect(near(pictured(['......', '......', '......', '...#..', '......', '......']), 2)).toEqual(
      pictured(['......', '...#..', '..###.', '.####.', '..###.', '......']),
    );
  });

  it('have no way in from outside between cells that touch at a corner', () => {
    expect(outsideOf(pictured(['.....', '..#..', '.#.#.', '..#..', '.....']))).toEqual(
      pictured(['#####', '##.##', '#...#', '##.##', '#####']),
    );
  });
});
