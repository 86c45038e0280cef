import type { Arrival } from '../../radio/radar-antenna.js';
import { fromDb, round, toDb } from '../../units.js';
import type { Share } from '../result/advice.js';
import type { Scene } from '../scene.js';
import type { AssessedStation, Moment } from '../stations/aggregate.js';
import { isAssessed, type Judgement } from '../stations/judgement.js';
import { Source } from '../stations/source.js';

/** A station as it reaches the aircraft at one of the flights' positions. */
export function arrivalAt({ assessment }: AssessedStation, radarIndex: number, position: number): Arrival {
  return {
    powerMw: assessment.levels[radarIndex].arrivalMw[position],
    offNoseDeg: assessment.offNoseDeg[position],
    elevationDeg: assessment.arrivalDeg[position],
  };
}

/** What each station puts into the IF at one moment. */
export function heardMwAt(
  scene: Scene,
  radarIndex: number,
  moment: Moment,
  members: readonly AssessedStation[],
): number[] {
  const radar = scene.radars[radarIndex];
  const position = scene.flights.positions.indexOf(moment.position);
  const traced = ({ station }: AssessedStation): Arrival => {
    const source = new Source(scene, station);
    const { link } = source.traceTo(moment.position);
    const { portDbm, radarGainDbi } = source.couple(link, radar);
    return { powerMw: fromDb(portDbm - radarGainDbi), offNoseDeg: link.offNoseDeg, elevationDeg: link.arrivalDeg };
  };
  return members.map((member) => {
    if (member.station.pulse || !isAssessed(member)) return 0;
    const { lowMhz, highMhz, shareAt } = radar.receiver.hearing(member.station);
    if (moment.tuningMhz < lowMhz || moment.tuningMhz >= highMhz) return 0;
    const { powerMw, offNoseDeg, elevationDeg } =
      position < 0 ? traced(member) : arrivalAt(member, radarIndex, position);
    return powerMw * shareAt(moment.tuningMhz) * fromDb(radar.antenna.gainDbi(moment, offNoseDeg, elevationDeg));
  });
}

/** The share of each station that is heard at the sum's worst moment, the largest first. */
export function sharesOf(scene: Scene, { worst, assessed }: Judgement): Share[] {
  if (!worst) return [];
  const heardMw = heardMwAt(scene, worst.radarIndex, worst.moment, assessed);
  const sumMw = heardMw.reduce((sum, mw) => sum + mw, 0);
  return [...assessed.keys()]
    .filter((index) => heardMw[index] > 0)
    .sort((a, b) => heardMw[b] - heardMw[a])
    .map((index) => ({
      station: assessed[index].station.id,
      inDb: round(toDb(heardMw[index]) - scene.radars[worst.radarIndex].noiseDbm, 3),
      sharePercent: round((100 * heardMw[index]) / sumMw, 4),
    }));
}
