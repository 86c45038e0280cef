import type { PlotOptions } from '@observablehq/plot';
import type { JSX } from 'preact';
import { useCallback } from 'preact/hooks';
import type { ApproachResult, Sample } from '../../server/contract/result/result.js';
import { chartPoints } from '../../server/contract/result/result.js';
import { clamp } from '../../server/contract/units.js';
import { flownPaths } from '../map/flight-paths.js';
import { distance, iOverN, measure } from '../model/format.js';
import { distanceAtHeightM, GRADES, gradeOfLevel } from '../model/levels.js';
import { assessment } from '../state/assessment.js';
import { probe } from '../state/view.js';
import { Chart, type Figure, type Plotting } from '../ui/chart.js';
import { GradeMark } from '../ui/grade-mark.js';
import { INK, MUTED } from '../ui/palette.js';

/** Mode 2's nominal ceiling in M.1466-1. */
const NOMINAL_CEILING_M = 150;
/** How far under the limit the charts reach. Lower levels are drawn on the floor. */
const DEPTH_DB = 40;

interface Frame {
  isRoute: boolean;
  criterionDb: number;
  /** The same for every approach, so that they can be compared by eye. */
  lowDb: number;
  highDb: number;
}

const MARGINS_PX = { marginLeft: 34, marginRight: 14, marginTop: 20, marginBottom: 32 };
/** The middle of the mark for the nominal ceiling stays this far from the left, clear of the axis's title. */
const TITLE_CLEARANCE_PX = 84;

/** A path that starts at or under the nominal ceiling has nothing to mark there. */
function passesNominal(samples: Sample[]): boolean {
  return samples.some(({ heightAboveRunwayM }) => heightAboveRunwayM > NOMINAL_CEILING_M + 0.5);
}

function chartOptions(
  Plot: Plotting,
  widthPx: number,
  samples: Sample[],
  { criterionDb, lowDb, highDb, isRoute }: Frame,
): PlotOptions {
  const points = chartPoints(samples).map(([km, inDb]) => [km, Math.max(inDb ?? Number.NaN, lowDb)]);
  const [startKm, endKm] = [points[0][0], points[points.length - 1][0]];
  const nominalM = passesNominal(samples) ? distanceAtHeightM(samples, NOMINAL_CEILING_M) : null;
  const nominalKm = nominalM === null ? [] : [nominalM / 1000];
  const { marginLeft, marginRight } = MARGINS_PX;
  const nominalPx =
    marginLeft + ((widthPx - marginLeft - marginRight) * (startKm - (nominalKm[0] ?? endKm))) / (startKm - endKm || 1);
  const limit = GRADES.over.colour;
  const excess = points.map(([km, inDb]) => [km, Math.max(inDb, criterionDb)]);
  return {
    ...MARGINS_PX,
    x: {
      label: `Distance to the ${isRoute ? 'route’s end' : 'threshold'} (km)`,
      labelAnchor: 'center',
      labelArrow: false,
      ticks: 6,
      domain: [startKm, endKm],
    },
    y: { label: 'I/N (dB)', labelArrow: false, domain: [lowDb, highDb], grid: true, ticks: 5 },
    marks: [
      Plot.areaY(excess, { x: '0', y1: criterionDb, y2: '1', fill: limit, fillOpacity: 0.25 }),
      Plot.ruleX(nominalKm, { stroke: MUTED, strokeDasharray: '2 3' }),
      Plot.text(nominalKm, {
        x: (km) => km,
        frameAnchor: 'top',
        dx: Math.max(0, TITLE_CLEARANCE_PX - nominalPx),
        dy: -13,
        text: () => `${NOMINAL_CEILING_M} m up`,
      }),
      Plot.ruleY([criterionDb], { stroke: limit, strokeDasharray: '5 3', strokeWidth: 1.5 }),
      Plot.line(points, { stroke: INK, strokeWidth: 1.6 }),
      Plot.text([criterionDb], {
        y: (db) => db,
        frameAnchor: 'right',
        // On the side that the curve leaves free.
        dy: points[points.length - 1][1] > criterionDb ? 10 : -8,
        fill: limit,
        stroke: '#ffffff',
        text: () => `Limit: ${iOverN(criterionDb)}`,
      }),
    ],
  };
}

function sampleInWords({ distanceM, heightAboveRunwayM, inDb }: Sample): string {
  return `${distance(distanceM)} out, ${measure(heightAboveRunwayM, 'm', 0)} up: ${inDb === null ? 'nothing heard' : iOverN(inDb)}`;
}

/** Follows the pointer or the arrow keys along the chart, and the pointer along the path on the map. */
function Cursor({ id, samples, figure }: { id: string; samples: Sample[]; figure: Figure }): JSX.Element {
  const index = probe.value?.approach === id ? samples.indexOf(probe.value.sample) : -1;
  const leftPx = ({ distanceM }: Sample): number => figure.scale('x')?.apply(distanceM / 1000);
  const moveTo = (next: number): void => {
    probe.value = { approach: id, sample: samples[clamp(next, 0, samples.length - 1)] };
  };
  const leave = (): void => {
    probe.value = null;
  };
  const onPointerMove = ({ offsetX }: PointerEvent): void => {
    const apartPx = samples.map((sample) => Math.abs(leftPx(sample) - offsetX));
    moveTo(apartPx.indexOf(Math.min(...apartPx)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.shiftKey ? 10 : 1;
    const moves: Record<string, number> = { ArrowLeft: index - step, ArrowRight: index + step, Home: 0, End: Infinity };
    if (!(event.key in moves)) return;
    event.preventDefault();
    moveTo(moves[event.key]);
  };
  return (
    <div
      class="chart-cursor"
      role="slider"
      tabIndex={0}
      aria-label={`Place along ${id}`}
      aria-valuemin={0}
      aria-valuemax={samples.length - 1}
      aria-valuenow={Math.max(index, 0)}
      aria-valuetext={sampleInWords(samples[Math.max(index, 0)])}
      onPointerMove={onPointerMove}
      onPointerLeave={leave}
      onBlur={leave}
      onKeyDown={onKeyDown}
    >
      {index >= 0 && (
        <span class={index > samples.length / 2 ? 'leftward' : ''} style={{ left: `${leftPx(samples[index])}px` }}>
          <b>{sampleInWords(samples[index])}</b>
        </span>
      )}
    </div>
  );
}

function ApproachChart({
  approach,
  samples,
  ...frame
}: Frame & { approach: ApproachResult; samples: Sample[] }): JSX.Element {
  const { id, worstInDb, worstNominalInDb } = approach;
  const options = useCallback(
    (Plot: Plotting, widthPx: number) => chartOptions(Plot, widthPx, samples, frame),
    [samples],
  );
  return (
    <figure class="approach">
      <figcaption>
        <GradeMark grade={gradeOfLevel(worstInDb, frame.criterionDb)} named />
        <b>{frame.isRoute ? id : `Approach ${id}`}</b>
        <span class="muted">
          {worstInDb === null ? 'nothing heard' : `worst ${iOverN(worstInDb)}`}
          {worstNominalInDb !== null &&
            passesNominal(samples) &&
            `; from ${NOMINAL_CEILING_M} m down, ${iOverN(worstNominalInDb)}`}
        </span>
      </figcaption>
      <Chart
        label={`I/N along ${id}`}
        options={options}
        overlay={(figure) => <Cursor id={id} samples={samples} figure={figure} />}
      />
    </figure>
  );
}

export function ApproachCharts(): JSX.Element {
  const result = assessment.value?.result;
  if (!result) return <p class="empty">The I/N along each approach will show here.</p>;
  const { criterionDb, worst, approaches } = result;
  const heardDb = approaches.flatMap(({ samples }) => samples.flatMap(({ inDb }) => inDb ?? []));
  const lowestDb = heardDb.reduce((a, b) => Math.min(a, b), criterionDb - 10);
  const lowDb = Math.max(lowestDb, Math.min(criterionDb, worst?.inDb ?? criterionDb) - DEPTH_DB);
  const highDb = Math.max(criterionDb, worst?.inDb ?? criterionDb) + 4;
  return (
    <div class="approaches">
      {approaches.map((approach, i) => (
        <ApproachChart
          key={approach.id}
          approach={approach}
          isRoute={result.scenario.routes.some(({ id }) => id === approach.id)}
          samples={flownPaths.value[i].samples}
          {...{ criterionDb, lowDb, highDb }}
        />
      ))}
    </div>
  );
}
