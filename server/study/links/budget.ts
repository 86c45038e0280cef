import type { LinkBudget, LinkEndResult, LinkProfile } from '../../contract/result/links.js';
import { DEFAULT_THRESHOLD_DBM, endId, type Link, sendingEnds } from '../../contract/scenario/link.js';
import { round } from '../../contract/units.js';
import { pathEndOf } from '../../coupling/path.js';
import type { StudyModel } from '../../coupling/study-model.js';
import { ALIGNMENT_RADIUS_M } from '../../geo/earth.js';
import { findDeepestPoint } from '../../propagation/horizons.js';
import type { PropagationModel } from '../../propagation/model.js';
import { propagationModel } from '../../propagation/models.js';
import { type PathLoss, totalLossDb } from '../../propagation/path-loss.js';
import { patternOf } from '../../radio/ground-antenna.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { StudyLink } from '../context.js';
import { drawnPoint } from '../path-profile.js';
import { aimOfEnd } from './ends.js';

/** A path is clear if this much of the first Fresnel zone is free. */
const CLEAR_PERCENT = 60;
const EARTH_RADIUS_KM = ALIGNMENT_RADIUS_M / 1000;

const medianModels = new WeakMap<StudyModel, Map<number, PropagationModel>>();

/** P.452 for half the time, whatever model protects the radar. */
function medianAt(model: StudyModel, frequencyMhz: number): PropagationModel {
  const byFrequency = medianModels.get(model) ?? new Map<number, PropagationModel>();
  const median =
    byFrequency.get(frequencyMhz) ??
    propagationModel('p452', frequencyMhz, { ...model.spec.propagation, timePercent: 50 });
  medianModels.set(model, byFrequency.set(frequencyMhz, median));
  return median;
}

/** From one end to the other; null if the ground at either is unknown. It leaves the profile in the tracer. */
function lossFrom(model: StudyModel, { ends }: Link, end: number): PathLoss | null {
  const [from, to] = [ends[end], ends[1 - end]].map(({ lat, lon, heightAglM }) =>
    pathEndOf({ lat, lon, heightAglM, groundM: groundHeightM(model.spec.terrain, lat, lon) }),
  );
  if (Number.isNaN(from.groundM + to.groundM)) return null;
  return model.tracer.trace(medianAt(model, ends[end].frequencyMhz), from, to).loss;
}

/** The longer wave has the wider Fresnel zone. */
function opticsOf(model: StudyModel, link: Link): { earthRadiusKm: number; wavelengthM: number } {
  const lowestMhz = Math.min(...sendingEnds(link).map((end) => link.ends[end].frequencyMhz));
  return { earthRadiusKm: EARTH_RADIUS_KM, wavelengthM: medianAt(model, lowestMhz).wavelengthM };
}

/** Of the profile that is in the tracer. */
function clearanceOf(model: StudyModel, link: Link): Pick<LinkBudget, 'path' | 'clearance'> {
  const { profile } = model.tracer;
  const optics = opticsOf(model, link);
  const { index } = findDeepestPoint(profile, profile.groundM, EARTH_RADIUS_KM, optics.wavelengthM);
  const { distanceM, groundM, rayM, fresnelRadiusM } = drawnPoint(profile, index, optics);
  if (groundM === null) return { path: 'unknown', clearance: null };
  const clearanceM = round(rayM - groundM, 2);
  const fresnelPercent = round((100 * clearanceM) / fresnelRadiusM, 0);
  const open = profile.hasUnknownGround ? 'unknown' : fresnelPercent < CLEAR_PERCENT ? 'grazed' : 'clear';
  return {
    path: clearanceM < 0 ? 'blocked' : open,
    clearance: { distanceM, clearanceM, fresnelRadiusM, fresnelPercent },
  };
}

/** How well a link works. `rows` are its ends' ids among the stations. */
export function budgetOf(
  model: StudyModel,
  link: Link,
  rows = sendingEnds(link).map((end) => endId(link.id, end)),
): LinkBudget {
  const { terrain, patterns } = model.spec;
  const gainsDbi = link.ends.map(({ antenna }) => patternOf(antenna, patterns).peakGainDbi);
  const bothDbi = gainsDbi[0] + gainsDbi[1];
  const aims = [0, 1].map((end) => aimOfEnd(link, end, terrain));
  // The path from end A is traced last, since its profile is the one that is read.
  const received = [link.oneWay ? null : lossFrom(model, link, 1), lossFrom(model, link, 0)];
  const endOf = (end: number): LinkEndResult => {
    const { lat, lon, powerDbm, thresholdDbm = DEFAULT_THRESHOLD_DBM } = link.ends[end];
    const { azimuthDeg, elevationDeg } = aims[end];
    const groundM = groundHeightM(terrain, lat, lon);
    const loss = received[end];
    const pathLossDb = loss && round(totalLossDb(loss, bothDbi), 3);
    const receivedDbm = pathLossDb === null ? null : round(link.ends[1 - end].powerDbm + bothDbi - pathLossDb, 3);
    return {
      station: rows[end] ?? null,
      groundAmslM: Number.isNaN(groundM) ? null : round(groundM, 2),
      azimuthDeg: round(azimuthDeg, 3),
      elevationDeg: Number.isNaN(elevationDeg) ? null : round(elevationDeg, 3),
      gainDbi: round(gainsDbi[end], 3),
      eirpDbm: sendingEnds(link).includes(end) ? round(powerDbm + gainsDbi[end], 3) : null,
      pathLossDb,
      receivedDbm,
      fadeMarginDb: receivedDbm === null ? null : round(receivedDbm - thresholdDbm, 3),
      thresholdDbm,
    };
  };
  const ends: LinkBudget['ends'] = [endOf(0), endOf(1)];
  const marginsDb = ends.flatMap(({ fadeMarginDb }) => fadeMarginDb ?? []);
  return {
    lengthM: round(aims[0].lengthM, 1),
    ...(received[1] ? clearanceOf(model, link) : { path: 'unknown', clearance: null }),
    fadeMarginDb: marginsDb.length > 0 ? Math.min(...marginsDb) : null,
    ends,
  };
}

/** The profile is empty where the ground at an end is unknown. */
export function profileOf(model: StudyModel, { link, rows }: StudyLink): LinkProfile {
  const budget = budgetOf(model, link, rows);
  const { profile } = model.tracer;
  const optics = opticsOf(model, link);
  const length = budget.fadeMarginDb === null ? 0 : profile.last + 1;
  return { id: link.id, ...budget, profile: Array.from({ length }, (_, i) => drawnPoint(profile, i, optics)) };
}
