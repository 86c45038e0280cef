import { computed, signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AirportMatch } from '../../server/contract/api/reference.js';
import type { Town } from '../../server/contract/world.js';
import { courseBetween, type LatLon } from '../../server/geo/geodesic.js';
import { api } from '../api/calls.js';
import { openAirportData } from '../dialogs/airport-data.js';
import { NewStudyDialog } from '../dialogs/new-study.js';
import { isPlace } from '../map/geometry.js';
import { distance, position } from '../model/format.js';
import { readPlace } from '../model/place.js';
import { airport } from '../state/form.js';
import { resource } from '../state/resource.js';
import { soughtPlace } from '../state/view.js';
import { Button } from '../ui/button.js';
import { dialog } from '../ui/dialog.js';
import { Icon } from '../ui/icon.js';

interface Suggestion {
  title: string;
  detail: string;
  choose: () => void;
}

const text = signal('');
const typedPlace = computed(() => {
  const place = /\d/.test(text.value) ? readPlace(text.value) : '';
  return typeof place === 'string' ? null : place;
});
const name = computed(() => (text.value.trim().length > 1 && !typedPlace.value ? text.value.trim() : null));
const home = computed(() => airport.value?.runways[0]?.ends.find(isPlace));
const found = resource(
  () => name.value,
  async (asked, abort) => {
    const [{ airports }, { towns }] = await Promise.all([
      api.airports(asked, abort),
      api.towns(asked, home.value, abort),
    ]);
    return { airports, towns };
  },
  80,
);

function ofAirport(match: AirportMatch): Suggestion {
  const { code, otherCode, iata, city, country } = match;
  const choose = (): void => {
    dialog.value = (
      <NewStudyDialog airport={match} action={<Button onClick={openAirportData}>Use newer data</Button>} />
    );
  };
  return {
    title: match.name,
    detail: ['New study', code, otherCode, iata, city, country].filter(Boolean).join(' · '),
    choose,
  };
}

function ofPlace({ lat, lon, name: town, country }: LatLon & Partial<Town>): Suggestion {
  const away = home.value && `${distance(courseBetween(home.value, { lat, lon }).distanceM)} from the airport`;
  const choose = (): void => {
    soughtPlace.value = { lat, lon, name: town };
  };
  return {
    title: town ?? position({ lat, lon }),
    detail: ['Go there', country, away].filter(Boolean).join(' · '),
    choose,
  };
}

function choose(suggestion: Suggestion): void {
  text.value = '';
  suggestion.choose();
}

/** An airport starts a study. A town, or typed coordinates, moves the map. */
export function Search(): JSX.Element {
  const [active, setActive] = useState(0);
  const { value, problems, isLoading } = found.value;
  const suggestions = typedPlace.value
    ? [ofPlace(typedPlace.value)]
    : [...(value?.airports.map(ofAirport) ?? []), ...(value?.towns.map(ofPlace) ?? [])];
  const nothing = 'No airport or town has that name. Coordinates are typed as 51.1027, 16.8858.';
  const remark = isLoading ? 'Searching…' : (problems?.[0].message ?? (value && nothing));

  const onKeyDown = (event: KeyboardEvent): void => {
    if (suggestions.length === 0) return;
    if (event.key === 'ArrowDown') setActive((active + 1) % suggestions.length);
    else if (event.key === 'ArrowUp') setActive((active + suggestions.length - 1) % suggestions.length);
    else if (event.key === 'Enter') choose(suggestions[active]);
    else return;
    event.preventDefault();
  };

  return (
    <div class="search">
      <Icon name="search" />
      <input
        type="text"
        role="combobox"
        autocomplete="off"
        placeholder="Airport or place"
        aria-label="Find an airport, a town or coordinates"
        aria-expanded={suggestions.length > 0}
        aria-controls="suggestions"
        aria-activedescendant={suggestions.length > 0 ? `suggestion-${active}` : undefined}
        value={text.value}
        onInput={({ currentTarget }) => {
          text.value = currentTarget.value;
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        class="suggestions"
        id="suggestions"
        role="listbox"
        aria-label="Airports and places"
        hidden={suggestions.length === 0}
      >
        {suggestions.map((suggestion, i) => (
          <div
            key={i}
            id={`suggestion-${i}`}
            role="option"
            tabIndex={-1}
            aria-selected={i === active}
            onClick={() => choose(suggestion)}
            onKeyDown={onKeyDown}
          >
            <b>{suggestion.title}</b>
            <span>{suggestion.detail}</span>
          </div>
        ))}
      </div>
      <p class="suggestions" role="status">
        {suggestions.length === 0 && remark}
      </p>
    </div>
  );
}
