import type { Feature, FeatureCollection, MultiPolygon } from 'geojson';
import { differences } from '../scenario/differences.js';
import type { ScenarioInput } from '../scenario/schema.js';
import type { StationResult, StudyResult, ZoneSummary } from './result.js';
import { CONCLUSIONS, statementOf } from './verdict.js';

// The screen and every export of a comparison take their rows from here.

/** What becomes of ground on the way from the first variant to the second. */
export const GROUND_CHANGES = {
  kept: { label: 'Excluded in both', colour: '#7d8794' },
  added: { label: 'Newly excluded', colour: '#d9480f' },
  freed: { label: 'Freed', colour: '#1273c4' },
  /** In one variant's zone, where the other did not look: beyond its radius, or off its terrain. */
  unknown: { label: 'Assessed in only one', colour: '#d1a100' },
} as const;

/** Goes wherever those changes are shown. */
export const EDGE_CAUTION =
  'Each zone takes in some harmless ground at its edge, and not the same in every run. So cells along an edge may show as freed or newly excluded though nothing has changed there.';

export type GroundChangeKind = keyof typeof GROUND_CHANGES;

export interface GroundChangeProperties {
  change: GroundChangeKind;
  /** The class; null for the zones of all classes together. */
  transmitter: string | null;
  areaKm2: number;
  /** The side of the cells on which the areas were counted. */
  cellM: number;
}

export type GroundChange = Feature<MultiPolygon, GroundChangeProperties>;
export type GroundChanges = FeatureCollection<MultiPolygon, GroundChangeProperties>;

export function classLabel(transmitter: string | null): string {
  return transmitter ?? 'All classes together';
}

/** One of the two things that are compared. */
export interface Side {
  scenario: ScenarioInput;
  /** Undefined while inputs that are being edited have no answer. */
  result?: StudyResult;
  /** Undefined while their zones have yet to be drawn. */
  zones?: ZoneSummary[];
}

export type ComparedRow = [what: string, first: string, second: string];

export interface ComparedTable {
  title: string;
  heading: string;
  rows: ComparedRow[];
}

const NONE = '–';

function figure(value: number | null | undefined, unit: string): string {
  return value === null || value === undefined ? NONE : `${value.toFixed(1).replace('-', '−')}\u00a0${unit}`;
}

function figureRows(first: Side, second: Side): ComparedRow[] {
  const row = (what: string, text: (side: Side) => string): ComparedRow => [what, text(first), text(second)];
  const ofResult = (what: string, text: (result: StudyResult) => string): ComparedRow =>
    row(what, ({ result }) => (result ? text(result) : NONE));
  const ofZone = (what: string, id: string, text: (zone: ZoneSummary) => string): ComparedRow =>
    row(what, ({ zones }) => {
      const zone = zones?.find(({ transmitter }) => transmitter === id);
      return zone ? `${zone.truncated ? '≥\u00a0' : ''}${text(zone)}` : zones ? NONE : 'Not run yet';
    });
  const classes = new Set([first, second].flatMap(({ zones = [] }) => zones.map(({ transmitter }) => transmitter)));
  const failing = ({ stations }: StudyResult): string =>
    `${stations.filter(({ status }) => status === 'fail').length} of ${stations.length}`;
  const zoneLimit = ({ zones }: Side): string => (zones ? figure(zones.at(0)?.criterionDb, 'dB') : 'Not run yet');
  return [
    ofResult('Verdict on the stations', (result) => CONCLUSIONS[statementOf(result).conclusion]),
    ofResult('Worst I/N of their sum', ({ worst }) => figure(worst?.inDb, 'dB')),
    ofResult('Limit on I/N for stations', ({ criterionDb }) => figure(criterionDb, 'dB')),
    ofResult('Stations failing alone', failing),
    ...(classes.size > 0 ? [row('Limit on I/N for zones', zoneLimit)] : []),
    ...[...classes].flatMap((id) => [
      ofZone(`Reach of ${id}`, id, ({ reachKm }) => figure(reachKm, 'km')),
      ofZone(`Zone of ${id}`, id, ({ areaKm2 }) => figure(areaKm2, 'km²')),
    ]),
  ];
}

function inputRows(first: Side, second: Side): ComparedRow[] {
  const areResolved = first.result && second.result;
  // What one leaves to its default and the other writes out is no difference.
  const inputsOf = ({ scenario, result }: Side): ScenarioInput => {
    const { name: _name, note: _note, advice: _advice, ...inputs } = scenario;
    if (!areResolved || !result) return inputs;
    const { airport, approaches, operation } = result.scenario;
    return { ...inputs, airport, approaches, operation };
  };
  return differences(inputsOf(first), inputsOf(second)).map(({ what, before, after }) => [what, before, after]);
}

/** The stations that have crossed the limit, either way. */
function crossingRows(first: StationResult[], second: StationResult[]): ComparedRow[] {
  const earlier = new Map(first.map((station) => [station.id, station]));
  const margin = ({ marginDb }: StationResult): string => `${(marginDb ?? 0) > 0 ? '+' : ''}${figure(marginDb, 'dB')}`;
  return second.flatMap((station): ComparedRow[] => {
    const was = earlier.get(station.id);
    const hasCrossed = was && (was.status === 'fail') !== (station.status === 'fail');
    return hasCrossed ? [[`Margin of ${station.id}`, margin(was), margin(station)]] : [];
  });
}

export function comparedTables(first: Side, second: Side): ComparedTable[] {
  const crossings = crossingRows(first.result?.stations ?? [], second.result?.stations ?? []);
  return [
    { title: 'Results', heading: 'Figure', rows: figureRows(first, second) },
    { title: 'Inputs that differ', heading: 'Input', rows: inputRows(first, second) },
    ...(crossings.length > 0 ? [{ title: 'Stations that crossed the limit', heading: 'Alone', rows: crossings }] : []),
  ];
}

/** What a run is called: its name as a variant, or else its place among the study's finished runs, newest first. */
export function runTitle(run: { id: string; name: string | null }, finished: readonly { id: string }[]): string {
  return run.name ?? `Run ${finished.length - finished.findIndex(({ id }) => id === run.id)}`;
}
