import { Profile } from '../../server/propagation/profile.js';

export const WEATHER = { timePercent: 50, deltaN: 45, n0: 325, pressureHpa: 1013.25, temperatureC: 15 };

/** An inland profile at 45° of latitude, in equal steps. */
export function profileOf(heightsM: number[], lengthKm: number, txAglM: number, rxAglM: number) {
  const profile = new Profile();
  profile.resize(heightsM.length - 1);
  profile.groundM.set(heightsM);
  profile.spaceEvenly(lengthKm);
  profile.txAmslM = heightsM[0] + txAglM;
  profile.rxAmslM = heightsM[heightsM.length - 1] + rxAglM;
  profile.midLatDeg = 45;
  profile.setInland();
  return profile;
}

export const level = (points: number) => new Array<number>(points).fill(0);
