import { computed } from '@preact/signals';
import type { LimitSurface } from '../../server/contract/result/study.js';
import { api } from '../api/calls.js';
import { type Ramp, rampOf } from '../model/ramp.js';
import { resource } from './resource.js';
import { zonedRun } from './runs.js';
import { panel, remembered } from './view.js';

export const chosenClass = remembered<string | null>('surface-class', null);
/** The slider's EIRP; null while its zone is not drawn. */
export const trialEirpDbm = remembered<number | null>('trial-eirp', null);

const offered = computed(() => zonedRun.value?.run.outcome?.surfaces ?? []);
export const surfaceClasses = computed(() => [...new Set(offered.value.map(({ transmitter }) => transmitter))]);

/** The class whose mast height, frequency and bandwidth the limits on screen are for. */
export const surfaceClass = computed(() => {
  const id = surfaceClasses.value.find((other) => other === chosenClass.value) ?? surfaceClasses.value.at(0);
  return zonedRun.value?.result.scenario.zones?.transmitters.find((transmitter) => transmitter.id === id) ?? null;
});

const loaded = resource(
  () =>
    zonedRun.value && surfaceClass.value
      ? { runId: zonedRun.value.run.id, id: surfaceClass.value.id, infos: offered.value }
      : null,
  ({ runId, id, infos }, signal): Promise<LimitSurface[]> =>
    Promise.all(
      infos.flatMap((info, index) =>
        info.transmitter === id ? api.runSurface(runId, index, signal).then((values) => ({ ...info, values })) : [],
      ),
    ),
);

export const surfaceProblems = computed(() => loaded.value.problems ?? []);
export const eirpSurface = computed(() => loaded.value.value?.find(({ kind }) => kind === 'eirp') ?? null);
export const mastSurface = computed(() => loaded.value.value?.find(({ kind }) => kind === 'mast') ?? null);

export const isTrying = computed(
  () => panel.value !== 'runs' && trialEirpDbm.value !== null && eirpSurface.value !== null,
);

/** The limit that colours the map. */
export const rampKind = remembered<Ramp['kind'] | ''>('ramp', '');
export const ramp = computed(() => {
  const surface = { eirp: eirpSurface.value, mast: mastSurface.value, '': null }[rampKind.value];
  // Those pages are about zones of their own, which it would hide.
  if (!surface || panel.value === 'runs' || panel.value === 'deployments') return null;
  return rampOf(surface.kind, zonedRun.value?.result.scenario.zones?.mastHeightsAglM ?? []);
});
