import type { StudyResult } from '../../contract/result/result.js';
import { countriesInWords, type Territory, townsInWords } from '../../contract/world.js';

const LISTED_TOWNS = 5;

function* territoryLines(territory: Territory | undefined): Generator<string> {
  if (!territory) return;
  const { countries, nearCountries, towns } = territory;
  if (countries.length + nearCountries.length > 0) yield `    Countries: ${countriesInWords(territory)}`;
  if (towns.length > 0) yield `    Towns: ${townsInWords(towns, LISTED_TOWNS)}`;
}

export function* tierLines({ tierRules = [] }: StudyResult): Generator<string> {
  for (const { transmitter, tiers, outside, conditions } of tierRules) {
    yield* ['', `Rules by tier, as for ${transmitter}:`];
    for (const { rule, areaKm2, truncated, territory } of tiers) {
      yield `  ${rule} (${areaKm2.toFixed(1)} km²${truncated ? ', cut short' : ''})`;
      yield* territoryLines(territory);
    }
    yield `  ${outside.rule}`;
    for (const condition of conditions) yield `  - ${condition}`;
  }
}

export function* zoneLines({ zones }: StudyResult): Generator<string> {
  if (zones.length > 0) yield* ['', 'Exclusion zones:'];
  for (const { transmitter, criterionDb, areaKm2, reachKm, truncated, territory } of zones) {
    yield `  ${transmitter}: ${areaKm2.toFixed(1)} km², out to ${reachKm.toFixed(1)} km${truncated ? ' (cut short)' : ''}, for an I/N limit of ${criterionDb} dB`;
    yield* territoryLines(territory);
  }
  if (zones.some(({ territory }) => territory?.countries.length))
    yield '  Borders are from a map at 1:10 million, and can be a few kilometres out.';
}
