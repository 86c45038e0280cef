import type { MapLibreMap } from 'maplibre-gl';
import type { JSX } from 'preact';
import type { Remedies } from '../../server/contract/result/advice.js';
import { RAD_PER_DEG } from '../../server/contract/units.js';
import { courseBetween, type LatLon } from '../../server/geo/geodesic.js';
import { compassDeg, distance, margin } from '../model/format.js';
import { gradeOfStation } from '../model/levels.js';
import { tryRemedy } from '../state/applications.js';
import { isOutOfDate } from '../state/assessment.js';
import { aimSelected, editSelected, remedies, selected, selectedResult } from '../state/selection.js';
import { GradeMark } from '../ui/grade-mark.js';
import { Icon } from '../ui/icon.js';
import { isPlace } from './geometry.js';
import { MapMarker } from './map-marker.js';
import { ARROW_AZIMUTHS_DEG, drag, Pin } from './pin.js';

const RING_PX = 58;
const HANDLE_PX = 84;

function onRing(azimuthDeg: number, radiusPx: number): [number, number] {
  return [radiusPx * Math.sin(azimuthDeg * RAD_PER_DEG), -radiusPx * Math.cos(azimuthDeg * RAD_PER_DEG)];
}

function sectorPath(fromDeg: number, toDeg: number, radiusPx: number): string {
  const sweepDeg = Math.max(1, compassDeg(toDeg - fromDeg));
  const arc = `A${radiusPx} ${radiusPx} 0 ${sweepDeg > 180 ? 1 : 0} 1 ${onRing(fromDeg + sweepDeg, radiusPx)}`;
  return `M0 0L${onRing(fromDeg, radiusPx)}${arc}Z`;
}

function AllowedSectors({ azimuth }: Pick<Remedies, 'azimuth'>): JSX.Element | null {
  if (!azimuth) return null;
  return (
    <g class="sectors">
      <circle r={RING_PX} />
      {azimuth.sectors.map(({ fromDeg, toDeg }) => (
        <path key={fromDeg} d={sectorPath(fromDeg, toDeg, RING_PX)} />
      ))}
    </g>
  );
}

function Beam({ map, place, azimuthDeg }: { map: MapLibreMap; place: LatLon; azimuthDeg: number }): JSX.Element {
  const [left, top] = onRing(azimuthDeg, HANDLE_PX);
  const turn = (to: LatLon, gesture: symbol): void =>
    aimSelected(compassDeg(Math.round(courseBetween(place, to).startAzimuthDeg)), gesture);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in ARROW_AZIMUTHS_DEG)) return;
    event.preventDefault();
    const stepDeg = (ARROW_AZIMUTHS_DEG[event.key] < 180 ? 1 : -1) * (event.shiftKey ? 10 : 1);
    aimSelected(compassDeg(Math.round(azimuthDeg) + stepDeg));
  };
  return (
    <MapMarker map={map} place={place} flat>
      <svg class="beam" viewBox="-100 -100 200 200" aria-hidden="true">
        <AllowedSectors azimuth={remedies.value.value?.azimuth ?? null} />
        <path class="lobe" d={sectorPath(azimuthDeg - 5, azimuthDeg + 5, HANDLE_PX)} />
      </svg>
      <div
        class="beam-handle"
        style={{ left: `${left}px`, top: `${top}px` }}
        role="slider"
        tabIndex={0}
        title="Drag to turn the beam"
        aria-label="Direction of the beam"
        aria-valuemin={0}
        aria-valuemax={360}
        aria-valuenow={Math.round(compassDeg(azimuthDeg))}
        onPointerDown={(event) => drag(map, event, turn)}
        onKeyDown={onKeyDown}
      />
    </MapMarker>
  );
}

/** The chosen station: a pin to drag, a handle to turn its beam, and its remedies around it. */
export function SiteMarker({ map }: { map: MapLibreMap }): JSX.Element | null {
  const station = selected.value;
  if (!station || !isPlace(station)) return null;
  const result = isOutOfDate.value ? null : selectedResult.value;
  const { azimuthDeg, pattern } = station.antenna;
  const beamDeg = typeof azimuthDeg === 'number' ? azimuthDeg : (selectedResult.value?.budget?.pathAzimuthDeg ?? 0);
  const elsewhere = remedies.value.value?.place;

  return (
    <>
      {pattern !== 'isotropic' && <Beam map={map} place={station} azimuthDeg={beamDeg} />}
      {elsewhere && (
        <MapMarker map={map} place={elsewhere}>
          <button
            type="button"
            class="elsewhere"
            title={`The nearest place that passes, ${distance(elsewhere.distanceM)} away. Click to move here.`}
            aria-label="Move to the nearest place that passes"
            onClick={() => tryRemedy(() => editSelected({ lat: elsewhere.lat, lon: elsewhere.lon }))}
          />
        </MapMarker>
      )}
      <MapMarker map={map} place={station}>
        <Pin map={map} place={station} name={station.id} onMove={editSelected}>
          <Icon name="station" />
        </Pin>
        <span
          class={`site-tag ${Math.cos(beamDeg * RAD_PER_DEG) < -0.2 ? 'above' : ''} ${remedies.value.value?.azimuth ? 'past-ring' : ''}`}
        >
          {result && <GradeMark grade={gradeOfStation(result)} named />}
          <b>{station.id}</b>
          {result && result.marginDb !== null && `alone: ${margin(result.marginDb)}`}
        </span>
      </MapMarker>
    </>
  );
}
