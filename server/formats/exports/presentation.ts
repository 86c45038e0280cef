import type { StationResult, StudyResult } from '../../contract/result/result.js';
import type { ZoneKind, ZoneProperties } from '../../contract/result/study.js';
import { tierColour, tierLimitInWords } from '../../contract/result/tiers.js';
import { CONCLUSIONS, statementOf } from '../../contract/result/verdict.js';

/** The words and colours that the KMZ and the report share. */
export const STATUS_STYLES: Record<StationResult['status'], { label: string; colour: string }> = {
  fail: { label: 'Fails', colour: '#c62828' },
  'not-assessed': { label: 'Not assessed', colour: '#b26a00' },
  pulsed: { label: 'Pulsed', colour: '#6a4c93' },
  pass: { label: 'Passes alone', colour: '#1b7f5c' },
  'not-heard': { label: 'Not heard', colour: '#7b8794' },
};

export const KIND_LABELS: Record<ZoneKind, string> = {
  exclusion: 'Exclusion zone',
  'general-contour': 'General contour',
  rectangle: 'Rectangle',
  'remaining-budget': 'Zone against the remaining budget',
  'eirp-level': 'Zone at an EIRP',
  'in-level': 'Zone at an I/N',
  tier: 'Tier',
  deployment: 'Deployment zone',
  'not-assessed': 'Not assessed',
};

/** From Okabe and Ito's set, which people with weak colour vision can tell apart. */
const SERIES_COLOURS = ['#d55e00', '#0072b2', '#cc79a7', '#009e73', '#e69f00', '#56b4e9'];

function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}

/** A colour for each class and deployment, and grey for ground that was not assessed. */
export function zoneColour({ scenario, tierRules }: StudyResult, { transmitter, tier }: ZoneProperties): string {
  if (tier && tierRules) return tierColour(String(tier), tierRules[0].tiers.length);
  const owners = [...(scenario.zones?.transmitters ?? []), ...scenario.deployments];
  const index = owners.findIndex(({ id }) => id === transmitter);
  return index < 0 ? '#6b7280' : seriesColour(index);
}

export function zoneKindLabel({ kind, eirpDbm, inDb, tier, limitEirpDbm }: ZoneProperties): string {
  if (kind === 'tier') return `Tier ${tier}, ${tierLimitInWords(limitEirpDbm as number | null)}`;
  if (kind === 'eirp-level') return `Zone at an EIRP of ${eirpDbm} dBm`;
  return kind === 'in-level' ? `Zone at an I/N of ${inDb} dB` : KIND_LABELS[kind];
}

export function studyTitle({ scenario }: StudyResult): string {
  return scenario.name?.trim() || scenario.airport.name?.trim() || scenario.airport.id;
}

/** What a map file says of itself, since it will travel without result.json. */
export function studyNotices(result: StudyResult): string[] {
  const { conclusion, meaning, scope } = statementOf(result);
  return [
    `Engineering analysis by glideguard ${result.productVersion} against ITU-R M.1466-1.`,
    `Verdict ${scope}: ${CONCLUSIONS[conclusion].toLowerCase()}. ${meaning}`,
    ...(result.scenario.note ? [result.scenario.note] : []),
    ...result.warnings.flatMap(({ code, message }) => (code.endsWith('-datum') ? message : [])),
    ...result.credits,
  ];
}
