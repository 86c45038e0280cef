import type { MaskStep } from '../contract/radars.js';
import { clamp, fromDb, wrapDeg } from '../contract/units.js';
import type { Directions } from './angles.js';
import { azimuthGapDeg } from './angles.js';
import { highestOf, type Turn } from './beam-turn.js';
import type { Arrival, Cap, IsOpen, PointedSum, Pointing, RadarAntenna } from './radar-antenna.js';

/** With its gain as a ratio. */
interface Step extends MaskStep {
  gain: number;
}

function stepsOf(mask: readonly MaskStep[]): Step[] {
  return mask.map(({ fromDeg, gainDb }) => ({ fromDeg, gainDb, gain: fromDb(gainDb) }));
}

function stepAt(mask: readonly Step[], angleDeg: number): number {
  let step = mask.length - 1;
  while (step > 0 && angleDeg < mask[step].fromDeg) step--;
  return step;
}

function highestStep(mask: readonly Step[], lowDeg: number, highDeg: number): Step {
  let step = stepAt(mask, lowDeg);
  let highest = mask[step];
  while (++step < mask.length && mask[step].fromDeg <= highDeg) {
    if (mask[step].gainDb > highest.gainDb) highest = mask[step];
  }
  return highest;
}

/** A linear array: a fan beam that scans in azimuth, with stepped masks in azimuth and elevation. */
export class ArrayAntenna implements RadarAntenna {
  /** As the beam turns clockwise past a source: where, relative to the source, its linear gain changes, and by how much. */
  private readonly edges: { offsetDeg: number; change: number }[];
  private readonly azimuthMask: Step[];
  private readonly elevationMask: Step[];

  constructor(
    readonly peakGainDbi: number,
    readonly scanHalfWidthDeg: number,
    azimuthMask: readonly MaskStep[],
    elevationMask: readonly MaskStep[],
  ) {
    this.azimuthMask = stepsOf(azimuthMask);
    this.elevationMask = stepsOf(elevationMask);
    this.edges = azimuthMask.slice(1).flatMap(({ fromDeg, gainDb }, inner) => {
      const change = fromDb(azimuthMask[inner].gainDb) - fromDb(gainDb);
      return [
        { offsetDeg: -fromDeg, change },
        { offsetDeg: fromDeg, change: -change },
      ];
    });
  }

  private onAzimuthDbi({ lowDeg, highDeg }: Directions): number {
    return this.peakGainDbi + highestStep(this.elevationMask, lowDeg, highDeg).gainDb;
  }

  private azimuthStep(offDeg: number, spreadDeg: number): Step {
    const awayDeg = Math.abs(wrapDeg(offDeg));
    return highestStep(this.azimuthMask, awayDeg - spreadDeg, awayDeg + spreadDeg);
  }

  gainDbi({ scanDeg }: Pointing, from: Directions): number {
    return this.onAzimuthDbi(from) + this.azimuthStep(from.azimuthDeg - scanDeg, from.spreadDeg).gainDb;
  }

  worstPointing(offNoseDeg: number): Pointing {
    const { scanHalfWidthDeg } = this;
    const scanDeg = offNoseDeg - (offNoseDeg < 0 ? -1 : 1) * this.azimuthStep(offNoseDeg, scanHalfWidthDeg).fromDeg;
    return { scanDeg: clamp(scanDeg, -scanHalfWidthDeg, scanHalfWidthDeg), tiltDeg: null };
  }

  worstGainDbi(from: Directions): number {
    return this.onAzimuthDbi(from) + this.azimuthStep(from.azimuthDeg, from.spreadDeg + this.scanHalfWidthDeg).gainDb;
  }

  private turnOf(arrivals: readonly Arrival[], startDeg: number): Turn {
    const turnsDeg: number[] = [];
    const changesMw: number[] = [];
    const widthDeg = 2 * this.scanHalfWidthDeg;
    const outermostDeg = this.azimuthMask[this.azimuthMask.length - 1].fromDeg + 1e-6;
    const peakGain = fromDb(this.peakGainDbi);
    let sumMw = 0;
    for (const arrival of arrivals) {
      const { powerMw, azimuthDeg, spreadDeg, lowDeg, highDeg } = arrival;
      const onAzimuthMw = powerMw * peakGain * highestStep(this.elevationMask, lowDeg, highDeg).gain;
      sumMw += onAzimuthMw * this.azimuthStep(azimuthDeg - startDeg, 0).gain;
      if (azimuthGapDeg(arrival) > this.scanHalfWidthDeg + outermostDeg) continue;
      for (const { offsetDeg, change } of this.edges) {
        // A source that may be anywhere in a range gains as early as it can, and loses as late.
        const changeMw = onAzimuthMw * change;
        let turnDeg = wrapDeg(azimuthDeg + offsetDeg - startDeg - 180) + 180 + (change > 0 ? -spreadDeg : spreadDeg);
        if (turnDeg < 0 || turnDeg >= 360) {
          const turns = Math.floor(turnDeg / 360);
          sumMw -= turns * changeMw;
          turnDeg -= 360 * turns;
        }
        if (!(turnDeg < widthDeg)) continue;
        turnsDeg.push(turnDeg);
        changesMw.push(changeMw);
      }
    }
    return { startMw: sumMw, turnsDeg, changesMw };
  }

  /** Exact: the sum changes only where a source crosses a step, so turn the beam across the sector and keep a total. */
  strongestSum(arrivals: readonly Arrival[], _isOpen?: IsOpen, cap?: Cap): PointedSum {
    // Turning starts a hair outside the sector, so that a step exactly on its edge is a change like any other.
    const startDeg = -this.scanHalfWidthDeg - 1e-9;
    const capped = cap && this.turnOf(cap.arrivals, startDeg);
    if (capped) capped.startMw += cap.baseMw;
    const { sumMw, turnDeg } = highestOf(2 * this.scanHalfWidthDeg, this.turnOf(arrivals, startDeg), capped);
    return { sumMw, boundMw: sumMw, scanDeg: startDeg + turnDeg, tiltDeg: null };
  }
}
