import { computed, effect } from '@preact/signals';
import type { MapLibreMap } from 'maplibre-gl';
import { round } from '../../server/contract/units.js';
import { courseBetween, type LatLon, travel } from '../../server/geo/geodesic.js';
import { compassDeg, measure } from '../model/format.js';
import { placing } from '../state/selection.js';
import { rulerEnds, sketch } from '../state/view.js';
import { INK } from '../ui/palette.js';
import { collection, lineFeature, pointFeature, setFeatures } from './geometry.js';
import { hovered } from './pointer.js';

const PIECES = 64;

function geodesic(from: LatLon, to: LatLon): LatLon[] {
  const { distanceM, startAzimuthDeg } = courseBetween(from, to);
  return Array.from({ length: PIECES + 1 }, (_, i) => travel(from, startAzimuthDeg, (distanceM * i) / PIECES));
}

const bearing = (azimuthDeg: number): string => measure(compassDeg(round(azimuthDeg, 1)), '°');

/** What to do next, or what was measured. */
export const rulerReading = computed(() => {
  if (!rulerEnds.value) return null;
  const [from, to] = rulerEnds.value;
  if (!to) return `Click where the line ${from ? 'ends' : 'starts'}`;
  const { distanceM, startAzimuthDeg, endAzimuthDeg } = courseBetween(from, to);
  const length = distanceM < 1000 ? measure(distanceM, 'm', 0) : measure(distanceM / 1000, 'km', 2);
  return distanceM === 0
    ? length
    : `${length}, bearing ${bearing(startAzimuthDeg)} true, and back ${bearing(endAzimuthDeg + 180)}`;
});

export function toggleRuler(): void {
  rulerEnds.value = rulerEnds.value ? null : [];
}

/** The shortest line on WGS 84 between the two ends. Until the second is given, it follows the pointer. */
export function drawRuler(map: MapLibreMap): void {
  const source = 'ruler';
  map.addSource(source, { type: 'geojson', data: collection() });
  map.addLayer({ id: 'ruler-casing', type: 'line', source, paint: { 'line-color': '#ffffff', 'line-width': 5 } });
  map.addLayer({ id: 'ruler', type: 'line', source, paint: { 'line-color': INK, 'line-width': 2 } });
  map.addLayer({
    id: 'ruler-ends',
    type: 'circle',
    source,
    filter: ['==', ['geometry-type'], 'Point'],
    paint: { 'circle-radius': 4, 'circle-color': '#ffffff', 'circle-stroke-color': INK, 'circle-stroke-width': 2 },
  });
  effect(() => {
    const ends = rulerEnds.value ?? [];
    const to = ends.length === 1 ? hovered.value?.place : ends[1];
    setFeatures(map, source, [
      ...(to ? [lineFeature(geodesic(ends[0], to))] : []),
      ...ends.map((end) => pointFeature(end)),
    ]);
  });
  // A click serves whichever tool was taken up last.
  effect(() => {
    if (placing.value || sketch.value) rulerEnds.value = null;
  });
}
