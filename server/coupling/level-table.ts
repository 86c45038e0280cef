import type { Levels } from './levels.js';

/** Stations that are copied side by side, so that each line of the processor's cache is written whole. */
const BLOCK = 16;

function transposed(rows: readonly (Float32Array | undefined)[], length: number, absentMw: number): Float32Array {
  const count = rows.length;
  const table = new Float32Array(length * count);
  const absent = new Float32Array(length).fill(absentMw);
  for (let first = 0; first < count; first += BLOCK) {
    const block = rows.slice(first, first + BLOCK).map((row) => row ?? absent);
    for (let i = 0; i < length; i++) {
      for (let row = 0; row < block.length; row++) table[i * count + first + row] = block[row][i];
    }
  }
  return table;
}

/** Many stations' levels, read across the stations for one position or one interval. Those without levels are unbounded. */
export class LevelTable {
  private turned?: { portMw: Float32Array; boundMw: Float32Array };

  readonly isEmpty: boolean;
  private readonly absent: { portMw?: Float32Array; boundMw?: Float32Array } = {};

  constructor(private readonly levels: readonly (Levels | undefined)[]) {
    this.isEmpty = !levels.some(Boolean);
  }

  /** Lays all of it out in the order that it is read in, which pays if most positions will be. */
  turn(positions: number, intervals: number): void {
    this.turned ??= {
      portMw: transposed(
        this.levels.map((own) => own?.portMw),
        positions,
        Number.NaN,
      ),
      boundMw: transposed(
        this.levels.map((own) => own?.boundMw),
        intervals,
        Infinity,
      ),
    };
  }

  /** NaN where a station was not traced. The caller must not change what it is given. */
  portMwAt(position: number): Float32Array {
    return this.across('portMw', position, Number.NaN);
  }

  boundMwIn(interval: number): Float32Array {
    return this.across('boundMw', interval, Infinity);
  }

  private across(field: 'portMw' | 'boundMw', index: number, absentMw: number): Float32Array {
    const { levels, turned } = this;
    if (turned && index >= 0) return turned[field].subarray(index * levels.length, (index + 1) * levels.length);
    this.absent[field] ??= new Float32Array(levels.length).fill(absentMw);
    if (index < 0 || this.isEmpty) return this.absent[field];
    const valuesMw = this.absent[field].slice();
    for (let station = 0; station < levels.length; station++) {
      const own = levels[station];
      if (own) valuesMw[station] = (field === 'portMw' ? own.portMw : own.boundMw)[index];
    }
    return valuesMw;
  }
}
