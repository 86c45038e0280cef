import type { Radar } from '../../radio/radar.js';
import { fromDb, round, toDb } from '../../units.js';
import type { Share } from '../result/advice.js';
import type { Scene } from '../scene.js';
import { type AssessedStation, isSummed, type Moment } from '../stations/aggregate.js';
import type { Judgement } from '../stations/judgement.js';
import { Source } from '../stations/source.js';

/** What the station at `index` puts into the IF at one moment. */
export interface Part {
  index: number;
  heardMw: number;
}

/** Of the stations that are heard at a moment, the loudest first. */
export function partsAt(scene: Scene, radar: Radar, moment: Moment, members: readonly AssessedStation[]): Part[] {
  const parts: Part[] = [];
  for (const [index, member] of members.entries()) {
    const share = isSummed(radar, member) ? radar.receiver.hearing(member.station).shareAt(moment.tuningMhz) : 0;
    if (!(share > 0)) continue;
    const source = new Source(scene, member.station);
    const { link } = source.traceTo(moment.position);
    const { portDbm, radarGainDbi } = source.couple(link, radar);
    const pointedDbi = radar.antenna.gainDbi(moment, link.offNoseDeg, link.arrivalDeg);
    const heardMw = share * fromDb(portDbm - radarGainDbi + pointedDbi);
    if (heardMw > 0) parts.push({ index, heardMw });
  }
  return parts.sort((a, b) => b.heardMw - a.heardMw);
}

export function totalMw(parts: readonly Part[]): number {
  return parts.reduce((sum, { heardMw }) => sum + heardMw, 0);
}

/** Each station's share of the sum at its worst moment. */
export function sharesOf(scene: Scene, { worst, assessed }: Judgement): Share[] {
  if (!worst) return [];
  const radar = scene.radars[worst.radarIndex];
  const parts = partsAt(scene, radar, worst.moment, assessed);
  const sumMw = totalMw(parts);
  return parts.map(({ index, heardMw }) => ({
    station: assessed[index].station.id,
    inDb: round(toDb(heardMw) - radar.noiseDbm, 3),
    sharePercent: round((100 * heardMw) / sumMw, 4),
  }));
}
