import { computed } from '@preact/signals';
import { bandOf, DEFAULT_RADAR, isInBand } from '../../server/contract/radars.js';
import { trueNote } from '../../server/contract/scenario/illustrative.js';
import { draft } from './draft.js';
import { presets } from './opened.js';

const bands = computed(() =>
  [draft.value.radar ?? {}].flat().map((radar) => bandOf({ ...radar, id: radar.id ?? DEFAULT_RADAR })),
);

/** A preset that no radar of the study could hear moves to the middle of the first one's band. */
export const stationPresets = computed(() =>
  presets.stations.map((preset) => {
    if (bands.value.some((band) => isInBand(band, preset.values.frequencyMhz))) return preset;
    const [{ channelsMhz }] = [draft.value.radar ?? {}].flat();
    const [{ minFrequencyMhz, maxFrequencyMhz }] = bands.value;
    const frequencyMhz = channelsMhz?.[0] ?? (minFrequencyMhz + maxFrequencyMhz) / 2;
    return { ...preset, values: { ...preset.values, frequencyMhz } };
  }),
);

/** What a class with no frequency of its own is drawn at. */
export const classFrequencyMhz = computed(() => Math.min(...bands.value.map((band) => band.minFrequencyMhz)));

export const presetClasses = presets.transmitters.map(({ values }) => values);

export const studyNote = computed(() =>
  trueNote(draft.value.note ?? '', draft.value.zones?.transmitters ?? [], presetClasses),
);
