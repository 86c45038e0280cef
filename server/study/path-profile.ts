import type { PathExplanation } from '../contract/result/path-explanation.js';
import { round } from '../contract/units.js';
import type { Profile } from '../propagation/profile.js';
import { bulgeMPerKm2 } from '../propagation/terms/knife-edge.js';

/** One point of a traced profile as it is drawn: over an Earth of this radius, on which the ray is straight. */
export function drawnPoint(
  profile: Profile,
  index: number,
  { earthRadiusKm, wavelengthM }: { earthRadiusKm: number; wavelengthM: number },
  knownM = profile.groundM[index],
): PathExplanation['profile'][number] {
  const { lengthKm, txAmslM, rxAmslM } = profile;
  const distanceKm = profile.distanceKm(index);
  const productKm2 = distanceKm * (lengthKm - distanceKm);
  const bulgeM = bulgeMPerKm2(earthRadiusKm) * productKm2;
  return {
    distanceM: round(1000 * distanceKm, 2),
    groundM: Number.isNaN(knownM) ? null : round(knownM + bulgeM, 2),
    bulgeM: round(bulgeM, 2),
    rayM: round(txAmslM + ((rxAmslM - txAmslM) * distanceKm) / lengthKm, 2),
    fresnelRadiusM: round(Math.sqrt((1000 * wavelengthM * productKm2) / lengthKm), 2),
  };
}
