import { type MapLibreMap, Marker } from 'maplibre-gl';
import { type ComponentChildren, createPortal, type JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { LatLon } from '../../server/geo/geodesic.js';
import { positionOf } from './geometry.js';

interface MapMarkerProps {
  map: MapLibreMap;
  place: LatLon;
  /** Lies on the ground with north up, and turns and tilts with the map. */
  flat?: boolean;
  children: ComponentChildren;
}

/** Pins elements to a place. Its own box has no size, so children are laid out from that point. */
export function MapMarker({ map, place, flat, children }: MapMarkerProps): JSX.Element {
  const marker = useMemo(() => {
    const element = document.createElement('div');
    // What happens to a marker's own controls must not also pan or zoom the map.
    for (const type of ['mousedown', 'touchstart', 'dblclick', 'keydown']) {
      element.addEventListener(type, (event) => event.stopPropagation());
    }
    const alignment = flat ? 'map' : 'viewport';
    const className = flat ? 'anchor flat' : 'anchor';
    return new Marker({
      element,
      className,
      pitchAlignment: alignment,
      rotationAlignment: alignment,
      opacityWhenCovered: 0.7,
    });
  }, [flat]);

  useLayoutEffect(() => {
    marker.setLngLat(positionOf(place));
  }, [marker, place]);
  useLayoutEffect(() => {
    marker.addTo(map);
    for (const name of ['role', 'aria-label', 'tabindex']) marker.getElement().removeAttribute(name);
    return () => {
      marker.remove();
    };
  }, [marker, map]);

  return createPortal(children, marker.getElement());
}
