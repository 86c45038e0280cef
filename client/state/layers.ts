import { effect, signal } from '@preact/signals';
import type { InputProblem } from '../../server/contract/errors.js';
import type { LayerFeatures } from '../../server/contract/layer-features.js';
import type { MapLayer } from '../../server/contract/scenario/layer.js';
import { api } from '../api/calls.js';
import { problemsOf } from '../api/http.js';
import { draft } from './draft.js';
import { steady } from './resource.js';
import { remembered } from './view.js';

/** A layer of the study, with its shapes or its faults once the server has read it. */
export interface OwnLayer extends Partial<LayerFeatures> {
  layer: MapLayer;
  colour: string;
  problems?: InputProblem[];
}

/** Apart from the colours of the zones and of the levels. */
const COLOURS = ['#8a4b08', '#1f5f8b', '#56622a', '#7a2f4f'];

export const hiddenLayers = remembered<string[]>('hidden-layers', []);

/** By `keyOf`. An upload never changes, so each is asked for once, until the page is loaded again. */
const answers = signal<Record<string, Omit<OwnLayer, 'layer' | 'colour'>>>({});
const keyOf = ({ file, sheet, epsg, encoding }: MapLayer): string => JSON.stringify([file, sheet, epsg, encoding]);

const listed = steady(() => draft.value.layers ?? []);

export const ownLayers = signal<OwnLayer[]>([]);

/** Throws what is wrong with the file. */
export async function readLayer(layer: MapLayer): Promise<LayerFeatures> {
  const read = await api.layerFeatures(layer);
  answers.value = { ...answers.peek(), [keyOf(layer)]: read };
  return read;
}

const asked = new Set<string>();

effect(() => {
  for (const layer of listed.value) {
    const key = keyOf(layer);
    if (answers.value[key] || asked.has(key)) continue;
    asked.add(key);
    readLayer(layer).catch((error: unknown) => {
      answers.value = { ...answers.peek(), [key]: { problems: problemsOf(error) } };
    });
  }
  ownLayers.value = listed.value.map((layer, i) => ({
    layer,
    colour: COLOURS[i % COLOURS.length],
    ...answers.value[keyOf(layer)],
  }));
});
