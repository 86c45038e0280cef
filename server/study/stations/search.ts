import type { Radar } from '../../radio/radar.js';
import { ceilingDbm, type Probe } from './ceiling.js';
import type { Link } from './link.js';
import type { Source } from './source.js';

/** The search stops when nothing unseen can be this much higher than the peak that it has. */
const TOLERANCE_DB = 0.1;
/** Where the limit lies between the two, so that the verdict hangs on it, the search goes this much further. */
const CLOSE_CALL_DB = 0.005;
/** A station that cannot come this near a limit is judged by the samples alone. */
export const SEARCHED_WITHIN_DB = 20;
/** A peak on a step of a mask is approached this closely. */
const NARROWEST_M = 0.02;

/** A station's worst place in one section of the flights. */
export interface Peak {
  portDbm: number;
  interval: number;
  distanceM: number;
  /** False if it is at one of the interval's own ends. */
  isBetween: boolean;
}

export function probeOf(source: Source, radar: Radar, link: Link, distanceM: number): Probe {
  const { stationGainDbi, radarGainDbi, pathLossDb, portDbm } = source.couple(link, radar);
  return { stationGainDbi, radarGainDbi, pathLossDb, portDbm, distanceM, link };
}

/**
 * Finds each section's peak by branch and bound: an interval is halved for as long as its ceiling is above the best level
 * yet seen, so a beam that slips between two samples is still found. `limitDbm` is the level at the port that
 * breaks the criterion.
 * `probes` has one entry for each position, and `ceilingsDbm` gets one for each interval.
 */
export function searchPeaks(
  source: Source,
  radar: Radar,
  probes: readonly Probe[],
  limitDbm: number,
): { peaks: Peak[]; ceilingsDbm: number[] } {
  const { scene } = source;
  const { intervals, sections } = scene.flights;
  const peaks: Peak[] = sections.map(() => ({ portDbm: -Infinity, interval: 0, distanceM: 0, isBetween: false }));
  const offer = ({ portDbm, distanceM }: Probe, interval: number, isBetween: boolean): void => {
    const { section } = intervals[interval];
    if (portDbm > peaks[section].portDbm) peaks[section] = { portDbm, interval, distanceM, isBetween };
  };
  const floorDbm = Math.min(limitDbm, radar.figures.overloadDbm ?? Infinity) - SEARCHED_WITHIN_DB;
  const isOpen = (interval: number, levelDbm: number): boolean => {
    const peakDbm = peaks[intervals[interval].section].portDbm;
    return (
      levelDbm > floorDbm &&
      levelDbm > peakDbm + (levelDbm > limitDbm && peakDbm <= limitDbm ? CLOSE_CALL_DB : TOLERANCE_DB)
    );
  };

  /** Returns a ceiling for the stretch, lowered by whatever halving it has shown. */
  const narrow = (interval: number, one: Probe, other: Probe, levelDbm: number): number => {
    if (!isOpen(interval, levelDbm)) return levelDbm;
    if (Math.abs(one.distanceM - other.distanceM) < NARROWEST_M) return Math.max(one.portDbm, other.portDbm);
    const distanceM = (one.distanceM + other.distanceM) / 2;
    const middle = probeOf(source, radar, source.traceTo(scene.positionIn(interval, distanceM)).link, distanceM);
    offer(middle, interval, true);
    const halves = [one, other].map((end) => ({ end, halfDbm: ceilingDbm(source, radar, end, middle) }));
    if (halves[1].halfDbm > halves[0].halfDbm) halves.reverse();
    return Math.max(...halves.map(({ end, halfDbm }) => narrow(interval, end, middle, halfDbm)));
  };

  const ceilingsDbm = intervals.map(({ from, to }, interval) => {
    offer(probes[from], interval, false);
    offer(probes[to], interval, false);
    return ceilingDbm(source, radar, probes[from], probes[to]);
  });
  const open = [...intervals.keys()].filter((interval) => isOpen(interval, ceilingsDbm[interval]));
  for (const interval of open.sort((a, b) => ceilingsDbm[b] - ceilingsDbm[a])) {
    const { from, to } = intervals[interval];
    ceilingsDbm[interval] = narrow(interval, probes[from], probes[to], ceilingsDbm[interval]);
  }
  return { peaks, ceilingsDbm };
}
