import type { JSX } from 'preact';
import { joined } from '../../server/contract/wording.js';
import {
  BORDER_CAVEAT,
  countriesInWords,
  type Territory,
  TOWN_CAVEAT,
  townsInWords,
} from '../../server/contract/world.js';
import { areZonesStale, zonedRun } from '../state/runs.js';
import { Fold } from '../ui/section.js';

const MOST_TOWNS = 8;

function Place({ name, territory }: { name: string; territory: Territory }): JSX.Element {
  const { towns } = territory;
  return (
    <li>
      <b>{name}</b>
      <p>{countriesInWords(territory)}</p>
      {towns.length > MOST_TOWNS ? (
        <details>
          <summary>Towns: {townsInWords(towns, MOST_TOWNS)}</summary>
          <p class="muted">{townsInWords(towns.slice(MOST_TOWNS), Infinity)}</p>
        </details>
      ) : (
        towns.length > 0 && <p>Towns: {townsInWords(towns, MOST_TOWNS)}</p>
      )}
    </li>
  );
}

/** Nothing is said of an airport that is far from any land on the map. */
export function ZoneTerritories(): JSX.Element | null {
  const { zones = [], tierRules = [] } = zonedRun.value?.result ?? {};
  const places = [
    ...zones.map(({ transmitter, territory }) => ({ name: transmitter, territory })),
    ...tierRules.flatMap(({ transmitter, tiers }) =>
      tiers.map(({ tier, territory }) => ({
        name: `Tier ${tier}${tierRules.length > 1 ? ` of ${transmitter}` : ''}`,
        territory,
      })),
    ),
  ];
  if (!places.some(({ territory }) => territory?.countries.length || territory?.nearCountries.length)) return null;
  const entered = new Set(places.flatMap(({ territory }) => territory?.countries.map(({ name }) => name) ?? []));
  return (
    <Fold
      title="Countries and towns"
      manual="zones#countries-and-towns"
      gist={areZonesStale.value ? 'Stale' : joined([...entered])}
      startsOpen={entered.size > 1}
    >
      <ul class="territories" aria-label="Countries and towns">
        {places.map(({ name, territory }) => territory && <Place key={name} name={name} territory={territory} />)}
      </ul>
      <p class="muted">
        {BORDER_CAVEAT} {TOWN_CAVEAT}
      </p>
    </Fold>
  );
}
