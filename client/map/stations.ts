import { computed, effect } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import type { LatLon } from '../../server/geo/geodesic.js';
import { type Grade, gradeOfStation } from '../model/levels.js';
import { assessment, isOutOfDate } from '../state/assessment.js';
import { stations } from '../state/form.js';
import { steady } from '../state/resource.js';
import { selectedId } from '../state/selection.js';
import { isPlace, pointFeature, setFeatures } from './geometry.js';

/** What matters more is drawn on top, and is named first where names collide. */
const URGENCY: Record<Grade | 'stale', number> = {
  stale: 0,
  silent: 0,
  clear: 1,
  pulsed: 2,
  close: 3,
  unknown: 4,
  over: 5,
};
/** In a list longer than this, those that need no attention are drawn small and unnamed. */
const CROWD = 200;

type Dot = LatLon & { id: string; icon: Grade | 'stale' };

const all = computed<Dot[]>(() =>
  isOutOfDate.value || !assessment.value
    ? (stations.value ?? []).filter(isPlace).map(({ id, lat, lon }) => ({ id, lat, lon, icon: 'stale' }))
    : assessment.value.result.stations.map((s) => ({ id: s.id, lat: s.lat, lon: s.lon, icon: gradeOfStation(s) })),
);

/** The chosen station has a marker of its own, so dragging it leaves these alone. */
const others = steady(() => all.value.filter(({ id }) => id !== selectedId.value));

export function drawStations(map: MapLibreMap): void {
  effect(() => {
    const isCrowded = others.value.length > CROWD;
    const features = others.value.map(({ id, icon, ...place }) => {
      const urgency = URGENCY[icon];
      const isNamed = !isCrowded || urgency >= URGENCY.unknown;
      return pointFeature(place, { id, icon, urgency, isNamed, scale: isNamed ? 0.85 : 0.5 });
    });
    setFeatures(map, 'stations', features);
  });
}
