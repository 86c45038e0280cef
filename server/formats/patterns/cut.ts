import { inputError } from '../../contract/errors.js';
import { round, wrapDeg } from '../../contract/units.js';
import type { MeasuredPattern, PatternCut } from '../../radio/pattern.js';

export interface Point {
  angleDeg: number;
  lossDb: number;
  place: string;
}

export type Plane = 'horizontal' | 'vertical';

const MAX_POINTS = 40_000;
const MAX_LOSS_DB = 1000;
/** The loss that stands for a relative field of zero. */
export const NULL_DEPTH_DB = 100;
/** The vertical cut of a program that gives an antenna none: as strong at every elevation. */
export const LEVEL_CUT: PatternCut = { anglesDeg: [-180, 180], lossesDb: [0, 0] };
/** An envelope's step is two points at one angle. They are set this far apart, so that angles rise. */
const STEP_DEG = 0.001;
/** A wider gap on one side of the circle is a file that was cut short. */
const WIDEST_GAP_DEG = 30;
/** Rounding can put a level this far above the stated peak. */
const ROUNDING_DB = 0.5;
/** A pattern that never comes this near its peak is not relative to it. */
const HIGHEST_PEAK_LOSS_DB = 3;
/** Unless they plainly say dBi, levels whose top is no higher than this may as well be relative to the peak. */
export const HIGHEST_RELATIVE_DB = 3;
/** The beam's axis may be this far below the peak in azimuth: more, and the azimuth would point a side lobe. */
const AXIS_LOSS_DB = 3;
/** Panels are tilted electrically by up to this much, and their vertical cuts show it. */
const STEEPEST_TILT_DEG = 20;
/** A cut that falls by more than this has a beam. */
const BEAM_DEPTH_DB = 10;

/** A class's envelope starts some degrees off the axis, and bridging that gap would cut the main beam off. */
function checkAxis(points: Point[], plane: Plane, place: string): void {
  const offsetsDeg = points.map(({ angleDeg }) => Math.abs(wrapDeg(angleDeg))).sort((a, b) => a - b);
  const [nearestDeg] = offsetsDeg;
  const stepDeg = (offsetsDeg.find((offsetDeg) => offsetDeg > nearestDeg + STEP_DEG) ?? 0) - nearestDeg;
  // An even grid may straddle the axis, if it is fine enough to find a beam.
  if (nearestDeg <= STEP_DEG || nearestDeg <= Math.min(0.5, stepDeg / 2) + STEP_DEG) return;
  const fault = `has no level within ${round(nearestDeg, 2)}° of the axis in its ${plane} cut, so it lacks the main beam`;
  throw inputError(place, `${fault}. Add the peak at 0°, or use the pattern f699 with the dish’s gain`);
}

function checkPoints(points: Point[], place: string): void {
  if (points.length < 2) throw inputError(place, 'has fewer than two angles in a cut. Give the whole pattern');
  if (points.length > MAX_POINTS) throw inputError(place, `has more angles than the limit of ${MAX_POINTS} in a cut`);
  const seen = new Map<number, number>();
  for (const [i, point] of points.entries()) {
    const { angleDeg, lossDb } = point;
    if (Math.abs(angleDeg) > 360) throw inputError(point.place, `has the angle ${angleDeg}. Give degrees up to 360`);
    if (!(Math.abs(lossDb) <= MAX_LOSS_DB))
      throw inputError(point.place, 'has a level that no antenna has. Correct it');
    if ((seen.get(angleDeg) ?? lossDb) !== lossDb && points[i - 1].angleDeg !== angleDeg) {
      throw inputError(point.place, `gives the angle ${angleDeg} again, with another level. Give each angle once`);
    }
    seen.set(angleDeg, lossDb);
  }
}

/** In rising order of angle, with the two sides of a step in the order that the file's own direction gives them. */
function sorted(points: Point[]): Point[] {
  const rising = points[0].angleDeg <= points[points.length - 1].angleDeg ? points : points.toReversed();
  return rising
    .toSorted((a, b) => a.angleDeg - b.angleDeg)
    .map((point, i, all) => {
      const isStep = all[i - 1]?.angleDeg === point.angleDeg && all[i - 1].lossDb !== point.lossDb;
      return isStep ? { ...point, angleDeg: point.angleDeg + STEP_DEG } : point;
    });
}

/** Fills the circle from the part that files leave it to symmetry to complete. */
function completed(points: Point[], plane: Plane, place: string): Point[] {
  const [first, last] = [points[0].angleDeg, points[points.length - 1].angleDeg];
  const mirrored = (some: Point[], aboutDeg: number): Point[] =>
    some.map((point) => ({ ...point, angleDeg: 2 * aboutDeg - point.angleDeg }));
  const isOneSided = (first === 0 && last <= 180 + STEP_DEG) || (last === 0 && first >= -180);
  const both = isOneSided ? [...points, ...mirrored(points, 0)] : points;
  const reachDeg = Math.max(...both.map(({ angleDeg }) => Math.abs(wrapDeg(angleDeg))));
  if (plane === 'vertical' && reachDeg <= 90) return [...both, ...mirrored(both, 90)];

  const widestStepDeg = Math.max(...points.slice(1).map(({ angleDeg }, i) => angleDeg - points[i].angleDeg));
  const isWhole = 360 - (last - first) <= Math.max(WIDEST_GAP_DEG, widestStepDeg) + STEP_DEG;
  if (isOneSided || isWhole || Math.abs(first + last) <= STEP_DEG) return both;
  const span = `${round(Math.abs(last - first), 1)}° of its ${plane} cut`;
  throw inputError(place, `has only ${span}. Give the whole circle, or 0 to 180 if both sides are alike`);
}

/** A cut from -180 to 180, from points at any angles and in any order. */
export function cutOf(points: Point[], plane: Plane, place: string): PatternCut {
  checkPoints(points, place);
  const whole = completed(sorted(points), plane, place);
  checkAxis(points, plane, place);
  const losses = new Map<number, number>();
  for (const { angleDeg, lossDb } of whole) {
    const wrappedDeg = wrapDeg(round(wrapDeg(angleDeg), 6));
    losses.set(wrappedDeg, Math.min(lossDb, losses.get(wrappedDeg) ?? lossDb));
  }
  const angles = [...losses.keys()].sort((a, b) => a - b);
  const lossOf = (angleDeg: number): number => losses.get(angleDeg) ?? 0;
  const [first, last] = [angles[0], angles[angles.length - 1]];
  const backDb = lossOf(first) + ((lossOf(last) - lossOf(first)) * (first + 180)) / (first + 360 - last);
  const inner = angles.filter((angleDeg) => angleDeg > -180);
  return { anglesDeg: [-180, ...inner, 180], lossesDb: [backDb, ...inner.map(lossOf), backDb] };
}

/** Straight in dB between points. */
export function lossAt({ anglesDeg, lossesDb }: PatternCut, angleDeg: number): number {
  let [low, high] = [0, anglesDeg.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (anglesDeg[middle] <= angleDeg) low = middle;
    else high = middle;
  }
  const share = (angleDeg - anglesDeg[low]) / (anglesDeg[high] - anglesDeg[low]);
  return lossesDb[low] + share * (lossesDb[high] - lossesDb[low]);
}

/** The least loss of several cuts at each angle: a list does not say which polarisation or frequency is in use. */
export function envelope(cuts: PatternCut[]): PatternCut {
  const anglesDeg = [...new Set(cuts.flatMap((cut) => cut.anglesDeg))].sort((a, b) => a - b);
  return { anglesDeg, lossesDb: anglesDeg.map((angleDeg) => Math.min(...cuts.map((cut) => lossAt(cut, angleDeg)))) };
}

function bothWays(cut: PatternCut): PatternCut {
  const anglesDeg = cut.anglesDeg.map((angleDeg) => 0 - angleDeg).reverse();
  return envelope([cut, { anglesDeg, lossesDb: cut.lossesDb.toReversed() }]);
}

export const leastOf = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);

/** Refuses a cut whose beam is not where a station's azimuth and elevation would point it. */
function checkBeam(cut: PatternCut, plane: Plane, name: string): void {
  const { anglesDeg, lossesDb } = cut;
  const leastDb = leastOf(lossesDb);
  const peakDeg = leastOf(anglesDeg.filter((_, i) => lossesDb[i] === leastDb).map(Math.abs));
  const hasBeam = lossesDb.some((lossDb) => lossDb > leastDb + BEAM_DEPTH_DB);
  const isTilt = plane === 'vertical' && peakDeg <= STEEPEST_TILT_DEG;
  if (!hasBeam || isTilt || lossAt(cut, 0) <= leastDb + AXIS_LOSS_DB) return;
  throw inputError(
    name,
    `has its ${plane} beam ${round(peakDeg, 1)}° off the axis. Count its angles from the beam, so that it lies at 0°`,
  );
}

/** Levels that all lie within 1 dB are ratios of 0 to 1, whatever their heading says. */
function checkDepth(cuts: PatternCut[], name: string): void {
  const lossesDb = cuts.flatMap((cut) => cut.lossesDb);
  const depthDb = -leastOf(lossesDb.map((lossDb) => -lossDb)) - leastOf(lossesDb);
  if (depthDb > 0.5 && depthDb <= 1) {
    throw inputError(
      name,
      'has levels that span no more than 1, as ratios do. Give decibels, or use the pattern isotropic',
    );
  }
}

/** Joins the cuts, and refuses levels that cannot be what the file says they are. One cut serves for both planes. */
export function patternOf(
  peakGainDbi: number | null,
  horizontal: PatternCut,
  vertical: PatternCut | undefined,
  name: string,
): MeasuredPattern {
  const cuts = [horizontal, vertical ?? bothWays(horizontal)];
  const leastDb = leastOf(cuts.flatMap(({ lossesDb }) => lossesDb));
  if (leastDb < -ROUNDING_DB || leastDb > HIGHEST_PEAK_LOSS_DB) {
    const peak = `${round(Math.abs(leastDb), 2)} dB ${leastDb < 0 ? 'above' : 'below'}`;
    throw inputError(
      name,
      `has its highest level ${peak} its peak gain. Check the gain, and the levels’ unit and sign`,
    );
  }
  if (lossAt(horizontal, 0) > lossAt(horizontal, 180) + 10) {
    throw inputError(name, 'is stronger at 180° than at 0°. Put the axis at 0°, and check the levels’ sign');
  }
  checkDepth(cuts, name);
  checkBeam(horizontal, 'horizontal', name);
  if (vertical) checkBeam(vertical, 'vertical', name);
  if (peakGainDbi !== null && !(peakGainDbi >= -30 && peakGainDbi <= 75)) {
    throw inputError(name, `has a peak gain of ${peakGainDbi} dBi, but it must be from -30 to 75. Correct it`);
  }
  // A level that rounding put above the peak raises the peak, so that no loss is negative.
  const [first, second] = cuts.map(({ anglesDeg, lossesDb }) => ({
    anglesDeg,
    lossesDb: lossesDb.map((lossDb) => round(lossDb - Math.min(leastDb, 0), 6)),
  }));
  const peak = peakGainDbi === null ? null : round(peakGainDbi - Math.min(leastDb, 0), 6);
  return { peakGainDbi: peak, horizontal: first, vertical: second };
}
