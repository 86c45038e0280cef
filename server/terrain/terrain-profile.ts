import { type Cubic, type CurvePiece, cubicAt } from '../geo/geodesic-curve.js';
import { type Heights, type Line, Profile, type RankedPoint } from '../propagation/profile.js';
import { instanceOf, memoryOf } from './memory.js';
import type { ProjectedRaster, Raster, Terrain } from './raster.js';
import { cubicsOn, groundHeightM, pixelOf } from './surface.js';

/** What server/wasm/profile exports. `heights` and `raster` are addresses. */
interface Loops {
  roomFor(points: number): number;
  readCurve(
    heights: number,
    from: number,
    to: number,
    raster: number,
    columns: number,
    rows: number,
    ...cubics: number[]
  ): void;
  sumHeights(heights: number, last: number): void;
  highestPoint(heights: number, last: number, measure: number, from: number, to: number, ...line: number[]): number;
}

/** In a projection a geodesic is so nearly straight that a chord this long is as good as the mesh. */
const CHORD_DEG = 0.01;
/** So few points are quicker to rank in the plain loop. */
const FEW_POINTS = 6;

/**
 * A profile that is read from the terrain in equal steps, and whose loops run in WebAssembly. Its heights are in single
 * precision, and are lost when the thread reads any other profile from the same terrain.
 */
export class TerrainProfile extends Profile {
  private readonly loops: Loops;
  private address = 0;
  private sums = new Float64Array(0) as ArrayLike<number>;

  constructor(private readonly terrain: Terrain) {
    super();
    this.loops = instanceOf<Loops>('profile', memoryOf(terrain));
  }

  /** Reads the ground under a curve, between ends at these heights. NaN is unknown ground, there as anywhere. */
  read(pieces: readonly CurvePiece[], lengthKm: number, txGroundM: number, rxGroundM: number): void {
    const { terrain } = this;
    this.resize(pieces[pieces.length - 1].to);
    const { groundM, last } = this;
    if (terrain.kind === 'flat') groundM.fill(terrain.heightM, 0, last);
    else if (terrain.rasters.length === 0) groundM.fill(Number.NaN, 0, last);
    else for (const piece of pieces) this.readPiece(terrain.rasters[0], piece);
    groundM[0] = txGroundM;
    groundM[last] = rxGroundM;
    this.spaceEvenly(lengthKm);
    if (!this.hasUnknownGround) return;
    for (const piece of pieces) this.fillGaps(piece);
    this.spaceEvenly(lengthKm);
  }

  /** Single precision finds the place, and the plain loop climbs from there to the very top. */
  override highest(measure: number, heightsM: Heights, line: Line, from: number, to: number): RankedPoint {
    if (to - from < FEW_POINTS || heightsM !== this.groundM) return super.highest(measure, heightsM, line, from, to);
    const { last, lengthKm } = this;
    const bendM = (line.bulge * lengthKm * lengthKm) / (last * last);
    const riseM = bendM * last - (line.rxM - line.txM) / last;
    let near = this.loops.highestPoint(this.address, last, measure, from, to, line.txM, riseM, bendM);
    if (near < 0) return { index: (from + to) >> 1, value: -Infinity };
    for (;;) {
      const best = super.highest(measure, heightsM, line, Math.max(from, near - 1), Math.min(to, near + 1));
      if (best.index === near) return best;
      near = best.index;
    }
  }

  protected override newHeights(points: number): Heights {
    this.address = this.loops.roomFor(points) >>> 0;
    const { buffer } = memoryOf(this.terrain);
    this.sums = new Float64Array(buffer, this.address - 16, 2);
    return new Float32Array(buffer, this.address, points);
  }

  protected override sumsM(): ArrayLike<number> {
    this.loops.sumHeights(this.address, this.last);
    return this.sums;
  }

  private readPiece(raster: Raster, piece: CurvePiece): void {
    if (raster.kind === 'projected') {
      this.readChords(raster, piece);
      return;
    }
    const { column, row } = cubicsOn(raster, piece);
    this.readCurve(raster, column, row, piece.from, piece.to);
  }

  private readChords(raster: ProjectedRaster, piece: CurvePiece): void {
    const steps = piece.to - piece.from;
    const stride = Math.max(1, Math.floor((steps * CHORD_DEG) / (Math.hypot(piece.lat[1], piece.lon[1]) + CHORD_DEG)));
    let start = pixelOf(raster, piece.lat[0], piece.lon[0]);
    for (let from = 0; from < steps; from += stride) {
      const to = Math.min(steps, from + stride);
      const end = pixelOf(raster, cubicAt(piece.lat, to / steps), cubicAt(piece.lon, to / steps));
      const column: Cubic = [start.column, end.column - start.column, 0, 0];
      this.readCurve(raster, column, [start.row, end.row - start.row, 0, 0], piece.from + from, piece.from + to);
      start = end;
    }
  }

  private readCurve({ heightsM, columns, rows }: Raster, x: Cubic, y: Cubic, from: number, to: number): void {
    const { address, loops } = this;
    loops.readCurve(
      address,
      from,
      to,
      heightsM.byteOffset,
      columns,
      rows,
      x[0],
      x[1],
      x[2],
      x[3],
      y[0],
      y[1],
      y[2],
      y[3],
    );
  }

  /** What the first raster did not give, point by point from all of them. */
  private fillGaps({ from, to, lat, lon }: CurvePiece): void {
    const { groundM, last, terrain } = this;
    for (let i = Math.max(1, from); i <= Math.min(last - 1, to); i++) {
      const t = (i - from) / (to - from);
      if (Number.isNaN(groundM[i])) groundM[i] = groundHeightM(terrain, cubicAt(lat, t), cubicAt(lon, t));
    }
  }
}
