import { inputError } from '../../contract/errors.js';
import type { PathExplanation } from '../../contract/result/path-explanation.js';
import { round } from '../../contract/units.js';
import type { AssessedStation } from '../../coupling/alone.js';
import { interfererOf } from '../../coupling/alone.js';
import { highestPeak } from '../../coupling/levels.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { pointAt } from '../../flight/flights.js';
import { travel } from '../../geo/geodesic.js';
import { findDeepestPoint } from '../../propagation/horizons.js';
import { levelDb, pathPointOf, roundedBudget } from '../levels.js';
import { drawnPoint } from '../path-profile.js';

/** The path from an assessed station to the place where it does most harm. */
export function explainPath(model: StudyModel, member: AssessedStation): PathExplanation {
  const { station } = member;
  const { worst, levels } = member.assessment;
  if (!worst) {
    const cure = 'Check its frequencyMhz, or give it an emissionMask';
    throw inputError('station', `no tuning of the radar hears "${station.id}", so it has no worst path. ${cure}`);
  }
  const radarIndex = model.radars.findIndex(({ name }) => name === worst.budget.radar);
  const point = pointAt(model.flights, highestPeak(levels[radarIndex]));
  const [aircraft] = point.corners;
  const { paths } = interfererOf(model, member).worstMast(model.radars[radarIndex], point);
  const { propagation, mast } = paths;
  const { path } = paths.trace(aircraft);
  const { profile } = model.tracer;
  const { groundM, last } = profile;
  const { earthRadiusKm: radiusKm, wavelengthM } = propagation;

  const points = Array.from({ length: last + 1 }, (_, i) =>
    drawnPoint(profile, i, propagation, i === last ? aircraft.groundM : groundM[i]),
  );
  const { index } = findDeepestPoint(profile, groundM, radiusKm, wavelengthM);
  const deepest = points[index];
  const { lat, lon } = travel(mast, path.azimuthDeg, deepest.distanceM);
  return {
    station: station.id,
    approach: worst.approach,
    aircraft: pathPointOf(aircraft),
    profile: points,
    obstacle:
      deepest.groundM === null
        ? null
        : {
            distanceM: deepest.distanceM,
            lat: round(lat, 7),
            lon: round(lon, 7),
            groundAmslM: round(groundM[index], 2),
            clearanceM: round(deepest.rayM - deepest.groundM, 2),
            fresnelRadiusM: deepest.fresnelRadiusM,
          },
    budget: roundedBudget(worst.budget),
    inDb: levelDb(worst.inDb),
    criterionDb: model.spec.criterionDb,
  };
}
