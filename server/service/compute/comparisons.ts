import type { ComparisonFormat } from '../../contract/api/runs.js';
import { inputError } from '../../contract/errors.js';
import type { Supervision } from '../../contract/progress.js';
import {
  classLabel,
  comparedTables,
  EDGE_CAUTION,
  GROUND_CHANGES,
  type GroundChange,
  type GroundChanges,
} from '../../contract/result/comparison.js';
import type { ScenarioInput } from '../../contract/scenario/schema.js';
import { csvText } from '../../formats/exports/csv.js';
import type { Comparison } from '../../formats/report/comparison.js';
import { airportCentre } from '../../geo/airport-centre.js';
import { mostRadiusKm } from '../../run/zone-radius.js';
import { type DrawnZones, groundChanges } from '../../study/zones/ground-change.js';
import { writeDurably } from '../store/data-folder.js';
import { engine } from './assess.js';
import { admitScenario, type Confinement, runOptions } from './confinement.js';
import { loadStudy, type Outcome, type SavedStudy } from './run-files.js';

/** A finished run, as one side of a comparison. */
export interface ComparedRun {
  title: string;
  folder: string;
  outcome: Outcome;
  /** As it was submitted. */
  scenario: ScenarioInput;
}

const MEDIA_TYPES = { pdf: 'application/pdf', geojson: 'application/geo+json', csv: 'text/csv; charset=utf-8' };

type Variant = ComparedRun & SavedStudy;

function load(runs: ComparedRun[]): Promise<Variant[]> {
  return Promise.all(
    runs.map(async (run) => ({ ...run, ...(await loadStudy(run.folder, { ...run.outcome, surfaces: [] })) })),
  );
}

function drawnZones({ scenario, result, zones }: Variant): DrawnZones {
  const centre = airportCentre(result.scenario.airport);
  const { radiusKm = 0, cellM = 0 } = result.scenario.zones ?? {};
  // An automatic radius holds every place that could fail, unless it came up against the limits.
  const isWhole = scenario.zones?.radiusKm === 'auto' && radiusKm < mostRadiusKm(result.scenario, centre);
  return {
    features: zones?.features ?? [],
    centre,
    cellM: result.zones.at(0)?.cellM ?? cellM,
    assessedM: isWhole ? Infinity : 1000 * radiusKm,
  };
}

function changesOf([first, second]: Variant[]): Promise<GroundChange[]> {
  return groundChanges(drawnZones(first), drawnZones(second));
}

export async function compareRuns({ runs }: { runs: ComparedRun[] }): Promise<GroundChanges> {
  return { type: 'FeatureCollection', features: await changesOf(await load(runs)) };
}

function asGeoJson({ variants: [first, second], changes }: Comparison): string {
  if (changes.length === 0) throw inputError('format', 'is geojson, but that needs both runs to have zones');
  const credits = [...new Set([...first.result.credits, ...second.result.credits])].join('; ') || undefined;
  const about = {
    first: first.title,
    second: second.title,
    note: second.result.scenario.note,
    caution: EDGE_CAUTION,
    credits,
  };
  const features = changes.map((change) => ({ ...change, properties: { ...change.properties, ...about } }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

function asCsv({ variants: [first, second], tables, changes }: Comparison): string {
  const rows = [
    { table: 'Variants', item: 'Name', first: first.title, second: second.title },
    ...tables.flatMap(({ title, rows }) => rows.map(([item, a, b]) => ({ table: title, item, first: a, second: b }))),
    ...changes.map(({ properties: { change, transmitter, areaKm2 } }) => ({
      table: 'Ground',
      item: `${GROUND_CHANGES[change].label}: ${classLabel(transmitter)}`,
      areaKm2,
    })),
    ...(changes.length > 0 ? [{ table: 'Caution', item: EDGE_CAUTION }] : []),
  ];
  return csvText(rows, ['table', 'item', 'first', 'second', 'areaKm2']);
}

/** Writes a comparison in one format, and says what to call it. */
export async function exportComparison(
  input: { confinement: Confinement; runs: ComparedRun[]; format: ComparisonFormat; target: string },
  supervision: Supervision,
): Promise<{ name: string; mediaType: string }> {
  const { confinement, format, target } = input;
  const variants = await load(input.runs);
  const [first, second] = variants.map(({ scenario, result }) => ({ scenario, result, zones: result.zones }));
  const comparison = { variants, tables: comparedTables(first, second), changes: await changesOf(variants) };
  const asPdf = async (): Promise<Uint8Array> => {
    const scenario = admitScenario(confinement, second.result.scenario);
    const { terrain } = await engine.prepare(scenario, runOptions(confinement, supervision));
    const { renderComparison } = await import('../../formats/report/comparison.js');
    return renderComparison(comparison, { ...variants[1], terrain });
  };
  const bytes = format === 'pdf' ? await asPdf() : Buffer.from((format === 'csv' ? asCsv : asGeoJson)(comparison));
  await writeDurably(target, bytes);
  return { name: `comparison.${format}`, mediaType: MEDIA_TYPES[format] };
}
