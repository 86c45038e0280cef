import { computed, effect, type Signal, signal } from '@preact/signals';
import type { Sample } from '../../server/contract/result/result.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import type { Grade } from '../model/levels.js';
import { settings, studyId } from './opened.js';

// Display settings. Nothing here is part of the scenario, so nothing here can change a result.

/** A signal that outlives a reload. */
export function remembered<Value>(name: string, initial: Value): Signal<Value> {
  const key = `glideguard:${studyId}:${name}`;
  const kept = sessionStorage.getItem(key);
  const setting = signal<Value>(kept === null ? initial : JSON.parse(kept));
  effect(() => {
    const text = JSON.stringify(setting.value);
    try {
      sessionStorage.setItem(key, text);
    } catch {
      // A full store costs only the setting.
    }
  });
  return setting;
}

export type PanelId = 'applications' | 'zones' | 'deployments' | 'setup' | 'runs';
export type DockId = 'approaches' | 'stations' | 'path';

export const panel = remembered<PanelId>('panel', 'applications');
/** Deployments and variants are pages of the errand of zones. */
export const tab = computed<PanelId>(() =>
  panel.value === 'deployments' || panel.value === 'runs' ? 'zones' : panel.value,
);

export function openPanel(id: PanelId): void {
  panel.value = id;
}

const narrowWindow = matchMedia('(max-width: 680px)');
/** The page is one column, as in styles/frame.css. */
export const isNarrow = signal(narrowWindow.matches);
narrowWindow.addEventListener('change', ({ matches }) => {
  isNarrow.value = matches;
});

export const dock = remembered<DockId>('dock', 'approaches');
/** The details are about stations, so they start closed beside zones, and in a window with no height to spare. */
const openDocks = remembered<Partial<Record<PanelId, boolean>>>('open-docks', {});
export const isDockOpen = computed(() => openDocks.value[tab.value] ?? (tab.value !== 'zones' && innerHeight >= 760));

export function setDockOpen(isOpen: boolean): void {
  openDocks.value = { ...openDocks.value, [tab.value]: isOpen };
}

export const isLegendOpen = remembered('legend-open', innerWidth >= 1200);
export const baseMapId = remembered('base-map', '');
/** Undefined while only the relief is shown. */
export const baseMap = computed(() => settings.baseMaps.find(({ id }) => id === baseMapId.value));
export const isTilted = signal(false);

/** The classes, and the kinds of outline, that are switched off in the legend. */
export const hiddenClasses = remembered<string[]>('hidden-classes', []);
export const hiddenKinds = remembered<string[]>('hidden-kinds', ['rectangle']);

export function setHidden(list: Signal<string[]>, name: string, isHidden: boolean): void {
  list.value = [...list.value.filter((other) => other !== name), ...(isHidden ? [name] : [])];
}

export function openDock(id: DockId): void {
  dock.value = id;
  setDockOpen(true);
}

/** For a button that asks for the details: on a phone they lie at the foot of the page. */
export function goToDock(id: DockId): void {
  openDock(id);
  if (isNarrow.value) setTimeout(() => document.querySelector('.dock')?.scrollIntoView());
}

/** The place on an approach that the chart and the map both mark. */
export const probe = signal<{ approach: string; sample: Sample } | null>(null);

/** The corners so far of a deployment area that is being drawn; null when none is. */
export const sketch = signal<LatLon[] | null>(null);

/** The ends so far of the line that is being measured; null when none is. */
export const rulerEnds = signal<LatLon[] | null>(null);

/** A request to the map: go to this place, and say what holds there. */
export const soughtPlace = signal<(LatLon & { name?: string }) | null>(null);

/** A request to the map: bring these places into view. With `always`, even if they are in view already. */
export const lookAt = signal<{ places: LatLon[]; always?: boolean } | null>(null);

export const stationFilter = remembered<Grade | 'all'>('station-filter', 'all');
