import type { JSX } from 'preact';
import type { Run } from '../../server/contract/api/runs.js';
import type { StationResult, StudyResult } from '../../server/contract/result/result.js';
import { CONCLUSIONS, statementOf } from '../../server/contract/result/verdict.js';
import { differences } from '../../server/contract/scenario/differences.js';
import { area, decibels, moment } from '../model/format.js';
import { assessment, standing } from '../state/assessment.js';
import { comparedRun, comparedRunId } from '../state/comparison.js';
import { change, draft, draftProblems } from '../state/draft.js';
import { activeRun, areZonesStale, doneRuns, type FinishedRun, runScenario, zonedRun } from '../state/runs.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { Busy, Figures, ProblemList, Section } from '../ui/section.js';
import { SubjectHead } from './subject-head.js';

const SHOWN_ROWS = 30;

function runLabel({ createdAt, outcome }: Run, number: number): string {
  // Whether an older run's "pass" is one shows only in its result, which is read once it is chosen.
  const conclusion = outcome?.conclusion ?? (outcome?.verdict === 'pass' ? undefined : outcome?.verdict);
  return `Run ${number}: ${conclusion ? CONCLUSIONS[conclusion] : 'Earlier version'}, ${moment(createdAt)}`;
}

function figuresOf(result: StudyResult | undefined): string[] {
  if (!result) return ['–', '–', '–', '–', '–'];
  const failing = result.stations.filter(({ status }) => status === 'fail').length;
  const { conclusion, scope } = statementOf(result);
  return [
    CONCLUSIONS[conclusion],
    scope,
    decibels(result.worst?.inDb),
    decibels(result.criterionDb),
    `${failing} of ${result.stations.length}`,
  ];
}

function zoneArea(result: StudyResult | undefined, id: string): string {
  const zone = result?.zones.find(({ transmitter }) => transmitter === id);
  return zone ? `${zone.truncated ? '≥ ' : ''}${area(zone.areaKm2)}` : '–';
}

/** The stations that have crossed the limit, either way. */
function crossings(before: StationResult[], after: StationResult[]): string[][] {
  const earlier = new Map(before.map((station) => [station.id, station]));
  return after.flatMap(({ id, status, marginDb }) => {
    const was = earlier.get(id);
    return was && (was.status === 'fail') !== (status === 'fail')
      ? [[id, decibels(was.marginDb), decibels(marginDb)]]
      : [];
  });
}

function Changes({ title, first, rows }: { title: string; first: string; rows: string[][] }): JSX.Element {
  return (
    <Section title={title}>
      {rows.length === 0 ? (
        <p class="muted">None.</p>
      ) : (
        <Figures label={title} columns={[first, 'Then', 'Now']} rows={rows.slice(0, SHOWN_ROWS)} />
      )}
      {rows.length > SHOWN_ROWS && <p class="muted">And {rows.length - SHOWN_ROWS} more.</p>}
    </Section>
  );
}

function Comparison({ earlier }: { earlier: FinishedRun }): JSX.Element {
  const now = standing.value === 'current' ? assessment.value?.result : undefined;
  const zonesNow = zonedRun.value?.result;
  const [before, after] = [figuresOf(earlier.result), figuresOf(now)];
  const classes = new Set([...earlier.result.zones, ...(zonesNow?.zones ?? [])].map(({ transmitter }) => transmitter));
  const inputs = differences(earlier.scenario, draft.value);
  const results = [
    ...['Verdict', 'Scope', 'Worst I/N', 'Limit', 'Stations failing alone'].map((name, i) => [
      name,
      before[i],
      after[i],
    ]),
    ...[...classes].map((id) => [
      `Zone of ${id}`,
      zoneArea(earlier.result, id),
      areZonesStale.value ? 'stale' : zoneArea(zonesNow, id),
    ]),
  ];
  return (
    <>
      <Changes title="Results" first="Figure" rows={results} />
      <Changes
        title="Inputs that differ"
        first="Input"
        rows={inputs.map(({ what, before, after }) => [what, before, after])}
      />
      {now && (
        <Changes
          title="Stations that crossed the limit"
          first="Margin of"
          rows={crossings(earlier.result.stations, now.stations)}
        />
      )}
      {inputs.length > 0 && (
        <section class="section">
          <Button icon="undo" onClick={() => change(earlier.scenario)}>
            Go back to that run’s inputs
          </Button>
        </section>
      )}
    </>
  );
}

export function RunsPanel(): JSX.Element {
  const runs = doneRuns.value;
  const { value, problems, isLoading } = comparedRun.value;
  return (
    <>
      <SubjectHead title="Variants" />
      <Section title="Compare with an earlier run">
        {runs.length > 0 ? (
          <Choice
            label="Earlier run"
            help="Every run is kept with its inputs. Its zones are drawn on the map as dotted lines."
            value={comparedRunId.value ?? ''}
            options={[
              ['', 'None'],
              ...runs.map((run, i): [string, string] => [run.id, runLabel(run, runs.length - i)]),
            ]}
            onChoose={(id) => {
              comparedRunId.value = id || null;
            }}
          />
        ) : (
          <>
            <p class="muted">There is no run yet. Each is kept with its inputs, to compare with later.</p>
            <Button
              icon="run"
              disabled={activeRun.value !== null || draftProblems.value.length > 0}
              onClick={() => runScenario(draft.value)}
            >
              Make the first run
            </Button>
          </>
        )}
        {isLoading && <Busy>Loading that run…</Busy>}
        <ProblemList list={problems} />
      </Section>
      {value && <Comparison earlier={value} />}
    </>
  );
}
