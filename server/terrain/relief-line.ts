import type { LatLon } from '../geo/geodesic.js';
import type { Pyramid } from './relief.js';
import { EXACT_PIXELS, type Relief, ReliefReader } from './relief.js';
import { columnOf, rowOf } from './surface.js';

/**
 * The ground along a parabola in longitude and latitude, at shares from 0 to 1 of it. Nearly every study has one geographic
 * raster that knows all its ground, and this reads that one in its own pixels. For all else it asks the reader.
 */
export class ReliefLine {
  readonly reader: ReliefReader;
  // Each coordinate is start + t (rate + t bend).
  private lon = Number.NaN;
  private lonRate = Number.NaN;
  private lonBend = Number.NaN;
  private lat = Number.NaN;
  private latRate = Number.NaN;
  private latBend = Number.NaN;
  private column = Number.NaN;
  private columnRate = Number.NaN;
  private columnBend = Number.NaN;
  private row = Number.NaN;
  private rowRate = Number.NaN;
  private rowBend = Number.NaN;
  private readonly first: Pyramid | undefined;
  private readonly heightsM: Float32Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly columnsPerM: number;
  private readonly rowsPerM: number;
  /** How much of a reach east counts as north, and the reverse, where the plane is turned against the raster. */
  private readonly skew: number;

  constructor(relief: Relief) {
    this.reader = new ReliefReader(relief);
    const [first] = relief.pyramids;
    this.first = first?.raster.kind === 'geographic' ? first : undefined;
    this.heightsM = this.first?.raster.heightsM ?? new Float32Array(0);
    this.columns = this.first?.raster.columns ?? 0;
    this.rows = this.first?.raster.rows ?? 0;
    const { columnsPerM = [1, 0], rowsPerM = [0, 1] } = this.first ?? {};
    this.columnsPerM = columnsPerM[0];
    this.rowsPerM = rowsPerM[1];
    this.skew = Math.max(columnsPerM[1] / columnsPerM[0], rowsPerM[0] / rowsPerM[1]);
  }

  /** Lays it through three places: at 0, at a half, and at 1. */
  lay(from: LatLon, [middleLon, middleLat]: readonly number[], to: LatLon): void {
    this.lon = from.lon;
    this.lonBend = 2 * (from.lon + to.lon) - 4 * middleLon;
    this.lonRate = to.lon - from.lon - this.lonBend;
    this.lat = from.lat;
    this.latBend = 2 * (from.lat + to.lat) - 4 * middleLat;
    this.latRate = to.lat - from.lat - this.latBend;
    const raster = this.first?.raster;
    if (raster?.kind !== 'geographic') return;
    this.column = columnOf(raster, from.lon);
    this.columnRate = this.lonRate / raster.lonStepDeg;
    this.columnBend = this.lonBend / raster.lonStepDeg;
    this.row = rowOf(raster, from.lat);
    this.rowRate = -this.latRate / raster.latStepDeg;
    this.rowBend = -this.latBend / raster.latStepDeg;
  }

  /** Fills `outM` with the ground on the line, at equal steps from a share of it; NaN where it is unknown. */
  readRun(from: number, step: number, outM: Float64Array): void {
    const { heightsM, columns, rows, column, columnRate, columnBend, row, rowRate, rowBend } = this;
    const lastColumn = columns - 1;
    const lastRow = rows - 1;
    let sumM = 0;
    for (let i = 0, t = from; i < outM.length; i++, t += step) {
      const x = column + t * (columnRate + t * columnBend);
      const y = row + t * (rowRate + t * rowBend);
      let heightM = Number.NaN;
      if (x >= 0 && y >= 0 && x < lastColumn && y < lastRow) {
        const at = (Math.imul(y | 0, columns) + (x | 0)) | 0;
        const under = (at + columns) | 0;
        const across = x - (x | 0);
        const upperM = heightsM[at] + (heightsM[(at + 1) | 0] - heightsM[at]) * across;
        const lowerM = heightsM[under] + (heightsM[(under + 1) | 0] - heightsM[under]) * across;
        heightM = upperM + (lowerM - upperM) * (y - (y | 0));
      }
      outM[i] = heightM;
      sumM += heightM;
    }
    if (!Number.isNaN(sumM)) return;
    for (let i = 0; i < outM.length; i++) if (Number.isNaN(outM[i])) outM[i] = this.anyHeightM(from + i * step);
  }

  private anyHeightM(t: number): number {
    return this.reader.heightM(
      this.lon + t * (this.lonRate + t * this.lonBend),
      this.lat + t * (this.latRate + t * this.latBend),
    );
  }

  /** Reads a box about the line closely, and leaves its lowest and highest ground in the reader. */
  read(t: number, eastM: number, northM: number, exactPixels?: number): void {
    this.reader.read(
      this.lon + t * (this.lonRate + t * this.lonBend),
      this.lat + t * (this.latRate + t * this.latBend),
      eastM,
      northM,
      exactPixels,
    );
  }

  /** The same as `isUnder`, but closer and dearer. It may say false of a box that is too large to be read exactly. */
  isCloselyUnder(t: number, eastM: number, northM: number, limitM: number): boolean {
    if (2 * Math.max(this.columnsPerM * eastM, this.rowsPerM * northM) > EXACT_PIXELS.close && this.first) return false;
    this.read(t, eastM, northM, EXACT_PIXELS.close);
    return this.reader.highM < limitM;
  }

  /** A proof, though a rough one: all the ground is under `limitM` in the box that reaches this far each way from the line. */
  isUnder(t: number, eastM: number, northM: number, limitM: number): boolean {
    const x = this.column + t * (this.columnRate + t * this.columnBend);
    const y = this.row + t * (this.rowRate + t * this.rowBend);
    const across = this.columnsPerM * (eastM + this.skew * northM);
    const down = this.rowsPerM * (northM + this.skew * eastM);
    const { first } = this;
    if (first && x >= across && y >= down && x + across < this.columns - 1 && y + down < this.rows - 1) {
      // At this level the box lies in three blocks each way at most.
      const shift = 32 - Math.clz32(across | down | 1);
      const { columns, lowsM, highsM } = first.levels[shift - 1];
      const west = (x - across) >> shift;
      const east = (x + across) >> shift;
      const middle = (west + east) >> 1;
      const last = Math.imul((y + down) >> shift, columns);
      let sumM = 0;
      for (let at = Math.imul((y - down) >> shift, columns); at <= last; at += columns) {
        if (!(highsM[at + west] < limitM && highsM[at + middle] < limitM && highsM[at + east] < limitM)) return false;
        if (first.hasGaps) sumM += lowsM[at + west] + lowsM[at + middle] + lowsM[at + east];
      }
      if (!Number.isNaN(sumM)) return true;
    }
    this.read(t, eastM, northM);
    return this.reader.highM < limitM;
  }
}
