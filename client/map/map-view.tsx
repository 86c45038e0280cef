import { effect, signal } from '@preact/signals';
import { MapLibreMap, NavigationControl, ScaleControl, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { openMapLayers } from '../dialogs/map-layers.js';
import { iOverN } from '../model/format.js';
import { assessment, isOutOfDate } from '../state/assessment.js';
import { firstEnd } from '../state/links.js';
import { isLoadingRuns } from '../state/runs.js';
import { placing } from '../state/selection.js';
import { terrainLayer } from '../state/terrain.js';
import { baseMap, isNarrow, isTilted, lookAt, probe, rulerEnds, sketch } from '../state/view.js';
import { Button } from '../ui/button.js';
import { firstView, homePlaces, steerCamera, toggleTilt } from './camera.js';
import { drawFlightPaths } from './flight-paths.js';
import { drawGround } from './ground.js';
import { Legend } from './legend.js';
import { drawLimitSurface } from './limit-surface.js';
import { LinkMarker } from './link-marker.js';
import { MapMarker } from './map-marker.js';
import { drawOwnLayers } from './own-layers.js';
import { followPointer } from './pointer.js';
import { PinnedSpot, Readout } from './readout.js';
import { drawRuler, rulerReading, toggleRuler } from './ruler.js';
import { SiteMarker } from './site-marker.js';
import { drawStations } from './stations.js';
import { addImages, STYLE } from './style.js';
import { drawWorld } from './world.js';
import { drawZones } from './zones.js';

setWorkerUrl(workerUrl);

const isBaseMapMissing = signal(false);

/** The map lasts as long as the page, and so do the effects that feed it. */
async function createMap(container: HTMLElement): Promise<MapLibreMap> {
  const map = new MapLibreMap({
    container,
    style: STYLE,
    maxPitch: 80,
    fadeDuration: 0,
    attributionControl: { compact: true },
    locale: { 'Map.Title': 'Map. Arrow keys move it, and Enter acts as a click at its middle' },
    ...firstView(),
  });
  // For the browser's console, and for tests that ask what is drawn.
  Object.assign(container, { map });
  map.addControl(new NavigationControl({ visualizePitch: true }), 'bottom-right');
  map.addControl(new ScaleControl(), 'bottom-left');
  map.on('error', (event) => {
    if ('sourceId' in event && event.sourceId === 'base-map') isBaseMapMissing.value = true;
    else console.error(event.error);
  });
  effect(() => {
    void baseMap.value;
    isBaseMapMissing.value = false;
  });

  await Promise.all([map.once('style.load'), document.fonts.load('12px "Inter Variable"', 'Ał')]);
  addImages(map);
  for (const start of [
    steerCamera,
    drawWorld,
    drawGround,
    drawZones,
    drawLimitSurface,
    drawOwnLayers,
    drawFlightPaths,
    drawStations,
    drawRuler,
    followPointer,
  ]) {
    start(map);
  }
  // On a phone the credits would hide the scale, so they start behind their button.
  if (isNarrow.peek())
    map.once('load', () => container.querySelector<HTMLElement>('.maplibregl-compact-show summary')?.click());
  return map;
}

/** On the flat map. When it is tilted, the paths and their marks are in the air. */
function PathMarks({ map }: { map: MapLibreMap }): JSX.Element | null {
  const worst = assessment.value?.result.worst;
  if (isTilted.value || isOutOfDate.value) return null;
  return (
    <>
      {worst && (
        <MapMarker map={map} place={worst}>
          <span class="worst-mark" />
        </MapMarker>
      )}
      {probe.value && (
        <MapMarker map={map} place={probe.value.sample}>
          <span class="probe-mark" />
          <span class="site-tag above">{iOverN(probe.value.sample.inDb)}</span>
        </MapMarker>
      )}
    </>
  );
}

function hint(): string | null {
  if (rulerReading.value) return rulerReading.value;
  if (sketch.value) return 'Click the corners of the area, then press Finish';
  if (placing.value === 'link') return `Click the map where end ${firstEnd.value ? 'B' : 'A'} stands`;
  if (placing.value) return 'Click the map to place a transmitter';
  if (isBaseMapMissing.value)
    return 'The base map cannot be reached. Check the network, or choose another under Layers.';
  return terrainLayer.value.isLoading ? 'Loading terrain…' : null;
}

function Hint(): JSX.Element {
  return (
    <p class="map-hint" role="status">
      {hint()}
    </p>
  );
}

/** Its children lie over its top edge. They come and go without moving the map under a drag. */
export function MapView({ children }: { children: ComponentChildren }): JSX.Element {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibreMap | 'unavailable' | null>(null);
  // The first view depends on the last run, and tiles for any other view would be wasted.
  const isReady = !isLoadingRuns.value;
  useEffect(() => {
    if (!isReady) return;
    createMap(container.current as HTMLElement).then(setMap, (error: unknown) => {
      console.error(error);
      setMap('unavailable');
    });
  }, [isReady]);

  const showAll = (): void => {
    lookAt.value = { places: homePlaces.value, always: true };
  };

  return (
    <div class="map-view">
      <div class="map" ref={container} />
      {map === 'unavailable' && (
        <p class="empty">This browser cannot draw the map: it needs WebGL 2. All else works.</p>
      )}
      <div class="map-overlay">
        {children}
        {map instanceof MapLibreMap && (
          <div class="map-controls">
            <div class="map-tools">
              <Button pressed={isTilted.value} icon="terrain" onClick={() => toggleTilt(map)}>
                3D
              </Button>
              <Button icon="find" label="Show the whole airport" onClick={showAll} />
              <Button icon="ruler" label="Measure" pressed={rulerEnds.value !== null} onClick={toggleRuler} />
              <Button icon="map" onClick={() => openMapLayers()}>
                Layers
              </Button>
            </div>
            <Hint />
            {!isNarrow.value && <Legend />}
            <Readout />
          </div>
        )}
      </div>
      {map instanceof MapLibreMap && (
        <>
          <PathMarks map={map} />
          <SiteMarker map={map} />
          <LinkMarker map={map} />
          <PinnedSpot map={map} />
        </>
      )}
    </div>
  );
}
