import type { Conditions } from './conditions.js';
import { log10, power } from './math.js';

/** P.452, 4.2.2, eq. 35: G(Y). */
function heightGainDb(normalisedHeight: number, floorDb: number): number {
  const gainDb =
    normalisedHeight > 2
      ? 17.6 * Math.sqrt(normalisedHeight - 1.1) - 5 * log10(normalisedHeight - 1.1) - 8
      : 20 * log10(normalisedHeight + 0.1 * normalisedHeight * normalisedHeight * normalisedHeight);
  return Math.max(gainDb, floorDb);
}

/** P.452, 4.2.2, eq. 30 to 37: Ldft, the first term of the residue series, over one kind of ground. */
function firstTermOverDb(
  admittanceFactor: number,
  lengthKm: number,
  txM: number,
  rxM: number,
  radiusKm: number,
  conditions: Conditions,
): number {
  const rootFrequency = conditions.cubeRootFrequency;
  const rootRadius = Math.cbrt(radiusKm);
  const admittance = admittanceFactor / (rootRadius * rootFrequency);
  const square = admittance * admittance;
  const beta = (1 + square * (1.6 + 0.67 * square)) / (1 + square * (4.5 + 1.53 * square));
  const length = (21.88 * beta * rootFrequency * lengthKm) / (rootRadius * rootRadius);
  const lengthDb =
    length >= 1.6 ? 11 + 10 * log10(length) - 17.6 * length : -20 * log10(length) - 5.6488 * power(length, 1.425);
  const perM = (0.9575 * beta * beta * rootFrequency * rootFrequency) / rootRadius;
  const floorDb = 2 + 20 * log10(admittance);
  return -lengthDb - heightGainDb(perM * txM, floorDb) - heightGainDb(perM * rxM, floorDb);
}

/** P.452, 4.2.2, eq. 29: the same over land and sea, in their shares. */
function firstTermDb(
  lengthKm: number,
  seaShare: number,
  txM: number,
  rxM: number,
  radiusKm: number,
  conditions: Conditions,
): number {
  const landDb = firstTermOverDb(conditions.landAdmittance, lengthKm, txM, rxM, radiusKm, conditions);
  if (seaShare === 0) return landDb;
  return (
    landDb + seaShare * (firstTermOverDb(conditions.seaAdmittance, lengthKm, txM, rxM, radiusKm, conditions) - landDb)
  );
}

/** P.452, 4.2.2, eq. 23 to 28: Ldsph, diffraction round a smooth Earth, between antennas at these heights over it. */
export function sphericalEarthDb(
  lengthKm: number,
  seaShare: number,
  txM: number,
  rxM: number,
  radiusKm: number,
  conditions: Conditions,
): number {
  const rootHeights = Math.sqrt(txM) + Math.sqrt(rxM);
  if (lengthKm >= Math.sqrt(0.002 * radiusKm) * rootHeights)
    return firstTermDb(lengthKm, seaShare, txM, rxM, radiusKm, conditions);

  // The ray is nowhere lower than its lower end, and the Earth and the Fresnel zone are highest in the middle.
  const leastClearanceM = Math.min(txM, rxM) - (125 * lengthKm * lengthKm) / radiusKm;
  if (leastClearanceM > 8.728 * Math.sqrt(lengthKm * conditions.wavelengthM)) return 0;

  const c = (txM - rxM) / (txM + rxM);
  const m = (250 * lengthKm * lengthKm) / (radiusKm * (txM + rxM));
  const angleRad = Math.acos((1.5 * c * Math.sqrt((3 * m) / (m + 1))) / (m + 1));
  const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + angleRad) / 3);
  const txSideKm = (lengthKm * (1 + b)) / 2;
  const rxSideKm = lengthKm - txSideKm;
  const clearanceM = (txM * rxSideKm + rxM * txSideKm) / lengthKm - (500 * txSideKm * rxSideKm) / radiusKm;
  const neededM = 17.456 * Math.sqrt((txSideKm * rxSideKm * conditions.wavelengthM) / lengthKm);
  if (!(clearanceM <= neededM)) return 0;

  const grazingRadiusKm = (500 * lengthKm * lengthKm) / (rootHeights * rootHeights);
  return (
    (1 - clearanceM / neededM) * Math.max(0, firstTermDb(lengthKm, seaShare, txM, rxM, grazingRadiusKm, conditions))
  );
}
