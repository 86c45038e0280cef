import { Receiver } from '../../radio/receiver.js';
import { toDb } from '../../units.js';
import type { ChannelResult } from '../result/effects.js';
import { levelDb } from '../result/levels.js';
import type { Scene } from '../scene.js';
import type { AssessedStation } from '../stations/aggregate.js';
import { loudestSumMw } from './loudest.js';

/** The worst sum on each fixed channel, whether or not the study pins the radar to one or averages over them. */
export function channelsOf(scene: Scene, assessed: readonly AssessedStation[]): ChannelResult[] {
  return scene.radars.flatMap((radar, radarIndex) =>
    (radar.figures.channelsMhz ?? []).map((frequencyMhz) => {
      const receiver = new Receiver({ ...radar.figures, frequencyMhz });
      const inDb = toDb(loudestSumMw(scene, radarIndex, { ...radar, receiver }, assessed)) - radar.noiseDbm;
      return {
        radar: radar.name,
        frequencyMhz,
        worstInDb: inDb === -Infinity ? null : levelDb(inDb),
        fails: inDb > scene.setting.criterionDb,
      };
    }),
  );
}
