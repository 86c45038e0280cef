import { computed, effect, untracked } from '@preact/signals';
import type { LngLatBoundsLike, MapLibreMap, MapOptions } from 'maplibre-gl';
import { boundsOf, circleAround } from '../../server/geo/bounds.js';
import { courseBetween, type LatLon } from '../../server/geo/geodesic.js';
import { assessment } from '../state/assessment.js';
import { airport } from '../state/form.js';
import { isTilted, lookAt, remembered } from '../state/view.js';
import { isPlace, positionOf } from './geometry.js';

/** Enough to hold the approaches. Stations widen the first view, but not so far that the airport is lost in it. */
const NEAR_M = 7000;
const FAR_M = 25_000;
const TILTED_FROM_DEG = 2;
const TILT_DEG = 68;
const FIT = { padding: 56, maxZoom: 13 };

const camera = remembered<Pick<MapOptions, 'center' | 'zoom' | 'bearing' | 'pitch'> | null>('camera', null);

export const homePlaces = computed<LatLon[]>(() => {
  const ends = airport.value?.runways.flatMap((runway) => runway.ends).filter(isPlace) ?? [];
  if (ends.length === 0) return [];
  const result = assessment.value?.result;
  const paths = result?.approaches.flatMap(({ samples }) => samples) ?? [];
  const near = result?.stations.filter((station) => courseBetween(ends[0], station).distanceM < FAR_M) ?? [];
  return [...ends, ...circleAround(ends[0], NEAR_M, 8), ...paths, ...near];
});

function boxAround(places: LatLon[]): LngLatBoundsLike {
  const { westDeg, southDeg, eastDeg, northDeg } = boundsOf(places);
  return [westDeg, southDeg, eastDeg, northDeg];
}

export function firstView(): Partial<MapOptions> {
  if (camera.value) return camera.value;
  return homePlaces.value.length > 0 ? { bounds: boxAround(homePlaces.value), fitBoundsOptions: FIT } : { zoom: 0 };
}

export function toggleTilt(map: MapLibreMap): void {
  map.easeTo(isTilted.value ? { pitch: 0, bearing: 0 } : { pitch: TILT_DEG, zoom: Math.max(map.getZoom(), 12) });
}

export function steerCamera(map: MapLibreMap): void {
  const notePitch = (): void => {
    isTilted.value = map.getPitch() > TILTED_FROM_DEG;
  };
  notePitch();
  map.on('pitchend', notePitch);
  map.on('moveend', () => {
    if (map.getZoom() < 1) return;
    camera.value = {
      center: map.getCenter().toArray(),
      zoom: map.getZoom(),
      bearing: map.getBearing(),
      pitch: map.getPitch(),
    };
  });

  // An airport given by its code has no place until the first answer.
  effect(() => {
    if (map.getZoom() < 1 && homePlaces.value.length > 0)
      map.fitBounds(boxAround(homePlaces.value), { ...FIT, animate: false });
  });

  effect(() => {
    const { places = [], always } = lookAt.value ?? {};
    if (places.length === 0 || (!always && places.every((place) => map.getBounds().contains(positionOf(place)))))
      return;
    const maxZoom = always ? FIT.maxZoom : map.getZoom();
    untracked(() => map.fitBounds(boxAround(places), { ...FIT, maxZoom, bearing: map.getBearing(), duration: 500 }));
  });
}
