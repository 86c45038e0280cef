import type { MapLibreMap } from 'maplibre-gl';
import type { JSX } from 'preact';
import { END_NAMES } from '../../server/contract/scenario/link.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { editEnd, firstEnd, selectedLink } from '../state/links.js';
import { isDragging, tool } from '../state/selection.js';
import { isPlace, positionOf } from './geometry.js';
import { MapMarker } from './map-marker.js';
import { Pin } from './pin.js';

function DraggedLine({ map, ends }: { map: MapLibreMap; ends: readonly LatLon[] }): JSX.Element {
  const [from, to] = ends.map((end) => map.project(positionOf(end)));
  return (
    <MapMarker map={map} place={ends[0]}>
      <span
        class="dragged-line"
        style={{ transform: `rotate(${to.angleTo(from)}rad) scaleX(${from.dist(to) / 100})` }}
      />
    </MapMarker>
  );
}

/** The chosen link: a pin to drag at each end. The study aims both ends at each other, wherever they are. */
export function LinkMarker({ map }: { map: MapLibreMap }): JSX.Element | null {
  const link = selectedLink.value;
  if (tool.value === 'link' && firstEnd.value) {
    return (
      <MapMarker map={map} place={firstEnd.value}>
        <span class="site-pin">A</span>
      </MapMarker>
    );
  }
  if (!link?.ends.every(isPlace)) return null;
  return (
    <>
      {isDragging.value && <DraggedLine map={map} ends={link.ends} />}
      {link.ends.map((place, end) => (
        <MapMarker key={end} map={map} place={place}>
          <Pin
            map={map}
            place={place}
            name={`end ${END_NAMES[end]} of ${link.id}`}
            onMove={(to, gesture) => editEnd(end, { ...to, groundAmslM: undefined }, gesture)}
          >
            {END_NAMES[end]}
          </Pin>
        </MapMarker>
      ))}
    </>
  );
}
