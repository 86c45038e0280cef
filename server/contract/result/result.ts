import type { ResolvedScenario } from '../scenario/schema.js';
import type { Doubt, Warning } from '../warnings.js';
import type { Territory } from '../world.js';
import type { Advice } from './advice.js';
import type { DeploymentResult } from './deployment.js';
import type { Effects } from './effects.js';
import type { Firmness } from './firmness.js';
import type { ApplicationResult, LinkResult } from './links.js';
import type { PathPoint, RadarState, StationResult } from './station-result.js';
import type { TierRules } from './tiers.js';

export type { Budget, Mechanism, PathPoint, RadarState, StationResult } from './station-result.js';

export type Verdict = 'pass' | 'fail' | 'incomplete';

/** The highest level of all stations together. */
export interface WorstMoment extends PathPoint, RadarState {
  inDb: number;
  approach: string;
}

export interface Sample extends PathPoint {
  inDb: number | null;
  /** The path is above the ceiling between the sample before and this one. */
  afterGap?: true;
}

/** Four corners, as [lon, lat, metres above mean sea level]: low left, high left, high right and low right. */
export type CrossSection = [lon: number, lat: number, altitudeAmslM: number][];

/** One approach or route. With several radars, each level is the highest among them. */
export interface ApproachResult {
  id: string;
  /** For a path that follows an approach. */
  phase?: 'roll-out' | 'go-around';
  /** Between the samples as well as at them. */
  worstInDb: number | null;
  /** The same, at and below Mode 2's nominal ceiling of 150 m. */
  worstNominalInDb: number | null;
  samples: Sample[];
  /** The corridor, if there is one, in straight pieces: where each starts and where it ends. */
  corridor?: [CrossSection, CrossSection][];
}

/** A path's samples, cut where it is above the ceiling. */
export function flownStretches(samples: readonly Sample[]): Sample[][] {
  const starts = [...samples.keys()].filter((i) => i === 0 || samples[i].afterGap);
  return starts.map((start, i) => samples.slice(start, starts[i + 1]));
}

/** A chart's points, as [km, I/N], with no level in a gap. */
export function chartPoints(samples: readonly Sample[]): [km: number, inDb: number | null][] {
  return samples.flatMap(({ distanceM, inDb, afterGap }) =>
    (afterGap ? [null, inDb] : [inDb]).map((level): [number, number | null] => [distanceM / 1000, level]),
  );
}

export interface RadarResult {
  radar: string;
  noiseDbm: number;
  worst: WorstMoment | null;
  /** The same, at and below 150 m. */
  worstNominal: WorstMoment | null;
}

export interface ZoneSummary {
  transmitter: string;
  criterionDb: number;
  areaKm2: number;
  /** The farthest that the zone goes from the airport. */
  reachKm: number;
  truncated: boolean;
  /** As computed, which over real terrain may be finer than was asked. */
  cellM: number;
  /** The countries and towns of the exact zone. Results that were stored earlier lack it. */
  territory?: Territory;
}

/** A file that a result rests on. `name` is as the scenario gives it, never an absolute path of the machine. */
export interface InputDigest {
  role: 'scenario' | 'stations' | 'terrain' | 'pattern';
  name: string;
  sha256: string;
}

/** result.json, format 1. */
export interface StudyResult extends Firmness {
  version: 1;
  verdict: Verdict;
  /** What the verdict covers, in words. Results that were stored earlier lack it, and `doubts`. */
  scope?: string;
  doubts?: Doubt[];
  /** Of the radar that governs. */
  noiseDbm: number;
  /** The limit after the safety margin. */
  criterionDb: number;
  worst: WorstMoment | null;
  radars: RadarResult[];
  approaches: ApproachResult[];
  stations: StationResult[];
  /** Results that were stored earlier lack these two. */
  links?: LinkResult[];
  /** One for each proposed link or station, in the order in which they were decided: `stations`, and then `links`. */
  applications?: ApplicationResult[];
  zones: ZoneSummary[];
  tierRules?: TierRules[];
  effects?: Effects;
  deployments?: DeploymentResult[];
  advice?: Advice;
  warnings: Warning[];
  /** Notices that the data's owners require. */
  credits: string[];
  scenario: ResolvedScenario;
  inputs: InputDigest[];
  productVersion: string;
}
