import type { ApproachResult, RadarResult, Sample, StudyResult } from '../../../contract/result/result.js';
import { chartPoints } from '../../../contract/result/result.js';
import { NOMINAL_CEILING_M } from '../../../flight/flights.js';
import { CHART_HEIGHT, type LevelChart, levelChart, levelRange } from '../layout/chart.js';
import { exact, fixed, NO_VALUE, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, flagged, type TableCell, table, textColumn } from '../layout/table.js';
import { capitalised, isRoute, marginDb, pathName, placeOnPath } from '../wording.js';

const MOST_CHARTS = 24;

function marginCell(result: StudyResult, levelDb: number | null | undefined): TableCell {
  const margin = marginDb(result, levelDb);
  return flagged(signed(margin), margin !== null && margin < 0);
}

/** Where a straight approach comes down through the nominal ceiling. */
function nominalMark({ samples }: ApproachResult): LevelChart['marks'] {
  const i = samples.findIndex(
    (s, j) =>
      j > 0 && s.heightAboveRunwayM < NOMINAL_CEILING_M !== samples[j - 1].heightAboveRunwayM < NOMINAL_CEILING_M,
  );
  if (i < 0) return [];
  const [a, b] = [samples[i - 1], samples[i]];
  const share = (NOMINAL_CEILING_M - a.heightAboveRunwayM) / (b.heightAboveRunwayM - a.heightAboveRunwayM);
  return [{ x: (a.distanceM + share * (b.distanceM - a.distanceM)) / 1000, label: `${NOMINAL_CEILING_M} m high` }];
}

/** The highest sample, if it is so near the worst level that it must be on the same peak or its equal. */
function highestSample(samples: Sample[], worstInDb: number): Sample | undefined {
  const highest = samples.reduce((a, b) => ((b.inDb ?? -Infinity) > (a.inDb ?? -Infinity) ? b : a));
  return (highest.inDb ?? -Infinity) > worstInDb - 1 ? highest : undefined;
}

/** The result gives the place of a peak between samples only for the worst path of all. */
function peakOf(result: StudyResult, { id, samples, worstInDb }: ApproachResult): LevelChart['peak'] {
  if (worstInDb === null) return undefined;
  const place = result.worst?.approach === id ? result.worst : highestSample(samples, worstInDb);
  const label = `I/N ${signed(worstInDb, 'dB')}`;
  return place
    ? { x: place.distanceM / 1000, db: worstInDb, label }
    : { db: worstInDb, label: `${label} between samples` };
}

function drawChart(pages: Pages, result: StudyResult, approach: ApproachResult, dbRange: [number, number]): void {
  const { id, samples } = approach;
  const points = chartPoints(samples);
  const [near, far] = [Math.min(...points.map(([km]) => km)), Math.max(...points.map(([km]) => km))];
  const isStraight = !isRoute(result, id);
  levelChart(pages, {
    title: capitalised(pathName(result, id)),
    xLabel: `Distance before the ${isStraight ? 'threshold' : 'end of the route'} (km), flown from left to right`,
    xRange: [Math.max(far, near + 0.01), near],
    dbRange,
    points,
    criterionDb: result.criterionDb,
    peak: peakOf(result, approach),
    marks: isStraight ? [{ x: 0, label: 'Threshold' }, ...(nominalMark(approach) ?? [])] : [],
  });
}

function radarTable(pages: Pages, result: StudyResult): void {
  table<RadarResult>(
    pages,
    result.radars,
    [
      textColumn('Radar', ({ radar }) =>
        radar === result.worst?.radar ? { text: `${radar} (governs)`, font: 'bold' } : radar,
      ),
      figureColumn('Noise\ndBm', ({ noiseDbm }) => fixed(noiseDbm)),
      figureColumn('Worst I/N\ndB', ({ worst }) => signed(worst?.inDb)),
      figureColumn('Margin\ndB', ({ worst }) => marginCell(result, worst?.inDb)),
      figureColumn('I/N up to 150 m\ndB', ({ worstNominal }) => signed(worstNominal?.inDb)),
      figureColumn('Tuning\nMHz', ({ worst }) => fixed(worst?.frequencyMhz, 0)),
      textColumn('Path', ({ worst }) => worst?.approach ?? NO_VALUE),
    ],
    { title: 'Radar by radar' },
  );
}

export function approachesSection(pages: Pages, result: StudyResult): void {
  const { approaches, worst } = result;
  if (!worst) return;
  pages.section('I/N along the flight paths', CHART_HEIGHT);
  const tuning =
    worst.frequencyMhz === null ? 'averaged over its channels' : `tuned to ${fixed(worst.frequencyMhz, 0, 'MHz')}`;
  const tilt = worst.tiltDeg === null ? '' : ` and tilted ${signed(worst.tiltDeg, '°')}`;
  pages.paragraph(
    'At each place the powers of all stations are added at one pointing of the beam and one tuning, and the worst of ' +
      `these is kept. The sum is highest ${placeOnPath(result, worst.approach, worst)}, with ${worst.radar} ${tuning} and ` +
      `its beam ${fixed(Math.abs(worst.scanDeg), 1, '°')} ${worst.scanDeg < 0 ? 'left' : 'right'} of the nose${tilt}.`,
  );
  table<ApproachResult>(pages, approaches, [
    textColumn('Path', ({ id }) => id),
    figureColumn('Worst I/N\ndB', ({ worstInDb }) => signed(worstInDb)),
    figureColumn('Margin\ndB', ({ worstInDb }) => marginCell(result, worstInDb)),
    figureColumn('I/N up to 150 m\ndB', ({ worstNominalInDb }) => signed(worstNominalInDb)),
    figureColumn('Margin up to 150 m\ndB', ({ worstNominalInDb }) => marginCell(result, worstNominalInDb)),
    figureColumn('Samples over\nthe limit', ({ samples }) => {
      const over = samples.filter(({ inDb }) => inDb !== null && inDb > result.criterionDb);
      return `${exact(over.length)} of ${exact(samples.length)}`;
    }),
  ]);
  pages.footnote(
    'A negative margin fails. 150 m is the nominal ceiling of Mode 2; the verdict rests on the whole path.',
  );
  if (result.radars.length > 1) radarTable(pages, result);

  const heard = approaches.filter(({ worstInDb }) => worstInDb !== null);
  const worstFew = new Set(heard.toSorted((a, b) => Number(b.worstInDb) - Number(a.worstInDb)).slice(0, MOST_CHARTS));
  const charted = heard.filter((approach) => worstFew.has(approach));
  const levels = charted.flatMap(({ samples, worstInDb }) => [worstInDb, ...samples.map(({ inDb }) => inDb)]);
  for (const approach of charted) {
    if (approach === charted.at(-1)) pages.need(CHART_HEIGHT + 36);
    drawChart(pages, result, approach, levelRange(levels, result.criterionDb));
  }
  pages.caption(
    'The sum of all stations at each sample, against the limit. The worst level is marked. It can lie above the line, ' +
      `since a narrow beam slips between samples.${heard.length > MOST_CHARTS ? ` The ${MOST_CHARTS} worst paths are drawn.` : ''}`,
  );
}
