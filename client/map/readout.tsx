import type { MapLibreMap } from 'maplibre-gl';
import type { JSX } from 'preact';
import { measure, position } from '../model/format.js';
import { surfaceValueAt } from '../model/surface.js';
import { areZonesStale } from '../state/runs.js';
import { placeTransmitter } from '../state/selection.js';
import { eirpSurface, mastSurface, surfaceClass, surfaceClasses } from '../state/surfaces.js';
import { Button } from '../ui/button.js';
import { MapMarker } from './map-marker.js';
import { hovered, pinned, type Spot } from './pointer.js';

/** Rounded down: a limit is never shown as more than it is. */
function limitInWords(value: number, unit: string, decimals: number): string {
  if (Number.isNaN(value)) return 'not assessed';
  return value === Infinity ? 'no limit' : measure(Math.floor(value * 10 ** decimals) / 10 ** decimals, unit, decimals);
}

function SpotFacts({ spot: { place, zones } }: { spot: Spot }): JSX.Element {
  const stale = areZonesStale.value ? ' (stale)' : '';
  const mastM = mastSurface.value && surfaceValueAt(mastSurface.value, place);
  return (
    <>
      {eirpSurface.value && (
        <p>
          Permitted EIRP <b>{limitInWords(surfaceValueAt(eirpSurface.value, place), 'dBm', 1)}</b> on a{' '}
          {surfaceClass.value?.heightAglM} m mast{stale}
        </p>
      )}
      {!eirpSurface.value && surfaceClasses.value.length === 0 && (
        <p class="muted">For the permitted EIRP here, compute it under Zones.</p>
      )}
      {mastM !== null && (
        <p>
          Highest mast for {surfaceClass.value?.id} <b>{mastM === 0 ? 'none' : limitInWords(mastM, 'm', 0)}</b>
          {stale}
        </p>
      )}
      {zones.length > 0 && (
        <p>
          In the zone of {zones.join(', ')}
          {stale}
        </p>
      )}
      <p class="muted">{position(place)}</p>
    </>
  );
}

export function Readout(): JSX.Element {
  return (
    <section class="readout" aria-label="At the pointer" hidden={!hovered.value}>
      {hovered.value && <SpotFacts spot={hovered.value} />}
    </section>
  );
}

export function PinnedSpot({ map }: { map: MapLibreMap }): JSX.Element | null {
  const spot = pinned.value;
  if (!spot) return null;
  const unpin = (): void => {
    pinned.value = null;
  };
  const place = (): void => {
    unpin();
    placeTransmitter(spot.place);
  };
  return (
    <MapMarker map={map} place={spot.place}>
      <div class="callout" role="status">
        {spot.name && <b>{spot.name}</b>}
        <SpotFacts spot={spot} />
        <div class="row">
          <Button kind="primary" icon="pin" onClick={place}>
            Place a transmitter here
          </Button>
          <Button kind="quiet" icon="close" label="Close" onClick={unpin} />
        </div>
      </div>
    </MapMarker>
  );
}
