import type { Radar } from '../../radio/radar.js';
import { fromDb } from '../../units.js';
import type { Scene } from '../scene.js';
import { type AssessedStation, aggregate, isSummed, louder } from '../stations/aggregate.js';
import { highestPeak } from '../stations/assess.js';

/** The quietest stations, up to this share (0.004 dB) of the loudest, are each added at their own peak. */
const QUIET_SHARE = 1e-3;

/**
 * The highest sum anywhere on the flights for a re-tuned radar; 0 if it hears nothing. Levels span many decades, so only
 * a few stations of a long list need the search for a common pointing.
 */
export function loudestSumMw(
  scene: Scene,
  radarIndex: number,
  radar: Radar,
  assessed: readonly AssessedStation[],
): number {
  const heard = assessed
    .filter((member) => isSummed(radar, member))
    .map((member) => {
      const { portDbm } = highestPeak(member.assessment.levels[radarIndex]);
      return { member, peakMw: fromDb(portDbm) * radar.receiver.hearing(member.station).bestShare };
    })
    .sort((a, b) => b.peakMw - a.peakMw);
  let loud = heard.length;
  let quietMw = 0;
  while (loud > 1 && quietMw + heard[loud - 1].peakMw < QUIET_SHARE * heard[0].peakMw) quietMw += heard[--loud].peakMw;
  const members = heard.slice(0, loud).map(({ member }) => member);
  return quietMw + (aggregate(scene, radarIndex, members, radar).bySection.reduce(louder, null)?.sumMw ?? 0);
}
