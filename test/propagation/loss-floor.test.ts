import { randomLcg } from 'd3-random';
import { expect, it } from 'vitest';
import { setZones } from '../../server/propagation/climate.js';
import { propagationModel } from '../../server/propagation/models.js';
import { combinedDb } from '../../server/propagation/terms/blend.js';
import { type Bundle, LossFloor, Obstacle } from '../../server/propagation/terms/loss-floor.js';
import { profileOf, WEATHER } from './profiles.js';

const POINTS = 80;
const ZONES = {
  inland: () => 2,
  coastal: (share: number, cut: number) => (share < 0.7 * cut ? 3 : share < cut ? 1 : 2),
  sea: (share: number, cut: number) => (share < 0.8 + 0.2 * cut ? 3 : 1),
};
const cases = [0.001, 0.1, 1, 3, 10, 50].flatMap((percent) =>
  (['inland', 'coastal', 'sea'] as const).map((climate) => [percent, climate] as const),
);

/** A bundle that holds one path, and knows each of its figures to within a share. */
function bundleAbout(profile, lengthKm: number, geometry, radiusKm: number, share: number, isInland: boolean): Bundle {
  const { groundM, txAmslM, rxAmslM } = profile;
  const [less, more] = [1 - share, 1 + share];
  const obstacles = Array.from({ length: POINTS - 2 }, (_, i) => {
    const txKm = (lengthKm * (i + 1)) / (POINTS - 1);
    const rxKm = lengthKm - txKm;
    const rayM = txAmslM + ((rxAmslM - txAmslM) * txKm) / lengthKm;
    return Object.assign(new Obstacle(), {
      aboveRayM: groundM[i + 1] + (500 * txKm * rxKm) / radiusKm - rayM - 20 * share,
      leastTxKm: txKm * less,
      mostTxKm: txKm * more,
      leastRxKm: rxKm * less,
      mostRxKm: rxKm * more,
    });
  });
  const highestFrom = (end: string) =>
    obstacles.reduce((a, b) => (b.aboveRayM / b[end] > a.aboveRayM / a[end] ? b : a));
  return {
    leastKm: lengthKm * less,
    mostKm: lengthKm * more,
    leastRayKm: Math.hypot(lengthKm * less, (rxAmslM - txAmslM) / 1000),
    lowTxM: txAmslM,
    highTxM: txAmslM,
    lowRxM: rxAmslM,
    highRxM: rxAmslM,
    leastAglM: Math.min(txAmslM - groundM[0], rxAmslM - groundM[POINTS - 1]),
    txObstacle: highestFrom('mostTxKm'),
    rxObstacle: highestFrom('mostRxKm'),
    txMrad: geometry.txElevationMrad - share,
    rxMrad: geometry.rxElevationMrad - share,
    txNearKm: geometry.txHorizonKm * less,
    txFarKm: geometry.txHorizonKm * more,
    rxNearKm: geometry.rxHorizonKm * less,
    climate: isInland
      ? null
      : {
          longestLandKm: profile.longestLandKm * less,
          longestInlandKm: profile.longestInlandKm * less,
          leastSeaShare: profile.seaShare * less,
          mostSeaShare: Math.min(1, profile.seaShare * more),
        },
    heights: null,
  };
}

// Ground is left out of a zone on its floor alone, so a floor above the loss would be a wrong pass.
it.each(cases)('is never above the loss, for %f per cent of the time on %s paths', (timePercent, climate) => {
  const random = randomLcg(timePercent * 1e3 + climate.length);
  const shadowsDb: number[] = [];
  for (let weather = 0; weather < 12; weather++) {
    const frequencyMhz = weather % 4 === 0 ? 1000 * 50 ** random() : 31_800 + 1600 * random();
    const kind = weather % 3 === 2 ? 'slant-path' : 'p452';
    const model = propagationModel(kind, frequencyMhz, { ...WEATHER, timePercent, deltaN: 20 + 70 * random() });
    const latDeg = 166 * random() - 83;
    const { conditions, hasWeather, hasGas, gasAloftDbPerKm } = model.floorTerms;
    const floor = new LossFloor(conditions, hasWeather, hasGas, gasAloftDbPerKm, latDeg, 400);
    for (let trial = 0; trial < 250; trial++) {
      const lengthKm = 0.3 * 1300 ** random();
      const roughnessM = trial % 5 === 0 ? 0 : 100 * random() ** 4;
      let heightM = 0;
      const heightsM = Array.from({ length: POINTS }, () => (heightM += roughnessM * (random() - 0.5)));
      const profile = profileOf(heightsM, lengthKm, 1 + 60 * random(), 3 * 100 ** random());
      profile.midLatDeg = latDeg + ((2 * random() - 1) * 400) / 111.2;
      const cut = random();
      setZones(
        profile,
        heightsM.map((_, i) => ZONES[climate](i / (POINTS - 1), cut)),
      );
      const { directDb, scatterDb, geometry } = model.lossOf(profile);
      const rayM = Math.hypot(1000 * lengthKm, profile.rxAmslM - profile.txAmslM);
      const leastDb = model.leastLossDb(1000 * lengthKm, rayM, Math.abs(profile.midLatDeg));
      expect(leastDb).toBeLessThanOrEqual(combinedDb(directDb, scatterDb) + 1e-9);

      const share = trial % 2 === 0 ? 0 : 0.05 * random();
      const bundle = bundleAbout(profile, lengthKm, geometry, model.earthRadiusKm, share, climate === 'inland');
      floor.boundClear(bundle);
      const clearDb = floor.directDb;
      expect([clearDb <= directDb, floor.scatterDb <= scatterDb]).toEqual([true, true]);
      if (geometry.lineOfSight) continue;
      floor.boundShadowed(bundle);
      expect(floor.directDb).toBeLessThanOrEqual(directDb);
      expect(floor.scatterDb).toBeLessThanOrEqual(scatterDb);
      shadowsDb.push(floor.directDb - clearDb);
    }
  }
  expect(shadowsDb.filter((shadowDb) => shadowDb > 6).length).toBeGreaterThan(150);
});
