import type { DeploymentResult, Distribution, Probability } from '../../../contract/result/deployment.js';
import type { FullStudy } from '../../../study/context.js';
import { CHART_HEIGHT, levelChart, levelRange } from '../layout/chart.js';
import { area, counted, exact, fixed, shortened, signed } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, table, textColumn } from '../layout/table.js';
import type { Atlas } from '../map/map.js';
import { drawZoneMap } from './zones.js';

function chance({ estimate, low, high }: Probability): string {
  return `${fixed(100 * estimate, 1, '%')} (${fixed(100 * low)} to ${fixed(100 * high)})`;
}

function outcome({ apportionment }: DeploymentResult): string {
  if (!apportionment) return 'No apportionment was found whose zone keeps that chance under the target.';
  const { apportionmentDb, targetProbability, exceedance, forbiddenPercent } = apportionment;
  const taken =
    forbiddenPercent === undefined ? '' : ` That zone takes ${fixed(forbiddenPercent, 1, '%')} of the area.`;
  return (
    `Keeping sites out of the zone for an apportionment of ${exact(apportionmentDb, 'dB')} makes that chance ` +
    `${chance(exceedance)}, against a target of ${exact(100 * targetProbability, '%')}.${taken}`
  );
}

function drawDeployment(pages: Pages, study: FullStudy, atlas: Atlas, deployment: DeploymentResult): void {
  const { id, draws, areaKm2, sitesPerDraw, percentilesInDb, exceedance, approaches } = deployment;
  const { criterionDb, scenario } = study.result;
  const settings = scenario.deployments.find((candidate) => candidate.id === id);
  const name = shortened(id, 80);
  pages.subheading(name, 120);
  pages.paragraph(
    `${counted(draws, 'draw')} of, on average, ${fixed(sitesPerDraw, sitesPerDraw < 10 ? 1 : 0)} ${settings?.kind === 'cells' ? '5G sites' : 'links'} over ` +
      `${area(areaKm2, 'km²')}, from seed ${exact(settings?.seed)}. The chance that the sum exceeds the limit is ` +
      `${chance(exceedance)}. ${outcome(deployment)}`,
  );
  table<Distribution & { id: string }>(
    pages,
    [{ ...deployment, id: 'All paths' }, ...approaches],
    [
      textColumn('Path', (row) => row.id),
      figureColumn('Median I/N\ndB', (row) => signed(row.percentilesInDb[50])),
      figureColumn('95th percentile of I/N\ndB', (row) => signed(row.percentilesInDb[95])),
      figureColumn('Highest I/N\ndB', (row) => signed(row.percentilesInDb[100])),
      figureColumn('Chance of exceeding\nthe limit', (row) => chance(row.exceedance)),
    ],
  );
  if (deployment.note) pages.footnote(deployment.note);
  pages.need(CHART_HEIGHT + 24);
  levelChart(pages, {
    title: 'Worst sum of each draw',
    xLabel: 'Share of the draws at or below the level (%)',
    xRange: [0, 100],
    dbRange: levelRange(percentilesInDb, criterionDb),
    points: percentilesInDb.map((levelDb, percent) => [percent, levelDb]),
    criterionDb,
  });
  pages.caption(`The distribution for ${name}, before any site is kept out.`);
  const zones = study.zones?.features.filter(
    ({ properties }) => properties.kind === 'deployment' && properties.transmitter === id,
  );
  drawZoneMap(pages, study, atlas, zones ?? [], `Where the sites of ${name} must not stand.`);
}

export function deploymentsSection(pages: Pages, study: FullStudy, atlas: Atlas): void {
  const { deployments = [] } = study.result;
  if (deployments.length === 0) return;
  pages.section('Future deployments', 200);
  pages.paragraph(
    'These transmitters do not exist. They are drawn at random, with the equipment listed among the assumptions, and are outside the ' +
      'verdict. Figures in brackets are 95 % confidence intervals.',
  );
  for (const deployment of deployments) drawDeployment(pages, study, atlas, deployment);
}
