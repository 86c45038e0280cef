import type { Advice, AdvicePart, Headroom, Remedies } from '../../contract/result/advice.js';
import type { LinkRemedies } from '../../contract/result/links.js';
import type { StudyResult } from '../../contract/result/result.js';
import { loneRemedies } from '../../formats/exports/tables.js';
import { costInWords } from './links.js';
import { decibels, listed } from './wording.js';

const PART_NAMES: Record<AdvicePart, string> = { remedies: 'remedies', headroom: 'headroom', powerCuts: 'power cuts' };

const PURPOSES: Record<Remedies['goal'], string> = {
  study: 'for the sum to pass',
  application: 'to be acceptable',
  station: 'to pass alone',
  none: 'which needs none',
};

function linkRemedyLine({ link, goal, remedies: [cheapest] }: LinkRemedies): string {
  const change = cheapest
    ? `${cheapest.change} It ${costInWords(cheapest)}.`
    : 'no change was found that leaves it working';
  return `${link}, ${PURPOSES[goal]}: ${change}`;
}

function remedyLine({ station, goal, power, mast, azimuth, place }: Remedies): string {
  const changes = [
    power && `cut to ${power.powerDbm} dBm`,
    mast && `lower the mast to ${mast.heightAglM} m`,
    azimuth && `turn to ${azimuth.nearestDeg}°`,
    place && `move ${place.distanceM} m on a bearing of ${place.bearingDeg}°`,
  ].filter((change) => change !== null);
  return `${station}, ${PURPOSES[goal]}: ${changes.join(', or ') || 'no single change was found'}`;
}

function headroomLine({ station, maxPowerDbm, maxEirpDbm, headroomDb, note }: Headroom): string {
  if (maxEirpDbm === null || headroomDb === null) return `${station}: ${note}`;
  const room = `${Math.abs(headroomDb)} dB ${headroomDb < 0 ? 'less' : 'more'} than proposed`;
  return `${station}: up to ${maxPowerDbm} dBm (EIRP ${maxEirpDbm} dBm), ${room}`;
}

function* cutLines({ powerCuts, omitted }: Advice, fails: boolean): Generator<string> {
  if (!powerCuts) {
    if (fails && !omitted.includes('powerCuts')) yield* ['', 'No power cuts make the sum pass.'];
    return;
  }
  const outcome =
    powerCuts.verdict === 'pass'
      ? 'the study passes'
      : 'the sum is within the limit, though the study is still incomplete';
  yield* listed(
    `With all of these power cuts ${outcome}, at I/N ${powerCuts.worstInDb} dB:`,
    powerCuts.cuts,
    ({ station, cutDb, powerDbm }) => `${station}: ${cutDb} dB less, to ${powerDbm} dBm`,
  );
}

function* omissionLines({ omitted }: Advice): Generator<string> {
  if (omitted.length === 0) return;
  yield '';
  yield `Left out to save time: ${omitted.map((part) => PART_NAMES[part]).join(', ')}. For these, set "advice": "all" in the scenario.`;
  if (omitted.includes('remedies')) yield 'For one station’s remedies, run: glideguard remedies SCENARIO --station ID';
}

/** The advice in a run's summary. Each part starts with a blank line. */
export function adviceLines(result: StudyResult): string[] {
  const { advice, verdict } = result;
  if (!advice) return [];
  return [
    ...listed(
      'Shares of the sum at the worst moment:',
      advice.shares,
      ({ station, inDb, sharePercent }) =>
        `${station}: ${sharePercent < 0.1 ? 'under 0.1' : sharePercent.toFixed(1)} %, I/N ${decibels(inDb)}`,
    ),
    ...cutLines(advice, verdict === 'fail'),
    ...listed('Single changes, each assessed again:', loneRemedies(result), remedyLine),
    ...listed(
      'The cheapest change for each link (for all: glideguard remedies SCENARIO --link ID):',
      advice.linkRemedies ?? [],
      linkRemedyLine,
    ),
    ...listed('Headroom of each proposal on its own, beside the licensed stations:', advice.headroom, headroomLine),
    ...omissionLines(advice),
  ];
}
