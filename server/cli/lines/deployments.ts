import type { DeploymentResult, Probability } from '../../contract/result/deployment.js';
import { decibels, percent } from './wording.js';

function chance({ estimate, low, high }: Probability): string {
  return `${percent(estimate)} (${percent(low)} to ${percent(high)})`;
}

export function* deploymentLines(deployment: DeploymentResult): Generator<string> {
  const { id, draws, sitesPerDraw, areaKm2, exceedance, approaches, apportionment } = deployment;
  yield '';
  yield `Deployment ${id}: ${draws} draws of ${sitesPerDraw} sites over ${areaKm2.toFixed(1)} km².`;
  yield `  ${deployment.note}`;
  yield `  Chance of exceeding the limit, with its 95 % confidence interval: ${chance(exceedance)}`;
  for (const path of approaches) {
    yield `  Path ${path.id}: ${chance(path.exceedance)}; median I/N ${decibels(path.percentilesInDb[50])}`;
  }
  if (!apportionment) {
    yield '  No apportionment keeps the chance under the target. See the warnings.';
    return;
  }
  const { apportionmentDb, targetProbability, forbiddenPercent } = apportionment;
  yield `  With no site in the zone for an apportionment of ${apportionmentDb} dB: ${chance(apportionment.exceedance)}, against a target of ${percent(targetProbability)}`;
  const needless = exceedance.high <= targetProbability ? ' The target is met without it too.' : '';
  yield `  That zone takes ${forbiddenPercent} % of the area.${needless}`;
}
