import type { DeploymentResult, Probability } from '../study/result/deployment.js';
import type { Effects } from '../study/result/effects.js';
import type { StudyResult } from '../study/result/result.js';

const LISTED_AT_MOST = 5;

function decibels(levelDb: number | null): string {
  return levelDb === null ? 'not heard' : `${levelDb.toFixed(1)} dB`;
}

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(3))} %`;
}

/** The strongest few, and a count of the others. */
function* strongest<Row extends { peakInDb: number | null }>(
  rows: Row[],
  lineOf: (row: Row) => string,
): Generator<string> {
  const ranked = rows.toSorted((a, b) => (b.peakInDb ?? -1e9) - (a.peakInDb ?? -1e9));
  yield* ranked.slice(0, LISTED_AT_MOST).map((row) => `  ${lineOf(row)}`);
  if (rows.length > LISTED_AT_MOST) yield `  ${rows.length - LISTED_AT_MOST} more are in result.json.`;
}

function* cockpitLines({ exposure, overload, channels }: Effects): Generator<string> {
  if (exposure.length + overload.length + channels.length > 0) yield* ['', 'Effects on the radar:'];
  for (const { approach, radar, secondsAboveCriterion: seconds, blindedScanPercent, ...rest } of exposure) {
    const over = seconds > 0 ? `${seconds} s over the limit, ${blindedScanPercent} % of the scan blinded, ` : '';
    yield `  Path ${approach}, ${radar}: ${over}noise up ${decibels(rest.noiseRiseDb)}, range down ${rest.rangeLostPercent.toFixed(1)} %`;
  }
  for (const { radar, inputDbm, limitDbm, overloaded } of overload) {
    if (inputDbm === null) continue;
    yield `  ${radar} is ${overloaded ? 'OVERLOADED' : 'not overloaded'}: ${inputDbm.toFixed(1)} dBm at its input, against ${limitDbm} dBm`;
  }
  for (const radar of new Set(channels.map((channel) => channel.radar))) {
    const own = channels.filter((channel) => channel.radar === radar);
    const failing = own.filter(({ fails }) => fails).map(({ frequencyMhz }) => frequencyMhz);
    yield `  ${radar} fails on ${failing.length || 'none'} of its ${own.length} channels${failing.length > 0 ? `: ${failing.join(', ')} MHz` : ''}`;
  }
}

function* sourceLines({ pulsed, receivers }: Effects): Generator<string> {
  if (pulsed.length > 0) yield* ['', 'Pulsed sources, which are not in the sum:'];
  yield* strongest(pulsed, ({ station, radar, peakInDb, dutyCycle, meanInDb, suppressionDb }) => {
    if (peakInDb === null) return `${station} into ${radar}: not heard`;
    const credit = suppressionDb ? `, after ${suppressionDb} dB of suppression` : '';
    return `${station} into ${radar}: peak I/N ${decibels(peakInDb)}, duty cycle ${percent(dutyCycle)}, mean ${decibels(meanInDb)}${credit}`;
  });
  if (receivers.length === 0) return;
  const count = (rows: typeof receivers): number => new Set(rows.map(({ station }) => station)).size;
  const over = `${count(receivers.filter(({ fails }) => fails))} of ${count(receivers)}`;
  yield* ['', `The radar as a source, from ${receivers[0].aircraft} aircraft. Receivers over their limit: ${over}.`];
  yield* strongest(receivers, ({ station, radar, peakInDb, meanInDb, criterionDb }) =>
    peakInDb === null
      ? `${radar} into ${station}: not heard`
      : `${radar} into ${station}: peak I/N ${decibels(peakInDb)}, mean ${decibels(meanInDb)}, against ${criterionDb} dB`,
  );
}

function chance({ estimate, low, high }: Probability): string {
  return `${percent(estimate)} (${percent(low)} to ${percent(high)})`;
}

function* deploymentLines(deployment: DeploymentResult): Generator<string> {
  const { id, draws, sitesPerDraw, areaKm2, exceedance, approaches, apportionment } = deployment;
  yield '';
  yield `Deployment ${id} (random and illustrative): ${draws} draws of ${sitesPerDraw} sites over ${areaKm2.toFixed(1)} km².`;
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

/** The summary's lines on effects and deployments. Each group starts with an empty line. */
export function effectLines({ effects, deployments = [] }: StudyResult): string[] {
  return [
    ...(effects ? [...cockpitLines(effects), ...sourceLines(effects)] : []),
    ...deployments.flatMap((deployment) => [...deploymentLines(deployment)]),
  ];
}
