import type { StudyResult } from '../../../contract/result/result.js';
import { tierLimitInWords } from '../../../contract/result/tiers.js';
import { type Reason, warningsOf } from '../../../contract/result/verdict.js';
import { NEAR_BORDER_KM } from '../../../contract/world.js';
import { area, counted, exact, fixed, listed, shortened, signed } from '../layout/figures.js';
import { INK } from '../layout/theme.js';
import { forReader, idsWithStatus, pathName, placeOnPath } from '../wording.js';

export interface Finding {
  text: string;
  colour?: string;
}

function stationFindings(result: StudyResult): Finding[] {
  const { worst, criterionDb, advice, stations } = result;
  const failing = idsWithStatus(result, 'fail');
  const findings: Finding[] = [];
  if (worst) findings.push({ text: `The worst moment is ${placeOnPath(result, worst.approach, worst)}.` });
  if (failing.length > 0) {
    const text = `${exact(failing.length)} of ${counted(stations.length, 'station')} ${failing.length === 1 ? 'exceeds' : 'exceed'} the limit alone: ${listed(failing)}.`;
    findings.push({ text, colour: INK.fail });
  } else if (worst && worst.inDb > criterionDb) {
    findings.push({ text: 'No station exceeds the limit alone. It is their sum that does.', colour: INK.fail });
  }
  if (advice?.powerCuts) {
    const { cuts, worstInDb } = advice.powerCuts;
    const text = `With less power at ${counted(cuts.length, 'station')}, the sum comes down to I/N ${signed(worstInDb, 'dB')} and meets the limit.`;
    findings.push({ text });
  }
  return findings;
}

function exposureFindings(result: StudyResult): Finding[] {
  const [longest] =
    result.effects?.exposure.toSorted((a, b) => b.secondsAboveCriterion - a.secondsAboveCriterion) ?? [];
  if (!longest?.secondsAboveCriterion) return [];
  const { approach, radar, secondsAboveCriterion: seconds, rangeLostPercent } = longest;
  const lost = `and at worst loses ${fixed(rangeLostPercent, 0, '%')} of its range toward the source`;
  return [
    {
      text: `On ${pathName(result, approach)}, ${forReader(shortened(radar, 40))} is over the limit for ${fixed(seconds, 1, 's')}, ${lost}.`,
    },
  ];
}

function effectFindings({ effects }: StudyResult): Finding[] {
  const victims = [...new Set(effects?.receivers.filter(({ fails }) => fails).map(({ station }) => station))];
  const text = `The radar itself exceeds the criterion of the ground receiver at ${listed(victims)}.`;
  return victims.length > 0 ? [{ text, colour: INK.fail }] : [];
}

function zoneFindings({ zones, tierRules = [], deployments = [], criterionDb }: StudyResult): Finding[] {
  const findings: Finding[] = [];
  const [largest] = zones.toSorted((a, b) => b.areaKm2 - a.areaKm2);
  if (largest) {
    const name = shortened(largest.transmitter, 40);
    const subject =
      zones.length > 1
        ? `The largest of ${zones.length} exclusion zones, for ${name},`
        : `The exclusion zone for ${name}`;
    findings.push({
      text: `${subject} covers ${area(largest.areaKm2, 'km²')} and reaches ${fixed(largest.reachKm, 1, 'km')} from the airport.`,
    });
  }
  if (largest && largest.criterionDb !== criterionDb) {
    const text = `Zones are drawn for I/N ${exact(largest.criterionDb, 'dB')} from one transmitter: ${exact(criterionDb - largest.criterionDb, 'dB')} of the limit is kept for others.`;
    findings.push({ text });
  }
  if (tierRules.length === 1) {
    const [{ tiers, heightAglM }] = tierRules;
    const limits = tiers.map(({ tier, limitEirpDbm }) => `${tier}, ${tierLimitInWords(limitEirpDbm)}`).join('; ');
    findings.push({
      text: `Tiers of EIRP for a ${exact(heightAglM, 'm')} mast, on the conditions under “Rules by tier”: ${limits}.`,
    });
  }
  const territories = zones.flatMap(({ territory }) => territory ?? []);
  const entered = [...new Set(territories.flatMap(({ countries }) => countries.map(({ name }) => name)))];
  const near = [...new Set(territories.flatMap(({ nearCountries }) => nearCountries))].filter(
    (name) => !entered.includes(name),
  );
  if (entered.length > 0 && entered.length + near.length > 1) {
    const nearly = near.length > 0 ? `, and within ${exact(NEAR_BORDER_KM, 'km')} of ${listed(near, 8)}` : '';
    findings.push({ text: `By a coarse map of borders, there is excluded ground in ${listed(entered, 8)}${nearly}.` });
  }
  const truncated = zones.filter((zone) => zone.truncated).map(({ transmitter }) => transmitter);
  if (truncated.length > 0) {
    const text = `Cut off by the edge of the study, so the true zone may be larger: ${listed(truncated)}.`;
    findings.push({ text, colour: INK.caution });
  }
  const [riskiest] = deployments.toSorted((a, b) => b.exceedance.estimate - a.exceedance.estimate);
  if (riskiest) {
    const text = `The future deployment ${shortened(riskiest.id, 40)} exceeds the limit in ${fixed(100 * riskiest.exceedance.estimate, 1, '%')} of ${counted(riskiest.draws, 'random draw')}.`;
    findings.push({ text });
  }
  return findings;
}

/** Those that the page has not given already, as a reason or as a finding. */
function warningFindings(result: StudyResult, reasons: readonly Reason[]): Finding[] {
  const warnings = warningsOf(result);
  const told = result.zones.some(({ truncated }) => truncated) ? ['overload', 'zone-truncated'] : ['overload'];
  const messages = warnings
    .filter(({ code, message }) => !told.includes(code) && !reasons.some(({ why }) => why.startsWith(message)))
    .map(({ message }) => message);
  const isBrief = messages.length <= 2 && messages.join('').length < 400;
  const texts = isBrief
    ? messages
    : [`The run raised ${counted(warnings.length, 'warning')}. Read that section before relying on this result.`];
  return texts.map((text) => ({ text: forReader(text), colour: INK.caution }));
}

/** What a reader must know who reads only the first page. */
export function findings(result: StudyResult, reasons: readonly Reason[]): Finding[] {
  return [
    ...stationFindings(result),
    ...exposureFindings(result),
    ...effectFindings(result),
    ...zoneFindings(result),
    ...warningFindings(result, reasons),
  ];
}
