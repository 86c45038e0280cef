import type { PlotOptions } from '@observablehq/plot';
import type { JSX } from 'preact';
import { useCallback } from 'preact/hooks';
import type { DeploymentResult, Probability } from '../../server/contract/result/deployment.js';
import { area, counted, decibels, iOverN, percent } from '../model/format.js';
import { GRADES } from '../model/levels.js';
import { areZonesStale, zonedRun } from '../state/runs.js';
import { Chart, type Plotting } from '../ui/chart.js';
import { INK, STALE } from '../ui/palette.js';
import { Figures } from '../ui/section.js';
import { StaleTag } from './zone-results.js';

const interval = ({ low, high }: Probability): string => `${percent(low)} to ${percent(high)}`;

function Distribution(props: { outcome: DeploymentResult; criterionDb: number; isStale: boolean }): JSX.Element {
  const { outcome, criterionDb, isStale } = props;
  const options = useCallback(
    (Plot: Plotting): PlotOptions => {
      const curve = outcome.percentilesInDb.flatMap((inDb, percentile) =>
        inDb === null ? [] : [[inDb, 100 - percentile]],
      );
      return {
        marginLeft: 32,
        marginRight: 12,
        marginTop: 24,
        marginBottom: 34,
        x: { label: 'Worst I/N of a draw (dB)', labelAnchor: 'center', labelArrow: false, nice: true, ticks: 6 },
        y: { label: 'Draws above it (%)', labelArrow: false, domain: [0, 100], grid: true, ticks: 4 },
        marks: [
          Plot.line(curve, { stroke: isStale ? STALE : INK, strokeWidth: 2 }),
          Plot.ruleX([criterionDb], { stroke: GRADES.over.colour, strokeDasharray: '5 3', strokeWidth: 1.5 }),
          Plot.text([[criterionDb, 4]], { text: () => 'Limit', fill: GRADES.over.colour, dx: 18 }),
        ],
      };
    },
    [outcome, criterionDb, isStale],
  );
  return (
    <Chart
      label={`Distribution of the worst I/N for ${outcome.id}. The median is ${iOverN(outcome.percentilesInDb[50])}.`}
      options={options}
    />
  );
}

function apportionmentInWords({ apportionment }: DeploymentResult): string {
  if (!apportionment) return 'No exclusion zone brings the chance under the target.';
  const { apportionmentDb, targetProbability, exceedance, forbiddenPercent } = apportionment;
  const chances = `${percent(exceedance.estimate)}, against a target of ${percent(targetProbability)}`;
  const share = forbiddenPercent === undefined ? '' : ` It takes ${percent(forbiddenPercent / 100)} of the area.`;
  return `A zone drawn with ${decibels(apportionmentDb)} of apportionment brings the chance to ${chances}.${share}`;
}

export function DeploymentOutcome({ id }: { id: string }): JSX.Element {
  const finished = zonedRun.value;
  const outcome = finished?.result.deployments?.find((deployment) => deployment.id === id);
  if (!finished || !outcome) return <p class="muted">Run the study to see its distribution.</p>;
  const isStale = areZonesStale.value;
  return (
    <div class={`stack outcome ${isStale ? 'stale' : ''}`}>
      <div class="headline-figures">
        <p>
          <b>
            {percent(outcome.exceedance.estimate)} {isStale && <StaleTag />}
          </b>
          chance of exceeding the limit ({interval(outcome.exceedance)}, at 95 % confidence)
        </p>
      </div>
      <Distribution outcome={outcome} criterionDb={finished.result.criterionDb} isStale={isStale} />
      <Figures
        label={`Approaches under ${id}`}
        columns={['Approach', 'Median I/N', 'I/N, 95 % under', 'Chance']}
        rows={outcome.approaches.map((approach) => [
          approach.id,
          decibels(approach.percentilesInDb[50]),
          decibels(approach.percentilesInDb[95]),
          percent(approach.exceedance.estimate),
        ])}
      />
      <p>{apportionmentInWords(outcome)}</p>
      <p class="muted">
        {counted(outcome.draws, 'draw')} of {counted(Math.round(outcome.sitesPerDraw), 'site')} over{' '}
        {area(outcome.areaKm2)}. {outcome.note}
      </p>
    </div>
  );
}
