import { BundleClimate } from '../../propagation/terms/loss-floor.js';
import { evenAreaSum, evenMomentSum, fittedRxM, fittedTxM } from '../../propagation/terms/smooth-surface.js';
import { readClimate } from './host.js';
import type { Part } from './part.js';
import type { Plane, Square } from './plane.js';
import { ReliefLine } from './relief-line.js';

/** What changes only slowly from path to path, and so is read once for a block of cells and a whole track. */
export class Surroundings {
  /** The block that it was read for. */
  block: i32 = -1;
  isInland: bool = true;
  readonly climate: BundleClimate = new BundleClimate();
  /** The lowest that the ends of the straight line through the ground can be; NaN over unknown ground. */
  txFitM: f64 = Number.NaN;
  rxFitM: f64 = Number.NaN;
}

const STEPS = 47;
/** A fitted line is lowered by its spread among the lines read, and by this share of the ground's range along them. */
const FIT_SLACK: f64 = 0.03;

/**
 * Reads the lines from a block's four corners to a track's two ends, and takes the most favourable of each figure, with
 * room to spare. Unlike the obstacles, this is an ESTIMATE, since the ground between the lines is not read.
 */
export class SurroundingsReader {
  private readonly line: ReliefLine;
  private readonly groundM: StaticArray<f32> = new StaticArray<f32>(STEPS + 1);
  private readonly linesKm: StaticArray<f64> = new StaticArray<f64>(16);

  constructor(
    private readonly plane: Plane,
    readonly hasCoast: bool,
  ) {
    this.line = new ReliefLine(plane.relief);
  }

  read(into: Surroundings, block: Square, track: Part): void {
    const groundM = this.groundM;
    let leastTxM = Infinity;
    let mostTxM = -Infinity;
    let leastRxM = Infinity;
    let mostRxM = -Infinity;
    let rangeM: f64 = 0;
    for (let corner = 0; corner < 4; corner++) {
      this.sample(corner, block, track);
      let sumM: f64 = 0;
      let weightedM: f64 = 0;
      let lowM = groundM[0];
      let highM = lowM;
      for (let i = 0; i <= STEPS; i++) {
        const heightM = groundM[i];
        sumM += heightM;
        weightedM += f64(i) * heightM;
        if (heightM < lowM) lowM = heightM;
        if (heightM > highM) highM = heightM;
      }
      const areaSum = evenAreaSum(sumM, groundM[0], groundM[STEPS]);
      const momentSum = evenMomentSum(weightedM, groundM[0], groundM[STEPS], STEPS);
      const txM = fittedTxM(areaSum, momentSum, STEPS);
      const rxM = fittedRxM(areaSum, momentSum, STEPS);
      leastTxM = Math.min(leastTxM, txM);
      mostTxM = Math.max(mostTxM, txM);
      leastRxM = Math.min(leastRxM, rxM);
      mostRxM = Math.max(mostRxM, rxM);
      rangeM = Math.max(rangeM, highM - lowM);
    }
    into.txFitM = 2 * leastTxM - mostTxM - FIT_SLACK * rangeM;
    into.rxFitM = 2 * leastRxM - mostRxM - FIT_SLACK * rangeM;
    into.isInland = !this.hasCoast || !readClimate(changetype<usize>(into.climate), changetype<usize>(this.linesKm));
  }

  private sample(corner: i32, block: Square, track: Part): void {
    const plane = this.plane;
    const at = corner % 3 === 0 ? 0 : track.cornersKm.length - 2;
    const fromEastKm = block.eastKm + (corner & 1 ? block.halfKm : -block.halfKm);
    const fromNorthKm = block.northKm + (corner & 2 ? block.halfKm : -block.halfKm);
    const toEastKm = track.eastKm + track.cornersKm[at];
    const toNorthKm = track.northKm + track.cornersKm[at + 1];
    this.linesKm[4 * corner] = fromEastKm;
    this.linesKm[4 * corner + 1] = fromNorthKm;
    this.linesKm[4 * corner + 2] = toEastKm;
    this.linesKm[4 * corner + 3] = toNorthKm;
    plane.locate(fromEastKm, fromNorthKm);
    const fromLon = plane.lon;
    const fromLat = plane.lat;
    plane.locate(toEastKm, toNorthKm);
    const toLon = plane.lon;
    const toLat = plane.lat;
    plane.locate((fromEastKm + toEastKm) / 2, (fromNorthKm + toNorthKm) / 2);
    this.line.lay(fromLon, fromLat, plane.lon, plane.lat, toLon, toLat);
    this.line.sample(0, 1.0 / STEPS, STEPS + 1, changetype<usize>(this.groundM));
  }
}
