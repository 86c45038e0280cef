import { randomLcg } from 'd3-random';
import { expect, it } from 'vitest';
import { setZones } from '../../server/propagation/climate.js';
import { findHorizons } from '../../server/propagation/horizons.js';
import { LossFloor, SightLine } from '../../server/propagation/loss-floor.js';
import { PropagationModel } from '../../server/propagation/model.js';
import { combinedDb } from '../../server/propagation/path-loss.js';
import { profileOf, WEATHER } from './profiles.js';

const BINS_PER_KM = 20;
const ZONES = {
  inland: () => 2,
  coastal: (share: number, cut: number) => (share < 0.7 * cut ? 3 : share < cut ? 1 : 2),
  sea: (share: number, cut: number) => (share < 0.8 + 0.2 * cut ? 3 : 1),
};
const cases = [0.001, 0.1, 1, 3, 10, 50].flatMap((percent) =>
  (['inland', 'coastal', 'sea'] as const).map((climate) => [percent, climate] as const),
);

// The zones' sweep drops a path on its floor alone, so a floor above the loss would be a wrong pass.
it.each(cases)('is never above the loss, for %f per cent of the time on %s paths', (timePercent, climate) => {
  const random = randomLcg(timePercent * 1e3 + climate.length);
  const model = new PropagationModel('p452', 32_600, { ...WEATHER, timePercent, deltaN: 20 + 70 * random() });
  const floor = new LossFloor(model, climate, 45, BINS_PER_KM, 400);
  let blocked = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const lengthKm = 0.3 * 1300 ** random();
    const roughnessM = trial % 5 === 0 ? 0 : 100 * random() ** 4;
    let heightM = 0;
    const heightsM = Array.from({ length: 80 }, () => (heightM += roughnessM * (random() - 0.5)));
    const profile = profileOf(heightsM, lengthKm, 1 + 60 * random(), 3 * 100 ** random());
    const cut = random();
    setZones(
      profile,
      heightsM.map((_, i) => ZONES[climate](i / 79, cut)),
    );
    const { directDb, scatterDb, geometry } = model.lossOf(profile);
    const path = Object.assign(
      new SightLine(),
      findHorizons(profile, profile.groundM, model.conditions.radiusKm, 1, 78),
      {
        lengthKm,
        raySlope: (profile.rxAmslM - profile.txAmslM) / lengthKm + (500 * lengthKm) / model.conditions.radiusKm,
        txKm: geometry.txHorizonKm,
        rxKm: geometry.rxHorizonKm,
      },
    );
    expect(floor.clearDb[Math.floor(lengthKm * BINS_PER_KM)]).toBeLessThanOrEqual(combinedDb(directDb, scatterDb));
    if (geometry.lineOfSight) continue;
    blocked++;
    floor.bound(path);
    expect(path.floorDb).toBeLessThanOrEqual(combinedDb(directDb, scatterDb));
  }
  expect(blocked).toBeGreaterThan(300);
});
