import { Receiver } from '../../radio/receiver.js';
import { toDb } from '../../units.js';
import type { Overload } from '../result/effects.js';
import { levelDb } from '../result/levels.js';
import type { Scene } from '../scene.js';
import type { AssessedStation } from '../stations/aggregate.js';
import { loudestSumMw } from './loudest.js';

/** What comes before the IF filter is what a filter wider than every allowed frequency would pass. */
const WIDE_OPEN = {
  channelsMhz: [0],
  frequencyMhz: undefined,
  ifBandwidthMhz: 1e6,
  ifResponse: undefined,
  averaging: undefined,
};

/** All power at the antenna port, at the worst common pointing, for each radar that has an overload level. */
export function overloadsOf(scene: Scene, assessed: readonly AssessedStation[]): Overload[] {
  return scene.radars.flatMap((radar, radarIndex) => {
    const limitDbm = radar.figures.overloadDbm;
    if (limitDbm === undefined) return [];
    const receiver = new Receiver({ ...radar.figures, ...WIDE_OPEN });
    const atPeak = assessed.map((member) =>
      member.station.pulse ? { ...member, station: { ...member.station, pulse: undefined } } : member,
    );
    const inputDbm = toDb(loudestSumMw(scene, radarIndex, { ...radar, receiver }, atPeak));
    return {
      radar: radar.name,
      inputDbm: inputDbm === -Infinity ? null : levelDb(inputDbm),
      limitDbm,
      overloaded: inputDbm > limitDbm,
    };
  });
}
