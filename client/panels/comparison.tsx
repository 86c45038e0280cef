import type { JSX } from 'preact';
import type { ComparisonFormat } from '../../server/contract/api/runs.js';
import {
  type ComparedTable,
  classLabel,
  comparedTables,
  EDGE_CAUTION,
  GROUND_CHANGES,
} from '../../server/contract/result/comparison.js';
import { statementOf } from '../../server/contract/result/verdict.js';
import { typeset } from '../../server/contract/wording.js';
import { Swatch } from '../map/legend.js';
import { area } from '../model/format.js';
import {
  comparedClass,
  comparedClasses,
  exportComparison,
  firstSide,
  groundChanges,
  isComparing,
  secondSide,
  shownChanges,
} from '../state/comparison.js';
import { draftProblems } from '../state/draft.js';
import { isOfThisVersion } from '../state/runs.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { Busy, Figures, ProblemList, Section } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

const SHOWN_ROWS = 30;
const FORMATS: Record<ComparisonFormat, string> = { pdf: 'PDF', geojson: 'GeoJSON', csv: 'CSV' };

function Ground(): JSX.Element | null {
  const { problems, isLoading } = groundChanges.value;
  const [shown] = shownChanges.value;
  const isUnrun = Boolean(firstSide.value?.zones?.length) && !secondSide.value?.zones;
  if (!shown && !problems && !isLoading && !isUnrun) return null;
  const classes = comparedClasses.value;
  return (
    <Section title="Ground gained and lost" manual="workbench#variants">
      {isUnrun && <p class="muted">Run the study to compare the zones of the inputs on screen.</p>}
      {isLoading && <Busy>Comparing the zones…</Busy>}
      <ProblemList list={problems} />
      {classes.length > 1 && (
        <Choice
          label="Zones of"
          value={String(classes.indexOf(shown.properties.transmitter))}
          options={classes.map((id, i) => [String(i), classLabel(id)])}
          onChoose={(i) => {
            comparedClass.value = classes[Number(i)];
          }}
        />
      )}
      {shown && (
        <Figures
          label="Ground gained and lost"
          columns={[classLabel(shown.properties.transmitter), 'Area']}
          rows={shownChanges.value.map(({ properties: { change, areaKm2 } }) => [
            <span key="name" class="named">
              <Swatch look="change" colour={GROUND_CHANGES[change].colour} />
              {GROUND_CHANGES[change].label}
            </span>,
            area(areaKm2),
          ])}
        />
      )}
      {shown && <p class="muted">{EDGE_CAUTION}</p>}
    </Section>
  );
}

function Table({ title, heading, rows, titles }: ComparedTable & { titles: string[] }): JSX.Element {
  return (
    <Section title={title}>
      {rows.length === 0 ? (
        <p class="muted">None.</p>
      ) : (
        <Figures label={title} columns={[heading, ...titles]} rows={rows.slice(0, SHOWN_ROWS)} />
      )}
      {rows.length > SHOWN_ROWS && <p class="muted">And {rows.length - SHOWN_ROWS} more, which the CSV file lists.</p>}
    </Section>
  );
}

function Exports(): JSX.Element {
  const task = useTask();
  return (
    <Section title="Export this comparison">
      <div class="row">
        {(Object.keys(FORMATS) as ComparisonFormat[]).map((format) => (
          <Button
            key={format}
            icon="download"
            label={`Download the comparison as ${FORMATS[format]}`}
            disabled={task.isBusy || draftProblems.value.length > 0 || (format === 'geojson' && !isComparing.value)}
            onClick={() => task.run(() => exportComparison(format))}
          >
            {FORMATS[format]}
          </Button>
        ))}
      </div>
      <ProblemList list={task.problems} />
    </Section>
  );
}

/** `titles` are the names of the first side and the second. */
export function Comparison({ titles }: { titles: string[] }): JSX.Element | null {
  const [first, second] = [firstSide.value, secondSide.value];
  if (!first || !second) return null;
  return (
    <div class="comparison">
      <Ground />
      {comparedTables(first, second).map((table) => (
        <Table key={table.title} {...table} titles={titles} />
      ))}
      <Exports />
      <section class="section">
        {[first, second].map(
          ({ result }, i) =>
            result && (
              <p key={i} class="muted">
                <b>{titles[i]}:</b> {typeset(statementOf(result).scope)}.
                {!isOfThisVersion({ result }) && ' Another version of glideguard computed it.'}
              </p>
            ),
        )}
      </section>
    </div>
  );
}
