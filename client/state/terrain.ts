import { computed, signal } from '@preact/signals';
import { api } from '../api/calls.js';
import { draft, draftProblems } from './draft.js';
import { resource } from './resource.js';
import { zonedRun } from './runs.js';

/** Raised to ask again after a failure. */
export const terrainAttempt = signal(0);

const isValid = computed(() => !draftProblems.value.some(({ place }) => /^(airport|terrain)/.test(place)));

/** The ground for the map. It reaches as far as the zones drawn: typing a wider radius downloads nothing until a run. */
export const terrainLayer = resource(
  () => {
    const { airport, terrain } = draft.value;
    const radiusKm = zonedRun.value?.result.scenario.zones?.radiusKm;
    const scenario = { airport, terrain, zones: radiusKm === undefined ? undefined : { radiusKm } };
    return isValid.value ? { scenario, attempt: terrainAttempt.value } : null;
  },
  ({ scenario }, abort) => api.terrainLayer(scenario, abort),
  100,
);
