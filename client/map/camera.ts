import { computed, effect, untracked } from '@preact/signals';
import type { FitBoundsOptions, LngLatBoundsLike, MapLibreMap, MapOptions } from 'maplibre-gl';
import { boundsOf, circleAround } from '../../server/geo/bounds.js';
import { courseBetween, type LatLon } from '../../server/geo/geodesic.js';
import { assessment } from '../state/assessment.js';
import { airport } from '../state/form.js';
import { zonedRun } from '../state/runs.js';
import { selectedResult } from '../state/selection.js';
import { isLegendOpen, isTilted, lookAt, remembered } from '../state/view.js';
import { isPlace, positionOf } from './geometry.js';

/** Enough to hold the approaches. Stations and zones widen the first view, but not so far that the airport is lost. */
const NEAR_M = 7000;
const FAR_M = 17_000;
const TILTED_FROM_DEG = 2;
const TILT_DEG = 70;
/** The tilted view looks across the runway at this angle, which shows both the slope of the paths and their spread. */
const OBLIQUE_DEG = 55;
/** Perspective enlarges the near end. */
const TILT_ZOOM_OUT = 0.4;
const MAX_ZOOM = 13;
const MARGIN_PX = 36;
const TOOLS_PX = 24;
const LEGEND_PX = 216;

const camera = remembered<Pick<MapOptions, 'center' | 'zoom' | 'bearing' | 'pitch'> | null>('camera', null);

const ends = computed(() => airport.value?.runways.flatMap((runway) => runway.ends).filter(isPlace) ?? []);
const paths = computed(() => assessment.value?.result.approaches.flatMap(({ samples }) => samples) ?? []);

export const homePlaces = computed<LatLon[]>(() => {
  const [first] = ends.value;
  if (!first) return [];
  const near = assessment.value?.result.stations.filter((station) => courseBetween(first, station).distanceM < FAR_M);
  const reachesM = zonedRun.value?.result.zones.map(({ reachKm }) => 1000 * reachKm) ?? [];
  const radiusM = Math.min(FAR_M, Math.max(NEAR_M, ...reachesM));
  return [...ends.value, ...circleAround(first, radiusM, 8), ...paths.value, ...(near ?? [])];
});

function boxAround(places: LatLon[]): LngLatBoundsLike {
  const { westDeg, southDeg, eastDeg, northDeg } = boundsOf(places);
  return [westDeg, southDeg, eastDeg, northDeg];
}

/** Clear of the legend. */
function fitting(): FitBoundsOptions {
  const right = MARGIN_PX + (isLegendOpen.peek() && innerWidth > 4 * LEGEND_PX ? LEGEND_PX : 0);
  return { padding: { top: MARGIN_PX + TOOLS_PX, bottom: MARGIN_PX, left: MARGIN_PX, right }, maxZoom: MAX_ZOOM };
}

export function firstView(): Partial<MapOptions> {
  if (camera.value) return camera.value;
  return homePlaces.value.length > 0
    ? { bounds: boxAround(homePlaces.value), fitBoundsOptions: fitting() }
    : { zoom: 0 };
}

/** With the airport in view, it frames the paths and the chosen station; anywhere else, it tilts on the spot. */
export function toggleTilt(map: MapLibreMap): void {
  const [first, second] = ends.value;
  if (isTilted.value) {
    map.easeTo({ pitch: 0, bearing: 0 });
  } else if (second && map.getBounds().contains(positionOf(first))) {
    const bearing = courseBetween(first, second).startAzimuthDeg - OBLIQUE_DEG;
    const places = [...ends.value, ...paths.value, ...(selectedResult.value ? [selectedResult.value] : [])];
    const { center, zoom = map.getZoom() } = map.cameraForBounds(boxAround(places), fitting()) ?? {};
    map.easeTo({ center, zoom: zoom - TILT_ZOOM_OUT, bearing, pitch: TILT_DEG });
  } else {
    map.easeTo({ pitch: TILT_DEG });
  }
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

  // The first zones are usually wider than the view.
  let hadZones = zonedRun.value !== null;
  effect(() => {
    if (hadZones || !zonedRun.value) return;
    hadZones = true;
    if (!isTilted.peek()) lookAt.value = { places: homePlaces.peek(), always: true };
  });

  // An airport given by its code has no place until the first answer.
  effect(() => {
    if (map.getZoom() < 1 && homePlaces.value.length > 0)
      map.fitBounds(boxAround(homePlaces.value), { ...fitting(), animate: false });
  });

  effect(() => {
    const { places = [], always } = lookAt.value ?? {};
    if (places.length === 0 || (!always && places.every((place) => map.getBounds().contains(positionOf(place)))))
      return;
    const maxZoom = always ? MAX_ZOOM : map.getZoom();
    untracked(() =>
      map.fitBounds(boxAround(places), { ...fitting(), maxZoom, bearing: map.getBearing(), duration: 500 }),
    );
  });
}
