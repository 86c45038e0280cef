import { computed, effect, signal } from '@preact/signals';
import type { MapLibreMap, Point } from 'maplibre-gl';
import type { SubjectKind } from '../../server/contract/scenario/subjects.js';
import { wrapDeg } from '../../server/contract/units.js';
import { circleAround } from '../../server/geo/bounds.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { placeEnd } from '../state/links.js';
import { isDragging, placeTransmitter, placing, select, tidyPlace, tool } from '../state/selection.js';
import { lookAt, probe, rulerEnds, sketch, soughtPlace } from '../state/view.js';
import { flownPaths } from './flight-paths.js';
import { positionOf } from './geometry.js';

/** How near counts as on it. */
const REACH_PX = 10;
/** How much is shown around a place that was asked for. */
const SOUGHT_RADIUS_M = 5000;

export interface Spot {
  place: LatLon;
  /** Of the town that was gone to. */
  name?: string;
  /** The classes whose exact zones are drawn here. */
  zones: string[];
  /** The id of the link or station that is drawn here. */
  station?: string;
  kind?: SubjectKind;
}

/** Under the pointer; or, from the keyboard, at the middle of the map. */
export const hovered = signal<Spot | null>(null);
/** Clicked, which is also how a finger reads the map. */
export const pinned = signal<Spot | null>(null);

export function placeAt(map: MapLibreMap, point: Point | [number, number]): LatLon {
  const { lat, lng } = map.unproject(point);
  return tidyPlace({ lat, lon: lng });
}

function spotAt(map: MapLibreMap, point: Point): Spot {
  const zones = map.queryRenderedFeatures(point, { layers: ['zones'] }).map(({ properties }) => properties.transmitter);
  const [station] = map.queryRenderedFeatures(point, { layers: ['stations', 'links-casings'] });
  return {
    place: placeAt(map, point),
    zones: [...new Set<string>(zones)],
    station: station?.properties.id,
    kind: station?.properties.kind,
  };
}

function probeAt(map: MapLibreMap, point: Point): typeof probe.value {
  let nearest: typeof probe.value = null;
  let nearestPx = REACH_PX;
  for (const { id, samples } of flownPaths.value) {
    for (const sample of samples) {
      const apartPx = map.project(positionOf(sample)).dist(point);
      if (apartPx < nearestPx) [nearest, nearestPx] = [{ approach: id, sample }, apartPx];
    }
  }
  return nearest;
}

function press(map: MapLibreMap, point: Point): void {
  const spot = spotAt(map, point);
  const wasPinned = pinned.value !== null;
  pinned.value = null;
  if (rulerEnds.value) rulerEnds.value = rulerEnds.value.length === 1 ? [...rulerEnds.value, spot.place] : [spot.place];
  else if (sketch.value) sketch.value = [...sketch.value, spot.place];
  else if (placing.value) (placing.value === 'link' ? placeEnd : placeTransmitter)(spot.place);
  else if (spot.station !== undefined) select(spot.station, spot.kind);
  else if (!wasPinned) pinned.value = spot;
}

export function followPointer(map: MapLibreMap): void {
  const canvas = map.getCanvas();
  const middle = (): Point => map.project(map.getCenter());
  const readMiddle = (): void => {
    if (canvas.matches(':focus-visible')) hovered.value = spotAt(map, middle());
  };

  map.on('mousemove', ({ point }) => {
    if (map.isMoving() || isDragging.value) return;
    hovered.value = spotAt(map, point);
    const nearest = probeAt(map, point);
    if (nearest?.sample !== probe.value?.sample) probe.value = nearest;
  });
  map.on('mouseout', () => {
    hovered.value = null;
    probe.value = null;
  });
  map.on('click', ({ point, originalEvent }) => originalEvent.target === canvas && press(map, point));
  map.on('moveend', readMiddle);
  canvas.addEventListener('focus', readMiddle);
  canvas.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter') press(map, middle());
    if (key !== 'Escape') return;
    pinned.value = null;
    rulerEnds.value = null;
    tool.value = null;
  });

  const isAiming = computed(() => Boolean(placing.value || sketch.value || rulerEnds.value));
  effect(() => {
    canvas.style.cursor = isAiming.value ? 'crosshair' : hovered.value?.station === undefined ? '' : 'pointer';
  });
  effect(() => {
    if (isAiming.value) map.doubleClickZoom.disable();
    else map.doubleClickZoom.enable();
  });

  // Which zones hold a place is read from the map, so it must have been drawn there first.
  effect(() => {
    if (!soughtPlace.value) return undefined;
    const { name, ...place } = soughtPlace.value;
    const pin = (): void => {
      const { lng } = map.getCenter();
      pinned.value = { ...spotAt(map, map.project([lng + wrapDeg(place.lon - lng), place.lat])), place, name };
    };
    pinned.value = null;
    lookAt.value = { places: circleAround(place, SOUGHT_RADIUS_M, 4), always: true };
    void map.once('idle', pin);
    map.triggerRepaint();
    return () => void map.off('idle', pin);
  });
}
