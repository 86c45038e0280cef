import type { LimitSurface } from '../../server/contract/result/study.js';

/** The slider's range, which the ramp of EIRP shares. */
export const EIRP_RANGE_DBM = { min: -20, max: 100 };
const EIRP_STEP_DB = 10;
/** Darkest where least is allowed. Lightness alone orders them, so they can be read without colour vision. */
const STOPS = [
  [45, 17, 96],
  [132, 38, 129],
  [211, 67, 110],
  [250, 134, 94],
  [254, 220, 150],
];

/** The same on the map and in the key, so that a colour can be matched. */
export const rampOpacity = (isStale: boolean): number => (isStale ? 0.3 : 0.62);

/** Limits in bands. Band i runs from `edges[i]` up to the next edge; the first takes all below, and none is above the last. */
export interface Ramp {
  kind: LimitSurface['kind'];
  edges: number[];
  /** Red, green and blue, for each band. */
  colours: number[][];
}

function colourAt(share: number): number[] {
  const at = share * (STOPS.length - 1);
  const [low, high] = [STOPS[Math.floor(at)], STOPS[Math.ceil(at)]];
  return low.map((channel, i) => Math.round(channel + (high[i] - channel) * (at % 1)));
}

/** A mast's limit is one of the heights that were tried, or 0. */
export function rampOf(kind: Ramp['kind'], mastHeightsAglM: readonly number[]): Ramp {
  const { min, max } = EIRP_RANGE_DBM;
  const edges =
    kind === 'mast'
      ? [...new Set([0, ...mastHeightsAglM])].sort((a, b) => a - b)
      : Array.from({ length: (max - min) / EIRP_STEP_DB + 1 }, (_, i) => min + i * EIRP_STEP_DB);
  return { kind, edges, colours: edges.slice(1).map((_, i) => colourAt(i / Math.max(1, edges.length - 2))) };
}

/** Past the last band for a limit that is off the top of the ramp, or is not known. */
export function bandOf({ edges }: Ramp, limit: number): number {
  let band = 0;
  while (band + 1 < edges.length && !(limit < edges[band + 1])) band++;
  return band;
}
