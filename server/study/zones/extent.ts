import type { LocalGrid } from '../../geo/local-grid.js';
import { columnsWithin } from './ground.js';
import type { Sweeper } from './sweeper.js';

/** Where the zones could be judged, and where not. */
export class Coverage {
  /** 1 where ground within the radius is unknown; null if there is none. */
  readonly unknown: Uint8Array | null;
  private readonly grid: LocalGrid;
  private readonly radiusM: number;

  constructor(sweeper: Sweeper) {
    const { grid, zoneGrid, heightsM, radiusM } = sweeper.ground;
    const gaps = new Uint8Array(heightsM.length);
    for (let row = 0; row < grid.size; row++) {
      const { from, to } = columnsWithin(grid, row, radiusM);
      for (let cell = row * grid.size + from; cell <= row * grid.size + to; cell++)
        if (Number.isNaN(heightsM[cell])) gaps[cell] = 1;
    }
    this.unknown = gaps.includes(1) ? sweeper.crop(gaps, Uint8Array) : null;
    this.grid = zoneGrid;
    this.radiusM = radiusM;
  }

  /** How far a zone goes from the airport, and what cuts it short, if anything. */
  extentOf(mask: Uint8Array): { reachKm: number; cutBy: 'radius' | 'terrain' | null } {
    const { size, cellM } = this.grid;
    let reachM = 0;
    for (let row = 0; row < size; row++) {
      // A Buffer searches natively.
      const cells = Buffer.from(mask.buffer, mask.byteOffset + row * size, size);
      const west = cells.indexOf(1);
      if (west < 0) continue;
      const columns = Math.max(size / 2 - west, cells.lastIndexOf(1) + 1 - size / 2) - 0.5;
      reachM = Math.max(reachM, Math.hypot(columns, row + 0.5 - size / 2) * cellM);
    }
    const reachKm = reachM > 0 ? (reachM + cellM * Math.SQRT1_2) / 1000 : 0;
    if (reachM > this.radiusM - cellM) return { reachKm, cutBy: 'radius' };
    const touches = (gap: number, cell: number): boolean =>
      gap === 1 && (mask[cell - 1] | mask[cell + 1] | mask[cell - size] | mask[cell + size]) === 1;
    return { reachKm, cutBy: this.unknown?.some(touches) ? 'terrain' : null };
  }
}
